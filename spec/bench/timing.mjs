// Times one call in a process of its own, so that no measurement pays for the garbage of another.
import { execFileSync } from "node:child_process";
import { medians } from "./statistics.mjs";

/** Each key of a time, with its name in a table. */
export const CLOCKS = Object.entries({ ms: "elapsed", cpu: "CPU" });

/** Gives a function that says how much time has passed. */
export function startClocks() {
  globalThis.gc();
  const [start, cpuAtStart] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(cpuAtStart);
    return { ms: performance.now() - start, cpu: (user + system) / 1000 };
  };
}

export function timeOf(call) {
  const elapsed = startClocks();
  call();
  return elapsed();
}

/** Runs this script with each list of arguments in turn, and gives the median of the times that it prints for each. */
export function timesInOwnProcesses(runs, rounds) {
  const flags = ["--expose-gc", "--max-old-space-size=4096"];
  const run = (args) => JSON.parse(execFileSync(process.execPath, [...flags, process.argv[1], ...args]));
  const results = Array.from({ length: rounds }, () => runs.map(run));
  return runs.map((_, i) => medians(results.map((round) => round[i])));
}

export const ratio = (time, other) => `${(time / other).toFixed(1)}×`;
