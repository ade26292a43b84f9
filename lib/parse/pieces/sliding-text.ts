import { TextBuffer } from "../../core/syntax/strings";
import { EXCERPT, SourceText } from "../source-text";

/** A refusal, as it can be made again. */
export interface Fault {
  readonly message: string;
  readonly offset: number;
}

/** The part of a long text that is being read. Offsets count from its start, lines and columns from that of the whole. */
export class SlidingText extends SourceText {
  /** What `refuse` has thrown for. */
  fault: Fault | undefined;
  #buffer = new TextBuffer();

  constructor() {
    super("");
  }

  /** Takes no time for the text that is there, as long as nobody looks into it. */
  append(piece: string): void {
    this.#buffer.add(piece);
    this.moveTo(0, this.#buffer.toString());
  }

  drop(length: number): void {
    const rest = this.text.slice(length);
    this.#buffer = new TextBuffer();
    this.#buffer.add(rest);
    this.moveTo(length, rest);
  }

  override refuse(message: string, offset: number): never {
    this.fault = { message, offset };
    return super.refuse(message, offset);
  }

  /** Whether more text would add nothing to what a message quotes. */
  holdsExcerptAt(offset: number): boolean {
    return this.text.length >= offset + EXCERPT.after || /[\r\n]/.test(this.text.slice(offset));
  }
}
