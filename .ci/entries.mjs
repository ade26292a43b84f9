// The package's entry points, for the build and the checks.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const LISTED = JSON.parse(readFileSync(join(ROOT, ".ci/entries.json"), "utf8"));

/** The source file of each entry, by its name. One that is not written yet is left out. */
export const ENTRIES = Object.fromEntries(Object.entries(LISTED).filter(([, file]) => existsSync(join(ROOT, file))));

export const COMMANDS = { cli: "lib/generate/cli.ts" };

/** What a user imports to get an entry. */
export const importOf = (entry) => (entry === "index" ? "xmlw" : `xmlw/${entry}`);
