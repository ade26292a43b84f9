import { el, namespace, serialize } from "xmlw";
import { parse } from "xmlw/parse";
import { decode, nil } from "xmlw/schema";
import { Order } from "../../docs/examples/order.generated";
import { expectError, flat, outcome, XSI_URI } from "../support/helpers";
import { library } from "./format-1/library.generated";
import {
  compile,
  generate,
  leaf,
  objections,
  OPTIONAL,
  REPEATED,
  root,
  schema,
  sequence,
  sourceOf,
  XS,
} from "./support";

const SKIP = { unknown: "skip" };
const NAMESPACES = `${XS} xmlns:i="${XSI_URI}" xmlns:p="urn:p"`;
const p = namespace("urn:p");

const element = (name, type, attributes = "") => `<xs:element name="${name}" type="${type}" ${attributes}/>`;
const choice = (content, counts = "") => `<xs:choice ${counts}>${content}</xs:choice>`;
const facets = (name, ...values) => values.map((value) => `<xs:${name} value="${value}"/>`).join("");
const restriction = (base, content) => `<xs:restriction base="${base}">${content}</xs:restriction>`;
const simpleType = (name, definition) => `<xs:simpleType ${name && `name="${name}"`}>${definition}</xs:simpleType>`;
const extension = (name, base, attributes) =>
  `<xs:complexType name="${name}"><xs:simpleContent><xs:extension base="${base}">${attributes}</xs:extension></xs:simpleContent></xs:complexType>`;
const documentWith = (content, attributes = "") => `<r ${NAMESPACES} ${attributes}>${content}</r>`;
const [a, b, c] = ["a", "b", "c"].map((name) => leaf(name));

/** A simple type by its name or definition, with pairs of a text and its data, and its type in TypeScript. */
const VALUES = [
  ["xs:boolean", "boolean", ["false", false], [" 1 ", true], ["0", false]],
  ["xs:double", "number", ["1e3", 1000], ["-INF", -Infinity], ["NaN", NaN]],
  ["xs:float", "number", ["1.1", 1.1]],
  ["xs:long", "bigint", ["+9223372036854775807", 2n ** 63n - 1n], ["03", 3n]],
  ["xs:unsignedLong", "bigint", ["1", 1n]],
  ["xs:unsignedInt", "number", ["4294967295", 4294967295]],
  ["xs:integer", "number", ["-0", 0], ["007", 7], ["-9007199254740991", -Number.MAX_SAFE_INTEGER]],
  ["xs:decimal", "string", [" 1.50 ", "1.50"]],
  ["xs:dateTime", "string", ["2026-03-01T00:30:00+01:00", "2026-03-01T00:30:00+01:00"]],
  ["xs:gYear", "string", ["2026", "2026"]],
  ["xs:string", "string", [" a\n b ", " a\n b "], ["", ""]],
  ["xs:normalizedString", "string", [" a\n b", " a  b"]],
  ["xs:token", "string", [" a\n b ", "a b"]],
  ["xs:hexBinary", "Uint8Array", ["00fF", Uint8Array.of(0, 255)], ["", Uint8Array.of()]],
  ["xs:base64Binary", "Uint8Array", ["AP\n 8=", Uint8Array.of(0, 255)]],
  ["xs:QName", "xmlw.QName", ["p:x", p.name("x")]],
  ["xs:NMTOKENS", "string[]", [" a  b", ["a", "b"]]],
  ['<xs:list itemType="xs:int"/>', "number[]", ["1 02", [1, 2]], ["", []]],
  ['<xs:list itemType="xs:QName"/>', "xmlw.QName[]", ["p:x p:y", [p.name("x"), p.name("y")]]],
  [
    `<xs:restriction>${simpleType("", '<xs:list itemType="xs:int"/>')}${facets("pattern", "\\d\\d \\d\\d")}</xs:restriction>`,
    "string[]",
    ["01 02", ["01", "02"]],
  ],
  ['<xs:union memberTypes="xs:int xs:boolean"/>', "string", [" 01 ", "01"], ["true", "true"]],
  ['<xs:union memberTypes="xs:int xs:QName"/>', "string | xmlw.QName", ["1", "1"], ["p:x", p.name("x")]],
  [
    `<xs:union>${simpleType("", restriction("xs:int", facets("enumeration", 1)))}${simpleType("", restriction("xs:token", facets("enumeration", "all")))}</xs:union>`,
    '"1" | "all"',
    ["01", "1"],
    [" all", "all"],
  ],
  [restriction("xs:int", facets("pattern", "\\d{3}")), "string", ["007", "007"]],
  [restriction("xs:int", facets("enumeration", 1) + facets("pattern", "\\d\\d")), "string", ["01", "01"]],
  [restriction("xs:boolean", facets("pattern", "0|1")), "boolean", ["1", true]],
  [restriction("xs:hexBinary", facets("pattern", "[a-f\\d]*")), "Uint8Array", ["ff", Uint8Array.of(255)]],
  [restriction("xs:hexBinary", facets("enumeration", "FF")), "Uint8Array", ["ff", Uint8Array.of(255)]],
  [restriction("xs:token", facets("enumeration", "on", "off")), '"on" | "off"', [" on ", "on"]],
  [restriction("xs:int", facets("enumeration", "01", 2)), "1 | 2", ["1", 1]],
  [restriction("xs:long", facets("enumeration", 1, 2)), "1n | 2n", ["02", 2n]],
  [restriction("xs:decimal", facets("enumeration", "1.0", "2.0")), '"1.0" | "2.0"', ["1.00", "1.0"]],
];

