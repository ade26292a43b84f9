import fc from "fast-check";
import { cdata, comment, el, namespace, pi, text } from "xmlw";
import { outcome, XSI_URI } from "./helpers";

const TRICKY = [
  "]]>",
  "]]",
  "]",
  ">",
  "<",
  "&",
  "&amp;",
  "&#x41;",
  '"',
  "'",
  "\r",
  "\r\n",
  "\n",
  "\t",
  " ",
  "-",
  "--",
  "?>",
  "?",
];
const RARE = [
  "\x7f",
  "\x80",
  "\x85",
  "\x9f",
  "é",
  "€",
  "Ж",
  "\u2028",
  "\ufeff",
  "\ufffd",
  "\ud7ff",
  "\ue000",
  "😀",
  "\u{10ffff}",
];
const CONTROLS = ["\x01", "\x08", "\v", "\f", "\x1b", "\x1f"];
const NEVER = ["\0", "\ud83d", "\ude00", "\ufffe", "\uffff"];

const between = (min, max) => fc.integer({ min, max }).map((code) => String.fromCodePoint(code));
const legalUnits = [
  fc.constantFrom(...TRICKY),
  fc.constantFrom(...TRICKY),
  fc.constantFrom(...RARE),
  between(0x20, 0x7e),
  between(0x20, 0xd7ff),
  between(0xe000, 0xfffd),
  between(0x10000, 0x10ffff),
];
const textOf = (...units) => fc.string({ unit: fc.oneof(...units), maxLength: 12 });

export const legalText = textOf(...legalUnits);
export const legalText11 = textOf(...legalUnits, fc.constantFrom(...CONTROLS), between(1, 0x9f));
export const anyText = textOf(...legalUnits, fc.constantFrom(...CONTROLS, ...NEVER), between(0xd800, 0xdfff));

export const SINGLE_BYTE = [
  "US-ASCII",
  "ISO-8859-1",
  "ISO-8859-2",
  "ISO-8859-15",
  "windows-1250",
  "windows-1251",
  "windows-1252",
];
export const ENCODINGS = ["UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", ...SINGLE_BYTE];

export const local = fc.constantFrom("x", "y", "z.1");
export const uri = fc.constantFrom("urn:a", "urn:b", XSI_URI);
export const prefix = fc.constantFrom("p", "q", "ns1", "xsi");
export const qname = fc.tuple(uri, local).map(([u, name]) => namespace(u).name(name));

export const references = fc.constantFrom(
  (code) => code > 0x7e,
  (code) => code > 0xffff,
  (code) => code <= 0x27,
  (code) => code % 2 === 1,
  () => true,
);

const BASIC_OPTIONS = {
  indent: fc.constantFrom(false, null, 0, 2, 4, "\t"),
  version: fc.constantFrom("1.0", "1.1"),
  encoding: fc.constantFrom(...ENCODINGS),
  standalone: fc.constantFrom(true, false, "no"),
  newline: fc.constantFrom("\n", "\r\n"),
  finalNewline: fc.boolean(),
  emptyTag: fc.constantFrom("short", "spaced", "long"),
  sortAttributes: fc.boolean(),
  invalidChars: fc.constantFrom("error", "replace", "strip", () => "]]>-?>"),
};
const SPELLING_OPTIONS = {
  quote: fc.constantFrom('"', "'"),
  escapeQuotes: fc.constantFrom("attributes", "needed", "everywhere"),
  references,
  wrapAttributes: fc.oneof(fc.boolean(), fc.integer({ min: 1, max: 120 })),
  newlineInText: fc.boolean(),
};
const PREFIX_OPTIONS = {
  prefixes: fc.dictionary(
    fc.oneof(prefix, fc.constantFrom("", "w", "ns2")),
    fc.oneof(
      uri,
      uri.map((u) => namespace(u)),
    ),
    { maxKeys: 3 },
  ),
  hoistNamespaces: fc.boolean(),
};
const someOf = (choices) => fc.record(choices, { requiredKeys: [] });

/** Those for layout, version and encoding. */
export const options = someOf(BASIC_OPTIONS);
/** Those that choose among spellings of the same characters. */
export const spellingOptions = someOf(SPELLING_OPTIONS);
/** Those that choose prefixes, and so the text of a QName that is used as a value. */
export const prefixOptions = someOf(PREFIX_OPTIONS);
export const allOptions = someOf({ ...BASIC_OPTIONS, ...SPELLING_OPTIONS, ...PREFIX_OPTIONS });

/**
 * Trees of legal names with the given text. Each is a function that builds the tree, so that a
 * builder may throw inside a property. It takes a function through which every list of children goes.
 */
export function treesOf(
  strings,
  {
    markup = fc.stringMatching(/^([a-z<&][a-z <&]*)?$/),
    names = fc.oneof(local, qname),
    value = fc.oneof({ arbitrary: strings, weight: 4 }, fc.integer(), qname),
    loose = fc.option(strings, { freq: 2 }),
  } = {},
) {
  const leaf = fc.oneof(
    value.map((v) => () => text(v)),
    strings.map((s) => () => cdata(s)),
    markup.map((s) => () => comment(s)),
    markup.map((s) => () => pi("p", s)),
  );
  const { tree } = fc.letrec((tie) => ({
    child: fc.oneof({ maxDepth: 4 }, leaf, tie("tree"), tie("tree")),
    tree: fc
      .record({
        name: names,
        declarations: fc.array(fc.tuple(prefix, uri), { maxLength: 2 }),
        attributes: fc.array(fc.tuple(names, value), { maxLength: 3 }),
        content: loose,
        compact: fc.constantFrom(false, false, true),
        children: fc.array(tie("child"), { maxLength: 3 }),
      })
      .map(({ name, declarations, attributes, content, compact, children }) => (wrap = (nodes) => nodes) => {
        let element = el(name).content(content);
        for (const [p, u] of declarations) element = element.xmlns(p, u);
        for (const [key, v] of attributes) element = element.attr(key, v);
        element = element.child(wrap(children.map((build) => build(wrap))));
        return compact ? element.compact() : element;
      }),
  }));
  // So that a counterexample shows as XML.
  return tree.map((build) => Object.assign(build, { [fc.toStringMethod]: () => JSON.stringify(outcome(build)) }));
}

export const legalTree = treesOf(legalText);
export const anyTree = treesOf(fc.oneof(legalText, legalText, anyText), {
  markup: fc.oneof(fc.constant("ok"), anyText),
  names: fc.oneof(
    { arbitrary: fc.oneof(local, qname), weight: 12 },
    fc.constantFrom("p:x", "é", "xml:space", "1st", namespace("").name("x")),
  ),
});
