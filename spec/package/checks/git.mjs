// These install the last commit, not the working tree.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../../.ci/entries.mjs";
import { CONSUMER, SCRATCH, TOOLS, binOf, makeFolder, run } from "../support.mjs";

const URL = `git+${pathToFileURL(ROOT)}`;
const USE = { "use.mjs": readFileSync(join(CONSUMER, "same-instance.mjs")) };

test("npm installs from a git URL, and leaves only xmlw and saxes with its dependency", () => {
  const project = makeFolder(join(SCRATCH, "npm"), { "package.json": "{}", ...USE });
  run(project, "npm", ["install", "--prefer-offline", URL]);
  run(project, "node", ["use.mjs", "xmlw"]);
  const installed = readdirSync(join(project, "node_modules")).filter((name) => !name.startsWith("."));
  assert.deepEqual(installed, ["saxes", "xmlchars", "xmlw"]);
});

test("pnpm 10 installs from a git URL once the build of that commit is allowed", () => {
  const project = makeFolder(join(SCRATCH, "pnpm"), { "package.json": "{}", ...USE });
  const commit = `${URL}#${run(ROOT, "git", ["rev-parse", "HEAD"])}`;
  run(project, binOf(TOOLS, "pnpm"), ["add", `--allow-build=xmlw@${commit}`, commit, "--store-dir", "store"]);
  run(project, "node", ["use.mjs", "xmlw"]);
});

test("the tools of these checks are not among what a git install fetches", () => {
  const read = (file) => JSON.parse(readFileSync(join(ROOT, file), "utf8"));
  const { packages } = read("package-lock.json");
  const tools = ["spec/package", "spec/package/recipes"]
    .flatMap((project) => Object.keys(read(`${project}/package.json`).devDependencies))
    .filter((name) => !["typescript", "@types/node"].includes(name));
  assert.deepEqual(
    tools.filter((name) => `node_modules/${name}` in packages),
    [],
  );
});
