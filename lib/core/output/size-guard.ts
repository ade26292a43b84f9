// Output that no string can hold must be refused before it has filled the heap, and in little time.
import { attributesOf } from "../model/attribute-list";
import { toArray, type List } from "../model/list";
import { Name } from "../model/name";
import { isPacked, isParent, type ElementData, type Item, type NodeData, type PackedValue } from "../model/nodes";
import { isLargerThan, type Measure } from "../model/traverse";
import { fail } from "../syntax/error";
import { MAX_STRING_LENGTH } from "../syntax/strings";
import type { WriteJob } from "../write/settings";
import { Walk } from "../write/walk";

const TOO_LONG =
  "The output would pass 536,870,888 characters, the most that a string can hold. Write it with toStream() or " +
  "toChunks(). If the tree is very deep, indent: false makes it much shorter.";

const LENGTH_WORTH_COUNTING = 2 ** 24;
const LENGTH_WORTH_MEASURING = 2 ** 27;
/** Enough for a tree that is enormous because it shares its parts, and little beside writing an ordinary one. */
const VISITS_OF_A_QUICK_COUNT = 100_000;

/**
 * Watches a walk whose output grows into one string. Looking ahead takes time, so it waits until the output is long, or
 * the input is: one text or list may fill the heap before any output comes of it. Then it makes a quick count of the
 * tree. Later it counts in full, and measures with a walk that keeps no text, which also sees indentation, references
 * and declarations. None of these can run a lazy source.
 */
export class SizeGuard {
  readonly #job: WriteJob;
  readonly #walk: Walk;
  #lengthRead = 0;
  #visitsCounted = 0;
  #hasMeasured = false;

  constructor(job: WriteJob, walk: Walk) {
    this.#job = job;
    this.#walk = walk;
    walk.guard = this;
    // Hoisting goes through the whole tree before there is anything to watch.
    if (job.settings.hoistNamespaces) this.#count(Infinity);
  }

  /** Is told the length of a text or a list that is about to be read. */
  willRead(length: number): void {
    this.#lengthRead += length;
    if (this.#lengthRead > LENGTH_WORTH_COUNTING) this.#count(this.#lengthRead);
  }

  /** Throws if output that has come to this length cannot be finished. */
  admit(length: number): void {
    if (length > LENGTH_WORTH_COUNTING) this.#count(length);
    if (length + this.#walk.indentationOwed > MAX_STRING_LENGTH) this.#walk.refuse("TOO_LARGE", TOO_LONG);
    if (length > LENGTH_WORTH_MEASURING && !this.#hasMeasured) this.#measure();
  }

  #count(length: number): void {
    const visits = length > LENGTH_WORTH_MEASURING ? Infinity : VISITS_OF_A_QUICK_COUNT;
    if (visits <= this.#visitsCounted) return;
    this.#visitsCounted = visits;
    checkCanFit(this.#job.node, visits);
  }

  #measure(): void {
    this.#hasMeasured = true;
    // The user's functions are not to be called twice.
    const settings = { ...this.#job.settings, invalidChars: "strip", references: undefined } as const;
    let length = 0;
    for (const chunk of new Walk({ node: this.#job.node, settings }, "measure").chunks()) {
      length += chunk.length;
      if (length > MAX_STRING_LENGTH) this.#walk.refuse("TOO_LARGE", TOO_LONG);
    }
  }
}

/** Refuses a tree whose names and text alone are too long. For whoever must visit every element before it is written. */
export function checkCanFit(node: NodeData, maxVisits?: number): void {
  if (isLargerThan(MAX_STRING_LENGTH, node, SHORTEST_OUTPUT, maxVisits)) fail("TOO_LARGE", TOO_LONG, "/");
}

/** A node, a text, a piece of a long list of children, or what a hole of a template holds. */
type Part = NodeData | List<Item> | PackedValue;

const SHORTEST_OUTPUT: Measure<Part> = {
  sizeOf: shortestMarkup,
  partsOf(part) {
    if (typeof part === "string") return undefined;
    if (!hasKind(part)) return piecesOf(part);
    if (!isParent(part)) return undefined;
    return part.kind === "element" && isPacked(part) ? [part.plan.unfilled, ...part.values] : piecesOf(part.childList);
  },
  mayBeCyclic: false,
};

function hasKind(part: Part): part is NodeData {
  return (part as Partial<NodeData> | null | undefined)?.kind !== undefined;
}

/** A long list shares its pieces as a tree does, and an array of all its items may not fit in the heap. */
function piecesOf(list: List<Item> | null): Part[] | undefined {
  if (!list) return undefined;
  const isInPieces = typeof list === "object" && !Array.isArray(list) && !hasKind(list);
  return isInPieces ? (Object.values(list) as Part[]) : toArray<Item>(list);
}

/** A lower bound under any options, without the children. */
function shortestMarkup(part: Part): number {
  if (typeof part === "string") return part.length;
  if (!hasKind(part)) return 0;
  switch (part.kind) {
    case "element":
      return isPacked(part) ? 0 : shortestTags(part);
    case "text":
    case "cdata":
      return part.parts ? 0 : part.value.length;
    case "comment":
    case "raw":
      return part.value.length;
    case "pi":
      return part.target.length + part.data.length;
    default:
      return 0;
  }
}

function shortestTags(element: ElementData): number {
  let length = element.tagName.local.length + "</>".length;
  for (const { name, value } of attributesOf(element)) {
    const text = value instanceof Name ? value.local : value;
    if (typeof text === "string") length += name.local.length + text.length + ' =""'.length;
  }
  return length;
}
