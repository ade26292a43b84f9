import assert from "node:assert/strict";
import { realpathSync } from "node:fs";
import { test } from "node:test";
import { ENTRIES, importOf } from "../../../.ci/entries.mjs";
import { bundle, sourcesOf } from "../bundle.mjs";
import { READS_XML, strangersTo } from "../ownership.mjs";
import { CONSUMER, INSTALLED, evaluate, run } from "../support.mjs";

const [consumer, installed] = [realpathSync(CONSUMER), realpathSync(INSTALLED)];
const loadedBy = (entry) =>
  JSON.parse(evaluate(`require("${importOf(entry)}"); console.log(JSON.stringify(Object.keys(require.cache)))`));
const bundledBy = (entry) => bundle(consumer, `export * from "${importOf(entry)}";`).files;

test("import and require give the same instances", () => {
  run(CONSUMER, "node", ["same-instance.mjs", ...Object.keys(ENTRIES).map(importOf)]);
});

for (const platform of ["browser", "node"]) {
  test(`and so they do in a bundle for ${platform}`, () => {
    const program = 'import { el } from "xmlw"; console.log(el === require("xmlw").el);';
    assert.equal(evaluate(bundle(consumer, program, { platform, format: "cjs" }).text), "true");
  });
}

for (const entry of Object.keys(ENTRIES)) {
  test(`${importOf(entry)} loads and bundles no other entry, and saxes only to read XML`, () => {
    for (const files of [loadedBy(entry), bundledBy(entry)]) {
      assert.deepEqual(strangersTo(entry, sourcesOf(files, installed)), []);
      const hasSaxes = files.some((file) => file.includes("saxes"));
      assert.equal(hasSaxes, READS_XML.includes(entry));
    }
  });
}

test("Node gets the core in one file", () => {
  const withCode = loadedBy("index").filter((file) => sourcesOf([file], installed).length > 0);
  assert.equal(withCode.length, 1);
});

test("the stack of an error from any writer has the caller's line", () => {
  run(CONSUMER, "node", ["stack.cjs"]);
});
