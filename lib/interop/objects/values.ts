import { toText } from "../../builders/values";
import { isDecimalObject } from "../../formats/decimal";
import type { Name } from "../../model/name";
import { isNode } from "../../model/nodes";
import { describe, isObject, typeTag } from "../../syntax/describe";
import { fail } from "../../syntax/error";
import { isDomNode, isList, isRecord } from "./shapes";

const BOXES = ["String", "Number", "Boolean", "BigInt"];

const VALUES = "Pass a string, number, boolean or Date.";

export function isAbsent(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/**
 * The text of a value, or a `QName` as it is.
 *
 * @param place What it is to become, such as `a comment`.
 */
export function textOf(value: unknown, place: string): string | Name {
  return toText(value) ?? toText(unboxed(value)) ?? refuseValue(value, place);
}

/** The text of a value, for a place where no prefix can be declared. */
export function plainTextOf(value: unknown, place: string): string {
  const text = textOf(value, place);
  if (typeof text === "string") return text;
  return fail(
    "INVALID_VALUE",
    `The QName ${String(text)} cannot be written as ${place}, where a prefix has no meaning. Pass a string.`,
  );
}

function unboxed(value: unknown): unknown {
  return isObject(value) && BOXES.includes(typeTag(value)) ? value.valueOf() : value;
}

function refuseValue(value: unknown, place: string): never {
  const shown = unboxed(value);
  return fail(
    "INVALID_VALUE",
    `fromObject() cannot write ${describe(shown)} as ${place}. ${adviceOn(shown) ?? VALUES}`,
  );
}

/** What to do with a value that is of no use as it is, if its kind suggests something. */
export function adviceOn(value: unknown): string | undefined {
  if (typeof value === "function") return "Call it, and pass what it returns.";
  if (typeof value === "number" && !Number.isFinite(value)) return "Only a finite number has digits.";
  if (!isObject(value) || isRecord(value)) return undefined;
  const type = typeTag(value);
  if (type === "Promise") return "Await it first.";
  if (type === "Date") return toText(value) ? undefined : "It is an Invalid Date: check what it was made from.";
  if (isNode(value)) return 'A node can stand under the name of an element, or under "#".';
  if (type.startsWith("xmlw ")) return "It was made by another copy of xmlw: make sure that only one is loaded.";
  if (ArrayBuffer.isView(value) || type === "ArrayBuffer") return "Encode bytes with base64() from xmlw/formats.";
  if (isDecimalObject(value)) return "Format it with decimal() from xmlw/formats.";
  if (Symbol.asyncIterator in value) return 'Wrap it in lazy() under a "#" key, and write with toStream().';
  if (isDomNode(value)) return "Convert a DOM node with fromDom().";
  if (isList(value)) return "Join its items into one string.";
  const fix = "Pass String(value), or a plain object of its data.";
  return type === "Object" ? `Only public fields are read, and it has none. ${fix}` : fix;
}
