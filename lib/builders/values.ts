import { Name, type QName } from "../model/name";
import { isNode } from "../model/nodes";
import { reject, typeTag } from "../syntax/describe";

/** What can be written as text: numbers as plain decimals, and a `Date` as ISO 8601. */
export type Value = string | number | bigint | boolean | Date | QName;

/** A value, or `null` or `undefined` for nothing. */
export type OptionalValue = Value | null | undefined;

/** The text of a value, a `QName` as it is, and `undefined` for what is not a value. */
export function toText(value: unknown): string | Name | undefined {
  if (typeof value === "string") return value;
  if (typeof value === "number") return Number.isFinite(value) ? decimal(String(value)) : undefined;
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (value instanceof Name) return value;
  return typeTag(value) === "Date" && Number.isFinite(+(value as Date)) ? (value as Date).toISOString() : undefined;
}

/** Spells out the exponent that JavaScript uses from 1e21 up and below 1e-6. */
function decimal(text: string): string {
  if (!text.includes("e")) return text;
  return text.replace(/(\d)\.?(\d*)e(.+)/, (_, first: string, rest: string, power: string) =>
    +power > 0 ? first + rest.padEnd(+power, "0") : "0.".padEnd(1 - +power, "0") + first + rest,
  );
}

/** An element's name, or words for a place. The name is turned into words only on failure. */
export type Place = string | Name;

export function placeOf(place: Place): string {
  return typeof place === "string" ? place : `<${place.key}>`;
}

export function badValue(value: unknown, place: Place): never {
  const type = typeTag(value);
  let instead = "a string, finite number, bigint, boolean, valid Date or QName";
  if (type.includes("xmlw")) instead = isNode(value) ? ".child()" : "one copy of xmlw";
  if (type.includes("Async")) instead = "lazy()";
  if (type === "Promise") instead = "await";
  return reject("INVALID_VALUE", value, placeOf(place), instead);
}

/** JavaScript would drop an argument too many in silence. `list.map(el)` passes two, and is fine. */
export function rejectExtra(extra: readonly unknown[], call: string): void {
  if (extra.length && !(typeof extra[0] === "number" && extra[1]))
    reject("INVALID_VALUE", extra[0], call, "fewer arguments");
}
