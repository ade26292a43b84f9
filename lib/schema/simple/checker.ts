// The way in to simple types: compiling them, and checking a value against one.
import { namespace } from "../../core/builders/namespace";
import { asQName, Name, type QName } from "../../core/model/name";
import type { PrefixLookup } from "../../core/model/prefixes";
import { describeCodePoint, quote } from "../../core/syntax/describe";
import { fail } from "../../core/syntax/error";
import { splitName } from "../../core/syntax/names";
import { textOfLiteral, type Restriction, type SimpleType } from "../format";
import { ATOMIC_BUILT_INS, LIST_BUILT_INS } from "./built-in-datatypes";
import {
  atomsOf,
  facetOf,
  hasPatterns,
  NO_PREFIXES,
  parseLiteral,
  parseValue,
  type Atom,
  type Datatype,
  type SimpleValue,
} from "./datatype";
import { rulesOf } from "./facet-rules";
import { QNAME, STRING } from "./primitives";
import { Refusal } from "./refusal";
import { isQName, spellValue, withTemporaryPrefixes } from "./spell-value";

/** Finds a named type by its key. */
type TypeLookup = (key: string) => SimpleType | undefined;

const UNRESTRICTED = { restrictions: [], rules: [] };

/** The simple types of one schema. Each is compiled once, when it is first used. */
export class SimpleTypes {
  readonly #findType: TypeLookup;
  readonly #compiled = new Map<SimpleType, Datatype>();

  constructor(findType: TypeLookup) {
    this.#findType = findType;
  }

  checker(type: SimpleType): Checker {
    return new Checker(this.datatype(type));
  }

  datatype(type: SimpleType): Datatype {
    const compiled = this.#compiled.get(type) ?? this.#compile(type);
    this.#compiled.set(type, compiled);
    return compiled;
  }

  #compile(type: SimpleType): Datatype {
    if (typeof type === "string") return this.#compileNamed(type);
    if ("base" in type) return restricted(this.datatype(type.base), type);
    if ("list" in type) {
      const item = this.datatype(type.list);
      return { variety: "list", item, hasQNames: item.hasQNames, hasRoles: item.hasRoles, ...UNRESTRICTED };
    }
    const members = type.union.map((member) => this.datatype(member));
    const hasQNames = members.some((member) => member.hasQNames);
    const hasRoles = members.some((member) => member.hasRoles);
    return { variety: "union", members, hasQNames, hasRoles, ...UNRESTRICTED };
  }

  #compileNamed(name: string): Datatype {
    const builtIn = ATOMIC_BUILT_INS.get(name);
    if (builtIn) {
      const { whiteSpace, primitive, role } = builtIn;
      const kinds = { hasQNames: primitive === QNAME, hasRoles: role !== undefined };
      return { variety: "atomic", name, builtIn, whiteSpace, ...kinds, ...UNRESTRICTED };
    }
    const definition = LIST_BUILT_INS.get(name) ?? this.#findType(name);
    if (definition !== undefined) return this.datatype(definition);
    return fail("INVALID_VALUE", `The generated file has no simple type ${quote(name)}. Generate the file again.`);
  }
}

function restricted(base: Datatype, facets: Restriction): Datatype {
  const restrictions = [facets, ...base.restrictions];
  const rules = [...rulesOf(facets, base), ...base.rules];
  if (base.variety !== "atomic") return { ...base, restrictions, rules };
  return { ...base, restrictions, rules, whiteSpace: facets.whiteSpace ?? base.whiteSpace };
}

/** What goes into the document. The array is a list that holds QNames, to be written with spaces between its items. */
export type Written = string | QName | readonly (string | QName)[];

// With the `u` flag, a surrogate matches only when it is not half of a pair.
// eslint-disable-next-line no-control-regex -- these are the characters that XML forbids
const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\ud800-\udfff\ufffe\uffff]/u;

/** Turns values into what is written for one simple type. */
export class Checker {
  /** Unless this is true, what is written is always a string, and no lookup is needed. */
  readonly hasQNames: boolean;
  /** Whether the prefixes of its `QName`s count, so that only their text can be checked. */
  readonly checksPrefixes: boolean;
  readonly hasRoles: boolean;
  /** Whether it is `xs:ID`, or derived from that. */
  readonly isId: boolean;
  /** What to write for a fixed value. */
  readonly fixed: Written | undefined;
  readonly datatype: Datatype;
  /** Whitespace around a number, date or duration is no part of its value, and libxml2 refuses it for many of them. */
  readonly #dropsPadding: boolean;
  readonly #takesAnyText: boolean;

