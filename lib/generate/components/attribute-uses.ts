import { XSI_URI } from "../../core/syntax/names";
import type { Derivation, Wildcard } from "../../schema/format";
import { allows } from "../../schema/model/constraints";
import type { XsdNode } from "../documents/schema-document";
import { showPosition } from "../problem";
import { anySimpleType, referenceTo, type AttributeComponent, type AttributeUses } from "./component-model";
import type { Definitions } from "./definitions";
import { readValueConstraint, simpleTypeOf } from "./simple-type-definitions";

/** The attributes that a type or a group lists itself, and the keys of those that it prohibits. */
interface OwnAttributes extends AttributeUses {
  readonly prohibited: readonly string[];
}

/** https://www.w3.org/TR/xmlschema-1/#declare-attribute */
export function readAttributeDeclaration(node: XsdNode, definitions: Definitions, key: string): AttributeComponent {
  if (key === "xmlns") node.refuse('No attribute can be named "xmlns".');
  if (key.startsWith("xsi:")) node.refuse(`No schema can declare an attribute in the namespace ${XSI_URI}.`);
  const type = referenceTo(simpleTypeOf(node, "type", definitions) ?? anySimpleType);
  return {
    key,
    node,
    type,
    isRequired: false,
    valueConstraint: readValueConstraint(node, type, definitions),
    documentation: node.documentation,
  };
}

/** A prohibition in a group has no effect, by the specification. */
export function readAttributeGroup(node: XsdNode, definitions: Definitions): AttributeUses {
  return readOwn(node, definitions);
}

/** The attributes of a type: those that `node` lists, and those that it inherits. */
export function readAttributeUses(
  node: XsdNode,
  base: AttributeUses,
  method: Derivation,
  definitions: Definitions,
): AttributeUses {
  const own = readOwn(node, definitions);
  const byKey = new Map(base.attributes.map((attribute) => [attribute.key, attribute]));
  for (const attribute of own.attributes) {
    if (method === "extension") addOnce(byKey, attribute);
    else byKey.set(attribute.key, attribute);
  }
  if (method === "restriction") {
    for (const key of own.prohibited) if (!own.attributes.some((each) => each.key === key)) byKey.delete(key);
  }
  const anyAttribute = method === "extension" ? combine(own.anyAttribute, base.anyAttribute, unite) : own.anyAttribute;
  return { attributes: [...byKey.values()], anyAttribute };
}

function readOwn(parent: XsdNode, definitions: Definitions): OwnAttributes {
  const byKey = new Map<string, AttributeComponent>();
  const prohibited: string[] = [];
  let anyAttribute: Wildcard | undefined;
  for (const node of parent.children) {
    if (node.kind === "attribute") {
      const use = node.choose("use", ["optional", "required", "prohibited"]);
      const attribute = { ...readUse(node, definitions), isRequired: use === "required" };
      if (use === "prohibited") prohibited.push(attribute.key);
      else addOnce(byKey, attribute);
    } else if (node.kind === "attributeGroup") {
      const group = definitions.attributeGroups.find(node.require("ref"), node);
      for (const attribute of group.attributes) addOnce(byKey, attribute);
      anyAttribute = combine(anyAttribute, group.anyAttribute, intersect);
    } else if (node.kind === "anyAttribute") {
      const own = node.wildcard();
      anyAttribute = processedAs(own, combine(anyAttribute, own, intersect) ?? own);
    }
  }
  return { attributes: [...byKey.values()], prohibited, anyAttribute };
}

function readUse(node: XsdNode, definitions: Definitions): AttributeComponent {
  const reference = node.get("ref");
  if (reference === undefined) return readAttributeDeclaration(node, definitions, definitions.keyOf(node.localName()));
  node.refuseBeside("ref", ["name", "type", "form", "simpleType"]);
  const declared = definitions.attributes.find(reference, node);
  const own = readValueConstraint(node, declared.type, definitions);
  const overrides = declared.valueConstraint.fixed === undefined && (own.fixed ?? own.default) !== undefined;
  const documentation = node.documentation ?? declared.documentation;
  return { ...declared, node, valueConstraint: overrides ? own : declared.valueConstraint, documentation };
}

/** The same use may arrive twice, through two groups that share a third. */
function addOnce(byKey: Map<string, AttributeComponent>, attribute: AttributeComponent): void {
  const earlier = byKey.get(attribute.key);
  if (earlier && earlier.node !== attribute.node) {
    attribute.node.refuse(`The type already has an attribute ${attribute.key}, from ${showPosition(earlier.node)}.`);
  }
  byKey.set(attribute.key, attribute);
}

/** What fills the result is checked as the first one says. */
function combine(a: Wildcard | undefined, b: Wildcard | undefined, how: typeof unite): Wildcard | undefined {
  return a && b ? processedAs(a, how(a, b)) : (a ?? b);
}

function processedAs({ process }: Wildcard, wildcard: Wildcard): Wildcard {
  const namespaces = "only" in wildcard ? { only: wildcard.only } : { not: wildcard.not };
  return process ? { ...namespaces, process } : namespaces;
}

/** What either allows. */
function unite(a: Wildcard, b: Wildcard): Wildcard {
  if ("not" in a) return { not: a.not.filter((uri) => !allows(b, uri)) };
  return "not" in b ? unite(b, a) : { only: distinct([...a.only, ...b.only]) };
}

/** What both allow. */
function intersect(a: Wildcard, b: Wildcard): Wildcard {
  if ("only" in a) return { only: a.only.filter((uri) => allows(b, uri)) };
  return "only" in b ? intersect(b, a) : { not: distinct([...a.not, ...b.not]) };
}

function distinct(uris: readonly string[]): string[] {
  return [...new Set(uris)];
}
