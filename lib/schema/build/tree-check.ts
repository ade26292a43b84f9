// Keys, IDs and what fills a wildcard can only be checked in a finished tree. The checker of documents goes through the
// parts that have any: once when the root is built, and again in step with each write if there are lazy sources.
import { makeElement, XmlElement } from "../../core/builders/element";
import { XmlLazy } from "../../core/builders/lazy";
import { appendItems, withoutChildren } from "../../core/model/content";
import { toArray } from "../../core/model/list";
import type { ElementData, Item, LazyData } from "../../core/model/nodes";
import { transformItems } from "../../core/model/traverse";
import { checkCanFit } from "../../core/output/size-guard";
import { fail } from "../../core/syntax/error";
import { isAsyncIterable, isCollection } from "../../core/syntax/js-values";
import { openOnce } from "../../core/write/sources";
import type { SchemaRoot } from "../checks/occurrence";
import { elementsByDepth } from "../checks/tree-names";
import { TreeReader, type Gap } from "../checks/tree-reader";

/** One run of a source. */
interface SourceRun {
  /** What its function returned. */
  readonly given: unknown;
  toItems(value: unknown): readonly Item[];
  /** Throws if it may not end here. */
  end?(): void;
}

/** A source whose function is told which write it runs for. */
class SourceOfWrite extends XmlLazy {
  produceFor(write: object): () => unknown {
    return () => (this.produce as (write: object) => unknown)(write);
  }
}

/** For one call of a root function. */
export class TreeCheck {
  /** Whether there can be anything to check in what a source gives. */
  readonly followsSources: boolean;
  readonly #root: SchemaRoot;
  #marked: WeakSet<XmlElement> | undefined;
  #writes: WeakMap<object, Reading> | undefined;
  #element: XmlElement | undefined;

  constructor(root: SchemaRoot) {
    this.#root = root;
    this.followsSources = !root.model.isFormat1;
  }

  /** Notes an element that the check must look into. It passes over all others. */
  mark(element: XmlElement): void {
    (this.#marked ??= new WeakSet()).add(element);
  }

  isMarked(element: XmlElement): boolean {
    return this.#marked?.has(element) ?? false;
  }

  /** Marks an element that fills a wildcard. If it holds lazy sources, a copy has their items checked too. */
  markForeign(given: XmlElement, path: () => string): XmlElement {
    const element = this.#withSourcesFollowed(given, path);
    this.mark(element);
    return element;
  }

  /** Checks all that is there before any source has run. */
  check(element: XmlElement): void {
    if (!this.isMarked(element)) return;
    this.#element = element;
    new Reading(this.#reader(element)).skipTo(undefined);
  }

  /**
   * A lazy child whose items are checked as they are written.
   *
   * @param path Of its place, for a message.
   */
  source(path: () => string, start: (write: object) => SourceRun, startTagFirst = false): XmlLazy {
    const node: XmlLazy = new SourceOfWrite((write: object = {}) => {
      const run = start(write);
      return childrenFrom(run, this.#readingAt(node, write), path);
    }, startTagFirst);
    return node;
  }

  #reader(element: XmlElement): TreeReader {
    return new TreeReader(this.#root, element, {
      isTrusted: (each) => !this.isMarked(each),
      // A write comes for every source in a marked element, and must find it.
      looksIntoSkipped: ({ parent }, each) => (parent?.isForeign ?? false) || this.isMarked(each),
    });
  }

  /** The write's reading, moved on to this source. One write may hold the element twice, or only a part of it. */
  #readingAt(source: LazyData, write: object): Reading | undefined {
    if (!this.#element) return undefined;
    this.#writes ??= new WeakMap();
    const ongoing = this.#writes.get(write);
    if (ongoing?.enter(source)) return ongoing;
    const reading = new Reading(this.#reader(this.#element));
    this.#writes.set(write, reading);
    return reading.enter(source) ? reading : undefined;
  }

  #withSourcesFollowed(top: XmlElement, path: () => string): XmlElement {
    if (!elementsByDepth(top).some(({ childList }) => toArray(childList).some(isLazy))) return top;
    checkCanFit(top);
    const copyOf = (element: ElementData) => (children: Item[]) => {
      const followed = children.map((child) => (isLazy(child) ? this.#followed(child, path) : child));
      return makeElement(element.tagName, element, appendItems(withoutChildren(element), followed));
    };
    return copyOf(top)(transformItems<Item>(top.childList, copyOf));
  }

  #followed(inner: LazyData, path: () => string): LazyData {
    const follow = (item: Item): Item => {
      if (item instanceof XmlElement) return this.#withSourcesFollowed(item, path);
      return isLazy(item) ? this.#followed(item, path) : item;
    };
    const start = (write: object): SourceRun => {
      const given = (inner.produceFor?.(write) ?? inner.produce)();
      const toItems = (value: unknown): Item[] => inner.toItems(value).map(follow);
      // A string is iterable too, but it is meant as one text.
      return { given: typeof given === "string" ? [given] : given, toItems };
    };
    return this.source(path, start, inner.startTagFirst);
  }
}

function isLazy(item: Item): item is LazyData {
  return typeof item === "object" && item.kind === "lazy";
}

/** One way through the tree. Between calls, it waits at the next source that is to be written. */
class Reading {
  readonly #reader: TreeReader;
  #gap: Gap | undefined;

  constructor(reader: TreeReader) {
    this.#reader = reader;
    this.#gap = reader.advance();
  }

  skipTo(source: LazyData | undefined): void {
    while (this.#gap && this.#gap !== source) this.#gap = this.#reader.skipGap();
  }

  /** Says whether the source was still to come. */
  enter(source: LazyData): boolean {
    this.skipTo(source);
    if (this.#gap) this.#reader.enterSource();
    return this.#gap !== undefined;
  }

  feed(items: readonly Item[]): void {
    this.#waitAt(this.#reader.feed(items));
  }

  leave(): void {
    this.#waitAt(this.#reader.leaveSource());
  }

  /** No write comes back for raw markup. */
  #waitAt(next: Gap | undefined): void {
    this.#gap = next;
    while (this.#gap?.kind === "raw") this.#gap = this.#reader.skipGap();
  }
}

/** What is no iterable is passed on, for the writer to refuse. */
function childrenFrom(run: SourceRun, reading: Reading | undefined, path: () => string): unknown {
  const { given } = run;
  const next = (value: unknown): unknown => {
    const items = run.toItems(value);
    reading?.feed(items);
    return items.length === 1 ? items[0] : items;
  };
  const end = (): void => {
    run.end?.();
    reading?.leave();
  };
  if (isCollection(given)) {
    return (function* () {
      const iterator = openOnce(given, () => given[Symbol.iterator]()) ?? refuseSpent(path());
      for (const value of { [Symbol.iterator]: () => iterator }) yield next(value);
      end();
    })();
  }
  if (!isAsyncIterable(given)) return given;
  return (async function* () {
    const iterator = openOnce(given, () => given[Symbol.asyncIterator]()) ?? refuseSpent(path());
    for await (const value of { [Symbol.asyncIterator]: () => iterator }) yield next(value);
    end();
  })();
}

// The writer looks out for a source that has run too, but sees only the new iterator that is made here each time.
function refuseSpent(path: string): never {
  return fail("INVALID_SOURCE", `${path} has a source that has already run. Make a new one inside its function.`, path);
}
