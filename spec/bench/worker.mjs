// One contender on one workload, in a process of its own. Prints each result as a line of JSON.
import { createHash } from "node:crypto";
import { readFileSync, readSync, writeSync } from "node:fs";
import { SaxesParser } from "saxes";
import { WORKLOADS } from "./workloads.mjs";

const WARM_UP_MS = 600;
const TURN_MS = 100;

const [mode, contender, workload, dataFile] = process.argv.slice(2);
const write = (await import(`./contenders/${contender}.mjs`))[WORKLOADS[workload].writer ?? workload];
// The stream's data is its number of rows, and a short one shows as well that the outputs agree.
const data = workload === "stream" && mode === "check" ? 20_000 : JSON.parse(readFileSync(dataFile, "utf8"));

const bytesOf = (output) => (typeof output === "string" ? Buffer.from(output) : output);

/** Building, writing and encoding together: an unflattened string would hide its cost. */
async function run(sink, repeat = WORKLOADS[workload].repeat ?? 1) {
  if (workload === "stream") await write(data, sink);
  else for (let i = 0; i < repeat; i++) sink(bytesOf(write(data)));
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

/** Runs for at least this long, and at least once. */
async function runFor(shortest) {
  const start = performance.now();
  let runs = 0;
  do {
    await run(() => {});
    runs++;
  } while (performance.now() - start < shortest);
  return { runs, ms: performance.now() - start };
}

/** Reports its first run, and then takes a turn for each byte that it is sent. */
async function takeTurns() {
  globalThis.gc();
  const rssBefore = process.memoryUsage.rss();
  const { ms: firstMs } = await runFor(0);
  const megabytes = (process.resourceUsage().maxRSS * 1024 - rssBefore) / 1e6;
  if (firstMs < WARM_UP_MS) await runFor(WARM_UP_MS);
  report({ firstMs, megabytes });
  // It blocks while it waits, since an idle process would collect its garbage off the clock.
  while (readSync(0, Buffer.alloc(1)) > 0) report(await runFor(TURN_MS));
}

function report(result) {
  writeSync(1, `${JSON.stringify(result)}\n`);
}

if (mode === "check") report(write ? await fingerprint() : null);
else await takeTurns();
