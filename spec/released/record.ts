// npx ts-node spec/released/record.ts CHECKOUT
// Writes recorded.txt. CHECKOUT must be a built checkout of the release, commit b82ce8f, never of today's code.
import { writeFileSync } from "node:fs";
import { programOf } from "./generator/program";
import { RECORDED_PROGRAMS, RECORDING, digest, digestOfProgram } from "./recording";
import { compile, load, runnerFor } from "./run";

async function record(checkout) {
  const run = runnerFor(load(checkout));
  const lines = [];
  for (let seed = 0; seed < RECORDED_PROGRAMS; seed++) {
    const steps = programOf(seed);
    const results = await run(compile(steps));
    lines.push(`${digestOfProgram(steps)} ${results.map(digest).join("")}\n`);
  }
  writeFileSync(RECORDING, lines.join(""));
}

record(process.argv[2]);