const PRICE = extension("Price", "Amount", '<xs:attribute name="unit" default="EUR"/>');
const AMOUNTS =
  simpleType("Amount", restriction("xs:int", "")) + simpleType("Small", restriction("Amount", "")) + PRICE;
const SHAPES = `
  <xs:complexType name="Shape">${sequence(leaf("name", OPTIONAL))}</xs:complexType>
  <xs:complexType name="Circle"><xs:complexContent><xs:extension base="Shape">
    <xs:attribute name="radius" type="xs:int" use="required"/>
  </xs:extension></xs:complexContent></xs:complexType>`;
const NIL = 'i:nil="true"';

/** A schema, with pairs of the content of `r` and its data. */
const STRUCTURES = {
  "what repeats is always an array": [
    root(sequence(leaf("a", `${OPTIONAL} ${REPEATED}`) + leaf("b", OPTIONAL))),
    ["", { a: [] }],
    ["<a>x</a>", { a: ["x"] }],
  ],
  "also in an optional group that is not there": [
    root(sequence(a + leaf("b", REPEATED), OPTIONAL)),
    ["", { b: [] }],
    ["<a/><b/>", { a: "", b: [""] }],
  ],
  "but not in a branch that is not taken": [
    root(choice(sequence(a + leaf("b", `${OPTIONAL} ${REPEATED}`)) + leaf("c", `${OPTIONAL} ${REPEATED}`))),
    ["<a/>", { a: "", b: [] }],
    ["<c/>", { c: [""] }],
    ["", {}],
  ],
  "a repeated group is an ordered array": [
    root(sequence(a + choice(b + element("n", "xs:int"), `${OPTIONAL} ${REPEATED}`))),
    ["<a/>", { a: "", "#": [] }],
    ["<a/><n>1</n><b/>", { a: "", "#": [{ n: 1 }, { b: "" }] }],
  ],
  "a name in two branches has its key": [
    root(choice(sequence(a + leaf("b", `${OPTIONAL} ${REPEATED}`)) + leaf("b", REPEATED))),
    ["<a/>", { a: "", b: [] }],
    ["<b/>", { b: [""] }],
  ],
  "unless it repeats in only one": [
    root(choice(sequence(a + b) + leaf("b", REPEATED))),
    ["<a/><b/>", { "#": [{ a: "" }, { b: "" }] }],
  ],
  "mixed content is always an array": [
    root(sequence(leaf("a", OPTIONAL)), 'mixed="true"'),
    ["", { "#": [] }],
    ["x<!---->y<![CDATA[z]]><a/> ", { "#": ["xyz", { a: "" }, " "] }],
  ],
  "simple content is an object if it can have attributes": [
    extension("Plain", "xs:int", "") +
      extension("Length", "xs:int", '<xs:attribute name="unit"/>') +
      root(sequence(element("a", "Plain") + element("b", "Length"))),
    ["<a>1</a><b>2</b>", { a: 1, b: { "#": 2 } }],
  ],
  "defaults and fixed values are filled in": [
    root(`${sequence(element("n", "xs:int", 'default="3"') + element("f", "xs:decimal", 'fixed="1.0"') + leaf("o", `default="x" ${OPTIONAL}`))}
          <xs:attribute name="on" type="xs:boolean" default="true"/><xs:attribute name="v" type="xs:int" fixed="2"/>`),
    ["<n/><f/>", { "@on": true, "@v": 2, n: 3, f: "1.0" }],
  ],
  "an element without a type": [
    AMOUNTS + root(sequence('<xs:element name="any" default="none"/>')),
    ["<any>x</any>", { any: { "#": ["x"] } }],
    ["<any/>", { any: { "#": ["none"] } }],
    ['<any i:type="xs:boolean">0</any>', { any: { "@xsi:type": "xs:boolean", "#": false } }],
    [
      '<any p:a="1" b="2">x</any>',
      {
        any: {
          "@any": [
            [p.name("a"), "1"],
            ["b", "2"],
          ],
          "#": ["x"],
        },
      },
    ],
  ],
  "xsi:type shows where it changes the shape": [
    AMOUNTS + SHAPES + root(choice(element("n", "Amount") + element("d", "xs:decimal") + element("s", "Shape"))),
    ['<n i:type="Small">1</n>', { n: 1 }],
    ['<n i:type="Price">1</n>', { n: { "@xsi:type": "Price", "@unit": "EUR", "#": 1 } }],
    ['<d i:type="xs:int">1</d>', { d: "1" }],
    ['<s i:type="Shape"/>', { s: {} }],
    ['<s i:type="Circle" radius="2"/>', { s: { "@xsi:type": "Circle", "@radius": 2 } }],
  ],
  "nil is bare, unless there can be attributes": [
    AMOUNTS +
      SHAPES +
      root(choice(["xs:int", "Price", "Shape"].map((type, i) => element(`e${i}`, type, 'nillable="true"')).join(""))),
    [`<e0 ${NIL}/>`, { e0: nil }],
    [`<e1 ${NIL}/>`, { e1: { "@unit": "EUR", "#": nil } }],
    [`<e2 ${NIL}/>`, { e2: nil }],
    [`<e2 ${NIL} i:type="Circle" radius="1"/>`, { e2: { "@xsi:type": "Circle", "@radius": 1, "#": nil } }],
  ],
  "elements may be named like the members of Object": [
    root(sequence(leaf("__proto__", REPEATED) + choice(leaf("toString") + leaf("constructor")))),
    ["<__proto__>x</__proto__><toString/>", { ["__proto__"]: ["x"], toString: "" }],
  ],
};

