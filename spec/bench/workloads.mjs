// The data is made up from a fixed seed. Every contender turns the same data into the same document.

export const URI = {
  sitemap: "http://www.sitemaps.org/schemas/sitemap/0.9",
  sheet: "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
  atom: "http://www.w3.org/2005/Atom",
  invoice: "urn:oasis:names:specification:ubl:schema:xsd:Invoice-2",
  cac: "urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2",
  cbc: "urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2",
};

const SEED = 1;
let state = SEED;
const random = (below) => (state = (state * 48271) % 2147483647) % below;
const pick = (choices) => choices[random(choices.length)];
const times = (length, make) => Array.from({ length }, (_, i) => make(i));

const WORDS = "the quick writer keeps every namespace where it was placed and never drops text".split(" ");
const FOREIGN = ["naïve", "Größe", "żółć", "данные", "文書", "😀"];
const words = (count) => times(count, () => pick(WORDS)).join(" ");
const day = () => new Date(Date.UTC(2026, 0, 1 + random(365))).toISOString();
const sentence = () =>
  `${words(5)} ${pick(FOREIGN)} <a href="/p?id=${random(999)}&ref=feed">${words(2)}</a> & ${words(4)}.`;

const orderItem = (i) => ({
  id: String(i),
  unit: pick(["kg", "piece"]),
  name: words(2),
  quantity: String(random(100)),
  price: (random(10_000) / 100).toFixed(2),
});

/** `repeat` is how many documents one timed run writes. `writer` names a contender's function, if the key does not. */
export const WORKLOADS = {
  sitemap: {
    title: "Sitemap, 50,000 URLs",
    data: () =>
      times(50_000, (i) => ({
        loc: `https://example.com/${pick(WORDS)}/${pick(WORDS)}-${i}${i % 10 ? "" : "?page=2&sort=new"}`,
        lastmod: day().slice(0, 10),
        changefreq: pick(["daily", "weekly", "monthly"]),
        priority: `0.${1 + random(9)}`,
      })),
  },
  sheet: {
    title: "Sheet, 100,000 cells",
    data: () =>
      times(10_000, (i) => ({
        r: String(i + 1),
        ht: pick(["15", "18.75"]),
        cells: times(10, (column) => ({
          r: "ABCDEFGHIJ"[column] + (i + 1),
          s: String(random(12)),
          t: pick(["n", "s"]),
          v: String(random(100_000)),
        })),
      })),
  },
  feed: {
    title: "Feed, 5,000 long entries",
    data: () =>
      times(5_000, (i) => ({
        id: `urn:entry:${i}`,
        title: `${words(4)} & ${pick(FOREIGN)}`,
        href: `https://example.com/posts?id=${i}&lang=en`,
        updated: day(),
        html: times(5, () => `<p>${times(3, sentence).join(" ")}</p>`).join("\n"),
      })),
  },
  invoice: {
    title: "Invoice, 20,000 lines, indented",
    data: () =>
      times(20_000, (i) => ({
        id: String(i + 1),
        quantity: String(1 + random(20)),
        amount: (random(100_000) / 100).toFixed(2),
        name: words(3),
        price: (random(10_000) / 100).toFixed(2),
      })),
  },
  records: { title: "The order below, with 20,000 rows", writer: "order", data: () => times(20_000, orderItem) },
  catalog: {
    title: "Catalog, 20,000 products with optional parts, empty values and a list",
    data: () =>
      times(20_000, (i) => ({
        id: String(i),
        status: random(3) ? undefined : "new",
        name: words(3),
        note: random(2) ? "" : words(4),
        discount: random(4) ? undefined : String(1 + random(50)),
        labels: times(random(4), () => pick(WORDS)),
      })),
  },
  message: {
    title: "Ten-row message, 10,000 times",
    repeat: 10_000,
    data: () => times(10, (i) => ({ id: String(i), name: words(2), quantity: String(random(100)) })),
  },
  order: {
    title: "Ten-row order with two attributes a row, 10,000 times",
    repeat: 10_000,
    data: () => times(10, orderItem),
  },
  stream: { title: "Stream, 1,000,000 rows", data: () => 1_000_000 },
};

/** The same data whichever other workloads run. */
export function dataOf(workload) {
  state = SEED;
  return WORKLOADS[workload].data();
}

export function* streamRows(count) {
  for (let i = 0; i < count; i++) yield { id: String(i), name: WORDS[i % WORDS.length], quantity: String(i % 100) };
}
