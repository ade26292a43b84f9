// npm run record -- CHECKOUT
// Records what the programs give on a built checkout. Commit a changed recording with its line in CHANGELOG.md.
import { writeFileSync } from "node:fs";
import { programOf } from "./generator/program";
import { digest, digestOfProgram, PROGRAM_COUNT, RECORDING } from "./recording";
import { compile, load, runnerFor } from "./run";

async function record(checkout) {
  const run = runnerFor(load(checkout));
  const lines = [];
  for (let seed = 0; seed < PROGRAM_COUNT; seed++) {
    const steps = programOf(seed);
    const results = await run(compile(steps));
    lines.push(`${digestOfProgram(steps)} ${results.map(digest).join("")}\n`);
  }
  writeFileSync(RECORDING, lines.join(""));
}

record(process.argv[2]);
