import type { Node, NodeData } from "../model/nodes";
import { abort } from "../write/failure";
import { resolveOptions, type SerializeOptions } from "../write/options";
import { CHUNK_SIZE } from "../write/strings";
import { walk } from "../write/walk";
import { Mode, Writer } from "../write/writer";
import { createEncoder, type Bytes, type Encoder } from "./encoder";

// An async generator cannot close until its pending step settles, which a stalled one never does.
const STALLED_SOURCE_GRACE_MS = 250;

/**
 * Writes a node as a web stream of bytes, no faster than it is read. This is the one writer that
 * can wait for an async `lazy` source.
 *
 * @example
 * new Response(toStream(feed), { headers: { "content-type": "application/atom+xml" } });
 * await pipeline(toStream(feed), createWriteStream("feed.xml"));
 */
export function toStream(node: Node, options?: SerializeOptions): ReadableStream<Bytes> {
  const settings = resolveOptions(node, options);
  const writer = new Writer(settings, Mode.Async);
  const source = new WalkSource(
    walk(node as unknown as NodeData, writer),
    writer,
    createEncoder(settings, options?.bom),
  );
  // With no queue to fill, nothing runs before the first read.
  return new ReadableStream(source, { highWaterMark: 0 });
}

type Controller = ReadableStreamDefaultController<Bytes>;

class WalkSource implements UnderlyingDefaultSource<Bytes> {
  readonly #chunks: Iterator<string, void>;
  readonly #writer: Writer;
  readonly #encode: Encoder;
  #unsent = "";
  #isStopped = false;

  constructor(chunks: Iterator<string, void>, writer: Writer, encode: Encoder) {
    this.#chunks = chunks;
    this.#writer = writer;
    this.#encode = encode;
  }

  /** Sends one chunk. Rows from a quick source share it; those of a slow one go out while it works. */
  async pull(controller: Controller): Promise<void> {
    const writer = this.#writer;
    const early: { timer?: ReturnType<typeof setTimeout> | undefined; hasSent?: boolean } = {};
    const sendEarly = (): void => {
      early.timer = undefined;
      if (this.#unsent === "") return;
      early.hasSent = true;
      this.#send(controller);
    };
    try {
      while (!early.hasSent && !this.#isStopped) {
        const { done, value = "" } = this.#chunks.next() as IteratorResult<string, undefined>;
        this.#unsent += value;
        if (done || this.#unsent.length > CHUNK_SIZE) {
          early.hasSent = true;
          this.#send(controller, done);
        }
        if (writer.waiting) {
          early.timer ??= setTimeout(sendEarly, 0);
          await writer.waiting;
        }
      }
    } catch (error) {
      writer.waiting = undefined;
      await this.#stop();
      abort(writer, error);
    } finally {
      clearTimeout(early.timer);
    }
  }

  async cancel(): Promise<void> {
    const errors = await this.#stop();
    if (errors.length > 0) throw errors[0];
  }

  #send(controller: Controller, isLast = false): void {
    if (this.#isStopped) return;
    try {
      const bytes = this.#encode(this.#unsent);
      this.#unsent = "";
      if (bytes.length > 0) controller.enqueue(bytes);
      if (isLast) controller.close();
    } catch (error) {
      // Not thrown: a timer may be the caller.
      void this.#stop().then(() => {
        controller.error(error);
      });
    }
  }

  /** Closes the open sources, innermost first, and returns what that threw. */
  async #stop(): Promise<unknown[]> {
    this.#isStopped = true;
    // A source that cancels the stream itself must get to its next `yield` first.
    await Promise.resolve();
    const errors: unknown[] = [];
    let mayStall = this.#writer.waiting !== undefined;
    for (const close of this.#writer.sources?.closers.splice(0).reverse() ?? []) {
      const closed = (async () => await close())().catch((error: unknown) => errors.push(error));
      await (mayStall ? withinGrace(closed) : closed);
      mayStall = false;
    }
    return errors;
  }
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
