import { existsSync } from "node:fs";
import { join } from "node:path";
import { folderWith, leaf, root, run, schema, target } from "../schema/support";

const sequence = (content) => root(`<xs:sequence>${content}</xs:sequence>`);
const simple = (name, base, facets = "", attributes = "") =>
  `<xs:simpleType name="${name}" ${attributes}><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
const derived = (content, method, base, inside = "") =>
  `<xs:complexType name="D"><xs:${content}><xs:${method} base="${base}">${inside}</xs:${method}></xs:${content}></xs:complexType>`;
const base = (content, attributes = "") => `<xs:complexType name="B" ${attributes}>${content}</xs:complexType>\n`;
const ONE = `<xs:sequence>${leaf("a")}</xs:sequence>`;
const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("\n");
const union = (name, members) => `<xs:simpleType name="${name}"><xs:union memberTypes="${members}"/></xs:simpleType>`;
const group = (name, content) => `<xs:group name="${name}"><xs:sequence>${content}</xs:sequence></xs:group>`;

const BROKEN_SCHEMAS = [
  // Not XSD 1.0
  "<xs:element name=a/>",
  '<xs:elemnt name="a"/>',
  '<element name="a"/>',
  '<xs:element name="a" maxOccurs="2"/>',
  sequence(leaf("a", 'minoccurs="0"')),
  sequence("stray text"),
  root(`<xs:attribute name="a"/>${ONE}`),
  '<xs:redefine schemaLocation="main.xsd"><xs:complexType name="T"/></xs:redefine>',
  root('<xs:assert test="1"/>'),
  root("<xs:all><xs:any/></xs:all>"),
  root(`<xs:all>${leaf("a", 'maxOccurs="2"')}</xs:all>`),
  sequence('<xs:any notNamespace="urn:a"/>'),
  '<xs:element name="a" type="xs:dateTimeStamp"/>',
  '<xs:element name="a" substitutionGroup="b c"/>',
  base(`<xs:all>${leaf("b")}</xs:all>`) + derived("complexContent", "extension", "B", ONE),
  // Attributes of the schema
  "<xs:element/>",
  leaf("a b"),
  leaf("a", 'nillable="yes"'),
  leaf("a", 'block="all"'),
  leaf("a", 'default="x" fixed="x"'),
  '<xs:element name="a" type="xs:int" default="x"/>',
  '<xs:element name="a" fixed="x"><xs:complexType/></xs:element>',
  '<xs:element name="a" type="xs:int"><xs:complexType/></xs:element>',
  sequence(leaf("a", 'ref="r"')),
  sequence(leaf("a", 'maxOccurs="many"')),
  sequence(leaf("a", 'minOccurs="2"')),
  sequence('<xs:any namespace="##others"/>'),
  root('<xs:attribute name="xmlns"/>'),
  // References
  '<xs:element name="a" type="string"/>',
  '<xs:element name="a" type="xs:strnig"/>',
  '<xs:element name="a" type="a b"/>',
  '<xs:element name="a" type="p:T"/>',
  '<xs:element name="a" type="p:T" xmlns:p="urn:p"/>',
  leaf("a") + group("unused", '<xs:group ref="missing"/>'),
  base("") + sequence('<xs:element ref="B"/>'),
  `${leaf("a")}\n<xs:element name="b" type="a"/>`,
  root('<xs:attribute ref="xml:lang"/><xs:attributeGroup ref="xml:specialAttrs"/>'),
  `${leaf("a")}\n${leaf("a")}`,
  root('<xs:attribute name="a"/>\n<xs:attribute name="a"/>'),
  base("") + root('<xs:attribute name="a" type="B"/>'),
  // Circles
  `${simple("A", "B")}\n${simple("B", "A")}`,
  union("U", "xs:int U"),
  derived("complexContent", "extension", "D"),
  group("g", '<xs:group ref="g" minOccurs="0"/>'),
  '<xs:attributeGroup name="g"><xs:attributeGroup ref="g"/></xs:attributeGroup>',
  '<xs:element name="a" substitutionGroup="b"/>\n<xs:element name="b" substitutionGroup="a"/>',
  // Derivation
  simple("A", "xs:string", '\n<xs:maxLength value="1"/>\n<xs:pattern value="[a"/>'),
  `${simple("A", "xs:string", "", 'final="#all"')}\n${simple("B", "A")}`,
  '<xs:simpleType name="A"/>',
  '<xs:simpleType name="A"><xs:list/></xs:simpleType>',
  '<xs:group name="g"/>',
  root("<xs:complexContent/>"),
  base("", 'final="extension"') + derived("complexContent", "extension", "B"),
  base(ONE, 'mixed="true"') + derived("complexContent", "extension", "B", ONE),
  base(ONE) + derived("simpleContent", "extension", "B"),
  derived("simpleContent", "restriction", "xs:int"),
  derived("complexContent", "extension", "xs:int"),
  base('<xs:simpleContent><xs:extension base="xs:int"/></xs:simpleContent>') +
    derived("complexContent", "extension", "B", ONE),
  `<xs:group name="g"><xs:all/></xs:group>\n${sequence('<xs:group ref="g"/>')}`,
  `${leaf("a")}\n<xs:element name="b" type="xs:int" substitutionGroup="a"/>`,
  `${leaf("a", 'final="restriction"')}\n<xs:element name="b" type="xs:token" substitutionGroup="a"/>`,
  // Limits
  sequence("<xs:sequence>".repeat(5000) + "</xs:sequence>".repeat(5000)),
  repeat(5000, (i) => simple(`T${i}`, `T${i + 1}`)),
  repeat(5000, (i) => simple(`T${i}`, i > 0 ? `T${i - 1}` : "xs:int")),
  repeat(40, (i) => group(`g${i}`, i > 0 ? `<xs:group ref="g${i - 1}"/>`.repeat(2) : leaf("a"))),
  repeat(40, (i) => union(`U${i}`, i > 0 ? `U${i - 1} U${i - 1}` : "xs:int")) + '<xs:element name="a" type="U39"/>',
  // Other files
  '<xs:include schemaLocation="b.xsd"/>',
  '<xs:include schemaLocation="page.html"/>',
  '<xs:import namespace="urn:c" schemaLocation="b.xsd"/>',
];

const OTHER_FILES = {
  "b.xsd": schema(
    leaf("x") + leaf("head", 'abstract="true"') + leaf("member", 'substitutionGroup="b:head"'),
    target("b"),
  ),
  "c.xsd.txt": schema(leaf("x"), target("c")),
  "types.xsd": schema('<xs:import namespace="urn:b" schemaLocation="b.xsd"/>'),
  "remote.xsd": schema('<xs:include schemaLocation="https://example.com/a.xsd"/><xs:element name="r" type="T"/>'),
  "page.html": "<html/>",
  "empty.xsd": "",
  "folder.ts/file": "",
  "catalog.xml":
    '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uriSuffix uriSuffix="a.xsd" uri="gone.xsd"/></catalog>',
  "broken-catalog.xml": '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n<uri name="a"/></catalog>',
};

const WRONG_COMMANDS = [
  "",
  "scheme ./b.xsd",
  "schema --out ./out.ts",
  "schema ./b.xsd",
  "schema ./b.xsd --out",
  "schema ./b.xsd --out --check",
  "schema ./b.xsd --output ./out.ts",
  "schema ./b.xsd --out ./out.ts --out ./other.ts",
  "schema ./b.xsd --out ./out.ts --check=no",
  "schema ./b.xsd --out ./b.xsd",
  "schema ./b.xsd --out ./folder.ts",
  "schema ./missing.xsd --out ./out.ts",
  "schema https://example.com/a.xsd --out ./out.ts",
  "schema ./b.xsd --out ./out.ts --catalog http://example.com/catalog.xml",
  "schema ./folder.ts --out ./out.ts",
  "schema ./empty.xsd --out ./out.ts",
  "schema ./types.xsd --out ./out.ts",
  "schema ./b.xsd --out ./out.ts --root membre",
  "schema ./b.xsd --out ./out.ts --root invoice",
  "schema ./b.xsd --out ./out.ts --root head",
  "schema ./b.xsd ./c.xsd.txt --out ./out.ts --root x",
  "schema ./b.xsd --out ./out.ts --catalog ./page.html",
  "schema ./b.xsd --out ./out.ts --catalog ./broken-catalog.xml",
  "schema ./remote.xsd --out ./out.ts --catalog ./catalog.xml",
];

function messageOf(folder, args) {
  const { code, log, error } = run(folder, ...args);
  expect([args, code, log, existsSync(join(folder, "out.ts"))]).toEqual([args, 1, "", false]);
  return error;
}

test("a broken schema is refused with its file and line", () => {
  const messages = BROKEN_SCHEMAS.map((content) =>
    messageOf(folderWith({ ...OTHER_FILES, "main.xsd": schema(content) }), [
      "schema",
      "./main.xsd",
      "--out",
      "./out.ts",
    ]),
  );
  expect(messages.filter((message) => !/^ *(\.\/[\w.]+|xml\.xsd \(built in\)):\d+: /m.test(message))).toEqual([]);
  expect(messages.join("\n")).toMatchSnapshot();
});

test("a wrong command line is refused", () => {
  const folder = folderWith(OTHER_FILES);
  const messages = WRONG_COMMANDS.map(
    (line) => `xmlw ${line}\n  ${messageOf(folder, line.split(" ").filter(Boolean))}`,
  );
  expect(messages.join("\n")).toMatchSnapshot();
});
