import assert from "node:assert/strict";
import { before, suite, test } from "node:test";
import { compileForSaxon, newSigner, schematronToXslt, xmllintObjections } from "./judges.mjs";
import { invoice, invoiceElement } from "./out/invoice.js";
import { brokenRules } from "./out/schematron.js";
import { signUbl } from "./out/sign-ubl.js";

const signed = signUbl(invoiceElement, newSigner("seller"));
const wrongTotal = invoice.replace(">63.27<", ">63.28<");
const verdicts = (rules, xml) => brokenRules(rules, xml).map(({ id, flag }) => `${id} ${flag}`);

suite("running Schematron", () => {
  let rules;
  before(() => (rules = compileForSaxon(schematronToXslt("rules/invoice.sch", "own.xslt"), "own.sef.json")));

  test("the invoice passes, signed or not", () => {
    assert.deepEqual([brokenRules(rules, invoice), brokenRules(rules, signed)], [[], []]);
  });

  test("a wrong total fails an included rule", () => {
    const [{ location, ...broken }, ...others] = brokenRules(rules, wrongTotal);
    assert.deepEqual(broken, { id: "SUM", flag: "fatal", message: "The lines must add up to the total." });
    assert.match(location, /Invoice.*LegalMonetaryTotal/);
    assert.deepEqual(others, []);
  });

  test("a report counts too", () => {
    assert.deepEqual(verdicts(rules, invoice.replace(">0.85<", ">0<")), ["FREE warning"]);
  });

  test("a document that no rule applies to does not pass", () => {
    assert.throws(() => brokenRules(rules, invoice.replace("Invoice-2", "Invoice-3")), /No rule in own.sef.json/);
  });

  test("nor does one that is ill-formed", () => {
    assert.throws(() => brokenRules(rules, invoice.replace("&amp;", "&")), /entity/i);
  });
});

// The official files are not part of the project. docs/development.md says where they are from.
const { EN16931_XSLT, UBL_INVOICE_XSD } = process.env;

test("the official rules find no fault, but warn of the signature's extension", { skip: !EN16931_XSLT }, () => {
  const rules = compileForSaxon(EN16931_XSLT, "official.sef.json");
  assert.deepEqual(
    [invoice, signed, wrongTotal].map((xml) => verdicts(rules, xml)),
    [[], ["UBL-CR-001 warning"], ["BR-CO-10 fatal"]],
  );
});

test("UBL's own schema takes the invoice, signed or not", { skip: !UBL_INVOICE_XSD }, () => {
  assert.deepEqual([xmllintObjections(UBL_INVOICE_XSD, invoice), xmllintObjections(UBL_INVOICE_XSD, signed)], ["", ""]);
});
