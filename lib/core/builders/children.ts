import { appendContent, appendItems } from "../model/content";
import { append, lengthOf, toArray } from "../model/list";
import {
  isNode,
  type ChildKind,
  type Content,
  type ElementData,
  type Item,
  type Node,
  type NodeData,
} from "../model/nodes";
import { isLargerThan, traverse, type Branch, type Measure } from "../model/traverse";
import { fail } from "../syntax/error";
import { isCollection, isKeyed } from "../syntax/js-values";
import { ALREADY_RUN, openOnce } from "../write/iterators";
import { CharacterData, textItems } from "./text";
import { describeHolder, refuseValue, toText, type Holder, type Value } from "./values";

/**
 * What `.child()` takes: nodes, values, and iterables of them nested to any depth.
 * `null`, `undefined`, `false` and `""` are skipped, so `condition && node` works.
 */
export type Child =
  | Node<ChildKind | "fragment">
  | Exclude<Value, true>
  | null
  | undefined
  | (Iterable<Child> & { readonly BYTES_PER_ELEMENT?: never });

/** @internal The one place that may hold a doctype. */
export const DOCUMENT = "doc()";

/** @internal */
export const LAZY = "lazy()";

// Well short of where the engine gives up on an array and ends the process.
const MAX_CHILDREN_IN_A_CALL = 30_000_000;
const MAX_CHILDREN = 100_000_000;
const MAX_ENTRIES = 300_000_000;
/** Past this many entries of nested lists, it pays to count the rest before going through it. */
const ENTRIES_WORTH_COUNTING = 4_000_000;
/** An iterable with state may hold itself a few times and still end. */
const DEPTH_OF_A_CYCLE = 16;
/** Children join the list in batches, so that no second copy of a long list is needed. */
const BATCH_LENGTH = 1024;

/** @internal The one normaliser behind every builder. Takes ownership of the array `children`. */
export function addChildren(content: Content, children: unknown[], holder: Holder): Content {
  const flat = withListsSpliced(children);
  // The usual call has only elements, strings and what is skipped, and this array becomes the list.
  let { traits } = content;
  let skips = false;
  for (let i = 0; i < flat.length; i++) {
    const child = flat[i];
    if (isStoredAsGiven(child)) {
      if (typeof child === "string" && !traits.hasExactText) traits = traits.with("exactText");
    } else if (isNothing(child)) {
      skips = true;
    } else {
      return addAnyChildren(content, flat, holder);
    }
  }
  if (skips) dropNothing(flat);
  return { childList: append(content.childList, flat as Item[]), traits };
}

/** One level deep. A long list among other children stays whole, since it may be there too many times to copy. */
function withListsSpliced(children: unknown[]): unknown[] {
  if (!children.some(Array.isArray)) return children;
  if (children.length === 1) return [...(children[0] as unknown[])];
  const flat: unknown[] = [];
  for (const child of children) {
    if (Array.isArray(child) && flat.length + child.length < BATCH_LENGTH) flat.push(...(child as unknown[]));
    else flat.push(child);
  }
  // Without the spare room that `push` leaves.
  return [...flat];
}

/** @internal Whether it is skipped as a child. */
export function isNothing(child: unknown): boolean {
  return typeof child === "string" ? child === "" : child === undefined || child === null || child === false;
}

/** @internal In place, since `filter` leaves spare room that a kept array would hold on to. */
export function dropNothing(children: unknown[]): void {
  let kept = 0;
  for (let i = 0; i < children.length; i++) if (!isNothing(children[i])) children[kept++] = children[i];
  while (children.length > kept) children.pop();
}

/** @internal */
export function isStoredAsGiven(child: unknown): child is string | ElementData {
  return typeof child === "string" ? child !== "" : isNode(child) && child.kind === "element";
}

function addAnyChildren(start: Content, children: readonly unknown[], holder: Holder): Content {
  let content = start;
  const batch: Item[] = [];
  // Fragments share their children, so a few calls can add more than any reader could list.
  const room = Math.min(MAX_CHILDREN_IN_A_CALL, MAX_CHILDREN - lengthOf(start.childList));
  let count = 0;
  const flush = (): void => {
    content = appendItems(content, batch.splice(0));
  };
  const reserve = (more: number): void => {
    count += more;
    if (count > room) refuseTooMany(holder);
  };
  forEachNested(children, holder, (child) => {
    if (isNode(child) && child.kind === "fragment") {
      reserve(lengthOf(child.childList));
      flush();
      content = appendContent(content, child);
      return;
    }
    const item = toItem(child, holder);
    if (item === undefined) return;
    reserve(1);
    batch.push(item);
    if (batch.length === BATCH_LENGTH) flush();
  });
  flush();
  return content;
}

