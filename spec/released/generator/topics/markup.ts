// The text of well-formed elements, for parsers and for templates.
import { chance, pick, several, weighted } from "../random";
import { plainName, uri, XSI } from "../words";

const WORDS = ["a", "text", "two words", "007", "p:T", "é", "Ж", "日本", "😀"];
const SIGNS = ["&amp;", "&lt;", "&gt;", ">", "&quot;", "&apos;", "&#233;", "&#x1F600;", "&#10;", "&#13;", "&#x9;", "]"];
const SPACES = [" ", "  ", "\n", "\t", "\n  "];

/**
 * The habits of one file.
 * - `pieces`: further things to put in text and values, such as references to its entities.
 * - `holes`: in a template, functions that give a hole for a `value`, for `text`, or for `elements`.
 */
export function newStyle({ pieces = [], holes = undefined } = {}) {
  const unit = pick(["  ", "  ", "    ", "\t", " ", ""]);
  return { pieces, holes, unit, quote: pick(['"', '"', "'"]), emptyTag: pick(["/>", "/>", " />"]) };
}

/** An element that declares the prefixes which names inside it may use. */
export const rootMarkup = (style, depth) =>
  elementMarkup(style, { depth, margin: chance(0.85) ? "\n" : undefined, isRoot: true });

/** `margin` is the line break and indent before the element. Without one, nothing inside is indented. */
export function elementMarkup(style, { depth, margin, isRoot = false }) {
  const prefix = pick(["", "", "", "", "p", "p", "q", chance(0.3) ? "ns1" : ""]);
  const name = (prefix && `${prefix}:`) + plainName();
  const space = chance(0.07) ? pick(["preserve", "preserve", "default"]) : undefined;
  const attributes = [...declarations(prefix, isRoot), ...ordinaryAttributes(style)];
  if (space) attributes.push(["xml:space", space]);
  if (chance(0.3)) attributes.reverse();
  const startTag = `<${name}${attributes.map((attribute) => spell(attribute, style)).join("")}`;
  if (chance(isRoot ? 0.03 : 0.2)) return startTag + (chance(0.9) ? style.emptyTag : pick(["/>", " />", "\n/>"]));
  const inside = content(style, depth, margin);
  return `${startTag}>${inside}</${name}${chance(0.03) ? " " : ""}>`;
}

function declarations(ownPrefix, isRoot) {
  const prefixes = ["p", "q"].filter(() => isRoot || chance(0.1));
  if (ownPrefix === "ns1") prefixes.push(ownPrefix);
  const declared = prefixes.map((prefix) => [`xmlns:${prefix}`, anyUri()]);
  if (chance(isRoot ? 0.45 : 0.15)) declared.push(["xmlns", chance(0.25) ? "" : anyUri()]);
  return declared;
}

const anyUri = () => uri().replace("&", "&amp;").replaceAll("'", "&apos;");

function ordinaryAttributes(style) {
  const value = () => (style.holes && chance(0.6) ? style.holes.value() : several(0, 2, () => piece(style)).join(""));
  const attributes = ["id", "Z", "p:x", "q:y"].filter(() => chance(0.2)).map((name) => [name, value()]);
  if (chance(0.06)) attributes.push(["xml:lang", pick(["en", "de"])]);
  if (chance(0.04)) attributes.push(["xmlns:xsi", XSI], ["xsi:type", pick(["p:T", "T"])]);
  if (chance(0.06)) attributes.push(["quoted", style.quote === '"' ? "it's" : 'say "a"', style.quote]);
  return attributes;
}

function spell([name, value, neededQuote = undefined], style) {
  const quote = neededQuote ?? (chance(0.95) ? style.quote : pick(['"', "'"]));
  const [before, equals] = chance(0.95)
    ? [" ", "="]
    : pick([
        ["\n   ", "="],
        ["  ", " = "],
      ]);
  return `${before}${name}${equals}${quote}${value}${quote}`;
}

const piece = ({ pieces }) => pick(pick([WORDS, SIGNS, SPACES, pieces.length > 0 ? pieces : WORDS]));

/** Never only whitespace, so never indentation. */
const text = (style) => pick(WORDS) + several(0, 2, () => piece(style)).join("") + (chance(0.1) ? `"'` : "");

export const remarkMarkup = () => pick(["<!-- c -->", "<!--<é>&\n-->", "<!---->", "<?t?>", "<?t  d\n'é' ?>"]);

export function content(style, depth, margin) {
  const inner = margin && margin + style.unit;
  const hasChildren = depth > 0 ? 1 : 0;
  const block = (own, below) => lines(style, depth, own, below);
  return weighted(
    [margin ? 7 * hasChildren : 0, () => block(inner, inner) + margin],
    [margin ? hasChildren : 5 * hasChildren, () => block("", margin)],
    [2 * hasChildren, () => several(2, 4, () => inline(style, depth, margin)).join("")],
    [2, () => several(1, 2, () => inline(style, 0, undefined)).join("")],
    [0.3, () => ""],
    [0.2, () => pick([" ", margin ?? " "])],
  );
}

function lines(style, depth, before, margin) {
  const line = () =>
    weighted(
      [8, () => elementMarkup(style, { depth: depth - 1, margin })],
      [1, remarkMarkup],
      [style.holes ? 3 : 0, () => style.holes.elements()],
    );
  return several(1, 3, () => (before && chance(0.07) ? "\n" : "") + before + line()).join("");
}

function inline(style, depth, margin) {
  const inCdata = () => (style.holes && chance(0.7) ? style.holes.value() : pick(["", "<c>&", " ", "]]", "é\n"]));
  return weighted(
    [5, () => text(style)],
    [0.7, () => " "],
    [1, () => `<![CDATA[${inCdata()}]]>`],
    [0.5, remarkMarkup],
    [depth > 0 ? 6 : 0, () => elementMarkup(style, { depth: depth - 1, margin })],
    [style.holes ? 8 : 0, () => style.holes.text()],
  );
}
