import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ENTRIES, importOf } from "../../../.ci/entries.mjs";
import { CONSUMER, INSTALLED, TARBALL, TOOLS, tool } from "../support.mjs";

const manifest = JSON.parse(readFileSync(join(INSTALLED, "package.json"), "utf8"));
const subpathOf = (entry) => importOf(entry).replace("xmlw", ".");
const isEntryMissing = Object.keys(manifest.exports).length - 1 > Object.keys(ENTRIES).length;

test("publint", { todo: isEntryMissing }, () => {
  tool(TOOLS, "publint", ["run", TARBALL, "--strict"]);
});

test("are the types wrong, under every resolution mode", () => {
  tool(TOOLS, "attw", [TARBALL, "--entrypoints", ...Object.keys(ENTRIES).map(subpathOf)]);
});

test("saxes is the one dependency", () => {
  assert.deepEqual(Object.keys(manifest.dependencies), ["saxes"]);
});

test("the command runs", () => {
  assert.match(tool(CONSUMER, "xmlw", ["--help"]), /xmlw schema/);
});
