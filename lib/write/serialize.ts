import { MAX_SIZE, type Node, type NodeData } from "../model/nodes";
import { XmlError } from "../syntax/error";
import { closeSources, rethrow, TOO_LONG } from "./failure";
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
  if (node.size >= MAX_SIZE) throw new XmlError("TOO_LARGE", TOO_LONG, "/");
  const writer = new Writer(settings, Mode.Sync);
  let out = "";
  try {
    for (const chunk of walk(node, writer)) out += chunk;
    return out;
  } catch (error) {
    closeSources(writer);
    return rethrow(error, writer);
  }
}
