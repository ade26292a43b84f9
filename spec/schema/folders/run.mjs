// npm run test:schemas -- FOLDER
// Tries the built package on schemas from outside the project. FOLDER holds one folder for each family, with its
// schemas in xsd/ and valid documents in samples/. A schema without samples can lie in FOLDER itself.
import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { declares, firstDifference, rootOf } from "./content.mjs";
import { shuffled, sourceOf } from "./data.mjs";

const PACKAGE = fileURLToPath(new URL("../../..", import.meta.url));
const STRICT = "--strict --noUnusedLocals --exactOptionalPropertyTypes --target es2022 --module node16".split(" ");

if (process.argv.length !== 3) {
  console.error("Usage: npm run test:schemas -- FOLDER");
  process.exit(2);
}
const folder = resolve(process.env.INIT_CWD ?? ".", process.argv[2]);
const project = mkdtempSync(join(tmpdir(), "xmlw-schemas-"));
mkdirSync(join(project, "node_modules"));
symlinkSync(PACKAGE, join(project, "node_modules/xmlw"), "junction");
const require = createRequire(join(project, "index.js"));
const { toBytes } = require("xmlw");
const { parse } = require("xmlw/parse");

const run = (command, ...args) => execFileSync(command, args, { cwd: project, encoding: "utf8", stdio: "pipe" });
const compile = (file) => run(process.execPath, join(PACKAGE, "node_modules/typescript/bin/tsc"), ...STRICT, file);
const filesIn = (path) =>
  existsSync(path)
    ? readdirSync(path, { recursive: true })
        .sort()
        .map((name) => join(path, name))
    : [];

const modules = new Map();

/** The name of the generated and compiled module for a schema. */
function generate(schema) {
  if (!modules.has(schema)) {
    const name = `schema${modules.size}`;
    run(process.execPath, join(PACKAGE, "dist/node/cli.js"), "schema", schema, "--out", `${name}.ts`);
    compile(`${name}.ts`);
    modules.set(schema, name);
  }
  return modules.get(schema);
}

function roundTrip(sample, schemas) {
  const root = rootOf(sample);
  const schema = schemas.find((each) => declares(each, root));
  if (!schema) throw new Error(`No schema declares <${root.nodeName}>.`);
  const module = generate(schema);
  const write = require(`./${module}.js`).elements[root.localName];
  const data = shuffled(write.read(parse(readFileSync(sample))));
  const written = join(project, "written.xml");
  writeFileSync(written, toBytes(write(data)));
  run("xmllint", "--nonet", "--noout", "--schema", schema, written);
  const difference = firstDifference(root, rootOf(written));
  if (difference) throw new Error(difference);

  const call = `elements[${JSON.stringify(root.localName)}](${sourceOf(data)});`;
  const imports = `import * as xmlw from "xmlw"; import * as xsd from "xmlw/schema"; import { elements } from "./${module}";`;
  writeFileSync(join(project, "typed.ts"), `${imports}\nvoid [xmlw, xsd];\n${call}`);
  compile("typed.ts");
}

let passed = 0;
let failed = 0;

function check(title, action) {
  try {
    action();
    passed++;
    console.log(`ok    ${title}`);
  } catch (error) {
    failed++;
    console.log(`FAIL  ${title}\n${error.stdout || error.stderr || error.message}`);
  }
}

for (const name of readdirSync(folder).sort()) {
  const path = join(folder, name);
  if (name.endsWith(".xsd")) check(`${name} compiles`, () => generate(path));
  const schemas = filesIn(join(path, "xsd")).filter((file) => file.endsWith(".xsd"));
  for (const sample of filesIn(join(path, "samples")))
    check(`${name}/${basename(sample)}`, () => roundTrip(sample, schemas));
}
rmSync(project, { recursive: true });
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
