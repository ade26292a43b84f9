import { readFileSync } from "node:fs";
import { join } from "node:path";
import { namespace, serialize } from "xmlw";
import { parse } from "xmlw/parse";
import { decode, nil, validate } from "xmlw/schema";
import { order } from "../../docs/examples/order";
import { outcome, ROOT } from "../support/helpers";
import { library } from "../schema/format-1/library.generated";
import { depot } from "../schema/format-2/depot.generated";
import { compile, objections, run } from "../schema/support";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

test.each([
  ["./order.xsd", "./order.generated.ts"],
  ["./stock.wsdl", "./stock.generated.ts"],
])("the file that the examples have for %s is up to date", (schema, generated) => {
  expect(run(join(ROOT, "docs/examples"), "schema", schema, "--out", generated, "--check").error).toBe("");
});

test("the example's order is valid", () => {
  expect(objections(read("docs/examples/order.xsd"), order)).toBe("");
});

// Users keep such files for years. Never generate this one again: if a test here fails, so will their programs.
describe("a file in format 1", () => {
  const extra = namespace("urn:extra");
  const book = { "@xsi:type": "Book", "@id": "b1", title: " Emma  ", price: { "@currency": "EUR", "#": "9.99" } };
  const data = {
    "@l:kind": [1, "attic"],
    "@any": [[extra.name("floor"), 2]],
    version: 1,
    rooms: "",
    closed: ["2026-03-01", nil],
    "#": [{ note: { "#": ["Read ", { em: "this" }] } }, { item: book }],
    "#any": extra.el("more"),
  };
  const withBook = (changes) => ({ "#": [{ item: { ...book, ...changes } }] });

  test("writes and reads", () => {
    const xml = serialize(library(data));
    expect(objections(read("spec/schema/format-1/library.xsd"), xml)).toBe("");
    expect(serialize(library(library.read(parse(xml))))).toBe(xml);
    expect(xml).toMatchSnapshot();
  });

  test.each([
    ["/library/@kind", { "@kind": "private" }],
    ["/library/@l:kind", { "@l:kind": ["cellar"] }],
    ["/library/@floor", { "@any": [["floor", 2]] }],
    ["/library/version", { version: 2 }],
    ["/library/rooms", { rooms: 0 }],
    ["/library/rooms", { rooms: 10 }],
    ["/library/closed[3]", { closed: [nil, nil, nil] }],
    ["/library/more", { "#any": namespace("urn:library").el("more") }],
    ["/library/item[1]", { "#": [{ item: { "@id": "b1" } }] }],
    ...["11", "b12"].map((id) => ["/library/item[1]/@id", withBook({ "@id": id })]),
    ...[" ", "Ivanhoe"].map((title) => ["/library/item[1]/title", withBook({ title })]),
    ...[0, 100, 10.25, 0.001].map((price) => ["/library/item[1]/price", withBook({ price })]),
  ])("refuses a wrong %s (%#)", (path, changes) => {
    expect(outcome(() => library({ ...data, ...changes }))).toMatchObject({ code: "INVALID_DATA", path });
  });

  test("compiles", () => {
    const { messagesOf } = compile({ "library.ts": read("spec/schema/format-1/library.generated.ts") });
    expect(messagesOf("library.ts")).toEqual([]);
  });
});

// Nor this one.
describe("a file in format 2", () => {
  const own = namespace("urn:depot");
  const data = {
    "@kind": "cold",
    "@any": [[own.name("floor"), 2]],
    range: { high: 9 },
    bin: [{ "@id": "a" }, { "@id": "b", "@aisle": 2, "@next": "a" }],
    pick: { "@aisle": 1, count: { "@xsi:type": "Small", "#": 3 } },
    "#any": own.el("extra").child(own.tag("weight", 1.5)),
  };

  test("writes, reads and validates", () => {
    const xml = serialize(depot(data));
    expect([objections(read("spec/schema/format-2/depot.xsd"), xml), validate(depot, xml)]).toEqual(["", []]);
    expect(serialize(depot(depot.read(parse(xml))))).toBe(xml);
    expect(decode(depot, xml).bin.map((bin) => bin["@aisle"])).toEqual([1, 2]);
    expect(validate(depot, xml.replace('next="a"', 'next="c"')).map(({ path }) => path)).toEqual([
      "/depot/bin[2]/@next",
    ]);
    expect(xml).toMatchSnapshot();
  });

  test.each([
    ["/depot/bin[2]", { bin: [{}, { "@aisle": 1 }] }],
    ["/depot/bin[2]/@id", { bin: [{ "@id": "a" }, { "@id": "a", "@aisle": 2 }] }],
    ["/depot/pick", { pick: { "@aisle": 3, count: 1 } }],
    ["/depot/pick/count", { pick: { count: { "@xsi:type": "Small", "#": 10 } } }],
    ["/depot/@d:floor", { "@any": [[own.name("floor"), "x"]] }],
    ["/depot/@d:other", { "@any": [[own.name("other"), 1]] }],
    ["/depot/extra/weight", { "#any": own.el("extra").child(own.tag("weight", "x")) }],
    ["/depot/idea", { "#any": own.el("idea") }],
  ])("refuses a wrong %s (%#)", (path, changes) => {
    expect(outcome(() => depot({ ...data, ...changes }))).toMatchObject({ code: "INVALID_DATA", path });
  });

  test("compiles", () => {
    const { messagesOf } = compile({ "depot.ts": read("spec/schema/format-2/depot.generated.ts") });
    expect(messagesOf("depot.ts")).toEqual([]);
  });
});
