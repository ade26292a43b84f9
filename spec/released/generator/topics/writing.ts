// The writer's newer options, and programs that try them on built trees.
import { chance, list, pick, several, slip, weighted } from "../random";
import { output } from "../steps";
import { children, document, element } from "../trees";
import { literal, options, prefix, someOf, uri } from "../words";

const SPELLING = {
  indent: [0.15, ["false", "0", "4", '"\\t"']],
  sortAttributes: [0.1, ["true"]],
  quote: [0.2, [`"'"`, `"'"`, `'"'`]],
  escapeQuotes: [0.25, ['"attributes"', '"needed"', '"everywhere"']],
  references: [0.15, ["(c) => c > 127", "(c) => c < 33", "(c) => c === 38 || c === 97", "() => true", "() => false"]],
  wrapAttributes: [0.25, ["true", "true", "false", "1", "20", "40", "80"]],
  newlineInText: [0.15, ['true, newline: "\\r\\n"', 'true, newline: "\\r\\n"', "true", "false"]],
};

/** Options that must agree with each other. */
const FILE_STARTS = [
  `prologue: "<?xml version='1.0'?>"`,
  `prologue: '<?xml  version = "1.0" encoding="utf-8" ?>', bom: true`,
  `prologue: '<?xml version="1.1" standalone="yes"?>', version: "1.1", standalone: true`,
  `prologue: '<?xml version="1.0" encoding="latin1"?>', encoding: "ISO-8859-1"`,
  `prologue: '<?xml version="1.0" encoding="UTF-16"?>', encoding: "UTF-16"`,
  'bom: true, encoding: { name: "UTF-16", canEncode: () => true, encode: (s) => encode(s, "utf16be") }',
  'encoding: { name: "KOI8-R", canEncode: (c) => c < 128 || c === 0x416, encode: (s) => encode(s, "koi8-r") }',
];

const NOT_OPTIONS = [
  ...['quote: "`"', "escapeQuotes: true", "references: /a/", "wrapAttributes: -1", 'wrapAttributes: "all"'],
  ...["newlineInText: 1", "hoistNamespaces: 1", 'prefixes: "p"', 'prefixes: { "1": "urn:a" }', "prefixes: { p: 5 }"],
  ...['prefixes: { xml: "urn:a" }', 'prefixes: { p: "" }', 'prologue: "<?xml?>"', 'encoding: { name: "x" }'],
  ...[`prologue: '<?xml version="1.1"?>'`, `prologue: '<?xml version="1.0" encoding="latin1"?>'`],
  `prologue: '<?xml version="1.0" standalone="yes"?>'`,
];

/** Code for the entries `prefixes` and `hoistNamespaces`, or one of them. */
export function steering() {
  const target = () => (chance(0.7) ? literal(uri()) : `namespace(${literal(uri())})`);
  const prefixes = `prefixes: { ${list(1, 3, () => `"${chance(0.2) ? "" : prefix()}": ${target()}`)} }`;
  return pick([prefixes, "hoistNamespaces: true", `${prefixes}, hoistNamespaces: true`]);
}

/** Code for an object of options, which ends with these entries. */
export function writerOptions(...entries) {
  if (slip("option", 0.3)) return `{ ${pick(NOT_OPTIONS)} }`;
  const start = weighted([13, () => []], [5, () => [`...${options()}`]], [2, () => [pick(FILE_STARTS)]]);
  return `{ ${[...start, ...someOf(SPELLING), ...entries].join(", ")} }`;
}

export const maybeSteered = (probability) => (chance(probability) ? writerOptions(steering()) : writerOptions());

/** Binds the prefixes that string names use, so that most programs get as far as output. */
export const bindings = () => `.xmlns("p", "${uri()}").xmlns("q", "${chance(0.5) ? "urn:q" : uri()}")`;

export function spellingProgram({ earlier, define }) {
  const root = define(`${element(earlier, 1)}${bindings()}.child(${children(earlier, 1)})`);
  const whole = chance(0.3) ? define(document(root)) : root;
  return several(4, 5, () => output(whole, maybeSteered(0.3)));
}
