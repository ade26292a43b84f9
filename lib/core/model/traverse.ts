// The one way through anything nested, apart from what has to pause. It takes any depth, since it keeps its own stack.
import { fail } from "../syntax/error";
import { isObject } from "../syntax/js-values";
import { itemsOf, toArray, type List } from "./list";
import { isElement, type ElementData, type Item } from "./nodes";

/** What a visit returns to end the traversal. */
export const STOP = Symbol("stop");

/** What a visit returns: a branch to go into before the next item, `STOP`, or nothing. */
export type Next = Branch | typeof STOP | undefined;

/** One loop of a traversal, where a recursive function would have `for…of`. */
export interface Branch<Entry = unknown> {
  readonly entries: Iterable<Entry>;
  visit(entry: Entry, index: number): Next;
  /** Called after the last entry and all below it. */
  readonly leave?: (() => void) | undefined;
  /** Where the entries come from, if that is the user's and so may hold itself. */
  readonly container?: object | undefined;
}

interface OpenBranch {
  readonly branch: Branch;
  readonly iterator: Iterator<unknown>;
  index: number;
}

/**
 * Goes through a branch and those that its visits return, depth first. Iterators are closed as `for…of` closes them.
 *
 * @param onCycle Called for a branch whose container is open already. If it returns, that branch is left out.
 * @returns Whether it got to the end, with no `STOP`.
 */
export function traverse(first: Next, onCycle: () => void = refuseCycle): boolean {
  const open: OpenBranch[] = [];
  let containers: Set<object> | undefined;

  function enter(branch: Branch): void {
    if (branch.container) {
      containers ??= new Set();
      if (containers.has(branch.container)) {
        onCycle();
        return;
      }
      containers.add(branch.container);
    }
    open.push({ branch, iterator: branch.entries[Symbol.iterator](), index: 0 });
  }

  try {
    for (let next = first; next !== STOP;) {
      if (next) enter(next);
      // Off the stack while it runs: an iterator that throws has ended, and must not be closed.
      const current = open.pop();
      if (!current) return true;
      const { branch, iterator } = current;
      const step = iterator.next();
      if (step.done) {
        if (branch.container) containers?.delete(branch.container);
        branch.leave?.();
        next = undefined;
      } else {
        open.push(current);
        next = branch.visit(step.value, current.index++);
      }
    }
    return false;
  } finally {
    for (const { iterator } of open.reverse()) closeQuietly(iterator);
  }
}

function refuseCycle(): never {
  return fail(
    "CYCLE",
    "The input contains itself, so its XML would never end. Leave out the reference that leads back.",
  );
}

/** The error that is on its way matters more than one from cleaning up. */
function closeQuietly(iterator: Iterator<unknown>): void {
  try {
    iterator.return?.();
  } catch {
    return;
  }
}

/**
 * Visits the items and all below them in document order, but not what `lazy` brings.
 * The depth is the number of elements between an item and the start.
 */
export function forEachItem(items: List<Item>, visit: (item: Item, depth: number) => typeof STOP | undefined): void {
  const branchOf = (list: List<Item>, depth: number): Branch<Item> => ({
    entries: itemsOf(list),
    visit: (item) => visit(item, depth) ?? (isElement(item) ? branchOf(item.childList, depth + 1) : undefined),
  });
  traverse(branchOf(items, 0));
}

/**
 * What the items become when each element among and below them is made anew, innermost first.
 *
 * @param open Called for an element on the way down. What it returns makes the result from the new children.
 * @param standInsFor Gives the items that take the place of one, if any do.
 */
export function transformItems<Result>(
  items: List<Item>,
  open: (element: ElementData, depth: number) => (children: (Item | Result)[]) => Result,
  standInsFor?: (item: Item) => readonly Item[] | undefined,
): (Item | Result)[] {
  function branchOf(list: List<Item>, depth: number, results: (Item | Result)[], leave?: () => void): Branch<Item> {
    function visit(item: Item): Next {
      const standIns = standInsFor?.(item);
      if (standIns) return branchOf(standIns, depth, results);
      if (!isElement(item)) {
        results.push(item);
        return undefined;
      }
      const close = open(item, depth);
      const children: (Item | Result)[] = [];
      return branchOf(item.childList, depth + 1, children, () => results.push(close(children)));
    }
    return { entries: toArray(list), visit, leave };
  }

  const results: (Item | Result)[] = [];
  traverse(branchOf(items, 0, results));
  return results;
}

/**
 * Values share their parts, so a small structure can stand for an enormous tree. A traversal stays quick if it
 * remembers its result for each part that took this many visits. Smaller ones are cheaper to visit again.
 */
export const VISITS_WORTH_REMEMBERING = 64;

/** How to measure one kind of structure. */
export interface Measure<Part> {
  /** Not counting its parts. */
  sizeOf(part: Part): number;
  partsOf(part: Part): Iterable<Part> | undefined;
  /** Whether a part can hold itself. That then counts for nothing, and is left to whoever reads it. */
  readonly mayBeCyclic: boolean;
}

/** A long list may repeat one small part, so the first parts are remembered whatever they cost. */
const PARTS_ALWAYS_REMEMBERED = 4096;

/**
 * Whether the sizes add up to more than the limit. A shared part counts as often as it is used, but is read once.
 *
 * @param maxVisits After this many, it gives up and says no.
 */
export function isLargerThan<Part>(limit: number, whole: Part, measure: Measure<Part>, maxVisits = Infinity): boolean {
  const knownSizes = new Map<Part, number>();
  let total = 0;
  let visits = 0;

  function visit(part: Part): Next {
    const [totalBefore, visitsBefore] = [total, visits++];
    const knownSize = knownSizes.get(part);
    total += knownSize ?? measure.sizeOf(part);
    if (total > limit || visits > maxVisits) return STOP;
    const entries = knownSize === undefined ? measure.partsOf(part) : undefined;
    if (!entries) return undefined;
    const leave = (): void => {
      const wasCostly = visits - visitsBefore >= VISITS_WORTH_REMEMBERING;
      if (wasCostly || knownSizes.size < PARTS_ALWAYS_REMEMBERED) knownSizes.set(part, total - totalBefore);
    };
    return { entries, visit, leave, container: measure.mayBeCyclic && isObject(part) ? part : undefined };
  }

  traverse(visit(whole), () => undefined);
  return total > limit;
}
