import { importEntry } from "../build.mjs";
import { streamRows, URI } from "../workloads.mjs";

const { el, lazy, namespace, serialize, tag, toStream } = await importEntry("index");

const [sm, ss, atom, inv, cac, cbc] = Object.values(URI).map(namespace);
const flat = { indent: false };

export function sitemap(pages) {
  const url = (page) =>
    sm
      .el("url")
      .child(
        sm.tag("loc", page.loc),
        sm.tag("lastmod", page.lastmod),
        sm.tag("changefreq", page.changefreq),
        sm.tag("priority", page.priority),
      );
  return serialize(sm.el("urlset").child(pages.map(url)), flat);
}

export function sheet(rows) {
  const cell = ({ r, s, t, v }) => ss.el("c").attrs({ r, s, t }).child(ss.tag("v", v));
  const row = ({ r, ht, cells }) =>
    ss.el("row").attrs({ r, spans: "1:10", ht, customHeight: "1" }).child(cells.map(cell));
  return serialize(ss.el("sheetData").child(rows.map(row)), flat);
}

export function feed(posts) {
  const entry = (post) =>
    atom
      .el("entry")
      .child(
        atom.tag("id", post.id),
        atom.tag("title", post.title),
        atom.el("link").attr("href", post.href),
        atom.tag("updated", post.updated),
        atom.tag("content", post.html).attr("type", "html"),
      );
  return serialize(atom.el("feed").child(posts.map(entry)), flat);
}

export function invoice(lines) {
  const line = ({ id, quantity, amount, name, price }) =>
    cac
      .el("InvoiceLine")
      .child(
        cbc.tag("ID", id),
        cbc.tag("InvoicedQuantity", quantity).attr("unitCode", "EA"),
        cbc.tag("LineExtensionAmount", amount).attr("currencyID", "EUR"),
        cac.el("Item").child(cbc.tag("Name", name)),
        cac.el("Price").child(cbc.tag("PriceAmount", price).attr("currencyID", "EUR")),
      );
  return serialize(inv.el("Invoice").xmlns("cac", cac).xmlns("cbc", cbc).child(lines.map(line)), { indent: 2 });
}

export function catalog(products) {
  const product = ({ id, status, name, note, discount, labels }) =>
    el("product")
      .attr("id", id)
      .attr("status", status)
      .child(
        tag("name", name),
        tag("note", note),
        discount && tag("discount", discount),
        labels.map((label) => tag("label", label)),
      );
  return serialize(el("catalog").child(products.map(product)), flat);
}

const row = ({ id, name, quantity }) => el("row").attr("id", id).child(tag("name", name), tag("quantity", quantity));

export function message(rows) {
  return serialize(el("rows").child(rows.map(row)), flat);
}

export function order(items) {
  const item = ({ id, unit, name, quantity, price }) =>
    el("item")
      .attr("id", id)
      .attr("unit", unit)
      .child(tag("name", name), tag("quantity", quantity), tag("price", price));
  return serialize(el("order").child(items.map(item)), flat);
}

export async function stream(count, write) {
  const rows = lazy(function* () {
    for (const record of streamRows(count)) yield row(record);
  });
  for await (const bytes of toStream(el("rows").child(rows), flat)) write(bytes);
}
