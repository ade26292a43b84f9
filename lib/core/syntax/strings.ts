// What engines do with strings: they limit their length, join them lazily, and let a slice share its whole.

/** The longest string that V8 can make, which is the lowest limit of any engine. */
export const MAX_STRING_LENGTH = 2 ** 29 - 24;

/** How much text gathers before it is flattened or handed out. */
export const CHUNK_SIZE = 16_384;

/** A longer chunk is mostly one text, and a copy of that would only take room. */
const MAX_FLATTENED_LENGTH = 64 * CHUNK_SIZE;

const ANY_CHARACTER = /[^]/;

/**
 * Makes the engine copy a string built with `+` into one piece now, while its parts are young and cheap to collect.
 * Running any regular expression does that. Its result is used because a bundler drops a test whose result is not.
 */
export function flatten(chunk: string): string {
  return chunk.length > MAX_FLATTENED_LENGTH || ANY_CHARACTER.test(chunk) ? chunk : "";
}

/** As `text.charCodeAt`. V8 has a dozen kinds of string, and once that call has met five, it looks its method up each time. */
export function codeUnitAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

/** Joins many small pieces, in little more memory than the result takes. */
export class TextBuffer {
  #flattened = "";
  #recent = "";

  get length(): number {
    return this.#flattened.length + this.#recent.length;
  }

  add(piece: string): void {
    this.#recent += piece;
    if (this.#recent.length <= CHUNK_SIZE) return;
    this.#flattened += flatten(this.#recent);
    this.#recent = "";
  }

  toString(): string {
    return this.#flattened + this.#recent;
  }
}

/** As `text.replace()`, which gathers all matches first and so can need many times the memory of its result. */
export function replaceEach(text: string, pattern: RegExp, replacement: (match: string) => string): string {
  const replaced = new TextBuffer();
  let copied = 0;
  for (const { 0: match, index } of text.matchAll(pattern)) {
    replaced.add(text.slice(copied, index) + replacement(match));
    copied = index + match.length;
  }
  return flatten(replaced.toString() + text.slice(copied));
}

/** V8 copies a shorter slice. */
const MIN_SHARING_LENGTH = 13;

/** For text that is kept long. A slice keeps alive the whole document that it was cut from, and a property key does not. */
export function ownCopy(text: string): string {
  if (text.length < MIN_SHARING_LENGTH) return text;
  return Object.keys({ __proto__: null, [text]: true })[0] ?? text;
}

/** The same for every value of a file, where making each a key would cost too much. Joining makes the engine copy. */
export function detach(text: string): string {
  return text.length < MIN_SHARING_LENGTH ? text : ` ${text}`.slice(1);
}

const MAX_MEMO_ENTRIES = 2048;
const MAX_MEMO_KEY_LENGTH = 256;

/** A bounded cache by strings, so that a name is checked once however often it is used. */
export class Memo<Value> {
  readonly #values = new Map<unknown, Value>();

  get(key: unknown): Value | undefined {
    return this.#values.get(key);
  }

  /** Returns the value. A key that is long, or no string, is not kept. */
  remember(key: unknown, value: Value): Value {
    if (this.#values.size > MAX_MEMO_ENTRIES) this.#values.clear();
    if (typeof key === "string" && key.length < MAX_MEMO_KEY_LENGTH) this.#values.set(ownCopy(key), value);
    return value;
  }
}

/** How many characters two texts have in common at their start, and then at their end. */
export function commonEnds(one: string, other: string): [start: number, end: number] {
  const shorter = Math.min(one.length, other.length);
  let start = 0;
  while (start < shorter && one[start] === other[start]) start++;
  let end = 0;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end++;
  return [start, end];
}
