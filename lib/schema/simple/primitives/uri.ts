// https://www.rfc-editor.org/rfc/rfc3986#appendix-B
const PARTS = /^(?:(?<scheme>[^:/?#]*):)?(?:\/\/(?<authority>[^/?#]*))?(?<pathAndQuery>[^#]*)(?:#[^#]*)?$/;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const AUTHORITY = /^(?:[^@[\]]*@)?(?:\[[^[\]]*\]|[^:@[\]]*)(?::\d*)?$/;
const BROKEN_ESCAPE = /%(?![\da-f]{2})/i;

/**
 * XML Schema escapes spaces, non-ASCII and the like before it reads a URI, so only the delimiters can be wrong. They
 * follow RFC 3986, which replaced the RFCs that XML Schema cites, and which validators apply.
 */
export function isUriReference(text: string): boolean {
  const firstHash = text.indexOf("#");
  // Settled first, because PARTS takes quadratic time to fail.
  if (firstHash !== text.lastIndexOf("#") || BROKEN_ESCAPE.test(text)) return false;
  const { scheme, authority, pathAndQuery = "" } = PARTS.exec(text)?.groups ?? {};
  if (scheme !== undefined && !SCHEME.test(scheme)) return false;
  if (authority !== undefined && !AUTHORITY.test(authority)) return false;
  return !pathAndQuery.includes("[") && !pathAndQuery.includes("]");
}
