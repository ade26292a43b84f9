import { describe, typeTag } from "../syntax/describe";
import { XmlError } from "../syntax/error";
import type { Batch, Source } from "../write/feed";
import { Mode, type Writer } from "../write/writer";
import { isCollection, toItems } from "./children";

// A generator that has run is empty, and a second write would lose its items in silence.
const spent = new WeakSet();

/** Starts on what the function of a lazy node returned. */
export function openSource(made: unknown, writer: Writer): Source {
  // A string is iterable too, but it is meant as one text.
  if (typeof made === "string") return sourceOf([made].values(), false, writer);
  if (isCollection(made)) return sourceOf(made[Symbol.iterator](), false, writer);
  const iterate = (Object(made) as Partial<AsyncIterable<unknown>>)[Symbol.asyncIterator];
  if (typeof iterate !== "function") {
    const fix = typeTag(made) === "Promise" ? "use an async generator, async function* () {}" : "return an iterable";
    writer.refuse("INVALID_SOURCE", `The function given to lazy() returned ${describe(made)}: ${fix}`);
  }
  if (writer.mode !== Mode.Async) writer.refuse("ASYNC_SOURCE", "lazy() gave an async iterable: use toStream()");
  return sourceOf((made as AsyncIterable<unknown>)[Symbol.asyncIterator](), true, writer);
}

function sourceOf(iterator: Iterator<unknown> | AsyncIterator<unknown>, isAsync: boolean, writer: Writer): Source {
  // Only the language's own iterators carry a tag; a hand-written one may rewind itself.
  if (Symbol.toStringTag in iterator) {
    if (spent.has(iterator)) {
      writer.refuse("INVALID_SOURCE", "lazy() gave an iterator that has already run: make a new one in its function");
    }
    spent.add(iterator);
  }
  // As in a for…of loop, an iterator that has ended or thrown is not closed.
  let isOpen = true;
  const toBatch = (result: IteratorResult<unknown>): Batch => {
    isOpen = !result.done;
    return isOpen ? itemsOf(result.value, writer) : undefined;
  };
  const failed = (error: unknown): never => {
    isOpen = false;
    throw error;
  };
  return {
    pull() {
      let result;
      try {
        result = iterator.next();
      } catch (error) {
        return failed(error);
      }
      return isAsync ? Promise.resolve(result).then(toBatch, failed) : toBatch(result as IteratorResult<unknown>);
    },
    close: () => (isOpen ? iterator.return?.() : undefined),
  };
}

function itemsOf(child: unknown, writer: Writer): Batch {
  try {
    return toItems([child], "lazy()");
  } catch (error) {
    // Unlike a builder, the writer knows the path.
    if (error instanceof XmlError && error.path === undefined) writer.refuse(error.code, error.message);
    throw error;
  }
}
