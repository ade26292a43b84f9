import { Flag } from "../model/nodes";
import { reject } from "../syntax/describe";
import { feedFrom } from "../write/feed";
import { Mode, type Writer } from "../write/writer";
import type { Child } from "./children";
import { Leaf } from "./leaf";
import { comment } from "./markup";
import { openSource } from "./source";
import { rejectExtra } from "./values";

/** Children that are made while writing. */
export class XmlLazy extends Leaf<"lazy"> {
  /** @internal */
  readonly produce: () => unknown;

  /** @internal */
  constructor(produce: () => unknown) {
    super("lazy", 0, Flag.QNameText);
    this.produce = produce;
    Object.freeze(this);
  }

  /** @internal Writes nothing itself: it puts its items in the way of the walk. */
  write(writer: Writer): string {
    const { produce } = this;
    feedFrom(openSource(writer.mode === Mode.Preview ? [comment("lazy")] : produce(), writer), writer);
    return "";
  }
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
export function lazy(produce: () => Iterable<Child> | AsyncIterable<Child>): XmlLazy;
export function lazy(produce: unknown, ...extra: unknown[]): XmlLazy {
  if (typeof produce !== "function") reject("INVALID_VALUE", produce, "lazy()", "a function that returns an iterable");
  rejectExtra(extra, "lazy(produce)");
  return new XmlLazy(produce as () => unknown);
}
