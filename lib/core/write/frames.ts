import { isExactText } from "../model/content";
import { itemAt, lengthOf, type List } from "../model/list";
import type { Spelling } from "../model/name";
import { isElement, type ElementData, type Item } from "../model/nodes";
import type { Scope } from "../model/scope";
import { qualify } from "../syntax/names";
import type { Context } from "./context";
import type { Batch, Source } from "./sources";

interface Level {
  /** The number of elements around its children. */
  readonly depth: number;
  /** What goes before each child: a line break and indentation, or `""` when nothing may be added. */
  readonly line: string;
  /** The children, or the current batch of a lazy child. */
  items: List<Item>;
  /** The next of `items` to write. */
  cursor: number;
  /** Set with the start tag, which waits for the first child because a lazy one may bring none. */
  tagName: Spelling | undefined;
  /** Set at the first lazy child. */
  feeder: Feeder | undefined;
}

export interface TopFrame extends Level {
  readonly parent: undefined;
  readonly element: undefined;
}

export interface ElementFrame extends Level {
  readonly parent: Frame;
  readonly element: ElementData;
}

/** An element that the walk is inside of, or the top level. */
export type Frame = TopFrame | ElementFrame;

export function topFrame(items: List<Item>, depth: number, line: string): TopFrame {
  return {
    parent: undefined,
    element: undefined,
    depth,
    line,
    items,
    cursor: 0,
    tagName: undefined,
    feeder: undefined,
  };
}

export function elementFrame(parent: Frame, element: ElementData, items: List<Item>, line: string): ElementFrame {
  return { parent, element, depth: parent.depth + 1, line, items, cursor: 0, tagName: undefined, feeder: undefined };
}

const MAX_OPEN_SOURCES = 1_000_000;
const MAX_TALLIED_NAMES = 1024;
const NO_ITEMS: readonly Item[] = [];

/** An open source, and where its frame goes on afterwards. */
interface Feed {
  readonly source: Source;
  readonly items: List<Item>;
  readonly cursor: number;
  /** The feed that brought this one's lazy node, if any did. */
  readonly outer: Feed | undefined;
}

/** Swaps the batches of a frame's lazy children in and out of it. */
export class Feeder {
  readonly #frame: Frame;
  readonly #openSources: Source[];
  readonly #context: Context;
  #feed: Feed | undefined;
  /** Written batches are dropped, so paths need their elements counted by name. */
  #tally: Map<string, { count: number }> | undefined;

  /** `openSources` are those of the whole walk, outermost first. */
  constructor(frame: Frame, openSources: Source[], context: Context) {
    this.#frame = frame;
    this.#openSources = openSources;
    this.#context = context;
  }

  get isFeeding(): boolean {
    return this.#feed !== undefined;
  }

  start(source: Source): void {
    this.#openSources.push(source);
    if (this.#openSources.length > MAX_OPEN_SOURCES) {
      this.#context.refuse(
        "TOO_LARGE",
        "More than 1,000,000 lazy() sources are open inside one another, which is the limit. Most likely one " +
          "yields itself without end. To go through pages, loop inside one source.",
      );
    }
    const { items, cursor } = this.#frame;
    this.#feed = { source, items, cursor, outer: this.#feed };
    this.#show(NO_ITEMS, 0);
  }

  /** Replaces the items, which are all written. For an async source, the walk must wait for the result. */
  refill(): Promise<void> | undefined {
    const { items, cursor } = this.#frame;
    for (let i = 0; i < cursor; i++) this.#count(keyAt(items, i));
    this.#show(NO_ITEMS, 0);
    const batch = this.#feed?.source.pull();
    if (batch instanceof Promise) {
      return batch.then((settled) => {
        this.#supply(settled);
      });
    }
    this.#supply(batch);
    return undefined;
  }

  /** How many elements of this name came before the frame's current items, if that was kept. */
  countEarlier(key: string): number | undefined {
    const tallied = this.#tally?.get(key);
    if (!tallied && this.#tally?.size === MAX_TALLIED_NAMES) return undefined;
    let count = tallied?.count ?? 0;
    for (let feed = this.#feed; feed; feed = feed.outer) count += countNamed(feed.items, key, feed.cursor);
    return count;
  }

  #supply(batch: Batch): void {
    if (batch) {
      if (this.#frame.line !== "" && batch.some(isExactText)) {
        this.#context.refuse(
          "LAZY_TEXT",
          "A lazy() source gave text to an element that is being indented, and the indentation would become part of " +
            "that text. Add .compact() to the element, or write with indent: false.",
        );
      }
      this.#show(batch, 0);
    } else if (this.#feed) {
      this.#openSources.pop();
      this.#show(this.#feed.items, this.#feed.cursor);
      this.#feed = this.#feed.outer;
    }
  }

  #show(items: List<Item>, cursor: number): void {
    this.#frame.items = items;
    this.#frame.cursor = cursor;
  }

  #count(key: string | undefined): void {
    if (key === undefined) return;
    this.#tally ??= new Map();
    const tallied = this.#tally.get(key);
    if (tallied) tallied.count++;
    else if (this.#tally.size < MAX_TALLIED_NAMES) this.#tally.set(key, { count: 1 });
  }
}

/** The path of the element being written, such as `/feed/entry[3]/@title`. */
export function pathTo(innermost: Frame, scope: Scope, attribute: string | undefined): string {
  let path = attribute ? `/@${attribute}` : "";
  let inner: Frame | undefined;
  for (let frame: Frame | undefined = innermost; frame; frame = frame.parent) {
    const current = frame.cursor > 0 ? itemAt(frame.items, frame.cursor - 1) : undefined;
    if (isElement(current)) {
      const { tagName } = current;
      const prefix = inner?.tagName?.prefix ?? (tagName.uri && scope.elementPrefixOf(tagName.uri)) ?? tagName.prefix;
      path = `/${qualify(prefix, tagName.local)}${positionOf(current, frame)}${path}`;
    }
    inner = frame;
  }
  return path || "/";
}

/** `[3]`, or `""` for the only element of its name. After a lazy child, there is no knowing that it is the only one. */
function positionOf({ tagName }: ElementData, { items, cursor, feeder }: Frame): string {
  const inBatch = countNamed(items, tagName.key, cursor);
  if (!feeder) return countNamed(items, tagName.key) > 1 ? `[${inBatch}]` : "";
  const earlier = feeder.countEarlier(tagName.key);
  return earlier === undefined ? "" : `[${earlier + inBatch}]`;
}

function countNamed(items: List<Item>, key: string, end = lengthOf(items)): number {
  let count = 0;
  for (let i = 0; i < end; i++) if (keyAt(items, i) === key) count++;
  return count;
}

/** The key of the name of an item, if it is an element. */
function keyAt(items: List<Item>, index: number): string | undefined {
  const item = itemAt(items, index);
  return isElement(item) ? item.tagName.key : undefined;
}
