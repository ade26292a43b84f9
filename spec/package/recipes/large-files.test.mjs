import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { suite, test } from "node:test";
import { xmllintValue } from "./judges.mjs";
import { shopToSitemap } from "./out/shop-to-sitemap.js";
import { splitSitemap } from "./out/split-sitemap.js";

const HEAP_MB = 48;
const SITEMAP = "http://www.sitemaps.org/schemas/sitemap/0.9";
const BASE = "https://example.com/maps/";

function runInSmallHeap(example, name, ...args) {
  const program = `require("./out/${example}.js").${name}(...${JSON.stringify(args)})`;
  execFileSync(process.execPath, [`--max-old-space-size=${HEAP_MB}`, "--eval", program]);
}

function* document(start, count, record, end) {
  yield start;
  for (let from = 0; from < count; from += 1000) {
    yield Array.from({ length: Math.min(1000, count - from) }, (_, i) => record(from + i)).join("\n");
  }
  yield end;
}

const writeSitemap = (file, count, loc) =>
  writeFile(
    file,
    document(`<urlset xmlns="${SITEMAP}">`, count, (i) => `<url><loc>${loc(i)}</loc></url>`, "</urlset>"),
  );

/** How many URLs xmllint finds in a file, the first and the last. */
function locsIn(file) {
  const locs = `/*/*/*[local-name()="loc" and namespace-uri()="${SITEMAP}"]`;
  return xmllintValue(file, `concat(count(${locs}), " ", (${locs})[1], " ", (${locs})[last()])`).split(" ");
}

const partsIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name !== "sitemap-index.xml")
    .map((name) => join(folder, name));

suite("files larger than memory", () => {
  test("a feed becomes a sitemap, and that is split by the number of URLs", async () => {
    const link = (i) => `https://example.com/?item=${i}&lang=de`;
    const item = (i) =>
      `<item><link>${link(i).replace("&", "&amp;")}</link><about>${"Tent. ".repeat(150)}</about></item>`;
    await writeFile("shop.xml", document("<shop>", 100_001, item, "<item/></shop>"));
    assert.ok(statSync("shop.xml").size > 2 * HEAP_MB * 1e6);

    runInSmallHeap("shop-to-sitemap", "shopToSitemap", "shop.xml", "all.xml");
    assert.deepEqual(locsIn("all.xml"), ["100001", link(0), link(100_000)]);

    const folder = mkdtempSync("parts-");
    runInSmallHeap("split-sitemap", "splitSitemap", "all.xml", folder, BASE);
    assert.deepEqual(partsIn(folder).map(locsIn), [
      ["50000", link(0), link(49_999)],
      ["50000", link(50_000), link(99_999)],
      ["1", link(100_000), link(100_000)],
    ]);
    assert.deepEqual(locsIn(join(folder, "sitemap-index.xml")), ["3", `${BASE}sitemap-1.xml`, `${BASE}sitemap-3.xml`]);
  });

  test("a sitemap of long URLs is split by its size", async () => {
    await writeSitemap("long.xml", 30_000, (i) => `https://example.com/${"a".repeat(1900)}/${i}`);
    const folder = mkdtempSync("parts-");
    runInSmallHeap("split-sitemap", "splitSitemap", "long.xml", folder, BASE);

    const [first, second, ...more] = partsIn(folder);
    assert.ok(statSync(first).size > 45e6 && statSync(first).size <= 50e6);
    assert.deepEqual([Number(locsIn(first)[0]) + Number(locsIn(second)[0]), more], [30_000, []]);
  });

  test("a full file is not followed by an empty one", async () => {
    await writeSitemap("full.xml", 50_000, (i) => `https://example.com/${i}`);
    const folder = mkdtempSync("parts-");
    await splitSitemap("full.xml", folder, BASE);
    assert.deepEqual(readdirSync(folder), ["sitemap-1.xml", "sitemap-index.xml"]);
  });

  test("only an item's own link counts", async () => {
    const others = '<atom:link xmlns:atom="urn:atom" href="feed"/><image><link>image</link></image>';
    writeFileSync("links.xml", `<shop><item>${others}<link> page </link></item><item>${others}</item></shop>`);
    await shopToSitemap("links.xml", "page.xml");
    assert.deepEqual(locsIn("page.xml"), ["1", "page", "page"]);
  });

  test("a file of another kind is an error", async () => {
    writeFileSync("other.xml", "<urlset><url><loc>https://example.com/</loc></url></urlset>");
    await assert.rejects(shopToSitemap("other.xml", "none.xml"), /has no <item>/);
    await assert.rejects(splitSitemap("other.xml", mkdtempSync("parts-"), BASE), /has no <url> in the namespace/);
  });

  test("a file that is cut off is an error, and gets no index", async () => {
    writeFileSync("cut.xml", `<urlset xmlns="${SITEMAP}"><url><loc>https://example.com/</loc></url><url>`);
    const folder = mkdtempSync("parts-");
    await assert.rejects(shopToSitemap("cut.xml", "never.xml"), { code: "PARSE_ERROR" });
    await assert.rejects(splitSitemap("cut.xml", folder, BASE), { code: "PARSE_ERROR" });
    assert.ok(!readdirSync(folder).includes("sitemap-index.xml"));
  });
});
