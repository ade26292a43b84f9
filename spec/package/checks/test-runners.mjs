import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CONSUMER, installProject, tool } from "../support.mjs";

test("Jest, with CommonJS, ts-jest and the jsdom environment", () => {
  tool(CONSUMER, "jest", ["--ci", "--runInBand"]);
});

test("Vitest", () => {
  tool(CONSUMER, "vitest", ["run"], { CI: "true" });
});

test("Vitest 2.1 gives a test and its dependencies one copy", () => {
  const project = installProject("vitest-2");
  cpSync(join(project, "dependency"), join(project, "node_modules/dependency"), { recursive: true });
  for (const environment of ["node", "happy-dom"]) {
    tool(project, "vitest", ["run", "--environment", environment], { CI: "true" });
  }
});
