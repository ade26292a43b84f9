// How long parse() takes beside saxes alone, at two sizes. Each measurement runs in a process of its own.
// Then the same arguments go to parse-stream.mjs.
// npm run bench:parse -- [shape…] [--megabytes 50] [--rounds 5] [--converted 1000]
import { fork } from "node:child_process";
import { parseArgs } from "node:util";
import { SaxesParser } from "saxes";
import { parse } from "../../dist/node/parse.mjs";
import { fileOf, SHAPES } from "./files.mjs";
import { printTable } from "./statistics.mjs";
import { CLOCKS, ratio, timeOf, timesInOwnProcesses } from "./timing.mjs";

const READERS = {
  // Namespaces on, and every event taken and thrown away.
  saxes(xml) {
    const parser = new SaxesParser({ xmlns: true });
    for (const event of ["opentag", "closetag", "text"]) parser.on(event, () => {});
    parser.write(xml).close();
  },
  // The least that any tree costs: plain objects and arrays.
  saxesTree(xml) {
    const parser = new SaxesParser({ xmlns: true });
    const open = [{ children: [] }];
    parser.on("opentag", ({ name, uri, attributes }) => {
      const element = { name, uri, attributes: Object.values(attributes), children: [] };
      open.at(-1).children.push(element);
      open.push(element);
    });
    parser.on("closetag", () => open.pop());
    parser.on("text", (text) => open.at(-1).children.push(text));
    parser.write(xml).close();
    return open[0];
  },
  parse,
};

function measure(read, shape, megabytes) {
  read(fileOf(shape, 1));
  const xml = fileOf(shape, megabytes);
  return timeOf(() => read(xml));
}

function rows(shape, megabytes, rounds) {
  const runs = [
    ["saxes", megabytes],
    ["saxesTree", megabytes],
    ["parse", megabytes],
    ["parse", megabytes / 10],
  ].map(([reader, size]) => [shape, "--reader", reader, "--megabytes", size]);
  const [saxes, tree, large, small] = timesInOwnProcesses(runs, rounds);
  return CLOCKS.map(([key, clock]) => {
    const times = [saxes, tree, large].map((result) => result[key].toFixed(0));
    return [shape, clock, ...times, ratio(large[key], saxes[key]), ratio(large[key], small[key])];
  });
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    megabytes: { type: "string", default: "50" },
    rounds: { type: "string", default: "5" },
    converted: { type: "string" },
    reader: { type: "string" },
  },
});
const megabytes = Number(values.megabytes);
const shapes = positionals.length > 0 ? positionals : Object.keys(SHAPES);

if (values.reader) {
  console.log(JSON.stringify(measure(READERS[values.reader], shapes[0], megabytes)));
} else {
  printTable(
    [`${megabytes} MB`, "ms", "saxes alone", "saxes, plain tree", "parse", "parse / saxes", "parse / a tenth of it"],
    shapes.flatMap((shape) => rows(shape, megabytes, Number(values.rounds))),
  );
  fork(new URL("parse-stream.mjs", import.meta.url), process.argv.slice(2)).on("exit", (code) =>
    process.exit(code ?? 1),
  );
}
