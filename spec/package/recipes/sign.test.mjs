import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { generateKeyPairSync, KeyObject } from "node:crypto";
import { writeFileSync } from "node:fs";
import { suite, test } from "node:test";
import { cdata, comment, doc, el, namespace, pi, serialize, tag } from "xmlw";
import { canonicalize } from "xmlw/canonical";
import { parse } from "xmlw/parse";
import { newSigner, xmlsecObjections } from "./judges.mjs";
import { invoice, invoiceElement } from "./out/invoice.js";
import { newKeys, signedAssertion } from "./out/saml.js";
import { signUbl } from "./out/sign-ubl.js";
import { sign, verify } from "./out/sign.js";

const signer = newSigner("signer");
const stranger = newSigner("stranger");
const xmlsec = (xml) => xmlsecObjections(xml, "--trusted-pem", "signer.crt");
const without = (name, xml) => parse(xml).replace(name, () => undefined);

function assertBroken(xml, certificate = signer.certificate, judge = xmlsec) {
  assert.throws(() => verify(xml, certificate), /changed after it was signed/);
  assert.match(judge(xml), /FAIL/);
}

suite("signing a document", () => {
  const [shop, types] = [namespace("urn:shop"), namespace("urn:types")];
  const order = shop.el("order").child(shop.tag("total", "9.50").attr("type", types.name("Money")));
  const signed = sign(order, signer);

  for (const [what, node] of Object.entries({
    "an indented order": order,
    "markup and whitespace in text": el("r").child(
      tag("a", '<&>"\r\n\t é😀').attr("b", '<&>"\r\n\t'),
      tag("c", cdata("]]>")),
    ),
    "the line ends of XML 1.1": tag("r", "a\u0085b\u2028c\u2029").attr("d", "\u0085\u2028\u2029"),
    "comments and PIs": doc(pi("style", "a"), comment("b"), el("r").child(comment("c"), pi("d", "e"))),
    "names in no namespace": shop.el("r").child(namespace("").el("a").attr(types.name("b"), 1)),
    "prefixes in mixed case": el("r")
      .xmlns("cbc", shop)
      .xmlns("SOAP-ENV", types)
      .xmlns("a_", "urn:a")
      .xmlns("a1", "urn:b"),
    "attributes whose namespaces start alike": el("r")
      .attr(namespace("urn:a").name("z"), 1)
      .attr(namespace("urn:ab").name("c"), 2)
      .attrs({ a: 3, B: 4 }),
  })) {
    test(`${what}: xmlsec1 and xml-crypto accept it, and nothing else has changed`, () => {
      const xml = sign(node, signer);
      assert.equal(xmlsec(xml), "");
      assert.equal(canonicalize(without("Signature", xml)), canonicalize(node));
      assert.equal(canonicalize(verify(xml, signer.certificate)), canonicalize(node.root ?? node));
    });
  }

  test("a character that xml-crypto would change is refused", () => {
    assert.throws(() => sign(tag("r", cdata("\u2028")), signer), /would change/);
  });

  test("a key that could not make a valid signature is refused", () => {
    const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
    const ecKey = privateKey.export({ type: "pkcs8", format: "pem" });
    assert.throws(() => sign(order, { ...signer, privateKey: ecKey }), /must be an RSA key/);
    assert.throws(() => sign(order, { ...signer, privateKey: stranger.privateKey }), /for another key/);

    const encrypted = privateKey.export({ type: "pkcs8", format: "pem", cipher: "aes-256-cbc", passphrase: "secret" });
    for (const notAKey of ["signer.key", signer.certificate, encrypted]) {
      assert.throws(() => sign(order, { ...signer, privateKey: notAKey }), /text of a PEM key/);
    }
  });

  test("a signed document is not signed again", () => {
    assert.throws(() => sign(parse(signed), signer), /has a signature/);
  });

  test("what xmlsec1 has signed is verified", () => {
    const template = parse(sign(tag("r", "a"), stranger))
      .replace("r", (root) => root.text("\u2028é"))
      .replace("X509Data", (data) => data.withChildren());
    writeFileSync("template.xml", serialize(template));
    const bytes = execFileSync("xmlsec1", ["--sign", "--privkey-pem", "signer.key,signer.crt", "template.xml"]);
    assert.equal(verify(bytes, signer.certificate).textContent, "a\u2028é");
  });

  test("a changed value breaks it", () => assertBroken(signed.replace("9.50", "0.50")));
  test("so does a changed prefix that only a value uses", () => assertBroken(signed.replace("urn:types", "urn:other")));
  test("so does indenting it afresh", () => assertBroken(serialize(parse(signed, { whitespace: "layout" }))));
  test("parsing it and writing it again does not", () => assert.equal(xmlsec(serialize(parse(signed))), ""));

  test("the certificate in the document is not trusted", () => {
    assert.throws(() => verify(sign(order, stranger), signer.certificate), /invalid signature/);
  });

  test("no signature, or two, is refused", () => {
    const twice = parse(signed).replace("Signature", (signature) => [signature, signature]);
    for (const xml of [serialize(order), serialize(twice)]) {
      assert.throws(() => verify(xml, signer.certificate), /exactly one signature/);
    }
  });
});

