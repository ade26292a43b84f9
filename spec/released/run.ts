// Runs a generated program on one build of xmlw, and gives each step's result as a string.
import { DOMParser } from "@xmldom/xmldom";
import { resolve } from "node:path";
import { inspect, isDeepStrictEqual } from "node:util";
import { Document, parseXmlDocument } from "slimdom";

const ENTRIES = ["index", "convert", "snapshot", "jsx-runtime", "jsx-dev-runtime"];

/** The entries of a built checkout. */
export function load(checkout) {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the path is known only now
  return ENTRIES.map((entry) => require(resolve(checkout, "dist/node", entry)));
}

const HELPERS = {
  inspect,
  range: (length) => Array.from({ length }, (_, i) => i),
  cyclic: (container) => Object.assign(container, { [Array.isArray(container) ? 0 : "a"]: container }),
  slimdom: parseXmlDocument,
  xmldom: (xml) => new DOMParser().parseFromString(xml, "text/xml"),
  build,
  drain,
  read,
};

function build([uri, name, attributes, children], document = new Document()) {
  const element = document.createElementNS(uri, name);
  for (const attribute of attributes) element.setAttributeNS(...attribute);
  element.append(...children.map((child) => build(child, document)));
  return element;
}

async function drain(stream) {
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return Buffer.concat(chunks);
}

const PROPERTIES = {
  element: ["name", "attributes", "children"],
  text: ["value"],
  cdata: ["value"],
  comment: ["value"],
  raw: ["value"],
  pi: ["target", "data"],
  doctype: ["name", "publicId", "systemId"],
  fragment: ["children"],
  document: ["children"],
  lazy: [],
};

/** Every released property of a node and of all below it, as plain data. */
function read(value) {
  if (typeof value !== "object") return value;
  const isFrozen = Object.isFrozen(value);
  if (Array.isArray(value)) return [isFrozen, ...Array.from(value, read)];
  if ("local" in value) return [isFrozen, value.uri, value.local, String(value)];
  const properties = value.kind === undefined ? ["name", "value"] : ["kind", ...PROPERTIES[value.kind]];
  return [isFrozen, ...properties.map((property) => read(value[property]))];
}

const RELEASED = `cdata, comment, doc, doctype, el, equals, fragment, lazy, namespace, pi, serialize, tag, text, toBytes,
  toChunks, toStream, unsafeRaw, fromDom, fromObject, Fragment, jsx, jsxs, jsxDEV`;

/** A function that runs the steps that define variables, and returns a function for each of the others. */
export function compile(steps) {
  const definitions = steps.filter((step) => step.variable);
  const observations = steps.filter((step) => !step.variable);
  return new Function(
    `define, { ${RELEASED}, ${Object.keys(HELPERS)}, snapshot, compare }`,
    `${definitions.map(({ variable, code }) => `const ${variable} = define(() => ${code});`).join("\n")}
    return [${observations.map(({ code }) => `() => ${code}`).join(",\n")}];`,
  );
}

/** Returns a function from a compiled program to its results. It takes the modules that ENTRIES names. */
export function runnerFor([core, convert, snapshot, jsxRuntime, jsxDevRuntime]) {
  const scope = {
    ...HELPERS,
    ...core,
    ...convert,
    ...jsxRuntime,
    jsxDEV: jsxDevRuntime.jsxDEV,
    snapshot: (node) => [snapshot.test(node), snapshot.default.serialize(node, undefined, "  ")],
    compare: (a, b) => [core.equals(a, b), isDeepStrictEqual(a, b)],
  };

  /** Messages may change. Codes and paths may not, nor may an error of the program's own. */
  const describeError = (error) =>
    error instanceof core.XmlError ? `throws ${error.code} at ${error.path}` : `throws ${String(error)}`;

  return async (program) => {
    const results = [];
    function define(make) {
      try {
        const node = make();
        results.push(node.kind);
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
