// npm run bench -- [workload…] [--rounds 5] [--only xmlw,ltx]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { medians, printTable, SLOW_MS } from "./statistics.mjs";
import { WORKLOADS } from "./workloads.mjs";

const CONTENDERS = "xmlw,templates,fast-xml-builder,aws,ltx,xast,xmlbuilder,xmlbuilder2";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" }, only: { type: "string", default: CONTENDERS } },
});

function inOwnProcess(...args) {
  return JSON.parse(execFileSync(process.execPath, ["--expose-gc", join(import.meta.dirname, "worker.mjs"), ...args]));
}

function compare(workload, dataFile) {
  writeFileSync(dataFile, JSON.stringify(WORKLOADS[workload].data()));
  const expected = inOwnProcess("check", "xmlw", workload, dataFile);
  const contenders = options.only.split(",").filter((name) => {
    const fingerprint = inOwnProcess("check", name, workload, dataFile);
    if (fingerprint && fingerprint !== expected) throw new Error(`${name} writes a different ${workload} than xmlw`);
    return fingerprint;
  });
  const samples = new Map(contenders.map((name) => [name, []]));
  for (let round = 0; round < Number(options.rounds); round++) {
    for (const [name, results] of samples) {
      if (!(results[0]?.ms > SLOW_MS)) results.push(inOwnProcess("time", name, workload, dataFile));
    }
  }
  return contenders.map((name) => ({ name, ...medians(samples.get(name)) }));
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, ${options.rounds} rounds\n`);
const folder = mkdtempSync(join(tmpdir(), "xmlw-bench-"));
try {
  for (const workload of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
    const results = compare(workload, join(folder, "data.json"));
    const ratio = (ms) => `${(ms / results[0].ms).toFixed(2)}×`;
    printTable(
      [WORKLOADS[workload].title, "ms", "Against xmlw", "First run, ms", "Peak MB"],
      results.map(({ name, ms, firstMs, megabytes }) => [
        name,
        ms.toFixed(1),
        ratio(ms),
        firstMs.toFixed(0),
        megabytes.toFixed(0),
      ]),
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
