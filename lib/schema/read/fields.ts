// Putting together the objects that `.read()` and `decode` give.
import { namespace } from "../../core/builders/namespace";
import type { QName } from "../../core/model/name";
import type { PrefixLookup } from "../../core/model/prefixes";
import { prefixesInValue } from "../../core/model/value-prefixes";
import { declarationOf } from "../../core/syntax/names";
import type { FoundAttribute } from "../checks/checked-element";
import { ANY_ATTRIBUTE_KEY } from "../model/schema-names";
import type { Written } from "../simple/checker";

export type Data = Record<string, unknown>;

export function setKey(data: Data, key: string, value: unknown): void {
  // An element may have this name, and assigning to it would set the prototype.
  if (key === "__proto__")
    Object.defineProperty(data, key, { value, enumerable: true, writable: true, configurable: true });
  else data[key] = value;
}

/** Adds an item to the array under a key. */
export function addUnderKey(data: Data, key: string, item: unknown): void {
  if (Object.hasOwn(data, key)) (data[key] as unknown[]).push(item);
  else setKey(data, key, [item]);
}

/** Adds an attribute that fills a wildcard. */
export function addPair(data: Data, { uri, local }: FoundAttribute, value: Written): void {
  addUnderKey(data, ANY_ATTRIBUTE_KEY, [uri === "" ? local : namespace(uri).name(local), value]);
}

/** Adds a pair that declares each prefix which the values of those attributes may use. */
export function addDeclarationsOfPairs(data: Data, lookup: PrefixLookup): void {
  const pairs = data[ANY_ATTRIBUTE_KEY] as [unknown, Written][] | undefined;
  if (!pairs) return;
  for (const prefix of new Set(
    pairs.flatMap(([, value]) => (typeof value === "string" ? prefixesInValue(value) : [])),
  )) {
    const uri = prefix === "" || prefix === "xml" ? undefined : lookup(prefix);
    if (uri !== undefined) pairs.push([declarationOf(prefix), uri]);
  }
}

/** Adds to the items of mixed content, where texts that follow each other are one. */
export function addText(items: unknown[], part: string | QName): void {
  const last = items.at(-1);
  if (typeof last === "string" && typeof part === "string") items[items.length - 1] = last + part;
  else items.push(part);
}
