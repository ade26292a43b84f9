// A SAML 2.0 assertion with an enveloped signature, made with canonicalize() and WebCrypto.
import { namespace, serialize, type XmlElement } from "xmlw";
import { canonicalize } from "xmlw/canonical";
import { base64 } from "xmlw/formats";

const saml = namespace("urn:oasis:names:tc:SAML:2.0:assertion");
const ds = namespace("http://www.w3.org/2000/09/xmldsig#");
const ec = namespace("http://www.w3.org/2001/10/xml-exc-c14n#");
const xs = namespace("http://www.w3.org/2001/XMLSchema");
const xsi = namespace("http://www.w3.org/2001/XMLSchema-instance");

const ID = "_5f2c9a7e41d84b03";
const ISSUED = new Date("2026-03-01T09:30:00Z");
const EXPIRES = new Date("2026-03-01T09:35:00Z");

// Indentation is part of what is signed, so every call below gets the same layout.
const LAYOUT = { indent: false } as const;

// The prefix xs is used only in a value, where the exclusive form does not look.
const PREFIXES_IN_VALUES = ["xs"];

const audience = saml.el("AudienceRestriction").child(saml.tag("Audience", "https://app.example.com"));
const role = saml
  .el("Attribute")
  .attr("Name", "role")
  .child(saml.tag("AttributeValue", "R&D").attr(xsi.name("type"), xs.name("string")));

/** The schema wants the signature right after the issuer. */
const assertion = (signature?: XmlElement) =>
  saml
    .el("Assertion")
    .xmlns("saml", saml)
    .xmlns("xs", xs)
    .attrs({ ID, Version: "2.0", IssueInstant: ISSUED })
    .child(
      saml.tag("Issuer", "https://idp.example.com"),
      signature,
      saml.el("Subject").child(saml.tag("NameID", "user-1042")),
      saml.el("Conditions").attrs({ NotBefore: ISSUED, NotOnOrAfter: EXPIRES }).child(audience),
      saml.el("AttributeStatement").child(role),
    );

const method = (name: string, uri: string) => ds.el(name).attr("Algorithm", uri);

function signedInfoFor(digest: ArrayBuffer) {
  const prefixList = ec.el("InclusiveNamespaces").xmlns("ec", ec).attr("PrefixList", PREFIXES_IN_VALUES.join(" "));
  const transforms = [
    method("Transform", `${ds.uri}enveloped-signature`),
    method("Transform", ec.uri).child(prefixList),
  ];
  const reference = ds
    .el("Reference")
    .attr("URI", `#${ID}`)
    .child(
      ds.el("Transforms").child(transforms),
      method("DigestMethod", "http://www.w3.org/2001/04/xmlenc#sha256"),
      ds.tag("DigestValue", base64(digest)),
    );
  return ds
    .el("SignedInfo")
    .child(
      method("CanonicalizationMethod", ec.uri),
      method("SignatureMethod", "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"),
      reference,
    );
}

const utf8 = (text: string) => new TextEncoder().encode(text);

export async function signedAssertion({ privateKey }: CryptoKeyPair): Promise<string> {
  // The receiver takes the signature out before it computes the digest.
  const unsigned = canonicalize(assertion(), { ...LAYOUT, inclusivePrefixes: PREFIXES_IN_VALUES });
  const digest = await crypto.subtle.digest("SHA-256", utf8(unsigned));

  // SignedInfo is taken in the place where it will stand, because that decides its prefixes.
  const signature = ds.el("Signature").xmlns("ds", ds).child(signedInfoFor(digest));
  const signedInfo = canonicalize(assertion(signature), { ...LAYOUT, select: ds.name("SignedInfo") });
  const value = await crypto.subtle.sign("RSASSA-PKCS1-v1_5", privateKey, utf8(signedInfo));

  return serialize(assertion(signature.child(ds.tag("SignatureValue", base64(value)))), LAYOUT);
}

/** A real issuer loads the key of its certificate with `crypto.subtle.importKey`. */
export function newKeys(): Promise<CryptoKeyPair> {
  const rsa = {
    name: "RSASSA-PKCS1-v1_5",
    hash: "SHA-256",
    modulusLength: 2048,
    publicExponent: Uint8Array.of(1, 0, 1),
  };
  return crypto.subtle.generateKey(rsa, false, ["sign", "verify"]);
}
