// Runs the blocks of the manual that use a recipe. spec/docs/ runs those that need no tools.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { suite, test } from "node:test";
import ts from "typescript";
import { compileForSaxon, schematronToXslt } from "./judges.mjs";

function blocksOf(page, language) {
  const blocks = readFileSync(`node_modules/xmlw/docs/${page}`, "utf8").matchAll(/^```(\w*)\n(.*?)\n```$/gms);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}

const compile = (code) => ts.transpile(code, { module: "commonjs", target: "es2022" });

function run(code, globals = {}) {
  const scope = { ...globals, exports: {}, require: createRequire(import.meta.url) };
  new Function(...Object.keys(scope), compile(code.replaceAll("./examples/", "./out/")))(...Object.values(scope));
}

/** As much of Jest's as the pages use. */
const expect = (actual) => ({
  toEqual: (expected) => assert.deepEqual(actual, expected),
  not: { toEqual: (expected) => assert.notDeepEqual(actual, expected) },
});

suite("the pages", () => {
  test("signing.md makes a key, signs with it, and has xmlsec1 check the result", () => {
    const [makeKey, check] = blocksOf("signing.md", "sh");
    const [document, invoice] = blocksOf("signing.md", "ts");
    execSync(makeKey, { stdio: "pipe" });
    for (const block of [document, invoice]) {
      run(block);
      assert.match(execSync(`${check} 2>&1 && rm signed.xml`, { encoding: "utf8" }), /^OK$/m);
    }
  });

  const { UBL_INVOICE_XSD } = process.env;

  test("the tests of invoices.md pass, with our own rules", { skip: !UBL_INVOICE_XSD }, () => {
    const [generate] = blocksOf("invoices.md", "sh");
    execSync(generate.replace(/\S+\.xsd/, '"$UBL_INVOICE_XSD"'), { stdio: "pipe" });
    writeFileSync("ubl.generated.js", compile(readFileSync("ubl.generated.ts", "utf8")));
    compileForSaxon(schematronToXslt("rules/invoice.sch", "rules.xslt"), "en16931.sef.json");

    const tests = [];
    run(blocksOf("invoices.md", "ts")[0], { expect, test: (_name, body) => tests.push(body) });
    assert.equal(tests.length, 2);
    for (const body of tests) body();
  });
});
