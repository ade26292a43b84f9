// npm run test:schemas -- FOLDER
// Tries the built package on schemas from outside the project. FOLDER holds one folder for each family, with its
// schemas in xsd/ and valid documents in samples/. A schema without samples can lie in FOLDER itself.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { toBytes } from "../../../dist/node/index.mjs";
import { parse } from "../../../dist/node/parse.mjs";
import { decode } from "../../../dist/node/schema.mjs";
import { declares, firstDifference, hasSameValues, isSameText, rootOf, unorderedSets } from "./content.mjs";
import { shuffled, sourceOf } from "./data.mjs";
import { ScratchProject } from "./project.mjs";

if (process.argv.length !== 3) {
  console.error("Usage: npm run test:schemas -- FOLDER");
  process.exit(2);
}
const folder = resolve(process.env.INIT_CWD ?? ".", process.argv[2]);
const project = new ScratchProject();
const modules = new Map();

function filesIn(path) {
  const names = existsSync(path) ? readdirSync(path, { recursive: true }) : [];
  return names.sort().map((name) => join(path, name));
}

function generate(schema) {
  const name = `schema${modules.size}`;
  if (!modules.has(schema)) modules.set(schema, { name, elements: project.load(schema, name).elements });
  return modules.get(schema);
}

function roundTrip(sample, schemas) {
  const root = rootOf(sample);
  const schema = schemas.find((each) => declares(each, root));
  if (!schema) throw new Error(`No schema declares <${root.nodeName}>.`);
  const { name, elements } = generate(schema);
  const write = elements[root.localName];
  const buildsAgain = (data, agree) => {
    const written = join(project.folder, "written.xml");
    writeFileSync(written, toBytes(write(data)));
    project.run("xmllint", ["--nonet", "--noout", "--schema", schema, written]);
    const difference = firstDifference(root, rootOf(written), unorderedSets(schemas), agree);
    if (difference) throw new Error(difference);
  };
  const data = shuffled(write.read(parse(readFileSync(sample))));
  const decoded = decode(write, readFileSync(sample));
  buildsAgain(data, isSameText);
  buildsAgain(decoded, hasSameValues);

  const program = `
    import * as xmlw from "xmlw";
    import * as xsd from "xmlw/schema";
    import { elements } from "./${name}";
    void [xmlw, xsd];
    const write = elements[${JSON.stringify(root.localName)}];
    write(write.read(write(${sourceOf(data)})));
    const decoded: xsd.Decoded<typeof write> = ${sourceOf(decoded)};
    write(decoded);`;
  writeFileSync(join(project.folder, `${basename(sample)}.${name}.ts`), program);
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
  if (name.endsWith(".xsd")) check(`${name} is generated`, () => generate(path));
  const schemas = filesIn(join(path, "xsd")).filter((file) => file.endsWith(".xsd"));
  for (const sample of filesIn(join(path, "samples")))
    check(`${name}/${basename(sample)}`, () => roundTrip(sample, schemas));
}
const programs = readdirSync(project.folder).filter((name) => name.endsWith(".ts"));
check(`${programs.length} generated files and samples' data pass strict tsc`, () => project.typeCheck(programs));
project.remove();
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
