import { XML_URI } from "../syntax/names";

declare const brand: unique symbol;

/**
 * A name that keeps its namespace wherever it is placed; the writer picks the prefix.
 * It can name an element or an attribute, or be a value.
 *
 * @example
 * String(el("use").attr(namespace("http://www.w3.org/1999/xlink").name("href"), "#a"));
 * // <use xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="#a"/>
 */
export interface QName {
  /** The namespace URI, or `""` for no namespace. */
  readonly uri: string;
  /** The name without any prefix. */
  readonly local: string;
  /** `{uri}local`, for messages; without a namespace, or in `xml`, the name as it is written. */
  toString(): string;
  /** Only `Namespace.name()` makes a `QName`. */
  readonly [brand]: true;
}

/** A checked name: a `QName` when it has a `uri`, otherwise a string name to be written as typed. */
export class Name {
  /** Equal for two names that are known to be the same before any prefix is resolved. */
  readonly key: string;
  /** The prefix that an attribute of this name declares; `""` for the default namespace. */
  readonly declares: string | undefined;
  /** `<p:a`. This and the next three spare the writer from joining them at every use. */
  readonly openTag: string;
  /** `<p:a>` */
  readonly startTag: string;
  /** `</p:a>` */
  readonly endTag: string;
  /** ` p:a="` */
  readonly assignment: string;

  constructor(
    readonly uri: string | undefined,
    readonly prefix: string,
    readonly local: string,
  ) {
    const typed = qualify(prefix, local);
    // `join` gives a flat string, where `+` gives a rope that is walked again at every use.
    const wrap = (before: string, after?: string): string => [before, typed, after].join("");
    this.key = uri === XML_URI ? `xml:${local}` : uri ? `{${uri}}${local}` : typed;
    this.declares = prefix === "xmlns" ? local : this.key === "xmlns" ? "" : undefined;
    this.openTag = wrap("<");
    this.startTag = wrap("<", ">");
    this.endTag = wrap("</", ">");
    this.assignment = wrap(" ", '="');
    Object.freeze(this);
  }

  toString(): string {
    return this.key;
  }
}

export function qualify(prefix: string, local: string): string {
  return prefix ? `${prefix}:${local}` : local;
}

// Only the last one: a name seldom changes its prefix within a document.
const lastSpelling = new WeakMap<Name, Name>();

/** A name whose markup has this prefix. */
export function spell(name: Name, prefix: string): Name {
  if (name.prefix === prefix) return name;
  let spelling = lastSpelling.get(name);
  if (spelling?.prefix !== prefix) lastSpelling.set(name, (spelling = new Name(undefined, prefix, name.local)));
  return spelling;
}

/** The name in the form it was given in. */
export function publicName(name: Name): string | QName {
  return name.uri === undefined ? name.key : (name as unknown as QName);
}
