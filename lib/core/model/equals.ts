import { refuseExtra } from "../syntax/arguments";
import { attributesOf, type AttributeValue } from "./attribute-list";
import { toArray } from "./list";
import { Name } from "./name";
import { checkNode, isParent, type ElementData, type Item, type Node, type NodeData, type TextParts } from "./nodes";
import { STOP, traverse, VISITS_WORTH_REMEMBERING, type Next } from "./traverse";

/**
 * Whether two nodes have the same structure. Attribute order does not count; layout choices such
 * as `.compact()` do. Two `lazy` nodes are equal when they were given the same function.
 *
 * @example
 * equals(el("a").attr("x", 1).attr("y", 2), el("a").attrs({ y: "2", x: "1" })); // true
 */
export function equals(a: Node, b: Node): boolean;
export function equals(a: unknown, b: unknown, ...extra: unknown[]): boolean {
  refuseExtra(extra, b, "equals(a, b)", "Compare two nodes at a time.");
  return sameTrees(checkNode(a, "equals()"), checkNode(b, "equals()"));
}

function sameTrees(a: NodeData, b: NodeData): boolean {
  const knownEqual = new Map<NodeData, Set<NodeData>>();
  let effort = 0;

  function compare(left: NodeData | string, right: NodeData | string | undefined): Next {
    const effortBefore = effort++;
    if (typeof left !== "object" || typeof right !== "object") {
      effort += effortFor(left);
      return left === right ? undefined : STOP;
    }
    if (left === right || knownEqual.get(left)?.has(right)) return undefined;
    if (!sameApartFromChildren(left, right)) return STOP;
    effort += effortFor(left);
    const children = childrenOf(left);
    const others = childrenOf(right);
    if (children.length !== others.length) return STOP;
    return {
      entries: children,
      visit: (child: Item, index) => compare(child, others[index]),
      leave() {
        if (effort - effortBefore < VISITS_WORTH_REMEMBERING) return;
        knownEqual.set(left, (knownEqual.get(left) ?? new Set<NodeData>()).add(right));
      },
    };
  }

  return traverse(compare(a, b));
}

function childrenOf(node: NodeData): Item[] {
  return isParent(node) ? toArray(node.childList) : [];
}

/** About as many as can be compared in the time of one visit. */
const CHARACTERS_IN_A_VISIT = 256;

/** What its own text and attributes cost to compare, in visits. They can make even one node worth remembering. */
function effortFor(node: NodeData | string): number {
  if (typeof node === "string") return node.length / CHARACTERS_IN_A_VISIT;
  if (node.kind === "pi") return effortFor(node.data);
  if (node.kind !== "element") return "value" in node ? effortFor(node.value) : 0;
  let effort = 0;
  for (const value of toArray(node.attributeValues)) effort += typeof value === "string" ? 1 + effortFor(value) : 1;
  return effort;
}

export function sameApartFromChildren(left: NodeData, right: NodeData): boolean {
  switch (left.kind) {
    case "element":
      return right.kind === "element" && sameTag(left, right);
    case "fragment":
    case "document":
      return right.kind === left.kind && left.traits.isCompact === right.traits.isCompact;
    case "text":
    case "cdata":
      return (
        right.kind === left.kind &&
        left.isExact === right.isExact &&
        sameParts(left.parts ?? [left.value], right.parts ?? [right.value])
      );
    case "comment":
    case "raw":
      return right.kind === left.kind && left.value === right.value;
    case "pi":
      return right.kind === "pi" && left.target === right.target && left.data === right.data;
    case "doctype":
      return (
        right.kind === "doctype" &&
        left.name === right.name &&
        left.publicId === right.publicId &&
        left.systemId === right.systemId &&
        left.internalSubset === right.internalSubset
      );
    case "lazy":
      return (
        right.kind === "lazy" &&
        left.produce === right.produce &&
        left.changes === right.changes &&
        left.startTagFirst === right.startTagFirst
      );
  }
}

function sameTag(left: ElementData, right: ElementData): boolean {
  if (left.traits.isCompact !== right.traits.isCompact || left.traits.emptyTag !== right.traits.emptyTag) return false;
  if (!sameName(left.tagName, right.tagName) || !valuesMeanTheSame(left, right)) return false;
  if (left.attributeNames === right.attributeNames && left.attributeValues === right.attributeValues) return true;
  const attributes = attributesOf(left);
  const others = new Map(attributesOf(right).map((other) => [other.name.key, other]));
  return (
    attributes.length === others.size &&
    attributes.every(({ name, value }) => {
      const other = others.get(name.key);
      return other !== undefined && sameAnchor(name, other.name) && sameValue(value, other.value);
    })
  );
}

/** For two elements whose values are the same text. One that was not parsed means what its place makes of it. */
export function valuesMeanTheSame(left: ElementData, right: ElementData): boolean {
  const [leftScope, rightScope] = [left.tagName.place?.scope, right.tagName.place?.scope];
  if (!leftScope || !rightScope || leftScope === rightScope) return true;
  const [uris, others] = [leftScope.usedBy(left), rightScope.usedBy(right)];
  return uris.size === others.size && [...uris].every(([prefix, uri]) => others.get(prefix) === uri);
}

function sameName(left: Name, right: Name): boolean {
  return left.uri === right.uri && left.key === right.key && sameAnchor(left, right);
}

/** A name that was read from a document equals the string that it was written as. */
function sameAnchor(left: Name, right: Name): boolean {
  return left.anchor === undefined || right.anchor === undefined || left.anchor === right.anchor;
}

function sameValue(left: AttributeValue, right: AttributeValue | undefined): boolean {
  if (typeof left !== "object" || typeof right !== "object") return left === right;
  if (left instanceof Name) return right instanceof Name && sameName(left, right);
  return !(right instanceof Name) && left.ensured === right.ensured;
}

function sameParts(left: TextParts, right: TextParts): boolean {
  return left.length === right.length && left.every((part, i) => sameValue(part, right[i]));
}
