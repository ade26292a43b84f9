// Builds dist/. Node loads one CommonJS copy through both `require` and `import`, because namespaces
// are interned and nodes are checked by class. Bundlers get ES modules that they can tree-shake.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";

const require = createRequire(import.meta.url);
const root = join(import.meta.dirname, "..");
const tsc = (...args) =>
  execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), ...args], { cwd: root, stdio: "inherit" });

function buildForNode() {
  tsc();
  for (const entry of Object.values(require("../package.json").exports)) {
    if (typeof entry === "string") continue;
    const file = join(root, entry.require.default);
    const from = `from "./${basename(file)}";\n`;
    const names = Object.keys(require(file));
    const named = names.filter((name) => name !== "default").join(", ");
    // Node would give the whole of `module.exports` as the default.
    const byDefault = names.includes("default") ? `import entry ${from}export default entry.default;\n` : "";
    const types = byDefault && `import entry ${from}declare const _default: typeof entry.default;\nexport default _default;\n`;
    writeFileSync(file.replace(/js$/, "mjs"), `export { ${named} } ${from}${byDefault}`);
    writeFileSync(file.replace(/js$/, "d.mts"), `export * ${from}${types}`);
  }
}

function buildForBundlers() {
  const folder = join(root, "dist/esm");
  tsc("--module", "es2022", "--moduleResolution", "bundler", "--declaration", "false", "--outDir", folder);
  for (const name of readdirSync(folder, { recursive: true })) {
    if (!name.endsWith(".js")) continue;
    const file = join(folder, name);
    writeFileSync(file, readFileSync(file, "utf8").replace(/ from "(\.[^"]+)";/g, ' from "$1.js";'));
  }
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "sideEffects": false }\n');
}

rmSync(join(root, "dist"), { recursive: true, force: true });
buildForNode();
buildForBundlers();
