// How long parseStream() takes beside saxes alone, and that it turns a file into another in a small heap.
// npm run bench:parse runs it too. Alone, after a build:
// node spec/bench/parse-stream.mjs [shape…] [--megabytes 50] [--rounds 5] [--converted 1000]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { SaxesParser } from "saxes";
import { el, lazy, tag, toStream } from "../../dist/node/index.mjs";
import { parseStream } from "../../dist/node/parse.mjs";
import { piecesOf, RECORD_OF, SHAPES } from "./files.mjs";
import { printTable } from "./statistics.mjs";
import { CLOCKS, ratio, startClocks, timesInOwnProcesses } from "./timing.mjs";

/** That of a file stream in Node. */
const CHUNK_LENGTH = 65_536;
const HEAP_MEGABYTES = 64;
/** How many bytes of output each consumer takes before it waits, and for how many milliseconds. */
const CONSUMERS = { quick: [Infinity, 0], slow: [100_000, 50] };

function* chunksOf(shape, megabytes) {
  let text = "";
  for (const piece of piecesOf(shape, megabytes)) {
    text += piece;
    if (text.length < CHUNK_LENGTH) continue;
    yield Buffer.from(text.slice(0, CHUNK_LENGTH));
    text = text.slice(CHUNK_LENGTH);
  }
  yield Buffer.from(text);
}

/** Each gets the same chunks of bytes, and counts the records. */
const READERS = {
  // Namespaces on, and every event taken and thrown away.
  async saxes(chunks, record) {
    let count = 0;
    const parser = new SaxesParser({ xmlns: true });
    parser.on("opentag", ({ local }) => (count += local === record ? 1 : 0));
    for (const event of ["closetag", "text"]) parser.on(event, () => {});
    // The quickest way to decode in Node. It would not do for a character that is cut in two, which these chunks lack.
    for await (const chunk of chunks) parser.write(chunk.toString());
    parser.close();
    return count;
  },
  async parseStream(chunks, record) {
    let count = 0;
    for await (const { kind } of parseStream(chunks, record)) count += kind === "element" ? 1 : 0;
    return count;
  },
};

async function measure(read, shape, megabytes) {
  await read(chunksOf(shape, 1), RECORD_OF[shape]);
  const chunks = [...chunksOf(shape, megabytes)];
  const elapsed = startClocks();
  const count = await read(chunks, RECORD_OF[shape]);
  return { ...elapsed(), count };
}

function speedRows(shape, megabytes, rounds) {
  const runs = Object.keys(READERS).map((reader) => [shape, "--reader", reader, "--megabytes", megabytes]);
  const [saxes, ours] = timesInOwnProcesses(runs, rounds);
  assert.equal(ours.count, saxes.count);
  return CLOCKS.map(([key, clock]) => {
    return [shape, clock, saxes[key].toFixed(0), ours[key].toFixed(0), ratio(ours[key], saxes[key])];
  });
}

async function convert([bytesPerWait, wait], megabytes) {
  const result = { records: 0, written: 0, heap: 0, resident: 0 };
  async function* offers() {
    for await (const product of parseStream(chunksOf("records", megabytes), RECORD_OF.records)) {
      result.records++;
      yield el("offer")
        .attr("id", product.getAttr("id"))
        .child(tag("title", product.find("name").textContent));
    }
  }
  let waits = 0;
  const consumer = new Writable({
    async write({ length }, _, done) {
      const { heapUsed, rss } = process.memoryUsage();
      result.written += length;
      result.heap = Math.max(result.heap, heapUsed);
      result.resident = Math.max(result.resident, rss);
      for (; (waits + 1) * bytesPerWait < result.written; waits++) await setTimeout(wait);
      done();
    },
  });
  const elapsed = startClocks();
  await pipeline(toStream(el("offers").child(lazy(offers))), consumer);
  return { ...result, ...elapsed() };
}

function conversionRow(consumer, megabytes) {
  const flags = ["--expose-gc", `--max-old-space-size=${HEAP_MEGABYTES}`];
  const args = [...flags, process.argv[1], "--consumer", consumer, "--converted", megabytes];
  const { records, written, heap, resident, ms, cpu } = JSON.parse(execFileSync(process.execPath, args));
  const rounded = (unit) => (value) => (value / unit).toFixed(0);
  return [consumer, records, ...[written, heap, resident].map(rounded(1e6)), ...[ms, cpu].map(rounded(1000))];
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    megabytes: { type: "string", default: "50" },
    rounds: { type: "string", default: "5" },
    converted: { type: "string", default: "1000" },
    reader: { type: "string" },
    consumer: { type: "string" },
  },
});
const [megabytes, rounds, converted] = [values.megabytes, values.rounds, values.converted].map(Number);
const shapes = positionals.length > 0 ? positionals : Object.keys(SHAPES);

if (values.reader) {
  console.log(JSON.stringify(await measure(READERS[values.reader], shapes[0], megabytes)));
} else if (values.consumer) {
  console.log(JSON.stringify(await convert(CONSUMERS[values.consumer], converted)));
} else {
  printTable(
    [`${megabytes} MB in chunks`, "ms", "saxes alone", "parseStream", "parseStream / saxes"],
    shapes.flatMap((shape) => speedRows(shape, megabytes, rounds)),
  );
  printTable(
    [
      `${converted} MB in a heap of ${HEAP_MEGABYTES}`,
      "records",
      "MB written",
      "peak heap",
      "peak resident",
      "s",
      "CPU s",
    ],
    Object.keys(CONSUMERS).map((consumer) => conversionRow(consumer, converted)),
  );
}
