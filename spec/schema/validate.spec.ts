import { readFileSync } from "node:fs";
import { join } from "node:path";
import { el, lazy, namespace, tag } from "xmlw";
import { parse } from "xmlw/parse";
import { validate } from "xmlw/schema";
import { Order } from "../../docs/examples/order.generated";
import { expectError, ROOT, XSI_URI } from "../support/helpers";
import { library } from "./format-1/library.generated";
import { forSeeds } from "./properties/random";
import { generate, leaf, objections, OPTIONAL, REPEATED, root, schema } from "./support";

const ORDER_XSD = readFileSync(join(ROOT, "docs/examples/order.xsd"), "utf8");
const HEAD = ['<Order xmlns="urn:example:order" id="1">', "<Placed>2026-03-01</Placed>", "<ShipTo>x</ShipTo>"];
const LINE = ["<Line>", "<Sku>TN-204</Sku>", '<Price currency="EUR">1</Price>', "</Line>"];
const orderWith = (...lines) => [...HEAD, ...lines.flat(), "</Order>"].join("\n");
const places = (...args) => validate(...args).map(({ path, line, column }) => `${path} ${line}:${column}`);

/** Each changes the four lines of a record, and says on which of them the fault is. */
const MISTAKES = {
  "a wrong value": [1, ([a, b, c, d]) => [a, b.replace("TN", "tn"), c, d]],
  "a wrong attribute value": [2, ([a, b, c, d]) => [a, b, c.replace("EUR", "GBP"), d]],
  "a missing attribute": [2, ([a, b, c, d]) => [a, b, c.replace(/ currency="\w+"/, ""), d]],
  "a misspelled attribute": [2, ([a, b, c, d]) => [a, b, c.replace("currency", "curency"), d]],
  "a missing first child": [2, ([a, , c, d]) => [a, "", c, d]],
  "a missing last child": [0, ([a, b, , d]) => [a, b, "", d]],
  "a misspelled child": [1, ([a, b, c, d]) => [a, b.replaceAll("Sku", "SKU"), c, d]],
  "a child in another namespace": [2, ([a, b, c, d]) => [a, b, c.replace("<Price", '$& xmlns=""'), d]],
  "an unknown child": [2, ([a, b, c, d]) => [a, b, `<Colour><Red x="1"/></Colour>${c}`, d]],
  "a repeated child": [2, ([a, b, c, d]) => [a, b, b + b + c, d]],
  "swapped children": [1, ([a, b, c, d]) => [a, c, b, d]],
  "stray text": [2, ([a, b, c, d]) => [a, b, `oops${c}`, d]],
  "stray text around a comment": [2, ([a, b, c, d]) => [a, b, `oops <!---->again${c}`, d]],
  "an xsi:nil that says neither": [0, ([, , , d]) => [`<Line xmlns:i="${XSI_URI}" i:nil="yes">`, "", "", d]],
  "an element in text": [1, ([a, , c, d]) => [a, "<Sku><b>TN</b><b>-204</b></Sku>", c, d]],
  "an unknown type": [0, ([, b, c, d]) => [`<Line xmlns:i="${XSI_URI}" i:type="Other"><More/>`, b, c, d]],
  "nil where it cannot be": [1, ([a, , c, d]) => [a, `<Sku xmlns:i="${XSI_URI}" i:nil="true"/>`, c, d]],
};

test("three separate mistakes are three faults, on their lines", () => {
  forSeeds(1, (random) => {
    const records = Array(5).fill(LINE);
    const spoilt = random.shuffled([0, 1, 2, 3, 4]).slice(0, 3).sort();
    const lines = spoilt.map((index) => {
      const [offset, change] = random.pick(Object.values(MISTAKES));
      records[index] = change(LINE);
      return HEAD.length + index * LINE.length + offset + 1;
    });
    const xml = orderWith(...records);
    expect(objections(ORDER_XSD, xml)).not.toBe("");
    expect([xml, validate(Order, xml).map(({ line }) => line)]).toEqual([xml, lines]);
  });
});

test("the messages", () => {
  const lines = Object.entries(MISTAKES).map(
    ([title, [, change]]) => `${title}: ${validate(Order, orderWith(change(LINE)))[0].message}`,
  );
  expect(lines.join("\n")).toMatchSnapshot();
});

