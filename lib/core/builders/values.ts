import { Name, type QName } from "../model/name";
import { isNode, TWO_COPIES } from "../model/nodes";
import { ADVICE_ON_PAIRS, adviceOnTemporal, describe } from "../syntax/describe";
import { fail } from "../syntax/error";
import { claimsToBeNode, isCollection, isDate, isDomNode, isKeyed, isObject, typeTag } from "../syntax/js-values";

/** What can be written as text: numbers as plain decimals, and a `Date` as ISO 8601. */
export type Value = string | number | bigint | boolean | Date | QName;

/** A value, or `null` or `undefined` for nothing. */
export type OptionalValue = Value | null | undefined;

/** @internal The text of a value, a `QName` as it is, and `undefined` for what is not a value. */
export function toText(value: unknown): string | Name | undefined {
  if (typeof value === "string") return value;
  if (typeof value === "number") return Number.isFinite(value) ? plainNumber(value) : undefined;
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (value instanceof Name) return value;
  return isDate(value) && Number.isFinite(Number(value)) ? value.toISOString() : undefined;
}

/** @internal The shortest digits that read back as this finite number, without the exponent of `1e21` or `1e-7`. */
export function plainNumber(value: number): string {
  const text = String(value);
  if (!text.includes("e")) return text;
  const [mantissa = "", power] = String(Math.abs(value)).split("e");
  const exponent = Number(power);
  const digits = mantissa.replace(".", "");
  const sign = value < 0 ? "-" : "";
  return sign + (exponent > 0 ? digits.padEnd(exponent + 1, "0") : `0.${"0".repeat(-exponent - 1)}${digits}`);
}

/** @internal An element's name, or words for a place. The name is turned into words only on failure. */
export type Holder = string | Name;

/** What a place takes. */
type Slot = "children" | "text" | "attribute";

/** @internal */
export function describeHolder(holder: Holder): string {
  return typeof holder === "string" ? holder : `<${holder.key}>`;
}

/** @internal Says why it is no value or child, in words for the mistake that was most likely made. */
export function refuseValue(value: unknown, holder: Holder, slot: Slot): never {
  const given = isDate(value) ? "an invalid Date" : describe(value);
  return fail("INVALID_VALUE", `${describeHolder(holder)} cannot hold ${given}. ${adviceFor(value, slot)}`);
}

function adviceFor(value: unknown, slot: Slot): string {
  switch (typeof value) {
    case "number":
      return 'Only finite numbers have digits. Check the calculation that gave it, or pass a string such as "INF".';
    case "boolean":
      return "As a child, that is most often what is left of a condition. To write the word, use .text(true).";
    case "function":
      return slot === "children"
        ? "Call it, or wrap it in lazy() to have it called while writing."
        : "Call it, and pass the result.";
    default:
      return isObject(value) ? adviceForObject(value, slot) : "It has no text. Pass a string.";
  }
}

function adviceForObject(value: Readonly<Record<PropertyKey, unknown>>, slot: Slot): string {
  const type = typeTag(value);
  if (type === "Date") return "Check the text or number that it was made from.";
  if (type === "Promise") return "Put await before it, or Promise.all() around a list of them.";
  if (isNode(value)) {
    return slot === "text"
      ? "Only text can stand there. Add nodes with el(name).child()."
      : "A value is text only. Pass a string.";
  }
  if (claimsToBeNode(value)) return TWO_COPIES;
  if (ArrayBuffer.isView(value) || type === "ArrayBuffer") {
    return 'XML holds text, not bytes. Encode them with base64() or hex() from "xmlw/formats", or decode them to a string.';
  }
  if (isDomNode(value)) {
    return slot === "children"
      ? 'Copy a DOM node with fromDom() from "xmlw/convert".'
      : "Pass the DOM node's textContent.";
  }
  if (slot === "children" && isCollection(value) && isKeyed(value)) return ADVICE_ON_PAIRS;
  if (Symbol.asyncIterator in value) return "Return it from the function given to lazy(), and write with toStream().";
  if (Symbol.iterator in value && type !== "String") {
    return slot === "text"
      ? "Join its items into one string, or add them with .child()."
      : 'Join its items, as with .join(" ").';
  }
  if (typeof value.uri === "string" && typeof value.el === "function") {
    return "To declare a namespace, use .xmlns(prefix, namespace); for its URI, pass namespace.uri.";
  }
  if (hasOwnText(value)) return adviceOnTemporal(value) ?? "If its text is what you want, pass String(value).";
  if (slot === "attribute") return "Pass one of its properties, or make a string of it.";
  return 'Set attributes with .attrs(), or turn an object into elements with fromObject() from "xmlw/convert".';
}

/** Whether its class has a `toString` other than the one that gives "[object Object]". */
function hasOwnText(value: object): boolean {
  let owner: object | null = value;
  while (owner && !Object.hasOwn(owner, "toString")) owner = Reflect.getPrototypeOf(owner);
  return owner !== null && Reflect.getPrototypeOf(owner) !== null;
}
