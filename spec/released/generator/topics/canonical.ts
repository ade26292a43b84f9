// Programs that ask for the canonical form of a tree, or of one element in it.
import { chance, list, pick, several, slip } from "../random";
import { children } from "../trees";
import { literal, prefix, someOf, uri } from "../words";
import { match } from "./editing";
import { file } from "./files";
import { reading } from "./loading";
import { mixedTree } from "./namespaces";
import { bindings, steering, writerOptions } from "./writing";

const NOT_OPTIONS = [
  'algorithm: "c14n"',
  "comments: 1",
  'inclusivePrefixes: "p"',
  'inclusivePrefixes: ["a b"]',
  "select: 5",
];

function canonicalOptions(select, maySteer) {
  if (slip("option", 0.3)) return `{ ${pick(NOT_OPTIONS)} }`;
  const kept = () => `inclusivePrefixes: [${list(0, 3, () => literal(chance(0.3) ? "#default" : prefix()))}]`;
  const entries = [
    ...pick([[], ['algorithm: "inclusive"'], ['algorithm: "inclusive"'], [kept()], ['algorithm: "exclusive"', kept()]]),
    ...someOf({ comments: [0.5, ["true", "true", "false"]] }),
    ...(chance(0.6) ? [`select: ${chance(0.9) ? select() : match()}`] : []),
    ...(maySteer && chance(0.3) ? [steering()] : []),
  ];
  return chance(0.4) ? writerOptions(...entries) : `{ ${entries.join(", ")} }`;
}

function ofParsed({ define }) {
  const isLaidOut = chance(0.2);
  const tree = define(reading("parse", file({}), isLaidOut));
  const select = () => `(e) => e === ${tree}.findAll(() => true).slice(0, ${pick([1, 2, 3, 9])}).at(-1)`;
  return several(3, 4, () => `canonicalize(${tree}, ${canonicalOptions(select, true)})`);
}

function ofBuilt({ earlier, define: defineAsIs }) {
  // With a function as `select`, the column of ill-formed raw markup differed from one process to the next.
  const define = (code, ...pools) => defineAsIs(code.replaceAll("&nbsp;", "&#160;"), ...pools);
  const rebinds = chance(0.2);
  const inside = define(mixedTree({ earlier, define }, rebinds));
  const qname = `namespace("${uri()}").name("chosen")`;
  const name = pick(['"chosen"', '"p:chosen"', qname]);
  const chosen = define(`el(${name}).attr("id", "it").child(${inside}, ${children(earlier, 0)})`);
  const placed = pick([
    chosen,
    chosen,
    chosen,
    `lazy(() => [${chosen}])`,
    `unsafeRaw('<p:chosen id="it"><a/></p:chosen>')`,
  ]);
  const around = `el("around").attr("xml:lang", ${pick(['"de"', "null"])}).child(${placed})`;
  const root = `el("top")${bindings()}${pick(["", '.xmlns("urn:a")'])}.attr("xml:lang", "en").child(${around})`;
  const tree = define(chance(0.7) ? root : `doc(comment("c"), pi("t"), ${root}, comment("d"))`);
  const select = () => pick(['"chosen"', '"around/chosen"', '"top"', name, '(e) => e.getAttr("id") === "it"']);
  return several(3, 4, () => `canonicalize(${tree}, ${canonicalOptions(select, !rebinds)})`);
}

export const canonicalProgram = (steps) => (chance(0.5) ? ofParsed(steps) : ofBuilt(steps));
