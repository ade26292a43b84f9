// Runs a generated program on one build of xmlw, and gives each step's result as a string.
import { transformSync } from "esbuild";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import ENTRIES from "../../.ci/entries.json";
import { HELPERS } from "./helpers";

/** What a runner gives a matcher as `this`, in a plain `expect(a).toEqualXml(b)`. */
const MATCHER_CONTEXT = { isNot: false, promise: "", utils: { diff: () => "" } };

/** The entries of a built checkout, by name. */
export function load(checkout) {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the path is known only now
  const loadEntry = (entry) => require(resolve(checkout, "dist/node", `${entry}.js`));
  return Object.fromEntries(Object.keys(ENTRIES).map((entry) => [entry, loadEntry(entry)]));
}

const RELEASED = `cdata, comment, doc, doctype, el, equals, fragment, lazy, namespace, pi, serialize, tag, text, toBytes,
  toChunks, toStream, unsafeRaw, fromDom, fromObject, Fragment, jsx, jsxs, jsxDEV, createElement, parse, parseFragment,
  detectOptions, edit, parseStream, canonicalize, xml, base64, hex, date, time, dateTime, decimal, nil, decode, validate,
  library, depot, extra`;

/** A function that runs the steps that define variables, and returns a function for each of the others. */
export function compile(steps) {
  const definitions = steps.filter((step) => step.variable);
  const observations = steps.filter((step) => !step.variable);
  return new Function(
    `define, { ${RELEASED}, ${Object.keys(HELPERS)}, snapshot, compare, isEqualXml }`,
    `${definitions.map(({ variable, code }) => `const ${variable} = define(() => ${code});`).join("\n")}
    return [${observations.map(({ code }) => `() => ${code}`).join(",\n")}];`,
  );
}

/** The exports of a kept generated file, running on this build's `xmlw/schema`. */
function generatedOn(schema, file) {
  const source = readFileSync(join(__dirname, "../schema", file), "utf8");
  const { code } = transformSync(source, { loader: "ts", format: "cjs" });
  const module = { exports: {} };
  new Function("module", "require", code)(module, () => schema);
  return module.exports;
}

/** Returns a function from a compiled program to its results. It takes a build's entries, by name. */
export function runnerFor(entries) {
  const { index: core, snapshot, matchers, schema } = entries;
  const scope = {
    ...HELPERS,
    ...core,
    ...entries.convert,
    ...entries["jsx-runtime"],
    ...entries.parse,
    ...entries.canonical,
    ...entries.template,
    ...entries.formats,
    jsxDEV: entries["jsx-dev-runtime"].jsxDEV,
    ...schema,
    ...generatedOn(schema, "format-1/library.generated.ts"),
    ...generatedOn(schema, "format-2/depot.generated.ts"),
    isEqualXml: (...args) => matchers.toEqualXml.call(MATCHER_CONTEXT, ...args).pass,
    snapshot: (node) => [snapshot.test(node), snapshot.default.serialize(node, undefined, "  ")],
    compare: (a, b) => [core.equals(a, b), isDeepStrictEqual(a, b)],
  };

  /** Messages may change. Codes, paths, lines and columns may not, nor may an error of the program's own. */
  function describeError(error) {
    if (!(error instanceof core.XmlError)) return `throws ${String(error)}`;
    const position = error.line === undefined ? "" : `, line ${error.line}, column ${error.column}`;
    return `throws ${error.code} at ${error.path}${position}`;
  }

  return async (program) => {
    const results = [];
    function define(make) {
      try {
        const node = make();
        results.push(node.kind ?? typeof node);
        return node;
      } catch (error) {
        results.push(describeError(error));
        return core.el("failed");
      }
    }
    for (const observe of program(define, scope)) {
      try {
        results.push(describeResult(await observe()));
      } catch (error) {
        results.push(describeError(error));
      }
    }
    return results;
  };
}

function describeResult(result) {
  if (!ArrayBuffer.isView(result)) return JSON.stringify(result);
  return `bytes ${JSON.stringify(Buffer.from(result).toString("latin1"))}`;
}

/** The program up to the step at `index`, without the observations before that. */
export function listing(steps, index) {
  return steps
    .slice(0, index + 1)
    .filter((step, i) => step.variable || i === index)
    .map(({ variable, code }) => (variable ? `const ${variable} = ${code};` : `${code};`))
    .join("\n");
}
