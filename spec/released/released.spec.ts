import { readFileSync } from "node:fs";
import * as core from "xmlw";
import * as convert from "xmlw/convert";
import * as jsxDevRuntime from "xmlw/jsx-dev-runtime";
import * as jsxRuntime from "xmlw/jsx-runtime";
import * as snapshot from "xmlw/snapshot";
import { programOf } from "./generator/program";
import { DIGEST_LENGTH, RECORDED_PROGRAMS, RECORDING, digest, digestOfProgram } from "./recording";
import { compile, listing, runnerFor } from "./run";

const lines = readFileSync(RECORDING, "utf8").trim().split(/\r?\n/);
const recorded = lines.map((line, seed) => {
  const [program, results] = line.split(" ");
  return { seed, steps: programOf(seed), program, results };
});

/** A report for each program whose results are not the recorded ones. */
async function changesIn(entries, programs) {
  const run = runnerFor(entries);
  const changes = [];
  for (const { seed, steps, results } of programs) {
    const now = await run(compile(steps));
    const index = now.findIndex((result, i) => !results.startsWith(digest(result), i * DIGEST_LENGTH));
    if (index === -1) continue;
    const hint = `For the released result: npm run compare -- RELEASE . --from ${seed} --count 1`;
    changes.push(`${listing(steps, index)}\nnow gives ${now[index].slice(0, 2000)}\n${hint}`);
  }
  return changes.sort((a, b) => a.length - b.length);
}

test("the generator still makes the programs that were recorded", () => {
  expect(recorded).toHaveLength(RECORDED_PROGRAMS);
  expect(recorded.find(({ steps, program }) => digestOfProgram(steps) !== program)?.seed).toBeUndefined();
});

test("programs written against the release give the results that they gave there", async () => {
  const changes = await changesIn([core, convert, snapshot, jsxRuntime, jsxDevRuntime], recorded);
  expect({ changed: changes.length, shortest: changes[0] }).toEqual({ changed: 0, shortest: undefined });
});

test("a change of spelling would be noticed, and shown with its program", async () => {
  const altered = { ...core, serialize: (...args) => core.serialize(...args).replace("&apos;", "'") };
  const changes = await changesIn([altered, convert, snapshot, jsxRuntime, jsxDevRuntime], recorded.slice(0, 100));
  expect(changes[0]).toMatch(/^const n0 = .*\nserialize\(.*\nnow gives /s);
});
