// Splits a sitemap of any size into files that search engines accept, and writes their index.
import { createReadStream, createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { lazy, namespace, toStream, type XmlElement } from "xmlw";
import { parseStream } from "xmlw/parse";

const sm = namespace("http://www.sitemaps.org/schemas/sitemap/0.9");

// The protocol's limits for one file.
const MAX_URLS = 50_000;
const MAX_BYTES = 50_000_000;

/** Writes sitemap-1.xml, sitemap-2.xml and so on, and sitemap-index.xml. `baseUrl` is where the folder is served, ending in "/". */
export async function splitSitemap(input: string, folder: string, baseUrl: string) {
  const save = (name: string, root: XmlElement) =>
    pipeline(toStream(root, { indent: false }), createWriteStream(join(folder, name)));

  const records = parseStream(createReadStream(input), sm.name("url"), { whitespace: "layout" });

  // All files draw on one iterator. Reading one URL ahead tells whether another file is needed.
  const urls = records[Symbol.asyncIterator]();
  let next = await urls.next();
  if (next.done) throw new Error(`${input} has no <url> in the namespace ${sm.uri}.`);

  async function* urlsOfOneFile() {
    for (let count = 0, bytes = 0; !next.done && count < MAX_URLS; count++) {
      // Written alone, a URL is indented and declares its namespaces, so this errs on the safe side.
      bytes += Buffer.byteLength(String(next.value));
      if (bytes > MAX_BYTES && count > 0) return;
      yield next.value;
      next = await urls.next();
    }
  }

  const names: string[] = [];
  try {
    while (!next.done) {
      const name = `sitemap-${names.length + 1}.xml`;
      await save(name, sm.el("urlset").child(lazy(urlsOfOneFile)));
      names.push(name);
    }
  } finally {
    await urls.return?.();
  }

  const entries = names.map((name) => sm.el("sitemap").child(sm.tag("loc", new URL(name, baseUrl).href)));
  await save("sitemap-index.xml", sm.el("sitemapindex").child(entries));
}
