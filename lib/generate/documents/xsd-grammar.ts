// What XSD 1.0 allows in a schema document. Anything else is refused, so that no constraint is skipped unseen.
import { STOP, traverse, type Branch, type Next } from "../../core/model/traverse";
import { listOf, nearestWord, quote } from "../../core/syntax/describe";
import { XSD_URI } from "../../core/syntax/names";
import type { FileElement } from "./xml-file";

export const FACETS =
  "length|minLength|maxLength|pattern|enumeration|whiteSpace|" +
  "minInclusive|minExclusive|maxInclusive|maxExclusive|totalDigits|fractionDigits";
const MODEL = "group|all|choice|sequence";
const ATTRIBUTES = "attribute|attributeGroup* anyAttribute";
const PARTICLES = "element|group|choice|sequence|any*";
const COUNTS = "minOccurs maxOccurs";
const ELEMENT_CHILDREN = "simpleType|complexType unique|key|keyref*";
const COMPLEX_CHILDREN = `simpleContent|complexContent|${MODEL} ${ATTRIBUTES}`;

/**
 * For each element, or `parent/element` where that matters: its attributes, and its children in order.
 * A `*` marks children that repeat. Every element also takes `id`, and an annotation.
 */
const RULES = new Map<string, readonly [attributes: string, children: string]>([
  [
    "schema",
    [
      "targetNamespace version elementFormDefault attributeFormDefault blockDefault finalDefault",
      "include|import|redefine|simpleType|complexType|group|attributeGroup|element|attribute|notation*",
    ],
  ],
  ["include", ["schemaLocation", ""]],
  ["redefine", ["schemaLocation", "simpleType|complexType|group|attributeGroup*"]],
  ["import", ["namespace schemaLocation", ""]],
  ["notation", ["name public system", ""]],
  ["schema/element", ["name type substitutionGroup default fixed nillable abstract block final", ELEMENT_CHILDREN]],
  ["element", [`name ref type default fixed nillable block form ${COUNTS}`, ELEMENT_CHILDREN]],
  ["schema/attribute", ["name type default fixed", "simpleType"]],
  ["attribute", ["name ref type use default fixed form", "simpleType"]],
  ["schema/complexType", ["name mixed abstract block final", COMPLEX_CHILDREN]],
  ["complexType", ["mixed", COMPLEX_CHILDREN]],
  ["simpleContent", ["", "restriction|extension"]],
  ["complexContent", ["mixed", "restriction|extension"]],
  ["simpleContent/restriction", ["base", `simpleType ${FACETS}* ${ATTRIBUTES}`]],
  ["simpleContent/extension", ["base", ATTRIBUTES]],
  ["complexContent/restriction", ["base", `${MODEL} ${ATTRIBUTES}`]],
  ["complexContent/extension", ["base", `${MODEL} ${ATTRIBUTES}`]],
  ["schema/group", ["name", "all|choice|sequence"]],
  ["group", [`ref ${COUNTS}`, ""]],
  ["all", [COUNTS, "element*"]],
  ["choice", [COUNTS, PARTICLES]],
  ["sequence", [COUNTS, PARTICLES]],
  ["any", [`namespace processContents ${COUNTS}`, ""]],
  ["anyAttribute", ["namespace processContents", ""]],
  ["schema/attributeGroup", ["name", ATTRIBUTES]],
  ["attributeGroup", ["ref", ""]],
  ["schema/simpleType", ["name final", "restriction|list|union"]],
  ["simpleType", ["", "restriction|list|union"]],
  ["restriction", ["base", `simpleType ${FACETS}*`]],
  ["list", ["itemType", "simpleType"]],
  ["union", ["memberTypes", "simpleType*"]],
  ["unique", ["name", "selector field*"]],
  ["key", ["name", "selector field*"]],
  ["keyref", ["name refer", "selector field*"]],
  ["selector", ["xpath", ""]],
  ["field", ["xpath", ""]],
]);

const FACET_RULE = ["value fixed", ""] as const;

export const ASSERTIONS = ["assert", "assertion"];

const ELEMENTS_OF_1_1 = new Set(
  "alternative openContent defaultOpenContent override explicitTimezone all/any all/group".split(" "),
);
const ATTRIBUTES_OF_1_1 = new Set(
  (
    "defaultAttributes defaultAttributesApply xpathDefaultNamespace notNamespace notQName inheritable " +
    "element/targetNamespace attribute/targetNamespace unique/ref key/ref keyref/ref"
  ).split(" "),
);