/** Visits what is in `lists` and in the iterables inside it, to any depth. */
function forEachNested(lists: readonly unknown[], holder: Holder, visit: (entry: unknown) => void): void {
  let count = 0;
  const branchOf = (list: Iterable<unknown>, depth: number): Branch => ({
    entries: holder === LAZY ? unspent(list) : list,
    container: depth > DEPTH_OF_A_CYCLE ? list : undefined,
    visit(entry) {
      count++;
      const isRunaway = count === ENTRIES_WORTH_COUNTING && isLargerThan<unknown>(MAX_ENTRIES, lists, ARRAY_ENTRIES);
      if (isRunaway || count > MAX_ENTRIES) refuseTooManyEntries(holder);
      if (isCollection(entry) && !isKeyed(entry)) return branchOf(entry, depth + 1);
      visit(entry);
      return undefined;
    },
  });
  traverse(branchOf(lists, 0), () => refuseCycle(holder));
}

/** A source runs for each write, and a generator that it gives again would be empty. */
function unspent(list: Iterable<unknown>): Iterable<unknown> {
  const iterator = openOnce(list) ?? fail("INVALID_SOURCE", `The function given to lazy() gave ${ALREADY_RUN}`);
  return { [Symbol.iterator]: () => iterator };
}

/** Other iterables may run only once, so only arrays are counted ahead. */
const ARRAY_ENTRIES: Measure<unknown> = {
  sizeOf: (entry) => (Array.isArray(entry) ? entry.length : 0),
  partsOf: (entry) => (Array.isArray(entry) ? entry : undefined),
  mayBeCyclic: true,
};

/** `undefined` for what is skipped. */
function toItem(child: unknown, holder: Holder): Item | undefined {
  if (isNothing(child)) return undefined;
  if (isNode(child)) return nodeToItem(child, holder);
  const text = child === true ? undefined : toText(child);
  if (text === undefined) refuseValue(child, holder, "children");
  return typeof text === "string" ? text : new CharacterData("text", ["", text, ""], true);
}

function nodeToItem(node: NodeData, holder: Holder): Item | undefined {
  switch (node.kind) {
    case "text":
      return textItems(node.parts ?? node.value, node.isExact)[0];
    case "document":
    case "fragment":
      return fail(
        "INVALID_STRUCTURE",
        `${describeHolder(holder)} cannot hold a whole document. Pass its root, document.root.`,
      );
    case "doctype":
      if (holder === DOCUMENT) return node;
      return fail(
        "INVALID_STRUCTURE",
        `${describeHolder(holder)} cannot hold a doctype, which stands only before a root. Give both to doc().`,
      );
    default:
      return node;
  }
}

function refuseTooMany(holder: Holder): never {
  return fail(
    "TOO_LARGE",
    `${describeHolder(holder)} was given more than 30,000,000 children in one call, or 100,000,000 in all, ` +
      "which is the limit. Give them with lazy() and write with toStream(), so that they need not be in memory together.",
  );
}

function refuseTooManyEntries(holder: Holder): never {
  return fail(
    "TOO_LARGE",
    `The lists given to ${describeHolder(holder)} have more than 300,000,000 entries in all, which is the limit. Check for ` +
      "a list that holds another many times over, or give the children with lazy() and write with toStream().",
  );
}

function refuseCycle(holder: Holder): never {
  return fail(
    "CYCLE",
    `A list given to ${describeHolder(holder)} contains itself, so it has no end. Remove the cycle.`,
  );
}

// Keeps `children[i]` in a loop from copying the list every time round.
const childArrays = new WeakMap<Content, readonly Exclude<Item, string>[]>();

/** @internal The children as a frozen array of nodes. */
export function childNodes(parent: Content): readonly Exclude<Item, string>[] {
  let nodes = childArrays.get(parent);
  if (!nodes) {
    nodes = toArray(parent.childList).map((item) =>
      typeof item === "string" ? new CharacterData("text", item, true) : item,
    );
    childArrays.set(parent, Object.freeze(nodes));
  }
  return nodes;
}
