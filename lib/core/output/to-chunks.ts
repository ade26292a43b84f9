import type { Node } from "../model/nodes";
import type { SerializeOptions } from "../write/options";
import { checkJob, forString, type WriteJob } from "../write/settings";
import { closeAll } from "../write/sources";
import { pointAtCaller } from "../write/user-errors";
import { Walk } from "../write/walk";

/**
 * Writes a node as strings that are made as they are pulled. Each pass over the result writes afresh.
 *
 * @example
 * for (const chunk of toChunks(feed)) hash.update(chunk);
 */
export function toChunks(node: Node, options?: SerializeOptions): Iterable<string>;
export function toChunks(node: unknown, options?: unknown, ...extra: unknown[]): Iterable<string> {
  const job = forString(checkJob("toChunks()", node, options, extra));
  const call = new Error();
  return { [Symbol.iterator]: () => chunksOf(job, call) };
}

function* chunksOf(job: WriteJob, call: Error): Generator<string, void> {
  const walk = new Walk(job, "strict");
  try {
    yield* walk.chunks();
  } catch (error) {
    closeAll(walk.openSources);
    throw pointAtCaller(error, call);
  } finally {
    closeAfterBreak(walk);
  }
}

/** With no other error to report, a source that fails to close is the news. */
function closeAfterBreak(walk: Walk): void {
  const errors = closeAll(walk.openSources);
  if (errors.length > 0) throw errors[0];
}
