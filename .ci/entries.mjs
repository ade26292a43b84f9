// The package's entry points, for the build and the checks.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The source file of each entry, by its name. */
const LISTED = JSON.parse(readFileSync(join(ROOT, ".ci/entries.json"), "utf8"));

/** Those that are listed but not written yet are left out. */
const written = (sources) => Object.entries(sources).filter(([, file]) => existsSync(join(ROOT, file)));

export const ENTRIES = Object.fromEntries(written(LISTED));
export const COMMANDS = Object.fromEntries(written({ cli: "lib/generate/cli.ts" }));

/** What a user imports to get an entry. */
export const importOf = (entry) => (entry === "index" ? "xmlw" : `xmlw/${entry}`);
