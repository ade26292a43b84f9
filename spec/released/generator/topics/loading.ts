// Programs that parse a file, look at its tree, and save it.
import { between, chance, pick, several, slip, weighted } from "../random";
import { output } from "../steps";
import { literal, plainName, qname } from "../words";
import { file, undecodable } from "./files";
import { spoil } from "./ill-formed";
import { newStyle, remarkMarkup, rootMarkup } from "./markup";
import { maybeSteered } from "./writing";

/** Code that gives `input` to `reader`, with the option `whitespace`. */
export function reading(reader, input, isLaidOut) {
  if (slip("option", 0.1))
    return `${reader}(${input}, ${pick(['{ whitespace: "drop" }', "{ colour: true }", '"layout"'])})`;
  const options = isLaidOut ? ', { whitespace: "layout" }' : pick(["", "", "", ', { whitespace: "keep" }', ", {}"]);
  return `${reader}(${input}${options})`;
}

/** Code for a parsed document of one element. */
export function parsed(depth) {
  const isLaidOut = chance(0.5);
  return reading("parse", literal(rootMarkup(newStyle(), depth)), isLaidOut);
}

function fragmentText() {
  const hasText = chance(0.4);
  const items = several(0, 3, () => (chance(0.85) ? rootMarkup(newStyle(), between(0, 2)) : remarkMarkup()));
  const gap = () => pick(hasText ? ["text", " ", "&amp;\n", "<![CDATA[c]]>", ""] : ["\n", "\n  ", ""]);
  return gap() + items.map((item) => item + gap()).join("");
}

export function parsedFragment() {
  const isLaidOut = chance(0.5);
  const text = literal(fragmentText());
  return reading("parseFragment", chance(0.8) ? text : `encode(${text}, "utf8")`, isLaidOut);
}

export const loadingProgram = (steps) =>
  weighted([12, () => roundTrip(steps)], [3, () => fragments(steps)], [5, refusals]);

function roundTrip({ define }) {
  const isLaidOut = chance(0.4);
  const input = define(file({}));
  const tree = define(reading("parse", input, isLaidOut));
  const options = define(`detectOptions(${input})`);
  return [
    `Object.entries(${options}).sort()`,
    `toBytes(${tree}, ${options})`,
    output(`${tree}.replace("a", (e) => e.child(tag("new", "é €Ж\\n'").attr("k", "'"), el("empty")))`, options),
    output(tree, maybeSteered(0.3)),
    `[read(${tree}), ${tree}.children.map((node) => node.internalSubset)]`,
    pick([`canonicalize(${tree})`, `snapshot(${tree})`, `String(doc(${tree}.children))`, `String(${tree}.root)`]),
  ];
}

function fragments({ define }) {
  const tree = define(parsedFragment());
  return [`serialize(${tree})`, `read(${tree})`, output(`el("a").child(${tree})`, maybeSteered(0.5))];
}

function refusals() {
  const refusal = () =>
    weighted(
      [12, () => `parse(${file({ isIllFormed: true })})`],
      [2, () => `parseFragment(${literal(spoil(fragmentText()))})`],
      [2, () => `parse(${undecodable()})`],
      [1, () => `detectOptions(${file({ isIllFormed: true })}).indent`],
    );
  return several(5, 7, () => `String(${refusal()})`);
}

export function streamProgram({ define }) {
  const input = define(file({ isIllFormed: chance(0.15) }));
  const match = () => pick([literal(plainName()), literal(`${plainName()}/${plainName()}`), qname()]);
  const options = () => pick(["{}", '{ whitespace: "layout" }', '{ entities: { nope: "<given>" } }']);
  return several(3, 4, () => {
    const records = `parseStream(cut(${input}, ${pick([1, 7, 100])}), ${match()}, ${options()})`;
    return `drain(toStream(el("all").child(lazy(() => ${records}))))`;
  });
}