suite("signing a UBL invoice", () => {
  const PLACE =
    "/Invoice/UBLExtensions/UBLExtension/ExtensionContent/UBLDocumentSignatures/SignatureInformation/Signature";
  const signed = signUbl(invoiceElement, signer);

  test("xmlsec1 and xml-crypto accept it, until an amount changes", () => {
    assert.equal(xmlsec(signed), "");
    assert.equal(verify(signed, signer.certificate).find("PayableAmount").textContent, "143.36");
    assertBroken(signed.replace(/143\.36(?=<\/cbc:Payable)/, "43.36"));
  });

  test("the signature is where UBL wants it, and the rest is as it was", () => {
    const { root } = parse(signed, { whitespace: "layout" });
    assert.equal(root.children[0].name, "ext:UBLExtensions");
    assert.equal(root.findAll(PLACE).length, 1);
    assert.equal(serialize(root.withChildren(root.children.slice(1))), invoice);
  });

  test("a parsed invoice keeps the extensions that it has", () => {
    const own = parse(signed).root.replace("UBLDocumentSignatures", () => namespace("urn:own").el("note"));
    const xml = signUbl(own, signer);
    const contents = parse(xml).findAll("/Invoice/UBLExtensions/UBLExtension/ExtensionContent");
    assert.equal(xmlsec(xml), "");
    assert.deepEqual(
      contents.map((content) => content.find(() => true).name),
      ["note", "UBLDocumentSignatures"],
    );
  });
});

suite("signing a SAML assertion with canonicalize()", async () => {
  const keys = await newKeys();
  const publicKey = KeyObject.from(keys.publicKey).export({ type: "spki", format: "pem" });
  writeFileSync("saml.pem", publicKey);
  const judge = (xml) => xmlsecObjections(xml, "--pubkey-pem", "saml.pem", "--id-attr:ID", "Assertion");
  const signed = await signedAssertion(keys);
  const response = serialize(el("Response").xmlns("urn:response").child(parse(signed).root, tag("NameID", "unsigned")));

  test("xmlsec1 and xml-crypto accept it, also inside an indented response", () => {
    for (const xml of [signed, response]) {
      assert.equal(judge(xml), "");
      const names = verify(xml, publicKey).findAll("NameID");
      assert.deepEqual(
        names.map((name) => name.textContent),
        ["user-1042"],
      );
    }
  });

  for (const [what, from, to] of [
    ["a value", "user-1042", "user-1"],
    ["the whitespace", "<saml:Subject>", "<saml:Subject>\n"],
    ["a prefix that only a value uses", 'xmlns:xs="http://www.w3.org/2001/XMLSchema"', 'xmlns:xs="urn:other"'],
  ]) {
    test(`a change to ${what} breaks it`, () => assertBroken(signed.replace(from, to), publicKey, judge));
  }
});
