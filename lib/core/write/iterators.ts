// Gets the iterator of a user's source, so that it runs only once and can be closed at any time.

type WebStream = Pick<ReadableStream<unknown>, "getReader">;

interface NodeStream extends AsyncIterable<unknown> {
  destroy?(): unknown;
}

export const ALREADY_RUN =
  "an iterator or a stream that has already run, so its items would be missing. Make a new one inside that " +
  "function, which is called for each write.";

export const DONE = { done: true, value: undefined } as const;
const spent = new WeakSet();

/**
 * The iterator of a sync source, or `undefined` if that is a generator that has already run. It would be empty, and a
 * second write would lose its items in silence.
 */
export function openOnce(source: Iterable<unknown>): Iterator<unknown> | undefined {
  const iterator = source[Symbol.iterator]();
  return Array.isArray(source) ? iterator : unlessSpent(iterator);
}

/** The same for an async source, which may be a stream. A stream gives a new iterator each time, but its items once. */
export function openAsyncOnce(source: AsyncIterable<unknown> | WebStream): AsyncIterator<unknown> | undefined {
  if ("getReader" in source) return claim(source) ? iterateWebStream(source) : undefined;
  if ("pipe" in source && "read" in source) return claim(source) ? iterateNodeStream(source) : undefined;
  return unlessSpent(source[Symbol.asyncIterator]());
}

/** Only the platform's own iterators carry a tag; a hand-written one may rewind itself. */
function unlessSpent<Cursor extends object>(iterator: Cursor): Cursor | undefined {
  return !(Symbol.toStringTag in iterator) || claim(iterator) ? iterator : undefined;
}

function claim(oneShot: object): boolean {
  if (spent.has(oneShot)) return false;
  spent.add(oneShot);
  return true;
}

// A stream's own iterator closes only after the item that it waits for, which an idle stream never gives.

function iterateWebStream(stream: WebStream): AsyncIterator<unknown> {
  const reader = stream.getReader();
  const release = (): void => {
    reader.releaseLock();
  };
  return {
    next: () =>
      reader.read().then(
        (step) => {
          if (step.done) release();
          return step as IteratorResult<unknown>;
        },
        (error: unknown) => {
          release();
          throw error;
        },
      ),
    async return() {
      await reader.cancel().finally(release);
      return DONE;
    },
  };
}

function iterateNodeStream(stream: NodeStream): AsyncIterator<unknown> {
  const iterator = stream[Symbol.asyncIterator]();
  let isBetweenItems = false;
  return {
    async next() {
      isBetweenItems = false;
      const step = await iterator.next();
      isBetweenItems = true;
      return step;
    },
    async return() {
      // Between items it is left to the iterator, which spares the socket of a request that is still to be answered.
      if (!isBetweenItems) stream.destroy?.();
      await iterator.return?.();
      return DONE;
    },
  };
}
