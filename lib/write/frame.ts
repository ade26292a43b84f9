import type { Name } from "../model/name";
import type { ElementData, Item } from "../model/nodes";

/** An element that the walk is inside of, or the top level. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly element: ElementData | undefined;
  readonly depth: number;
  /** The scope to go back to at the end tag. */
  readonly mark: number;
  /** What goes before each child: a line break and indentation, or `""` when nothing may be added. */
  readonly line: string;
  /** The children, or the current batch of a lazy child. */
  items: readonly Item[];
  /** The next of `items` to write. */
  cursor: number;
  /** Set with the start tag, which waits for the first child because a lazy one may bring none. */
  tagName: Name | undefined;
  feeder: LazyState | undefined;
}

/** What a frame gains at its first lazy child. */
export interface LazyState {
  /** Replaces `items` once they are written, if a source is open, and says whether it did. */
  refill(): boolean;
  /** How many elements of this name came before `items`; NaN if that was not kept. */
  countEarlier(key: string): number;
}
