import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../../../.ci/entries.mjs";
import { INSTALLED, tool } from "../support.mjs";

test("the installed package gives the results that were recorded from the release", () => {
  const built = join(INSTALLED, "dist/node");
  const mapper = { "^xmlw$": join(built, "index.js"), "^xmlw/(.*)$": join(built, "$1.js") };
  tool(ROOT, "jest", ["spec/released/released.spec.ts", "--ci", `--moduleNameMapper=${JSON.stringify(mapper)}`]);
});
