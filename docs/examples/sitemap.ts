// A sitemap with Google's image extension: two namespaces, and fields that are often missing.
import { namespace, serialize } from "xmlw";

interface Page {
  url: string;
  changed?: Date;
  priority?: number;
  images?: string[];
}

const sm = namespace("http://www.sitemaps.org/schemas/sitemap/0.9");
const image = namespace("http://www.google.com/schemas/sitemap-image/1.1");

const url = (page: Page) =>
  sm.el("url").child(
    sm.tag("loc", page.url),
    sm.tag("lastmod", page.changed).unlessEmpty(),
    sm.tag("priority", page.priority).unlessEmpty(),
    page.images?.map((source) => image.el("image").child(image.tag("loc", source))),
  );

const pages: Page[] = [
  { url: "https://example.com/", changed: new Date("2026-03-14T09:30:00Z"), priority: 1 },
  { url: "https://example.com/tents?season=3&sleeps=2", priority: 0.6 },
  {
    url: "https://example.com/tents/ridge-2",
    images: ["https://example.com/img/ridge-2-front.jpg", "https://example.com/img/ridge-2-packed.jpg"],
  },
];

export const sitemap = serialize(sm.el("urlset").xmlns("image", image).child(pages.map(url)));
