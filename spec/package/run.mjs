// npm run test:package -- [check…]
// Packs xmlw, installs it in a copy of consumer/ outside the checkout, and runs the files in checks/.
//
// To add a check, add a file: a `node:test` file to checks/, or *.jest.* or *.vitest.* to consumer/.
// XMLW_SCRATCH names a folder to work in and keep, which saves installing the consumer's tools each time.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { ROOT } from "../../.ci/entries.mjs";

const kept = process.env.XMLW_SCRATCH;
const scratch = kept ? resolve(kept) : mkdtempSync(join(tmpdir(), "xmlw-package-"));
process.env.XMLW_SCRATCH = scratch;
const { TARBALL, installProject, run } = await import("./support.mjs");

const folder = join(ROOT, "spec/package/checks");
const named = process.argv.slice(2);
const checks = named.length > 0 ? named : readdirSync(folder).map((file) => basename(file, ".mjs"));

try {
  mkdirSync(scratch, { recursive: true });
  const packed = run(ROOT, "npm", ["pack", "--silent", "--pack-destination", scratch]);
  renameSync(join(scratch, packed), TARBALL);
  installProject("consumer");
  for (const check of checks) {
    const file = join(folder, `${check}.mjs`);
    const { status } = spawnSync(process.execPath, ["--test", "--test-reporter=spec", file], { stdio: "inherit" });
    if (status !== 0) process.exitCode = 1;
  }
} finally {
  if (!kept) rmSync(scratch, { recursive: true, force: true });
}
