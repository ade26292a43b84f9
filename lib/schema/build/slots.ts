// What counts as the data of an element, and which keys it may have.
import { Name } from "../../core/model/name";
import { isNode } from "../../core/model/nodes";
import { describe, quote } from "../../core/syntax/describe";
import { isObject, isPlain, typeTag } from "../../core/syntax/js-values";
import { refuse } from "../checks/occurrence";
import { nil } from "../data";
import type { Slots } from "../model/branches";
import { CONTENT_SLOT, type TypeDefinition } from "../model/model";
import { ANY_ATTRIBUTE_KEY, CONTENT_KEY } from "../model/schema-names";
import { suggest } from "../wording";
import type { OpenElement } from "./open-element";

export type Fields = Readonly<Record<string, unknown>>;

/** Sorts the element's data into the type's slots. A bare value counts as `{ "#": value }`. */
export function sortIntoSlots(open: OpenElement, type: TypeDefinition): Slots {
  const { data } = open;
  const slots = new Array<unknown>(type.slotCount);
  const isLiteral = isObject(data) && Object.getPrototypeOf(data) === Object.prototype;
  if (!isLiteral && (!isFields(data) || isValueFor(type, data))) {
    if (data === undefined || data === null || !takesBare(type, data)) refuseData(open, type);
    slots[CONTENT_SLOT] = data;
    return slots;
  }
  // Engines read the values quickest in this loop.
  for (const key in data) {
    if (!Object.prototype.hasOwnProperty.call(data, key)) continue;
    const value = data[key];
    const slot = type.slots.get(key) ?? slotOfUnlisted(open, type, key, value);
    slots[slot] = value ?? undefined;
  }
  if (!isLiteral) addInherited(data, type, slots);
  return slots;
}

export function isFields(data: unknown): data is Fields {
  if (!isObject(data)) return false;
  if (isPlain(data)) return true;
  return typeTag(data) === "Object" && !(data instanceof Name) && !isNode(data);
}

/** An instance such as a big.js number, or one with only private fields, is a value and not a set of keys. */
function isValueFor(type: TypeDefinition, data: Fields): boolean {
  if (isPlain(data)) return false;
  if (type.text) return !(CONTENT_KEY in data) && !Object.keys(data).some((key) => key.startsWith("@"));
  return type.isMixed && Object.keys(data).length === 0 && ![...type.slots.keys()].some((key) => key in data);
}

function takesBare(type: TypeDefinition, data: unknown): boolean {
  if (data === nil || type.text) return true;
  return type.isMixed && !Array.isArray(data) && typeof data !== "function" && !isNode(data) && !isFields(data);
}

/** The getters of a class are as much its data as its fields are. */
function addInherited(data: Fields, type: TypeDefinition, slots: unknown[]): void {
  for (const [key, slot] of type.slots) {
    if (!(key in Object.prototype)) slots[slot] ??= data[key] ?? undefined;
  }
}

/** Any nillable element takes `nil` under "#". No other key is left. */
function slotOfUnlisted(open: OpenElement, type: TypeDefinition, key: string, value: unknown): number {
  if (key === CONTENT_KEY && value === nil) return CONTENT_SLOT;
  if (type.leaves.has(key)) {
    const example = `"#": [{ ${quote(key)}: ... }]`;
    refuse(open, `cannot have ${quote(key)} as a key, because its place among its siblings counts. Write ${example}.`);
  }
  return refuse(open, `has no ${quote(key)} in the schema. ${hintFor(key, type)}`);
}

function hintFor(key: string, type: TypeDefinition): string {
  const known = [...new Set([...type.slots.keys(), ...type.leaves.keys()])];
  if (key === "@xsi:nil") return 'Import nil from "xmlw/schema", and give that as the value.';
  if (key === "@xmlns" || key.startsWith("@xmlns:")) return "Leave it out: namespaces are declared for you.";
  if (key === "#text" && type.slots.has(CONTENT_KEY)) return `Did you mean "${CONTENT_KEY}"?`;
  const hint = suggest(key, key.startsWith("@xsi:") ? known : known.filter((word) => !word.startsWith("@xsi:")));
  if (!key.startsWith("@") || !type.anyAttribute) return hint;
  return `${hint} Attributes that it does not name go under "${ANY_ATTRIBUTE_KEY}", as [name, value] pairs.`;
}

function refuseData(open: OpenElement, type: TypeDefinition): never {
  const { data, position } = open;
  const wanted = type.text || isFields(data) ? "a value" : "an object";
  let fix = "";
  if (typeTag(data) === "Promise") fix = " Await it first.";
  else if (isNode(data)) fix = " Give its data, such as .read() returns.";
  else if (data === undefined || data === null) fix = position > 0 ? " Filter it out of the array." : "";
  else if (isFields(data)) fix = " It has no keys that can be read. Give its text, or a plain object.";
  else if (type.isMixed) fix = ` Put its content under "${CONTENT_KEY}".`;
  else if (type.content) fix = " The schema gives it child elements, and no text.";
  else if (!type.text) fix = " It has no content, so write {} with its attributes, if any.";
  return refuse(open, `must be ${wanted}, not ${describe(data)}.${fix}`);
}
