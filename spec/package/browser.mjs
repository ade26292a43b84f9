// Runs the bundled package in headless Chromium: the one on PATH, or the one that CHROMIUM names.
/* global document, DOMParser, Image, xmlw */
import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find((file) => existsSync(file));
assert.ok(executablePath, "Install Chromium, or set CHROMIUM to its path");

const stdin = {
  contents: 'export * from "xmlw"; export * from "xmlw/convert"; export * from "xmlw/canonical";',
  resolveDir: fileURLToPath(new URL("../..", import.meta.url)),
};
const [{ text: bundle }] = buildSync({
  stdin,
  bundle: true,
  minify: true,
  globalName: "xmlw",
  write: false,
}).outputFiles;

// Each function runs in the page; beside it stands what it must return.
const checks = {
  "an SVG with an embedded icon renders": [
    async () => {
      const svg = xmlw.namespace("http://www.w3.org/2000/svg");
      const icon = new DOMParser().parseFromString(
        `<svg xmlns="${svg.uri}"><rect id="i" width="10" height="10" fill="#00f"/></svg>`,
        "image/svg+xml",
      );
      const href = xmlw.namespace("http://www.w3.org/1999/xlink").name("href");
      const picture = svg
        .el("svg")
        .attrs({ width: 20, height: 10 })
        .child(
          svg.el("rect").attrs({ width: 10, height: 10, fill: "#f00" }),
          svg.el("defs").child(xmlw.fromDom(icon.getElementById("i"))),
          svg.el("use").attr(href, "#i").attr("x", 10),
        );
      const image = new Image();
      image.src = URL.createObjectURL(new Blob([xmlw.toBytes(picture)], { type: "image/svg+xml" }));
      await image.decode();
      const canvas = document.createElement("canvas").getContext("2d");
      canvas.drawImage(image, 0, 0);
      return [5, 15].map((x) => [...canvas.getImageData(x, 5, 1, 1).data]);
    },
    [
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ],
  ],

  "DOMParser reads back text, attributes, CDATA and namespaces": [
    () => {
      const value = "<&]]>\r\n\t'\"😀";
      const a = xmlw.namespace("urn:a");
      const xml = xmlw.serialize(a.tag("r", value, xmlw.cdata(value)).attr(a.name("v"), value));
      const root = new DOMParser().parseFromString(xml, "application/xml").documentElement;
      return [root.namespaceURI, root.getAttributeNS("urn:a", "v"), root.textContent];
    },
    ["urn:a", "<&]]>\r\n\t'\"😀", "<&]]>\r\n\t'\"😀".repeat(2)],
  ],

  "DOMParser reads a stream from a slow source": [
    async () => {
      const rows = xmlw.lazy(async function* () {
        for (let i = 1; i <= 20_000; i++) {
          if (i % 5000 === 0) await new Promise((resolve) => setTimeout(resolve, 10));
          yield xmlw.tag("row", "é", i);
        }
      });
      const xml = await new Response(xmlw.toStream(xmlw.el("rows").child(rows))).text();
      const root = new DOMParser().parseFromString(xml, "application/xml").documentElement;
      return [root.childElementCount, root.lastElementChild.textContent];
    },
    [20_000, "é20000"],
  ],

  "canonicalize, and with it the parser, works without Node": [
    () => xmlw.canonicalize(xmlw.el("r").child(xmlw.unsafeRaw("<a z='&#65;' b=''/>")), { select: "a" }),
    '<a b="" z="A"></a>',
  ],

  "fromDom takes XML and HTML documents, and refuses a failed parse": [
    () => {
      const copy = (source, type, pick = (parsed) => parsed) => {
        try {
          return xmlw.serialize(xmlw.fromDom(pick(new DOMParser().parseFromString(source, type))), {
            prologue: false,
            indent: false,
          });
        } catch (error) {
          return error.code;
        }
      };
      return [
        copy('<!DOCTYPE r SYSTEM "r.dtd"><?p d?><r><![CDATA[<]]></r>', "application/xml"),
        copy('<r xmlns:xs="urn:xs"><c t="xs:int"/></r>', "application/xml", (parsed) => parsed.querySelector("c")),
        copy("<P>a<br><template><i>b</i></template>", "text/html", (parsed) => parsed.querySelector("p")),
        copy("<r><c></r>", "application/xml"),
      ];
    },
    [
      '<!DOCTYPE r SYSTEM "r.dtd"><?p d?><r><![CDATA[<]]></r>',
      '<c xmlns:xs="urn:xs" t="xs:int"/>',
      '<p xmlns="http://www.w3.org/1999/xhtml">a<br/><template><i>b</i></template></p>',
      "INVALID_VALUE",
    ],
  ],
};

const browser = await chromium.launch({
  executablePath,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});
try {
  const page = await browser.newPage();
  await page.addScriptTag({ content: bundle });
  for (const [title, [inPage, expected]] of Object.entries(checks)) {
    assert.deepEqual(await page.evaluate(inPage), expected, title);
    console.log(`ok: ${title}`);
  }
} finally {
  await browser.close();
}
