export const XML_URI = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_URI = "http://www.w3.org/2000/xmlns/";
export const XSD_URI = "http://www.w3.org/2001/XMLSchema";
export const XSI_URI = "http://www.w3.org/2001/XMLSchema-instance";

// https://www.w3.org/TR/xml/#NT-NameStartChar and #NT-NameChar, both without the colon.
const NAME_START_CHAR =
  "A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f" +
  "\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";
const NAME_CHAR = `\\u0300-\\u036f${NAME_START_CHAR}0-9.\\xb7\\u203f-\\u2040-`;

/** The same in code units, for a pattern without the flag u, which can repeat it any number of times. */
export const NAME_UNIT = NAME_CHAR.replace("\\u{10000}-\\u{effff}", "\\ud800-\\udfff");

// Not one pattern with a star, for which V8 runs out of stack on a very long name.
const STARTS_AS_NAME = new RegExp(`^[${NAME_START_CHAR}]`, "u");
const NOT_NAME_CHAR = new RegExp(`[^${NAME_CHAR}]`, "u");

/** https://www.w3.org/TR/xml-names/#NT-NCName */
export function isNCName(name: unknown): name is string {
  return typeof name === "string" && STARTS_AS_NAME.test(name) && !NOT_NAME_CHAR.test(name);
}

/** The first character that cannot stand anywhere in a name without a colon. */
export function firstNonNameChar(text: string): string | undefined {
  return NOT_NAME_CHAR.exec(text)?.[0];
}

/** https://www.w3.org/TR/xml-names/#NT-QName */
export function isQualifiedName(name: unknown): name is string {
  if (typeof name !== "string") return false;
  const parts = name.split(":", 3);
  return parts.length <= 2 && parts.every(isNCName);
}

/** The prefix of a qualified name, `""` if it has none, and its local part. */
export function splitName(name: string): { prefix: string; local: string } {
  const colon = name.indexOf(":");
  return { prefix: colon === -1 ? "" : name.slice(0, colon), local: name.slice(colon + 1) };
}

export function qualify(prefix: string, local: string): string {
  return prefix ? `${prefix}:${local}` : local;
}

/** The prefix that an attribute of this name declares, `""` for the default namespace, or else `undefined`. */
export function prefixDeclaredBy(name: string): string | undefined {
  return name === "xmlns" || name.startsWith("xmlns:") ? name.slice("xmlns:".length) : undefined;
}

/** The name of the attribute that declares a prefix. */
export function declarationOf(prefix: string): string {
  return prefix === "" ? "xmlns" : `xmlns:${prefix}`;
}

/** https://www.w3.org/TR/xml/#NT-PITarget */
export function isPiTarget(name: unknown): name is string {
  return isNCName(name) && name.toLowerCase() !== "xml";
}

/** https://www.w3.org/TR/xml/#NT-EncName */
export function isEncName(name: unknown): name is string {
  return typeof name === "string" && /^[a-z][\w.-]*$/i.test(name);
}

/** Why the prefix cannot be bound to the URI, and what to do. https://www.w3.org/TR/xml-names/#xmlReserved */
export function bindingFault(prefix: string, uri: string): string | undefined {
  if (prefix === "xmlns") return 'The prefix "xmlns" is reserved for declarations. Choose another prefix.';
  if (uri === XMLNS_URI) return `${XMLNS_URI} is reserved for declarations, and needs none itself. Leave it out.`;
  if (prefix === "xml" && uri !== XML_URI) {
    return `The prefix "xml" is reserved for ${XML_URI}. Choose another prefix.`;
  }
  if (prefix !== "xml" && uri === XML_URI) {
    return `${XML_URI} is reserved for the prefix "xml", which needs no declaration. Write names such as "xml:lang".`;
  }
  if (prefix !== "" && uri === "") {
    return `The prefix "${prefix}" cannot stand for no namespace. Give it a URI, or use names without a prefix.`;
  }
  return undefined;
}