const cases = [
  ...VALUES.map(([type, typeScript, ...pairs]) => ({
    title: `${type} is ${typeScript}`,
    xsd: schema(simpleType("T", type.startsWith("<") ? type : restriction(type, "")) + element("r", "T")),
    pairs,
    usage: `true satisfies Same<xsd.Decoded<typeof r>, ${typeScript}>;`,
  })),
  ...Object.entries(STRUCTURES).map(([title, [content, ...pairs]]) => ({
    title,
    xsd: schema(content),
    pairs,
    usage: "",
  })),
].map((each, index) => ({ ...each, index, ...generate(each.xsd) }));

const programFor = ({ index, pairs, usage }) => `
  import * as xmlw from "xmlw";
  import * as xsd from "xmlw/schema";
  import { r } from "./schema${index}";
  export type Same<A, B> = [A, B] extends [B, A] ? true : false;
  void [xmlw, r(xsd.decode(r, ""))];
  ${pairs.map(([, data]) => `(${sourceOf(data)}) satisfies xsd.Decoded<typeof r>;`).join("\n")}
  ${usage}`;

const { messagesOf } = compile(
  Object.fromEntries(
    cases.flatMap((each) => [
      [`schema${each.index}.ts`, each.source],
      [`usage${each.index}.ts`, programFor(each)],
    ]),
  ),
);

test.each(cases)("$title", ({ xsd, pairs, index, elements: { r } }) => {
  for (const [content, data] of pairs) {
    expect(decode(r, documentWith(content))).toStrictEqual(data);
    expect(objections(xsd, serialize(r(data)))).toBe("");
    expect(decode(r, r(data))).toStrictEqual(data);
  }
  expect([`schema${index}.ts`, `usage${index}.ts`].flatMap(messagesOf)).toEqual([]);
});

const rootOf = (content) => generate(schema(content)).elements.r;

describe("what fills a wildcard", () => {
  const r = rootOf(root(sequence(`<xs:any processContents="lax" ${OPTIONAL} ${REPEATED}/>`)));

  test("is nodes, with their comments and the declarations that their values use", () => {
    const inner = "<!--c--><?pi x?><![CDATA[<]]><b>p:name</b>";
    const { "#any": nodes } = decode(r, documentWith(`<a>${inner}</a><p:c/>`));
    expect(nodes.map((node) => flat(node))).toEqual([`<a xmlns:p="urn:p">${inner}</a>`, '<p:c xmlns:p="urn:p"/>']);
    expect(decode(r, "<r/>")).toEqual({ "#any": [] });
  });

  test("keeps the attributes that a doctype supplies", () => {
    const [node] = decode(r, '<!DOCTYPE r [<!ATTLIST a on CDATA "1">]><r><a/></r>')["#any"];
    expect(flat(node)).toBe('<a on="1"/>');
  });
});

