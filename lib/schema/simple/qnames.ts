// A QName is written with a prefix that only the writer knows. To be checked it needs a text, so it is lent one here.
import { namespace } from "../../builders/namespace";
import { Name, qualify, type QName } from "../../model/name";
import { localPartOf } from "./primitives/text";
import { resolvePrefix, type Scope } from "./scope";
import type { Atom } from "./value";

export class SpelledName {
  constructor(
    readonly name: QName,
    readonly text: string,
  ) {}
}

/** Replaces a QName, or each one in an array, by a `SpelledName`, and gives the scope in which to read them. */
export function lendPrefixes(input: unknown, outer: Scope): { input: unknown; scope: Scope } {
  const lent = new Map<string, string>();
  const scope: Scope = (prefix) => lent.get(prefix) ?? outer(prefix);
  const lend = (item: unknown): unknown => {
    if (!isQName(item)) return item;
    let prefix = "";
    if (item.uri === "") lent.set("", "");
    else {
      for (let i = lent.size + 1; prefix === "" || resolvePrefix(prefix, scope) !== undefined; i++) prefix = `ns${i}`;
      lent.set(prefix, item.uri);
    }
    return new SpelledName(item, qualify(prefix, item.local));
  };
  return { input: Array.isArray(input) ? Array.from(input, lend) : lend(input), scope };
}

export function isQName(input: unknown): input is QName {
  return input instanceof Name && input.uri !== undefined;
}

/** What is written for an atom: its text, unless it is a QName. */
export function toWritten({ text, uri }: Atom): string | QName {
  return uri === undefined ? text : namespace(uri).name(localPartOf(text));
}
