import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../support/helpers";
import { compile, generate, leaf, OPTIONAL, REPEATED, root, schema } from "./support";

const call = (changes) => `
  import { Order } from "./order";
  const line = { Sku: "TN-204", Price: { "@currency": "EUR", "#": 1 } } as const;
  const head = { "@id": 1, Placed: "2026-03-01", ShipTo: "x", Line: [line] };
  Order({ ...head, ${changes} });`;

const MISTAKES = {
  "a missing element": 'Line: [{ Sku: "TN-204" }]',
  "an unknown key": 'Line: [{ ...line, Notes: "x" }]',
  "two branches of a choice": 'CollectAt: "x"',
  "a wrong enumeration value": 'Line: [{ ...line, Price: { "@currency": "GBP", "#": 1 } }]',
  "a Date for xs:date": "Placed: new Date()",
};

const USAGE = `
  import { el, type XmlElement } from "xmlw";
  import { validate, type Fault } from "xmlw/schema";
  import { Order, elements, type Line, type OrderType } from "./order";

  const data = elements.Order.read(el("Order"));
  const price: string | undefined = data.Line[0]?.Price["#"];
  const place: string | null | undefined = data.ShipTo ?? data.CollectAt;
  data.Line.push({ Sku: "TN-204", Price: { "@currency": "USD", "#": "1" } });

  async function* lines(): AsyncGenerator<Line> {}
  const orders: OrderType[] = [data, { ...data, Line: lines, Placed: "2026-03-01" }];
  const written: XmlElement[] = orders.map(Order);
  const prefixed: XmlElement[] = [Order(data, { prefixes: { o: "urn:example:order" } }), ...Array.from(orders, Order)];
  const faults: Fault[] = [...validate(Order, "<a/>"), ...validate(elements.Order, el("a"))];
  void [price, place, written, prefixed, faults];`;

const { messagesOf, checker, fileOf } = compile({
  "order.ts": readFileSync(join(ROOT, "docs/examples/order.generated.ts"), "utf8"),
  "usage.ts": USAGE,
  "right.ts": call(""),
  ...Object.fromEntries(Object.entries(MISTAKES).map(([title, changes]) => [`${title}.ts`, call(changes)])),
});

test("right use compiles, and what is read can be edited and written", () => {
  expect(["order.ts", "usage.ts", "right.ts"].flatMap(messagesOf)).toEqual([]);
});

test("each mistake gets one message from the compiler, short enough to read", () => {
  const messages = Object.keys(MISTAKES).map((title) => {
    const [message, ...others] = messagesOf(`${title}.ts`);
    expect(others).toEqual([]);
    expect(message.split("\n").length).toBeLessThanOrEqual(5);
    return `${title}: ${message}`;
  });
  expect(messages.join("\n\n")).toMatchSnapshot();
});

test("an editor shows the schema's documentation", () => {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(fileOf("order.ts")));
  const symbol = (wanted) => exported.find(({ name }) => name === wanted);
  const documentationOf = (each) => ts.displayPartsToString(each.getDocumentationComment(checker));
  const sku = checker.getDeclaredTypeOfSymbol(symbol("Line")).getProperty("Sku");
  expect([symbol("Order"), sku, symbol("Amount"), symbol("Currency")].map(documentationOf)).toEqual([
    "An order for the warehouse.",
    "The article's number in the catalogue.",
    "fractionDigits 2",
    '- "EUR": Euro\n- "USD": US dollar',
  ]);
});

test("a generated file compiles under isolatedDeclarations", () => {
  const { source } = generate(schema(leaf("__proto__") + leaf("a-b") + root("")));
  expect(compile({ "out.ts": source }, { declaration: true, isolatedDeclarations: true }).messagesOf("out.ts")).toEqual(
    [],
  );
});

test("where keys can stand for an ordered array, what is read still has the array", () => {
  const { source } = generate(
    schema(
      root(`<xs:choice><xs:sequence>${leaf("low")}${leaf("high", OPTIONAL)}</xs:sequence>${leaf("high")}</xs:choice>`) +
        leaf("other"),
    ),
  );
  const usage = `
    import { validate } from "xmlw/schema";
    import { elements, r, type RType } from "./out";
    export const faults = Object.values(elements).flatMap((each) => validate(each, ""));
    const range: RType = { high: 1 };
    export const count: number = r.read(r(range))["#"].length;`;
  expect(compile({ "out.ts": source, "usage.ts": usage }).messagesOf("usage.ts")).toEqual([]);
});

