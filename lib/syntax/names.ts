export const XML_URI = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_URI = "http://www.w3.org/2000/xmlns/";

// NameChar without the colon; the lookahead takes away what is not a NameStartChar.
const NC_NAME =
  // eslint-disable-next-line no-misleading-character-class -- joiners and combining marks are name characters
  /^(?![-.\d\xb7\u0300-\u036f\u203f\u2040])[-.\w\xb7\xc0-\xd6\xd8-\xf6\xf8-\u037d\u037f-\u1fff\u200c\u200d\u203f\u2040\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\u{10000}-\u{effff}]+$/u;

/** https://www.w3.org/TR/xml-names/#NT-NCName */
export function isNCName(name: unknown): name is string {
  return typeof name === "string" && NC_NAME.test(name);
}

/** https://www.w3.org/TR/xml-names/#NT-QName */
export function isQualifiedName(name: unknown): name is string {
  return typeof name === "string" && !/:.*:/.test(name) && name.split(":").every(isNCName);
}

/** https://www.w3.org/TR/xml/#NT-PITarget */
export function isPiTarget(name: unknown): name is string {
  return isNCName(name) && name.toLowerCase() !== "xml";
}

/** https://www.w3.org/TR/xml/#NT-EncName */
export function isEncName(name: unknown): name is string {
  return typeof name === "string" && /^[a-z][\w.-]*$/i.test(name);
}
