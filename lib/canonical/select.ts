// Finds the element that the option `select` means in the written document.
import type { XmlNode } from "../core/builders/document";
import { withItems, type Match, type XmlElement } from "../core/builders/element";
import { fragment, type XmlFragment } from "../core/builders/fragment";
import { matchEach } from "../core/builders/search";
import { Name } from "../core/model/name";
import { isContainer, type Item, type NodeData } from "../core/model/nodes";
import { forEachItem, STOP, transformItems } from "../core/model/traverse";
import { writeString } from "../core/output/serialize";
import { checkCanFit } from "../core/output/size-guard";
import { describe, quote } from "../core/syntax/describe";
import { fail } from "../core/syntax/error";
import type { Settings, WriteJob } from "../core/write/settings";
import { EmptyElements } from "../parse/empty-elements";
import type { Cursor, StartTag } from "../parse/events";
import { scanText } from "../parse/scanner";
import { TreeBuilder } from "../parse/tree-builder";
import { checkWellFormed } from "./canonicalizer";

type ElementTest = (element: XmlElement) => unknown;

// Random, so that no document holds an attribute of this name.
const MARK = `xmlw-${Math.random().toString(36).slice(2)}`;

/**
 * Writes the document, and finds the index in document order of the one element that matches. An offset would not tell
 * the elements of one entity apart. A lazy source runs only once.
 */
export function writeAndSelect(job: WriteJob, match: Match): { xml: string; index: number } {
  const isFunction = typeof match === "function";
  // A function is shown every element, however often a subtree is shared.
  if (isFunction) checkCanFit(job.node);
  const tree = job.node as XmlNode;
  const marked = isFunction && holds(job.node, ["lazy", "raw"]) ? writeMarked(tree, job.settings) : undefined;
  const xml = marked?.xml ?? writeString(job);
  let found: number[];
  try {
    found = isFunction
      ? new FunctionSearch(elementsOf(tree), marked?.offsets, match).run(xml)
      : searchByName(xml, match);
  } catch (error) {
    // Only a document can be searched, so a fault in that comes first, wherever the search stopped.
    // Marked tags are not wrapped, so its place is taken from a second write, if the tree allows one.
    checkWellFormed(marked && !holds(job.node, ["lazy"]) ? writeString(job) : xml);
    throw error;
  }
  return { xml, index: onlyOf(found, match) };
}

function onlyOf(found: readonly number[], match: Match): number {
  const subject = `The option select is ${match instanceof Name ? quote(String(match)) : describe(match)}`;
  if (found.length > 1) {
    fail(
      "INVALID_OPTION",
      `${subject}, and ${found.length} elements match it, but only one can be taken. Tell them apart by a path such as ` +
        '"Response/Assertion", or by a function such as (element) => element.getAttr("ID") === id.',
    );
  }
  return (
    found[0] ??
    fail("INVALID_OPTION", `${subject}, and no element matches it. Check it against what serialize() writes.`)
  );
}

/** Names are matched as written, so a prefix that the writer chose counts, and so does lazy and raw content. */
function searchByName(xml: string, match: Match): number[] {
  const found: number[] = [];
  let index = 0;
  matchEach(treeOfNames(xml), match, (_, isMatch) => {
    if (isMatch) found.push(index);
    index++;
  });
  return found;
}

/** Enough for a match, in which a plain name depends on the siblings that follow. */
function treeOfNames(xml: string): XmlFragment {
  const closed: XmlElement[] = [];
  const open: [empty: XmlElement, firstChild: number][] = [];
  const elements = new EmptyElements();
  scanText(xml, {
    startTag: (tag) => void open.push([elements.named(tag), closed.length]),
    endTag() {
      const [empty, firstChild] = open.pop() as [XmlElement, number];
      closed.push(firstChild < closed.length ? withItems(empty, closed.splice(firstChild)) : empty);
    },
  });
  return fragment(closed);
}

/**
 * A function sees the user's own elements, with their QNames and their identity. Lazy and raw content puts others
 * among them, which it sees as parsed. Each of those is dropped once the function has seen it and all inside it.
 */
