import { transformSync } from "esbuild";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import ts from "typescript";
import { nil } from "xmlw/schema";
import { runCommand } from "../../lib/generate/command";
import { printModule } from "../../lib/generate/print/print-module";
import { readComponents } from "../../lib/generate/components/read-components";
import { SILENCE } from "../../lib/generate/problem";
import { SOURCE_OF } from "../support/helpers";

export const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

/** A schema document. Its content starts on line 2. */
export const schema = (content, attributes = "") => `<xs:schema ${XS} ${attributes}>\n${content}\n</xs:schema>`;

/** The attributes of a schema for a namespace, which it binds to this prefix. */
export const target = (prefix, uri = `urn:${prefix}`) =>
  `targetNamespace="${uri}" xmlns${prefix && ":"}${prefix}="${uri}" elementFormDefault="qualified"`;

/** The root `r`, with an anonymous type. */
export const root = (content, attributes = "") =>
  `<xs:element name="r"><xs:complexType ${attributes}>${content}</xs:complexType></xs:element>`;

/** An element of `xs:string`. */
export const leaf = (name, attributes = "") => `<xs:element name="${name}" type="xs:string" ${attributes}/>`;

export const sequence = (content, counts = "") => `<xs:sequence ${counts}>${content}</xs:sequence>`;

/** An `xs:key`, `xs:keyref` or `xs:unique`. */
export const constraint = (kind, attributes, selector, ...fields) =>
  `<xs:${kind} ${attributes}><xs:selector xpath="${selector}"/>${fields.map((field) => `<xs:field xpath="${field}"/>`).join("")}</xs:${kind}>`;

export const OPTIONAL = 'minOccurs="0"';
export const REPEATED = 'maxOccurs="unbounded"';

const scratch = mkdtempSync(join(tmpdir(), "xmlw-spec-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder with these files. */
export function folderWith(files) {
  const folder = mkdtempSync(join(scratch, "f"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const filesOf = (given) => (typeof given === "string" ? { "main.xsd": given } : given);

/** The exports of a generated file. */
export function evaluate(source) {
  const module = { exports: {} };
  const { code } = transformSync(source, { loader: "ts", format: "cjs" });
  new Function("module", "require", code)(module, jest.requireActual);
  return module.exports;
}

/** Generates from a schema, or from `{ "main.xsd": …, "other.xsd": … }`. */
export function generate(given, roots = []) {
  const source = printModule(
    readComponents([join(folderWith(filesOf(given)), "main.xsd")], { remarks: SILENCE }),
    roots,
  );
  const module = evaluate(source);
  return { source, module, elements: module.elements };
}

/** What libxml2 has against a document: nothing if it is valid. */
export function objections(given, xml) {
  const { XmlBufferInputProvider, XmlDocument, XmlValidateError, XsdValidator } = globalThis.libxml2;
  const buffers = Object.fromEntries(Object.entries(filesOf(given)).map(([name, text]) => [name, Buffer.from(text)]));
  globalThis.libxml2.xmlRegisterInputProvider(new XmlBufferInputProvider(buffers));
  const xsd = XmlDocument.fromBuffer(buffers["main.xsd"], { url: "main.xsd" });
  const validator = XsdValidator.fromDoc(xsd);
  const document = XmlDocument.fromString(xml);
  try {
    validator.validate(document);
    return "";
  } catch (error) {
    if (error instanceof XmlValidateError) return error.message;
    throw error;
  } finally {
    for (const each of [document, validator, xsd]) each.dispose();
    globalThis.libxml2.xmlCleanupInputProvider();
  }
}

/** Compiles `{ "name.ts": text }` as strictly as a user might. Gives the program and the messages for each file. */
export function compile(files, options = {}) {
  const folder = folderWith(files);
  const program = ts.createProgram(
    Object.keys(files).map((name) => join(folder, name)),
    {
      strict: true,
      exactOptionalPropertyTypes: true,
      noUnusedLocals: true,
      isolatedModules: true,
      noEmit: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Node16,
      types: [],
      skipLibCheck: true,
      ...options,
      paths: Object.fromEntries(Object.entries(SOURCE_OF).map(([name, file]) => [name, [file]])),
    },
  );
  const fileOf = (name) => program.getSourceFile(join(folder, name));
  const messagesOf = (name) =>
    [
      ...program.getSyntacticDiagnostics(fileOf(name)),
      ...program.getSemanticDiagnostics(fileOf(name)),
      ...(options.declaration ? program.getDeclarationDiagnostics(fileOf(name)) : []),
    ].map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n").replaceAll(folder, "."));
  return { checker: program.getTypeChecker(), fileOf, messagesOf };
}

export const isRecord = (value) => value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;

/** Data as TypeScript that imports `xmlw` and `xsd`. Any node, name or date stands for another. */
export function sourceOf(data) {
  if (data === nil) return "xsd.nil";
  if (Array.isArray(data)) return `[${data.map(sourceOf).join(", ")}]`;
  if (isRecord(data))
    return `{ ${Object.entries(data).map(([key, value]) => `[${JSON.stringify(key)}]: ${sourceOf(value)}`)} }`;
  if (data instanceof Date) return "new Date()";
  if (data instanceof Uint8Array) return "new Uint8Array()";
  if (data?.kind) return `xmlw.${data.kind === "element" ? "el" : data.kind}("node")`;
  if (data?.local) return 'xmlw.namespace("urn:a").name("name")';
  return typeof data === "string" ? JSON.stringify(data) : `${data}${typeof data === "bigint" ? "n" : ""}`;
}

/** Runs the command. In its arguments and in what it prints, `./` stands for the folder. */
export function run(folder, ...args) {
  const printed = { log: [], error: [] };
  const terminal = { log: (line) => printed.log.push(line), error: (line) => printed.error.push(line) };
  const code = runCommand(
    args.map((arg) => arg.replace(/^\.\//, `${folder}/`)),
    terminal,
  );
  const shown = (lines) => lines.join("\n").replaceAll(folder, ".");
  return { code, log: shown(printed.log), error: shown(printed.error) };
}