describe("among the children of one element", () => {
  const names = (list) =>
    list
      .split(" ")
      .map((name) => leaf(name[0], name[1] === "?" ? OPTIONAL : name[1] === "3" ? 'maxOccurs="3"' : ""))
      .join("");
  const faultsOf = (model, children) => {
    const { r } = generate(schema(root(model))).elements;
    return validate(r, `<r>\n${[...children].map((name) => `<${name}/>\n`).join("")}</r>`).map(({ line }) => line - 1);
  };
  const SEQUENCE = `<xs:sequence>${names("a b c? d e3 f g h")}</xs:sequence>`;

  // The number of the child, or 0 for the parent.
  test.each([
    ["abcdefgh", []],
    ["bcdefgha", [1]],
    ["fabcdegh", [1]],
    ["habcdefg", [1]],
    ["abdefcgh", [6]],
    ["abdeeeeeeeeefgh", [7]],
    ["bdegxh", [1, 4, 5]],
    ["bdefh", [1, 5]],
    ["adeg", [0, 2, 4]],
    ["axydefgh", [2, 3]],
    ["", [0]],
  ])("%s has faults at %j", (children, expected) => {
    expect(faultsOf(SEQUENCE, children)).toEqual(expected);
  });

  test("each round of a group has its own, and so has each child of an xs:all", () => {
    expect(faultsOf(`<xs:sequence ${REPEATED}>${names("k v")}</xs:sequence>`, "kvkkvvkvkkv")).toEqual([4, 6, 10]);
    expect(faultsOf(`<xs:all>${names("a b c")}</xs:all>`, "aab")).toEqual([0, 2]);
  });
});

test("a reference to a key or an ID that a fault has cost is no fault of its own", () => {
  const { r } = generate(
    schema(
      `<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="e" ${REPEATED}><xs:complexType>
         <xs:attribute name="k" type="xs:int"/><xs:attribute name="to" type="xs:int"/>
         <xs:attribute name="id" type="xs:ID"/><xs:attribute name="see" type="xs:IDREF"/>
       </xs:complexType></xs:element></xs:sequence></xs:complexType>
       <xs:key name="k"><xs:selector xpath="e"/><xs:field xpath="@k"/></xs:key>
       <xs:keyref name="to" refer="k"><xs:selector xpath="e"/><xs:field xpath="@to"/></xs:keyref></xs:element>`,
    ),
  ).elements;
  const paths = (first) => validate(r, `<r>${first}<e k="2" to="1" see="a"/></r>`).map(({ path }) => path);
  expect(paths('<e k="one" id="a"/>')).toEqual(["/r/e[1]/@k"]);
  expect(paths('<e k="1" id="a a"/>')).toEqual(["/r/e[1]/@id"]);
  expect(paths('<e K="1" Id="a"/>')).toEqual(["/r/e[1]/@K", "/r/e[1]/@Id"]);
  expect(paths('<e k="9" to="77" id="a"/><e k="1x"/>')).toEqual(["/r/e[1]", "/r/e[2]/@k"]);
  expect(paths('<e k="1" id="a"/><e to="x"><more/></e>')).toEqual(["/r/e[2]", "/r/e[2]/@to", "/r/e[2]/more"]);
  expect(paths('<E k="1" id="a"/>')).toEqual(["/r/E"]);
  expect(paths('<E k="3" id="b"/>')).toEqual(["/r/E", "/r/e[1]", "/r/e[1]/@see"]);
});

test("a fault points at its attribute, or at the first word of a text", () => {
  const xml = orderWith(
    "<Line>\r\n\r\n  oops <Sku>TN<![CDATA[-204]]></Sku><Price\n   note=\"currency='x'\" currency='GBP'>1</Price></Line>",
  );
  expect(places(Order, Buffer.from(`\ufeff${xml}`, "utf16le"))).toEqual([
    "/Order/Line[1] 6:3",
    "/Order/Line[1]/Price/@note 7:4",
    "/Order/Line[1]/Price/@currency 7:24",
  ]);
});

