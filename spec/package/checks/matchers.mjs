// test-runners.mjs runs the matchers. This compiles their tests, each with the types of its own runner alone.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CONSUMER, makeFolder, tool } from "../support.mjs";

const RUNNERS = [
  { runner: "Jest's global expect", file: "matchers.jest.ts", types: ["jest"] },
  { runner: "@jest/globals", file: "matchers-globals.jest.ts", types: [] },
  { runner: "Vitest", file: "matchers.vitest.mts", types: [] },
];

for (const { runner, file, types } of RUNNERS) {
  for (const modules of [{ module: "nodenext" }, { module: "esnext", moduleResolution: "bundler" }]) {
    test(`toEqualXml has its types in ${runner}, with ${JSON.stringify(modules)}`, () => {
      const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, target: "es2022", types, ...modules };
      const folder = makeFolder(join(CONSUMER, "typed"), {
        "tsconfig.json": JSON.stringify({ compilerOptions }),
        [`usage.${file.split(".").at(-1)}`]: readFileSync(join(CONSUMER, file), "utf8"),
      });
      tool(CONSUMER, "tsc", ["--project", folder]);
    });
  }
}
