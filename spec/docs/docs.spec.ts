import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { format, stripVTControlCharacters } from "node:util";
import ts from "typescript";
import * as xmlw from "xmlw";
import { ROOT } from "../support/helpers";

const filesIn = (folder, extension) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));
const read = (file) => readFileSync(join(ROOT, file), "utf8");

/** Runs a snippet with xmlw's names in scope, and returns what it logged. */
async function run(code) {
  const compilerOptions = { module: "commonjs", target: "es2022", jsx: "react-jsx", jsxImportSource: "xmlw" };
  const { outputText } = ts.transpileModule(code, { compilerOptions, fileName: "snippet.tsx" });
  const logged = [];
  const scope = {
    ...xmlw,
    expect,
    test: (_name, body) => body(),
    exports: {},
    require: (path) => jest.requireActual(path.replace(/^\.\/(examples\/)?/, "../../docs/examples/")),
    console: { log: (...values) => logged.push(format(...values)) },
  };
  await new Function(...Object.keys(scope), `return (async () => {\n${outputText}\n})();`)(...Object.values(scope));
  return stripVTControlCharacters(logged.join("\n"));
}

const pages = ["README.md", ...filesIn("docs", ".md")];
const blocks = pages.flatMap((file) =>
  [...read(file).matchAll(/^```(\w*)\n(.*?)\n```$/gms)].map(([, language, code]) => ({ file, language, code })),
);
const isOutput = (block) => ["xml", "text"].includes(block.language);

test.each(blocks.flatMap((block, i) => (isOutput(block) ? [[block.file, blocks[i - 1], block.code]] : [])))(
  "%s shows what its code logs (%#)",
  async (file, source, output) => {
    expect(source).toMatchObject({ file, language: expect.stringMatching(/^tsx?$/) });
    expect(await run(source.code)).toBe(output);
  },
);

test("a block that names an example is the end of that file", () => {
  const quotes = blocks.map(({ code }) => code.match(/^\/\/ (examples\/\S+)\n(.*)/s)).filter(Boolean);
  expect(quotes).not.toEqual([]);
  for (const [, file, code] of quotes) expect(read(`docs/${file}`).slice(-code.length - 1)).toBe(`${code}\n`);
});

test.each([...pages, "spec/bench/README.md"])("every link to a heading in %s finds it", (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replaceAll(" ", "-")
      .replace(/[^\w-]/g, "");
  const anchorsIn = (file) => [...read(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));
  const broken = [...read(page).matchAll(/\]\(([^#)]*)#(.*?)\)/g)].filter(
    ([, to, anchor]) => !anchorsIn(to ? join(dirname(page), to) : page).includes(anchor),
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the pages for users stay within 16,000 words", () => {
  const words = pages.filter((page) => !page.endsWith("development.md")).flatMap((page) => read(page).match(/\S+/g));
  expect(words.length).toBeLessThanOrEqual(16_000);
});

test("the assertions that the README and docs/testing.md show hold", async () => {
  const assertions = blocks.filter(({ file, code }) => /^README|testing/.test(file) && code.includes("expect("));
  const snapshot = assertions.find(({ code }) => code.includes("toMatchInlineSnapshot"));
  const [, node, shown] = snapshot.code.match(/expect\((.*)\)\.toMatchInlineSnapshot\(`\n(.*)\n`\)/s);
  const printed = await run(`import serializer from "xmlw/snapshot"; console.log(serializer.serialize(${node}));`);
  expect(printed).toBe(shown.replace(/^ {2}/gm, ""));
  for (const block of assertions) if (block !== snapshot) await run(block.code);
});

test("the snapshot that the guide ends with is that of the part before it", async () => {
  const [parts, , snapshot] = blocks.filter(({ file }) => file === join("docs", "README.md")).slice(-3);
  const [, node, shown] = snapshot.code.match(/expect\((.*)\)\.toMatchInlineSnapshot\(`\n(.*)\n *`\)/s);
  const printed = await run(parts.code.replace(/console\.log.*/, `console.log(${node}.toJSON());`));
  expect(printed).toBe(shown.replace(/^ {4}/gm, ""));
});

const examples = filesIn("lib", ".ts").flatMap((file) =>
  [
    ...read(file)
      .replace(/^ *\*( |$)/gm, "")
      .matchAll(/@example\n(String\(.*\));\s(.*(?:\n\/\/.*)*)/g),
  ].map(([, call, output]) => [call, output.replace(/^\/\/ /gm, "")]),
);

test.each(examples)("the TSDoc example %s", async (call, output) => {
  expect(
    await run(`import { fromObject } from "xmlw/convert"; import { xml } from "xmlw/template"; console.log(${call});`),
  ).toBe(output);
});
