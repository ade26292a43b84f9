// What `parseStream` takes as a source, and how its chunks are got.
import { describe } from "../../core/syntax/describe";
import { fail } from "../../core/syntax/error";
import { isAsyncIterable, isCollection, isObject, typeTag } from "../../core/syntax/js-values";
import { openOnce } from "../../core/write/sources";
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
export async function* chunksOf(source: Chunks): AsyncGenerator<string | Uint8Array> {
  let kind: string | undefined;
  for await (const given of asUsers(open(source))) {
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

function open(source: Chunks): Iterator<unknown> | AsyncIterator<unknown> {
  const start = (): Iterator<unknown> | AsyncIterator<unknown> => {
    if (isAsyncIterable(source)) return source[Symbol.asyncIterator]();
    return isCollection(source) ? source[Symbol.iterator]() : iteratorOf(source);
  };
  return (
    inUserCode(() => openOnce(source, start)) ??
    fail(
      "INVALID_SOURCE",
      "The source of parseStream() is a stream or an iterator that has already run, so its XML would be missing. " +
        "Make a new one, and call parseStream() again.",
    )
  );
}

/** For a browser whose streams are not iterable. */
function iteratorOf(stream: WebStream): AsyncIterator<unknown> {
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
  };
}

/** The errors of the source pass through as they are, even if they are xmlw's. */
async function* asUsers(iterator: Iterator<unknown> | AsyncIterator<unknown>): AsyncGenerator {
  try {
    yield* { [Symbol.asyncIterator]: () => iterator as AsyncIterator<unknown> };
  } catch (error) {
    throw markAsUsers(error);
  }
}
