/** A pattern that XML Schema does not allow. The message is what follows "because". */
export class PatternError extends Error {}

const DEEPEST_NESTING = 100;

/** A place in a pattern, which is read by code points. */
export class Cursor {
  readonly #characters: readonly string[];
  #position = 0;
  #depth = 0;

  constructor(pattern: string) {
    this.#characters = Array.from(pattern);
  }

  peek(ahead = 0): string | undefined {
    return this.#characters[this.#position + ahead];
  }

  take(): string | undefined {
    return this.#characters[this.#position++];
  }

  /** Steps over this character if it comes next. */
  skip(character: string): boolean {
    const isNext = this.peek() === character;
    if (isNext) this.#position++;
    return isNext;
  }

  /** The text before the next "}", which is stepped over too. */
  takeToBrace(): string {
    const end = this.#characters.indexOf("}", this.#position);
    if (end === -1) throw new PatternError('a "{" is not closed. For the character itself, write \\{.');
    const text = this.#characters.slice(this.#position, end).join("");
    this.#position = end + 1;
    return text;
  }

  /** Reads what is inside a bracket. The limit keeps this and the matcher within the stack. */
  nested(read: () => string): string {
    this.#depth++;
    if (this.#depth > DEEPEST_NESTING) throw new PatternError(`it is nested more than ${DEEPEST_NESTING} levels deep.`);
    const source = read();
    this.#depth--;
    return source;
  }
}
