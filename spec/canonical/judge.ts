const { ParseOption, XmlC14NMode, XmlDocument } = globalThis.libxml2;

/** What libxml2 makes of the bytes. `xpath` selects an element; the other options are those of `canonicalize`. */
export function judge(bytes, { algorithm, comments, inclusivePrefixes, xpath } = {}) {
  const option = ParseOption.XML_PARSE_NOENT + ParseOption.XML_PARSE_DTDATTR + ParseOption.XML_PARSE_NO_XXE;
  const document = XmlDocument.fromBuffer(bytes, { option });
  const isInclusive = algorithm === "inclusive";
  try {
    return (xpath ? document.get(xpath) : document).canonicalizeToString({
      mode: isInclusive ? XmlC14NMode.XML_C14N_1_0 : XmlC14NMode.XML_C14N_EXCLUSIVE_1_0,
      withComments: comments,
      inclusiveNamespacePrefixes: isInclusive ? undefined : inclusivePrefixes,
    });
  } finally {
    document.dispose();
  }
}
