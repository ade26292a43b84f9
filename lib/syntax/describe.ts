import { shorten, XmlError, type XmlErrorCode } from "./error";

/** "Date", "Promise", "Object"…: unlike `instanceof`, right for values from another realm (Jest has two). */
export function typeTag(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Names any value in an error message without running its own `toString`. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shorten(value));
  return Object(value) === value ? `[${typeTag(value)}]` : String(value);
}

export function oneOf(choices: readonly unknown[]): string {
  return choices.map(describe).join(" or ");
}

/** The usual form of a complaint: the place, the value and the fix. */
export function reject(code: XmlErrorCode, value: unknown, place: string, instead: string): never {
  throw new XmlError(code, `${place} cannot take ${describe(value)}: use ${instead}`);
}

export function hex(codePoint: number): string {
  return codePoint.toString(16).toUpperCase();
}
