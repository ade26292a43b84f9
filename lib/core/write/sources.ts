import type { Item, LazyData } from "../model/nodes";
import { ADVICE_ON_PAIRS, describe } from "../syntax/describe";
import { XmlError } from "../syntax/error";
import { isAsyncIterable, isCollection, isKeyed, typeTag } from "../syntax/js-values";
import type { Context } from "./context";
import { ALREADY_RUN, openOnce } from "./iterators";
import { inUserCode, markAsUsers } from "./user-errors";

export type AsyncOpener = (source: AsyncIterable<unknown>) => AsyncIterator<unknown> | undefined;

/** Calls the function of a lazy node, and starts on what it returns. Without `openAsync`, that cannot be async. */
export function openSource(node: LazyData, context: Context, openAsync?: AsyncOpener): Source | undefined {
  const made = inUserCode(node.produce);
  // A string is iterable too, but it is meant as one text.
  const iterable = typeof made === "string" ? [made] : made;
  const isSync = isCollection(iterable) && !isKeyed(iterable);
  if (!isSync && !isAsyncIterable(iterable)) {
    context.refuse("INVALID_SOURCE", `The function given to lazy() returned ${describe(made)}. ${howToIterate(made)}`);
    return undefined;
  }
  if (!isSync && !openAsync) {
    context.refuse(
      "ASYNC_SOURCE",
      "This lazy() source is async, and only toStream() can wait for it. Write with that.",
    );
  }
  const iterator = inUserCode(() => (isSync ? openOnce(iterable) : openAsync?.(iterable as AsyncIterable<unknown>)));
  if (iterator) return new Source(node, iterator, !isSync, context);
  context.refuse("INVALID_SOURCE", `The function given to lazy() returned ${ALREADY_RUN}`);
  return undefined;
}

function howToIterate(made: unknown): string {
  if (typeTag(made) === "Promise") return "To await inside it, make it an async generator: async function* () {}.";
  if (isCollection(made)) return ADVICE_ON_PAIRS;
  if (made === undefined) return "It must return an iterable, or be a generator: function* () {}.";
  return "It must return an iterable, so put a single child in an array.";
}

/** The next children of a lazy node, or `undefined` after the last. */
export type Batch = readonly Item[] | undefined;

/** One run through a lazy node. */
export class Source {
  readonly #node: LazyData;
  readonly #iterator: Iterator<unknown> | AsyncIterator<unknown>;
  readonly #isAsync: boolean;
  readonly #context: Context;
  /** As in a for…of loop, an iterator that has ended or thrown is not closed. */
  #needsClosing = true;

  constructor(
    node: LazyData,
    iterator: Iterator<unknown> | AsyncIterator<unknown>,
    isAsync: boolean,
    context: Context,
  ) {
    this.#node = node;
    this.#iterator = iterator;
    this.#isAsync = isAsync;
    this.#context = context;
  }

  pull(): Batch | Promise<Batch> {
    let step;
    try {
      step = this.#iterator.next();
    } catch (error) {
      return this.#failed(error);
    }
    if (!this.#isAsync) return this.#toBatch(step as IteratorResult<unknown>);
    return Promise.resolve(step).then(
      (settled) => this.#toBatch(settled),
      (error: unknown) => this.#failed(error),
    );
  }

  /** For an async source, the result is a promise. */
  close(): unknown {
    return this.#needsClosing ? this.#iterator.return?.() : undefined;
  }

  #toBatch(step: IteratorResult<unknown>): Batch {
    if (step.done) {
      this.#needsClosing = false;
      return undefined;
    }
    try {
      return this.#node.toItems(step.value);
    } catch (error) {
      // Unlike a builder, the writer knows the path.
      if (error instanceof XmlError && error.path === undefined) this.#context.refuse(error.code, error.message);
      throw markAsUsers(error);
    }
  }

  #failed(error: unknown): never {
    this.#needsClosing = false;
    throw markAsUsers(error);
  }
}

/** Closes sync sources, innermost first, and returns what that threw. */
export function closeAll(sources: Source[]): unknown[] {
  const errors: unknown[] = [];
  for (const source of sources.splice(0).reverse()) {
    try {
      source.close();
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}
