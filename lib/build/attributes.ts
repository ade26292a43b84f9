import { append, LongList, toArray } from "../model/list";
import { publicName, type Name, type QName } from "../model/name";
import {
  attributeEntries,
  Flag,
  plainValue,
  type AttributeField,
  type AttributeList,
  type AttributeValue,
} from "../model/nodes";
import { checkDeclaration, misusedXmlns } from "./names";
import { badValue, toText } from "./values";

/** An attribute or a namespace declaration, as read from an element. */
export interface Attribute {
  /** As it was given; a declaration reads `xmlns` or `xmlns:p`. */
  readonly name: string | QName;
  /** The unescaped text, or the `QName` that was given. */
  readonly value: string | QName;
}

/** @internal Names and values in turn, where `undefined` removes the attribute. */
export type AttributeChanges = readonly (AttributeField | undefined)[];

/** @internal */
export function toAttributeValue(name: Name, value: unknown, owner: Name): AttributeValue | undefined {
  if (value === null || value === undefined) return undefined;
  const text = toText(value) ?? badValue(value, `<${owner.key} ${name.key}>`);
  if (name.declares !== undefined) {
    if (name.uri !== undefined) misusedXmlns(name.key);
    checkDeclaration(name.declares, text);
  }
  return text;
}

// The keys of a long list. They move to the list that extends it, so an old version keeps no later names.
const keysOf = new WeakMap<object, Set<string>>();

/** @internal The list with the changes added at its end, or `undefined` if they replace or remove anything. */
export function extend(list: AttributeList, changes: AttributeChanges): AttributeList {
  if (changes.includes(undefined)) return undefined;
  if (!list) return append(list, changes as readonly AttributeField[]);
  const keys =
    list instanceof LongList &&
    (keysOf.get(list) ?? new Set(attributeEntries(toArray(list)).map(([name]) => name.key)));
  // From here on the keys no longer describe the old list.
  if (keys) keysOf.delete(list);
  for (let i = 0; i < changes.length; i += 2) {
    const { key } = changes[i] as Name;
    if (keys ? keys.size === keys.add(key).size : toArray(list).some((field) => (field as Name).key === key))
      return undefined;
  }
  const extended = append(list, changes as readonly AttributeField[]);
  if (keys) keysOf.set(extended as object, keys);
  return extended;
}

/** @internal All attributes after changes of any kind. One that is set again keeps its place. */
export function merge(list: AttributeList, changes: AttributeChanges): AttributeField[] {
  const byKey = new Map<string, readonly AttributeField[]>();
  for (const entry of attributeEntries([...toArray(list), ...changes] as AttributeField[])) {
    const [{ key }, value] = entry as readonly [Name, AttributeValue | undefined];
    if (value === undefined) byKey.delete(key);
    // `.xmlns()` finds the prefix bound already, and must not make a real declaration optional.
    else if (typeof value === "string" || byKey.get(key)?.[1] !== plainValue(value)) byKey.set(key, entry);
  }
  return [...byKey.values()].flat();
}

/** @internal */
export function attributeFlags(fields: AttributeChanges): number {
  let flags = 0;
  for (let i = 0; i < fields.length; i += 2) {
    const name = fields[i] as Name;
    const value = fields[i + 1];
    if (name.uri || name.prefix || name.declares !== undefined || typeof value === "object") {
      flags |= Flag.ScopedAttribute | (name.key === "xml:space" && value === "preserve" ? Flag.PreserveSpace : 0);
    }
  }
  return flags;
}

/** @internal */
export function readAttributes(list: AttributeList): readonly Attribute[] {
  return Object.freeze(
    attributeEntries(toArray(list)).map(([name, value]) =>
      Object.freeze({
        name: publicName(name),
        value: plainValue(value) as string | QName,
      }),
    ),
  );
}
