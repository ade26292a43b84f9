import type { Name } from "../model/name";
import { XML_URI, XMLNS_URI } from "../syntax/names";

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
export interface Scope {
  /** The default namespace is under `""`, and always there. */
  readonly byPrefix: Table & { readonly "": Binding };
  /** The nearest prefix that still means the URI; never the default namespace. */
  readonly byUri: Table;
  /** Reverts each change, newest last. Its length is the mark to give to `restore`. */
  readonly undo: (() => void)[];
  /** Binds the prefix, and says whether that changed its meaning. */
  bind(prefix: string, uri: string): boolean;
  /** Binds a prefix that is not in scope, and returns it. */
  bindNewPrefix(uri: string): string;
  restore(mark: number): void;
}

export function createScope(): Scope {
  const byPrefix = Object.create(null) as Table;
  const byUri = Object.create(null) as Table;
  const undo: (() => void)[] = [];
  let firstFreeNumber = 1;

  const set = (table: Table, key: string, binding: Binding | undefined): void => {
    const old = table[key];
    table[key] = binding;
    // eslint-disable-next-line @typescript-eslint/no-dynamic-delete -- or a long stream's table would only grow
    undo.push(() => (old ? (table[key] = old) : delete table[key]));
  };

  const bind = (prefix: string, uri: string, isKnownToUser = true): boolean => {
    const before = byPrefix[prefix]?.uri;
    const binding = { prefix, uri, isKnownToUser, older: byUri[uri] };
    set(byPrefix, prefix, binding);
    if (prefix) set(byUri, uri, binding);
    if (before) {
      let nearest = byUri[before];
      while (nearest && byPrefix[nearest.prefix] !== nearest) nearest = nearest.older;
      set(byUri, before, nearest);
    }
    for (; byPrefix[`ns${firstFreeNumber}`]; firstFreeNumber++) undo.push(() => firstFreeNumber--);
    return before !== uri;
  };

  bind("", "");
  bind("xml", XML_URI);
  bind("xmlns", XMLNS_URI);
  return {
    byPrefix: byPrefix as Scope["byPrefix"],
    byUri,
    undo,
    bind,
    bindNewPrefix(uri) {
      const customary = CUSTOMARY_PREFIXES.get(uri);
      const prefix = customary && !byPrefix[customary] ? customary : `ns${firstFreeNumber}`;
      bind(prefix, uri, prefix === customary);
      return prefix;
    },
    restore(mark) {
      while (undo.length > mark) undo.pop()?.();
    },
  };
}

/** The prefix of an element that needs no declaration where it stands. */
export function prefixInScope({ uri, prefix }: Name, { byPrefix, byUri }: Scope): string | undefined {
  if (uri === undefined) return !prefix || byPrefix[prefix]?.isKnownToUser ? prefix : undefined;
  return uri === byPrefix[""].uri ? "" : byUri[uri]?.prefix;
}
