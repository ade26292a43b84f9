// An order that is valid by construction. The types and the function Order come from order.xsd:
//   npx xmlw schema order.xsd --out order.generated.ts
import { serialize } from "xmlw";
import { date, decimal } from "xmlw/formats";
import { Order, type Line } from "./order.generated";

const basket = [
  { sku: "TN-204", euros: 249 },
  { sku: "PG-012", euros: 0.1 + 0.2, note: "Spare peg" },
];

const lines = basket.map(({ sku, euros, note }): Line => ({
  Note: note,
  Sku: sku,
  Price: { "@currency": "EUR", "#": decimal(euros, 2) },
}));

// The keys can come in any order; the schema decides that of the elements.
export const order = serialize(
  Order({
    Line: lines,
    ShipTo: "1 Example Street",
    Placed: date(new Date("2026-02-28T23:30:00Z"), "Europe/Berlin"),
    "@id": 142,
  }),
);
