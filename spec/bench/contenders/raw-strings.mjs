// The limit: no tree, no checks, and only the escaping that a careful person would write.
import { URI } from "../workloads.mjs";

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const t = (text) => (/[&<>]/.test(text) ? text.replace(/[&<>]/g, (char) => ENTITIES[char]) : text);
const a = (text) => (/[&<"]/.test(text) ? text.replace(/[&<"]/g, (char) => ENTITIES[char]) : text);
const each = (list, write) => list.map(write).join("");

export function sitemap(pages) {
  const url = (page) =>
    `<url><loc>${t(page.loc)}</loc><lastmod>${t(page.lastmod)}</lastmod>` +
    `<changefreq>${t(page.changefreq)}</changefreq><priority>${t(page.priority)}</priority></url>`;
  return `<urlset xmlns="${URI.sitemap}">${each(pages, url)}</urlset>`;
}

export function sheet(rows) {
  const cell = (c) => `<c r="${a(c.r)}" s="${a(c.s)}" t="${a(c.t)}"><v>${t(c.v)}</v></c>`;
  const row = ({ r, ht, cells }) =>
    `<row r="${a(r)}" spans="1:10" ht="${a(ht)}" customHeight="1">${each(cells, cell)}</row>`;
  return `<sheetData xmlns="${URI.sheet}">${each(rows, row)}</sheetData>`;
}

export function feed(posts) {
  const entry = (post) =>
    `<entry><id>${t(post.id)}</id><title>${t(post.title)}</title><link href="${a(post.href)}"/>` +
    `<updated>${t(post.updated)}</updated><content type="html">${t(post.html)}</content></entry>`;
  return `<feed xmlns="${URI.atom}">${each(posts, entry)}</feed>`;
}

export function invoice(lines) {
  const line = ({ id, quantity, amount, name, price }) => `
  <cac:InvoiceLine>
    <cbc:ID>${t(id)}</cbc:ID>
    <cbc:InvoicedQuantity unitCode="EA">${t(quantity)}</cbc:InvoicedQuantity>
    <cbc:LineExtensionAmount currencyID="EUR">${t(amount)}</cbc:LineExtensionAmount>
    <cac:Item>
      <cbc:Name>${t(name)}</cbc:Name>
    </cac:Item>
    <cac:Price>
      <cbc:PriceAmount currencyID="EUR">${t(price)}</cbc:PriceAmount>
    </cac:Price>
  </cac:InvoiceLine>`;
  return `<Invoice xmlns="${URI.invoice}" xmlns:cac="${URI.cac}" xmlns:cbc="${URI.cbc}">${each(lines, line)}\n</Invoice>`;
}

export function catalog(products) {
  const label = (text) => `<label>${t(text)}</label>`;
  const product = ({ id, status, name, note, discount, labels }) =>
    `<product id="${a(id)}"${status ? ` status="${a(status)}"` : ""}><name>${t(name)}</name><note>${t(note)}</note>` +
    `${discount ? `<discount>${t(discount)}</discount>` : ""}${each(labels, label)}</product>`;
  return `<catalog>${each(products, product)}</catalog>`;
}

export function message(rows) {
  const row = ({ id, name, quantity }) =>
    `<row id="${a(id)}"><name>${t(name)}</name><quantity>${t(quantity)}</quantity></row>`;
  return `<rows>${each(rows, row)}</rows>`;
}

export function order(items) {
  const item = ({ id, unit, name, quantity, price }) =>
    `<item id="${a(id)}" unit="${a(unit)}"><name>${t(name)}</name><quantity>${t(quantity)}</quantity>` +
    `<price>${t(price)}</price></item>`;
  return `<order>${each(items, item)}</order>`;
}
