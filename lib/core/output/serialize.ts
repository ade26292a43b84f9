import type { Node, NodeData } from "../model/nodes";
import type { SerializeOptions } from "../write/options";
import { checkJob, forString, toSettings, type WriteJob } from "../write/settings";
import { closeAll } from "../write/sources";
import { pointAtCaller } from "../write/user-errors";
import { Walk } from "../write/walk";
import { SizeGuard } from "./size-guard";

const MAX_PREVIEW_LENGTH = 50_000_000;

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
export function serialize(node: Node, options?: SerializeOptions): string;
export function serialize(node: unknown, options?: unknown, ...extra: unknown[]): string {
  return writeString(forString(checkJob("serialize()", node, options, extra)));
}

/** @internal */
export function writeString(job: WriteJob, walk = new Walk(job, "strict")): string {
  let output = "";
  for (const chunk of chunksOfWhole(job, walk)) output += chunk;
  return output;
}

/** @internal The chunks of an output that is held whole, and so must be no longer than a string. There is at least one. */
export function* chunksOfWhole(job: WriteJob, walk: Walk): Generator<string, void> {
  try {
    const guard = new SizeGuard(job, walk);
    let length = 0;
    for (;;) {
      const { text, isLast } = walk.advance();
      length += text.length;
      guard.admit(length);
      yield text;
      if (isLast) return;
    }
  } catch (error) {
    closeAll(walk.openSources);
    throw pointAtCaller(error, new Error());
  }
}

/** @internal As `serialize` without the prologue, but a part may use prefixes that its document would declare. */
export function writePart(node: NodeData, options: SerializeOptions): string {
  const job = { node, settings: toSettings(options, false) };
  return writeString(job, new Walk(job, node.kind === "document" ? "strict" : "part"));
}

/** @internal Any node as XML for people to read, including one that is not writable alone or is too long. */
export function preview(node: NodeData): string {
  let output = "";
  for (const chunk of new Walk({ node, settings: toSettings({}, false) }, "preview").chunks()) {
    if (output.length + chunk.length > MAX_PREVIEW_LENGTH) return `${output}...`;
    output += chunk;
  }
  return output;
}
