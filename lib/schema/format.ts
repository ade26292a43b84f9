// What a generated file passes to loadSchema(). Users commit those files, so every later release must run them:
// nothing here may change its meaning, and whatever older releases would misread needs a new FORMAT.
import type { Inherited } from "./data";

export const FORMAT = 2;

/** Names are `prefix:local`, or `local` in no namespace. The key of an anonymous type starts with `#`. */
export interface SchemaDescription extends TypeTables {
  readonly format: 1 | typeof FORMAT;
  /** URIs by prefix. `xml`, `xs` and `xsi` are always known. */
  readonly namespaces: Readonly<Record<string, string>>;
  readonly roots: readonly RootDescription[];
  /** Format 2. */
  readonly further?: FurtherDescription;
}

export interface TypeTables {
  readonly complexTypes: Table<ComplexTypeDescription>;
  readonly simpleTypes: Table<SimpleType>;
}

/** What a document can bring in through a wildcard or `xsi:type`, and the file has no TypeScript types for. */
export interface FurtherDescription extends TypeTables {
  /** The namespaces that the schemas define. All others are foreign. */
  readonly targetNamespaces: readonly string[];
  /** The global declarations. */
  readonly elements: readonly ElementDescription[];
  readonly attributes: readonly AttributeDescription[];
}

/** A plain `Record` would not compile with a type named `constructor`: its entry would be typed by that of `Object`. */
type Table<Entry> = Readonly<Record<string, Entry>> & {
  readonly [Key in keyof typeof Object.prototype]?: Entry | Inherited<Key>;
};

export type Derivation = "extension" | "restriction";

/** A type with all that it inherits. It has `text`, or `content` with or without `mixed`, or is empty. */
export interface ComplexTypeDescription {
  /** A restriction of `xs:anyType` if neither is given. */
  readonly extension?: string;
  readonly restriction?: string;
  readonly abstract?: true;
  readonly block?: readonly Derivation[];
  /** `"inherited"` stands for those of the base type. */
  readonly attributes?: readonly AttributeDescription[] | "inherited";
  readonly anyAttribute?: Wildcard;
  readonly text?: SimpleType;
  readonly mixed?: true;
  readonly content?: ParticleDescription;
}

export interface AttributeDescription {
  readonly name: string;
  /** Its key in the data, unless that is `@` and the local name. */
  readonly key?: string;
  readonly type: SimpleType;
  readonly required?: true;
  readonly default?: SchemaLiteral;
}

/** The namespaces that a wildcard allows, where `""` is no namespace. */
export type Wildcard = ({ readonly only: readonly string[] } | { readonly not: readonly string[] }) & {
  /** How what fills it is checked. Unset, it is skipped. */
  readonly process?: "strict" | "lax";
};

export interface ElementDescription {
  readonly element: string;
  /** Its key in the data, unless that is the local name. */
  readonly key?: string;
  /** The key of any type, or an anonymous simple type. */
  readonly type: SimpleType;
  readonly nillable?: true;
  readonly fixed?: SchemaLiteral;
  readonly default?: SchemaLiteral;
  readonly block?: readonly Derivation[];
  /** Only on a global declaration. */
  readonly abstract?: true;
  readonly constraints?: readonly ConstraintDescription[];
}

/** An `xs:unique`, `xs:key` or `xs:keyref`. Its paths are as the schema spells them, with the prefixes that they use. */
export interface ConstraintDescription {
  readonly kind: "unique" | "key" | "keyref";
  readonly name: string;
  /** For a `keyref`, the name of its key. */
  readonly refer?: string;
  readonly selector: SchemaLiteral;
  readonly fields: readonly SchemaLiteral[];
}

interface RootDescription extends ElementDescription {
  /** Its namespace is declared as the default one. */
  readonly unprefixed?: true;
}

/** A substitution group is a choice here. Both counts are 1 unless given. */
export type ParticleDescription = TermDescription & {
  readonly min?: number;
  readonly max?: number | "unbounded";
  /** On at most one particle of a type: its data is the array under `"#"`. */
  readonly ordered?: true;
  /** Beside `ordered`: keys decide its order too, so they can take the array's place. */
  readonly keyed?: true;
};

export type TermDescription =
  | ElementDescription
  | { readonly any: Wildcard }
  | { readonly sequence: readonly ParticleDescription[] }
  | { readonly choice: readonly ParticleDescription[] }
  | { readonly all: readonly ParticleDescription[] };

/** A built-in type such as `"xs:date"`, the key of a named type, or a type derived from others. */
export type SimpleType =
  string | Restriction | { readonly list: SimpleType } | { readonly union: readonly SimpleType[] };

/** The values of `base` that also satisfy these facets. */
export interface Restriction extends Facets {
  readonly base: SimpleType;
}

/** The facets of one restriction, under their names in XML Schema. Bounds are text, which keeps them exact. */
export interface Facets {
  readonly whiteSpace?: WhiteSpace;
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minInclusive?: string;
  readonly minExclusive?: string;
  readonly maxInclusive?: string;
  readonly maxExclusive?: string;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  /** A value must match at least one. */
  readonly patterns?: readonly Pattern[];
  readonly enumeration?: readonly SchemaLiteral[];
  /** The `fixed` value of an element or attribute, which acts as an enumeration of one. */
  readonly fixed?: SchemaLiteral;
}

export type WhiteSpace = "preserve" | "replace" | "collapse";

export interface Pattern {
  /** As the schema has it, for messages. */
  readonly xsd: string;
  /** The same as the source of a `RegExp` with the `u` flag, to be matched against the whole value. */
  readonly js: string;
}

/** A value as the schema spells it. One that holds QNames comes with the prefixes that it uses. */
export type SchemaLiteral = string | { readonly text: string; readonly xmlns: Readonly<Record<string, string>> };

/** @internal */
export function textOfLiteral(literal: SchemaLiteral): string {
  return typeof literal === "string" ? literal : literal.text;
}
