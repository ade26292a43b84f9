import type { LazyData } from "../../model/nodes";
import { describe, isObject, typeTag } from "../../syntax/describe";
import type { Context } from "../context";
import { markAsUsers } from "../failure";
import { Source } from "./source";

// A generator or a stream that has run is empty, and a second write would lose its items in silence.
const spent = new WeakSet();

/** Calls the function of a lazy node, and starts on what it returns. */
export function openSource(node: LazyData, context: Context, canWait: boolean): Source | undefined {
  const { produce } = node;
  const made = inUserCode(produce);
  // A string is iterable too, but it is meant as one text.
  const iterable = typeof made === "string" ? [made] : made;
  const isAsync = !isIterable(iterable);
  if (!isIterable(iterable) && !isAsyncIterable(iterable)) {
    context.refuse("INVALID_SOURCE", `The function given to lazy() returned ${describe(made)}. ${howToIterate(made)}`);
    return undefined;
  }
  if (isAsync && !canWait) {
    context.refuse(
      "ASYNC_SOURCE",
      "This lazy() source is async, and only toStream() can wait for it. Write with that.",
    );
  }
  if (isStream(iterable)) claim(iterable, "a stream", context);
  const iterator = inUserCode(() =>
    isIterable(iterable) ? iterable[Symbol.iterator]() : iterable[Symbol.asyncIterator](),
  );
  // Only the platform's own iterators carry a tag; a hand-written one may rewind itself.
  if (!Array.isArray(iterable) && Symbol.toStringTag in iterator) claim(iterator, "an iterator", context);
  return new Source(node, iterator, isAsync, context);
}

function claim(oneShot: object, what: string, context: Context): void {
  if (spent.has(oneShot)) {
    context.refuse(
      "INVALID_SOURCE",
      `The function given to lazy() returned ${what} that has already run, so its items would be missing. ` +
        "Make a new one inside that function, which is called for each write.",
    );
  }
  spent.add(oneShot);
}

function inUserCode<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw markAsUsers(error);
  }
}

function howToIterate(made: unknown): string {
  if (typeTag(made) === "Promise") return "To await inside it, make it an async generator: async function* () {}.";
  if (made === undefined) return "It must return an iterable, or be a generator: function* () {}.";
  return "It must return an iterable, so put a single child in an array.";
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) && typeof value[Symbol.iterator] === "function" && !ArrayBuffer.isView(value);
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return isObject(value) && typeof value[Symbol.asyncIterator] === "function";
}

/** A web stream or a Node stream. Each gives a new iterator every time, but its items only once. */
function isStream(value: object): boolean {
  return "getReader" in value || ("pipe" in value && "read" in value);
}
