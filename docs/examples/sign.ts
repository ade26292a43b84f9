// Signs a whole document with a PEM key and certificate, and verifies one.
//   npm install xml-crypto
import { createPrivateKey, X509Certificate } from "node:crypto";
import { C14nCanonicalization, SignedXml, type SignedXmlOptions } from "xml-crypto";
import { namespace, serialize, type XmlDocument, type XmlElement } from "xmlw";
import { parse } from "xmlw/parse";

/** An RSA key and its certificate, each the text of a PEM file. */
export interface Signer {
  privateKey: string;
  certificate: string;
}

const ds = namespace("http://www.w3.org/2000/09/xmldsig#");
const INCLUSIVE = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315";

type Name = { prefix: string; namespaceURI: string | null; localName: string };
const compare = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

/** xml-crypto sorts some names wrongly, such as the prefix `cbc` before `SOAP-ENV`. Other tools then reject the signature. */
class Inclusive extends C14nCanonicalization {
  override nsCompare = (a: Name, b: Name) => compare(a.prefix, b.prefix);
  override attrCompare = (a: Name, b: Name) =>
    compare(a.namespaceURI ?? "", b.namespaceURI ?? "") || compare(a.localName, b.localName);
}

function newSignature(options: SignedXmlOptions): SignedXml {
  const signature = new SignedXml(options);
  signature.CanonicalizationAlgorithms[INCLUSIVE] = Inclusive;
  return signature;
}

/** xml-crypto silently turns U+0085 and U+2028 into line feeds, unless they are written as references. */
function write(node: XmlElement | XmlDocument): string {
  const xml = serialize(node, { references: (code) => code === 0x85 || code === 0x2028 });
  if (/[\u0085\u2028]/.test(xml))
    throw new Error("xml-crypto would change a U+0085 or U+2028 in CDATA, a comment or a PI.");
  return xml;
}

/** xml-crypto signs with any key, even if nobody can verify the result. */
function checkKeys({ privateKey, certificate }: Signer) {
  if (!privateKey.includes("PRIVATE KEY") || privateKey.includes("ENCRYPTED"))
    throw new Error("privateKey must be the text of a PEM key that has no passphrase.");
  const key = createPrivateKey(privateKey);
  if (key.asymmetricKeyType !== "rsa") throw new Error("The key must be an RSA key.");
  if (!new X509Certificate(certificate).checkPrivateKey(key)) throw new Error("The certificate is for another key.");
}

/** Gives the signed XML, to be sent as it is. The signature becomes the last child of the element at the XPath `parent`. */
export function sign(node: XmlElement | XmlDocument, signer: Signer, parent = "/*"): string {
  checkKeys(signer);
  if (node.find(ds.name("Signature"))) throw new Error("The document has a signature, which a second one would break.");

  const signature = newSignature({
    privateKey: signer.privateKey,
    publicCert: signer.certificate,
    signatureAlgorithm: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
    canonicalizationAlgorithm: "http://www.w3.org/2001/10/xml-exc-c14n#",
  });
  signature.addReference({
    xpath: "/*",
    // Without this, xml-crypto gives the root an Id attribute, which most schemas forbid.
    isEmptyUri: true,
    // The inclusive form also signs prefixes that are used only in values, as in xsi:type.
    transforms: [`${ds.uri}enveloped-signature`, INCLUSIVE],
    digestAlgorithm: "http://www.w3.org/2001/04/xmlenc#sha256",
  });
  signature.computeSignature(write(node), { prefix: "ds", location: { reference: parent, action: "append" } });
  return write(parse(signature.getSignedXml()));
}

/** Gives the element that was signed, or throws. `certificate` is one that you trust, never the one in the document. */
export function verify(xml: string | Uint8Array, certificate: string): XmlElement {
  const document = parse(xml);
  const [found, ...others] = document.findAll(ds.name("Signature"));
  if (!found || others.length > 0) throw new Error("The document must have exactly one signature.");

  const signature = newSignature({ publicCert: certificate });
  signature.loadSignature(String(found));
  const [signed] = signature.checkSignature(write(document)) ? signature.getSignedReferences() : [];
  if (signed === undefined) throw new Error("The document was changed after it was signed.");

  // A signature may cover only a part of the document, so nothing else in `xml` is to be trusted.
  return parse(signed).root;
}
