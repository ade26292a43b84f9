// Packs xmlw and uses it from outside the checkout, as its users do.
import { buildSync, transformSync } from "esbuild";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "xmlw-package-"));
const consumer = join(scratch, "consumer");

function run(cwd, command, args, env = {}) {
  try {
    return execFileSync(command, args, {
      cwd,
      encoding: "utf8",
      stdio: "pipe",
      env: { ...process.env, ...env },
    }).trim();
  } catch (error) {
    return assert.fail(`${command} ${args.join(" ")} failed:\n${error.stdout}\n${error.stderr}`);
  }
}
const tool = (cwd, name, args, env) => run(cwd, join(cwd, "node_modules/.bin", name), args, env);

function step(title, work) {
  work();
  console.log(`ok: ${title}`);
}

function checkJsx() {
  const expected = '<list key="k" xmlns:a="urn:a"><a:item a:id="1">x &amp; y</a:item><a:item a:id="2"/></list>';
  for (const mode of ["react-jsx", "react-jsxdev"]) {
    tool(consumer, "tsc", ["--jsx", mode]);
    assert.equal(run(consumer, "node", ["out/page.js"]), expected);
  }
  for (const jsxDev of [false, true]) {
    const outfile = join(consumer, "out/bundle.js");
    const jsx = { tsconfigRaw: {}, jsx: "automatic", jsxImportSource: "xmlw", jsxDev };
    buildSync({ entryPoints: [join(consumer, "page.tsx")], bundle: true, outfile, ...jsx });
    assert.equal(readFileSync(outfile, "utf8").includes("lineNumber"), jsxDev);
    assert.equal(run(consumer, "node", [outfile]), expected);
  }
}

/** That build has its internal properties renamed, so it must pass the tests on its own. */
function testBuildForBundlers() {
  const [from, to] = [join(root, "dist/esm"), join(scratch, "esm")];
  mkdirSync(to);
  for (const file of readdirSync(from).filter((name) => name.endsWith(".mjs"))) {
    const { code } = transformSync(readFileSync(join(from, file), "utf8"), { format: "cjs" });
    writeFileSync(join(to, file.replace(".mjs", ".js")), code.replaceAll('.mjs"', '.js"'));
  }
  // The slow tests of memory run the source in processes of their own, and would only repeat.
  tool(root, "jest", ["--ci", "--testNamePattern", "^(?!in a heap|memory)"], { XMLW_BUILD: to });
}

function checkGitInstall() {
  const project = join(scratch, "from-git");
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  cpSync(join(consumer, "same-instance.mjs"), join(project, "same-instance.mjs"));
  run(project, "npm", ["install", `git+${pathToFileURL(root)}`]);
  run(project, "node", ["same-instance.mjs"]);
  assert.deepEqual(
    readdirSync(join(project, "node_modules")).filter((name) => name[0] !== "."),
    ["xmlw"],
  );
}

try {
  const tarball = join(
    scratch,
    run(root, "npm", ["pack", "--silent", "--pack-destination", scratch]).split("\n").at(-1),
  );
  step("publint", () => tool(root, "publint", ["run", tarball, "--strict"]));
  step("are the types wrong", () => tool(root, "attw", [tarball]));

  cpSync(new URL("consumer", import.meta.url), consumer, { recursive: true });
  run(consumer, "npm", ["ci"]);
  run(consumer, "npm", ["install", "--no-save", tarball]);
  step("import and require give the same instances", () => run(consumer, "node", ["same-instance.mjs"]));
  step("Jest, with CommonJS and ts-jest", () => tool(consumer, "jest", ["--ci"]));
  step("Vitest", () => tool(consumer, "vitest", ["run"], { CI: "true" }));
  step("JSX with tsc and esbuild, for production and development", checkJsx);
  step("the tests against the build for bundlers", testBuildForBundlers);
  step("an install of the last commit from a git URL, with no dependencies", checkGitInstall);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