test("there are at most 100 faults, and ill-formed input is one, whatever came before", () => {
  const wrong = Array(150).fill("<Line><Sku/><Price/></Line>");
  expect(validate(Order, orderWith(wrong))).toHaveLength(100);
  expect(places(Order, orderWith(wrong, "<Line>&</Line>"))).toEqual(["/ 154:7"]);
  expect(places(Order, orderWith(wrong[0], "<Line>&</Line>"))).toEqual(["/Order/Line[2] 5:7"]);
  for (const input of ["", '{"error":1}', new Uint8Array([0xff]), new ArrayBuffer(0)]) {
    expect(validate(Order, input)).toEqual([{ path: "/", message: expect.any(String), line: 1, column: 1 }]);
  }
});

test("another root is one fault", () => {
  expect(validate(Order, "<Order><Line/></Order>")).toEqual([
    {
      path: "/Order",
      message: '/Order is in no namespace, but the schema wants it in the namespace "urn:example:order".',
      line: 1,
      column: 1,
    },
  ]);
});

test("what the doctype supplies counts", () => {
  const doctype = `<!DOCTYPE Order [<!ATTLIST Price currency CDATA "USD"><!ENTITY sku "<Sku>x</Sku>">]>\n`;
  expect(places(Order, doctype + orderWith("<Line>", " &sku;<Price>1</Price></Line>"))).toEqual([
    "/Order/Line[1]/Sku 6:2",
  ]);
});

describe("a node", () => {
  const order = namespace("urn:example:order");
  const valid = parse(orderWith(LINE)).root;

  test("is checked as it is written, with its sources, and has no lines", () => {
    expect(validate(Order, valid.child(lazy(() => [valid.find("Line")])))).toEqual([]);
    expect(validate(Order, valid.child(lazy(() => [order.el("Line")])))).toEqual([
      { path: "/Order/Line[2]/Sku", message: "/Order/Line[2]/Sku is required." },
    ]);
  });

  test("that cannot be written has one fault, unless its source has failed", () => {
    expect(validate(Order, valid.child(el("p:x"), tag("y", "\0")))).toEqual([
      { path: "/Order/p:x", message: expect.stringContaining("is not declared") },
    ]);
    const data = { ...Order.read(valid), Line: () => [{}] };
    expect(validate(Order, Order(data)).map(({ path }) => path)).toEqual(["/Order/Line[1]/Sku"]);
    const failing = () => JSON.parse("{");
    expect(() => validate(Order, valid.child(lazy(failing)))).toThrow("JSON");
    expectError(() => validate(Order, valid.child(lazy(async function* () {}))), "ASYNC_SOURCE");
  });
});

test("wrong arguments are refused", () => {
  const xml = orderWith(LINE);
  expectError(() => validate(library, xml), "INVALID_VALUE", ["format 1", "Generate it again"]);
  expectError(() => validate(xml, Order), "INVALID_VALUE", ["the function for a root first"]);
  expectError(
    () =>
      validate(
        Object.assign(() => {}, { read() {} }),
        xml,
      ),
    "INVALID_VALUE",
    ["Two copies"],
  );
  expectError(() => validate(Order, Promise.resolve(xml)), "INVALID_VALUE", ["Await it"]);
  expectError(
    () =>
      validate(
        Order,
        lazy(() => []),
      ),
    "INVALID_VALUE",
    ["a document, an element, a string or bytes"],
  );
  expectError(() => validate(Order, xml, xml), "INVALID_VALUE", ["one document at a time"]);
});

test("a default or fixed value needs a type that holds it", () => {
  const { a, b } = generate(
    schema('<xs:complexType name="T"/><xs:element name="a" default="x"/><xs:element name="b" fixed="x"/>'),
  ).elements;
  const typed = (name) => `<${name} xmlns:i="${XSI_URI}" i:type="T"/>`;
  const faults = [
    [a, typed("a")],
    [b, typed("b")],
    [b, "<b>y</b>"],
    [b, "<b>x<i/></b>"],
    [b, "<b>x</b>"],
    [b, "<b/>"],
  ];
  expect(faults.flatMap(([each, xml]) => validate(each, xml).map(({ message }) => message))).toEqual([
    "/a is empty, which stands for its default value, but its type holds no text.",
    "/b has a fixed value, so its type must hold text.",
    '/b cannot be "y", because the schema fixes it at "x".',
    "/b can hold only text, because the schema fixes its value.",
  ]);
});
