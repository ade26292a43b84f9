// The primitive datatypes of XML Schema, apart from those of the calendar.
import { plainNumber } from "../../core/builders/values";
import { typeTag } from "../../core/syntax/js-values";
import { isNCName, isQualifiedName, splitName } from "../../core/syntax/names";
import { base64, hex } from "../../formats/bytes";

/** The kinds of JavaScript value, besides strings, that can stand for an atomic value. */
export type InputKind = "number" | "bigint" | "boolean" | "Date" | "Uint8Array" | "QName";

/** Negative, zero or positive, or `NaN` where the order is partial and does not decide. */
export type Ordering = number;

/**
 * One of the value spaces of XML Schema. Its functions take text whose whitespace has been normalised, and all but
 * `isValid` rely on that text being valid.
 */
export interface Primitive {
  readonly name: string;
  /** What it offers in the generated types. */
  readonly inputs: readonly InputKind[];
  /** The text of a value that is not a string, if this type takes its kind. */
  readonly spell?: (input: unknown) => string | undefined;
  readonly isValid: (text: string) => boolean;
  /** The same for all spellings of one value, and for no other. */
  readonly key: (text: string) => string;
  /** For ordered types: a function that places a text against this bound. */
  readonly orderAgainst?: (bound: string) => (text: string) => Ordering;
  /** For types that have a length. */
  readonly measure?: LengthMeasure;
}

interface LengthMeasure {
  readonly unit: "character" | "byte";
  readonly lengthOf: (text: string) => number;
}

export function orderOf<T extends number | bigint | string>(a: T, b: T): Ordering {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** A decimal without leading and trailing zeros. Zero has no digits, and is not negative. */
interface Digits {
  readonly isNegative: boolean;
  readonly whole: string;
  readonly fraction: string;
}

const DECIMAL_FORM = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const INTEGER_FORM = /^[+-]?\d+$/;

/** https://www.w3.org/TR/xmlschema-2/#decimal */
export const DECIMAL: Primitive = {
  name: "decimal",
  inputs: ["number", "bigint"],
  spell: spellNumber,
  isValid: (text) => DECIMAL_FORM.test(text),
  key(text) {
    const { isNegative, whole, fraction } = digitsOf(text);
    return `${isNegative ? "-" : ""}${whole}.${fraction}`;
  },
  orderAgainst(bound) {
    const nearBound = Number(bound);
    const exactBound = digitsOf(bound);
    // Rounding to a double never reverses an order, so only a tie needs the digits.
    return (text) => orderOf(Number(text), nearBound) || compareDigits(digitsOf(text), exactBound);
  },
};

export function isInteger(text: string): boolean {
  return INTEGER_FORM.test(text);
}

function spellNumber(input: unknown): string | undefined {
  if (typeof input === "bigint") return String(input);
  return typeof input === "number" && Number.isFinite(input) ? plainNumber(input) : undefined;
}

export function digitsOf(text: string): Digits {
  const point = text.indexOf(".");
  const wholeEnd = point === -1 ? text.length : point;
  let start = 0;
  while (text[start] === "0" || text[start] === "+" || text[start] === "-") start++;
  const whole = text.slice(start, wholeEnd);
  const fraction = withoutTrailingZeros(text.slice(wholeEnd + 1));
  return { isNegative: text.startsWith("-") && (whole !== "" || fraction !== ""), whole, fraction };
}

export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

function compareDigits(a: Digits, b: Digits): Ordering {
  if (a.isNegative !== b.isNegative) return a.isNegative ? -1 : 1;
  const bySize =
    orderOf(a.whole.length, b.whole.length) || orderOf(a.whole, b.whole) || orderOf(a.fraction, b.fraction);
  return a.isNegative ? -bySize : bySize;
}

const FLOATING_FORM = /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|-?INF|NaN)$/;

/** https://www.w3.org/TR/xmlschema-2/#double */
export const DOUBLE = floating("double", toDouble);

/** https://www.w3.org/TR/xmlschema-2/#float */
export const FLOAT = floating("float", (text) => Math.fround(toDouble(text)));

/** In XML Schema 1.0 there is one zero, and NaN equals itself but has no order against anything else. */
function floating(name: string, valueOf: (text: string) => number): Primitive {
  return {
    name,
    inputs: ["number", "bigint"],
    spell: spellFloating,
    isValid: (text) => FLOATING_FORM.test(text),
    key: (text) => String(valueOf(text)),
    orderAgainst(bound) {
      const limit = valueOf(bound);
      return (text) => {
        if (text === "NaN" || bound === "NaN") return text === bound ? 0 : NaN;
        return orderOf(valueOf(text), limit);
      };
    },
  };
}

export function toDouble(text: string): number {
  if (text === "INF") return Infinity;
  return text === "-INF" ? -Infinity : Number(text);
}

function spellFloating(input: unknown): string | undefined {
  if (input === Infinity) return "INF";
  if (input === -Infinity) return "-INF";
  return typeof input === "number" || typeof input === "bigint" ? String(input) : undefined;
}

