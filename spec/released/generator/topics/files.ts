// Code for whole files, as strings or as bytes.
import { between, chance, pick, several, weighted } from "../random";
import { literal } from "../words";
import { doctypeMarkup } from "./doctypes";
import { spoilDocument } from "./ill-formed";
import { newStyle, remarkMarkup, rootMarkup } from "./markup";

const MARK = "\ufeff";

/** `letters` stand in for what the encoding lacks. */
const UNICODE = [
  { codec: "utf8", labels: [undefined, undefined, "UTF-8", "UTF-8", "utf-8", "utf8"], marked: 0.2 },
  { codec: "utf16le", labels: [undefined, "UTF-16", "utf-16", "UTF-16LE", "ucs-2"], marked: 0.8 },
  { codec: "utf16be", labels: [undefined, "UTF-16", "UTF-16BE"], marked: 0.8 },
];
const SINGLE_BYTE = [
  { codec: "ascii", labels: ["US-ASCII", "ascii"], letters: "e" },
  { codec: "latin1", labels: ["ISO-8859-1", "iso-8859-1", "latin1", "cp819"], letters: "éÿ" },
  { codec: "iso-8859-2", labels: ["ISO-8859-2", "l2"], letters: "Łé" },
  { codec: "iso-8859-15", labels: ["ISO-8859-15"], letters: "€œ" },
  { codec: "cp1250", labels: ["windows-1250"], letters: "Łš" },
  { codec: "cp1251", labels: ["windows-1251", "cp1251"], letters: "Жё" },
  { codec: "cp1252", labels: ["windows-1252", "Windows-1252"], letters: "€é" },
];
const BY_TEXT_DECODER = [
  { codec: "shiftjis", labels: ["Shift_JIS"], letters: "日本" },
  { codec: "eucjp", labels: ["EUC-JP"], letters: "日本" },
  { codec: "koi8-r", labels: ["KOI8-R"], letters: "Жё" },
];

function declaration(version, label) {
  if (label === undefined && version === "1.0" && chance(0.6)) return "";
  const [quote, equals] = [chance(0.8) ? '"' : "'", chance(0.95) ? "=" : " = "];
  const fields = Object.entries({
    version,
    encoding: label,
    standalone: chance(0.15) ? pick(["yes", "no"]) : undefined,
  });
  const spelled = fields
    .filter(([, value]) => value)
    .map(([name, value]) => ` ${name}${equals}${quote}${value}${quote}`);
  return `<?xml${spelled.join("")}${chance(0.9) ? "" : " "}?>`;
}

function documentText(label, { isIllFormed }) {
  const version = chance(0.1) ? "1.1" : "1.0";
  const doctype = chance(0.35) ? doctypeMarkup() : undefined;
  const rare = version === "1.1" ? ["&#x1B;", "&#x85;", "\u2028"] : ["\r", "\xa0"];
  const style = newStyle({ pieces: doctype?.references.length ? doctype.references : rare });
  const gap = () => (chance(0.75) ? "\n" : pick(["", "", " ", "\n\n"]));
  const remarks = () => (chance(0.25) ? several(1, 2, remarkMarkup) : []);
  const before = [declaration(version, label), ...remarks(), doctype?.markup, ...remarks()].filter(Boolean);
  const prolog = before.map((markup) => markup + gap()).join("");
  const root = rootMarkup(style, between(1, 3));
  if (isIllFormed) return spoilDocument(prolog, root);
  return prolog + [root, ...remarks()].map((markup) => markup + gap()).join("");
}

const withLineEnds = (text) =>
  weighted(
    [14, () => text],
    [5, () => text.replaceAll("\n", "\r\n")],
    [1, () => text.replaceAll("\n", () => pick(["\n", "\r\n", "\r"]))],
  );

/** `kind` may have `isIllFormed`. Half a surrogate pair has no bytes, so such a text stays a string. */
export function file(kind) {
  const encoding = weighted(
    [30, () => UNICODE[0]],
    [8, () => pick(UNICODE)],
    [10, () => pick(SINGLE_BYTE)],
    [1, () => pick(BY_TEXT_DECODER)],
  );
  const { codec, labels, letters, marked = 0 } = encoding;
  let text = (chance(marked) ? MARK : "") + withLineEnds(documentText(pick(labels), kind));
  if (letters) text = text.replace(/[^\0-~]/gu, (char) => letters[char.codePointAt(0) % letters.length]);
  if (chance(codec === "utf8" ? 0.6 : 0.15) || /\p{Surrogate}/u.test(text)) return literal(text);
  const bytes = `encode(${literal(text)}, "${codec}")`;
  return pick([bytes, bytes, `new Uint8Array(${bytes}).buffer`, `new Uint8Array([0, ...${bytes}, 0]).subarray(1, -1)`]);
}

/** Bytes that do not fit their label or their mark, or no input at all. */
export function undecodable() {
  const labelled = (label, text) =>
    literal(`<?xml version="1.0" encoding="${label}"?>\n<a>${"\n ".repeat(between(0, 2))}${text}</a>`);
  return pick([
    `encode(${labelled("UTF-8", pick(["é", "\xc0\x80", "\xed\xa0\x80", "\xc3\xa9\xf0\x9f"]))}, "latin1")`,
    `encode(${labelled("US-ASCII", "é")}, "latin1")`,
    `encode(${labelled("Shift_JIS", "\xff")}, "latin1")`,
    `encode(${labelled("UTF-16", "a")}, "utf8")`,
    `encode(${labelled("x-unknown", "a")}, "utf8")`,
    `encode("\\ufeff" + ${labelled("ISO-8859-1", "a")}, "${pick(["utf8", "utf16le"])}")`,
    `encode("\\ufeff" + ${labelled("UTF-16", "a")}, "utf16be").subarray(0, -1)`,
    `encode("\\ufeff" + ${labelled("UTF-32", "a")}, "utf32le")`,
    pick(["5", "{}", 'el("a")', "new Uint8Array(0)", "new Uint8Array([0x4c, 0x6f, 0xa7, 0x94])"]),
  ]);
}
