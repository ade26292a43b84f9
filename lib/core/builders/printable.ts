import { checkNode, Node, type NodeKind } from "../model/nodes";
import { preview, serialize, writePart } from "../output/serialize";
import { refuseExtra } from "../syntax/arguments";

/** What all nodes can do: show themselves as XML. */
export abstract class Printable<Kind extends NodeKind> extends Node<Kind> {
  /** The node's XML without a prologue. Throws what `serialize` would. */
  override toString(): string;
  override toString(...extra: unknown[]): string {
    refuseExtra(extra, undefined, ".toString()", "To write with options, use serialize(node, options).");
    return serialize(this, { prologue: false });
  }

  /**
   * The node's XML. For `JSON.stringify`, which passes a key, it is whole: sources run, and what cannot be written
   * throws. Without a key, as snapshots call it, it never throws and starts no `lazy` source.
   */
  toJSON(key?: string): string {
    const node = checkNode(this, ".toJSON()");
    return key === undefined ? preview(node) : writePart(node, {});
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toJSON();
  }

  /** @internal Names nodes in messages, and lets `xmlw/snapshot` know those of any copy of xmlw. */
  get [Symbol.toStringTag](): string {
    return `xmlw ${this.kind}`;
  }
}
