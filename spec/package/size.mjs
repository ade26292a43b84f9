// Prints what a user's bundler makes of the built package. Only the core has a limit.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { ENTRIES, ROOT, importOf } from "../../.ci/entries.mjs";
import { bundle, sourcesOf } from "./bundle.mjs";
import { strangersTo } from "./ownership.mjs";

// A tripwire for growth that nobody meant.
const LIMIT = 28_000;

function measure(names, entry) {
  const { text, files } = bundle(ROOT, `export ${names} from "${importOf(entry)}";`);
  const size = gzipSync(text, { level: 9 }).length;
  console.log(`${String(size).padStart(6)} ${names} from "${importOf(entry)}"`);
  return { size, sources: sourcesOf(files, ROOT) };
}

console.log("Bytes, minified and gzipped, with all that each needs:");
const core = measure("{ el, tag, namespace, serialize }", "index");
const parse = measure("{ parse }", "parse");
const stream = measure("{ parseStream }", "parse");
const builders = measure("{ loadSchema }", "schema");
const whole = Object.fromEntries(Object.keys(ENTRIES).map((entry) => [entry, measure("*", entry)]));

assert.ok(core.size <= LIMIT, `The core is over its limit of ${LIMIT} bytes`);
assert.ok(whole.index.sources.includes("lib/core/output/serialize.ts"), "The core's sources were not found");
assert.deepEqual(strangersTo("index", whole.index.sources), [], "The core bundles another entry's code");
const isOfEdit = (source) => source.startsWith("lib/parse/edit/");
assert.ok(whole.parse.sources.some(isOfEdit), "The sources of edit were not found");
assert.deepEqual(parse.sources.filter(isOfEdit), [], "parse alone bundles edit");
const isOfStream = (source) => /^lib\/parse\/(stream|pieces)\//.test(source);
assert.ok(stream.sources.some(isOfStream), "The sources of parseStream were not found");
assert.deepEqual(parse.sources.filter(isOfStream), [], "parse alone bundles parseStream");
assert.deepEqual(stream.sources.filter(isOfEdit), [], "parseStream bundles edit");
const readsXml = (source) => source.startsWith("lib/parse/") || source.includes("node_modules/");
assert.ok(whole.schema.sources.some(readsXml), "The sources of validate were not found");
const isOfDecode = (source) => /^lib\/schema\/.*(decode|leniency)/.test(source);
assert.ok(whole.schema.sources.some(isOfDecode), "The sources of decode were not found");
assert.deepEqual(builders.sources.filter(isOfDecode), [], "A generated file bundles decode");
assert.deepEqual(builders.sources.filter(readsXml), [], "A generated file bundles the parser");