test("in a large choice, satisfies has the compiler name the missing key", () => {
  const branch = (_, i) =>
    `<xs:element name="e${i}"><xs:complexType><xs:attribute name="id" use="required"/></xs:complexType></xs:element>`;
  const { source } = generate(
    schema(root(`<xs:choice ${REPEATED}>${Array.from({ length: 40 }, branch).join("")}</xs:choice>`)),
  );
  const usage = `
    import { r, type E7Type } from "./out";
    r({ "#": [1, 2].map(() => ({ e7: {} satisfies E7Type })) });`;
  expect(compile({ "out.ts": source, "usage.ts": usage }).messagesOf("usage.ts").join()).toContain(
    `Property '"@id"' is missing in type '{}' but required in type 'E7Type'.`,
  );
});

test("what is read from a family of 3,000 types can be built again, and other data is still checked", () => {
  const derived = (_, i) => `<xs:simpleType name="D${i}"><xs:restriction base="B"/></xs:simpleType>`;
  const { source } = generate(
    schema(`<xs:simpleType name="B"><xs:restriction base="xs:int"/></xs:simpleType>${Array.from({ length: 3000 }, derived).join("")}
            ${root('<xs:sequence><xs:element name="n" type="B"/></xs:sequence>')}`),
  );
  const usage = `
    import { r } from "./out";
    r(r.read(r({ n: { "@xsi:type": "D7", "#": 1 } })));
    // @ts-expect-error
    r({ n: { "@xsi:type": "D7" } });`;
  expect(compile({ "out.ts": source, "usage.ts": usage }).messagesOf("usage.ts")).toEqual([]);
});

describe("what decode gives", () => {
  const branches = Array.from({ length: 150 }, (_, i) => `<xs:element name="e${i}" type="Item"/>`).join("");
  const { source } = generate(
    schema(`
      <xs:complexType name="Item">
        <xs:annotation><xs:documentation>One thing.</xs:documentation></xs:annotation>
        <xs:attribute name="size" type="xs:int" use="required">
          <xs:annotation><xs:documentation>In bytes.</xs:documentation></xs:annotation>
        </xs:attribute>
      </xs:complexType>
      <xs:complexType name="List"><xs:choice ${REPEATED}>${branches}</xs:choice></xs:complexType>
      <xs:simpleType name="decoded"><xs:restriction base="xs:long"/></xs:simpleType>
      <xs:element name="decoded" type="decoded"/>
      ${root(`<xs:sequence>
        <xs:element name="valid" type="xs:boolean"/>
        <xs:element name="item" type="Item" ${OPTIONAL} ${REPEATED}/>
        <xs:element name="list" type="List"/>
        <xs:sequence ${OPTIONAL}>${leaf("from")}${leaf("via", REPEATED)}</xs:sequence>
        <xs:element name="spare" type="Item" nillable="true"/>
        <xs:choice>${branches}</xs:choice>
      </xs:sequence>`)}`),
  );
  const usage = `
    import { decode, type Decoded } from "xmlw/schema";
    import { decoded, r } from "./out";
    export const reply = decode(r, "", { unknown: "skip" });
    export const first = reply.item[0];
    export const valid: boolean = reply.valid;
    export const sizes: number[] = reply.item.map((item) => item["@size"] + 1);
    export const branch: number | undefined = reply.e149?.["@size"] ?? reply.list["#"][0]?.e77?.["@size"];
    export const isVia: boolean = reply.via.includes("x");
    export const spare: number = reply.spare["@size"];
    export const same: Decoded<typeof r> = reply satisfies decoded.RType;
    export const count: bigint = decode(decoded, "");
    r({ ...reply, valid: "0", item: [...reply.item, { "@size": "1" }] });
    r.read(r(reply)).via?.push("x");
    // @ts-expect-error
    reply.e150;
    // @ts-expect-error
    reply.e1["@size"];
    // @ts-expect-error
    decode(r, "", { unknown: true });`;
  const { messagesOf, checker, fileOf } = compile({ "out.ts": source, "usage.ts": usage });

  test("needs no narrowing, also in a choice of 150, and can be built again", () => {
    expect(["out.ts", "usage.ts"].flatMap(messagesOf)).toEqual([]);
  });

  test("shows the schema's names and documentation in an editor", () => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(fileOf("usage.ts")));
    const [reply, item] = ["reply", "first"].map((wanted) =>
      checker.getTypeOfSymbol(exported.find(({ name }) => name === wanted)),
    );
    const documentationOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
    expect([reply, item].map((type) => checker.typeToString(type))).toEqual(["RType", "Item"]);
    expect([item.symbol, item.getProperty("@size")].map(documentationOf)).toEqual(["One thing.", "In bytes."]);
  });
});
