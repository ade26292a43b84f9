// Programs that find and change elements, in parsed and in built trees.
import { between, chance, pick, several, slip, weighted } from "../random";
import { output } from "../steps";
import { child, children, element, method } from "../trees";
import { literal, name, plainName, qname, stringName, uri, value } from "../words";
import { file } from "./files";
import { parsed, parsedFragment } from "./loading";
import { bindings, maybeSteered } from "./writing";

const PREDICATES = [
  "() => true",
  "(e) => e.children.length === 0",
  "(e) => e.attributes.length > 0",
  '(e) => e.getAttr("id") !== undefined',
  '(e) => e.textContent.includes("t")',
];

export function match() {
  if (slip("name", 0.15)) return pick(['""', '"a//b"', '"a/"', '"a b"', '"*"', "5"]);
  const step = () => (chance(0.2) ? pick(["p:", "q:"]) : "") + plainName();
  return weighted(
    [5, () => literal(step())],
    [2, () => literal(`${step()}/${step()}`)],
    [1, () => literal(`/${step()}/${step()}`)],
    [2, qname],
    [4, () => pick(PREDICATES)],
  );
}

/** A call on an element that may be parsed. It binds no prefix that a parsed name has. */
export function changeWithoutRebinding(earlier) {
  return weighted(
    [4, () => `.attr(${name()}, ${value()})`],
    [1, () => `.attr(${pick(['"id"', '"p:x"', '"xmlns"', '"xmlns:p"', `namespace("${uri()}").name("x")`])}, null)`],
    [1, () => `.attr(${pick(['"p:x"', `namespace("${uri()}").name("x")`])}, "again")`],
    [1, () => `.xmlns("${pick(["r", "xs"])}", "${uri()}")`],
    [3, () => `.withName(${name()})`],
    [2, () => `.withChildren(${children(earlier, 0)})`],
    [3, () => `.child(${child(earlier, 0)})`],
  );
}

export const rebinding = () =>
  pick([
    `.xmlns("${uri()}")`,
    `.xmlns("${uri()}")`,
    '.xmlns("")',
    `.xmlns("${pick(["p", "q"])}", "${uri()}")`,
    `.attr("xmlns:p", "${uri()}")`,
  ]);

function replacer(earlier, change) {
  if (slip("value", 0.15)) return pick(['el("a")', "() => true", '() => { throw new RangeError("own"); }']);
  return weighted(
    [8, () => `(e) => e${change()}`],
    [2, () => `(e) => [e, ${child(earlier, 0)}]`],
    [1, () => `(e) => ${element(earlier, 0)}.child(e)`],
    [
      3,
      () =>
        pick(["() => undefined", "(e) => e.children", "(e) => e", "(e) => e.textContent", "(e) => e.unlessEmpty()"]),
    ],
  );
}

function query(tree) {
  const attribute = () => pick([name(), '"id"', '"p:x"', '"xmlns:p"', '"xml:lang"', `namespace("${uri()}").name("x")`]);
  return pick([
    `[read(${tree}.find(${match()}))]`,
    `${tree}.findAll(${match()}).map((e) => [String(e.name), e.textContent])`,
    `${tree}.findAll(${match()}).map((e) => e.findAll(${match()}).length)`,
    `${tree}.findAll(() => true).map((e) => read(e.getAttr(${attribute()})))`,
    `${tree}.findAll(${match()}).map(snapshot)`,
    `${tree}.textContent`,
  ]);
}

export function editingProgram({ earlier, define }) {
  const rebinds = chance(0.5);
  const change = () =>
    rebinds && chance(0.6) ? pick([rebinding(), method(earlier, 1)]) : changeWithoutRebinding(earlier);
  const built = () =>
    `el(${stringName()})${bindings()}.child(${element(earlier, 2)}, ${parsed(1)}.root, ${children(earlier, 1)})`;
  const first = define(
    weighted(
      [4, () => parsed(3)],
      [3, () => `${parsed(3)}.root${change()}`],
      [1, parsedFragment],
      [2, built],
      [1, () => `doc(${built()})`],
    ),
  );
  let last = first;
  for (let edits = between(1, 2); edits > 0; edits--) {
    last = define(
      weighted(
        [9, () => `${last}.replace(${match()}, ${replacer(earlier, change)})`],
        [1, () => `${last}.withChildren([...${last}.children].reverse(), comment("new"))`],
        [2, () => `${element(earlier, 0)}${bindings()}.child(${last}.findAll(${match()}).map((e) => e${change()}))`],
      ),
    );
  }
  return [
    `serialize(${last})`,
    output(last, maybeSteered(0.5)),
    ...several(2, 3, () => query(pick([first, last]))),
    `[${last} === ${first}, equals(${last}, ${first}), ${last}.children.map((node) => ${first}.children.includes(node))]`,
  ];
}

export function fileEditProgram({ earlier, define }) {
  const input = define(file({}));
  const change = () => (chance(0.2) ? rebinding() : changeWithoutRebinding(earlier));
  const edited = () =>
    pick([`d.replace(${match()}, ${replacer(earlier, change)})`, `d.root${change()}`, "doc(d.root)"]);
  return several(3, 4, () => `edit(${input}, (d) => ${edited()})`);
}
