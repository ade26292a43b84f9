import { toXML } from "to-xml";
import { URI } from "../workloads.mjs";

// The records have the right shape already, so it builds no tree of its own here.
export const sitemap = (pages) => toXML({ urlset: { "@xmlns": URI.sitemap, url: pages } });

export function sheet(rows) {
  const cell = ({ r, s, t, v }) => ({ "@r": r, "@s": s, "@t": t, v });
  const row = ({ r, ht, cells }) => ({
    "@r": r,
    "@spans": "1:10",
    "@ht": ht,
    "@customHeight": "1",
    c: cells.map(cell),
  });
  return toXML({ sheetData: { "@xmlns": URI.sheet, row: rows.map(row) } });
}

export function feed(posts) {
  const entry = ({ id, title, href, updated, html }) => ({
    id,
    title,
    link: { "@href": href },
    updated,
    content: { "@type": "html", "#": html },
  });
  return toXML({ feed: { "@xmlns": URI.atom, entry: posts.map(entry) } });
}

export function invoice(lines) {
  const line = ({ id, quantity, amount, name, price }) => ({
    "cbc:ID": id,
    "cbc:InvoicedQuantity": { "@unitCode": "EA", "#": quantity },
    "cbc:LineExtensionAmount": { "@currencyID": "EUR", "#": amount },
    "cac:Item": { "cbc:Name": name },
    "cac:Price": { "cbc:PriceAmount": { "@currencyID": "EUR", "#": price } },
  });
  const declarations = { "@xmlns": URI.invoice, "@xmlns:cac": URI.cac, "@xmlns:cbc": URI.cbc };
  return toXML({ Invoice: { ...declarations, "cac:InvoiceLine": lines.map(line) } }, null, 2);
}

export function catalog(products) {
  const product = ({ id, status, name, note, discount, labels }) => ({
    "@id": id,
    "@status": status,
    name,
    note,
    discount,
    label: labels,
  });
  return toXML({ catalog: { product: products.map(product) } });
}

export function message(rows) {
  return toXML({ rows: { row: rows.map(({ id, name, quantity }) => ({ "@id": id, name, quantity })) } });
}

export function order(items) {
  const item = ({ id, unit, name, quantity, price }) => ({ "@id": id, "@unit": unit, name, quantity, price });
  return toXML({ order: { item: items.map(item) } });
}
