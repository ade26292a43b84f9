// Names as a description has them, and the keys that stand for them in data.
import type { XmlElement } from "../../core/builders/element";
import { namespace } from "../../core/builders/namespace";
import type { Name } from "../../core/model/name";
import { splitName, XML_URI, XSD_URI, XSI_URI } from "../../core/syntax/names";
import { BUILT_IN_NAMES } from "../simple/built-in-datatypes";
import { ANY_TYPE } from "./constraints";

/** The prefixes that mean the same in every description. */
export const FIXED_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["xml", XML_URI],
  ["xs", XSD_URI],
  ["xsi", XSI_URI],
]);

// The keys of data that are not names from the schema.
export const TYPE_KEY = "@xsi:type";
export const CONTENT_KEY = "#";
export const ANY_ATTRIBUTE_KEY = "@any";
export const ANY_KEY = "#any";

export interface ExpandedName {
  readonly uri: string;
  readonly local: string;
}

/** A name from a description, in each form that is needed. */
export class SchemaName {
  readonly uri: string;
  readonly local: string;
  readonly qname: Name;
  readonly emptyElement: XmlElement;

  constructor(
    readonly prefixed: string,
    uris: ReadonlyMap<string, string>,
  ) {
    const { prefix, local } = splitName(prefixed);
    this.uri = uris.get(prefix) ?? "";
    this.local = local;
    this.emptyElement = namespace(this.uri).el(local);
    this.qname = this.emptyElement.tagName;
  }

  is(other: ExpandedName): boolean {
    return this.local === other.local && this.uri === other.uri;
  }
}

/** What each prefixed name is called in data: its local name, unless another of them has that too. */
export function shortNames(names: Iterable<string>): Map<string, string> {
  const locals = new Map(Array.from(names, (name) => [name, splitName(name).local]));
  const counts = new Map<string, number>();
  for (const local of locals.values()) counts.set(local, (counts.get(local) ?? 0) + 1);
  return new Map(Array.from(locals, ([name, local]) => [name, counts.get(local) === 1 ? local : name]));
}

/**
 * What `"@xsi:type"` calls the named ones among these types, and the built-in ones.
 *
 * @param furtherKeys These never cost one of the others its short name.
 */
export function nameTypes(keys: readonly string[], furtherKeys: readonly string[] = []): Map<string, string> {
  const named = (all: readonly string[]): string[] => all.filter((key) => !key.startsWith("#"));
  const names = shortNames(named(keys));
  const taken = new Set(names.values());
  for (const [key, name] of shortNames(named([...keys, ...furtherKeys]))) {
    if (!names.has(key)) names.set(key, taken.has(name) ? `:${name}` : name);
  }
  for (const key of [ANY_TYPE, ...BUILT_IN_NAMES]) names.set(key, key);
  return names;
}
