// What a user's bundler makes of the built package.
import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const LIMIT = 8000;

function bundle(names) {
  const stdin = {
    contents: `export { ${names} } from "xmlw";`,
    resolveDir: fileURLToPath(new URL("../..", import.meta.url)),
  };
  const [{ text }] = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
  const size = gzipSync(text, { level: 9 }).length;
  console.log(`${names}: ${size} bytes, minified and gzipped`);
  return { text, size };
}

const core = bundle("el, tag, namespace, serialize");
const streaming = bundle("el, tag, namespace, lazy, toStream");

assert.ok(core.size <= LIMIT, `The core is over its limit of ${LIMIT} bytes`);
for (const streamCode of ["ReadableStream", "TextEncoder", "asyncIterator"]) {
  assert.ok(streaming.text.includes(streamCode) && !core.text.includes(streamCode), `The core bundles ${streamCode}`);
}
