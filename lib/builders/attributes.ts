import { keysOf, NO_ATTRIBUTE_NAMES } from "../model/attribute-names";
import {
  attributeLength,
  attributesOf,
  plainValue,
  preservesSpace,
  type AttributeEntry,
  type Attributed,
  type AttributeValue,
} from "../model/attributes";
import { appendItems, capLength, MAX_STRING_LENGTH, NO_CONTENT, tagLength } from "../model/content";
import { append, appendOne, toArray } from "../model/list";
import { asQName, Name, publicName, type QName } from "../model/name";
import type { ElementData } from "../model/nodes";
import { describe, isObject, typeTag } from "../syntax/describe";
import { fail } from "../syntax/error";
import { checkDeclaration } from "./declarations";
import { refuseValue } from "./mistakes/values";
import { toName } from "./names";
import { toText } from "./values";

/** An attribute or a namespace declaration, as read from an element. */
export interface Attribute {
  /** As it was given; a declaration reads `xmlns` or `xmlns:p`. */
  readonly name: string | QName;
  /** The unescaped text, or the `QName` that was given. */
  readonly value: string | QName;
}

interface Change {
  readonly name: Name;
  /** `undefined` removes the attribute. */
  readonly value: AttributeValue | undefined;
}

/** @internal All that a change of attributes touches. */
export type Tag = Omit<ElementData, "kind">;

/** @internal Adding is cheap however long the list is; replacing or removing builds it again. */
export function withAttribute(tag: Tag, name: Name, value: AttributeValue | undefined): Tag {
  const attributeNames = tag.attributeNames.plus(name);
  if (!attributeNames) return rebuilt(tag, [{ name, value }]);
  if (value === undefined) return tag;
  return {
    tagName: tag.tagName,
    attributeNames,
    attributeValues: appendOne(tag.attributeValues, value),
    childList: tag.childList,
    traits: preservesSpace(name, value) ? tag.traits.with("preserveSpace") : tag.traits,
    minLength: capLength(tag.minLength + attributeLength(name, value)),
  };
}

/** @internal The same for many, with one new list for all. `given` has names and values in turn, as the user gave them. */
export function withAttributes(tag: Tag, given: readonly unknown[]): Tag {
  let { attributeNames, traits, minLength } = tag;
  // Not `push`, which leaves spare room that a kept array would hold on to.
  const added = new Array<AttributeValue>(given.length / 2);
  let count = 0;
  for (let i = 0; i < given.length; i += 2) {
    const name = toName(given[i], "An attribute name");
    const value = toAttributeValue(name, given[i + 1], tag.tagName);
    const longer = attributeNames.plus(name);
    if (!longer) return rebuilt(tag, toChanges(given, tag.tagName));
    if (value === undefined) continue;
    attributeNames = longer;
    added[count++] = value;
    minLength += attributeLength(name, value);
    if (preservesSpace(name, value)) traits = traits.with("preserveSpace");
  }
  const attributeValues = append(tag.attributeValues, count === added.length ? added : added.slice(0, count));
  const { tagName, childList } = tag;
  return { tagName, attributeNames, attributeValues, childList, traits, minLength: capLength(minLength) };
}

function toChanges(given: readonly unknown[], owner: Name): Change[] {
  return Array.from({ length: given.length / 2 }, (_, i) => {
    const name = toName(given[2 * i], "An attribute name");
    return { name, value: toAttributeValue(name, given[2 * i + 1], owner) };
  });
}

function rebuilt(tag: Tag, changes: readonly Change[]): Tag {
  const before = attributesOf(tag);
  let result: Tag = {
    tagName: tag.tagName,
    attributeNames: NO_ATTRIBUTE_NAMES,
    attributeValues: undefined,
    childList: tag.childList,
    traits: tag.traits.with("releaseSpace"),
    minLength: lengthWithout(before, tag),
  };
  for (const { name, value } of merge([...before, ...changes])) result = withAttribute(result, name, value);
  return result;
}

function lengthWithout(attributes: readonly AttributeEntry[], { tagName, childList, minLength }: Tag): number {
  if (minLength <= MAX_STRING_LENGTH) {
    return attributes.reduce((length, { name, value }) => length - attributeLength(name, value), minLength);
  }
  // A length that has hit the cap cannot be subtracted from.
  return capLength(tagLength(tagName) + appendItems(NO_CONTENT, toArray(childList)).minLength);
}

/** The last value of each name, in the place of its first. */
function merge(changes: readonly Change[]): Change[] {
  const merged: Change[] = [];
  const indexByKey = new Map<string, number>();
  for (const change of changes) {
    const index = indexByKey.get(change.name.key) ?? merged.length;
    const earlier = merged[index];
    for (const key of keysOf(change.name)) indexByKey.set(key, index);
    merged[index] = earlier ? replaced(earlier, change) : change;
  }
  return merged;
}

function replaced(earlier: Change, { name, value }: Change): Change {
  // `.xmlns()` finds the prefix bound already, and must not make a real declaration optional.
  if (typeof value === "object" && earlier.value === plainValue(value)) return earlier;
  return { name: earlier.name.anchor === undefined ? name : earlier.name, value };
}

/** @internal */
export function toAttributeValue(name: Name, value: unknown, owner: Name): AttributeValue | undefined {
  if (value === null || value === undefined) return undefined;
  const text = toText(value) ?? refuseValue(value, `The attribute ${name.key} of <${owner.key}>`, "attribute");
  if (name.declares !== undefined) checkDeclaration(name, text);
  return text;
}

/** @internal */
export function checkRecord(record: unknown): asserts record is Readonly<Record<string, unknown>> {
  if (typeTag(record) === "Object" && !(record instanceof Name)) return;
  const isPairs = isObject(record) && Symbol.iterator in record;
  const fix = isPairs ? "Turn pairs into one with Object.fromEntries()." : "For one attribute, use .attr(name, value).";
  fail("INVALID_VALUE", `.attrs() takes an object of names and values, but was given ${describe(record)}. ${fix}`);
}

/** @internal Keys and values in turn. V8 runs this loop three times as fast as one over `Object.keys`. */
export function entriesInTurn(record: Readonly<Record<string, unknown>>, except?: string): unknown[] {
  const entries: unknown[] = [];
  for (const key in record) {
    if (Object.prototype.hasOwnProperty.call(record, key) && key !== except) entries.push(key, record[key]);
  }
  return entries;
}

/** @internal */
export function readAttributes(element: Attributed): readonly Attribute[] {
  const read = ({ name, value }: AttributeEntry): Attribute =>
    Object.freeze({ name: publicName(name), value: publicValue(value) });
  return Object.freeze(attributesOf(element).map(read));
}

/** @internal A `QName` and a prefixed name find each other where the element itself shows that they are the same. */
export function readAttribute(element: Attributed, name: Name): string | QName | undefined {
  const attributes = attributesOf(element);
  const uriOf = ({ uri, anchor, prefix }: Name): AttributeValue | undefined => {
    const declaration = attributes.find((each) => prefix !== "" && each.name.declares === prefix);
    return uri ?? (declaration ? plainValue(declaration.value) : anchor);
  };
  const uri = uriOf(name);
  const found =
    attributes.find((each) => each.name.key === name.key) ??
    attributes.find((each) => uri !== undefined && each.name.local === name.local && uriOf(each.name) === uri);
  return found && publicValue(found.value);
}

function publicValue(value: AttributeValue): string | QName {
  const plain = plainValue(value);
  return typeof plain === "string" ? plain : asQName(plain);
}
