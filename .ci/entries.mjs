// The package's entry points, for the build and the checks.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The source file of each entry, by its name. */
export const ENTRIES = JSON.parse(readFileSync(join(ROOT, ".ci/entries.json"), "utf8"));

export const COMMANDS = { cli: "lib/generate/cli.ts" };

/** What a user imports to get an entry. */
export const importOf = (entry) => (entry === "index" ? "xmlw" : `xmlw/${entry}`);
