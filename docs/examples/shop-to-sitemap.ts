// Turns a product feed of any size into a list of URLs. Memory holds one record at a time.
import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { lazy, namespace, toStream } from "xmlw";
import { parseStream } from "xmlw/parse";

const sm = namespace("http://www.sitemaps.org/schemas/sitemap/0.9");

export async function shopToSitemap(input: string, output: string) {
  let count = 0;
  async function* urls() {
    for await (const item of parseStream(createReadStream(input), "item")) {
      // Only a plain <link> that is a child: an <atom:link> or the <link> of an image is no page.
      const link = item.children.filter((child) => child.kind === "element").find(({ name }) => name === "link");
      if (!link) continue;
      count++;
      yield sm.el("url").child(sm.tag("loc", link.textContent.trim()));
    }
  }
  await pipeline(toStream(sm.el("urlset").child(lazy(urls))), createWriteStream(output));
  if (count === 0) throw new Error(`${input} has no <item> with a <link>.`);
}
