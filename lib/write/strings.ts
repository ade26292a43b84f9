/** How much text gathers before it is flattened or handed out. */
export const CHUNK_SIZE = 16_384;

/**
 * Makes the engine copy a string built with `+` into one piece now, while its parts are young and
 * cheap to collect. Running any regular expression does that.
 */
export function flatten(text: string): string {
  /^\0/.test(text);
  return text;
}
