// Code for names, values and options. The pools are small, so that names and prefixes often collide.
import { between, chance, list, pick, several, slip, weighted } from "./random";

export const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const XML = "http://www.w3.org/XML/1998/namespace";
const COMMON_URIS = ["urn:a", "urn:a", "urn:b", "urn:b", "urn:c"];
const RARE_URIS = [XSI, "http://www.w3.org/2001/XMLSchema", "http://www.w3.org/1999/xlink", "urn:x?a=1&b='2'", "urn:é"];

const PLAIN = ["a", "text", "two words", " ", "0", "x-y"];
const MARKUP = ["&", "<", ">", '"', "'", "]]>", "]", "&amp;", "\n", "\r\n", "\r", "\t"];
const FOREIGN = ["é", "€", "Ł", "Ж", "日本", "😀", "\xa0", "\x85", "\u2028", "\x7f", "\x9f", "\ufeff", "\ufffd"];
const ILLEGAL = ["\0", "\x01", "\x1b", "\x0c", "\ufffe", "\uffff", "\ud83d", "\ude00"];

const NUMBERS = ["0", "-0", "7", "-1.5", "1e21", "1.25e-7", "-3e30", "0.1 + 0.2", "2 ** 53", "10n ** 20n"];
const DATES = ["new Date(0)", "new Date(1772323200123)", "new Date(-7e13)"];
const NOT_VALUES = [
  "NaN",
  "Infinity",
  "new Date(NaN)",
  "Symbol()",
  "() => 1",
  "Promise.resolve()",
  "new Uint8Array(2)",
];
const NOT_NAMES = ['""', '"1a"', '"a b"', '"a:b:c"', '":a"', '"a:"', '"<a>"', "5", "undefined"];

export const literal = (value) => JSON.stringify(value);

export function text() {
  const piece = () => (slip("character") ? pick(ILLEGAL) : pick(pick([PLAIN, PLAIN, MARKUP, FOREIGN])));
  return several(0, 3, piece).join("");
}

export const string = () => (chance(0.004) ? `${literal(text())}.repeat(${between(100, 9000)})` : literal(text()));

/** For comments and PIs, which have no escapes. */
export function remark() {
  if (slip("value")) return pick(['"a--b?>"', '" a-"', "5"]);
  return literal(chance(0.15) ? "" : `n${chance(0.6) ? pick(PLAIN) : text()}`);
}

export const uri = () => pick(chance(0.85) ? COMMON_URIS : RARE_URIS);
export const prefix = () => pick(chance(0.8) ? ["p", "q"] : ["ns1", "ns2", "xsi", "xs", "r"]);
export const plainName = () => pick(chance(0.95) ? ["a", "b", "c", "id", "Z"] : ["é", "_x.y-1", "Ж", "𐐀", "ﬁ"]);
export const localName = () => (slip("name", 0.03) ? pick([...NOT_NAMES, '"p:a"']) : literal(plainName()));
export const namespace = () => `namespace(${literal(chance(0.07) ? "" : uri())})`;
export const qname = () => `${namespace()}.name(${localName()})`;

/** Never with `xsi`, `xs` or `xlink`: beside a QName, whether that worked depended on the order. */
export function stringName() {
  if (slip("name", 0.03)) return pick(NOT_NAMES.slice(0, -2));
  if (slip("namespace", 0.05)) return pick(['"r:a"', '"ns1:a"', '"xmlns:xmlns"']);
  return literal(chance(0.15) ? `${pick(["p", "q"])}:${plainName()}` : plainName());
}

export const name = () => (chance(0.35) ? qname() : stringName());

export function value() {
  if (slip("value", 0.05)) return pick(NOT_VALUES);
  return weighted(
    [14, string],
    [3, () => pick(NUMBERS)],
    [1, () => pick(DATES)],
    [1.5, () => pick(["false", "null", "undefined"])],
    [1.5, qname],
  );
}

export const valueOrTrue = () => (chance(0.03) ? "true" : value());
export const values = () => list(0, 3, valueOrTrue);

