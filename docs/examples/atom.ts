// An Atom feed with a stylesheet, escaped HTML and text in several scripts.
import { doc, namespace, pi, serialize } from "xmlw";

const atom = namespace("http://www.w3.org/2005/Atom");

const posts = [
  {
    slug: "trail-report",
    title: "Trail report: Tatry & Beskid Żywiecki",
    updated: new Date("2026-06-02T07:15:00Z"),
    tags: ["hiking", "poland"],
    html: "<p>Snow above 2000&nbsp;m. Bring <em>crampons</em> 🏔</p>",
  },
  {
    slug: "packing",
    title: "Packing for < 7 kg",
    updated: new Date("2026-05-18T16:40:00Z"),
    tags: [],
    html: '<p>The <a href="/list?unit=g&amp;sort=weight">full list</a>.</p>',
  },
];

const link = (rel: string, href: string) => atom.el("link").attrs({ rel, href });

const entry = ({ slug, title, updated, tags, html }: (typeof posts)[number]) =>
  atom.el("entry").child(
    atom.tag("id", `https://example.com/posts/${slug}`),
    atom.tag("title", title),
    atom.tag("updated", updated),
    link("alternate", `https://example.com/posts/${slug}`),
    tags.map((term) => atom.el("category").attr("term", term)),
    atom.tag("content", html).attr("type", "html"),
  );

export const feed = serialize(
  doc(
    pi("xml-stylesheet", 'type="text/css" href="/feed.css"'),
    atom
      .el("feed")
      .attr("xml:lang", "en")
      .child(
        atom.tag("id", "https://example.com/"),
        atom.tag("title", "Field notes"),
        atom.tag("updated", posts[0]?.updated),
        atom.el("author").child(atom.tag("name", "Example Outdoors")),
        link("self", "https://example.com/feed.xml"),
        posts.map(entry),
      ),
  ),
);
