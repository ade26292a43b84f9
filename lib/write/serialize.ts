import { MAX_LENGTH, type Node, type NodeData } from "../model/nodes";
import { abort, refuseTooLong } from "./failure";
import { resolveOptions, type SerializeOptions, type Settings } from "./options";
import { walk } from "./walk";
import { Mode, Writer } from "./writer";

/**
 * Writes a document, an element, a fragment or any single node as a string.
 *
 * @example
 * serialize(el("foo").attr("bar", "baz").content("Hello world!"));
 * // <?xml version="1.0" encoding="UTF-8"?>
 * // <foo bar="baz">
 * //   Hello world!
 * // </foo>
 */
export function serialize(node: Node, options?: SerializeOptions): string {
  return writeString(node as unknown as NodeData, resolveOptions(node, options));
}

/** @internal */
export function writeString(node: NodeData, settings: Settings): string {
  const writer = new Writer(settings, Mode.Sync);
  if (node.minLength >= MAX_LENGTH) refuseTooLong(writer);
  let out = "";
  try {
    for (const chunk of walk(node, writer)) out += chunk;
    return out;
  } catch (error) {
    abort(writer, error);
  }
}
