import {
  attributesOf,
  declarationsOf,
  Ensured,
  isSpacePreserve,
  keysOf,
  NO_ATTRIBUTE_NAMES,
  plainValue,
  type Attributed,
  type AttributeEntry,
  type AttributeValue,
} from "../model/attribute-list";
import { append } from "../model/list";
import { asQName, Name, publicName, type QName } from "../model/name";
import type { ElementData } from "../model/nodes";
import { CUSTOMARY_PREFIXES } from "../model/prefixes";
import { refuseExtra } from "../syntax/arguments";
import { describe, quote } from "../syntax/describe";
import { fail } from "../syntax/error";
import { isObject, isPlain, mayHideData, typeTag } from "../syntax/js-values";
import { bindingFault, declarationOf, isNCName, XML_URI } from "../syntax/names";
import { ownCopy } from "../syntax/strings";
import { namespaceUriOf } from "../write/options";
import { refuseName, toName } from "./given-names";
import { refuseValue, toText } from "./values";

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
export type ElementParts = Omit<ElementData, "kind">;

/** @internal Adding is cheap however long the list is; replacing or removing builds it again. */
export function withAttribute(element: ElementParts, name: Name, value: AttributeValue | undefined): ElementParts {
  if (value === undefined) return element.attributeNames.includes(name) ? rebuilt(element, [{ name, value }]) : element;
  const attributeNames = element.attributeNames.plus(name);
  if (!attributeNames) return rebuilt(element, [{ name, value }]);
  return {
    tagName: element.tagName,
    attributeNames,
    attributeValues: append(element.attributeValues, [value]),
    childList: element.childList,
    traits: isSpacePreserve(name, value) ? element.traits.with("preserveSpace") : element.traits,
  };
}

/** @internal The same for many, as the user gave them. Takes ownership of `values`, which becomes the new list. */
export function withAttributes(element: ElementParts, names: readonly unknown[], values: unknown[]): ElementParts {
  let { attributeNames, traits } = element;
  let hasAbsent = false;
  for (let i = 0; i < names.length; i++) {
    const name = toName(names[i], "An attribute name");
    const value = toAttributeValue(name, values[i], element.tagName);
    values[i] = value;
    if (value === undefined && !attributeNames.includes(name)) {
      hasAbsent = true;
      continue;
    }
    const longer = attributeNames.plus(name);
    if (!longer || value === undefined) return rebuilt(element, toChanges(names, values, element.tagName));
    attributeNames = longer;
    if (isSpacePreserve(name, value)) traits = traits.with("preserveSpace");
  }
  const added = (hasAbsent ? values.filter((value) => value !== undefined) : values) as AttributeValue[];
  const attributeValues = append(element.attributeValues, added);
  const { tagName, childList } = element;
  return { tagName, attributeNames, attributeValues, childList, traits };
}

function toChanges(names: readonly unknown[], values: readonly unknown[], owner: Name): Change[] {
  return names.map((given, i) => {
    const name = toName(given, "An attribute name");
    return { name, value: toAttributeValue(name, values[i], owner) };
  });
}

function rebuilt(element: ElementParts, changes: readonly Change[]): ElementParts {
  let result: ElementParts = {
    tagName: element.tagName,
    attributeNames: NO_ATTRIBUTE_NAMES,
    attributeValues: undefined,
    childList: element.childList,
    traits: element.traits.with("releaseSpace"),
  };
  for (const { name, value } of merge([...attributesOf(element), ...changes]))
    result = withAttribute(result, name, value);
  return result;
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
  if (earlier.name.place) return { name: earlier.name, value };
  if (name.declares === undefined || earlier.value === undefined) return { name, value };
  // A copy, because lists of attribute names are cached.
  const formerUri = ownCopy(String(plainValue(earlier.value)));
  return { name: new Name(undefined, name.prefix, name.local, { formerUri }), value };
}

