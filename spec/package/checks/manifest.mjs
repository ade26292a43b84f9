import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ENTRIES, importOf } from "../../../.ci/entries.mjs";
import { CONSUMER, INSTALLED, TARBALL, TOOLS, tool } from "../support.mjs";

const manifest = JSON.parse(readFileSync(join(INSTALLED, "package.json"), "utf8"));

test("publint", () => {
  tool(TOOLS, "publint", ["run", TARBALL, "--strict"]);
});

test("are the types wrong, under every resolution mode", () => {
  tool(TOOLS, "attw", [TARBALL]);
});

test("exports lists the entries and nothing else", () => {
  const subpaths = Object.keys(ENTRIES).map((entry) => importOf(entry).replace("xmlw", "."));
  assert.deepEqual(Object.keys(manifest.exports), [...subpaths, "./package.json"]);
});

test("saxes is the one dependency", () => {
  assert.deepEqual(Object.keys(manifest.dependencies), ["saxes"]);
});

test("the command runs", () => {
  assert.match(tool(CONSUMER, "xmlw", ["--help"]), /xmlw schema/);
});
