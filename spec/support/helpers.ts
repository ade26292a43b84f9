import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { namespace, serialize, XmlError } from "xmlw";
import entries from "../../.ci/entries.json";

export const ROOT = join(__dirname, "../..");
/** The source file behind each import, such as `xmlw/convert`. */
export const SOURCE_OF = Object.fromEntries(
  Object.entries(entries).map(([entry, file]) => [entry === "index" ? "xmlw" : `xmlw/${entry}`, join(ROOT, file)]),
);
export const PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>';
export const XML_URI = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_URI = "http://www.w3.org/2000/xmlns/";
export const XSI_URI = "http://www.w3.org/2001/XMLSchema-instance";

export const a = namespace("urn:a");
export const b = namespace("urn:b");
export const none = namespace("");

export const flat = (node, options = {}) => serialize(node, { prologue: false, indent: false, ...options });

/** The result of the call, or the XmlError it threw. Any other error fails the test. */
export function outcome(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}

/** Checks the code of the error, the words in its message and, if given, its path. */
export function expectError(call, code, words = [], path = undefined) {
  const error = outcome(call);
  expect(error).toBeInstanceOf(XmlError);
  expect(error.code).toBe(code);
  for (const word of words) expect(error.message).toContain(word);
  if (path !== undefined) expect(error.path).toBe(path);
}

export async function readAll(stream) {
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Runs a script, with `xmlw` in scope, in a Node process of its own, and parses what it prints. */
export function inOwnProcess(flags, script) {
  const contents = `import * as xmlw from "./lib/index"; ${script}`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    format: "esm",
    platform: "node",
    alias: SOURCE_OF,
    write: false,
  });
  return JSON.parse(
    execFileSync(process.execPath, [...flags, "--input-type=module"], { input: outputFiles[0].text, encoding: "utf8" }),
  );
}
