// Programs that mix every kind of name and binding, mostly under `prefixes` and `hoistNamespaces`.
import { dom } from "../conversions";
import { between, chance, list, pick, several, weighted } from "../random";
import { output } from "../steps";
import { attribute, binding, BORROWED_PREFIX, literal, name, qname, stringName, uri, XSI } from "../words";
import { changeWithoutRebinding, rebinding } from "./editing";
import { parsed } from "./loading";
import { newStyle, rootMarkup } from "./markup";
import { bindings, steering, writerOptions } from "./writing";

const RAW = ["<raw/>", "<p:raw/>", '<raw xmlns="urn:b"/>', '<raw q:k="1"/>', "&#160;", ""].map(literal);

/** A value in no namespace is an error under a default namespace, so it is rare. */
const qnameValue = () => (chance(0.3) ? qname() : `namespace("${uri()}").name("T")`);

function namespaceMethod() {
  return weighted(
    [4, () => `.xmlns(${binding()})`],
    [3, () => `.attr(${qname()}, 1)`],
    [1.5, () => `.attr(${pick(['"p:k"', '"q:l"'])}, 1)`],
    [2, () => `.attr(${chance(0.6) ? name() : `namespace("${XSI}").name("type")`}, ${qnameValue()})`],
    [2, () => `.attr(${attribute()})`],
  );
}

function builtElement(earlier, depth) {
  const start = `el(${chance(0.6) ? qname() : stringName()})${several(0, 2, namespaceMethod).join("")}`;
  if (depth > 0) return `${start}.child(${list(1, 3, () => mixedChild(earlier, depth - 1))})`;
  return start + (chance(0.2) ? `.text(${qnameValue()})` : "");
}

function mixedChild(earlier, depth) {
  return weighted(
    [12, () => builtElement(earlier, depth)],
    [earlier.children.length > 0 ? 6 : 0, () => pick(earlier.children)],
    [2, () => lazySource(earlier, depth)],
    [1, () => `unsafeRaw(${pick(RAW)})`],
    [0.5, qnameValue],
    [0.7, () => pick(['xml`<a p:k="${1}"><b>${2}</b></a>`', 'xml`<q:a xmlns="urn:b"><b k="${1}"/></q:a>`'])],
    [0.3, () => BORROWED_PREFIX],
  );
}

function lazySource(earlier, depth) {
  const items = `[${list(0, 2, () => mixedChild(earlier, depth))}]`;
  const options = chance(0.3) ? `, { startTagFirst: ${pick(["true", "true", "false"])} }` : "";
  const source = chance(0.05)
    ? `lazy(async function* () { yield* ${items}; }${options})`
    : `lazy(() => ${items}${options})`;
  // Text from a source is an error in an element that is being indented.
  return chance(0.5) ? source : `el(${name()}).compact().child(${source})`;
}

/** An element whose names keep both their prefix and their namespace. */
function parsedElement() {
  return weighted(
    [3, () => `${parsed(between(0, 2))}.root`],
    [4, () => `${parsed(2)}.findAll(() => true).slice(0, ${between(2, 4)}).at(-1)`],
    [
      2,
      () =>
        `parse(${literal(pick(["<a/>", '<a xmlns="urn:a"><b/></a>', '<p:a xmlns:p="urn:b" p:x="1"><b/></p:a>']))}).root`,
    ],
    [1, () => `fromDom(${dom(rootMarkup(newStyle(), 1))}.documentElement)`],
  );
}

/** Defines the parts of a tree, and gives code for its root. With `rebinds`, it may have a `rebinding`. */
export function mixedTree({ earlier, define }, rebinds) {
  const change = () => (rebinds && chance(0.7) ? rebinding() : changeWithoutRebinding(earlier));
  const inside = () => (chance(0.4) ? `.child(${mixedChild(earlier, 1)})` : "");
  const changed = () => parsedElement() + several(0, rebinds ? 2 : 1, change).join("") + inside();
  several(rebinds ? 1 : 0, 2, () => define(changed(), earlier.children));
  if (earlier.children.length > 0 && chance(0.25)) return `${earlier.children.at(-1)}${change()}${inside()}`;
  const root = `${builtElement(earlier, between(1, 2))}.child(${earlier.children.at(-1) ?? ""})`;
  return root + (chance(0.75) ? bindings() : "");
}

export function namespacesProgram(steps) {
  const rebinds = chance(0.2);
  const root = steps.define(mixedTree(steps, rebinds));
  const whole = pick([root, root, root, root, `doc(${root})`, `fragment(${root}, ${mixedChild(steps.earlier, 0)})`]);
  const plain = [`serialize(${whole})`, `snapshot(${whole})`];
  if (rebinds) return [...plain, output(whole, writerOptions()), `${root}.findAll(${qname()}).length`];
  return [
    ...plain,
    ...several(2, 3, () => `serialize(${whole}, { ${steering()} })`),
    output(whole, writerOptions(steering())),
  ];
}
