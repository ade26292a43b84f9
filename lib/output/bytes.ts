import type { Node, NodeData } from "../model/nodes";
import { resolveOptions, type SerializeOptions } from "../write/options";
import { writeString } from "../write/serialize";
import { createEncoder, type Bytes } from "./encoder";

/**
 * Writes a node as bytes in the declared encoding.
 *
 * @example
 * toBytes(tag("t", "é€"), { encoding: "ISO-8859-1" });
 * // the prologue, then <t>, the byte E9 and &#x20AC;</t>
 */
export function toBytes(node: Node, options?: SerializeOptions): Bytes {
  const settings = resolveOptions(node, options);
  return createEncoder(settings, options?.bom)(writeString(node as unknown as NodeData, settings));
}
