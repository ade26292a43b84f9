import { fail, XmlError, type Position } from "../core/syntax/error";
import { replaceEach } from "../core/syntax/strings";

/** How much of its line a message quotes on each side of a fault. */
export const EXCERPT = { before: 30, after: 40 };

const START = { offset: 0, line: 1, column: 1 };
const LOW_SURROGATE = /[\udc00-\udfff]/g;

/** The text being read. Readers work with offsets, and come here for a line and a column. */
export class SourceText {
  #text: string;
  #origin = START;
  /** Counting goes on from the last answer, so that asking at every tag stays linear. */
  #counted = START;

  constructor(text: string) {
    this.#text = text;
  }

  get text(): string {
    return this.#text;
  }

  positionAt(target: number): Position {
    const from = target < this.#counted.offset ? this.#origin : this.#counted;
    let { line } = from;
    const passed = this.text.slice(from.offset, target);
    let lineStart = 0;
    // Searching for each is several times as fast as looking at every character, and a stream counts all of its lines.
    for (const lineEnd of "\n\r") {
      for (let next = passed.indexOf(lineEnd) + 1; next > 0; next = passed.indexOf(lineEnd, next) + 1) {
        if (lineEnd === "\r" && this.text[from.offset + next] === "\n") continue;
        line++;
        lineStart = Math.max(lineStart, next);
      }
    }
    const column = (lineStart > 0 ? 1 : from.column) + countCharacters(passed.slice(lineStart));
    this.#counted = { offset: target, line, column };
    return { line, column };
  }

  /** The offset itself, unless it is in the middle of a surrogate pair. */
  startOfCharacter(offset: number): number {
    return (this.text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
  }

  /** Throws a `PARSE_ERROR` that quotes the text around `offset`. */
  refuse(message: string, offset: number): never {
    const excerpt = this.#excerptAt(offset);
    const near = excerpt ? ` Near: ${excerpt}` : "";
    return fail("PARSE_ERROR", message + near, this.positionAt(offset));
  }

  /** For a text that moves through a longer one. The new text starts where the old one had `offset`. */
  protected moveTo(offset: number, text: string): void {
    if (offset > 0) this.#origin = this.#counted = { ...this.positionAt(offset), offset: 0 };
    this.#text = text;
  }

  #excerptAt(offset: number): string {
    const start = this.startOfCharacter(Math.max(0, offset - EXCERPT.before));
    const linesBefore = this.text.slice(start, offset).split(/[\r\n]/);
    const linesAfter = this.text.slice(offset, this.startOfCharacter(offset + EXCERPT.after)).split(/[\r\n]/);
    const excerpt = `${linesBefore.at(-1)}${linesAfter[0]}`.trim();
    return excerpt.replace(/[\p{Cc}\p{Cs}]/gu, (char) => JSON.stringify(char).slice(1, -1));
  }
}

function countCharacters(text: string): number {
  let count = text.length;
  while (LOW_SURROGATE.test(text)) count--;
  return count;
}

/** https://www.w3.org/TR/xml/#sec-line-ends, and https://www.w3.org/TR/xml11/#sec-line-ends */
export function normalizeLineEnds(text: string, xml11: boolean): string {
  return replaceEach(text, xml11 ? /\r[\n\x85]?|[\x85\u2028]/g : /\r\n?/g, () => "\n");
}

export function isParseError(error: unknown): error is XmlError {
  return error instanceof XmlError && error.code === "PARSE_ERROR";
}
