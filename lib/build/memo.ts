const MAX_ENTRIES = 2048;
const MAX_KEY_LENGTH = 256;

/** A bounded cache, so that a name is checked once however often it is used. */
export class Memo<T> {
  readonly #entries = new Map<unknown, T>();

  get(key: unknown): T | undefined {
    return this.#entries.get(key);
  }

  keep(key: string, value: T): T {
    if (this.#entries.size >= MAX_ENTRIES) this.#entries.clear();
    if (key.length <= MAX_KEY_LENGTH) this.#entries.set(key, value);
    return value;
  }
}
