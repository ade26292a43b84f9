import { XmlNode } from "@aws-sdk/xml-builder";
import { URI } from "../workloads.mjs";

function fill(parent, list, build) {
  for (const record of list) parent.addChildNode(build(record));
  return parent;
}

export function sitemap(pages) {
  const url = (page) =>
    new XmlNode("url", [
      XmlNode.of("loc", page.loc),
      XmlNode.of("lastmod", page.lastmod),
      XmlNode.of("changefreq", page.changefreq),
      XmlNode.of("priority", page.priority),
    ]);
  return fill(new XmlNode("urlset").addAttribute("xmlns", URI.sitemap), pages, url).toString();
}

export function sheet(rows) {
  const cell = ({ r, s, t, v }) =>
    new XmlNode("c", [XmlNode.of("v", v)]).addAttribute("r", r).addAttribute("s", s).addAttribute("t", t);
  const row = ({ r, ht, cells }) =>
    new XmlNode("row", cells.map(cell))
      .addAttribute("r", r)
      .addAttribute("spans", "1:10")
      .addAttribute("ht", ht)
      .addAttribute("customHeight", "1");
  return fill(new XmlNode("sheetData").addAttribute("xmlns", URI.sheet), rows, row).toString();
}

export function feed(posts) {
  const entry = (post) =>
    new XmlNode("entry", [
      XmlNode.of("id", post.id),
      XmlNode.of("title", post.title),
      new XmlNode("link").addAttribute("href", post.href),
      XmlNode.of("updated", post.updated),
      XmlNode.of("content", post.html).addAttribute("type", "html"),
    ]);
  return fill(new XmlNode("feed").addAttribute("xmlns", URI.atom), posts, entry).toString();
}

// It cannot indent, so it does less work here than the others.
export function invoice(lines) {
  const line = ({ id, quantity, amount, name, price }) =>
    new XmlNode("cac:InvoiceLine", [
      XmlNode.of("cbc:ID", id),
      XmlNode.of("cbc:InvoicedQuantity", quantity).addAttribute("unitCode", "EA"),
      XmlNode.of("cbc:LineExtensionAmount", amount).addAttribute("currencyID", "EUR"),
      new XmlNode("cac:Item", [XmlNode.of("cbc:Name", name)]),
      new XmlNode("cac:Price", [XmlNode.of("cbc:PriceAmount", price).addAttribute("currencyID", "EUR")]),
    ]);
  const root = new XmlNode("Invoice")
    .addAttribute("xmlns", URI.invoice)
    .addAttribute("xmlns:cac", URI.cac)
    .addAttribute("xmlns:cbc", URI.cbc);
  return fill(root, lines, line).toString();
}

export function catalog(products) {
  function product({ id, status, name, note, discount, labels }) {
    const node = new XmlNode("product", [XmlNode.of("name", name), XmlNode.of("note", note)]).addAttribute("id", id);
    if (status) node.addAttribute("status", status);
    if (discount) node.addChildNode(XmlNode.of("discount", discount));
    return fill(node, labels, (label) => XmlNode.of("label", label));
  }
  return fill(new XmlNode("catalog"), products, product).toString();
}

export function message(rows) {
  const row = ({ id, name, quantity }) =>
    new XmlNode("row", [XmlNode.of("name", name), XmlNode.of("quantity", quantity)]).addAttribute("id", id);
  return fill(new XmlNode("rows"), rows, row).toString();
}

export function order(items) {
  const item = ({ id, unit, name, quantity, price }) =>
    new XmlNode("item", [XmlNode.of("name", name), XmlNode.of("quantity", quantity), XmlNode.of("price", price)])
      .addAttribute("id", id)
      .addAttribute("unit", unit);
  return fill(new XmlNode("order"), items, item).toString();
}