const SURROGATE = /[\ud800-\udfff]/;

const CHARACTERS: LengthMeasure = { unit: "character", lengthOf: countCodePoints };

/** https://www.w3.org/TR/xmlschema-2/#string */
export const STRING: Primitive = {
  name: "string",
  inputs: ["number"],
  spell: (input) => (typeof input === "boolean" ? String(input) : spellNumber(input)),
  isValid: () => true,
  key: (text) => text,
  measure: CHARACTERS,
};

/** https://www.w3.org/TR/xmlschema-2/#anyURI */
export const ANY_URI: Primitive = {
  name: "anyURI",
  inputs: [],
  isValid: isUriReference,
  key: (text) => text,
  measure: CHARACTERS,
};

/** https://www.w3.org/TR/xmlschema-2/#boolean */
export const BOOLEAN: Primitive = {
  name: "boolean",
  inputs: ["boolean"],
  spell: spellNumber,
  isValid: (text) => text === "true" || text === "false" || text === "1" || text === "0",
  key: (text) => String(text === "true" || text === "1"),
};

/** Also serves `xs:NOTATION`. The namespace is not in the text, so a value carries it beside the key. */
export const QNAME: Primitive = {
  name: "QName",
  inputs: ["QName"],
  isValid: isQualifiedName,
  key: (text) => splitName(text).local,
};

/** https://www.w3.org/TR/xml/#NT-Name */
export function isName(text: string): boolean {
  return isNCName(text.replaceAll(":", "_"));
}

/** https://www.w3.org/TR/xml/#NT-Nmtoken */
export function isNameToken(text: string): boolean {
  return text !== "" && isName(`_${text}`);
}

/** https://www.w3.org/TR/xmlschema-2/#language */
export function isLanguage(text: string): boolean {
  return text.split("-").every((part, i) => (i === 0 ? /^[a-z]{1,8}$/i : /^[a-z\d]{1,8}$/i).test(part));
}

function countCodePoints(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let i = 0; i < text.length; i += (text.codePointAt(i) ?? 0) > 0xffff ? 2 : 1) count++;
  return count;
}

// https://www.rfc-editor.org/rfc/rfc3986#appendix-B
const URI_PARTS = /^(?:(?<scheme>[^:/?#]*):)?(?:\/\/(?<authority>[^/?#]*))?(?<pathAndQuery>[^#]*)(?:#[^#]*)?$/;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const AUTHORITY = /^(?:[^@[\]]*@)?(?:\[[^[\]]*\]|[^:@[\]]*)(?::\d*)?$/;
const BROKEN_ESCAPE = /%(?![\da-f]{2})/i;

/**
 * XML Schema escapes spaces, non-ASCII and the like before it reads a URI, so only the delimiters can be wrong. They
 * follow RFC 3986, which replaced the RFCs that XML Schema cites, and which validators apply.
 */
function isUriReference(text: string): boolean {
  const firstHash = text.indexOf("#");
  // Settled first, because URI_PARTS takes quadratic time to fail.
  if (firstHash !== text.lastIndexOf("#") || BROKEN_ESCAPE.test(text)) return false;
  const { scheme, authority, pathAndQuery = "" } = URI_PARTS.exec(text)?.groups ?? {};
  if (scheme !== undefined && !SCHEME.test(scheme)) return false;
  if (authority !== undefined && !AUTHORITY.test(authority)) return false;
  return !pathAndQuery.includes("[") && !pathAndQuery.includes("]");
}

const HEX_FORM = /^[\dA-Fa-f]*$/;

// The bits that the last character has to spare must be zero.
const BASE64_FORM = /^[A-Za-z\d+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/;

/** https://www.w3.org/TR/xmlschema-2/#hexBinary */
export const HEX_BINARY: Primitive = {
  name: "hexBinary",
  inputs: ["Uint8Array"],
  spell: (input) => (isUint8Array(input) ? hex(input) : undefined),
  isValid: (text) => text.length % 2 === 0 && HEX_FORM.test(text),
  key: (text) => text.toUpperCase(),
  measure: { unit: "byte", lengthOf: (text) => text.length / 2 },
};

/** https://www.w3.org/TR/xmlschema-2/#base64Binary */
export const BASE64_BINARY: Primitive = {
  name: "base64Binary",
  inputs: ["Uint8Array"],
  spell: (input) => (isUint8Array(input) ? base64(input) : undefined),
  isValid(text) {
    const digits = withoutSpaces(text);
    return digits.length % 4 === 0 && BASE64_FORM.test(digits);
  },
  key: withoutSpaces,
  measure: { unit: "byte", lengthOf: (text) => Math.floor((withoutSpaces(text).replaceAll("=", "").length * 3) / 4) },
};

export function isUint8Array(input: unknown): input is Uint8Array {
  return typeTag(input) === "Uint8Array";
}

function withoutSpaces(text: string): string {
  return text.replaceAll(" ", "");
}
