import type { List } from "./list";
import type { Name } from "./name";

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

/** How an element without children is written: `<a/>`, `<a />` or `<a></a>`. */
export type EmptyTagStyle = "short" | "spaced" | "long";

export const EMPTY_TAG_STYLES: readonly EmptyTagStyle[] = ["short", "spaced", "long"];

/** Facts noted while building, so that the writer need not look ahead. */
export const enum Flag {
  /** Two bits: 0 for the writer's option, else one more than the index in `EMPTY_TAG_STYLES`. */
  EmptyTag = 3,
  Compact = 4,
  /** Directly holds text to which no whitespace may be added. */
  ExactText = 8,
  /** Directly holds text with a `QName` in it, or a lazy child that may bring some. */
  QNameText = 16,
  /** Has `xml:space="preserve"`. */
  PreserveSpace = 32,
}

/** Lengths stop here, past the longest string and within the engine's small integers. */
export const MAX_LENGTH = 2 ** 29;

export interface Measured {
  /** For a parent, what it holds; for any other node, what holding it says about its parent. */
  readonly flags: number;
  /** A lower bound on the length of the output. */
  readonly minLength: number;
}

export interface ParentData extends Measured {
  readonly childList: List<Item>;
}

export interface ElementData extends ParentData {
  readonly kind: "element";
  readonly tagName: Name;
  readonly attributeList: AttributeList;
}

/** Names and values in turn, which saves an object for each attribute. */
export type AttributeList = List<AttributeField>;
export type AttributeField = Name | AttributeValue;
export type AttributeValue = string | Name | EnsuredUri;

/** The value of a declaration made by `.xmlns()`, which is left out when it is redundant. */
export interface EnsuredUri {
  readonly ensured: string;
}

export type AttributeEntry = readonly [Name, AttributeValue];

export interface TextData extends Measured {
  readonly kind: "text" | "cdata";
  readonly value: string;
  /** Set only when there is a `QName` among them. */
  readonly parts: readonly (string | Name)[] | undefined;
}

export interface LiteralData extends Measured {
  readonly kind: "comment" | "raw";
  readonly value: string;
}

export interface PiData extends Measured {
  readonly kind: "pi";
  readonly target: string;
  readonly data: string;
}

export interface DoctypeData extends Measured {
  readonly kind: "doctype";
  readonly name: string;
  readonly publicId: string | undefined;
  readonly systemId: string | undefined;
}

export interface LazyData extends Measured {
  readonly kind: "lazy";
  readonly produce: () => unknown;
}

export interface ContainerData extends ParentData {
  readonly kind: "fragment" | "document";
}

export type LeafData = TextData | LiteralData | PiData | DoctypeData;

/** A child as it is stored: plain exact text is a bare string. */
export type Item = string | ElementData | LeafData | LazyData;

export type NodeData = Exclude<Item, string> | ContainerData;

export function isNode(value: unknown): value is NodeData {
  return value instanceof Node;
}

export function isParent(node: NodeData): node is ElementData | ContainerData {
  return "childList" in node;
}

/** The value without the mark that `.xmlns()` puts on it. */
export function plainValue(value: AttributeValue): string | Name {
  return (value as Partial<EnsuredUri>).ensured ?? (value as string | Name);
}

export function attributeEntries(fields: readonly AttributeField[]): AttributeEntry[] {
  const entries: AttributeEntry[] = [];
  for (let i = 0; i < fields.length; i += 2) entries.push(fields.slice(i, i + 2) as unknown as AttributeEntry);
  return entries;
}

/** The measures of a parent after `added` has joined its children. */
export function measure({ flags, minLength }: Measured, added: readonly Item[]): Measured {
  for (const item of added) {
    if (typeof item === "string") {
      flags |= Flag.ExactText;
      minLength += item.length;
    } else {
      if (item.kind !== "element") flags |= item.flags;
      minLength += item.minLength;
    }
  }
  return { flags, minLength: Math.min(minLength, MAX_LENGTH) };
}

export const NOTHING: Measured = { flags: 0, minLength: 0 };
