// One contender on one workload, in a process of its own. Prints its result as JSON.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { SaxesParser } from "saxes";
import { median, SLOW_MS } from "./statistics.mjs";
import { WORKLOADS } from "./workloads.mjs";

const [mode, contender, workload, dataFile] = process.argv.slice(2);
const write = (await import(`./contenders/${contender}.mjs`))[workload];
// The stream's data is its number of rows, and a short one shows as well that the outputs agree.
const data = workload === "stream" && mode === "check" ? 20_000 : JSON.parse(readFileSync(dataFile, "utf8"));

/** Building, writing and `Buffer.from` together: an unflattened string would hide its cost. */
async function run(sink, repeat = WORKLOADS[workload].repeat ?? 1) {
  if (workload === "stream") await write(data, sink);
  else for (let i = 0; i < repeat; i++) sink(Buffer.from(write(data)));
}

/** A hash of the parsed document, blind to prefixes and indentation. */
async function fingerprint() {
  const hash = createHash("sha256");
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", ({ uri, local, attributes }) => {
    const plain = Object.values(attributes).filter(({ name }) => !name.startsWith("xmlns"));
    hash.update(JSON.stringify([uri, local, plain.map(({ name, value }) => [name, value])]));
  });
  parser.on("text", (text) => text.trim() && hash.update(JSON.stringify(text)));
  parser.on("closetag", () => hash.update("/"));
  const decoder = new TextDecoder();
  await run((bytes) => parser.write(decoder.decode(bytes, { stream: true })), 1);
  parser.close();
  return hash.digest("hex");
}

async function measure() {
  const timed = async () => {
    const start = performance.now();
    await run(() => {});
    return performance.now() - start;
  };
  globalThis.gc();
  const rssBefore = process.memoryUsage.rss();
  const firstMs = await timed();
  const megabytes = (process.resourceUsage().maxRSS * 1024 - rssBefore) / 1e6;
  // Warming up makes no difference to a run this long.
  if (firstMs > SLOW_MS) return { firstMs, ms: firstMs, megabytes };
  const later = [];
  const deadline = performance.now() + 1500;
  while (later.length < 3 || performance.now() < deadline) later.push(await timed());
  return { firstMs, ms: median(later), megabytes };
}

console.log(JSON.stringify(write ? await (mode === "check" ? fingerprint() : measure()) : null));
