import { DOMParser } from "@xmldom/xmldom";
import { KeyObject } from "node:crypto";
import { SignedXml } from "xml-crypto";
import { el, serialize, tag } from "xmlw";
import { canonicalize } from "xmlw/canonical";
import { parse } from "xmlw/parse";
import { newKeys, signedAssertion } from "../../docs/examples/saml";

let publicCert;
let xml;

beforeAll(async () => {
  const keys = await newKeys();
  publicCert = KeyObject.from(keys.publicKey).export({ type: "spki", format: "pem" });
  xml = await signedAssertion(keys);
});

function verify(text) {
  const dom = new DOMParser().parseFromString(text, "text/xml");
  const verifier = new SignedXml({ publicCert });
  verifier.loadSignature(dom.getElementsByTagNameNS("http://www.w3.org/2000/09/xmldsig#", "Signature")[0].toString());
  return verifier.checkSignature(text);
}

test("xml-crypto verifies the SAML example", () => {
  expect(verify(xml)).toBe(true);
});

test("it stays valid when it is parsed and put in an indented response", () => {
  expect(verify(serialize(el("Response").xmlns("urn:response").child(parse(xml).root)))).toBe(true);
});

test.each([
  ["a value", "user-1042", "user-1"],
  ["the whitespace", "<saml:Subject>", "<saml:Subject>\n"],
  ["a prefix that only a value uses", 'xmlns:xs="http://www.w3.org/2001/XMLSchema"', 'xmlns:xs="urn:other"'],
])("a change to %s breaks it", (_, from, to) => {
  expect(verify(xml.replace(from, to))).toBe(false);
});

test("a signature can go into an indented document once its whitespace is fixed", () => {
  const tree = el("r").child(el("a").child(el("b")));
  const asReceived = (root) => {
    const sent = serialize(root.child(el("Signature").child(tag("SignatureValue", "x"))));
    return canonicalize(parse(sent).replace("Signature", () => undefined));
  };
  expect(asReceived(tree)).not.toBe(canonicalize(tree));
  expect(asReceived(parse(serialize(tree)).root)).toBe(canonicalize(tree));
});
