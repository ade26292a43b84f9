// Code that calls the builders. `earlier` names the program's variables: `elements`, and other `children`.
import { between, chance, list, pick, several, slip, weighted } from "./random";
import * as words from "./words";

const { attribute, binding, localName, name, namespace, remark, string, stringName, value, valueOrTrue, values } =
  words;

const cdata = () => `cdata(${values()})`;
const valuesAndCdata = () => list(0, 3, () => (chance(0.2) ? cdata() : valueOrTrue()));
const comment = () => `comment(${remark()})`;
const raw = () => `unsafeRaw(${pick(['"<raw/>"', '"&nbsp;"', '""', '"<i>é</i>"'])})`;

function pi() {
  const target = slip("name") ? pick(['"xml"', '"XmL"', '"a:b"']) : pick(['"t"', '"xml-stylesheet"']);
  return chance(0.2) ? `pi(${target})` : `pi(${target}, ${remark()})`;
}

export function leaf() {
  return weighted([2, () => `text(${values()})`], [3, cdata], [3, comment], [2, pi], [1, raw]);
}

export function element(earlier, depth) {
  const start = weighted(
    [5, () => `el(${name()})`],
    [3, () => `${namespace()}.el(${localName()})`],
    [2, () => `tag(${name()}, ${valuesAndCdata()})`],
    [1, () => `${namespace()}.tag(${localName()}, ${valuesAndCdata()})`],
    [earlier.elements.length > 0 ? 3 : 0, () => pick(earlier.elements)],
    [0.1, () => words.BORROWED_PREFIX],
  );
  return start + several(0, 2 + depth, () => method(earlier, depth)).join("");
}

export function method(earlier, depth) {
  return weighted(
    [7, () => `.attr(${attribute()})`],
    [2, () => `.attrs({ ${list(0, 4, () => `${stringName()}: ${valueOrTrue()}`)} })`],
    [0.1, () => `.attr("p:id", 1).attr(${pick(['"q:id"', 'namespace("urn:a").name("id")'])}, 2)`],
    [3, () => `.xmlns(${binding()})`],
    [depth > 0 ? 8 : 0, () => `.child(${children(earlier, depth - 1)})`],
    [1, () => `.text(${values()})`],
    [1.5, () => `.content(${valuesAndCdata()})`],
    [0.6, () => pick([".compact()", ".compact(true)"])],
    [0.6, () => `.emptyTag(${slip("value") ? '"none"' : pick(words.EMPTY_TAGS)})`],
    [0.12, () => `.pipe((start) => range(${length()}).reduce((e, i) => e${repeatedMethod()}, start))`],
  );
}

/** Long enough for the ways in which long lists are kept and output is cut into chunks. */
const length = () => (chance(0.9) ? between(5, 80) : between(80, 1200));

function repeatedMethod() {
  const index = `i % ${pick([3, 20, 70, 2000])}`;
  return pick([
    `.attr("k" + ${index}, i)`,
    `.attr("k" + ${index}, i % 7 ? i : null)`,
    `.attr(namespace("urn:" + ${index}).name("k"), i)`,
    `.xmlns("ns" + ${index}, "urn:" + i)`,
    `.child(tag("n" + ${index}, i))`,
    `.child(namespace("urn:" + ${index}).el("n"), el("m"))`,
    ".content(i)",
    ".text(i)",
  ]);
}

export const children = (earlier, depth) => list(0, 4, () => child(earlier, depth));

export function child(earlier, depth) {
  if (slip("structure", 0.05)) return pick(['doctype("a")', 'doc(el("a"))']);
  if (slip("value", 0.03)) return pick(["true", "{}"]);
  if (slip("cycle", 0.05)) return "cyclic([])";
  const nested = depth > 0 ? 1 : 0;
  const inner = () => children(earlier, depth - 1);
  return weighted(
    [12, () => element(earlier, depth)],
    [0.7, () => `${element(earlier, depth)}.unlessEmpty()`],
    [1.5, value],
    [2, leaf],
    [earlier.children.length > 0 ? 3 : 0, () => pick(earlier.children)],
    [earlier.elements.length > 0 ? 0.7 : 0, () => `${pick(earlier.elements)}.children`],
    [nested, () => `[${inner()}]`],
    [nested / 2, () => pick([`new Set([${inner()}])`, `[${inner()}].values()`])],
    [nested, () => fragment(earlier, depth - 1)],
    [1.5, () => lazy(earlier, depth)],
    [0.2, () => `["a", "b"].map(el)`],
    [0.2, () => `range(${length()}).map((i) => tag(${name()}, i, ${string()}))`],
  );
}

export function fragment(earlier, depth) {
  const more = chance(0.3) ? `.child(${children(earlier, depth)})` : "";
  return `fragment(${children(earlier, depth)})${more}`;
}

function lazy(earlier, depth) {
  if (slip("source", 0.5)) {
    return pick([
      "lazy(() => 5)",
      "lazy(async () => [])",
      'lazy(((once) => () => once)([el("a")].values()))',
      'lazy(function* () { yield el("a"); throw new RangeError("own"); })',
    ]);
  }
  const items = several(0, 3, () => (depth > 0 ? child(earlier, depth - 1) : element(earlier, 0)));
  const yields = items.map((item) => `yield ${item};`).join(" ");
  return weighted(
    [4, () => `lazy(() => [${items.join(", ")}])`],
    [4, () => `lazy(function* () { ${yields} })`],
    [0.7, () => `lazy(async function* () { ${yields} })`],
    [0.3, () => `lazy(() => ${string()})`],
  );
}

function doctype() {
  if (slip("value", 0.5)) return `doctype("a", ${pick(['{ publicId: "p" }', "{ systemId: `'\"` }", "{ id: 1 }"])})`;
  const ids = [
    "",
    ", {}",
    ', { systemId: "a.dtd" }',
    ", { systemId: 'é\"' }",
    ', { publicId: "-//A//EN", systemId: "" }',
  ];
  return `doctype(${stringName()}${pick(ids)})`;
}

export function document(root) {
  const around = () => several(0, 2, () => weighted([3, comment], [3, pi], [1, raw], [1, () => "false"]));
  const parts = [...around(), ...(chance(0.5) ? [doctype()] : []), ...around(), root, ...around()];
  if (slip("structure", 0.6)) parts.push(pick(['el("b")', '"text"', 'doctype("a")', "lazy(() => [])", 'cdata("c")']));
  return pick([`doc(${parts.join(", ")})`, `doc([${parts.join(", ")}])`]);
}
