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

/** A name under one prefix, with the pieces of markup made from it. */
export interface Spelling {
  readonly prefix: string;
  /** `p:a` */
  readonly text: string;
  /** `<p:a` */
  readonly open: string;
  /** `<p:a>` */
  readonly start: string;
  /** `</p:a>` */
  readonly end: string;
  /** ` p:a="` */
  readonly assign: string;
}

/** A checked name: a `QName` when it has a `uri`, otherwise a string name to be written as typed. */
export class Name {
  /** Equal for two names that are known to be the same before any prefix is resolved. */
  readonly key: string;
  /** The prefix that an attribute of this name declares; `""` for the default namespace. */
  readonly declares: string | undefined;
  #spelling: Spelling | undefined;

  constructor(
    readonly uri: string | undefined,
    readonly prefix: string,
    readonly local: string,
  ) {
    this.key = uri === XML_URI ? `xml:${local}` : uri ? `{${uri}}${local}` : qualify(prefix, local);
    this.declares = prefix === "xmlns" ? local : this.key === "xmlns" ? "" : undefined;
    Object.freeze(this);
  }

  /** Remembers the last spelling only: a name seldom changes its prefix within a document. */
  spell(prefix: string): Spelling {
    const last = this.#spelling;
    return last?.prefix === prefix ? last : (this.#spelling = spell(prefix, this.local));
  }

  toString(): string {
    return this.key;
  }
}

export function qualify(prefix: string, local: string): string {
  return prefix ? `${prefix}:${local}` : local;
}

/** The name in the form it was given in. */
export function publicName(name: Name): string | QName {
  return name.uri === undefined ? name.key : (name as unknown as QName);
}

function spell(prefix: string, local: string): Spelling {
  const text = qualify(prefix, local);
  // `join` gives a flat string, where `+` gives a rope that is walked again at every use.
  const wrap = (before: string, after: string): string => [before, text, after].join("");
  return Object.freeze({
    prefix,
    text,
    open: wrap("<", ""),
    start: wrap("<", ">"),
    end: wrap("</", ">"),
    assign: wrap(" ", '="'),
  });
}
