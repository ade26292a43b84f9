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
  readonly minLength: number;

  /** @internal */
  constructor(kind: Kind, minLength: number, flags = 0) {
    super();
    this.kind = kind;
    this.flags = flags;
    this.minLength = minLength;
  }

  /** @internal */
  abstract write(writer: Writer): string;
}
