// Copies the examples out of the installed package as a user would, compiles them, and runs the tests in ../recipes/.
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { installProject, tool } from "../support.mjs";

const project = installProject("recipes");
cpSync(join(project, "node_modules/xmlw/docs/examples"), join(project, "examples"), { recursive: true });
tool(project, "tsc", []);

process.chdir(project);
for (const file of readdirSync(project).filter((name) => name.endsWith(".test.mjs"))) {
  await import(pathToFileURL(join(project, file)));
}