const LINE = '<Line><Sku>TN-204</Sku><Price currency="EUR">1.50</Price></Line>';
const order = (...lines) => ['<Order xmlns="urn:example:order" id="7">', ...lines, "</Order>"].join("\n");
const HEAD = ["<Placed>2026-03-01</Placed>", "<ShipTo>x</ShipTo>"];
const DATA = {
  "@id": 7,
  Placed: "2026-03-01",
  ShipTo: "x",
  Line: [{ Sku: "TN-204", Price: { "@currency": "EUR", "#": "1.50" } }],
};

describe("the input", () => {
  const xml = order(...HEAD, LINE);

  test("is a string, bytes, a document or an element, also one inside another", () => {
    const bytes = Buffer.from(`\ufeff${xml}`, "utf16le");
    const inside = parse(`<e xmlns:o="urn:example:order">${xml.replace(/<\/?/g, "$&o:")}</e>`).find("Order");
    for (const input of [xml, bytes, Uint8Array.from(bytes).buffer, parse(xml), Order(DATA), inside]) {
      expect(decode(Order, input)).toStrictEqual(DATA);
    }
  });

  test("may be very deep", () => {
    const r = rootOf(root(sequence(`<xs:element ref="r" ${OPTIONAL}/>`)));
    let depth = 0;
    for (let at = decode(r, "<r>".repeat(20_000) + "</r>".repeat(20_000)); at; at = at.r) depth++;
    expect(depth).toBe(20_000);
  });

  test.each([
    ["INVALID_VALUE", ["format 1", "decode()"], () => decode(library, xml)],
    ["INVALID_VALUE", ["function for a root"], () => decode(xml, Order)],
    ["INVALID_VALUE", [".arrayBuffer()"], () => decode(Order, new Response(xml))],
    ["INVALID_VALUE", ["one document"], () => decode(Order, xml, {}, xml)],
    ["INVALID_OPTION", ['"skip"'], () => decode(Order, xml, { unknown: "ignore" })],
    ["INVALID_OPTION", ['Did you mean "unknown"'], () => decode(Order, xml, { unkown: "skip" })],
  ])("and the arguments are checked: %s %j", (code, words, call) => {
    expectError(call, code, words);
  });
});