export const TYPES_OF_1_1 = ["anyAtomicType", "dateTimeStamp", "dayTimeDuration", "yearMonthDuration", "error"];

export function needsVersion11(feature: string): string {
  return `${feature} belongs to XSD 1.1, and xmlw reads only XSD 1.0.`;
}

/** Checks every element of a schema document, in document order. */
export function checkGrammar(schema: FileElement): void {
  traverse(checkElement(schema, ""));
}

function checkElement(element: FileElement, parent: string): Branch<FileElement> {
  const [attributes, order] = RULES.get(`${parent}/${element.local}`) ?? RULES.get(element.local) ?? FACET_RULE;
  const children = element.children.filter((child) => !child.is(XSD_URI, "annotation"));
  checkAttributes(element, ["id", ...attributes.split(" ").filter(Boolean)]);
  checkHasNoText(element);
  checkChildren(element, children, order.split(" ").filter(Boolean));
  // What is redefined has the form of a top-level definition.
  const context = element.local === "redefine" ? "schema" : element.local;
  return { entries: children, visit: (child) => checkElement(child, context) };
}

function checkAttributes(element: FileElement, allowed: readonly string[]): void {
  for (const name of element.attributes.keys()) {
    if (allowed.includes(name) || isOnlyForAssertions(element, name)) continue;
    if (ATTRIBUTES_OF_1_1.has(name) || ATTRIBUTES_OF_1_1.has(`${element.local}/${name}`)) {
      element.refuse(needsVersion11(`The attribute ${name} of ${element.label}`));
    }
    element.refuse(`${element.label} cannot have the attribute ${name} here. ${hint(name, allowed)}`);
  }
}

/** This one applies to the paths of keys too. In a schema without any, it only goes with the assertions. */
function isOnlyForAssertions({ local, children }: FileElement, attribute: string): boolean {
  if (local !== "schema" || attribute !== "xpathDefaultNamespace") return false;
  const visit = (child: FileElement): Next => (child.local === "selector" ? STOP : { entries: child.children, visit });
  return traverse({ entries: children, visit });
}

function checkHasNoText(element: FileElement): void {
  for (const part of element.content) {
    const text = typeof part === "string" ? part.trim() : "";
    if (text !== "") element.refuse(`${element.label} cannot hold the text ${quote(text)}. Make it a comment.`);
  }
}

function checkChildren(parent: FileElement, children: readonly FileElement[], order: readonly string[]): void {
  const steps = order.map((step) => ({ names: step.replace("*", "").split("|"), repeats: step.endsWith("*") }));
  const allowed = steps.flatMap(({ names }) => names);
  let earliest = 0;
  let previous: FileElement | undefined;
  for (const child of children) {
    const index = child.uri === XSD_URI ? steps.findIndex(({ names }) => names.includes(child.local)) : -1;
    if (index < 0) child.refuse(whyNot(parent, child, allowed));
    if (index < earliest) child.refuse(`${child.label} cannot come after ${previous?.label}.`);
    // These two hold all the rest of a type.
    const isLast = child.local === "simpleContent" || child.local === "complexContent";
    earliest = isLast ? steps.length : index + (steps[index]?.repeats ? 0 : 1);
    previous = child;
  }
}

function whyNot(parent: FileElement, { uri, local, label }: FileElement, allowed: readonly string[]): string {
  if (uri !== XSD_URI) return `${label} is not in the namespace of XML Schema. Check its prefix.`;
  if (ASSERTIONS.includes(local)) return `${needsVersion11(label)} To leave it unchecked, pass --skip-assertions.`;
  if (ELEMENTS_OF_1_1.has(local)) return needsVersion11(label);
  if (ELEMENTS_OF_1_1.has(`${parent.local}/${local}`)) return needsVersion11(`${label} inside ${parent.label}`);
  return `${parent.label} cannot hold ${label}. ${hint(local, ["annotation", ...allowed])}`;
}

function hint(wrong: string, allowed: readonly string[]): string {
  const nearest = nearestWord(wrong, allowed);
  return nearest ? `Did you mean ${nearest}?` : `It takes ${listOf(allowed, "and")}.`;
}
