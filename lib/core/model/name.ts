import { SNAPSHOT_FORM } from "../syntax/js-values";
import { prefixDeclaredBy, qualify, XML_URI } from "../syntax/names";
import { ownCopy } from "../syntax/strings";
import type { ParsedScope } from "./parsed-scope";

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

/** A name with its prefix chosen, and the markup around it, which spares the writer joining that at every use. */
export interface Spelling {
  readonly prefix: string;
  /** `p:a` */
  readonly written: string;
  /** `<p:a` */
  readonly openTag: string;
  /** `<p:a>` */
  readonly startTag: string;
  /** `</p:a>` */
  readonly endTag: string;
  /** ` p:a="` */
  readonly assignment: string;
  /** `" p:a="`, which also ends the value before it. */
  readonly laterAssignment: string;
}

/** Where a name was read. An element keeps this very object when it is changed, or renamed within its namespace. */
export interface Place {
  /** The namespace that it had there, unless it has been given a name of another. */
  readonly uri?: string | undefined;
  /** For an element. */
  readonly scope?: ParsedScope | undefined;
  /** The name that the element was given, since `.name` must give back that very `QName`. */
  readonly given?: Name | undefined;
  /** For a declaration that has been given another URI, the one that it had. */
  readonly formerUri?: string | undefined;
}

/**
 * A checked name, of one of three kinds:
 * - a `QName` has a `uri`, and no prefix of its own;
 * - a string name has neither `uri` nor `anchor`, and is written as typed;
 * - an anchored name was read from a document: a string name that remembers which namespace it had there.
 */
export class Name {
  readonly uri: string | undefined;
  readonly prefix: string;
  readonly local: string;
  /** Equal for two names that are known to be the same before any prefix is resolved. */
  readonly key: string;
  /** The prefix that an attribute of this name declares; `""` for the default namespace. */
  readonly declares: string | undefined;
  /** The anchor for deep equality, to which a name in no namespace, or in `xml`, is the string that it was written as. */
  readonly readIn: string | undefined;
  // Private, so that deep equality does not see them. A deep clone, such as test runners make for their diffs, has no
  // private fields, so each use checks for them.
  readonly #place: Place | undefined;
  #ownSpelling: Spelling | undefined;
  #otherSpelling: Spelling | undefined;

  constructor(uri: string | undefined, prefix: string, local: string, place?: Place) {
    // Copies, because caches keep names for longer than the documents that they came from.
    this.uri = uri && ownCopy(uri);
    this.prefix = prefix && ownCopy(prefix);
    this.local = ownCopy(local);
    this.key = this.uri === undefined ? qualify(this.prefix, this.local) : expandedName(this.uri, this.local);
    this.declares = prefixDeclaredBy(this.key);
    this.readIn = place?.uri === XML_URI ? undefined : place?.uri || undefined;
    this.#place = place;
    Object.freeze(this);
  }

  get place(): Place | undefined {
    return #place in this ? this.#place : undefined;
  }

  /** The namespace that an anchored name had in its document. */
  get anchor(): string | undefined {
    return this.readIn ?? this.place?.uri;
  }

  /** Remembers only the last prefix that is not its own: a name seldom has several in one document. */
  spelledWith(prefix: string): Spelling {
    const { local } = this;
    if (!(#place in this)) return spell(prefix, local);
    if (prefix === this.prefix) {
      this.#ownSpelling ??= spell(prefix, local);
      return this.#ownSpelling;
    }
    if (this.#otherSpelling?.prefix !== prefix) this.#otherSpelling = spell(prefix, local);
    return this.#otherSpelling;
  }

  toString(): string {
    return this.key;
  }

  /** The public fields alone, which is also what a plain Jest snapshot shows. */
  toJSON(): unknown {
    return this.uri === undefined ? this.key : { uri: this.uri, local: this.local };
  }

  [SNAPSHOT_FORM](): string {
    return this.key;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `QName ${this.key}`;
  }
}

export function anchored(prefix: string, local: string, uri: string): Name {
  return new Name(undefined, prefix, local, { uri: ownCopy(uri) });
}

/** The name of an element whose values were read in this scope. */
export function withScope(name: Name, scope: ParsedScope | undefined): Name {
  return new Name(name.uri, name.prefix, name.local, { uri: name.anchor, scope, given: name });
}

/** `{uri}local`, or the only way to write the name if there is just one. */
export function expandedName(uri: string, local: string): string {
  if (uri === XML_URI) return `xml:${local}`;
  return uri ? `{${uri}}${local}` : local;
}

/** The name in the form it was given in. */
export function publicName(name: Name): string | QName {
  return name.uri === undefined ? name.key : asQName(name.place?.given ?? name);
}

/** The public face of a name that has a `uri`. The brand exists only for the type checker. */
export function asQName(name: Name): QName {
  return name as Name & QName;
}

function spell(prefix: string, local: string): Spelling {
  const written = qualify(prefix, local);
  // `join` gives a flat string, where `+` gives a rope that is walked again at every use.
  const wrap = (before: string, after: string): string => [before, written, after].join("");
  return {
    prefix,
    written,
    openTag: wrap("<", ""),
    startTag: wrap("<", ">"),
    endTag: wrap("</", ">"),
    assignment: wrap(" ", '="'),
    laterAssignment: wrap('" ', '="'),
  };
}
