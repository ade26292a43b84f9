// A compiled simple type, its values, and how a text becomes one.
import type { PrefixLookup } from "../../core/model/prefixes";
import { quote } from "../../core/syntax/describe";
import { splitName, XML_URI, XMLNS_URI } from "../../core/syntax/names";
import { textOfLiteral, type Facets, type SchemaLiteral, type WhiteSpace } from "../format";
import type { BuiltIn, Role } from "./built-in-datatypes";
import { QNAME, type Primitive } from "./primitives";
import { badItem, fitsNoMember, notOfType, Refusal } from "./refusal";

/** A simple type with its references resolved and its facets compiled. */
export type Datatype = AtomicType | ListType | UnionType;

interface Restricted {
  /** The restrictions that led here, the last one first. */
  readonly restrictions: readonly Facets[];
  /** What those restrictions demand, in the same order. */
  readonly rules: readonly Rule[];
  readonly hasQNames: boolean;
  /** Whether a value can have a role in its document. */
  readonly hasRoles: boolean;
}

export interface AtomicType extends Restricted {
  readonly variety: "atomic";
  /** The name of the nearest built-in type. */
  readonly name: string;
  readonly builtIn: BuiltIn;
  readonly whiteSpace: WhiteSpace;
}

export interface ListType extends Restricted {
  readonly variety: "list";
  readonly item: Datatype;
}

export interface UnionType extends Restricted {
  readonly variety: "union";
  readonly members: readonly Datatype[];
}

/** One facet, compiled. */
export interface Rule {
  readonly allows: (value: SimpleValue) => boolean;
  /** What follows "because" in the message for a value that is not allowed. */
  readonly reason: (value: SimpleValue) => string;
}

/** The value that the nearest restriction gives a facet. */
export function facetOf<Name extends keyof Facets>(type: Datatype, name: Name): Facets[Name] | undefined {
  return type.restrictions.find((facets) => facets[name] !== undefined)?.[name];
}

/** Whether a pattern sees how a value is spelled. In a union, only the members with `QName`s count. */
export function hasPatterns(type: Datatype): boolean {
  if (facetOf(type, "patterns")) return true;
  if (type.variety === "list") return hasPatterns(type.item);
  return type.variety === "union" && type.members.some((member) => member.hasQNames && hasPatterns(member));
}

/** A valid text, with its whitespace normalised, and what it means. */
export type SimpleValue = Atom | ListValue;

export interface Atom {
  readonly text: string;
  readonly primitive: Primitive;
  /** The namespace, for a QName. */
  readonly uri: string | undefined;
  readonly role: Role | undefined;
}

interface ListValue {
  readonly text: string;
  readonly items: readonly SimpleValue[];
}

/** The same for values that XML Schema calls equal, and for no others. */
export function keyOf(value: SimpleValue): string {
  if ("items" in value) return JSON.stringify(value.items.map(keyOf));
  return `${value.primitive.name} ${value.primitive.key(value.text)} ${value.uri ?? ""}`;
}

export function atomsOf(value: SimpleValue): Atom[] {
  return "items" in value ? value.items.flatMap(atomsOf) : [value];
}

export const NO_PREFIXES: PrefixLookup = () => undefined;

/** The namespace of a QName with this prefix, or `undefined` if the prefix is not declared. */
export function resolvePrefix(prefix: string, lookup: PrefixLookup): string | undefined {
  if (prefix === "xml") return XML_URI;
  const uri = lookup(prefix);
  if (prefix === "") return uri ?? "";
  return uri === XMLNS_URI ? undefined : uri;
}

export function lookupOfLiteral(literal: SchemaLiteral): PrefixLookup {
  if (typeof literal === "string") return NO_PREFIXES;
  return (prefix) => (Object.hasOwn(literal.xmlns, prefix) ? literal.xmlns[prefix] : undefined);
}

/** Reads a text as a validator does. https://www.w3.org/TR/xmlschema-2/#cvc-datatype-valid */
export function parseValue(type: Datatype, text: string, lookup: PrefixLookup): SimpleValue | Refusal {
  const value = parseUnrestricted(type, text, lookup);
  if (value instanceof Refusal) return value;
  for (const rule of type.rules) {
    if (!rule.allows(value)) return new Refusal(text, () => rule.reason(value));
  }
  return value;
}

/** An element's fixed value may be no value at all of the type that its xsi:type names. */
export function parseLiteral(type: Datatype, literal: SchemaLiteral): SimpleValue | undefined {
  const value = parseValue(type, textOfLiteral(literal), lookupOfLiteral(literal));
  return value instanceof Refusal ? undefined : value;
}

function parseUnrestricted(type: Datatype, text: string, lookup: PrefixLookup): SimpleValue | Refusal {
  switch (type.variety) {
    case "atomic":
      return parseAtom(type, text, lookup);
    case "list":
      return parseList(type, text, lookup);
    case "union":
      return parseUnion(type, text, lookup);
  }
}

function parseAtom(type: AtomicType, written: string, lookup: PrefixLookup): SimpleValue | Refusal {
  const { primitive, isValid, role } = type.builtIn;
  const text = normalizeSpace(written, type.whiteSpace);
  if (!isValid(text)) return notOfType(type.name, type.builtIn, written);
  if (primitive !== QNAME) return { text, primitive, uri: undefined, role };
  const prefix = splitName(text).prefix;
  const uri = resolvePrefix(prefix, lookup);
  if (uri !== undefined) return { text, primitive, uri, role };
  return new Refusal(
    written,
    () => `the prefix ${quote(prefix)} is not declared. Use namespace(uri).name() for a QName.`,
  );
}

function parseList(type: ListType, written: string, lookup: PrefixLookup): SimpleValue | Refusal {
  const text = normalizeSpace(written, "collapse");
  const items: SimpleValue[] = [];
  for (const word of text === "" ? [] : text.split(" ")) {
    const item = parseValue(type.item, word, lookup);
    if (item instanceof Refusal) return badItem(written, items.length, item);
    items.push(item);
  }
  return { text, items };
}

function parseUnion(type: UnionType, text: string, lookup: PrefixLookup): SimpleValue | Refusal {
  const refusals: Refusal[] = [];
  for (const member of type.members) {
    const value = parseValue(member, text, lookup);
    if (!(value instanceof Refusal)) return value;
    refusals.push(value);
  }
  return fitsNoMember(text, refusals);
}

const UNCOLLAPSED = /[\t\n\r]|^ | {2}| $/;

/** https://www.w3.org/TR/xmlschema-2/#rf-whiteSpace */
export function normalizeSpace(text: string, whiteSpace: WhiteSpace): string {
  if (whiteSpace === "preserve") return text;
  if (whiteSpace === "replace") return text.replace(/[\t\n\r]/g, " ");
  if (!UNCOLLAPSED.test(text)) return text;
  // Not trim(), which also takes away no-break spaces.
  return text.replace(/[\t\n\r ]+/g, " ").replace(/^ | $/g, "");
}
