import fc from "fast-check";
import { cdata, comment, doc, el, lazy, namespace, pi, text, toBytes, unsafeRaw } from "xmlw";
import { canonicalize } from "xmlw/canonical";
import { parse } from "xmlw/parse";
import { legalText } from "../support/arbitraries";
import { judge } from "./judge";

const optional = (fields) => fc.record(fields, { requiredKeys: [] });
const few = (items, maxLength = 2) => fc.array(items, { maxLength });

// The last two of each sort differently by code unit and by code point.
const local = fc.constantFrom("x", "y", "Z", "\uff21", "\u{10400}");
const prefix = fc.constantFrom("p", "q", "ns1", "\uff21", "\u{10400}");
const uri = fc.constantFrom("urn:a", "urn:b", "urn:a:b", "http://example.com/");
const qname = fc.tuple(uri, local).map(([u, name]) => namespace(u).name(name));
const xmlAttribute = fc.constantFrom(
  ["xml:lang", "en"],
  ["xml:lang", ""],
  ["xml:space", "preserve"],
  ["xml:base", "a/"],
);
const attribute = fc.oneof(fc.tuple(local, legalText), fc.tuple(qname, fc.oneof(legalText, qname)), xmlAttribute);
const binding = fc.oneof(fc.tuple(prefix, uri), fc.tuple(fc.constant(""), fc.oneof(uri, fc.constant(""))));

const remark = fc.constantFrom("", "a", "a <&> b ", "a\r\nb");
const markup = fc.oneof(
  remark.map((words) => comment(words)),
  remark.map((data) => pi("t", data)),
);
const RAW = `<raw xmlns:p='urn:raw' b = '&#65;\t"' p:a=''><p:in xmlns=""/>&apos;</raw>`;
const leaf = fc.oneof(
  legalText.map((s) => text(s)),
  legalText.map((s) => cdata(s)),
  markup,
  fc.constant(unsafeRaw(RAW)),
);

const { tree } = fc.letrec((tie) => ({
  child: fc.oneof(
    { maxDepth: 4 },
    leaf,
    tie("tree"),
    tie("tree"),
    tie("tree").map((inner) => lazy(() => [inner])),
  ),
  tree: fc
    .tuple(fc.oneof(local, qname), few(binding), fc.boolean(), few(attribute, 4), few(tie("child"), 3))
    .map(([name, bindings, isLiteral, attributes, children]) => {
      const declare = (element, [p, u]) =>
        isLiteral ? element.attr(p ? `xmlns:${p}` : "xmlns", u) : element.xmlns(p, u);
      const declared = bindings.reduce(declare, el(name));
      return attributes.reduce((element, pair) => element.attr(...pair), declared).child(children);
    }),
}));
const documents = fc.tuple(few(markup), tree, few(markup)).map((parts) => doc(parts));

const methods = optional({
  algorithm: fc.constantFrom("exclusive", "inclusive"),
  comments: fc.boolean(),
  inclusivePrefixes: fc.subarray(["#default", "p", "q", "ns1", "unused", "xml"]),
});
const writerOptions = optional({
  indent: fc.constantFrom(false, 0, "\t"),
  newline: fc.constant("\r\n"),
  newlineInText: fc.boolean(),
  encoding: fc.constant("UTF-16"),
  emptyTag: fc.constantFrom("spaced", "long"),
  sortAttributes: fc.boolean(),
  quote: fc.constant("'"),
  wrapAttributes: fc.constantFrom(true, 30),
  references: fc.constant((codePoint) => codePoint % 3 === 0),
  prefixes: fc.constantFrom({ q: "urn:a" }, { "": "urn:b", p: "urn:a:b" }),
  hoistNamespaces: fc.boolean(),
});

const forAll = (check) => fc.assert(fc.property(documents, methods, writerOptions, fc.nat(), check));

test("a whole document is what libxml2 makes of the bytes", () => {
  forAll((document, method, options) => {
    expect(canonicalize(document, { ...options, ...method })).toBe(judge(toBytes(document, options), method));
  });
});

test("so is any one element, be it built, lazy or raw", () => {
  forAll((document, method, options, choice) => {
    const bytes = toBytes(document, options);
    const index = choice % parse(bytes).findAll(() => true).length;
    let seen = 0;
    const canonical = canonicalize(document, { ...options, ...method, select: () => seen++ === index });
    expect(canonical).toBe(judge(bytes, { ...method, xpath: `(//*)[${index + 1}]` }));
  });
});

test("and one that is selected by name", () => {
  forAll((document, method, options, choice) => {
    const { length } = document.findAll(() => true);
    let seen = 0;
    const rename = (element) => element.withName(namespace("urn:a").name("chosen"));
    const renamed = document.replace(() => seen++ === choice % length, rename);
    const canonical = canonicalize(renamed, { ...options, ...method, select: "chosen" });
    expect(canonical).toBe(judge(toBytes(renamed, options), { ...method, xpath: "//*[local-name() = 'chosen']" }));
  });
});

test.each(["exclusive", "inclusive"])("the internal subset counts in the %s form", (algorithm) => {
  const bytes = Buffer.from(`<!DOCTYPE r [
    <!ENTITY who "the &#38;#60;shop&#38;#62;">
    <!ATTLIST r xmlns:d CDATA #FIXED "urn:d" xml:lang CDATA "en">
    <!ATTLIST item unit CDATA "kg" d:kind CDATA "plain" tags NMTOKENS #IMPLIED>
    <!-- not in the output -->
  ]><r><item tags="  a   b ">&who;</item><item unit="&who;"/></r>`);
  const method = { algorithm, comments: true };
  expect(canonicalize(parse(bytes), method)).toBe(judge(bytes, method));
  const first = canonicalize(parse(bytes), { ...method, select: (element) => element.getAttr("tags") });
  expect(first).toBe(judge(bytes, { ...method, xpath: "/r/item" }));
  expect(first).toContain('tags="a b" unit="kg"');
});
