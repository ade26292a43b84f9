import { isNCName } from "../../core/syntax/names";
import type { SimpleType, WhiteSpace } from "../format";
import { DATE, DATE_TIME, DURATION, G_DAY, G_MONTH, G_MONTH_DAY, G_YEAR, G_YEAR_MONTH, TIME } from "./calendar";
import {
  ANY_URI,
  BASE64_BINARY,
  BOOLEAN,
  DECIMAL,
  DOUBLE,
  FLOAT,
  HEX_BINARY,
  isInteger,
  isLanguage,
  isName,
  isNameToken,
  QNAME,
  STRING,
  type Primitive,
} from "./primitives";

/** A built-in atomic type. https://www.w3.org/TR/xmlschema-2/#built-in-datatypes */
export interface BuiltIn {
  readonly base: string | undefined;
  readonly primitive: Primitive;
  readonly whiteSpace: WhiteSpace;
  readonly isValid: (text: string) => boolean;
  /** What a value looks like, for messages. */
  readonly looks: string;
  readonly role?: Role;
}

/** What a value is to the rest of its document. */
export type Role = "ID" | "IDREF" | "ENTITY";

const ANY = "xs:anySimpleType";
const FLOATING = 'a number such as 1.5 or "2e-9", or "INF", "-INF" or "NaN"';
const NAME_WORDS = 'letters, digits, "-", "." and "_"';
const NC_NAME = `a name of ${NAME_WORDS} that starts with a letter or "_"`;
const QUALIFIED_NAME = 'a name such as "p:item", or one made by namespace(uri).name()';

export const ATOMIC_BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map([
  [ANY, text(undefined, "preserve")],
  ["xs:string", text(ANY, "preserve")],
  ["xs:normalizedString", text("xs:string", "replace")],
  ["xs:token", text("xs:normalizedString", "collapse")],
  ["xs:language", token("xs:token", isLanguage, 'a language tag such as "en" or "pt-BR"')],
  ["xs:NMTOKEN", token("xs:token", isNameToken, `one word of ":", ${NAME_WORDS}`)],
  ["xs:Name", token("xs:token", isName, `a name of ":", ${NAME_WORDS} that starts with a letter, ":" or "_"`)],
  ["xs:NCName", token("xs:Name", isNCName, NC_NAME)],
  ["xs:ID", nameWithRole("ID")],
  ["xs:IDREF", nameWithRole("IDREF")],
  ["xs:ENTITY", nameWithRole("ENTITY")],

  ["xs:boolean", primitive(BOOLEAN, 'true, false, "1" or "0"')],
  ["xs:float", primitive(FLOAT, FLOATING)],
  ["xs:double", primitive(DOUBLE, FLOATING)],
  ["xs:decimal", primitive(DECIMAL, 'a finite number such as 12.5 or "12.50", with no exponent or separators')],
  ["xs:integer", integer("xs:decimal")],
  ["xs:nonPositiveInteger", integer("xs:integer", undefined, "0")],
  ["xs:negativeInteger", integer("xs:nonPositiveInteger", undefined, "-1")],
  ["xs:long", integer("xs:integer", "-9223372036854775808", "9223372036854775807")],
  ["xs:int", integer("xs:long", "-2147483648", "2147483647")],
  ["xs:short", integer("xs:int", "-32768", "32767")],
  ["xs:byte", integer("xs:short", "-128", "127")],
  ["xs:nonNegativeInteger", integer("xs:integer", "0")],
  ["xs:positiveInteger", integer("xs:nonNegativeInteger", "1")],
  ["xs:unsignedLong", integer("xs:nonNegativeInteger", "0", "18446744073709551615")],
  ["xs:unsignedInt", integer("xs:unsignedLong", "0", "4294967295")],
  ["xs:unsignedShort", integer("xs:unsignedInt", "0", "65535")],
  ["xs:unsignedByte", integer("xs:unsignedShort", "0", "255")],

  ["xs:duration", primitive(DURATION, 'a length of time such as "P1Y2M3D" or "PT1H30M"')],
  ["xs:dateTime", primitive(DATE_TIME, 'a real day and time such as "2026-03-01T14:30:00Z", or a valid Date')],
  ["xs:date", primitive(DATE, 'a real day such as "2026-03-01"')],
  ["xs:time", primitive(TIME, 'a time of day such as "14:30:00"')],
  ["xs:gYearMonth", primitive(G_YEAR_MONTH, 'a year and month such as "2026-03"')],
  ["xs:gYear", primitive(G_YEAR, 'a year of four digits or more, such as "2026"')],
  ["xs:gMonthDay", primitive(G_MONTH_DAY, 'a real month and day such as "--03-01"')],
  ["xs:gMonth", primitive(G_MONTH, 'a month such as "--03"')],
  ["xs:gDay", primitive(G_DAY, 'a day of the month such as "---01"')],

  ["xs:hexBinary", primitive(HEX_BINARY, 'a Uint8Array, or pairs of hexadecimal digits such as "00FF"')],
  ["xs:base64Binary", primitive(BASE64_BINARY, 'a Uint8Array, or padded Base64 such as "aGk="')],
  ["xs:anyURI", primitive(ANY_URI, 'a URI, in which a stray "%", "#", ":", "[" or "]" is percent-encoded')],
  ["xs:QName", primitive(QNAME, QUALIFIED_NAME)],
  ["xs:NOTATION", primitive(QNAME, QUALIFIED_NAME)],
]);

