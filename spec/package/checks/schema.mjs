import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../../../.ci/entries.mjs";
import { CONSUMER, makeFolder, run, tool } from "../support.mjs";

const example = (name) => readFileSync(join(ROOT, "docs/examples", name), "utf8");
const COMMAND = ["--no", "xmlw", "schema", "order.xsd", "--out", "order.generated.ts"];
const REPLY = `
  import { decode } from "xmlw/schema";
  import { Order } from "./order.generated.js";
  const line = { Sku: "TN-204", Price: { "@currency": "EUR", "#": 1 } } as const;
  export const reply = decode(Order, String(Order({ "@id": "7", Placed: "2026-03-01", ShipTo: "x", Line: [line] })));
  console.log(String(reply["@id"] + 1), reply.Line[0].Sku);`;

for (const type of ["commonjs", "module"]) {
  test(`npx xmlw schema generates a file that compiles and runs in a ${type} project`, () => {
    const folder = makeFolder(join(CONSUMER, `schema ${type}`), {
      "package.json": JSON.stringify({ type }),
      "tsconfig.json": JSON.stringify({
        compilerOptions: { strict: true, declaration: true, module: "node16", types: [] },
      }),
      "order.xsd": example("order.xsd"),
      "main.ts": `${example("order.ts").replace("./order.generated", "$&.js")}\nconsole.log(order);`,
      "reply.ts": REPLY,
    });
    assert.equal(spawnSync("npx", [...COMMAND, "--check"], { cwd: folder }).status, 1);
    assert.equal(run(folder, "npx", COMMAND), "Wrote order.generated.ts.");
    assert.equal(readFileSync(join(folder, "order.generated.ts"), "utf8"), example("order.generated.ts"));
    tool(CONSUMER, "tsc", ["--project", folder]);
    assert.match(
      run(folder, process.execPath, ["main.js"]),
      /<Order xmlns="urn:example:order" id="142">\n {2}<Placed>/,
    );
    assert.equal(run(folder, process.execPath, ["reply.js"]), "8 TN-204");
  });
}
