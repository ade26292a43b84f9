import type { NodeKind } from "../model/nodes";
import type { Writer } from "../write/writer";
import { Printable } from "./printable";

/** A node without children that is not text. */
export abstract class Leaf<Kind extends NodeKind> extends Printable<Kind> {
  /** Tells the node types apart. */
  readonly kind: Kind;
  /** @internal */
  readonly flags: number;
  /** @internal */
  readonly size: number;

  /** @internal */
  constructor(kind: Kind, size: number, flags = 0) {
    super();
    this.kind = kind;
    this.flags = flags;
    this.size = size;
  }

  /** @internal */
  abstract write(writer: Writer): string;
}
