import type { Node, NodeData } from "../model/nodes";
import { abort } from "../write/failure";
import { resolveOptions, type SerializeOptions, type Settings } from "../write/options";
import { walk } from "../write/walk";
import { Mode, Writer } from "../write/writer";

/**
 * Writes a node as strings that are made as they are pulled. Each pass over the result writes afresh.
 *
 * @example
 * for (const chunk of toChunks(feed)) hash.update(chunk);
 */
export function toChunks(node: Node, options?: SerializeOptions): Iterable<string> {
  const settings = resolveOptions(node, options);
  return { [Symbol.iterator]: () => chunksOf(node as unknown as NodeData, settings) };
}

function* chunksOf(node: NodeData, settings: Settings): Generator<string, void> {
  const writer = new Writer(settings, Mode.Sync);
  try {
    for (const chunk of walk(node, writer)) if (chunk) yield chunk;
  } catch (error) {
    abort(writer, error);
  } finally {
    closeAfterBreak(writer);
  }
}

/** With no other error to report, a source that fails to close is the news. */
function closeAfterBreak(writer: Writer): void {
  const errors = writer.sources?.closeAll() ?? [];
  if (errors.length > 0) throw errors[0];
}
