// What typed builders cost. All times are CPU times, and the medians of several runs.
// npm run bench:schema -- [--ubl UBL-Invoice-2.1.xsd] [--pain pain.001.001.09.xsd]
// Those two schemas are not part of the project. The rows that need one are left out without it.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { XmlDocument, XsdValidator } from "libxml2-wasm";
import { xmlRegisterFsInputProviders } from "libxml2-wasm/lib/nodejs.mjs";
import { serialize, toBytes } from "../../dist/node/index.mjs";
import { decode, validate } from "../../dist/node/schema.mjs";
import { ScratchProject } from "../schema/folders/project.mjs";
import { handBuiltInvoice, invoiceData } from "./schema/invoice.mjs";
import { median, printTable } from "./statistics.mjs";

const ROUNDS = 7;
const KEYS_XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="list">
  <xs:complexType><xs:sequence><xs:element name="item" maxOccurs="unbounded">
    <xs:complexType><xs:attribute name="id" type="xs:int"/><xs:attribute name="next" type="xs:int"/></xs:complexType>
  </xs:element></xs:sequence></xs:complexType>
  <xs:key name="id"><xs:selector xpath="item"/><xs:field xpath="@id"/></xs:key>
  <xs:keyref name="next" refer="id"><xs:selector xpath="item"/><xs:field xpath="@next"/></xs:keyref>
</xs:element></xs:schema>`;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values } = parseArgs({ options: { ubl: { type: "string" }, pain: { type: "string" } } });
const given = (path) => resolve(process.env.INIT_CWD ?? ".", path);
const project = new ScratchProject();
const rows = [];

function cpuMs(action) {
  const start = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** Runs both in turn, so that they meet the same machine. */
function compare(title, first, second) {
  const rounds = Array.from({ length: ROUNDS + 2 }, () => [cpuMs(first), cpuMs(second)]).slice(2);
  const [a, b] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  rows.push([title, `${a.toFixed(0)} ms → ${b.toFixed(0)} ms (${(b / a).toFixed(2)}×)`]);
}

/** The median CPU time of a command, which it reports itself as it ends. */
function commandSeconds(command) {
  const times = Array.from({ length: 3 }, () =>
    Number(
      command(["--require", here("schema/report-cpu.cjs")])
        .split("\n")
        .at(-2),
    ),
  );
  return `${(median(times) / 1000).toFixed(1)} s`;
}

function measureUbl(schema) {
  rows.push(["Generating the UBL 2.1 invoice", commandSeconds((flags) => project.generate(schema, "ubl", flags))]);
  const program = `import { decode } from "xmlw/schema";
    import { Invoice } from "./ubl";
    const invoice = Invoice(${JSON.stringify(invoiceData(2))});
    Invoice({ ...Invoice.read(invoice), ID: "2" });
    Invoice({ ...decode(Invoice, invoice), ID: "3" });`;
  writeFileSync(join(project.folder, "program.ts"), program);
  rows.push([
    "Type-checking a program that builds, reads and decodes it",
    commandSeconds((flags) => project.typeCheck(["program.ts"], flags)),
  ]);

  const { Invoice } = project.load(schema, "ubl");
  const byHand = () => serialize(handBuiltInvoice(20_000));
  const typed = () => serialize(Invoice(invoiceData(20_000)));
  if (byHand() !== typed()) throw new Error("The two invoices differ.");
  compare("An invoice of 20,000 lines, built and written: by hand → typed", byHand, typed);
  compare(
    "The same, only built",
    () => handBuiltInvoice(20_000),
    () => Invoice(invoiceData(20_000)),
  );
  measureValidation(schema, Invoice);
}

/** Both start from the bytes, with the schema loaded. */
function measureValidation(schema, Invoice) {
  const bytes = toBytes(Invoice(invoiceData(17_000)));
  xmlRegisterFsInputProviders();
  const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(schema), { url: schema }));
  const withLibxml2 = () => {
    const document = XmlDocument.fromBuffer(bytes);
    validator.validate(document);
    document.dispose();
  };
  const withXmlw = () => {
    const [fault] = validate(Invoice, bytes);
    if (fault) throw new Error(fault.message);
  };
  compare(
    `Validating an invoice of ${(bytes.length / 1e6).toFixed(0)} MB: libxml2-wasm → validate`,
    withLibxml2,
    withXmlw,
  );
  compare("The same invoice: validate → decode", withXmlw, () => decode(Invoice, bytes));
}

/** The root of the example schema, after a change to its text. */
function orderWith(name, change) {
  const path = join(project.folder, `${name}.xsd`);
  writeFileSync(path, change(readFileSync(here("../../docs/examples/order.xsd"), "utf8")));
  return project.load(path, name).Order;
}

function measureGrowth() {
  const line = (i) => ({ Sku: "TN-204", Price: { "@currency": "EUR", "#": i } });
  const head = { "@id": 1, Placed: "2026-03-01", ShipTo: "x" };
  const keyed = (count) => ({ ...head, Line: Array.from({ length: count }, (_, i) => line(i)) });
  const ordered = (count) => ({ ...head, "#": Array.from({ length: count }, (_, i) => ({ Line: line(i) })) });
  const writing = (Order, data) => () => serialize(Order(data));
  const inGroup = (max) => (text) =>
    text.replace(
      /<xs:element name="Line".*/,
      `<xs:sequence maxOccurs="${max}"><xs:element name="Line" type="Line"/></xs:sequence>`,
    );

  const Order = orderWith("plain", (text) => text);
  const [Unbounded, Counted] = ["unbounded", 99_999].map((max) => orderWith(`group-${max}`, inGroup(max)));
  // A much smaller document would die young, and spare the collector work that no large one can.
  compare("30,000 → 300,000 lines", writing(Order, keyed(30_000)), writing(Order, keyed(300_000)));
  compare("The same in a repeated group", writing(Unbounded, ordered(30_000)), writing(Unbounded, ordered(300_000)));
  const data = ordered(99_999);
  compare("Its maxOccurs: unbounded → 99,999", writing(Unbounded, data), writing(Counted, data));
}

function measureKeys() {
  const path = join(project.folder, "keys.xsd");
  writeFileSync(path, KEYS_XSD);
  const { list } = project.load(path, "keys");
  const data = (count) => ({ item: Array.from({ length: count }, (_, i) => ({ "@id": i, "@next": (i + 1) % count })) });
  const [few, many] = [100_000, 1_000_000].map(data);
  compare(
    "100,000 → 1,000,000 keys, each with a keyref, built",
    () => list(few),
    () => list(many),
  );
  const [small, large] = [few, many].map((each) => serialize(list(each)));
  compare(
    "The same, validated",
    () => validate(list, small),
    () => validate(list, large),
  );
}

function measureStream(schema) {
  project.load(schema, "pain");
  const args = ["--max-old-space-size=64", here("schema/payments.mjs"), join(project.folder, "pain.js")];
  rows.push([
    "A million payments from an async source, in a 64 MB heap",
    execFileSync(process.execPath, args, { encoding: "utf8" }).trim(),
  ]);
}

if (values.ubl) measureUbl(given(values.ubl));
measureGrowth();
measureKeys();
if (values.pain) measureStream(given(values.pain));
project.remove();
printTable(["Task", "Result"], rows);
