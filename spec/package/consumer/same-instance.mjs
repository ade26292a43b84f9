import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { inspect } from "node:util";

const require = createRequire(import.meta.url);

for (const entry of process.argv.slice(2)) {
  assert.deepEqual({ ...(await import(entry)) }, { ...require(entry) }, entry);
}

const { namespace } = await import("xmlw");
const { fromObject } = await import("xmlw/convert");
assert.equal(namespace("urn:a"), require("xmlw").namespace("urn:a"));
const tree = namespace("urn:a")
  .el("r")
  .child(fromObject({ c: 1 }));
assert.equal(require("xmlw").serialize(tree, { prologue: false, indent: false }), '<r xmlns="urn:a"><c>1</c></r>');
assert.equal(inspect(tree), '<r xmlns="urn:a">\n  <c>1</c>\n</r>');