/** The arguments of `.attr()`. */
export function attribute() {
  const space = () => pick(['"xml:space"', `namespace("${XML}").name("space")`]);
  return weighted(
    [14, () => `${name()}, ${valueOrTrue()}`],
    [2, () => `${name()}, ${pick(["null", "undefined"])}`],
    [2, () => `"xmlns:${prefix()}", ${chance(0.9) ? literal(uri()) : "null"}`],
    [1, () => `"xmlns", ${pick([literal(uri()), '""', "null"])}`],
    [1, () => `${space()}, ${pick(['"preserve"', '"preserve"', '"default"', "null"])}`],
    [0.5, () => '"xml:lang", "en"'],
  );
}

/** The arguments of `.xmlns()`. */
export function binding() {
  if (slip("namespace")) return pick(['"p", ""', '"xml", "urn:a"', '"xmlns", "urn:a"', `"p", "${XML}"`, `"${XML}"`]);
  const target = () => (chance(0.5) ? literal(uri()) : `namespace(${literal(uri())})`);
  return weighted(
    [12, () => `"${prefix()}", ${target()}`],
    [4, target],
    [1, () => pick(['""', 'namespace("")', '"", "urn:a"', `"xml", "${XML}"`])],
  );
}

/** A string name may use a well-known prefix that the writer declared further up. */
export const BORROWED_PREFIX = `el("a").attr(namespace("${XSI}").name("nil"), true).child(el("b").attr("xsi:type", "T"))`;

const ENCODINGS = [
  ...["UTF-8", "utf8", "UTF-16", "utf-16le", "UTF-16BE", "US-ASCII", "ascii", "ISO-8859-1", "latin1", "iso-8859-2"],
  ...["l9", "ISO_8859_15", "windows-1250", "cp1251", "Windows-1252", "win1252", "Shift_JIS"],
].map(literal);
const CUSTOM_ENCODING =
  '{ name: "x-own", canEncode: (c) => c < 127 || c === 233, encode: (s) => Uint8Array.from(s, (c) => c.charCodeAt(0)) }';
export const EMPTY_TAGS = ['"short"', '"spaced"', '"long"'];

/** How often each option is given, and its choices. */
const OPTIONS = {
  indent: [0.4, ["0", "1", "4", '"\\t"', '" \\t"', '""', "false", "false", "null"]],
  prologue: [0.25, ["true", "false"]],
  version: [0.15, ['"1.0"', '"1.1"', '"1.1"']],
  encoding: [0.3, [...ENCODINGS, CUSTOM_ENCODING]],
  bom: [0.08, ["true", "false"]],
  standalone: [0.1, ["true", "false", '"yes"', '"no"']],
  newline: [0.15, ['"\\n"', '"\\r\\n"']],
  finalNewline: [0.15, ["true", "false"]],
  emptyTag: [0.2, EMPTY_TAGS],
  sortAttributes: [0.35, ["true", "true", "false"]],
  invalidChars: [0.5, ['"error"', '"replace"', '"strip"', "(c) => `<${c}>`", '() => "]]>é-"', '() => "\\0"']],
};
const NOT_OPTIONS = [
  "indent: -1",
  "indent: 1.5",
  "indent: 1000",
  'indent: "x"',
  "indent: true",
  'newline: "\\r"',
].concat(['version: "2.0"', 'encoding: "a b"', "encoding: 8", "prologue: 1", 'emptyTag: "none"', "colour: true"]);

export function options() {
  if (slip("option", 0.4)) return `{ ${pick(NOT_OPTIONS)} }`;
  return `{ ${someOf(OPTIONS).join(", ")} }`;
}

/** Code for some entries of a table in the form of OPTIONS. */
export function someOf(table) {
  return Object.entries<[number, string[]]>(table)
    .filter(([, [probability]]) => chance(probability))
    .map(([option, [, choices]]) => `${option}: ${chance(0.05) ? "undefined" : pick(choices)}`);
}
