// The one rule by which a namespace gets a new prefix. Callers differ only in what they prefer, and in what is free.
import { XSD_URI, XSI_URI } from "../syntax/names";

export const CUSTOMARY_PREFIXES: ReadonlyMap<string, string> = new Map([
  [XSI_URI, "xsi"],
  [XSD_URI, "xs"],
  ["http://www.w3.org/1999/xlink", "xlink"],
]);

/**
 * The first preferred prefix that is free, or else the first free one of `ns1`, `ns2`…
 *
 * @param firstNumber For a caller who knows that all lower numbers are taken.
 */
export function choosePrefix(
  preferred: readonly string[],
  isFree: (prefix: string) => boolean,
  firstNumber = 1,
): string {
  let prefix = preferred.find(isFree);
  for (let number = firstNumber; prefix === undefined; number++) {
    if (isFree(`ns${number}`)) prefix = `ns${number}`;
  }
  return prefix;
}

/** What the writer prefers for a URI: the prefixes that the user wants for it, and then its customary one. */
export function preferredPrefixes(uri: string, wanted: UrisByPrefix): string[] {
  const customary = CUSTOMARY_PREFIXES.get(uri);
  return customary ? [...prefixesOf(uri, wanted), customary] : prefixesOf(uri, wanted);
}

/** `""` stands for the default namespace. */
export type UrisByPrefix = ReadonlyMap<string, string>;

export const NO_URIS: UrisByPrefix = new Map();

/** Gives `undefined` for a prefix that nothing declares. */
export type PrefixLookup = (prefix: string) => string | undefined;

export function prefixesOf(uri: string, uris: UrisByPrefix): string[] {
  return [...uris.keys()].filter((prefix) => uris.get(prefix) === uri);
}

/** 7 for `ns7`. */
export function numberOf(prefix: string): number | undefined {
  return /^ns[1-9]\d{0,8}$/.test(prefix) ? Number(prefix.slice("ns".length)) : undefined;
}