/** @internal */
export function toAttributeValue(name: Name, value: unknown, owner: Name): AttributeValue | undefined {
  if (value === null || value === undefined) return undefined;
  const text = toText(value);
  if (text === undefined) {
    return value instanceof Ensured
      ? value
      : refuseValue(value, `The attribute ${name.key} of <${owner.key}>`, "attribute");
  }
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

/** @internal For a record without keys. */
export function checkNothingHidden(record: object): void {
  if (isPlain(record) || !mayHideData(record)) return;
  fail(
    "INVALID_VALUE",
    `.attrs() reads an object's own properties, and ${describe(record)} has none. Pass its data as a plain object.`,
  );
}

/** @internal */
export function readAttributes(element: Attributed): readonly Attribute[] {
  const read = ({ name, value }: AttributeEntry): Attribute =>
    Object.freeze({ name: publicName(name), value: publicValue(value) });
  return Object.freeze(attributesOf(element).map(read));
}

/** @internal A `QName` and a prefixed name find each other where the element itself shows what the prefix means. */
export function readAttribute(element: ElementData, asked: Name): string | QName | undefined {
  const attributes = attributesOf(element);
  const exact = attributes.find(({ name }) => name.key === asked.key);
  if (exact) return publicValue(exact.value);
  const namesakes = attributes.filter(({ name }) => name.local === asked.local && isInNamespace(name));
  if (namesakes.length === 0 || !isInNamespace(asked)) return undefined;

  const declared = new Map([["xml", XML_URI], ...declarationsOf(element)]);
  const uriOf = ({ uri, anchor, prefix }: Name): string | undefined => uri ?? declared.get(prefix) ?? anchor;
  const askedUri = uriOf(asked);
  const found = askedUri === undefined ? undefined : namesakes.find(({ name }) => uriOf(name) === askedUri);
  if (found) return publicValue(found.value);

  // Two prefixed names are compared as they are written.
  const ofOtherKind = namesakes.filter(({ name }) => (name.uri === undefined) !== (asked.uri === undefined));
  let unsure: Name | undefined;
  for (const { name, value } of ofOtherKind) {
    const [qname, prefixed] = asked.uri === undefined ? [name, asked] : [asked, name];
    const uri = uriOf(prefixed) ?? element.tagName.place?.scope?.uriOf(prefixed.prefix);
    if (uri === undefined ? CUSTOMARY_PREFIXES.get(qname.uri ?? "") === prefixed.prefix : uri === qname.uri) {
      return publicValue(value);
    }
    if (uri === undefined) unsure = name;
  }
  return unsure && refuseToGuess(asked, unsure, element.tagName);
}

function isInNamespace({ uri, prefix, declares }: Name): boolean {
  return Boolean(uri ?? prefix) && declares === undefined;
}

function refuseToGuess(asked: Name, held: Name, owner: Name): never {
  const fix =
    held.uri === undefined
      ? `a string name, so pass ${quote(held.key)}`
      : `a QName, so pass namespace(${quote(held.uri)}).name(${quote(held.local)})`;
  return fail(
    "UNDECLARED_PREFIX",
    `.getAttr() cannot tell whether ${asked.key} is the attribute ${held.key} of <${owner.key}>, because that element ` +
      `does not declare the prefix "${asked.prefix || held.prefix}". The attribute was set with ${fix}.`,
  );
}

function publicValue(value: AttributeValue): string | QName {
  const plain = plainValue(value);
  return typeof plain === "string" ? plain : asQName(plain);
}

/** @internal The attribute that the arguments of `.xmlns()` stand for. */
export function toDeclaration(args: readonly unknown[]): AttributeEntry {
  const [prefix, namespace, ...extra] = args.length < 2 ? ["", ...args] : args;
  if (prefix !== "" && !isNCName(prefix)) refuseName(prefix, "A prefix");
  refuseExtra(extra, namespace, ".xmlns(prefix, namespace)", "Call it once for each namespace.");
  const uri = namespaceUriOf(namespace) ?? refuseNamespace(namespace);
  const name = toName(declarationOf(prefix), "A prefix");
  checkDeclaration(name, uri);
  return { name, value: new Ensured(uri) };
}

/** @internal For an attribute whose name makes it a declaration. */
export function checkDeclaration(name: Name, uri: string | Name): void {
  if (name.uri !== undefined) refuseQNameDeclaration();
  if (typeof uri !== "string") refuseNamespace(uri);
  const fault = bindingFault(name.declares ?? "", uri);
  if (fault) fail("INVALID_NAMESPACE", fault);
}

/** @internal */
export function refuseQNameDeclaration(): never {
  return fail("INVALID_NAMESPACE", "A namespace declaration cannot be made with a QName. Use .xmlns(prefix, uri).");
}

function refuseNamespace(given: unknown): never {
  const problem = "A declaration needs a URI or a Namespace";
  if (given instanceof Name)
    fail("INVALID_NAMESPACE", `${problem}, but was given the QName ${given.key}. Pass its .uri.`);
  const fix = typeTag(given) === "Object" ? 'Declare one at a time: .xmlns("p", uri).' : "Pass the URI as a string.";
  return fail("INVALID_NAMESPACE", `${problem}, but was given ${describe(given)}. ${fix}`);
}
