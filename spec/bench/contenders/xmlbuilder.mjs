import builder from "xmlbuilder";
import { URI } from "../workloads.mjs";

export function sitemap(pages) {
  const root = builder.create("urlset").att("xmlns", URI.sitemap);
  for (const page of pages) {
    const url = root.ele("url");
    url.ele("loc", page.loc);
    url.ele("lastmod", page.lastmod);
    url.ele("changefreq", page.changefreq);
    url.ele("priority", page.priority);
  }
  return root.end();
}

export function sheet(rows) {
  const root = builder.create("sheetData").att("xmlns", URI.sheet);
  for (const { r, ht, cells } of rows) {
    const row = root.ele("row", { r, spans: "1:10", ht, customHeight: "1" });
    for (const { r, s, t, v } of cells) row.ele("c", { r, s, t }).ele("v", v);
  }
  return root.end();
}

export function feed(posts) {
  const root = builder.create("feed").att("xmlns", URI.atom);
  for (const post of posts) {
    const entry = root.ele("entry");
    entry.ele("id", post.id);
    entry.ele("title", post.title);
    entry.ele("link", { href: post.href });
    entry.ele("updated", post.updated);
    entry.ele("content", { type: "html" }, post.html);
  }
  return root.end();
}

export function invoice(lines) {
  const root = builder.create("Invoice").att({ xmlns: URI.invoice, "xmlns:cac": URI.cac, "xmlns:cbc": URI.cbc });
  for (const { id, quantity, amount, name, price } of lines) {
    const line = root.ele("cac:InvoiceLine");
    line.ele("cbc:ID", id);
    line.ele("cbc:InvoicedQuantity", { unitCode: "EA" }, quantity);
    line.ele("cbc:LineExtensionAmount", { currencyID: "EUR" }, amount);
    line.ele("cac:Item").ele("cbc:Name", name);
    line.ele("cac:Price").ele("cbc:PriceAmount", { currencyID: "EUR" }, price);
  }
  return root.end({ pretty: true });
}

export function catalog(products) {
  const root = builder.create("catalog");
  for (const { id, status, name, note, discount, labels } of products) {
    const product = root.ele("product", { id, status }).ele("name", name).up().ele("note", note).up();
    if (discount) product.ele("discount", discount);
    for (const label of labels) product.ele("label", label);
  }
  return root.end();
}

export function message(rows) {
  const root = builder.create("rows");
  for (const { id, name, quantity } of rows) root.ele("row", { id }).ele("name", name).up().ele("quantity", quantity);
  return root.end();
}

export function order(items) {
  const root = builder.create("order");
  for (const { id, unit, name, quantity, price } of items) {
    root.ele("item", { id, unit }).ele("name", name).up().ele("quantity", quantity).up().ele("price", price);
  }
  return root.end();
}
