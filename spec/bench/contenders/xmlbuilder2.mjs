import { create, createCB } from "xmlbuilder2";
import { streamRows, URI } from "../workloads.mjs";

export function sitemap(pages) {
  const root = create().ele(URI.sitemap, "urlset");
  for (const page of pages) {
    const url = root.ele("url");
    url.ele("loc").txt(page.loc);
    url.ele("lastmod").txt(page.lastmod);
    url.ele("changefreq").txt(page.changefreq);
    url.ele("priority").txt(page.priority);
  }
  return root.end();
}

export function sheet(rows) {
  const root = create().ele(URI.sheet, "sheetData");
  for (const { r, ht, cells } of rows) {
    const row = root.ele("row", { r, spans: "1:10", ht, customHeight: "1" });
    for (const { r, s, t, v } of cells) row.ele("c", { r, s, t }).ele("v").txt(v);
  }
  return root.end();
}

export function feed(posts) {
  const root = create().ele(URI.atom, "feed");
  for (const post of posts) {
    const entry = root.ele("entry");
    entry.ele("id").txt(post.id);
    entry.ele("title").txt(post.title);
    entry.ele("link", { href: post.href });
    entry.ele("updated").txt(post.updated);
    entry.ele("content", { type: "html" }).txt(post.html);
  }
  return root.end();
}

export function invoice(lines) {
  const root = create().ele(URI.invoice, "Invoice", { "xmlns:cac": URI.cac, "xmlns:cbc": URI.cbc });
  for (const { id, quantity, amount, name, price } of lines) {
    const line = root.ele(URI.cac, "cac:InvoiceLine");
    line.ele(URI.cbc, "cbc:ID").txt(id);
    line.ele(URI.cbc, "cbc:InvoicedQuantity", { unitCode: "EA" }).txt(quantity);
    line.ele(URI.cbc, "cbc:LineExtensionAmount", { currencyID: "EUR" }).txt(amount);
    line.ele(URI.cac, "cac:Item").ele(URI.cbc, "cbc:Name").txt(name);
    line.ele(URI.cac, "cac:Price").ele(URI.cbc, "cbc:PriceAmount", { currencyID: "EUR" }).txt(price);
  }
  return root.end({ prettyPrint: true });
}

export function catalog(products) {
  const root = create().ele("catalog");
  for (const { id, status, name, note, discount, labels } of products) {
    const product = root.ele("product", { id, status }).ele("name").txt(name).up().ele("note").txt(note).up();
    if (discount) product.ele("discount").txt(discount);
    for (const label of labels) product.ele("label").txt(label);
  }
  return root.end();
}

function addRow(parent, { id, name, quantity }) {
  parent.ele("row", { id }).ele("name").txt(name).up().ele("quantity").txt(quantity).up().up();
}

export function message(rows) {
  const root = create().ele("rows");
  for (const row of rows) addRow(root, row);
  return root.end();
}

export function order(items) {
  const root = create().ele("order");
  for (const { id, unit, name, quantity, price } of items) {
    root
      .ele("item", { id, unit })
      .ele("name")
      .txt(name)
      .up()
      .ele("quantity")
      .txt(quantity)
      .up()
      .ele("price")
      .txt(price);
  }
  return root.end();
}

export function stream(count, write) {
  // It calls back with a few characters at a time, so gather them as a file stream would.
  let pending = "";
  const flush = () => {
    write(Buffer.from(pending));
    pending = "";
  };
  const root = createCB({
    data(text) {
      pending += text;
      if (pending.length >= 16_384) flush();
    },
    end: flush,
  }).ele("rows");
  for (const row of streamRows(count)) addRow(root, row);
  root.up().end();
}
