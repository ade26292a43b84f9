// Keys, IDs and what fills a wildcard can only be checked in a finished tree. The checker of documents goes through the
// parts that have any: once when the root is built, and again in step with each write if there are lazy sources.
import { withItems, XmlElement } from "../../core/builders/element";
import { XmlLazy } from "../../core/builders/lazy";
import { toArray } from "../../core/model/list";
import type { Ancestry, Content, ElementData, Item, LazyData } from "../../core/model/nodes";
import { transformItems } from "../../core/model/traverse";
import { checkCanFit } from "../../core/output/size-guard";
import { fail } from "../../core/syntax/error";
import { isAsyncIterable, isCollection, isObject } from "../../core/syntax/js-values";
import { openAsyncOnce, openOnce } from "../../core/write/iterators";
import type { SchemaRoot } from "../checks/occurrence";
import { elementsByDepth } from "../checks/outer-declarations";
import { TreeReader, type Gap } from "../checks/tree-reader";

/** One run of a source. */
interface SourceRun {
  /** What its function returned. */
  readonly given: unknown;
  toItems(value: unknown): readonly Item[];
  /** Throws if it may not end here. */
  end?(): void;
}

/** A source whose function is told where it is being written. */
class PlacedSource extends XmlLazy {
  within(ancestry: Ancestry): XmlLazy {
    return new XmlLazy(() => (this.produce as (ancestry: Ancestry) => unknown)(ancestry), this.startTagFirst);
  }
}

/** For the children of a copy whose sources another root follows, the children that they stand for. */
const originalChildren = new WeakMap<object, Content["childList"]>();

/** For one call of a root function. */
export class TreeCheck {
  /** Whether there can be anything to check in what a source gives. */
  readonly followsSources: boolean;
  readonly #root: SchemaRoot;
  #marked: WeakSet<XmlElement> | undefined;
  #readings: WeakMap<Ancestry, Reading> | undefined;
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
    new Reading(this.#reader(element)).skipSources();
  }

  /**
   * A lazy child whose items are checked as they are written.
   *
   * @param path Of its place, for a message.
   */
  source(path: () => string, start: (ancestry: Ancestry | undefined) => SourceRun, startTagFirst = false): XmlLazy {
    const node: XmlLazy = new PlacedSource((ancestry?: Ancestry) => {
      const run = start(ancestry);
      const reading = ancestry && this.#readingFor(ancestry);
      return childrenFrom(run, reading?.enter(node) ? reading : undefined, path);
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

  /** There is none if the write is of a changed tree or of a part, whose keys may be quite different. */
  #readingFor(innermost: Ancestry): Reading | undefined {
    const root = this.#element;
    if (!root) return undefined;
    const readings = (this.#readings ??= new WeakMap());
    const inside: Ancestry[] = [];
    let reading: Reading | undefined;
    for (let at: Ancestry | undefined = innermost; at?.element && !reading; at = at.parent) {
      inside.push(at);
      reading = readings.get(at) ?? (hasChildrenOf(at.element, root) ? new Reading(this.#reader(root)) : undefined);
    }
    if (reading) for (const at of inside) readings.set(at, reading);
    return reading;
  }

  #withSourcesFollowed(top: XmlElement, path: () => string): XmlElement {
    if (!elementsByDepth(top).some(({ childList }) => toArray(childList).some(isLazy))) return top;
    checkCanFit(top);
    const copyOf = (element: ElementData) => (children: Item[]) => {
      const followed = children.map((child) => (isLazy(child) ? this.#followed(child, path) : child));
      const copy = withItems(element, followed);
      if (isObject(copy.childList)) originalChildren.set(copy.childList, element.childList);
      return copy;
    };
    return copyOf(top)(transformItems<Item>(top.childList, copyOf));
  }

  #followed(inner: LazyData, path: () => string): LazyData {
    const follow = (item: Item): Item => {
      if (item instanceof XmlElement) return this.#withSourcesFollowed(item, path);
      return isLazy(item) ? this.#followed(item, path) : item;
    };
    const start = (ancestry: Ancestry | undefined): SourceRun => {
      const { produce } = (ancestry && inner.within?.(ancestry)) ?? inner;
      const given = produce();
      const toItems = (value: unknown): Item[] => inner.toItems(value).map(follow);
      // A string is iterable too, but it is meant as one text.
      return { given: typeof given === "string" ? [given] : given, toItems };
    };
    return this.source(path, start, inner.startTagFirst);
  }
}

/** Attributes and declarations may have been added to the root since it was built. */
function hasChildrenOf(element: ElementData, root: ElementData): boolean {
  let children = element.childList;
  while (children !== root.childList && isObject(children)) children = originalChildren.get(children);
  return children !== undefined && children === root.childList;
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
    this.#waitAt(reader.advance());
  }

  skipSources(): void {
    while (this.#gap) this.#gap = this.#reader.skipGap();
  }

  /** Says whether it was waiting at this source. */
  enter(source: LazyData): boolean {
    if (this.#gap === source) this.#reader.enterSource();
    return this.#gap === source;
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
      const iterator = openOnce(given) ?? refuseSpent(path());
      for (const value of { [Symbol.iterator]: () => iterator }) yield next(value);
      end();
    })();
  }
  if (!isAsyncIterable(given)) return given;
  // Not a generator, which could not pass on a close while it waits.
  const open = (iterator = openAsyncOnce(given) ?? refuseSpent(path())): AsyncIterator<unknown> => ({
    async next() {
      const step = await iterator.next();
      if (step.done) end();
      try {
        return step.done ? step : { value: next(step.value) };
      } catch (error) {
        await Promise.allSettled([iterator.return?.()]);
        throw error;
      }
    },
    return: async () => ({ done: true, value: await iterator.return?.() }),
  });
  return { [Symbol.asyncIterator]: open };
}

// The writer looks out for a source that has run too, but sees only the new iterator that is made here each time.
function refuseSpent(path: string): never {
  return fail("INVALID_SOURCE", `${path} has a source that has already run. Make a new one inside its function.`, path);
}
