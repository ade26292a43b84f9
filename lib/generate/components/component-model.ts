// The component model: a schema with its references resolved and its inheritance applied.
// A `key` is `prefix:local`, with one prefix for each namespace, or `local` in no namespace.
import type { ConstraintDescription, Derivation, SchemaLiteral, SimpleType, Wildcard } from "../../schema/format";
import { ANY_SIMPLE_TYPE, ANY_TYPE, ANYTHING_DECLARED, type Derivable } from "../../schema/model/constraints";
import { baseOfBuiltIn, isBuiltIn } from "../../schema/simple/built-in-datatypes";
import type { SimpleTypes } from "../../schema/simple/checker";
import type { SchemaDocument, XsdNode } from "../documents/schema-document";
import type { FileElement } from "../documents/xml-file";
import type { SchemaPrefixes } from "./schema-prefixes";

export interface Components {
  /** The files that the command was given. */
  readonly paths: readonly string[];
  /** The schemas that those are or hold. */
  readonly namedDocuments: readonly SchemaDocument[];
  /** Those, and all that they include. */
  readonly ownDocuments: readonly SchemaDocument[];
  /** The elements that the messages of a WSDL are made of. */
  readonly messageElements: ReadonlySet<ElementComponent>;
  readonly prefixes: SchemaPrefixes;
  /** The namespaces that the schemas define. */
  readonly targetNamespaces: readonly string[];
  /** The global declarations and the named types, by key, in the order of their documents. */
  readonly elements: ReadonlyMap<string, ElementComponent>;
  readonly attributes: ReadonlyMap<string, AttributeComponent>;
  readonly types: ReadonlyMap<string, TypeComponent>;
  readonly simpleTypes: SimpleTypes;
  /** The rules that were left out: assertions, and identity constraints that make no sense. */
  readonly unchecked: readonly FileElement[];
}

interface TypeCommon extends Derivable {
  /** Unset for an anonymous type, and for one that has been redefined. */
  readonly key: string | undefined;
  /** Unset for a built-in type. */
  readonly node: XsdNode | undefined;
  readonly base: TypeComponent | undefined;
  readonly members: readonly SimpleTypeComponent[];
  /** How many types it is defined through. */
  readonly depth: number;
  /** The methods by which no type may be derived from it. */
  readonly final: readonly string[];
  /** The methods by which a type that stands in for it may not be derived. */
  readonly block: readonly Derivation[];
  readonly isAbstract: boolean;
}

export interface SimpleTypeComponent extends TypeCommon {
  readonly kind: "simple";
  readonly definition: SimpleType;
  /** How many types it has with its unions spelled out. */
  readonly size: number;
}

export interface ComplexTypeComponent extends TypeCommon, AttributeUses, ContentType {
  readonly kind: "complex";
}

export type TypeComponent = SimpleTypeComponent | ComplexTypeComponent;

export interface AttributeUses {
  readonly attributes: readonly AttributeComponent[];
  readonly anyAttribute: Wildcard | undefined;
}

/** Text, or a particle, or neither. */
export interface ContentType {
  readonly text: SimpleType | undefined;
  readonly particle: ParticleComponent | undefined;
  readonly isMixed: boolean;
}

/** At most one is set. */
export interface ValueConstraint {
  readonly fixed?: SchemaLiteral | undefined;
  readonly default?: SchemaLiteral | undefined;
}

export interface AttributeComponent {
  readonly key: string;
  readonly node: XsdNode;
  readonly type: SimpleType;
  readonly isRequired: boolean;
  readonly valueConstraint: ValueConstraint;
  readonly documentation: string | undefined;
}

export interface ElementComponent {
  readonly key: string;
  readonly node: XsdNode;
  readonly isNillable: boolean;
  readonly isAbstract: boolean;
  readonly block: readonly (Derivation | "substitution")[];
  /** The head of its substitution group. */
  readonly head: ElementComponent | undefined;
  /** These four are set after all the types are read, since a type can hold an element of itself. */
  type: TypeComponent;
  valueConstraint: ValueConstraint;
  readonly constraints: ConstraintDescription[];
  /** The elements that may stand in for it, at any remove. */
  readonly substitutes: ElementComponent[];
}

export type ParticleComponent = Term & {
  readonly min: number;
  readonly max: number;
  /** With the groups that it refers to spelled out: how deep it is, and how many particles it has. */
  readonly depth: number;
  readonly size: number;
};

type Term =
  | { readonly kind: "element"; readonly element: ElementComponent; readonly documentation: string | undefined }
  | { readonly kind: "any"; readonly wildcard: Wildcard; readonly documentation: string | undefined }
  | { readonly kind: "sequence" | "choice" | "all"; readonly items: readonly ParticleComponent[] };

/** How another definition refers to a simple type: by its key, or by spelling it out. */
export function referenceTo(type: SimpleTypeComponent): SimpleType {
  return type.key ?? type.definition;
}

/** A type narrowed to the value that an element or attribute is fixed to, if it is. */
export function withFixedValue(type: SimpleType, { fixed }: ValueConstraint): SimpleType {
  return fixed === undefined ? type : { base: type, fixed };
}

const BUILT_IN = {
  node: undefined,
  derivedBy: "restriction",
  members: [],
  depth: 0,
  final: [],
  block: [],
  isAbstract: false,
} as const;

export const anyType: ComplexTypeComponent = {
  ...BUILT_IN,
  kind: "complex",
  key: ANY_TYPE,
  base: undefined,
  attributes: [],
  anyAttribute: ANYTHING_DECLARED,
  text: undefined,
  particle: {
    kind: "any",
    wildcard: ANYTHING_DECLARED,
    documentation: undefined,
    min: 0,
    max: Infinity,
    depth: 1,
    size: 1,
  },
  isMixed: true,
};

const builtInSimpleTypes = new Map<string, SimpleTypeComponent>();

function builtInSimpleType(key: string): SimpleTypeComponent {
  const base = baseOfBuiltIn(key);
  const type = builtInSimpleTypes.get(key) ?? {
    ...BUILT_IN,
    kind: "simple",
    key,
    base: base === undefined ? anyType : builtInSimpleType(base),
    definition: key,
    size: 1,
  };
  builtInSimpleTypes.set(key, type);
  return type;
}

export const anySimpleType = builtInSimpleType(ANY_SIMPLE_TYPE);

export function builtInType(key: string): TypeComponent | undefined {
  if (key === ANY_TYPE) return anyType;
  return isBuiltIn(key) ? builtInSimpleType(key) : undefined;
}
