import { importEntry } from "../build.mjs";
import { streamRows, URI } from "../workloads.mjs";

const { lazy, serialize, toStream } = await importEntry("index");
const { xml } = await importEntry("template");

const flat = { indent: false };

const row = ({ id, name, quantity }) => xml`<row id="${id}"><name>${name}</name><quantity>${quantity}</quantity></row>`;

export const documents = (write) => ({
  sitemap(pages) {
    const url = (page) => xml`
      <url>
        <loc>${page.loc}</loc>
        <lastmod>${page.lastmod}</lastmod>
        <changefreq>${page.changefreq}</changefreq>
        <priority>${page.priority}</priority>
      </url>`;
    return write(xml`<urlset xmlns="${URI.sitemap}">${pages.map(url)}</urlset>`, flat);
  },

  sheet(rows) {
    const cell = ({ r, s, t, v }) => xml`<c r="${r}" s="${s}" t="${t}"><v>${v}</v></c>`;
    const row = ({ r, ht, cells }) =>
      xml`<row r="${r}" spans="1:10" ht="${ht}" customHeight="1">${cells.map(cell)}</row>`;
    return write(xml`<sheetData xmlns="${URI.sheet}">${rows.map(row)}</sheetData>`, flat);
  },

  feed(posts) {
    const entry = (post) => xml`
      <entry>
        <id>${post.id}</id>
        <title>${post.title}</title>
        <link href="${post.href}"/>
        <updated>${post.updated}</updated>
        <content type="html">${post.html}</content>
      </entry>`;
    return write(xml`<feed xmlns="${URI.atom}">${posts.map(entry)}</feed>`, flat);
  },

  invoice(lines) {
    const line = ({ id, quantity, amount, name, price }) => xml`
      <cac:InvoiceLine>
        <cbc:ID>${id}</cbc:ID>
        <cbc:InvoicedQuantity unitCode="EA">${quantity}</cbc:InvoicedQuantity>
        <cbc:LineExtensionAmount currencyID="EUR">${amount}</cbc:LineExtensionAmount>
        <cac:Item><cbc:Name>${name}</cbc:Name></cac:Item>
        <cac:Price><cbc:PriceAmount currencyID="EUR">${price}</cbc:PriceAmount></cac:Price>
      </cac:InvoiceLine>`;
    const root = xml`
      <Invoice xmlns="${URI.invoice}" xmlns:cac="${URI.cac}" xmlns:cbc="${URI.cbc}">${lines.map(line)}</Invoice>`;
    return write(root, { indent: 2 });
  },

  catalog(products) {
    const product = ({ id, status, name, note, discount, labels }) => xml`
      <product id="${id}" status="${status}">
        <name>${name}</name>
        <note>${note}</note>
        ${discount && xml`<discount>${discount}</discount>`}
        ${labels.map((label) => xml`<label>${label}</label>`)}
      </product>`;
    return write(xml`<catalog>${products.map(product)}</catalog>`, flat);
  },

  message(rows) {
    return write(xml`<rows>${rows.map(row)}</rows>`, flat);
  },

  order(items) {
    const item = ({ id, unit, name, quantity, price }) =>
      xml`<item id="${id}" unit="${unit}"><name>${name}</name><quantity>${quantity}</quantity><price>${price}</price></item>`;
    return write(xml`<order>${items.map(item)}</order>`, flat);
  },
});

export const { sitemap, sheet, feed, invoice, catalog, message, order } = documents(serialize);

export async function stream(count, write) {
  const rows = lazy(function* () {
    for (const record of streamRows(count)) yield row(record);
  });
  for await (const bytes of toStream(xml`<rows>${rows}</rows>`, flat)) write(bytes);
}
