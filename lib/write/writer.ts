import type { Spelling } from "../model/name";
import { XmlError, type XmlErrorCode } from "../syntax/error";
import type { Frame } from "./frame";
import type { Settings } from "./options";
import { pathTo } from "./path";
import { Scope } from "./scope";

/** What the caller of a walk can do with it. A preview is for people: it lets faults through and runs no source. */
export const enum Mode {
  Sync,
  Async,
  Preview,
}

/** The state of one walk, as the parts that write markup see it. */
export class Writer {
  readonly scope = new Scope();
  /** Closes each lazy source that is open, outermost first. */
  readonly closers: (() => unknown)[] = [];
  frame!: Frame;
  /** The name in the latest start tag. */
  name!: Spelling;
  /** Set while an async source works. The walk yields, and must not be resumed until this settles. */
  waiting: Promise<void> | undefined = undefined;

  constructor(
    readonly settings: Settings,
    readonly mode: Mode,
  ) {}

  /** Throws an `XmlError` with the current path, unless this is a preview. */
  refuse(code: XmlErrorCode, message: string, attribute?: string): void {
    if (this.mode !== Mode.Preview) throw new XmlError(code, message, pathTo(this.frame, this.scope, attribute));
  }
}

/** Nodes other than elements bring their own writer, so that a bundle holds only those it uses. */
export interface SelfWriting {
  write(writer: Writer): string;
}
