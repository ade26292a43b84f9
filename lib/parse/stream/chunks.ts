// What `parseStream` takes as a source, and how its chunks are got.
import { describe } from "../../core/syntax/describe";
import { fail } from "../../core/syntax/error";
import { isAsyncIterable, isCollection, isObject, typeTag } from "../../core/syntax/js-values";
import { DONE, openAsyncOnce, openOnce } from "../../core/write/iterators";
import { inUserCode, markAsUsers } from "../../core/write/user-errors";
import { attachedView, isBytes, type XmlInput } from "../input";

/**
 * XML in chunks that are all strings or all bytes, and are cut anywhere: a Node or web stream, or any iterable or async
 * iterable. A string or bytes alone are one chunk.
 */
export type XmlSource = XmlInput | Iterable<XmlInput> | AsyncIterable<XmlInput> | { getReader(): unknown };

type WebStream = Pick<ReadableStream<unknown>, "getReader">;
/** @internal */
export type Chunks = Iterable<unknown> | AsyncIterable<unknown> | WebStream;

/** @internal */
export function checkSource(source: unknown): Chunks {
  if (typeof source === "string" || isBytes(source)) return [source];
  if (isAsyncIterable(source) || isCollection(source) || isWebStream(source)) return source;
  return fail(
    "INVALID_VALUE",
    `parseStream() reads a stream, or an iterable of strings or of bytes, not ${describe(source)}.${fixFor(source)}`,
  );
}

function isWebStream(value: unknown): value is WebStream {
  return isObject(value) && typeof value.getReader === "function";
}

function fixFor(source: unknown): string {
  if (typeof source === "function") return " Call it, and pass what it returns.";
  if (!isObject(source)) return "";
  if (typeof source.then === "function") return " Await it first.";
  if ("body" in source) return " Pass its .body.";
  if (typeof source.stream === "function") return " Pass its .stream().";
  if (typeof source.createReadStream === "function") return " Pass its .createReadStream().";
  return typeTag(source) === "URL" ? " Pass createReadStream(url), or the .body of a response from fetch(url)." : "";
}

/** @internal Closes the source when it is left early. */
export async function* chunksOf(source: SourceRun): AsyncGenerator<string | Uint8Array> {
  let kind: string | undefined;
  for await (const given of source) {
    const chunk = typeof given === "string" ? given : bytesOfChunk(given);
    if (chunk.length === 0) continue;
    kind ??= typeof chunk;
    if (typeof chunk !== kind) {
      fail(
        "INVALID_VALUE",
        "The source of parseStream() gave both strings and bytes. Make all of its chunks of one kind.",
      );
    }
    yield chunk;
  }
}

function bytesOfChunk(chunk: unknown): Uint8Array {
  if (isBytes(chunk)) return attachedView(chunk);
  return fail(
    "INVALID_VALUE",
    `The source of parseStream() gave ${describe(chunk)}, but a chunk is a string or bytes.`,
  );
}

/** @internal One run through a source. Unlike a generator, it can be closed before it starts, and while it waits. */
export class SourceRun implements AsyncIterableIterator<unknown> {
  readonly #source: Chunks;
  #iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined;
  /** As in a for…of loop, an iterator that has ended or thrown is not closed. */
  #hasEnded = false;
  #closing: Promise<typeof DONE> | undefined;

  constructor(source: Chunks) {
    this.#source = source;
  }

  get isClosed(): boolean {
    return this.#closing !== undefined;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<unknown>> {
    if (this.#closing) return DONE;
    const iterator = (this.#iterator ??= this.#open() ?? refuseSpent());
    try {
      const step = await iterator.next();
      this.#hasEnded = step.done === true;
      return this.isClosed ? DONE : step;
    } catch (error) {
      this.#hasEnded = true;
      if (this.isClosed) return DONE;
      // The errors of the source pass through as they are, even if they are xmlw's.
      throw markAsUsers(error);
    }
  }

  return(): Promise<typeof DONE> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<typeof DONE> {
    try {
      if (!this.#hasEnded) await (this.#iterator ?? this.#open())?.return?.();
      return DONE;
    } catch (error) {
      throw markAsUsers(error);
    }
  }

  #open(): Iterator<unknown> | AsyncIterator<unknown> | undefined {
    const source = this.#source;
    return inUserCode(() =>
      isAsyncIterable(source) || isWebStream(source) ? openAsyncOnce(source) : openOnce(source),
    );
  }
}

function refuseSpent(): never {
  return fail(
    "INVALID_SOURCE",
    "The source of parseStream() is a stream or an iterator that has already run, so its XML would be missing. " +
      "Make a new one, and call parseStream() again.",
  );
}
