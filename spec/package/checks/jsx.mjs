import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CONSUMER, run, tool } from "../support.mjs";

const PRINTED = {
  page: '<list key="k" xmlns:a="urn:a"><a:item a:id="1">x &amp; y</a:item><a:item a:id="2"/></list>',
  spread: '<a id="1" key="k"/>\n<a id="1" key="k">x<b/></a>',
};

for (const [name, expected] of Object.entries(PRINTED)) {
  for (const jsxDev of [false, true]) {
    const mode = jsxDev ? "react-jsxdev" : "react-jsx";

    test(`${name}.tsx through tsc, as ${mode}`, () => {
      tool(CONSUMER, "tsc", ["--jsx", mode]);
      assert.equal(run(CONSUMER, "node", [`out/${name}.js`]), expected);
    });

    test(`${name}.tsx through esbuild, as ${mode}`, () => {
      const outfile = join(CONSUMER, "out/bundle.js");
      const jsx = { tsconfigRaw: {}, jsx: "automatic", jsxImportSource: "xmlw", jsxDev };
      buildSync({ entryPoints: [join(CONSUMER, `${name}.tsx`)], bundle: true, outfile, ...jsx });
      assert.equal(readFileSync(outfile, "utf8").includes("lineNumber"), jsxDev);
      assert.equal(run(CONSUMER, "node", [outfile]), expected);
    });
  }
}
