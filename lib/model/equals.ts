import { describe } from "../syntax/describe";
import { fail } from "../syntax/error";
import { toArray } from "./list";
import { Name } from "./name";
import {
  attributeEntries,
  isNode,
  isParent,
  type AttributeValue,
  type ElementData,
  type LazyData,
  type LeafData,
  type Node,
  type NodeData,
  type ParentData,
} from "./nodes";

type Pair = readonly [NodeData | string, NodeData | string];

// Comparing a smaller subtree again is cheaper than remembering it.
const WORTH_REMEMBERING = 256;

/**
 * Whether two nodes have the same structure. Attribute order does not count; layout choices such
 * as `.compact()` do. Two `lazy` nodes are equal when they were given the same function.
 *
 * @example
 * equals(el("a").attr("x", 1).attr("y", 2), el("a").attrs({ y: "2", x: "1" })); // true
 */
export function equals(a: Node, b: Node): boolean {
  const pending: Pair[] = [[nodeOf(a), nodeOf(b)]];
  // Without this, trees that share subtrees would take exponential time.
  const compared = new Map<ParentData, Set<ParentData>>();
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [left, right] = pair;
    if (left === right) continue;
    if (typeof left === "string" || typeof right === "string" || left.kind !== right.kind) return false;
    if (!isParent(left)) {
      if (!sameLeaf(left, right as LeafData)) return false;
      continue;
    }
    const other = right as ParentData;
    if (left.minLength !== other.minLength || left.flags !== other.flags) return false;
    if (left.minLength > WORTH_REMEMBERING) {
      const partners = compared.get(left) ?? new Set();
      if (partners.has(other)) continue;
      compared.set(left, partners.add(other));
    }
    if (left.kind === "element" && !sameTag(left, right as ElementData)) return false;
    const leftChildren = toArray(left.childList);
    const rightChildren = toArray(other.childList);
    if (leftChildren.length !== rightChildren.length) return false;
    leftChildren.forEach((child, i) => pending.push([child, rightChildren[i] as NodeData | string]));
  }
  return true;
}

function nodeOf(value: unknown): NodeData {
  return isNode(value) ? value : fail("INVALID_VALUE", `equals() cannot compare ${describe(value)}: pass two nodes`);
}

function sameTag(left: ElementData, right: ElementData): boolean {
  if (!sameValue(left.tagName, right.tagName)) return false;
  if (left.attributeList === right.attributeList) return true;
  const entries = attributeEntries(toArray(left.attributeList));
  const others = new Map(attributeEntries(toArray(right.attributeList)).map(([name, value]) => [name.key, value]));
  return entries.length === others.size && entries.every(([name, value]) => sameValue(value, others.get(name.key)));
}

function sameValue(left: AttributeValue, right: AttributeValue | undefined): boolean {
  if (typeof left !== "object" || typeof right !== "object") return left === right;
  if (left instanceof Name) return right instanceof Name && left.uri === right.uri && left.key === right.key;
  return !(right instanceof Name) && left.ensured === right.ensured;
}

function sameLeaf(left: LeafData | LazyData, right: LeafData | LazyData): boolean {
  const others = new Map<string, unknown>(Object.entries(right));
  return Object.entries(left).every(([field, value]: [string, unknown]) => {
    const other = others.get(field);
    return Array.isArray(value) && Array.isArray(other) ? sameParts(value, other) : value === other;
  });
}

function sameParts(left: unknown[], right: unknown[]): boolean {
  return (
    left.length === right.length &&
    left.every((part, i) => sameValue(part as AttributeValue, right[i] as AttributeValue))
  );
}
