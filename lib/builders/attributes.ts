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

interface Attributed {
  readonly attributeList: AttributeList;
  readonly flags: number;
}

// The keys of a long list. They move to the list that extends it, so an old version keeps no later names.
const keysOf = new WeakMap<object, Set<string>>();

/** @internal Adding is cheap however long the list is; replacing or removing builds it again. */
export function changeAttributes({ attributeList, flags }: Attributed, changes: AttributeChanges): Attributed {
  let keys: Set<string> | undefined;
  if (attributeList instanceof LongList) {
    keys = keysOf.get(attributeList) ?? new Set(attributeEntries(toArray(attributeList)).map(([name]) => name.key));
    keysOf.delete(attributeList);
  }
  for (let i = 0; attributeList && i < changes.length; i += 2) {
    const { key } = changes[i] as Name;
    // A false alarm, from a QName value or a key that was never set, only costs time.
    if (keys ? keys.size === keys.add(key).size : toArray(attributeList).some((field) => (field as Name).key === key)) {
      changes = merge([...toArray(attributeList), ...changes]);
      attributeList = keys = undefined;
      flags &= ~Flag.PreserveSpace;
    }
  }
  const added = (
    changes.includes(undefined) ? changes.filter((_, i) => changes[i | 1] !== undefined) : changes
  ) as AttributeField[];
  for (let i = 0; i < added.length; i += 2) {
    if (added[i + 1] === "preserve" && (added[i] as Name).key === "xml:space") flags |= Flag.PreserveSpace;
  }
  attributeList = append(attributeList, added);
  if (keys) keysOf.set(attributeList as object, keys);
  return { attributeList, flags };
}

/** The last value of each name, in the place of its first. */
function merge(fields: AttributeChanges): AttributeChanges {
  const byKey = new Map<string, AttributeChanges>();
  for (const entry of attributeEntries(fields as AttributeField[])) {
    const [{ key }, value] = entry as readonly [Name, AttributeValue | undefined];
    // `.xmlns()` finds the prefix bound already, and must not make a real declaration optional.
    if (typeof value !== "object" || byKey.get(key)?.[1] !== plainValue(value)) byKey.set(key, entry);
  }
  return [...byKey.values()].flat();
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
