import type { Node } from "../model/nodes";
import { fail } from "../syntax/error";
import { CHUNK_SIZE } from "../syntax/strings";
import { openAsyncOnce } from "../write/iterators";
import type { SerializeOptions } from "../write/options";
import { checkJob } from "../write/settings";
import type { Source } from "../write/sources";
import { pointAtCaller } from "../write/user-errors";
import { Walk } from "../write/walk";
import { createEncoder, type Bytes, type Encoder } from "./to-bytes";

declare global {
  /** Merges with the real type where DOM or Node types are loaded, and lets xmlw compile where they are not. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- see above
  interface ReadableStream<R> {}
}

/**
 * Writes a node as a web stream of bytes, no faster than it is read. This is the one writer that
 * can wait for an async `lazy` source.
 *
 * @example
 * new Response(toStream(feed), { headers: { "content-type": "application/atom+xml" } });
 * await pipeline(toStream(feed), createWriteStream("feed.xml"));
 */
export function toStream(node: Node, options?: SerializeOptions): ReadableStream<Bytes>;
export function toStream(node: unknown, options?: unknown, ...extra: unknown[]): ReadableStream<Bytes> {
  const job = checkJob("toStream()", node, options, extra);
  if (typeof ReadableStream === "undefined") {
    fail(
      "INVALID_OPTION",
      "toStream() needs ReadableStream, which this environment lacks. Under Jest's jsdom environment, put " +
        "/** @jest-environment node */ at the top of the test file, or use toBytes() or toChunks().",
    );
  }
  const walk = new Walk(job, "strict");
  walk.openAsync = openAsyncOnce;
  const pump = new WalkPump(walk, createEncoder(job.settings), new Error());
  // With no queue to fill, nothing runs before the first read.
  return new ReadableStream(pump, { highWaterMark: 0 });
}

// An async generator cannot close until its pending step settles, which a stalled one never does.
const STALLED_SOURCE_GRACE_MS = 250;

type Controller = ReadableStreamDefaultController<Bytes>;

/** Drives a walk on behalf of a web stream. */
class WalkPump implements UnderlyingDefaultSource<Bytes> {
  readonly #walk: Walk;
  readonly #encode: Encoder;
  /** Holds the stack of the call to `toStream`. */
  readonly #call: Error;
  #unsent = "";
  #chunksSent = 0;
  /** Sends what is made if a source turns out to be slow. */
  #earlySend: ReturnType<typeof setTimeout> | undefined;
  #isWaiting = false;
  #isStopped = false;

  constructor(walk: Walk, encode: Encoder, call: Error) {
    this.#walk = walk;
    this.#encode = encode;
    this.#call = call;
  }

  /** Sends one chunk. Rows from a quick source share it; those of a slow one go out while it works. */
  async pull(controller: Controller): Promise<void> {
    const sentBefore = this.#chunksSent;
    try {
      while (this.#chunksSent === sentBefore && !this.#isStopped) {
        const { text, isLast, pending } = this.#walk.advance();
        this.#unsent += text;
        if (isLast || this.#unsent.length > CHUNK_SIZE) this.#send(controller, isLast);
        if (pending) {
          this.#sendSoon(controller);
          this.#isWaiting = true;
          await pending;
          this.#isWaiting = false;
        }
      }
    } catch (error) {
      this.#isWaiting = false;
      await this.#stop();
      throw pointAtCaller(error, this.#call);
    } finally {
      clearTimeout(this.#earlySend);
      this.#earlySend = undefined;
    }
  }

  async cancel(): Promise<void> {
    const errors = await this.#stop();
    if (errors.length > 0) throw errors[0];
  }

  #sendSoon(controller: Controller): void {
    this.#earlySend ??= setTimeout(() => {
      this.#earlySend = undefined;
      if (this.#unsent !== "") this.#send(controller, false);
    }, 0);
  }

  #send(controller: Controller, isLast: boolean): void {
    if (this.#isStopped) return;
    this.#chunksSent++;
    try {
      const bytes = this.#encode(this.#unsent);
      this.#unsent = "";
      if (bytes.length > 0) controller.enqueue(bytes);
      if (isLast) controller.close();
    } catch (error) {
      // Not thrown: a timer may be the caller.
      void this.#stop().then(() => {
        controller.error(pointAtCaller(error, this.#call));
      });
    }
  }

  /** Closes the open sources, innermost first, and returns what that threw. */
  async #stop(): Promise<unknown[]> {
    this.#isStopped = true;
    // A source that cancels the stream itself must get to its next `yield` first.
    await Promise.resolve();
    const errors: unknown[] = [];
    let mayStall = this.#isWaiting;
    for (const source of this.#walk.openSources.splice(0).reverse()) {
      const closed = close(source).catch((error: unknown) => errors.push(error));
      await (mayStall ? withinGrace(closed) : closed);
      mayStall = false;
    }
    return errors;
  }
}

async function close(source: Source): Promise<void> {
  await source.close();
}

function withinGrace(work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, STALLED_SOURCE_GRACE_MS);
    void work.then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
