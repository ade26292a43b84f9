import type { Name } from "../model/name";
import { XML_URI } from "../syntax/names";

const CUSTOMARY_PREFIXES = new Map([
  ["http://www.w3.org/2001/XMLSchema-instance", "xsi"],
  ["http://www.w3.org/2001/XMLSchema", "xs"],
  ["http://www.w3.org/1999/xlink", "xlink"],
]);

interface Binding {
  readonly prefix: string;
  readonly uri: string;
  /** False for an `ns1` of the writer's own, which a string name must not pick up by accident. */
  readonly isKnownToUser: boolean;
  /** The binding of the same URI that was nearest before this one. It may be shadowed by now. */
  readonly older?: Binding | undefined;
}

// Not Maps: V8's slow down in step with their size when one key is set and deleted over and over.
type Table = Record<string, Binding | undefined>;

/** The prefixes in scope, both ways. */
export class Scope {
  defaultUri = "";
  /** No `nsN` below this is free. */
  nextNumber = 1;
  readonly byPrefix = Object.create(null) as Table;
  /** The nearest prefix that still means the URI; never the default namespace. */
  readonly byUri = Object.create(null) as Table;
  /** Reverts each change, newest last. Its length is the mark to give to `restore`. */
  readonly undo: (() => void)[] = [];

  constructor() {
    this.byPrefix.xml = this.byUri[XML_URI] = { prefix: "xml", uri: XML_URI, isKnownToUser: true };
  }

  /** Binds the prefix, or the default namespace for `""`, and says whether that changed its meaning. */
  bind(prefix: string, uri: string, isKnownToUser = true): boolean {
    const { byPrefix, byUri } = this;
    const before = prefix ? byPrefix[prefix]?.uri : this.defaultUri;
    if (!prefix) {
      this.#set(this, "defaultUri", uri);
      return before !== uri;
    }
    const binding = { prefix, uri, isKnownToUser, older: byUri[uri] };
    this.#set(byPrefix, prefix, binding);
    this.#set(byUri, uri, binding);
    if (before) {
      let nearest = byUri[before];
      while (nearest && byPrefix[nearest.prefix] !== nearest) nearest = nearest.older;
      this.#set(byUri, before, nearest);
    }
    while (byPrefix[`ns${this.nextNumber}`]) this.#set(this, "nextNumber", this.nextNumber + 1);
    return before !== uri;
  }

  /** Binds a prefix that is not in scope, and returns it. */
  bindNewPrefix(uri: string): string {
    const customary = CUSTOMARY_PREFIXES.get(uri);
    const prefix = customary && !this.byPrefix[customary] ? customary : `ns${this.nextNumber}`;
    this.bind(prefix, uri, prefix === customary);
    return prefix;
  }

  restore(mark: number): void {
    while (this.undo.length > mark) this.undo.pop()?.();
  }

  #set<Target extends object, Key extends keyof Target>(target: Target, key: Key, value: Target[Key]): void {
    const old = target[key];
    target[key] = value;
    // eslint-disable-next-line @typescript-eslint/no-dynamic-delete -- or a long stream's table would only grow
    this.undo.push(() => (old === undefined ? delete target[key] : (target[key] = old)));
  }
}

/** The prefix of an element that needs no declaration where it stands. */
export function prefixInScope({ uri, prefix }: Name, scope: Scope): string | undefined {
  if (uri === undefined) return !prefix || scope.byPrefix[prefix]?.isKnownToUser ? prefix : undefined;
  return uri === scope.defaultUri ? "" : scope.byUri[uri]?.prefix;
}
