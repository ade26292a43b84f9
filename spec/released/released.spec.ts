import { readFileSync } from "node:fs";
import * as core from "xmlw";
import * as canonical from "xmlw/canonical";
import * as convert from "xmlw/convert";
import * as formats from "xmlw/formats";
import * as jsxDevRuntime from "xmlw/jsx-dev-runtime";
import * as jsxRuntime from "xmlw/jsx-runtime";
import * as matchers from "xmlw/matchers";
import * as parse from "xmlw/parse";
import * as schema from "xmlw/schema";
import * as snapshot from "xmlw/snapshot";
import * as template from "xmlw/template";
import { programOf } from "./generator/program";
import { DIGEST_LENGTH, digest, digestOfProgram, PROGRAM_COUNT, RECORDING } from "./recording";
import { compile, listing, runnerFor } from "./run";

const TODAY = {
  ...{ index: core, canonical, convert, formats, matchers, parse, schema, snapshot, template },
  ...{ "jsx-runtime": jsxRuntime, "jsx-dev-runtime": jsxDevRuntime },
};

const recorded = readFileSync(RECORDING, "utf8")
  .trim()
  .split(/\r?\n/)
  .map((line, seed) => {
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
  expect(recorded).toHaveLength(PROGRAM_COUNT);
  expect(recorded.find(({ steps, program }) => digestOfProgram(steps) !== program)?.seed).toBeUndefined();
});

test("programs give their recorded results", async () => {
  const changes = await changesIn(TODAY, recorded);
  expect({ changed: changes.length, shortest: changes[0] }).toEqual({ changed: 0, shortest: undefined });
}, 300_000);

test("a change of spelling would be noticed, and shown with its program", async () => {
  const index = { ...core, serialize: (...args) => core.serialize(...args).replace("&apos;", "'") };
  const changes = await changesIn({ ...TODAY, index }, recorded.slice(0, 200));
  expect(changes[0]).toMatch(/^const n0 = .*\nserialize\(.*\nnow gives /s);
});

const ignoring = (option) => (original) => (input, options) => original(input, { ...options, [option]: undefined });

const shiftingColumns =
  (original) =>
  (...args) => {
    try {
      return original(...args);
    } catch (error) {
      throw Object.defineProperty(error, "column", { value: error.column + 1 });
    }
  };

test.each([
  ["index", "toBytes", "ignored hoistNamespaces", ignoring("hoistNamespaces")],
  ["parse", "parse", "ignored whitespace", ignoring("whitespace")],
  ["parse", "parse", "gave another column", shiftingColumns],
  ["parse", "edit", "changed nothing", () => (input) => input],
  ["schema", "validate", "found nothing", () => () => []],
  ["canonical", "canonicalize", "ignored algorithm", ignoring("algorithm")],
  ["matchers", "toEqualXml", "always passed", () => () => ({ pass: true })],
])("it would be noticed if in %s, %s %s", async (entry, name, _, alter) => {
  const altered = { ...TODAY[entry], [name]: alter(TODAY[entry][name]) };
  const changes = await changesIn({ ...TODAY, [entry]: altered }, recorded.slice(0, 200));
  expect(changes[0]).toMatch(/\nnow gives .*--from \d+/s);
});
