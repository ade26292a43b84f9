import type { NodeData } from "../model/nodes";
import { resolveOptions } from "./options";
import { walk } from "./walk";
import { Mode, Writer } from "./writer";

const MAX_PREVIEW_LENGTH = 50_000_000;

/** Any node as XML for people to read, including one that is not writable alone or is too long. */
export function preview(node: NodeData): string {
  let out = "";
  for (const chunk of walk(node, new Writer(resolveOptions(node, { prologue: false }), Mode.Preview))) {
    if (out.length + chunk.length > MAX_PREVIEW_LENGTH) return `${out}...`;
    out += chunk;
  }
  return out;
}
