import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { dirname, join, resolve } from "node:path";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { ROOT } from "../../../.ci/entries.mjs";
import { bundle } from "../bundle.mjs";
import { CONSUMER, INSTALLED } from "../support.mjs";

const read = (file) => readFileSync(join(INSTALLED, file), "utf8");
const files = readdirSync(INSTALLED, { recursive: true });
const scripts = files.filter((file) => /^dist.*\.m?js$/.test(file));
// The .mjs files in dist/node only re-export.
const compiled = scripts.filter((file) => !/^dist.node.*\.mjs$/.test(file));

test("it holds the build, the manual, the changelog and the licence", () => {
  const top = readdirSync(INSTALLED).filter((file) => file !== "node_modules");
  assert.deepEqual(top.sort(), ["CHANGELOG.md", "LICENSE", "README.md", "dist", "docs", "package.json"]);
});

test("every relative link in its pages leads to a file in it", () => {
  const links = files
    .filter((file) => file.endsWith(".md") && !file.startsWith("node_modules"))
    .flatMap((page) => [...read(page).matchAll(/\]\(([\w./-]+)(#.*?)?\)/g)].map(([, to]) => join(dirname(page), to)));
  assert.ok(links.includes("docs/api.md"));
  assert.deepEqual(
    links.filter((link) => !existsSync(join(INSTALLED, link))),
    [],
  );
});

test("every compiled file has a source map that holds its sources", () => {
  for (const file of compiled) {
    assert.match(read(file), /^\/\/# sourceMappingURL=/m, file);
    const { sources, sourcesContent } = JSON.parse(read(`${file}.map`));
    const written = sources.map((source) => readFileSync(resolve(ROOT, dirname(file), source), "utf8"));
    assert.deepEqual(sourcesContent, written, file);
  }
});

test("functions keep their names, and the maps lead to their lines", () => {
  let count = 0;
  for (const file of compiled) {
    const payload = JSON.parse(read(`${file}.map`));
    const map = new SourceMap(payload);
    for (const [number, line] of read(file).split("\n").entries()) {
      // Rollup tells two private functions of one name apart with $1.
      const name = /^function (\w+)/.exec(line)?.[1];
      if (name === undefined) continue;
      const { originalSource, originalLine } = map.findEntry(number, "function ".length);
      const source = payload.sourcesContent[payload.sources.indexOf(originalSource)];
      assert.ok(source.split("\n")[originalLine].includes(`function ${name}`), `${name} in ${file}`);
      count++;
    }
  }
  assert.ok(count > 100, "The code is minified");
});

test("the code is ASCII", () => {
  assert.deepEqual(
    scripts.filter((file) => /\P{ASCII}/u.test(read(file))),
    [],
  );
});

test("a bundle works when it is served as windows-1252", () => {
  const program = `
    import { tag, toBytes } from "xmlw";
    result = toBytes(tag("\\u0141", "\\u017e\\u20ac"), { encoding: "ISO-8859-2" });`;
  const { text } = bundle(CONSUMER, program, { format: "iife" });
  const page = {};
  runInNewContext(Buffer.from(text).toString("latin1"), page);
  assert.match(new TextDecoder("iso-8859-2").decode(page.result), /\n<Ł>ž&#x20AC;<\/Ł>/);
});
