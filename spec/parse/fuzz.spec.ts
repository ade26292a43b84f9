// What is written around saxes, judged by libxml2: both must refuse an input, or both must read the same from it.
import fc from "fast-check";
import { XmlError } from "xmlw";
import { scan } from "../../lib/parse/scanner";
import { decodeUtf8ByHand } from "../../lib/parse/decoders";
import { outcome, XMLNS_URI } from "../support/helpers";
import { expanded } from "../support/parsers";
import { verdictOfLibxml2 } from "./libxml2";
import { damaged, JUNK, noise, withMarkupInEntities, withoutDoctype, withSubset } from "./random-documents";

function readByXmlw(input) {
  const found = { text: "", names: [] };
  scan(Buffer.from(input), {
    startTag({ uri, local, attributes }) {
      const plain = attributes.filter((each) => each.uri !== XMLNS_URI);
      found.names.push(
        expanded(uri, local),
        plain.map((each) => `${expanded(each.uri, each.local)}=${each.value}`).sort(),
      );
    },
    text: (text) => (found.text += text),
    cdata: (text) => (found.text += text),
  });
  return found;
}

function readByLibxml2(document) {
  // The binding takes a leading U+FEFF in any string for a byte-order mark.
  const textOf = (node) => node.eval("concat('-', .)").slice(1);
  const nameOf = (node) => expanded(node.namespaceUri, node.name);
  const names = document
    .find("//*")
    .flatMap((element) => [nameOf(element), element.attrs.map((each) => `${nameOf(each)}=${textOf(each)}`).sort()]);
  return { text: textOf(document.root), names };
}

// Well-formed, but documented as refused.
const REFUSED_BY_DESIGN = /is the external file|is declared after/;
// libxml2 also judges URIs, and the rules that are for validating parsers.
const NOT_ABOUT_WELL_FORMEDNESS = /URI|Fragment not allowed|redeclaration of predefined|Redefinition|already defined/;

function expectAgreement(input) {
  const ours = outcome(() => readByXmlw(input));
  const theirs = verdictOfLibxml2(input, readByLibxml2);
  if (ours instanceof XmlError) {
    expect(ours).toMatchObject({ code: "PARSE_ERROR", line: expect.any(Number), column: expect.any(Number) });
    expect(ours.message).not.toContain("This is not well-formed XML");
    fc.pre(!REFUSED_BY_DESIGN.test(ours.message));
    expect({ ours: ours.message, theirs }).toEqual({ ours: ours.message, theirs: { complaint: expect.any(String) } });
  } else {
    fc.pre(!NOT_ABOUT_WELL_FORMEDNESS.test(theirs.complaint ?? ""));
    expect({ value: ours }).toEqual(theirs);
  }
}

test("an internal subset is read as libxml2 reads it", () => {
  fc.assert(fc.property(withSubset, expectAgreement));
});

test("a damaged internal subset gets the same verdict", () => {
  // In a DTD, libxml2 neither normalizes carriage returns nor minds where a name has a colon.
  fc.assert(fc.property(damaged(withSubset, JUNK), expectAgreement));
});

test("entities with markup are read as libxml2 reads them, damaged or not", () => {
  fc.assert(fc.property(withMarkupInEntities, expectAgreement));
  fc.assert(fc.property(damaged(withMarkupInEntities, JUNK), expectAgreement));
});

test("damaged tags and namespaces get the same verdict", () => {
  fc.assert(fc.property(damaged(withoutDoctype, [...JUNK, ":", "\r"]), expectAgreement));
});

test.each([
  ["UTF-8", "", (text) => Buffer.from(text)],
  ["UTF-8", "\ufeff", (text) => Buffer.from(text)],
  ["UTF-16", "\ufeff", (text) => Buffer.from(text, "utf16le")],
  ["UTF-16", "\ufeff", (text) => Buffer.from(text, "utf16le").swap16()],
  ["ISO-8859-1", "", (text) => Buffer.from(text)],
  ["US-ASCII", "", (text) => Buffer.from(text)],
])("any bytes in %s get the same verdict (%#)", (label, mark, encode) => {
  const start = encode(`${mark}<?xml version="1.0" encoding="${label}"?><r>`);
  fc.assert(fc.property(noise, (bytes) => expectAgreement(Buffer.concat([start, bytes, encode("</r>")]))));
});

test("UTF-8 is decoded without TextDecoder as it is with it, up to the first bad byte", () => {
  fc.assert(
    fc.property(noise, (bytes) => {
      fc.pre(!bytes.includes("\ufffd"));
      const [good, ...rest] = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes).split("\ufffd");
      const badByte = rest.length > 0 ? bytes[Buffer.byteLength(good)] : undefined;
      expect(decodeUtf8ByHand(bytes)).toEqual({ text: good, badByte });
    }),
  );
});
