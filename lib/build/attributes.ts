import { append, CHUNK_LENGTH, LongList, toArray } from "../model/list";
import { Name, publicName, type QName } from "../model/name";
import { attributeEntries, Flag, type AttributeField, type AttributeList, type AttributeValue } from "../model/nodes";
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
  const isLong = list instanceof LongList || (list !== undefined && changes.length > CHUNK_LENGTH);
  const keys = isLong ? (keysOf.get(list as object) ?? keySet(toArray(list))) : undefined;
  for (let i = 0; i < changes.length; i += 2) {
    const { key } = changes[i] as Name;
    if (changes[i + 1] === undefined) return undefined;
    if (keys ? keys.has(key) : list && hasKey(list as readonly AttributeField[], key)) return undefined;
  }
  const extended = append(list, changes as readonly AttributeField[]);
  if (keys) {
    keysOf.delete(list as object);
    keysOf.set(extended as object, keySet(changes, keys));
  }
  return extended;
}

/** @internal All attributes after changes of any kind. One that is set again keeps its place. */
export function merge(list: AttributeList, changes: AttributeChanges): AttributeField[] {
  const byKey = new Map<string, readonly AttributeField[]>();
  for (const entry of attributeEntries([...toArray(list), ...changes] as AttributeField[])) {
    const [{ key }, value] = entry as readonly [Name, AttributeValue | undefined];
    if (value === undefined) byKey.delete(key);
    // `.xmlns()` finds the prefix bound already, and must not make a real declaration optional.
    else if (typeof value === "string" || value instanceof Name || byKey.get(key)?.[1] !== value.ensured) {
      byKey.set(key, entry);
    }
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
        value: typeof value === "string" ? value : value instanceof Name ? publicName(value) : value.ensured,
      }),
    ),
  );
}

function hasKey(fields: readonly AttributeField[], key: string): boolean {
  for (let i = 0; i < fields.length; i += 2) if ((fields[i] as Name).key === key) return true;
  return false;
}

function keySet(fields: AttributeChanges, keys = new Set<string>()): Set<string> {
  for (let i = 0; i < fields.length; i += 2) keys.add((fields[i] as Name).key);
  return keys;
}
