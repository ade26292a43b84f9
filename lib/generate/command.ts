import { parseArgs } from "node:util";
import { nearestWord, quote } from "../core/syntax/describe";
import { readComponents } from "./components/read-components";
import { isFile, isUpToDate, replaceFile } from "./disk";
import { printModule } from "./print/print-module";
import { Problem, showPosition, type Remarks } from "./problem";

const HELP = `Usage: xmlw schema FILE... --out FILE.ts [--root NAME]... [--catalog FILE] [--skip-assertions] [--check]

Generates TypeScript from XML Schema (XSD 1.0) or WSDL files: a type for each of the schema's types,
and for each root element a function that turns data into a valid element, or throws.

  --out FILE.ts       The file to write. It is left as it was if anything goes wrong.
  --root NAME         A global element to generate a function for; give it once for each.
                      The default is every global element of the files named.
  --catalog FILE      An OASIS XML catalog that maps remote locations to local files.
  --skip-assertions   Leave out XSD 1.1's assert and assertion, which are then not checked.
  --check             Write nothing, and fail if the output is missing or out of date.
  -h, --help          Show this text.

Includes and imports are followed on disk, never over the network. A remote location is
looked up in the catalog, then beside the file that refers to it, and then by its
namespace in and below the folders of the files named.

Example:
  npx xmlw schema order.xsd --out src/order.ts

  import { Order } from "./order";
  const xml = serialize(Order({ "@id": 7, Item: [{ Name: "Tent" }] }));`;

type Terminal = Pick<Console, "log" | "error">;

/** Runs a command line, and gives its exit code. */
export function runCommand(args: readonly string[], terminal: Terminal): number {
  try {
    const commandLine = readCommandLine(args);
    terminal.log(commandLine === "help" ? HELP : generate(commandLine, terminal));
    return 0;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    terminal.error(error.message);
    return 1;
  }
}

/** Gives the line that reports what was done. */
function generate({ files, out, roots, catalog, skipsAssertions, check }: CommandLine, terminal: Terminal): string {
  const remarks: Remarks = {
    note: (message, where) => {
      terminal.log(`${showPosition(where)}: ${message}`);
    },
    warn: (message, where) => {
      terminal.error(`Warning: ${showPosition(where)}: ${message}`);
    },
  };
  const text = printModule(readComponents(files, { catalog, skipsAssertions, remarks }), roots);
  if (isUpToDate(out, text)) return `${out} is up to date.`;
  if (check) {
    throw new Problem(`${out} ${isFile(out) ? "is out of date" : "does not exist"}. Run this again without --check.`);
  }
  replaceFile(out, text);
  return `Wrote ${out}.`;
}

interface CommandLine {
  readonly files: readonly string[];
  readonly out: string;
  readonly roots: readonly string[];
  readonly catalog: string | undefined;
  readonly skipsAssertions: boolean;
  readonly check: boolean;
}

const OPTIONS = {
  out: { type: "string" },
  root: { type: "string" },
  catalog: { type: "string" },
  "skip-assertions": { type: "boolean" },
  check: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

function readCommandLine(args: readonly string[]): CommandLine | "help" {
  // Not strict, because Node's own messages suggest no fix.
  const { tokens, positionals } = parseArgs({ args: [...args], options: OPTIONS, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === "option");
  const [command, ...files] = positionals;
  if (command === "help" || given.some(({ name }) => name === "help")) return "help";
  for (const option of given) checkOption(option);
  const valuesOf = (name: string): string[] =>
    given.filter((each) => each.name === name).map(({ value }) => value ?? "");
  const onlyValueOf = (name: string): string | undefined => {
    const [value, another] = valuesOf(name);
    return another === undefined ? value : refuse(`--${name} can be given only once.`);
  };

  if (command === undefined) refuse('Give a command. The only one is "schema".');
  if (command !== "schema") refuse(`There is no command ${quote(command)}. The only one is "schema".`);
  if (files.length === 0) refuse("Name at least one schema file.");
  const out = onlyValueOf("out") ?? refuse("Say which file to write, as in --out src/schema.ts.");
  if (!/\.[cm]?tsx?$/.test(out) || /\.d\.[cm]?ts$/.test(out)) {
    refuse(`The output is TypeScript code, so --out must name a .ts file, not ${quote(out)}.`);
  }
  const catalog = onlyValueOf("catalog");
  const url = [...files, catalog ?? ""].find((path) => /^https?:\/\//i.test(path));
  if (url) refuse(`${quote(url)} is a URL, and xmlw never uses the network. Give the path of a copy on disk.`);
  const has = (flag: string): boolean => valuesOf(flag).length > 0;
  return { files, out, roots: valuesOf("root"), catalog, skipsAssertions: has("skip-assertions"), check: has("check") };
}

function checkOption({ name, rawName, value }: { name: string; rawName: string; value: string | undefined }): void {
  const known = Object.keys(OPTIONS);
  if (!known.includes(name)) {
    const meant = known.find((each) => each.startsWith(name) || name.startsWith(each)) ?? nearestWord(name, known);
    refuse(`There is no option ${rawName}.${meant ? ` Did you mean --${meant}?` : ""}`);
  }
  const isFlag = OPTIONS[name as keyof typeof OPTIONS].type === "boolean";
  if (isFlag && value !== undefined) refuse(`${rawName} takes no value.`);
  if (!isFlag && (!value || value.startsWith("--"))) refuse(`${rawName} needs a value after it.`);
}

function refuse(message: string): never {
  throw new Problem(`${message} See "xmlw schema --help".`);
}
