// How long parse() takes beside saxes alone, at two sizes. Each measurement runs in a process of its own.
// npm run bench:parse -- [shape…] [--megabytes 50] [--rounds 5]
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { SaxesParser } from "saxes";
import { parse } from "../../dist/node/parse.mjs";
import { medians, printTable } from "./statistics.mjs";

const SENTENCE = "The quick brown fox jumps over the lazy dog, and then it does so once again. ";

/** The markup that a file of each shape repeats. */
const SHAPES = {
  records: (i) => `
  <c:product id="p${i}" available="${i % 3 > 0}">
    <name>Product ${i} &amp; more</name>
    <price currency="EUR">${i % 1000}.95</price>
    <description>${SENTENCE}</description>
  </c:product>`,
  attributes: (i) => `\n  <node id="${i}" lat="48.${i}" lon="11.${i}" user="mapper ${i % 100}" c:version="3"/>`,
  prose: (i) => `\n  <p>${SENTENCE.repeat(4)}<em>Café ${i}</em>. ${SENTENCE.repeat(2)}</p>`,
  tiny: (i) => `<c><v>${i % 100}</v></c>`,
};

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

function fileOf(shape, megabytes) {
  const pieces = ['<file xmlns="urn:file" xmlns:c="urn:catalog">'];
  for (let length = 0; length < megabytes * 1e6; length += pieces.at(-1).length)
    pieces.push(SHAPES[shape](pieces.length));
  pieces.push("\n</file>");
  return pieces.join("");
}

function measure(read, shape, megabytes) {
  read(fileOf(shape, 1));
  const xml = fileOf(shape, megabytes);
  globalThis.gc();
  const [start, cpuAtStart] = [performance.now(), process.cpuUsage()];
  read(xml);
  const { user, system } = process.cpuUsage(cpuAtStart);
  return { ms: performance.now() - start, cpu: (user + system) / 1000 };
}

function rows(shape, megabytes, rounds) {
  const inOwnProcess = ([reader, size]) => {
    const flags = ["--expose-gc", "--max-old-space-size=4096"];
    return JSON.parse(
      execFileSync(process.execPath, [...flags, process.argv[1], shape, "--reader", reader, "--megabytes", size]),
    );
  };
  const runs = [
    ["saxes", megabytes],
    ["saxesTree", megabytes],
    ["parse", megabytes],
    ["parse", megabytes / 10],
  ];
  const results = Array.from({ length: rounds }, () => runs.map(inOwnProcess));
  const [saxes, tree, large, small] = runs.map((_, i) => medians(results.map((round) => round[i])));
  return Object.entries({ ms: "elapsed", cpu: "CPU" }).map(([key, clock]) => {
    const times = [saxes, tree, large].map((result) => result[key].toFixed(0));
    const ratios = [saxes, small].map((result) => `${(large[key] / result[key]).toFixed(1)}×`);
    return [shape, clock, ...times, ...ratios];
  });
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    megabytes: { type: "string", default: "50" },
    rounds: { type: "string", default: "5" },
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
}
