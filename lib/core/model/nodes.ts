import { describe } from "../syntax/describe";
import { fail } from "../syntax/error";
import { claimsToBeNode, isDomNode, isObject, typeTag } from "../syntax/js-values";
import type { Attributed } from "./attribute-list";
import { toArray, type List } from "./list";
import type { Name } from "./name";
import type { Traits } from "./traits";

/** The `kind` of a node that can stand inside an element. */
export type ChildKind = "element" | "text" | "cdata" | "comment" | "pi" | "raw" | "lazy";

/** The `kind` of any node. */
export type NodeKind = ChildKind | "doctype" | "fragment" | "document";

/** What every node is. Only the builders make one. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it narrows what a call accepts
export abstract class Node<Kind extends NodeKind = NodeKind> {
  /** Tells the node types apart. */
  abstract readonly kind: Kind;
  // Keeps look-alike object literals from passing the type checker.
  declare private readonly brand: never;
}

/** The children of a parent, and what is known of them. */
export interface Content {
  readonly childList: List<Item>;
  readonly traits: Traits;
}

export interface ElementData extends Content, Attributed {
  readonly kind: "element";
  readonly tagName: Name;
}

/** What the elements of one template literal share, if their holes are filled alike. */
export interface Plan {
  /** The ordinary element with a marker in each hole. Plans that have the same one write the same. */
  readonly marked: ElementData;
  /** The ordinary element with nothing in its holes. */
  readonly unfilled: ElementData;
  readonly holes: readonly HoleKind[];
  /** Those that its names use. */
  readonly prefixes: readonly string[];
  /** The ordinary element with these values in the holes. */
  build(values: readonly PackedValue[]): ElementData;
}

/** What a hole holds. The first three are text, by where it stands. */
export type HoleKind = "text" | "attribute" | "cdata" | "elements" | "nothing";

/** The text of a hole, its elements, or `null` for nothing. */
export type PackedValue = string | ElementData | readonly ElementData[] | null;

/** An element that holds only a plan and the value of each hole. Its other fields are made when they are read. */
export interface PackedData extends ElementData {
  readonly plan: Plan;
  /** A new array each time. */
  readonly values: readonly PackedValue[];
  valueAt(hole: number): PackedValue;
}

/**
 * The whitespace of a parsed document before each of its children, and after the last. Its line ends are line feeds.
 * Where one is `undefined`, the writer's layout decides.
 */
export type Gaps = readonly (string | undefined)[];

export interface ContainerData extends Content {
  readonly kind: "fragment" | "document";
  readonly gaps?: Gaps | undefined;
}

/** Text in the pieces between its `QName`s, whose prefixes only the writer knows. */
export type TextParts = readonly (string | Name)[];

export interface TextData {
  readonly kind: "text" | "cdata";
  readonly value: string;
  /** Set only when there is a `QName` among them. */
  readonly parts: TextParts | undefined;
  /** False for text from `.content()`, which may get whitespace around it. */
  readonly isExact: boolean;
}

interface CommentData {
  readonly kind: "comment";
  readonly value: string;
}

export interface RawData {
  readonly kind: "raw";
  readonly value: string;
}

export interface PiData {
  readonly kind: "pi";
  readonly target: string;
  readonly data: string;
}

/** The values that a doctype supplies, by the name of the element and then of the attribute, both as written. */
export type AttributeDefaults = ReadonlyMap<string, ReadonlyMap<string, string>>;

export interface DoctypeData {
  readonly kind: "doctype";
  readonly name: string;
  readonly publicId: string | undefined;
  readonly systemId: string | undefined;
  readonly internalSubset: string | undefined;
  /** A reference in the internal subset to a character that only XML 1.1 has, such as `&#1;`. */
  readonly xml11Reference: string | undefined;
  /** Set if the internal subset has any. */
  readonly defaults?: AttributeDefaults | undefined;
}

/** The elements that a write is inside of, innermost first. Each link is that write's own. */
export interface Ancestry {
  readonly element: ElementData | undefined;
  readonly parent: Ancestry | undefined;
}

export interface LazyData {
  readonly kind: "lazy";
  readonly produce: () => unknown;
  /** Gives the source to run in its place, for one that needs to know where it is being written. */
  within?(ancestry: Ancestry): LazyData;
  /** Whether the start tag of its parent goes out before the source has given anything. */
  readonly startTagFirst: boolean;
  /** What `.replace()` does to its items, if anything. */
  readonly changes: unknown;
  /** Checks one value of the source, and gives the children that it stands for. */
  toItems(value: unknown): readonly Item[];
}

export type LeafData = TextData | CommentData | RawData | PiData | DoctypeData;
export type ParentData = ElementData | ContainerData;
export type NodeData = ParentData | LeafData | LazyData;

/** A child as it is stored: plain exact text is a bare string. */
export type Item = string | ElementData | LeafData | LazyData;

export function isNode(value: unknown): value is NodeData {
  return value instanceof Node;
}

export function isParent(node: NodeData): node is ParentData {
  return node.kind === "element" || isContainer(node);
}

export function isContainer(node: NodeData): node is ContainerData {
  return node.kind === "fragment" || node.kind === "document";
}

export function isElement(item: Item | undefined): item is ElementData {
  return typeof item === "object" && item.kind === "element";
}

export function isPacked(element: ElementData): element is PackedData {
  return (element as Partial<PackedData>).plan !== undefined;
}

export function isText(item: Item): item is TextData {
  return typeof item === "object" && (item.kind === "text" || item.kind === "cdata");
}

/** What the doctype of a document supplies to its elements. */
export function defaultsIn(node: NodeData): AttributeDefaults | undefined {
  if (node.kind !== "document") return undefined;
  return toArray(node.childList).find((item) => typeof item === "object" && item.kind === "doctype")?.defaults;
}

export const TWO_COPIES =
  'Two copies of xmlw are loaded, and the other one made it. Find them with "npm ls xmlw", and keep one.';

/** For a function that takes one whole node. */
export function checkNode(value: unknown, call: string): NodeData {
  if (isNode(value)) return value;
  if (claimsToBeNode(value)) fail("INVALID_VALUE", `${call} was given ${describe(value)}. ${TWO_COPIES}`);
  return fail("INVALID_VALUE", `${call} takes a node, but was given ${describe(value)}. ${howToGetANode(value)}`);
}

function howToGetANode(value: unknown): string {
  if (value === undefined) return "Check for a missing return, or an .unlessEmpty() or .find() that gave nothing.";
  if (typeof value === "string") return 'Read XML with parse() from "xmlw/parse", or wrap plain text in text().';
  if (typeof value === "function") return "Call it, and pass the node that it returns.";
  if (Array.isArray(value)) return "Make siblings one node with fragment(), or put them in an element.";
  if (isDomNode(value)) return 'Copy a DOM node with fromDom() from "xmlw/convert".';
  if (typeTag(value) === "Promise") return "Put await before it.";
  if (isObject(value)) return 'Turn an object into nodes with fromObject() from "xmlw/convert".';
  return "Build one with el() or tag().";
}
