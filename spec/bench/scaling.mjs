// How time and memory grow with ten times the input. Each size runs in processes of its own.
// npm run bench:scaling -- [shape…] [--from 20000]
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { el, namespace, serialize, tag } from "../../dist/node/index.mjs";
import { median, medians, printTable } from "./statistics.mjs";

const ROUNDS = 5;

function repeat(count, value, step) {
  for (let i = 0; i < count; i++) value = step(value, i);
  return value;
}

const SHAPES = {
  width: (count) => el("r").child(Array.from({ length: count }, (_, i) => tag("n", i))),
  depth: (count) => repeat(count, el("d"), (inner) => el("d").child(inner)),
  appends: (count) => repeat(count, el("r"), (root, i) => root.child(tag("n", i))),
  attributes: (count) => repeat(count, el("r"), (root, i) => root.attr(`a${i}`, i).attr("absent", null)),
  namespaces: (count) =>
    repeat(count, el("r"), (root, i) => root.xmlns(`p${i}`, `urn:${i}`).child(namespace(`urn:${i}`).el("n"))),
  // The root takes ns2, ns3…, and each child needs two prefixes of the writer's own.
  prefixes: (count) =>
    repeat(count, el("r"), (root, i) =>
      root
        .xmlns(`ns${i + 2}`, "urn:taken")
        .child(el("n").attr(namespace("urn:a").name("x"), namespace("urn:b").name("y"))),
    ),
};

async function measure(build, count) {
  const write = (tree) => Buffer.from(serialize(tree, { indent: false }));
  // A collected namespace leaves the table only in a later turn of the event loop.
  const settledHeap = async () => {
    for (let turn = 0; turn < 3; turn++) {
      await new Promise((resolve) => setTimeout(resolve));
      globalThis.gc();
    }
    return process.memoryUsage().heapUsed;
  };
  const times = [];
  for (let run = 0; run < 7; run++) {
    await new Promise((resolve) => setTimeout(resolve));
    const start = performance.now();
    write(build(count));
    times.push(performance.now() - start);
  }
  const before = await settledHeap();
  const tree = build(count);
  const megabytes = ((await settledHeap()) - before) / 1e6;
  write(tree);
  return { ms: median(times.slice(2)), megabytes };
}

function row(shape, from) {
  const inOwnProcess = (count) =>
    JSON.parse(execFileSync(process.execPath, ["--expose-gc", process.argv[1], shape, "--worker", "--from", count]));
  const rounds = Array.from({ length: ROUNDS }, () => [from, from * 10].map(inOwnProcess));
  const [small, large] = [0, 1].map((size) => medians(rounds.map((round) => round[size])));
  const growth = (key) =>
    `${small[key].toFixed(1)} → ${large[key].toFixed(1)} (${(large[key] / small[key]).toFixed(1)}×)`;
  return [shape, growth("ms"), growth("megabytes")];
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { from: { type: "string", default: "20000" }, worker: { type: "boolean" } },
});
const from = Number(values.from);
const shapes = positionals.length > 0 ? positionals : Object.keys(SHAPES);

if (values.worker) console.log(JSON.stringify(await measure(SHAPES[shapes[0]], from)));
else
  printTable(
    [`${from} → ${from * 10}`, "ms", "Tree, MB"],
    shapes.map((shape) => row(shape, from)),
  );
