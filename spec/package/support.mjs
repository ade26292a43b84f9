// What the files in checks/ share. run.mjs has packed the tarball and installed the consumer before they start.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../.ci/entries.mjs";

export const SCRATCH = process.env.XMLW_SCRATCH ?? assert.fail("Run this with npm run test:package");
export const TARBALL = join(SCRATCH, "xmlw.tgz");
export const CONSUMER = join(SCRATCH, "consumer");
export const INSTALLED = join(CONSUMER, "node_modules/xmlw");

/** The project that holds publint, attw and pnpm. */
export const TOOLS = join(ROOT, "spec/package");

/** Runs a command that must succeed, and returns what it printed. */
export function run(cwd, command, args, env = {}) {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, ...env },
  });
  if (status !== 0) assert.fail(`${command} ${args.join(" ")} failed:\n${error ?? stdout + stderr}`);
  return stdout.trim();
}

export const binOf = (project, name) => join(project, "node_modules/.bin", name);

/** Runs a tool that a project has installed, in that project. */
export const tool = (project, name, args, env) => run(project, binOf(project, name), args, env);

/** Runs a script in the consumer. */
export const evaluate = (script) => run(CONSUMER, process.execPath, ["--eval", script]);

/** Makes a folder that holds just these files, given as `{ name: text }`. */
export function makeFolder(folder, files) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** Copies a project from this folder to the scratch folder, and installs its tools and the tarball. */
export function installProject(name) {
  const [source, project] = [join(TOOLS, name), join(SCRATCH, name)];
  const lockOf = (folder) => readFileSync(join(folder, "package-lock.json"), "utf8");
  const hasTools = existsSync(join(project, "node_modules")) && lockOf(project) === lockOf(source);
  mkdirSync(project, { recursive: true });
  const stale = readdirSync(project).filter((file) => file !== "node_modules");
  for (const file of [...stale, "node_modules/xmlw"]) rmSync(join(project, file), { recursive: true, force: true });
  cpSync(source, project, { recursive: true });
  if (!hasTools) run(project, "npm", ["ci", "--prefer-offline"]);
  run(project, "npm", ["install", "--prefer-offline", "--no-save", TARBALL]);
  return project;
}
