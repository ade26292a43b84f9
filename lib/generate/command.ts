import { HELP, readOptions, type Options } from "./options";
import { isUpToDate, replaceFile } from "./output";
import { printModule } from "./print";
import { Problem } from "./problem";
import { readSchemas } from "./xsd";
import { isFile } from "./xsd/xml-file";

type Terminal = Pick<Console, "log" | "error">;

/** Runs a command line, and gives its exit code. */
export function runCommand(args: readonly string[], terminal: Terminal): number {
  try {
    const options = readOptions(args);
    terminal.log(options === "help" ? HELP : generate(options, terminal));
    return 0;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    terminal.error(error.message);
    return 1;
  }
}

/** Gives the line that reports what was done. */
function generate({ files, out, roots, catalog, check }: Options, terminal: Terminal): string {
  const components = readSchemas(files, catalog);
  for (const warning of components.warnings) terminal.error(`Warning: ${warning}`);
  const text = printModule(components, roots);
  if (isUpToDate(out, text)) return `${out} is up to date.`;
  if (check) {
    throw new Problem(`${out} ${isFile(out) ? "is out of date" : "does not exist"}. Run this again without --check.`);
  }
  replaceFile(out, text);
  return `Wrote ${out}.`;
}
