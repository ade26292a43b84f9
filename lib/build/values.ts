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
  if (typeof value === "number") return Number.isFinite(value) ? decimal(value) : undefined;
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (value instanceof Name) return value;
  return typeTag(value) === "Date" && !Number.isNaN(Number(value)) ? (value as Date).toISOString() : undefined;
}

function decimal(value: number): string {
  const text = String(value);
  const magnitude = Math.abs(value);
  if (magnitude < 1e21 && (magnitude >= 1e-6 || value === 0)) return text;
  const [mantissa, exponent] = text.split("e") as [string, string];
  const digits = mantissa.replace(/\D/g, "");
  const power = Number(exponent);
  return (value < 0 ? "-" : "") + (power > 0 ? digits.padEnd(power + 1, "0") : `0.${"0".repeat(-power - 1)}${digits}`);
}

/** An element's name, or words for a place. The name is turned into words only on failure. */
export type Place = string | Name;

export function placeOf(place: Place): string {
  return typeof place === "string" ? place : `<${place.key}>`;
}

export function badValue(value: unknown, place: Place): never {
  return reject("INVALID_VALUE", value, placeOf(place), insteadOf(value));
}

function insteadOf(value: unknown): string {
  const type = typeTag(value);
  if (isNode(value) || type === "Array") return ".child()";
  if (type === "Promise") return "await";
  if (type.startsWith("xmlw")) return "one copy of xmlw";
  if (Symbol.asyncIterator in Object(value)) return "lazy()";
  return "a string, finite number, bigint, boolean, valid Date or QName";
}

/** JavaScript would drop an argument too many in silence. `list.map(el)` passes two, and is fine. */
export function rejectExtra(extra: readonly unknown[], call: string): void {
  if (extra[0] !== undefined && !Array.isArray(extra[1])) reject("INVALID_VALUE", extra[0], call, "fewer arguments");
}