/** The path, line and column of the error. */
function placeOfFault(...args) {
  const { code, path, line, column, message } = outcome(() => decode(...args));
  expect(code).toBe("INVALID_DATA");
  expect(message.match(/\(at line/g) ?? []).toHaveLength(line ? 1 : 0);
  return `${path} ${line}:${column}`;
}

describe("a fault", () => {
  test("is the first, with its path, and its line if the input is text", () => {
    const xml = order(...HEAD, LINE.replace("EUR", "GBP"), LINE.replace("TN", "x"));
    expect(placeOfFault(Order, xml)).toBe("/Order/Line[1]/Price/@currency 4:31");
    expect(placeOfFault(Order, parse(xml))).toBe("/Order/Line[1]/Price/@currency undefined:undefined");
    expect(placeOfFault(Order, el("Other"))).toBe("/Other undefined:undefined");
  });

  test("has the path of an element that is left open, and the line of the end tag that shows it", () => {
    expect(placeOfFault(Order, order(...HEAD, "<Line>"))).toBe("/Order/Line[1] 5:1");
  });

  test.each([
    ["an integer that a number cannot hold", element("r", "xs:integer"), "9007199254740993", ""],
    [
      "one in a list",
      simpleType("L", '<xs:list itemType="xs:integer"/>') + element("r", "L"),
      `1 1${"0".repeat(400)}`,
      "",
    ],
    ["one in an attribute", root('<xs:attribute name="n" type="xs:integer"/>'), "", 'n="-9007199254740993"'],
    ["a QName where any text can be", element("r", "xs:anySimpleType"), "p:x", 'i:type="xs:QName"'],
    ["an attribute on a built-in type", AMOUNTS + element("r", "xs:int"), "1", 'i:type="Price" unit="USD"'],
  ])("points to .read() for %s, which gives it", (_, content, text, attributes) => {
    const [r, xml] = [rootOf(content), documentWith(text, attributes)];
    expectError(() => decode(r, xml), "INVALID_DATA", [".read()", "line 1"]);
    expect(flat(r(r.read(parse(xml))))).toContain((text || attributes).replace("p:", ":"));
  });
});

describe('unknown: "skip"', () => {
  test("leaves out what the schema does not have, at any depth, and takes keys in any order", () => {
    const newer =
      '<Line x:id="1" xmlns:x="urn:x"><Price currency="EUR" net="1">1.50</Price><x:Sku/><Sku>TN-204</Sku></Line>';
    const xml = order(newer, "<Gift><Line/>text</Gift>", ...HEAD.toReversed());
    expect(decode(Order, xml, SKIP)).toStrictEqual(DATA);
    expect(placeOfFault(Order, xml, { unknown: "throw" })).toBe("/Order/Placed 2:1");
  });

  test.each([
    ["a missing element", [HEAD[0], "<Gift/>", LINE], "/Order/Line 4:1"],
    ["a missing last element", [...HEAD.toReversed(), "<Gift/>"], "/Order/Line 1:1"],
    ["a missing element, out of order", [LINE, HEAD[1]], "/Order/Placed 3:1"],
    ["a misspelled attribute", [...HEAD, LINE.replace("currency", "curency")], "/Order/Line[1]/Price/@currency 4:24"],
    ["a bad value", [LINE, LINE.replace("1.50", "x"), ...HEAD], "/Order/Line[2]/Price 3:24"],
    ["one too many", [...HEAD, LINE, HEAD[0]], "/Order/Placed[2] 5:1"],
    ["two branches", [...HEAD, LINE, "<CollectAt/>"], "/Order/CollectAt 5:1"],
    ["stray text", [...HEAD, "oops", LINE], "/Order 4:1"],
  ])("still throws for %s", (_, lines, place) => {
    expect(placeOfFault(Order, order(...lines), SKIP)).toBe(place);
  });

  const OTHER = '<xs:any namespace="##other" minOccurs="0"/>';
  const skipping = (content, xml) => decode(rootOf(content), documentWith(xml), SKIP);
  const withNames = ({ "#any": nodes, ...rest }) => ({ ...rest, names: nodes?.map(({ name }) => name) });

  test("an element that was empty or nil may have gained children", () => {
    const content = root(
      sequence(`<xs:element name="e"><xs:complexType/></xs:element>${leaf("n", 'nillable="true"')}`),
    );
    expect(skipping(content, `<e>\n <new/>\n</e><n ${NIL}>\n <new/>\n</n>`)).toEqual({ e: {}, n: nil });
  });

  test("an ordered array keeps its order, and keys may come inside it", () => {
    const content = root(sequence(a + sequence(b + c, REPEATED)));
    expect(skipping(content, "<b/><a/><c/>")).toEqual({ a: "", "#": [{ b: "" }, { c: "" }] });
    expectError(() => skipping(content, "<a/><c/><b/>"), "INVALID_DATA", ["/r/b is required before c"]);
  });

  test("a wildcard takes what it has room for, also undeclared", () => {
    expect(withNames(skipping(root(sequence(a + OTHER)), "<p:x/><p:y/><new/><a/>"))).toEqual({ a: "", names: ["p:x"] });
    expect(skipping(root(choice(a + OTHER)), "<a/><p:x/>")).toEqual({ a: "" });
    expect(skipping(root(sequence(a + OTHER, REPEATED)), "<p:x/><a/>")).toEqual({ "#": [{ a: "" }] });
    const attributes = rootOf(root('<xs:anyAttribute namespace="##other"/>'));
    expect(decode(attributes, documentWith("", 'p:a="1" b="2"'), SKIP)).toEqual({ "@any": [[p.name("a"), "1"]] });
  });

  test("a strict wildcard leaves out what the schema of its own namespace lacks", () => {
    const r = rootOf(`${b}<xs:attribute name="old"/>${root(`${sequence(`<xs:any ${REPEATED}/>`)}<xs:anyAttribute/>`)}`);
    const data = decode(r, documentWith('<new/><b/><typed i:type="xs:int">1</typed>', 'new="1" old="2"'), SKIP);
    expect(withNames(data)).toEqual({ "@any": [["old", "2"]], names: ["b", "typed"] });
  });

  test("a reference may find its ID in what is left out, and nowhere else", () => {
    const content = root(sequence(element("to", "xs:IDREF")));
    expect(skipping(content, '<new id="x"/><to>x</to>')).toEqual({ to: "x" });
    expectError(() => skipping(content, '<new id="x"/><to>y</to>'), "INVALID_DATA", [], "/r/to");
  });

  test("a root or a type that the schema does not have is not skipped", () => {
    expect(placeOfFault(Order, "<Fault/>", SKIP)).toBe("/Fault 1:1");
    const unknownType = () => skipping(SHAPES + root(sequence(element("s", "Shape"))), '<s i:type="Square"/>');
    expectError(unknownType, "INVALID_DATA", ["Square"]);
  });
});