  constructor(type: Datatype) {
    this.datatype = type;
    this.#dropsPadding = type.variety === "atomic" && type.builtIn.primitive.orderAgainst !== undefined;
    this.#takesAnyText =
      type.variety === "atomic" && type.builtIn.isValid === STRING.isValid && type.rules.length === 0;
    this.hasQNames = type.hasQNames;
    this.checksPrefixes = type.hasQNames && hasPatterns(type);
    this.hasRoles = type.hasRoles;
    this.isId = type.variety === "atomic" && type.builtIn.role === "ID";
    this.fixed = fixedValueOf(type, this.checksPrefixes);
  }

  /** What to write for a value, or why it is not valid. `lookup` resolves the QNames in a string. */
  check(input: unknown, lookup: PrefixLookup = NO_PREFIXES): Written | Refusal {
    // Most values in real documents are of this kind, and this about halves their cost.
    if (this.#takesAnyText && typeof input === "string" && !NOT_XML.test(input)) return input;
    const written = this.hasQNames ? this.#checkWithQNames(input, lookup) : this.#check(input, lookup);
    // The message should show what the user gave, and not the text made from it.
    return written instanceof Refusal ? new Refusal(input, written.reason) : written;
  }

  /** The value of a text in a document. */
  parse(text: string, lookup: PrefixLookup): SimpleValue | Refusal {
    return parseValue(this.datatype, text, lookup);
  }

  /** The text for a value whose `QName`s are strings already, and what it means. */
  spell(input: unknown, lookup: PrefixLookup): { text: string; value: SimpleValue } | Refusal {
    const text = spellValue(this.datatype, input, lookup);
    if (text instanceof Refusal) return text;
    const value = characterRefusal(text) ?? parseValue(this.datatype, text, lookup);
    return value instanceof Refusal ? value : { text, value };
  }

  #checkWithQNames(input: unknown, lookup: PrefixLookup): Written | Refusal {
    const prefixed = withTemporaryPrefixes(input, lookup);
    const written = this.#check(prefixed.input, prefixed.lookup);
    if (written instanceof Refusal) return written;
    // A union may have read a QName's text as a string, which would be written with its temporary prefix.
    if (isQName(input)) return input;
    if (!Array.isArray(input) || !input.some(isQName)) return written;
    const words = typeof written === "string" ? written.split(" ") : [written].flat();
    return words.map((word, i) => (isQName(input[i]) ? input[i] : word));
  }

  #check(input: unknown, lookup: PrefixLookup): Written | Refusal {
    const spelled = this.spell(input, lookup);
    if (spelled instanceof Refusal) return spelled;
    const { text, value } = spelled;
    if (this.hasQNames) return writtenFor(text, value);
    return this.#dropsPadding ? value.text : text;
  }
}

function fixedValueOf(type: Datatype, keepsPrefixes: boolean): Written | undefined {
  const literal = facetOf(type, "fixed");
  if (literal === undefined) return undefined;
  const value = parseLiteral(type, literal);
  return value && writtenFor(textOfLiteral(literal), value, () => keepsPrefixes);
}

const keptPrefixes = new WeakMap<QName, string>();

/** The prefix that a `QName` had where it was read, if that is worth keeping. */
export function keptPrefixOf(name: QName): string | undefined {
  return keptPrefixes.get(name);
}

/** The text as it is, unless it holds `QName`s. */
export function writtenFor(
  text: string,
  value: SimpleValue,
  keepsPrefix?: (prefix: string, uri: string) => boolean,
): Written {
  function toWritten({ text, uri }: Atom): string | QName {
    if (uri === undefined) return text;
    const { prefix, local } = splitName(text);
    if (!keepsPrefix?.(prefix, uri)) return namespace(uri).name(local);
    // An equal name, but not the one that all other uses share.
    const name = asQName(new Name(uri, "", local));
    keptPrefixes.set(name, prefix);
    return name;
  }

  const atoms = atomsOf(value);
  if (atoms.every(({ uri }) => uri === undefined)) return text;
  return "items" in value ? atoms.map(toWritten) : toWritten(value);
}

/** Refuses a text that XML 1.0 cannot hold. */
export function characterRefusal(text: string): Refusal | undefined {
  if (!NOT_XML.test(text)) return undefined;
  const code = text.charCodeAt(text.search(NOT_XML));
  return new Refusal(text, () => `XML does not allow the character ${describeCodePoint(code)}. Remove or replace it.`);
}
