// Programs that ask `toEqualXml` about two forms of nearly the same XML.
import { chance, list, pick, several, weighted } from "../random";
import { literal, plainName, uri } from "../words";
import { newStyle, rootMarkup } from "./markup";
import { steering } from "./writing";

const name = () => (chance(0.5) ? literal(plainName()) : `namespace("${uri()}").name("${plainName()}")`);
const word = () => literal(pick(["a", "a < b", " a ", "é\r", "0"]));

function built(depth) {
  const start = `el(${name()})${several(0, 2, () => `.attr(${name()}, ${word()})`).join("")}`;
  if (depth > 0) return `${start}.child(${list(1, 3, () => (chance(0.9) ? built(depth - 1) : 'comment("c")'))})`;
  return start + pick(["", `.text(${word()})`, `.content(${word()})`, `.child(cdata(${word()}), ${word()})`]);
}

const CHANGES = [
  'e.attr("id", "other")',
  'e.attr("id", null)',
  'e.withName("other")',
  'e.withName(namespace("urn:other").name("a"))',
  'e.withChildren("other")',
  "e.withChildren([...e.children].reverse())",
  'e.child(comment("other"))',
  'e.child(pi("other"))',
  'e.xmlns("r", "urn:unused")',
  'e.emptyTag("long")',
  'e.withChildren(e.children.map((node) => (node.kind === "cdata" ? node.value : node)))',
];

function changed(tree) {
  const last = `${tree}.findAll(() => true).slice(0, ${pick([1, 2, 9])}).at(-1)`;
  return `${tree}.replace((e) => e === ${last}, (e) => ${pick(CHANGES)})`;
}

const form = (tree) =>
  weighted(
    [5, () => tree],
    [
      2,
      () => `serialize(${tree}, { ${pick(["", "indent: false", "indent: 4", `quote: "'", sortAttributes: true`])} })`,
    ],
    [2, () => `serialize(${tree}, { ${steering()} })`],
    [1, () => `toBytes(${tree}, { encoding: "UTF-16" })`],
    [1, () => `canonicalize(${tree}, { comments: ${pick(["true", "false"])} })`],
    [1, () => `parse(serialize(${tree}), { whitespace: "layout" }).root`],
    [0.5, () => `doc(doctype("a", { systemId: "${pick(["a", "b"])}.dtd" }), ${tree}.root)`],
    [0.5, () => `fragment(${tree}.root, el("a"))`],
  );

export function matcherProgram({ define }) {
  const source = chance(0.5) ? define(literal(rootMarkup(newStyle(), 2))) : undefined;
  const tree = define(source ? `parse(${source}, { whitespace: "${pick(["keep", "layout"])}" })` : `doc(${built(2)})`);
  const other = define(changed(tree));
  const sides = () => [source && chance(0.4) ? source : form(tree), form(pick([tree, other]))];
  const options = () => pick(["{}", "{}", '{ order: "any" }', "{ comments: false }"]);
  return several(4, 6, () => `isEqualXml(${(chance(0.5) ? sides() : sides().reverse()).join(", ")}, ${options()})`);
}
