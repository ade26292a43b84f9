import { transformSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PACKAGE = fileURLToPath(new URL("../../..", import.meta.url));
const STRICT = "--strict --noUnusedLocals --exactOptionalPropertyTypes".split(" ");
const SETTINGS = "--noEmit --target es2022 --lib es2022 --module node16".split(" ");

/** A temporary project that has the built package installed. */
export class ScratchProject {
  folder = mkdtempSync(join(tmpdir(), "xmlw-project-"));
  require = createRequire(join(this.folder, "index.js"));

  constructor() {
    mkdirSync(join(this.folder, "node_modules"));
    symlinkSync(PACKAGE, join(this.folder, "node_modules/xmlw"), "junction");
  }

  run(command, args) {
    return execFileSync(command, args, { cwd: this.folder, encoding: "utf8", stdio: "pipe" });
  }

  generate(schema, name, nodeFlags = []) {
    return this.run(process.execPath, [
      ...nodeFlags,
      join(PACKAGE, "dist/node/cli.js"),
      "schema",
      schema,
      "--out",
      `${name}.ts`,
    ]);
  }

  typeCheck(files, nodeFlags = []) {
    const tsc = join(PACKAGE, "node_modules/typescript/bin/tsc");
    return this.run(process.execPath, [...nodeFlags, tsc, ...STRICT, ...SETTINGS, ...files]);
  }

  /** The exports of the module for a schema, which is generated under this name. */
  load(schema, name) {
    this.generate(schema, name);
    const path = join(this.folder, name);
    writeFileSync(`${path}.js`, transformSync(readFileSync(`${path}.ts`), { loader: "ts", format: "cjs" }).code);
    return this.require(`${path}.js`);
  }

  remove() {
    rmSync(this.folder, { recursive: true });
  }
}
