import { isCollection, type Child } from "../../builders/children";
import { lazy } from "../../builders/lazy";
import { describe, isObject, typeTag } from "../../syntax/describe";
import { fail } from "../../syntax/error";
import type { Particle } from "../model/particles";
import { pathOf, refuseBelow } from "../place";
import { Draft, Pending } from "./draft";
import { noteReachable } from "./reachable";

/** Checks one pass over a list of items. */
export interface ItemChecker {
  /** The child for the next item. */
  next(item: unknown): unknown;
  /** Throws if the list may not end here. */
  end(): void;
}

/** Adds the items of an array now, or those that a function gives when the document is written. */
export function addItems(draft: Draft, step: string, model: Particle, items: unknown, start: () => ItemChecker): void {
  if (Array.isArray(items)) {
    const checker = start();
    for (const item of items) draft.children.push(checker.next(item));
    checker.end();
    return;
  }
  noteReachable(model, draft.root);
  const produce = items as () => unknown;
  draft.children.push(lazy(() => open(produce(), draft, step, start())));
}

function open(
  source: unknown,
  draft: Draft,
  step: string,
  checker: ItemChecker,
): Iterable<Child> | AsyncIterable<Child> {
  const toChild = (item: unknown): Child => {
    const child = checker.next(item);
    return (child instanceof Pending ? draft.root.build(new Draft(draft.root, draft, child)) : child) as Child;
  };
  if (isCollection(source)) {
    return (function* () {
      const iterator = claimOnce(source[Symbol.iterator](), source, draft, step);
      for (const item of { [Symbol.iterator]: () => iterator }) yield toChild(item);
      checker.end();
    })();
  }
  if (isAsyncIterable(source)) {
    return (async function* () {
      const iterator = claimOnce(source[Symbol.asyncIterator](), source, draft, step);
      for await (const item of { [Symbol.asyncIterator]: () => iterator }) yield toChild(item);
      checker.end();
    })();
  }
  const fix = typeTag(source) === "Promise" ? "Use an async generator: async function* () {}." : "Return an iterable.";
  return refuseBelow(draft, step, `was given a function that returns ${describe(source)}. ${fix}`);
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return isObject(value) && typeof value[Symbol.asyncIterator] === "function";
}

// A generator or a stream that has run is empty, and a second write would lose its items in silence.
// The writer looks out for that too, but sees only the new iterator that is made here each time.
const spent = new WeakSet();

function claimOnce<Cursor extends object>(iterator: Cursor, source: object, draft: Draft, step: string): Cursor {
  const isStream = "getReader" in source || ("pipe" in source && "read" in source);
  // Only the platform's own iterators carry a tag; a hand-written one may rewind itself.
  if (!isStream && !(Symbol.toStringTag in iterator)) return iterator;
  const oneShot = isStream ? source : iterator;
  if (spent.has(oneShot)) {
    const path = `${pathOf(draft)}/${step}`;
    fail("INVALID_SOURCE", `${path} has a source that has already run. Make a new one inside its function.`, path);
  }
  spent.add(oneShot);
  return iterator;
}
