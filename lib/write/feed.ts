import { Flag, measure, NOTHING, type Item } from "../model/nodes";
import type { Frame, LazyState } from "./frame";
import { countNamed, nameOf } from "./path";
import type { OpenSources, Writer } from "./writer";

/** The next children of a lazy node, or `undefined` after the last. */
export type Batch = readonly Item[] | undefined;

/** One run through a lazy node. */
export interface Source {
  readonly pull: () => Batch | Promise<Batch>;
  readonly close: () => unknown;
}

/** An open source, and where its frame goes on afterwards. */
interface Feed {
  readonly source: Source;
  readonly items: readonly Item[];
  readonly cursor: number;
}

const NO_ITEMS: readonly Item[] = [];
const MAX_TALLIED_NAMES = 1024;

/** Has the walk take the next children of the current element from `source`. */
export function feedFrom(source: Source, writer: Writer): void {
  const { frame } = writer;
  const feeder = frame.feeder instanceof Feeder ? frame.feeder : new Feeder(frame, writer);
  frame.feeder = feeder;
  feeder.open(source);
}

class Sources implements OpenSources {
  readonly closers: (() => unknown)[] = [];

  closeAll(): unknown[] {
    const errors: unknown[] = [];
    for (const close of this.closers.splice(0).reverse()) {
      try {
        close();
      } catch (error) {
        errors.push(error);
      }
    }
    return errors;
  }
}

/** Swaps the batches of a frame's lazy children in and out of it. */
class Feeder implements LazyState {
  readonly #frame: Frame;
  readonly #writer: Writer;
  /** Outermost first: a source may yield lazy nodes of its own. */
  readonly #feeds: Feed[] = [];
  /** Written batches are dropped, so paths need their elements counted by name. */
  readonly #tally = new Map<string, number>();

  constructor(frame: Frame, writer: Writer) {
    this.#frame = frame;
    this.#writer = writer;
  }

  open(source: Source): void {
    const { items, cursor } = this.#frame;
    this.#feeds.push({ source, items, cursor });
    (this.#writer.sources ??= new Sources()).closers.push(source.close);
    this.#show(NO_ITEMS);
  }

  refill(): boolean {
    const feed = this.#feeds.at(-1);
    if (!feed) return false;
    for (const item of this.#frame.items) this.#count(item);
    this.#show(NO_ITEMS);
    const batch = feed.source.pull();
    if (batch instanceof Promise) this.#writer.waiting = batch.then(this.#supply);
    else this.#supply(batch);
    return true;
  }

  countEarlier(key: string): number {
    const dropped = this.#tally.get(key) ?? (this.#tally.size < MAX_TALLIED_NAMES ? 0 : NaN);
    return this.#feeds.reduce((sum, { items, cursor }) => sum + countNamed(items.slice(0, cursor), key), dropped);
  }

  readonly #supply = (batch: Batch): void => {
    const writer = this.#writer;
    writer.waiting = undefined;
    if (!batch) {
      const { items, cursor } = this.#feeds.pop() as Feed;
      writer.sources?.closers.pop();
      this.#show(items, cursor);
      return;
    }
    if (this.#frame.line && measure(NOTHING, batch).flags & Flag.ExactText) {
      writer.refuse("LAZY_TEXT", "lazy() gave text where lines are being indented: use .compact() or indent: false");
    }
    this.#show(batch);
  };

  #show(items: readonly Item[], cursor = 0): void {
    this.#frame.items = items;
    this.#frame.cursor = cursor;
  }

  #count(item: Item): void {
    const key = nameOf(item)?.key;
    if (key === undefined) return;
    const count = this.#tally.get(key) ?? 0;
    if (count > 0 || this.#tally.size < MAX_TALLIED_NAMES) this.#tally.set(key, count + 1);
  }
}
