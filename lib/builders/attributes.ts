import { keysOf, NO_ATTRIBUTE_NAMES, type AttributeNames } from "../model/attribute-names";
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
import { append, toArray, type List } from "../model/list";
import { asQName, Name, publicName, type QName } from "../model/name";
import type { Content, ElementData } from "../model/nodes";
import type { Traits } from "../model/traits";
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

/**
 * @internal Gathers the changes of one call to an element's attributes. Adding is cheap however long the list is;
 * replacing or removing builds it again, once.
 */
export class AttributeEdit implements Attributed, Content {
  attributeNames: AttributeNames;
  attributeValues: List<AttributeValue>;
  traits: Traits;
  minLength: number;
  readonly childList: Content["childList"];
  readonly #tagName: Name;
  /** The changes from the first one on that is not a plain addition. */
  #deferred: Change[] | undefined;
  #added: AttributeValue[] = [];

  constructor(element: Omit<ElementData, "kind">) {
    this.#tagName = element.tagName;
    this.attributeNames = element.attributeNames;
    this.attributeValues = element.attributeValues;
    this.childList = element.childList;
    this.traits = element.traits;
    this.minLength = element.minLength;
  }

  /** Takes a name and a value as the user gave them. */
  set(givenName: unknown, givenValue: unknown): this {
    const name = toName(givenName, "An attribute name");
    return this.setChecked(name, toAttributeValue(name, givenValue, this.#tagName));
  }

  setChecked(name: Name, value: AttributeValue | undefined): this {
    const longer = this.#deferred ? undefined : this.attributeNames.plus(name);
    if (!longer) {
      this.#deferred ??= [];
      this.#deferred.push({ name, value });
    } else if (value !== undefined) {
      this.attributeNames = longer;
      this.#added.push(value);
      this.minLength = capLength(this.minLength + attributeLength(name, value));
      if (preservesSpace(name, value)) this.traits = this.traits.with("preserveSpace");
    }
    return this;
  }

  finish(): this {
    // A copy, because `push` leaves spare room, which a kept array would hold on to.
    this.attributeValues = append(this.attributeValues, this.#added.slice());
    this.#added = [];
    if (this.#deferred) this.#rebuild(this.#deferred);
    return this;
  }

  #rebuild(changes: readonly Change[]): void {
    const before = attributesOf(this);
    this.minLength = this.#lengthWithout(before);
    this.attributeNames = NO_ATTRIBUTE_NAMES;
    this.attributeValues = undefined;
    this.traits = this.traits.with("releaseSpace");
    this.#deferred = undefined;
    for (const { name, value } of merge([...before, ...changes])) this.setChecked(name, value);
    this.finish();
  }

  #lengthWithout(attributes: readonly AttributeEntry[]): number {
    // A length that has hit the cap cannot be subtracted from.
    if (this.minLength > MAX_STRING_LENGTH) {
      return tagLength(this.#tagName) + appendItems(NO_CONTENT, toArray(this.childList)).minLength;
    }
    return attributes.reduce((length, { name, value }) => length - attributeLength(name, value), this.minLength);
  }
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
