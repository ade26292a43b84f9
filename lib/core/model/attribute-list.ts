import { append, lengthOf, toArray, type List } from "./list";
import { expandedName, Name } from "./name";

/**
 * A value that is left out where it holds anyway: that of a declaration made by `.xmlns()`, or of an attribute that a
 * doctype has supplied.
 */
export class Ensured {
  constructor(readonly ensured: string) {
    Object.freeze(this);
  }
}

export type AttributeValue = string | Name | Ensured;

/** Attributes and declarations as they are stored: two lists of one length, which saves an object for each. */
export interface Attributed {
  readonly attributeNames: AttributeNames;
  readonly attributeValues: List<AttributeValue>;
}

export interface AttributeEntry {
  readonly name: Name;
  readonly value: AttributeValue;
}

export function attributesOf({ attributeNames, attributeValues }: Attributed): AttributeEntry[] {
  const names = attributeNames.array;
  return toArray(attributeValues).map((value, i) => ({ name: names[i] as Name, value }));
}

/** The prefixes that an element declares itself, with their URIs. */
export function declarationsOf(element: Attributed): [prefix: string, uri: string][] {
  const attributes = element.attributeNames.arePlain ? [] : attributesOf(element);
  return attributes.flatMap(({ name, value }) =>
    name.declares === undefined ? [] : [[name.declares, String(plainValue(value))]],
  );
}

/** The value, whether it is ensured or not. */
export function plainValue(value: AttributeValue): string | Name {
  return typeof value === "string" || value instanceof Name ? value : value.ensured;
}

export function isSpacePreserve(name: Name, value: AttributeValue): boolean {
  return name.key === "xml:space" && plainValue(value) === "preserve";
}

const MAX_SHARED_NAMES = 32;
const MAX_SHARED_NAME_LENGTH = 256;
const MAX_REMEMBERED = 4096;

/** One entry for each extension that is remembered, so that all can be forgotten at once. */
const extended: AttributeNames[] = [];

/**
 * The names of an element's attributes, in order. Rows of one kind have the same names, so each list remembers the
 * lists that extend it: the rows share them, and only the first pays for the check against a name set twice.
 */
export class AttributeNames {
  readonly list: List<Name>;
  /** Whether none has a namespace or a prefix, and none is a declaration. */
  readonly arePlain: boolean;
  // Caches, which a deep clone lacks.
  #array: readonly Name[] | undefined;
  #extensions: Map<Name, AttributeNames> | undefined;
  /** Moves on to the list that extends this one, so that an old version keeps no later names alive. */
  #keys: Set<string> | undefined;

  constructor(list: List<Name>, arePlain: boolean) {
    this.list = list;
    this.arePlain = arePlain;
    Object.freeze(this);
  }

  get array(): readonly Name[] {
    const { list } = this;
    if (!(#array in this)) return toArray(list);
    this.#array ??= toArray(list);
    return this.#array;
  }

  includes(name: Name): boolean {
    const { list, arePlain } = this;
    if (!(#keys in this)) return new AttributeNames(list, arePlain).includes(name);
    return !this.#extensions?.has(name) && this.#allKeys().has(name.key);
  }

  /** These names and one more, or `undefined` if it is among them already. */
  plus(name: Name): AttributeNames | undefined {
    const { list, arePlain } = this;
    if (!(#extensions in this)) return new AttributeNames(list, arePlain).plus(name);
    return this.#extensions?.get(name) ?? this.#extend(name);
  }

  #extend(name: Name): AttributeNames | undefined {
    const keys = this.#allKeys();
    if (keys.has(name.key)) return undefined;
    const isPlain = !name.uri && !name.prefix && name.declares === undefined;
    const longer = new AttributeNames(append(this.list, [name]), this.arePlain && isPlain);
    for (const key of keysOf(name)) keys.add(key);
    longer.#keys = keys;
    this.#keys = undefined;
    if (lengthOf(this.list) < MAX_SHARED_NAMES && name.key.length < MAX_SHARED_NAME_LENGTH)
      this.#remember(name, longer);
    return longer;
  }

  #allKeys(): Set<string> {
    this.#keys ??= new Set(toArray(this.list).flatMap(keysOf));
    return this.#keys;
  }

  #remember(name: Name, longer: AttributeNames): void {
    if (extended.length === MAX_REMEMBERED) {
      for (const names of extended.splice(0)) names.#extensions = undefined;
    }
    extended.push(this);
    this.#extensions ??= new Map();
    this.#extensions.set(name, longer);
  }
}

/** The keys of the names that mean this attribute: an anchored one also answers to its `QName`. */
export function keysOf({ key, anchor, local }: Name): string[] {
  return anchor ? [key, expandedName(anchor, local)] : [key];
}

export const NO_ATTRIBUTE_NAMES = new AttributeNames(undefined, true);