export const LIST_BUILT_INS: ReadonlyMap<string, SimpleType> = new Map([
  ["xs:NMTOKENS", { base: { list: "xs:NMTOKEN" }, minLength: 1 }],
  ["xs:IDREFS", { base: { list: "xs:IDREF" }, minLength: 1 }],
  ["xs:ENTITIES", { base: { list: "xs:ENTITY" }, minLength: 1 }],
]);

export const BUILT_IN_NAMES: readonly string[] = [...ATOMIC_BUILT_INS.keys(), ...LIST_BUILT_INS.keys()];

export function isBuiltIn(key: string): boolean {
  return ATOMIC_BUILT_INS.has(key) || LIST_BUILT_INS.has(key);
}

export function isBuiltInInteger(key: string): boolean {
  return key !== "xs:decimal" && ATOMIC_BUILT_INS.get(key)?.primitive === DECIMAL;
}

/** The type that a built-in one is derived from. `xs:anySimpleType` has none among the simple types. */
export function baseOfBuiltIn(key: string): string | undefined {
  return LIST_BUILT_INS.has(key) ? ANY : ATOMIC_BUILT_INS.get(key)?.base;
}

function primitive(valueSpace: Primitive, looks: string): BuiltIn {
  return { base: ANY, primitive: valueSpace, whiteSpace: "collapse", isValid: valueSpace.isValid, looks };
}

function text(base: string | undefined, whiteSpace: WhiteSpace): BuiltIn {
  return { base, primitive: STRING, whiteSpace, isValid: STRING.isValid, looks: "text" };
}

function token(base: string, isValid: (text: string) => boolean, looks: string): BuiltIn {
  return { base, primitive: STRING, whiteSpace: "collapse", isValid, looks };
}

function nameWithRole(role: Role): BuiltIn {
  return { ...token("xs:NCName", isNCName, NC_NAME), role };
}

function integer(base: string, min?: string, max?: string): BuiltIn {
  const againstMin = min === undefined ? undefined : DECIMAL.orderAgainst?.(min);
  const againstMax = max === undefined ? undefined : DECIMAL.orderAgainst?.(max);
  const isValid = (text: string) => isInteger(text) && (againstMin?.(text) ?? 0) >= 0 && (againstMax?.(text) ?? 0) <= 0;
  return { base, primitive: DECIMAL, whiteSpace: "collapse", isValid, looks: `a whole number${rangeWords(min, max)}` };
}

function rangeWords(min: string | undefined, max: string | undefined): string {
  if (min === undefined) return max === undefined ? "" : ` of ${max} or less`;
  return max === undefined ? ` of ${min} or more` : ` from ${min} to ${max}`;
}
