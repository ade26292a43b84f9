import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { flat } from "../support/helpers";
import { evaluate, folderWith, generate, leaf, root, run, schema, target } from "../schema/support";

const SIMPLE = schema(leaf("a"));
const CATALOG = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const importing = (location) =>
  schema(
    `<xs:import namespace="urn:b" ${location && `schemaLocation="${location}"`}/>${root('<xs:sequence><xs:element ref="b:x"/></xs:sequence>')}`,
    'xmlns:b="urn:b"',
  );
const IMPORTED = schema(leaf("x"), target("b"));

/** The exports of what the command generates in a folder with these files. */
function generated(files, ...args) {
  const folder = folderWith(files);
  expect(run(folder, "schema", "./main.xsd", "--out", "./out.ts", ...args)).toEqual({
    code: 0,
    log: "Wrote ./out.ts.",
    error: "",
  });
  return evaluate(readFileSync(join(folder, "out.ts"), "utf8"));
}

describe("the output", () => {
  test("is the same wherever the files are, and --check says when it is stale", () => {
    const [here, there] = [folderWith({ "main.xsd": SIMPLE }), folderWith({ "a b/main.xsd": SIMPLE })];
    const check = () => run(here, "schema", "./main.xsd", "--out", "./new/out.ts", "--check");
    expect(check()).toMatchObject({ code: 1, error: expect.stringContaining("does not exist") });
    expect(readdirSync(here)).toEqual(["main.xsd"]);

    run(here, "schema", "./main.xsd", "--out", "./new/out.ts");
    run(there, "schema", "--out", "./out.ts", "./a b/main.xsd");
    const text = readFileSync(join(there, "out.ts"), "utf8");
    expect(readFileSync(join(here, "new/out.ts"), "utf8")).toBe(text);
    expect(check().code).toBe(0);
    writeFileSync(join(here, "new/out.ts"), text.replaceAll("\n", "\r\n"));
    expect(check().code).toBe(0);

    writeFileSync(join(here, "main.xsd"), schema(leaf("b")));
    expect(check()).toMatchObject({ code: 1, error: expect.stringContaining("is out of date") });
    expect(readFileSync(join(here, "new/out.ts"), "utf8")).toContain('"a"');
  });

  test("is left as it was when the schema is broken", () => {
    const folder = folderWith({ "main.xsd": schema("<xs:element/>"), "out.ts": "before" });
    expect(run(folder, "schema", "./main.xsd", "--out", "./out.ts").code).toBe(1);
    expect(readFileSync(join(folder, "out.ts"), "utf8")).toBe("before");
    expect(readdirSync(folder)).toEqual(["main.xsd", "out.ts"]);
  });

  test("keeps the mode of its file, and goes through a link even before its target is there", () => {
    const folder = folderWith({ "main.xsd": SIMPLE, "old.ts": "" });
    const generateTo = (name) => run(folder, "schema", "./main.xsd", "--out", `./${name}`);
    chmodSync(join(folder, "old.ts"), 0o640);
    symlinkSync("new/target.ts", join(folder, "link.ts"));
    symlinkSync("loop.ts", join(folder, "loop.ts"));
    expect(["old.ts", "link.ts", "loop.ts"].map((name) => generateTo(name).code)).toEqual([0, 0, 1]);
    expect(statSync(join(folder, "old.ts")).mode & 0o777).toBe(0o640);
    expect(lstatSync(join(folder, "link.ts")).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(folder, "new/target.ts"), "utf8")).toContain("export const a");
  });

  test("holds only what the roots reach, and imports only xmlw", () => {
    const types = ["Used", "Unused"].map((name) => `<xs:complexType name="${name}"/>`).join("");
    const { source, elements } = generate(
      schema(`${types}<xs:element name="a" type="Used"/><xs:element name="b" type="Unused"/>`),
      ["a"],
    );
    expect(Object.keys(elements)).toEqual(["a"]);
    expect(source).toContain("export type Used");
    expect(source).not.toContain("Unused");
    expect(source.match(/from "[^"]*";/g)).toEqual(['from "xmlw/schema";']);
  });

  test("takes the definition out of structured documentation, and wraps it", () => {
    const record = `<Component><Kind>BBIE</Kind><Definition>${"word ".repeat(30)}</Definition></Component>`;
    const { source } = generate(
      schema(
        `<xs:element name="a" type="xs:int"><xs:annotation><xs:documentation>${record}</xs:documentation></xs:annotation></xs:element>`,
      ),
    );
    expect(source).toMatch(/\/\*\*\n \*( word){22}\n \*( word){8}\n \*\/\nexport const a:/);
  });

  test("names a type that adds nothing after its base, and tells anonymous namesakes apart", () => {
    const extension = (name, base, content = "") =>
      `<xs:complexType name="${name}"><xs:simpleContent><xs:extension base="${base}">${content}</xs:extension></xs:simpleContent></xs:complexType>`;
    const holder = (name) =>
      `<xs:element name="${name}"><xs:complexType><xs:all><xs:element name="item"><xs:complexType/></xs:element></xs:all></xs:complexType></xs:element>`;
    const { source, elements } = generate(
      schema(`${extension("Text", "xs:string", '<xs:attribute name="lang"/>')}${extension("Name", "Text")}
              <xs:element name="name" type="Name"/>${holder("cart")}${holder("shelf")}`),
    );
    expect(source).toContain("export type Name = Text;");
    expect([...new Set(source.match(/item: \w+/g))]).toEqual(["item: ItemType", "item: ShelfItemType"]);
    expect(flat(elements.name({ "@lang": "en", "#": "x" }))).toBe('<name lang="en">x</name>');
  });

  test("keeps a schema's text as text", () => {
    const attack = `*/ throw 1; /* " ' \` \${1} \\ &#x2028;throw 2 &#10;throw 3 &#x202e; @deprecated`;
    const text = attack.replaceAll('"', "&quot;");
    const documentation = `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;
    const { source, elements } = generate(
      schema(
        `<xs:simpleType name="T">${documentation}<xs:restriction base="xs:string">
           <xs:enumeration value="${text}"/><xs:pattern value="[^#]*/? *throw 4|[^#]*"/>
         </xs:restriction></xs:simpleType>
         <xs:element name="r" type="t:T" default="${text}">${documentation}</xs:element>
         <xs:element name="s"><xs:complexType><xs:attribute name="a" default="${text}"/></xs:complexType></xs:element>`,
        target("t", "urn:*/&quot;"),
      ),
    );
    const value = attack.replace("&#x2028;", "\u2028").replace("&#10;", "\n").replace("&#x202e;", "\u202e");
    expect(elements.r(value).textContent).toBe(value);
    expect(elements.r(value).name.uri).toBe('urn:*/"');
    expect(source).toContain("\\@deprecated");
    expect(source).not.toMatch(/[\u2028\u202e]/);
  });
});

describe("the roots", () => {
  test("are exported under identifiers, and by name in elements", () => {
    const names = ["purchase-order", "purchaseOrder", "class", "then", "elements", "__proto__", "Date", "a.b", "größe"];
    const module = generated({ "main.xsd": schema(names.map((name) => leaf(name)).join("")) });
    const written = Object.entries(module).flatMap(([name, value]) =>
      name === "elements" ? [] : [[name, flat(value(""))]],
    );
    expect(Object.fromEntries(written)).toEqual({
      purchaseOrder: "<purchaseOrder/>",
      purchaseOrder2: "<purchase-order/>",
      class_: "<class/>",
      then_: "<then/>",
      elements_: "<elements/>",
      __proto___: "<__proto__/>",
      Date: "<Date/>",
      aB: "<a.b/>",
      größe: "<größe/>",
    });
    expect(Object.keys(module.elements)).toEqual(names);
  });

  test("of two namespaces can share a name, and each has its own default namespace", () => {
    const module = generated(
      { "main.xsd": schema(leaf("x"), target("", "urn:a")), "b.xsd": schema(leaf("x"), target("", "urn:b")) },
      "./b.xsd",
    );
    expect(Object.keys(module.elements)).toEqual(["tns:x", "ns1:x"]);
    expect([module.x, module.ns1_x].map((x) => flat(x("")))).toEqual(['<x xmlns="urn:a"/>', '<x xmlns="urn:b"/>']);
  });

  test("take the first prefix that the schema declares for their namespace, unless another has it", () => {
    const { elements } = generated(
      {
        "main.xsd": schema(leaf("x"), 'targetNamespace="urn:a" xmlns:z="urn:a" xmlns:a="urn:a"'),
        "b.xsd": schema(leaf("x"), 'targetNamespace="urn:b" xmlns:z="urn:b" xmlns:ns1="urn:b" xmlns:b="urn:b"'),
        "c.xsd": schema(leaf("x"), target("", "urn:c")),
        "d.xsd": schema(leaf("x"), target("", "urn:d")),
      },
      "./b.xsd",
      "./c.xsd",
      "./d.xsd",
    );
    expect(Object.keys(elements)).toEqual(["z:x", "ns1:x", "tns:x", "ns2:x"]);
  });

  test("come from included files only if the named one has none, and from imported ones by --root", () => {
    const include = '<xs:include schemaLocation="part.xsd"/>';
    const rootsOf = (...args) => Object.keys(generated(...args).elements);
    expect(rootsOf({ "main.xsd": schema(include + leaf("own")), "part.xsd": SIMPLE })).toEqual(["own"]);
    expect(rootsOf({ "main.xsd": schema(include), "part.xsd": SIMPLE })).toEqual(["a"]);
    expect(rootsOf({ "main.xsd": importing("b.xsd"), "b.xsd": IMPORTED }, "--root", "b:x", "--root=r")).toEqual([
      "r",
      "x",
    ]);
  });
});

describe("finding files", () => {
  const REMOTE = "https://example.com/v1/b.xsd?x=1";
  const writes = (module) => expect(flat(module.r({ x: 1 }))).toBe('<r xmlns:b="urn:b"><b:x>1</b:x></r>');

  test.each([
    ["my folder/b.xsd", "my folder/b.xsd"],
    ["my%20folder/b.xsd", "my folder/b.xsd"],
    ["sub\\b.xsd", "sub/b.xsd"],
    ["100%.xsd", "100%.xsd"],
    [REMOTE, "b.xsd"],
  ])("the location %s leads to %s", (location, path) => {
    writes(generated({ "main.xsd": importing(location), [path]: IMPORTED }));
  });

  test("a file: URL", () => {
    const url = pathToFileURL(join(folderWith({ "b.xsd": IMPORTED }), "b.xsd")).href;
    writes(generated({ "main.xsd": importing(url) }));
  });

  test.each([
    [REMOTE, `<uri name="${REMOTE}" uri="copies/b.xsd"/>`],
    [REMOTE, `<group xml:base="copies/"><system systemId="${REMOTE}" uri="b.xsd"/></group>`],
    [
      REMOTE,
      '<rewriteURI uriStartString="https://" rewritePrefix="no/"/><rewriteURI uriStartString="https://example.com/v1/" rewritePrefix="copies/"/>',
    ],
    [REMOTE, '<systemSuffix systemIdSuffix="b.xsd?x=1" uri="copies/b.xsd"/>'],
    [REMOTE, '<nextCatalog catalog="catalog.xml"/><nextCatalog catalog="copies/next.xml"/>'],
    ["", '<uri name="urn:b" uri="copies/b.xsd"/>'],
  ])("the catalog comes first for %j: %s", (location, entries) => {
    const files = {
      "main.xsd": importing(location),
      "b.xsd": "not the one",
      "catalog.xml": CATALOG(entries),
      "copies/b.xsd": IMPORTED,
      "copies/next.xml": CATALOG('<public publicId="urn:b" uri="b.xsd"/>'),
    };
    writes(generated(files, "--catalog", "./catalog.xml"));
  });

  test.each(["", REMOTE])("a file named in the command meets the import of %j", (location) => {
    writes(generated({ "main.xsd": importing(location), "other.xsd": IMPORTED }, "./other.xsd"));
  });

  test("the xml namespace is built in", () => {
    const { r } = generated({
      "main.xsd": schema(
        '<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>' +
          root('<xs:attributeGroup ref="xml:specialAttrs"/>'),
      ),
    });
    expect(flat(r({ "@lang": "de-CH", "@space": "preserve" }))).toBe('<r xml:lang="de-CH" xml:space="preserve"/>');
    expect(() => r({ "@space": "keep" })).toThrow("/r/@xml:space cannot be");
    expect(() => r({ "@xml:lang": "en" })).toThrow('Did you mean "@lang"?');
  });

  test("files may include each other, also through a link", () => {
    const folder = folderWith({
      "main.xsd": schema(`<xs:include schemaLocation="part.xsd"/>${leaf("own")}`),
      "part.xsd": schema(
        `<xs:include schemaLocation="main.xsd"/><xs:include schemaLocation="loop/part.xsd"/>${leaf("a")}`,
      ),
    });
    symlinkSync(folder, join(folder, "loop"), "junction");
    expect(run(folder, "schema", "./main.xsd", "--out", "./out.ts").code).toBe(0);
  });

  test("of two copies of an imported schema the first counts, with a warning", () => {
    const folder = folderWith({
      "main.xsd": importing("b.xsd").replace(
        "<xs:element",
        '<xs:import namespace="urn:b" schemaLocation="copy.xsd"/>$&',
      ),
      "b.xsd": IMPORTED,
      "copy.xsd": IMPORTED.replace("xs:string", "xs:date"),
    });
    const { error } = run(folder, "schema", "./main.xsd", "--out", "./out.ts");
    expect(error).toBe(
      "Warning: ./copy.xsd:2: The element b:x is already defined at ./b.xsd:2. The first file's definitions are used.",
    );
    writes(evaluate(readFileSync(join(folder, "out.ts"), "utf8")));
  });
});

test.each([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["UTF-16", (text) => Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${text}`, "utf16le")],
  ["ISO-8859-1", (text) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, "latin1")],
  [
    "a doctype with entities",
    (text) => `<!DOCTYPE s SYSTEM "XMLSchema.dtd" [<!ENTITY n "größe">]>${text.replace("größe", "&n;")}`,
  ],
])("a schema saved with %s gives the same file", (_, save) => {
  const text = schema(
    '<xs:element name="größe"><xs:annotation><xs:documentation>a\n  b</xs:documentation></xs:annotation></xs:element>',
  );
  expect(generate({ "main.xsd": save(text) }).source).toBe(generate(text).source);
});

test("elements nest, and types refer to each other, to any depth", () => {
  const [open, close] = [
    '<xs:element name="r" minOccurs="0"><xs:complexType><xs:sequence>',
    "</xs:sequence></xs:complexType></xs:element>",
  ];
  const nested = (open.repeat(2000) + close.repeat(2000)).replace(' minOccurs="0"', "");
  expect(flat(generate(schema(nested)).elements.r({ r: { r: {} } }))).toBe("<r><r><r/></r></r>");
});

test.each([["--help"], ["schema", "-h"], ["help"]])("%s %s explains the command", (...args) => {
  const folder = folderWith({});
  expect(run(folder, ...args)).toEqual({ code: 0, log: expect.stringMatching(/^Usage: xmlw schema FILE/), error: "" });
  expect(existsSync(join(folder, "out.ts"))).toBe(false);
});
