import type { Derivation } from "../../schema/format";
import { isDerivedFrom } from "../../schema/model/constraints";
import type { XsdNode } from "../documents/schema-document";
import { needsVersion11 } from "../documents/xsd-grammar";
import {
  anyType,
  referenceTo,
  type ElementComponent,
  type TypeComponent,
  type ValueConstraint,
} from "./component-model";
import { checkDepth, type Definitions } from "./definitions";
import { readValueConstraint } from "./simple-type-definitions";

const NOT_BESIDE_REF = ["name", "type", "form", "nillable", "default", "fixed", "block", "simpleType", "complexType"];

/** https://www.w3.org/TR/xmlschema-1/#declare-element */
export function readElementDeclaration(node: XsdNode, definitions: Definitions, key: string): ElementComponent {
  const [headName, secondHead] = node.words("substitutionGroup") ?? [];
  if (secondHead !== undefined) node.refuse(needsVersion11("An element in several substitution groups"));
  const element: ElementComponent = {
    key,
    node,
    isNillable: node.flag("nillable") ?? false,
    isAbstract: node.flag("abstract") ?? false,
    block: node.methods("block", ["extension", "restriction", "substitution"]),
    head:
      headName === undefined
        ? undefined
        : definitions.elements.findIfAny(headName, node, `${key} is in no substitution group.`),
    type: anyType,
    valueConstraint: {},
    constraints: [],
    substitutes: [],
  };
  definitions.declaredElements.push(element);
  return element;
}

/** The element that a particle declares or refers to. */
export function readLocalElement(node: XsdNode, definitions: Definitions): ElementComponent {
  const reference = node.get("ref");
  if (reference === undefined) return readElementDeclaration(node, definitions, definitions.keyOf(node.localName()));
  node.refuseBeside("ref", NOT_BESIDE_REF);
  return definitions.elements.find(reference, node);
}

type ReadType = (node: XsdNode, definitions: Definitions) => TypeComponent;

/** Gives each element its type, its fixed or default value and its substitutes. */
export function finishElements(definitions: Definitions, readType: ReadType): void {
  // An anonymous type adds its own elements to the list while the loop runs, so nesting costs no recursion.
  for (const element of definitions.declaredElements) {
    element.type = typeOf(element, definitions, readType);
    element.valueConstraint = valueConstraintOf(element, definitions);
    joinGroups(element);
  }
}

function typeOf({ node, head }: ElementComponent, definitions: Definitions, readType: ReadType): TypeComponent {
  node.refuseBeside("type", ["simpleType", "complexType"]);
  const name = node.get("type");
  if (name !== undefined) return definitions.findType(name, node);
  const nested = node.child("simpleType", "complexType");
  return nested ? readType(nested, definitions) : (head?.type ?? anyType);
}

function valueConstraintOf({ node, type }: ElementComponent, definitions: Definitions): ValueConstraint {
  if (type.kind === "simple") return readValueConstraint(node, referenceTo(type), definitions);
  if (type.text !== undefined || type.isMixed) return readValueConstraint(node, type.text ?? "xs:string", definitions);
  if (node.get("fixed") === undefined && node.get("default") === undefined) return {};
  return node.refuse("An element that cannot hold text cannot have a fixed or default value.");
}

function joinGroups(element: ElementComponent): void {
  const { head, node, type } = element;
  if (!head) return;
  if (!isDerivedFrom(type, head.type, [])) {
    node.refuse(`${element.key} cannot stand in for ${head.key}, because its type is not derived from that one's.`);
  }
  if (!isDerivedFrom(type, head.type, head.node.methods("final", ["extension", "restriction"]))) {
    node.refuse(`${element.key} cannot stand in for ${head.key}, which is final for the way that its type is derived.`);
  }
  let depth = 0;
  for (let above: ElementComponent | undefined = head; above; above = above.head) {
    checkDepth(++depth, node);
    if (canSubstitute(element, above)) above.substitutes.push(element);
  }
}

/** https://www.w3.org/TR/xmlschema-1/#cos-equiv-derived-ok-rec */
function canSubstitute(member: ElementComponent, head: ElementComponent): boolean {
  if (member.isAbstract || head.block.includes("substitution")) return false;
  const between: Derivation[] = [];
  for (let type: TypeComponent | undefined = member.type; type && type !== head.type; type = type.base) {
    between.push(...(type.base?.block ?? []));
  }
  return isDerivedFrom(member.type, head.type, [...head.block, ...between]);
}
