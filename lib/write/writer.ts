import type { Name } from "../model/name";
import { XmlError, type XmlErrorCode } from "../syntax/error";
import type { Frame } from "./frame";
import type { Settings } from "./options";
import { pathTo } from "./path";
import { createScope } from "./scope";

/** What the caller of a walk can do with it. A preview is for people: it lets faults through and runs no source. */
export const enum Mode {
  Sync,
  Async,
  Preview,
}

export interface OpenSources {
  /** Closes one source each, outermost first. */
  readonly closers: (() => unknown)[];
  /** Closes them all, innermost first, and returns what that threw. */
  closeAll(): unknown[];
}

/** The state of one walk, as the parts that write markup see it. */
export class Writer {
  readonly scope = createScope();
  frame!: Frame;
  /** The name in the latest start tag. */
  tagName!: Name;
  /** The declarations that the writer has added to the latest start tag. */
  declarations!: string;
  /** Set while an async source works. The walk yields, and must not be resumed until this settles. */
  waiting?: Promise<void> | undefined;
  /** The lazy sources that are open, from the first one on. */
  sources?: OpenSources;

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
