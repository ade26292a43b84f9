// Turns what `toEqualXml` is given into nodes that hold no raw markup, and nothing that a source has yet to give.
import { withItems } from "../core/builders/element";
import { XmlLazy } from "../core/builders/lazy";
import { appendItems, NO_CONTENT, withoutChildren } from "../core/model/content";
import { toArray } from "../core/model/list";
import {
  isContainer,
  isElement,
  isNode,
  isText,
  type ContainerData,
  type ElementData,
  type Item,
  type NodeData,
} from "../core/model/nodes";
import { transformItems } from "../core/model/traverse";
import { writePart } from "../core/output/serialize";
import { checkCanFit } from "../core/output/size-guard";
import { describe } from "../core/syntax/describe";
import { fail, XmlError } from "../core/syntax/error";
import { claimsToBeNode, typeTag } from "../core/syntax/js-values";
import { decodeInput, isTextOrBytes } from "../parse/input";
import { findDoctype } from "../parse/prolog";
import { scanText } from "../parse/scanner";
import { TreeBuilder } from "../parse/tree-builder";
import { allItems, hasOuterText } from "./normal-form";

type Role = "received" | "expected";

/** One of the two values that are compared. */
export interface Side {
  readonly items: readonly Item[];
  /** For a string or bytes. */
  readonly text?: string;
  /** For a node: that node, with what its sources gave in their place. */
  readonly node?: ContainerData;
  /** For a node: whether it is neither an element nor a document. */
  readonly isFragment?: boolean;
}

/** What a source gives is kept, so one without an end must be stopped before it fills the heap. */
const MAX_SOURCE_VALUES = 2_000_000;
const TOO_MANY_VALUES =
  "Its lazy() sources give more than 2,000,000 values, which is the limit. One may have no end. If they all end, " +
  "compare serialize(node) instead.";

/** `startTagFirst` shows in the output even if the source gives nothing, so this stays in such a source's place. */
const START_TAG_FIRST = new XmlLazy(() => [], true);

export function readSide(value: unknown, role: Role): Side {
  return reading(role, () => (isNode(value) ? readNode(value) : readText(textOf(value, role))));
}

// Bare text is what a text node writes, but so is JSON or an error message, and those must not pass under `.not`.
// So a string that differs from the other side is taken for a fragment only where that side shows that one is meant.

export function checkExpected({ text }: Side, received?: Side): void {
  if (text !== undefined && !text.includes("<") && !received?.isFragment) checkIsDocument(text, "expected");
}

export function checkReceived({ text, items }: Side, expected: Side): void {
  if (text === undefined || hasOuterText(expected.items)) return;
  if (!text.includes("<") || hasOuterText(items)) checkIsDocument(text, "received");
}

function checkIsDocument(text: string, role: Role): void {
  reading(role, () => {
    scanText(text, {}, { allowUnboundPrefixes: true });
  });
}

/** What a node's indented output holds, if that may differ: the writer also indents `.content()` and comments. */
export function readIndented(node: ContainerData): readonly Item[] | undefined {
  if (allItems(node.childList).every((item) => typeof item === "string" || isElement(item))) return undefined;
  try {
    return readText(writePart(node, { indent: 2 })).items;
  } catch (error) {
    // The tree is too deep to be indented.
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}

function reading<Result>(role: Role, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof XmlError) error.message = `toEqualXml cannot read the ${role} value. ${error.message}`;
    throw error;
  }
}

function textOf(value: unknown, role: Role): string {
  if (claimsToBeNode(value)) {
    fail("INVALID_VALUE", "It is a node from another copy of xmlw. Load only one copy, or pass String(node).");
  }
  if (!isTextOrBytes(value)) {
    fail("INVALID_VALUE", `It must be a node, a string or bytes, not ${describe(value)}.${fixFor(value)}`);
  }
  const { text } = decodeInput(value);
  // A template literal in a test often starts with a line break.
  return role === "expected" ? text.replace(/^\s+(?=<\?xml\s)/, "") : text;
}

function fixFor(value: unknown): string {
  if (value === undefined) return " That is what .find() gives when nothing matches.";
  if (Array.isArray(value)) return " To compare several nodes, put them in a fragment().";
  return typeTag(value) === "Promise" ? " Await it first." : "";
}

function readText(text: string): Side {
  const builder = new TreeBuilder();
  scanText(text, builder, { fragment: findDoctype(text) === undefined, allowUnboundPrefixes: true });
  return { items: builder.items, text };
}

function readNode(given: NodeData): Side {
  checkCanFit(given);
  const { node, xml } = writeOnce(given);
  const items = allItems(node.childList).some(needsParser) ? readText(xml).items : toArray(node.childList);
  return { items, node, isFragment: given.kind !== "element" && given.kind !== "document" };
}

/** Has the writer run the sources and refuse what is no XML. In the node that results, their items stand for them. */
function writeOnce(given: NodeData): { node: ContainerData; xml: string } {
  const recordings = new Map<Item, Item[]>();
  let values = 0;

  function recorderFor(source: Item): Item[] | undefined {
    if (typeof source === "string" || source.kind !== "lazy" || recordings.has(source)) return undefined;
    const recording: Item[] = source.startTagFirst ? [START_TAG_FIRST] : [];
    const toItems = (value: unknown): Item[] => {
      if (++values > MAX_SOURCE_VALUES) fail("TOO_LARGE", TOO_MANY_VALUES);
      const items = substitute(source.toItems(value), recorderFor);
      for (const item of items) recording.push(item);
      return items;
    };
    const recorder = { ...source, toItems };
    recordings.set(recorder, recording);
    return [recorder];
  }

  const top = isContainer(given) ? given : ({ kind: "fragment", ...appendItems(NO_CONTENT, [given]) } as const);
  const holding = (items: Item[]): ContainerData => ({ kind: top.kind, ...appendItems(withoutChildren(top), items) });
  const items = substitute(toArray(top.childList).map(writableAlone), recorderFor);
  const xml = writePart(holding([...items]), { indent: false });
  return { node: holding(recordings.size === 0 ? items : substitute(items, (item) => recordings.get(item))), xml };
}

/** Outside all elements, nothing can declare a prefix for a `QName`, so it reads `{uri}local`. */
function writableAlone(item: Item): Item {
  return isText(item) && item.parts ? item.value : item;
}

function substitute(items: readonly Item[], standInsFor: (item: Item) => Item[] | undefined): Item[] {
  const copy = (element: ElementData) => (children: Item[]) => withItems(element, children);
  return transformItems<Item>(items, copy, standInsFor);
}

/** Only the parser knows what raw markup means, and what an internal subset adds. */
function needsParser(item: Item): boolean {
  if (typeof item === "string") return false;
  return item.kind === "raw" || (item.kind === "doctype" && item.internalSubset !== undefined);
}
