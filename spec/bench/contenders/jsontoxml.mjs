import jsontoxml from "jsontoxml";
import { URI } from "../workloads.mjs";

const flat = { escape: true };
const write = (name, attrs, children, options = flat) => jsontoxml([{ name, attrs, children }], options);

// The records have the right shape already, so each needs only one object more.
export const sitemap = (pages) =>
  write(
    "urlset",
    { xmlns: URI.sitemap },
    pages.map((url) => ({ url })),
  );

export function sheet(rows) {
  const cell = ({ r, s, t, v }) => ({ name: "c", attrs: { r, s, t }, children: { v } });
  const row = ({ r, ht, cells }) => ({
    name: "row",
    attrs: { r, spans: "1:10", ht, customHeight: "1" },
    children: cells.map(cell),
  });
  return write("sheetData", { xmlns: URI.sheet }, rows.map(row));
}

// It has no feed, because its escaping drops the emoji.

// It writes no indentation here, so it does less work than the others.
export function invoice(lines) {
  const line = ({ id, quantity, amount, name, price }) => ({
    name: "cac:InvoiceLine",
    children: [
      { "cbc:ID": id },
      { name: "cbc:InvoicedQuantity", attrs: { unitCode: "EA" }, text: quantity },
      { name: "cbc:LineExtensionAmount", attrs: { currencyID: "EUR" }, text: amount },
      { "cac:Item": { "cbc:Name": name } },
      { "cac:Price": [{ name: "cbc:PriceAmount", attrs: { currencyID: "EUR" }, text: price }] },
    ],
  });
  return write("Invoice", { xmlns: URI.invoice, "xmlns:cac": URI.cac, "xmlns:cbc": URI.cbc }, lines.map(line));
}

export function catalog(products) {
  const product = ({ id, status, name, note, discount, labels }) => ({
    name: "product",
    attrs: status ? { id, status } : { id },
    children: [
      { name: "name", text: name },
      discount ? { note, discount } : { note },
      ...labels.map((label) => ({ label })),
    ],
  });
  return write("catalog", undefined, products.map(product));
}

export function message(rows) {
  const row = ({ id, name, quantity }) => ({ name: "row", attrs: { id }, children: { name, quantity } });
  return write("rows", undefined, rows.map(row));
}

export function order(items) {
  const item = ({ id, unit, name, quantity, price }) => ({
    name: "item",
    attrs: { id, unit },
    children: { name, quantity, price },
  });
  return write("order", undefined, items.map(item));
}
