// Checks what a schema says of a simple type, and gives it the form in which a generated file stores it.
import type { PrefixLookup } from "../../core/model/prefixes";
import { listOf, quote } from "../../core/syntax/describe";
import { shorten } from "../../core/syntax/error";
import { splitName } from "../../core/syntax/names";
import type { Facets, Pattern, SchemaLiteral, SimpleType, WhiteSpace } from "../../schema/format";
import { baseOfBuiltIn } from "../../schema/simple/built-in-datatypes";
import type { SimpleTypes } from "../../schema/simple/checker";
import { atomsOf, facetOf, normalizeSpace, parseValue, type Datatype } from "../../schema/simple/datatype";
import { DECIMAL, isInteger } from "../../schema/simple/primitives";
import { Refusal } from "../../schema/simple/refusal";
import { PatternError, translatePattern } from "../pattern/translate-pattern";

/** A simple type that XML Schema does not allow. The caller knows the file and line. */
export class SimpleTypeError extends Error {
  constructor(
    message: string,
    /** Which of the restriction's facets is at fault, if one is. */
    readonly facet?: number,
  ) {
    super(message);
  }
}

/** The stored form of a fixed or default value, which must be valid for its type. */
export function literalOf(type: SimpleType, text: string, lookup: PrefixLookup, types: SimpleTypes): SchemaLiteral {
  return valid(toLiteral(types.datatype(type), text, lookup), "The fixed or default value");
}

function toLiteral(type: Datatype, written: string, lookup: PrefixLookup): SchemaLiteral | Refusal {
  const value = parseValue(type, written, lookup);
  if (value instanceof Refusal) return value;
  // In a union, the whitespace may be what chose the member.
  const text = type.variety === "union" ? written : value.text;
  const xmlns = atomsOf(value).flatMap(({ text: name, uri }) => (uri ? [[splitName(name).prefix, uri] as const] : []));
  return xmlns.length === 0 ? text : { text, xmlns: Object.fromEntries(xmlns) };
}

/** A child of `<xs:restriction>`: its local name, its `value`, and the prefixes declared there. */
interface WrittenFacet {
  readonly name: string;
  readonly value: string;
  readonly lookup: PrefixLookup;
}

const LENGTHS = ["length", "minLength", "maxLength"] as const;
const BOUNDS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;
const DIGITS = ["totalDigits", "fractionDigits"] as const;

type FacetName = (typeof LENGTHS | typeof BOUNDS | typeof DIGITS)[number] | "whiteSpace" | "pattern" | "enumeration";

type GrowingFacets = { -readonly [Name in keyof Facets]: Facets[Name] } & {
  patterns?: Pattern[];
  enumeration?: SchemaLiteral[];
};

/** The stored form of a restriction. https://www.w3.org/TR/xmlschema-2/#rf-facets */
export function restrict(base: SimpleType, written: readonly WrittenFacet[], types: SimpleTypes): SimpleType {
  if (written.length === 0) return base;
  const type = types.datatype(base);
  const facets: GrowingFacets = {};
  for (const [index, facet] of written.entries()) {
    try {
      addFacet(facets, facet, type);
    } catch (error) {
      throw error instanceof SimpleTypeError ? new SimpleTypeError(error.message, index) : error;
    }
  }
  const conflict = findConflict(facets, type);
  if (!conflict) return { base, ...facets };
  const index = written.findIndex(({ name }) => name === conflict.facet);
  throw new SimpleTypeError(conflict.message, index);
}

/** The stored form of a list. */
export function listOfItems(item: SimpleType, types: SimpleTypes): SimpleType {
  if (holdsList(types.datatype(item))) throw new SimpleTypeError("The items of a list cannot be lists themselves.");
  return { list: item };
}

function holdsList(type: Datatype): boolean {
  return type.variety === "union" ? type.members.some(holdsList) : type.variety === "list";
}

function addFacet(facets: GrowingFacets, facet: WrittenFacet, base: Datatype): void {
  const name = applicableFacet(facet.name, base);
  if (name in facets && name !== "enumeration") throw new SimpleTypeError(`The facet ${name} is given twice.`);
  switch (name) {
    case "pattern":
      facets.patterns ??= [];
      facets.patterns.push(toPattern(facet.value));
      break;
    case "enumeration":
      facets.enumeration ??= [];
      facets.enumeration.push(valid(toLiteral(base, facet.value, facet.lookup), "An enumeration value"));
      break;
    case "whiteSpace":
      facets.whiteSpace = toWhiteSpace(facet.value);
      break;
    case "minInclusive":
    case "minExclusive":
    case "maxInclusive":
    case "maxExclusive":
      // Without the base's rules, which would refuse an exclusive bound that is only repeated.
      facets[name] = valid(parseValue({ ...base, rules: [] }, facet.value, facet.lookup), `The facet ${name}`).text;
      break;
    default:
      facets[name] = toCount(name, facet.value);
  }
}

function applicableFacet(name: string, base: Datatype): FacetName {
  const applicable = facetsFor(base);
  const facet = applicable.find((each) => each === name);
  if (facet) return facet;
  const type = base.variety === "atomic" ? base.name : `a ${base.variety}`;
  throw new SimpleTypeError(`${quote(name)} is not a facet of ${type}, which takes ${listOf(applicable, "and")}.`);
}

/** https://www.w3.org/TR/xmlschema-2/#defn-coss */
function facetsFor(type: Datatype): FacetName[] {
  if (type.variety === "union") return ["pattern", "enumeration"];
  if (type.variety === "list") return ["pattern", "enumeration", "whiteSpace", ...LENGTHS];
  const { primitive } = type.builtIn;
  if (primitive.name === "boolean") return ["pattern", "whiteSpace"];
  const limits = primitive.orderAgainst ? BOUNDS : LENGTHS;
  return ["pattern", "enumeration", "whiteSpace", ...limits, ...(primitive === DECIMAL ? DIGITS : [])];
}

