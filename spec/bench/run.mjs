// npm run bench -- [workload…] [--node 24] [--rounds 2] [--only xmlw,ltx] [--against FOLDER_OF_ANOTHER_BUILD]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { nodeBinary } from "../../.ci/nodes.mjs";
import { means, printTable } from "./statistics.mjs";
import { timeInTurns } from "./turns.mjs";
import { dataOf, WORKLOADS } from "./workloads.mjs";

const PEERS = ["to-xml", "jsontoxml", "fast-xml-builder", "aws", "ltx", "xast", "xmlbuilder", "xmlbuilder2"];
const CONTENDERS = ["xmlw", "xmlw-templates", "xmlw-templates-bytes", "raw-strings", ...PEERS];
/** What `--against` adds, and the contender that each stands for. */
const OTHER_BUILD = { "other xmlw": "xmlw", "other xmlw-templates": "xmlw-templates" };

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    // A release that .ci/nodes has, or the path of a binary.
    node: { type: "string", default: process.execPath },
    rounds: { type: "string", default: "2" },
    only: { type: "string", default: CONTENDERS.join() },
    against: { type: "string" },
  },
});
const node = /^\d+$/.test(options.node) ? nodeBinary(options.node) : options.node;
const contenders = [...options.only.split(","), ...(options.against ? Object.keys(OTHER_BUILD) : [])];

function commandFor(mode, contender, workload, dataFile) {
  const env = contender in OTHER_BUILD ? { ...process.env, XMLW_BUILD: resolve(options.against) } : process.env;
  const worker = [join(import.meta.dirname, "worker.mjs"), mode, OTHER_BUILD[contender] ?? contender];
  return { command: node, args: ["--expose-gc", ...worker, workload, dataFile], env };
}

/** The means of each contender that can write the workload. */
async function compare(workload, dataFile) {
  writeFileSync(dataFile, JSON.stringify(dataOf(workload)));
  const fingerprintOf = (name) => {
    const { command, args, env } = commandFor("check", name, workload, dataFile);
    return JSON.parse(execFileSync(command, args, { env }));
  };
  const expected = fingerprintOf("xmlw");
  const able = contenders.filter((name) => {
    const fingerprint = fingerprintOf(name);
    if (fingerprint && fingerprint !== expected) throw new Error(`${name} writes a different ${workload} than xmlw`);
    return fingerprint;
  });
  const rounds = [];
  while (rounds.length < Number(options.rounds)) {
    rounds.push(await timeInTurns(able.map((name) => commandFor("time", name, workload, dataFile))));
  }
  return new Map(able.map((name, i) => [name, means(rounds.map((round) => round[i]))]));
}

function printFigure(title, results, key) {
  const row = (name) => [name, ...[...results.values()].map((each) => each.get(name)?.[key].toFixed(0) ?? "")];
  printTable([title, ...results.keys()], contenders.map(row));
}

function printRatios(results) {
  const fastest = (each, names) => Math.min(...names.map((name) => each.get(name)?.ms ?? Infinity));
  const row = (title, slower, faster) => {
    const ratios = [...results.values()].map((each) => fastest(each, slower) / fastest(each, faster));
    return [title, ...ratios.map((ratio) => (Number.isFinite(ratio) && ratio > 0 ? ratio.toFixed(2) : ""))];
  };
  printTable(
    ["Ratio of times", ...results.keys()],
    [
      row("fastest peer / xmlw", PEERS, ["xmlw"]),
      row("fastest peer / xmlw-templates", PEERS, ["xmlw-templates"]),
      row("fastest peer / xmlw-templates-bytes", PEERS, ["xmlw-templates-bytes"]),
      row("xmlw-templates / raw-strings", ["xmlw-templates"], ["raw-strings"]),
      ...Object.entries(options.against ? OTHER_BUILD : {}).map(([other, own]) =>
        row(`${other} / ${own}`, [other], [own]),
      ),
    ],
  );
}

const version = execFileSync(node, ["--version"], { encoding: "utf8" }).trim();
console.log(`Node ${version}, ${cpus().length} cores of ${cpus()[0].model}, ${options.rounds} rounds\n`);
const folder = mkdtempSync(join(tmpdir(), "xmlw-bench-"));
try {
  const results = new Map();
  for (const workload of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
    console.log(`${workload}: ${WORKLOADS[workload].title}`);
    results.set(workload, await compare(workload, join(folder, "data.json")));
  }
  console.log();
  printFigure("ms", results, "ms");
  printRatios(results);
  printFigure("First run, ms", results, "firstMs");
  printFigure("Peak MB", results, "megabytes");
} finally {
  rmSync(folder, { recursive: true });
}
