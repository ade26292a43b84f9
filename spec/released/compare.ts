// npm run compare -- OLD NEW [--count 10000] [--from 0] [--show 5]
// Runs the same random programs on two built checkouts, and prints the shortest of those whose results differ.
import { parseArgs } from "node:util";
import { programOf } from "./generator/program";
import { compile, listing, load, runnerFor } from "./run";

const number = (fallback) => ({ type: "string", default: String(fallback) }) as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: number(10_000), from: number(0), show: number(5) },
});
const [count, from, show] = [values.count, values.from, values.show].map(Number);

const outcomeOf = (result) => /^throws \w+/.exec(result)?.[0] ?? "succeeds";
const addTo = (tally, key) => tally.set(key, (tally.get(key) ?? 0) + 1);

/** Both results, around the place where they part. */
function excerpts(before, after) {
  let place = 0;
  while (before[place] === after[place]) place++;
  const excerpt = (result) => result.slice(Math.max(0, place - 150), place + 150);
  return `old: ${excerpt(before)}\nnew: ${excerpt(after)}`;
}

function printTally(title, tally) {
  console.log(title);
  for (const [key, times] of [...tally].sort((a, b) => b[1] - a[1])) console.log(String(times).padStart(10), key);
}

async function compare() {
  const [runOld, runNew] = positionals.map((checkout) => runnerFor(load(checkout)));
  const [outcomes, changes] = [new Map(), new Map()];
  let shortest = [];
  let differing = 0;

  for (let seed = from; seed < from + count; seed++) {
    // Namespaces are interned with WeakRefs, which keep their targets until the event loop turns.
    if (seed % 100 === 0) await new Promise(setImmediate);
    const steps = programOf(seed);
    const program = compile(steps);
    const [before, after] = [await runOld(program), await runNew(program)];
    for (const result of before) addTo(outcomes, outcomeOf(result));
    const index = before.findIndex((result, i) => result !== after[i]);
    if (index === -1) continue;
    differing++;
    addTo(changes, `${outcomeOf(before[index])}, now ${outcomeOf(after[index])}`);
    const report = `Seed ${seed}:\n${listing(steps, index)}\n${excerpts(before[index], after[index])}\n`;
    shortest = [...shortest, report].sort((a, b) => a.length - b.length).slice(0, show);
  }

  for (const report of shortest) console.log(report);
  printTally("Steps on the old build:", outcomes);
  printTally(`${differing} of ${count} programs differ`, changes);
  if (differing > 0) process.exitCode = 1;
}

if (positionals.length !== 2 || !(count > 0 && from >= 0)) throw new Error("Give two built checkouts, and a count");
compare();
