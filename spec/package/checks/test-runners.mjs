import { test } from "node:test";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { CONSUMER, installProject, tool } from "../support.mjs";

test("Jest, with CommonJS and ts-jest", () => {
  tool(CONSUMER, "jest", ["--ci", "--runInBand", "--testPathIgnorePatterns", "/jsdom.jest"]);
});

test("Jest's jsdom environment", { todo: "needs the rebuilt core" }, () => {
  tool(CONSUMER, "jest", ["--ci", "/jsdom.jest"]);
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
