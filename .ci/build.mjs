// Builds dist/. Node loads one CommonJS bundle through both `require` and `import`, because namespaces
// are interned and nodes are checked by class. Bundlers get ES modules that they can tree-shake.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const ENTRIES = {
  index: "index",
  convert: "interop/convert",
  snapshot: "interop/snapshot",
  "jsx-runtime": "interop/jsx-runtime",
  "jsx-dev-runtime": "interop/jsx-dev-runtime",
};

// A user's minifier cannot know that these are ours to shorten. None may be the name of a public or
// built-in property that lib/ uses; `npm run test:package` runs the tests against the result.
const INTERNAL_PROPERTIES = `
  assignment attributeList bindNewPrefix byPrefix byUri childList closeAll closers countEarlier declarations declares depth
  element endTag ensured flags frame full isKnownToUser items line mark mode older openTag parent parts
  refill refuse resolvePrefixes restore scope settings sources startTag tagName undo waiting write xml11 bind key cursor feeder minLength prefix`;

const shared = { bundle: true, target: "es2022", charset: "utf8", logLevel: "warning" };

function buildForNode() {
  const contents = Object.entries(ENTRIES).map(([name, file]) => `export * as "${name}" from "./${file}";`);
  const stdin = { contents: contents.join("\n"), resolveDir: "lib" };
  buildSync({ ...shared, stdin, format: "cjs", outfile: "dist/node/bundle.js" });

  for (const [name, entry] of Object.entries(require("../dist/node/bundle.js"))) {
    const names = Object.keys(entry);
    const named = names.filter((key) => key !== "default").join(", ");
    const hasDefault = names.includes("default");
    const types = `from "../types/${ENTRIES[name]}.js";`;
    const write = (extension, ...lines) =>
      writeFileSync(`dist/node/${name}.${extension}`, `${lines.filter(Boolean).join("\n")}\n`);
    write(
      "js",
      'Object.defineProperty(exports, "__esModule", { value: true });',
      `const entry = require("./bundle.js")["${name}"];`,
      ...names.map((key) => `exports.${key} = entry.${key};`),
    );
    // An ES module that imports CommonJS gets the whole of `exports` as the default.
    write(
      "mjs",
      `import entry from "./${name}.js";`,
      `export const { ${named} } = entry;`,
      hasDefault && "export default entry.default;",
    );
    write(
      "d.ts",
      hasDefault ? `import entry = require("../types/${ENTRIES[name]}.js");\nexport = entry;` : `export * ${types}`,
    );
    write(
      "d.mts",
      `export * ${types}`,
      hasDefault && `import entry ${types}\ndeclare const _default: typeof entry.default;\nexport default _default;`,
    );
  }
}

function buildForBundlers() {
  buildSync({
    ...shared,
    entryPoints: Object.entries(ENTRIES).map(([name, file]) => ({ out: name, in: `lib/${file}.ts` })),
    format: "esm",
    splitting: true,
    outdir: "dist/esm",
    outExtension: { ".js": ".mjs" },
    mangleProps: new RegExp(`^(${INTERNAL_PROPERTIES.trim().split(/\s+/).join("|")})$`),
    mangleQuoted: true,
    minify: true,
  });
}

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve("typescript/bin/tsc")], { stdio: "inherit" });
buildForNode();
buildForBundlers();
