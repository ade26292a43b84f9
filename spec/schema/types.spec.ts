import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../support/helpers";
import { compile } from "./support";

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
  import { Order, elements, type Line, type OrderType } from "./order";

  const data = elements.Order.read(el("Order"));
  const price: string | undefined = data.Line[0]?.Price["#"];
  const place: string | null | undefined = data.ShipTo ?? data.CollectAt;
  data.Line.push({ Sku: "TN-204", Price: { "@currency": "USD", "#": "1" } });

  async function* lines(): AsyncGenerator<Line> {}
  const orders: OrderType[] = [data, { ...data, Line: lines, Placed: "2026-03-01" }];
  const written: XmlElement[] = orders.map(Order);
  void [price, place, written];`;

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
