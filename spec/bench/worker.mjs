// One contender on one workload, in a process of its own. Prints its result as JSON.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { SaxesParser } from "saxes";
import { mean, SLOW_MS } from "./statistics.mjs";
import { WORKLOADS } from "./workloads.mjs";

const WARM_UP = { runs: 2, ms: 500 };
/** A collection that falls into one run in five can triple its time, so all runs count, and there are many. */
const MEASURED = { runs: 10, ms: 2500 };

const [mode, contender, workload, dataFile] = process.argv.slice(2);
const write = (await import(`./contenders/${contender}.mjs`))[WORKLOADS[workload].writer ?? workload];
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

/** The time of each run, for at least this many runs and this long. */
async function timeRuns({ runs, ms }) {
  const times = [];
  const deadline = performance.now() + ms;
  while (times.length < runs || performance.now() < deadline) {
    const start = performance.now();
    await run(() => {});
    times.push(performance.now() - start);
  }
  return times;
}

async function measure() {
  globalThis.gc();
  const rssBefore = process.memoryUsage.rss();
  const [firstMs] = await timeRuns({ runs: 1, ms: 0 });
  const megabytes = (process.resourceUsage().maxRSS * 1024 - rssBefore) / 1e6;
  // Warming up makes no difference to a run this long, which has many collections of its own.
  if (firstMs > SLOW_MS) return { firstMs, ms: firstMs, megabytes };
  await timeRuns(WARM_UP);
  return { firstMs, ms: mean(await timeRuns(MEASURED)), megabytes };
}

console.log(JSON.stringify(write ? await (mode === "check" ? fingerprint() : measure()) : null));