function valid<T>(result: T | Refusal, subject: string): T {
  if (result instanceof Refusal) throw new SimpleTypeError(`${subject} ${result.message}`);
  return result;
}

function toPattern(xsd: string): Pattern {
  try {
    return { xsd, js: translatePattern(xsd) };
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw new SimpleTypeError(`The pattern ${shorten(xsd)} is not valid, because ${error.message}`);
  }
}

function toWhiteSpace(written: string): WhiteSpace {
  const value = normalizeSpace(written, "collapse");
  if (value === "preserve" || value === "replace" || value === "collapse") return value;
  throw new SimpleTypeError(`The facet whiteSpace must be "preserve", "replace" or "collapse", not ${quote(written)}.`);
}

function toCount(name: FacetName, written: string): number {
  const value = normalizeSpace(written, "collapse");
  const least = name === "totalDigits" ? 1 : 0;
  // No text is longer than the safe integers reach, and JSON has no Infinity.
  if (isInteger(value) && Number(value) >= least) return Math.min(Math.abs(Number(value)), Number.MAX_SAFE_INTEGER);
  throw new SimpleTypeError(`The facet ${name} must be a whole number of ${least} or more, not ${quote(written)}.`);
}

interface Conflict {
  readonly facet: keyof Facets;
  readonly message: string;
}

type Limit = Exclude<keyof Facets, "whiteSpace" | "patterns" | "enumeration" | "fixed">;

/** Pairs of which the first may not lie above the second. */
const ASCENDING: readonly (readonly [Limit, Limit])[] = [
  ["minLength", "maxLength"],
  ["minLength", "length"],
  ["length", "maxLength"],
  ["fractionDigits", "totalDigits"],
  ["minInclusive", "maxInclusive"],
  ["minInclusive", "maxExclusive"],
  ["minExclusive", "maxInclusive"],
  ["minExclusive", "maxExclusive"],
];

/** Limits from one side. A restriction has one of each group at most, and may not move it outwards. */
const SIDES: readonly { readonly limits: readonly Limit[]; readonly outwards: readonly number[] }[] = [
  { limits: ["minInclusive", "minExclusive"], outwards: [-1] },
  { limits: ["maxInclusive", "maxExclusive"], outwards: [1] },
  { limits: ["length"], outwards: [-1, 1] },
  { limits: ["minLength"], outwards: [-1] },
  { limits: ["maxLength"], outwards: [1] },
  { limits: ["totalDigits"], outwards: [1] },
  { limits: ["fractionDigits"], outwards: [1] },
];

const WHITE_SPACES = ["preserve", "replace", "collapse"];

/** The facets of a restriction must agree with each other, and may only narrow those of the base type. */
function findConflict(facets: Facets, base: Datatype): Conflict | undefined {
  return findLoosening(facets, base) ?? findWidening(facets, base) ?? findCrossing(facets, base);
}

function findLoosening({ whiteSpace, fractionDigits }: Facets, base: Datatype): Conflict | undefined {
  const inherited = base.variety === "atomic" ? base.whiteSpace : "collapse";
  if (whiteSpace && WHITE_SPACES.indexOf(whiteSpace) < WHITE_SPACES.indexOf(inherited)) {
    const message = `The facet whiteSpace cannot be "${whiteSpace}", because the base type already has "${inherited}".`;
    return { facet: "whiteSpace", message };
  }
  if (fractionDigits && base.variety === "atomic" && baseOfBuiltIn(base.name) !== "xs:anySimpleType") {
    return { facet: "fractionDigits", message: `The facet fractionDigits must be 0 for an ${base.name}.` };
  }
  return undefined;
}

function findWidening(facets: Facets, base: Datatype): Conflict | undefined {
  for (const { limits, outwards } of SIDES) {
    const [facet, second] = limits.filter((limit) => facets[limit] !== undefined);
    if (facet === undefined) continue;
    if (second) return { facet: second, message: `A restriction cannot have both ${facet} and ${second}.` };
    const widened = limits.find((limit) => outwards.includes(orderOfLimits(facets[facet], facetOf(base, limit), base)));
    if (widened === undefined) continue;
    const [own, inherited] = [named(facet, facets[facet]), named(widened, facetOf(base, widened))];
    return { facet, message: `A restriction can only narrow its base type, but ${own} goes against its ${inherited}.` };
  }
  return undefined;
}

function findCrossing(facets: Facets, base: Datatype): Conflict | undefined {
  for (const [lower, upper] of ASCENDING) {
    const facet = [lower, upper].find((limit) => facets[limit] !== undefined);
    const low = facets[lower] ?? facetOf(base, lower);
    const high = facets[upper] ?? facetOf(base, upper);
    if (facet && orderOfLimits(low, high, base) > 0) {
      return { facet, message: `The facet ${named(lower, low)} cannot be greater than ${named(upper, high)}.` };
    }
  }
  return undefined;
}

/** -1, 0 or 1, or `NaN` if one of the two is missing or they have no order. */
function orderOfLimits(a: Facets[Limit], b: Facets[Limit], type: Datatype): number {
  if (typeof a === "number" && typeof b === "number") return Math.sign(a - b);
  if (typeof a !== "string" || typeof b !== "string" || type.variety !== "atomic") return NaN;
  return type.builtIn.primitive.orderAgainst?.(b)(a) ?? NaN;
}

function named(facet: Limit, value: Facets[Limit]): string {
  return `${facet} ${shorten(String(value))}`;
}
