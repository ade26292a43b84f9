import { NO_CONTENT } from "../model/content";
import { appendOne, toArray, type List } from "../model/list";
import type { Item } from "../model/nodes";
import { checkOptionNames, isFromCallback, refuseExtra } from "../syntax/arguments";
import { describe } from "../syntax/describe";
import { fail } from "../syntax/error";
import { typeTag } from "../syntax/js-values";
import { addChildren, isStoredAsGiven, LAZY, type Child } from "./children";
import { Printable } from "./printable";

/** How a `lazy` child is written. */
export interface LazyOptions {
  /**
   * Send the start tag of the element around it at once, rather than when the source has given its first item.
   * That element then has an end tag even if the source gives nothing. Default `false`.
   */
  readonly startTagFirst?: boolean | undefined;
}

/** Children that are made while writing. */
export class XmlLazy extends Printable<"lazy"> {
  /** Always `"lazy"`. */
  readonly kind = "lazy";
  /** @internal */
  readonly produce: () => unknown;
  /** @internal */
  readonly startTagFirst: boolean;
  /** @internal */
  readonly changes: List<Change>;

  /** @internal */
  constructor(produce: () => unknown, startTagFirst: boolean, changes?: List<Change>) {
    super();
    this.produce = produce;
    this.startTagFirst = startTagFirst;
    this.changes = changes;
    Object.freeze(this);
  }

  /** @internal */
  toItems(value: unknown): readonly Item[] {
    const items = itemsFor(value);
    return this.changes ? toArray(this.changes).reduce((given, change) => itemsFor(change(given)), items) : items;
  }

  /** @internal The same source, whose items go through one more change as they come. */
  changedBy(change: Change): XmlLazy {
    return new XmlLazy(this.produce, this.startTagFirst, appendOne(this.changes, change));
  }
}

/** Gives the children that take the place of what a source has given. */
type Change = (items: readonly Item[]) => unknown;

function itemsFor(value: unknown): readonly Item[] {
  return isStoredAsGiven(value) ? [value] : toArray(addChildren(NO_CONTENT, [value], LAZY).childList);
}

/**
 * A child whose items are made while writing, afresh each time, and dropped once written.
 * An async iterable needs `toStream`.
 *
 * @example
 * const ids = lazy(function* () {
 *   for (let id = 1; id <= 2; id++) yield tag("id", id);
 * });
 * String(el("ids").compact().child(ids)); // <ids><id>1</id><id>2</id></ids>
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- `functions.map(lazy)` needs one without options
export function lazy(produce: () => Iterable<Child> | AsyncIterable<Child>, options: LazyOptions | undefined): XmlLazy;
/** A child whose items are made while writing, afresh each time. An async iterable needs `toStream`. */
export function lazy(produce: () => Iterable<Child> | AsyncIterable<Child>): XmlLazy;
export function lazy(produce: unknown, ...rest: unknown[]): XmlLazy {
  if (!isFunction(produce)) {
    fail(
      "INVALID_VALUE",
      `lazy() takes a function, which it calls for each write, but was given ${describe(produce)}. ` +
        "Write lazy(() => items), and make the items inside that function.",
    );
  }
  const [options = {}, ...extra] = isFromCallback(produce, rest) ? [] : rest;
  const dropped = typeTag(options) === "Object" ? extra : rest;
  refuseExtra(dropped, options, "lazy(produce, options)", "For several sources, use one lazy() for each.");
  checkOptionNames(options, ["startTagFirst"], "lazy()");
  const { startTagFirst = false } = options;
  if (typeof startTagFirst !== "boolean") {
    fail("INVALID_OPTION", `The option startTagFirst cannot be ${describe(startTagFirst)}. It must be true or false.`);
  }
  return new XmlLazy(produce, startTagFirst);
}

function isFunction(value: unknown): value is () => unknown {
  return typeof value === "function";
}
