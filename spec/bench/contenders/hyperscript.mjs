// ltx and xastscript both build with h(name, attributes, ...children).
import { URI } from "../workloads.mjs";

export const documents = (h) => ({
  sitemap(pages) {
    const url = (page) =>
      h(
        "url",
        null,
        h("loc", null, page.loc),
        h("lastmod", null, page.lastmod),
        h("changefreq", null, page.changefreq),
        h("priority", null, page.priority),
      );
    return h("urlset", { xmlns: URI.sitemap }, pages.map(url));
  },

  sheet(rows) {
    const cell = ({ r, s, t, v }) => h("c", { r, s, t }, h("v", null, v));
    const row = ({ r, ht, cells }) => h("row", { r, spans: "1:10", ht, customHeight: "1" }, cells.map(cell));
    return h("sheetData", { xmlns: URI.sheet }, rows.map(row));
  },

  feed(posts) {
    const entry = (post) =>
      h(
        "entry",
        null,
        h("id", null, post.id),
        h("title", null, post.title),
        h("link", { href: post.href }),
        h("updated", null, post.updated),
        h("content", { type: "html" }, post.html),
      );
    return h("feed", { xmlns: URI.atom }, posts.map(entry));
  },

  invoice(lines) {
    const line = ({ id, quantity, amount, name, price }) =>
      h(
        "cac:InvoiceLine",
        null,
        h("cbc:ID", null, id),
        h("cbc:InvoicedQuantity", { unitCode: "EA" }, quantity),
        h("cbc:LineExtensionAmount", { currencyID: "EUR" }, amount),
        h("cac:Item", null, h("cbc:Name", null, name)),
        h("cac:Price", null, h("cbc:PriceAmount", { currencyID: "EUR" }, price)),
      );
    return h("Invoice", { xmlns: URI.invoice, "xmlns:cac": URI.cac, "xmlns:cbc": URI.cbc }, lines.map(line));
  },

  catalog(products) {
    const label = (text) => h("label", null, text);
    const product = ({ id, status, name, note, discount, labels }) =>
      h(
        "product",
        { id, status },
        h("name", null, name),
        h("note", null, note),
        discount && h("discount", null, discount),
        labels.map(label),
      );
    return h("catalog", null, products.map(product));
  },

  message(rows) {
    const row = ({ id, name, quantity }) => h("row", { id }, h("name", null, name), h("quantity", null, quantity));
    return h("rows", null, rows.map(row));
  },

  order(items) {
    const item = ({ id, unit, name, quantity, price }) =>
      h("item", { id, unit }, h("name", null, name), h("quantity", null, quantity), h("price", null, price));
    return h("order", null, items.map(item));
  },
});
