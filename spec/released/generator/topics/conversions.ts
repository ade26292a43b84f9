// Programs that call createElement, and fromDom and fromObject with their options.
import { dom } from "../conversions";
import { chance, pick, several, slip, weighted } from "../random";
import { output } from "../steps";
import { child } from "../trees";
import { literal, name, someOf, stringName, valueOrTrue } from "../words";
import { reading } from "./loading";
import { newStyle, rootMarkup } from "./markup";
import { bindings, maybeSteered } from "./writing";

function fromDom() {
  const isLaidOut = chance(0.5);
  const document = dom(rootMarkup(newStyle(), 3));
  const inner = `Array.from(${document}.getElementsByTagName("*")).slice(0, 3).at(-1)`;
  return reading("fromDom", pick([`${document}.documentElement`, inner]), isLaidOut);
}

const FAST_XML_PARSER = {
  ignoreAttributes: [0.9, ["false"]],
  preserveOrder: [0.5, ["true"]],
  trimValues: [0.3, ["false"]],
  parseTagValue: [0.5, ["false"]],
  commentPropName: [0.5, ['"#comment"']],
  cdataPropName: [0.5, ['"#cdata"']],
};

const XML2JS = {
  explicitChildren: [0.6, ["true", "true, preserveChildrenOrder: true"]],
  charsAsChildren: [0.4, ["true"]],
  includeWhiteChars: [0.2, ["true"]],
  explicitArray: [0.2, ["false"]],
  xmlns: [0.2, ["true"]],
};

function fromObject() {
  // The parsers differ on names beyond ASCII, also between their versions.
  const markup = rootMarkup(newStyle(), 2).replace(/[^\0-~]/gu, "u");
  const xml = literal(pick(["", "", '<?xml version="1.0"?>', '<?t k="1"?><!--c-->']) + markup);
  if (slip("option", 0.5)) return `fromObject({ a: 1 }, ${pick(['{ notation: "other" }', "{ colour: true }"])})`;
  return pick([
    `fromObject(fastXmlParser(${xml}, { ${someOf(FAST_XML_PARSER).join(", ")} }), { notation: "fast-xml-parser" })`,
    `fromObject(xml2js(${xml}, { ${someOf(XML2JS).join(", ")} }), { notation: "xml2js" })`,
  ]);
}

function createElement(earlier, depth) {
  const attributes = several(0, 2, () => `${stringName()}: ${valueOrTrue()}`);
  const props = [...attributes, ...someOf({ key: [0.3, ['"k"']], __self: [0.1, ["{}"]], children: [0.2, ['"prop"']] })];
  const start = weighted(
    [6, () => `${stringName()}, { ${props.join(", ")} }`],
    [1, () => `${stringName()}, null`],
    [1, () => "Fragment, null"],
    [1, () => '({ children }) => el("c").attr("many", Array.isArray(children)).child(children), null'],
  );
  const children = several(0, 3, () =>
    depth > 0 && chance(0.6) ? createElement(earlier, depth - 1) : child(earlier, 0),
  );
  return `createElement(${[start, ...children].join(", ")})`;
}

function documentFromDom({ define }) {
  const isLaidOut = chance(0.5);
  const prolog = pick(["", "<!DOCTYPE a>\n", '<!--c-->\n<!DOCTYPE a PUBLIC "p" "s"><?t d?>']);
  const tree = define(reading("fromDom", dom(prolog + rootMarkup(newStyle(), 2)), isLaidOut));
  return [`serialize(${tree})`, `read(${tree})`, output(tree, maybeSteered(0.4))];
}

export const conversionProgram = (steps) => (chance(0.12) ? documentFromDom(steps) : nodeInTree(steps));

function nodeInTree({ earlier, define }) {
  const node = define(weighted([2, fromDom], [3, fromObject], [2, () => createElement(earlier, 2)]));
  const placed = define(`el(${name()})${bindings()}.child(${node})`);
  return [`snapshot(${node})`, `read(${node})`, `serialize(${placed})`, output(placed, maybeSteered(0.4))];
}
