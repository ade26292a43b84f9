// Programs that build a tree with the builders, JSX and the conversions, and write it.
import { fromDom, fromDomDocument, fromObject, jsx } from "../conversions";
import { between, chance, pick, several, weighted } from "../random";
import { output } from "../steps";
import { children, document, element, fragment, leaf, method } from "../trees";
import { options, stringName, uri } from "../words";

export function buildingProgram({ earlier, define }) {
  const defineElement = (code) => define(code, earlier.elements, earlier.children);
  several(1, 4, () =>
    weighted(
      [8, () => defineElement(element(earlier, between(0, 2)))],
      [1, () => define(fragment(earlier, 1), earlier.children)],
      [1, () => define(leaf(), earlier.children)],
      [2, () => define(fromObject(earlier), earlier.children)],
      [2, () => define(fromDom() + changeToCopy(), earlier.children)],
      [1.5, () => define(jsx(earlier, 2), earlier.children)],
    ),
  );

  // Most roots bind the prefixes that string names use, so that most programs get as far as output.
  const bindings = chance(0.9) ? `.xmlns("p", "${uri()}").xmlns("q", "${chance(0.5) ? "urn:q" : uri()}")` : "";
  const root = define(`${element(earlier, 0)}${bindings}.child(${earlier.children.at(-1)}, ${children(earlier, 1)})`);
  const whole = weighted(
    [14, () => root],
    [4, () => define(document(root))],
    [1, () => define(`fragment(${root}, ${children(earlier, 0)})`)],
    [0.5, () => define(fromDomDocument())],
  );

  const any = () => (chance(0.6) ? whole : pick(earlier.children));
  return [
    `serialize(${whole})`,
    ...several(2, 3, () => output(chance(0.85) ? whole : any(), options())),
    pick(["String", "JSON.stringify", "inspect", "snapshot"]) + `(${any()})`,
    `read(${any()})`,
    comparison(earlier, any),
  ];
}

const changeToCopy = () =>
  pick(["", "", "", '.attr("id", 2)', '.attr("p:x", null)', ".compact()", `.child(el(${stringName()}))`]);

/** Trees that are the same, or nearly: comparing unrelated ones would only ever give `false`. */
function comparison(earlier, any) {
  const start = element(earlier, 1);
  const [first, second] = [method(earlier, 1), method(earlier, 0)];
  const pair = pick([
    `${start}${first}, ${start}${first}`,
    `${start}${first}${second}, ${start}${second}${first}`,
    `${start}${second}, ${start}`,
    `${start}${second}${second}, ${start}${second}`,
    `${any()}, ${any()}`,
  ]);
  return `compare(${pair})`;
}
