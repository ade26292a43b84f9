import XMLBuilder from "fast-xml-builder";
import { URI } from "../workloads.mjs";

const flat = new XMLBuilder({ ignoreAttributes: false });
const indented = new XMLBuilder({ ignoreAttributes: false, format: true });

// The records have the right shape already, so it builds no tree of its own here.
export const sitemap = (pages) => flat.build({ urlset: { "@_xmlns": URI.sitemap, url: pages } });

export function sheet(rows) {
  const cell = ({ r, s, t, v }) => ({ "@_r": r, "@_s": s, "@_t": t, v });
  const row = ({ r, ht, cells }) => ({
    "@_r": r,
    "@_spans": "1:10",
    "@_ht": ht,
    "@_customHeight": "1",
    c: cells.map(cell),
  });
  return flat.build({ sheetData: { "@_xmlns": URI.sheet, row: rows.map(row) } });
}

export function feed(posts) {
  const entry = ({ id, title, href, updated, html }) => ({
    id,
    title,
    link: { "@_href": href },
    updated,
    content: { "@_type": "html", "#text": html },
  });
  return flat.build({ feed: { "@_xmlns": URI.atom, entry: posts.map(entry) } });
}

export function invoice(lines) {
  const line = ({ id, quantity, amount, name, price }) => ({
    "cbc:ID": id,
    "cbc:InvoicedQuantity": { "@_unitCode": "EA", "#text": quantity },
    "cbc:LineExtensionAmount": { "@_currencyID": "EUR", "#text": amount },
    "cac:Item": { "cbc:Name": name },
    "cac:Price": { "cbc:PriceAmount": { "@_currencyID": "EUR", "#text": price } },
  });
  const declarations = { "@_xmlns": URI.invoice, "@_xmlns:cac": URI.cac, "@_xmlns:cbc": URI.cbc };
  return indented.build({ Invoice: { ...declarations, "cac:InvoiceLine": lines.map(line) } });
}

export function catalog(products) {
  const product = ({ id, status, name, note, discount, labels }) => ({
    "@_id": id,
    "@_status": status,
    name,
    note,
    discount,
    label: labels,
  });
  return flat.build({ catalog: { product: products.map(product) } });
}

export function message(rows) {
  return flat.build({ rows: { row: rows.map(({ id, name, quantity }) => ({ "@_id": id, name, quantity })) } });
}

export function order(items) {
  const item = ({ id, unit, name, quantity, price }) => ({ "@_id": id, "@_unit": unit, name, quantity, price });
  return flat.build({ order: { item: items.map(item) } });
}
