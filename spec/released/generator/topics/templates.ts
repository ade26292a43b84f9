// Programs that fill templates, and write them in different places and under different options.
import { between, chance, list, pick, several, weighted } from "../random";
import { output } from "../steps";
import { child, element } from "../trees";
import { literal, name, string, text, uri, value, valueOrTrue } from "../words";
import { changeWithoutRebinding, match } from "./editing";
import { spoil } from "./ill-formed";
import { elementMarkup, newStyle } from "./markup";
import { bindings, maybeSteered } from "./writing";

const hole = (code) => `\${${code}}`;

const NOT_TEMPLATES = [
  ...["", "text", "<a/>\n<b/>", "<a/>${1}", "<!--c--><a/>", '<?xml version="1.0"?><a/>', "<!DOCTYPE a><a/>", "<${1}/>"],
  ...["<a ${1}/>", "<a k=${1}/>", "<a>\n <!--${1}--></a>", "<a><?t ${1}?></a>", "<a>${1}&${2};</a>", "<a>\\u</a>"],
];

/** Plain values alone let a template be written from ready-made markup. `i` differs between its uses. */
const plainValue = () => pick(["i", "i", "i / 4", `i + ${string()}`, literal(`v${text()}`), "new Date(i)"]);

function holesFor(earlier, isPlain, depth) {
  const nested = (margin) => (depth > 0 ? template(earlier, depth - 1, margin) : 'el("a")');
  const whole = () => hole(isPlain ? plainValue() : pick([valueOrTrue(), plainValue(), 'i % 2 ? null : "even"']));
  const elements = () =>
    weighted(
      [3, () => nested("\n")],
      [1, () => '"text"'],
      [2, () => `range(${between(0, 3)}).map((i) => ${nested("\n")})`],
      [2, () => element(earlier, 0)],
      [1, () => `lazy(() => [${nested("\n")}])`],
      [2, () => pick(["null", "false", "[]", 'comment("c")', 'i % 2 === 1 && el("odd")'])],
    );
  const anything = () =>
    weighted([3, value], [2, plainValue], [2, () => child(earlier, 0)], [1, () => nested(undefined)]);
  return {
    value: () => (chance(0.7) ? whole() : pick([`/${whole()}`, `${whole()}]`, `${whole()} ${whole()}`])),
    text: () => hole(isPlain ? plainValue() : anything()),
    elements: () => (isPlain ? `<b>${hole(plainValue())}</b>` : hole(elements())),
  };
}

function template(earlier, depth, margin) {
  const style = newStyle({ isLaidOut: true, holes: holesFor(earlier, chance(0.55), depth) });
  const markup = elementMarkup(style, { depth: between(0, depth + 1), margin });
  const around = pick(["", "", "\n  "]);
  if (!chance(0.08)) return `xml\`${around}${markup}${around}\``;
  const steers = pick([
    `xmlns="${hole(literal(uri()))}"`,
    `xmlns:p="${hole(literal(uri()))}"`,
    `xml:space="${hole('"preserve"')}"`,
  ]);
  return `xml\`<p:a ${steers}>\n  <b>${hole(plainValue())}</b>\n</p:a>\``;
}

function notTemplate() {
  const markup = elementMarkup(newStyle(), { depth: 1, margin: undefined });
  return pick([`xml\`${pick(NOT_TEMPLATES)}\``, `xml\`${spoil(markup)}\``]);
}

export function templateProgram({ earlier, define }) {
  const record = define(`(i) => ${template(earlier, 1, "\n")}`);
  const one = define(`${record}(1)`);
  const place = () =>
    pick([
      `range(${between(2, 5)}).map(${record})`,
      `${element(earlier, 0)}.child(${one}, ${record}(2))`,
      `el(${name()}).compact().child(${one})`,
      `lazy(() => range(3).map(${record}))`,
      `${one}${changeWithoutRebinding(earlier)}`,
      `${one}.replace(${match()}, (e) => e.attr("k", 1))`,
    ]);
  const root = define(`el(${name()})${bindings()}.child(${list(1, 3, place)})`);
  return [
    `serialize(${root})`,
    ...several(2, 3, () => output(root, maybeSteered(0.25))),
    pick([
      `read(${one})`,
      `snapshot(${one})`,
      `String(${one})`,
      `[${one}.textContent, ${root}.findAll(${match()}).length]`,
    ]),
    `[${record}(1), ${record}(2), ${one}.withChildren(${one}.children)].map((other) => equals(${one}, other))`,
    ...(chance(0.3) ? [`snapshot(${notTemplate()})`] : []),
  ];
}