class FunctionSearch extends TreeBuilder {
  readonly #own: readonly XmlElement[];
  /** Where the user's own elements are; `undefined` if there are no others. */
  readonly #ownOffsets: readonly number[] | undefined;
  readonly #test: ElementTest;
  readonly #found: number[] = [];
  #ownSeen = 0;
  #elementsSeen = 0;
  /** Where the outermost open element is that is not the user's own, and those inside it. */
  #parsedOffsets: number[] = [];
  #depthInParsed = 0;

  constructor(own: readonly XmlElement[], ownOffsets: readonly number[] | undefined, test: ElementTest) {
    super();
    this.#own = own;
    this.#ownOffsets = ownOffsets;
    this.#test = test;
  }

  run(xml: string): number[] {
    scanText(xml, this);
    if (this.#ownSeen === this.#own.length) return this.#found;
    return fail(
      "INVALID_STRUCTURE",
      "A function cannot select in this tree, because unsafeRaw() opens a comment or CDATA section around some " +
        "of its elements. Select by a name, a path or a QName.",
    );
  }

  override startTag(tag: StartTag, cursor: Cursor): void {
    const index = this.#elementsSeen++;
    const isOutsideParsed = this.#depthInParsed === 0;
    if (isOutsideParsed) this.items.length = 0;
    super.startTag(tag, cursor);
    if (isOutsideParsed && this.#judge(cursor.start, index)) return;
    this.#depthInParsed++;
    this.#parsedOffsets.push(cursor.start);
  }

  override endTag(): void {
    super.endTag();
    if (this.#depthInParsed === 0 || --this.#depthInParsed > 0) return;
    const parsed = elementsOf(this.items.pop() as XmlElement);
    const first = this.#elementsSeen - parsed.length;
    this.#parsedOffsets.forEach((offset, i) => this.#judge(offset, first + i, parsed[i]));
    this.#parsedOffsets = [];
  }

  /** Shows the function the user's own element at that offset, or else the parsed one. Says whether it had either. */
  #judge(offset: number, index: number, parsed?: XmlElement): boolean {
    const isOwn = !this.#ownOffsets || this.#ownOffsets[this.#ownSeen] === offset;
    const element = isOwn ? this.#own[this.#ownSeen++] : parsed;
    if (element && this.#test.call(undefined, element)) this.#found.push(index);
    return element !== undefined;
  }
}

const everyElement = () => true;

/** In document order, the node itself included. */
function elementsOf(node: XmlNode): XmlElement[] {
  const below = "findAll" in node ? node.findAll(everyElement) : [];
  return node.kind === "element" ? [node, ...below] : below;
}

function holds(node: NodeData, kinds: readonly NodeData["kind"][]): boolean {
  let isFound = false;
  forEachItem(isContainer(node) ? node.childList : node, (item) => {
    isFound = typeof item !== "string" && kinds.includes(item.kind);
    return isFound ? STOP : undefined;
  });
  return isFound;
}

/** Finds the offsets of the user's own elements by writing each with a mark, which is then taken out again. */
function writeMarked(tree: XmlNode, settings: Settings): { xml: string; offsets: number[] } {
  // A mark would count as an attribute to wrap, and the canonical form is the same without wrapping.
  const written = writeString({ node: withMarks(tree), settings: { ...settings, wrapAttributes: false } });
  const pieces = written.split(` ${MARK}=${settings.quote}${settings.quote}`);
  let length = 0;
  const offsets = pieces.slice(0, -1).map((piece) => {
    const offset = length + piece.lastIndexOf("<");
    length += piece.length;
    return offset;
  });
  return { xml: pieces.join(""), offsets };
}

/** Not by `.replace()`, which would mark what sources give too. */
function withMarks(tree: XmlNode): XmlNode {
  if (!("replace" in tree)) return tree;
  const children = transformItems<Item>(
    tree.childList,
    (element) => (inner) => withItems(element, [...inner]).attr(MARK, ""),
  );
  const below = tree.withChildren(children as XmlElement[]);
  return below.kind === "element" ? below.attr(MARK, "") : below;
}
