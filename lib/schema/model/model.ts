// A description, compiled. Types hold particles, and those hold element declarations, which have types again.
import { expandedName } from "../../core/model/name";
import { fail } from "../../core/syntax/error";
import {
  textOfLiteral,
  type AttributeDescription,
  type ComplexTypeDescription,
  type Derivation,
  type ElementDescription,
  type ParticleDescription,
  type SchemaDescription,
  type SchemaLiteral,
  type SimpleType,
  type TypeTables,
  type Wildcard,
} from "../format";
import { baseOfBuiltIn, isBuiltIn } from "../simple/built-in-datatypes";
import { SimpleTypes, type Checker } from "../simple/checker";
import { lookupOfLiteral, type SimpleValue } from "../simple/datatype";
import { Refusal } from "../simple/refusal";
import {
  ANY_SIMPLE_TYPE,
  ANY_TYPE,
  ANYTHING_DECLARED,
  EVERY_NAMESPACE,
  isDerivedFrom,
  type Derivable,
} from "./constraints";
import { compileConstraint, type IdentityConstraint } from "./identity-constraints";
import {
  ANY_ATTRIBUTE_KEY,
  ANY_KEY,
  CONTENT_KEY,
  FIXED_PREFIXES,
  nameTypes,
  SchemaName,
  TYPE_KEY,
  type ExpandedName,
} from "./schema-names";

function anyTypeWith(wildcard: Wildcard): ComplexTypeDescription {
  return { anyAttribute: wildcard, mixed: true, content: { any: wildcard, min: 0, max: "unbounded", ordered: true } };
}

/** A description, made ready for use one type at a time: most programs touch a small part of a large schema. */
export class Model {
  /** By prefix, in the order in which a root declares them. */
  readonly uris: ReadonlyMap<string, string>;
  readonly simpleTypes: SimpleTypes;
  /** Such a file knows nothing of keys or of what fills a wildcard. It keeps its checks and its bytes. */
  readonly isFormat1: boolean;
  readonly #types = new Map<SimpleType, TypeDefinition>();
  #typeNames: ReadonlyMap<string, string> | undefined;
  #globals: Globals | undefined;

  constructor(readonly description: SchemaDescription) {
    this.uris = new Map([...Object.entries(description.namespaces), ...FIXED_PREFIXES]);
    this.simpleTypes = new SimpleTypes((key) => this.#simpleType(key));
    this.isFormat1 = description.format === 1;
  }

  name(prefixed: string): SchemaName {
    return new SchemaName(prefixed, this.uris);
  }

  /** The type with this key, or for this anonymous simple type. */
  type(reference: SimpleType): TypeDefinition {
    let type = this.#types.get(reference);
    if (!type) {
      type = this.#compile(reference);
      this.#types.set(reference, type);
    }
    return type;
  }

  /** For the key of each named type, what `"@xsi:type"` calls it. */
  get typeNames(): ReadonlyMap<string, string> {
    const { description } = this;
    this.#typeNames ??= nameTypes(typeKeysOf(description), description.further && typeKeysOf(description.further));
    return this.#typeNames;
  }

  get globals(): Globals {
    this.#globals ??= new Globals(this);
    return this.#globals;
  }

  #simpleType(key: string): SimpleType | undefined {
    const { simpleTypes, further } = this.description;
    return own<SimpleType>(simpleTypes, key) ?? (further && own<SimpleType>(further.simpleTypes, key));
  }

  #complexType(key: string): ComplexTypeDescription | undefined {
    if (key === ANY_TYPE) return anyTypeWith(this.isFormat1 ? EVERY_NAMESPACE : ANYTHING_DECLARED);
    const { complexTypes, further } = this.description;
    return (
      own<ComplexTypeDescription>(complexTypes, key) ??
      (further && own<ComplexTypeDescription>(further.complexTypes, key))
    );
  }

  #compile(reference: SimpleType): TypeDefinition {
    if (typeof reference !== "string") return this.#simple(reference, reference);
    if (isBuiltIn(reference)) {
      const restriction = baseOfBuiltIn(reference) ?? ANY_TYPE;
      return new TypeDefinition(this, reference, { restriction, text: reference });
    }
    const complex = this.#complexType(reference);
    if (complex) return new TypeDefinition(this, reference, complex);
    const simple = this.#simpleType(reference);
    if (simple) return this.#simple(reference, simple);
    return fail("INVALID_VALUE", `The generated file lacks the type ${reference}. Generate it again.`);
  }

  /** A simple type is treated as a complex one that has text and no attributes. */
  #simple(reference: SimpleType, definition: SimpleType): TypeDefinition {
    let origin = definition;
    while (typeof origin !== "string" && "base" in origin) origin = origin.base;
    const key = typeof reference === "string" ? reference : undefined;
    const restriction = typeof origin === "string" ? origin : ANY_SIMPLE_TYPE;
    const members = typeof definition !== "string" && "union" in definition ? definition.union : [];
    const memberTypes = members.map((member) => this.type(member));
    return new TypeDefinition(this, key, { restriction, text: reference }, memberTypes);
  }
}

function own<Value>(record: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

function typeKeysOf({ complexTypes, simpleTypes }: TypeTables): string[] {
  return [...Object.keys(complexTypes), ...Object.keys(simpleTypes)];
}

/** The declarations for what fills a wildcard. */
class Globals {
  /** What stands for the declaration of an element that has none. */
  readonly undeclared: ElementDeclaration;
  readonly #targetNamespaces: ReadonlySet<string>;
  readonly #elements: ReadonlyMap<string, ElementDeclaration>;
  readonly #attributes: ReadonlyMap<string, AttributeUse>;

  constructor(model: Model) {
    const { targetNamespaces = [], elements = [], attributes = [] } = model.description.further ?? {};
    const byName = <Named extends { name: SchemaName }>(all: Named[]): Map<string, Named> =>
      new Map(all.map((each) => [each.name.qname.key, each]));
    this.undeclared = new ElementDeclaration({ element: "any", type: ANY_TYPE }, model);
    this.#targetNamespaces = new Set(targetNamespaces);
    this.#elements = byName(elements.map((element) => new ElementDeclaration(element, model)));
    this.#attributes = byName(attributes.map((attribute) => compileAttribute(attribute, ANY_ATTRIBUTE_SLOT, model)));
  }

  /** Whether the schemas say what there is in this namespace. */
  defines(uri: string): boolean {
    return this.#targetNamespaces.has(uri);
  }

  element({ uri, local }: ExpandedName): ElementDeclaration | undefined {
    return this.#elements.get(expandedName(uri, local));
  }

  attribute({ uri, local }: ExpandedName): AttributeUse | undefined {
    return this.#attributes.get(expandedName(uri, local));
  }

  /** The local names of one kind of declaration in a namespace. */
  namesIn(uri: string, kind: "element" | "attribute"): string[] {
    const declarations = kind === "element" ? [...this.#elements.values()] : [...this.#attributes.values()];
    return declarations.filter(({ name }) => name.uri === uri).map(({ name }) => name.local);
  }
}

// An element's data is sorted into an array with one slot for each key, which is quicker to walk than an object.
const TYPE_SLOT = 0;
export const CONTENT_SLOT = 1;
export const ANY_ATTRIBUTE_SLOT = 2;
const FIRST_FREE_SLOT = 3;

const LOCATION_HINTS: readonly AttributeDescription[] = [
  { name: "xsi:schemaLocation", key: "@xsi:schemaLocation", type: "xs:string" },
  { name: "xsi:noNamespaceSchemaLocation", key: "@xsi:noNamespaceSchemaLocation", type: "xs:string" },
];

export interface AttributeUse {
  readonly name: SchemaName;
  readonly key: string;
  readonly slot: number;
  readonly checker: Checker;
  readonly isRequired: boolean;
  /** The default or fixed value, which it has where it is left out. */
  readonly implied: SimpleValue | undefined;
}

/** The type of simple content, and what checks it. */
export interface SimpleContent {
  readonly type: SimpleType;
  readonly checker: Checker;
}

/** What an element of one type may hold, and under which keys. */
export class TypeDefinition implements Derivable {
  readonly base: TypeDefinition | undefined;
  readonly derivedBy: Derivation;
  readonly isBuiltIn: boolean;
  readonly isAbstract: boolean;
  readonly block: readonly Derivation[];
  readonly attributes: readonly AttributeUse[];
  /** Those whose absence means something: they are required, or have a default or fixed value. */
  readonly expectedAttributes: readonly AttributeUse[];
  readonly anyAttribute: Wildcard | undefined;
  readonly text: SimpleContent | undefined;
  /** Set if text without `QName`s or IDs is all that an element needs. */
  readonly bareChecker: Checker | undefined;
  readonly isMixed: boolean;
  readonly content: ContentParticle | undefined;
  /** The same content with keys in place of its ordered array, if they can say as much. */
  readonly keyedContent: ContentParticle | undefined;
  /** The elements and wildcards of the content. */
  readonly allLeaves: readonly Leaf[];
  /** Those by key. Where one is used twice, the first. */
  readonly leaves = new Map<string, Leaf>();
  /** Every key that the data may have. */
  readonly slots = new Map([[TYPE_KEY, TYPE_SLOT]]);
  readonly slotCount: number;
  readonly #declaredAttributes: readonly AttributeDescription[];

  /** @param key Unset for an anonymous simple type. */
  constructor(
    model: Model,
    key: string | undefined,
    description: ComplexTypeDescription,
    readonly members: readonly TypeDefinition[] = [],
  ) {
    const { extension, restriction, attributes = [], text, content } = description;
    this.base = key === ANY_TYPE ? undefined : model.type(extension ?? restriction ?? ANY_TYPE);
    this.derivedBy = extension === undefined ? "restriction" : "extension";
    this.isBuiltIn = key !== undefined && isBuiltIn(key);
    this.isAbstract = description.abstract ?? false;
    this.block = description.block ?? [];
    this.anyAttribute = description.anyAttribute;
    this.text = text === undefined ? undefined : { type: text, checker: model.simpleTypes.checker(text) };
    this.isMixed = description.mixed ?? false;

    let nextSlot = FIRST_FREE_SLOT;
    const inherited = this.base ? this.base.#declaredAttributes : [];
    this.#declaredAttributes = attributes === "inherited" ? inherited : attributes;
    this.attributes = [...LOCATION_HINTS, ...this.#declaredAttributes].map((attribute) =>
      compileAttribute(attribute, nextSlot++, model),
    );
    this.expectedAttributes = this.attributes.filter(({ isRequired, implied }) => isRequired || implied);
    this.content = content && compileParticle(content, model, () => nextSlot++);
    this.allLeaves = this.content ? leavesIn(this.content) : [];
    this.slotCount = nextSlot;
    const needsMore = this.isAbstract || this.attributes.some(({ isRequired }) => isRequired);
    const checker = this.text?.checker;
    this.bareChecker = needsMore || checker?.hasQNames || checker?.hasRoles ? undefined : checker;
    this.#listKeys();
    this.keyedContent = content && offersKeys(content) ? this.#compileKeyed(content, model) : undefined;
  }

  /** The wildcard of mixed content that has no other particle, as in `xs:anyType`. */
  get loneWildcard(): Leaf | undefined {
    return this.isMixed && this.content?.kind === "any" ? this.content : undefined;
  }

  /** Besides those of `xsi`. */
  get hasAttributes(): boolean {
    return this.#declaredAttributes.length > 0 || this.anyAttribute !== undefined;
  }

  /** The slot that all uses of a leaf's key share. */
  slotOf({ key, slot }: Leaf): number {
    return this.leaves.get(key)?.slot ?? slot;
  }

  #listKeys(): void {
    for (const { key, slot } of this.attributes) this.slots.set(key, slot);
    // A declared attribute named "any" has a longer key, so this one is always free.
    if (this.anyAttribute) this.slots.set(ANY_ATTRIBUTE_KEY, ANY_ATTRIBUTE_SLOT);
    if (this.text || this.isMixed) this.slots.set(CONTENT_KEY, CONTENT_SLOT);
    for (const leaf of this.allLeaves) {
      if (!this.leaves.has(leaf.key)) this.leaves.set(leaf.key, leaf);
      if (leaf.isOrdered) this.slots.set(CONTENT_KEY, CONTENT_SLOT);
      if (!leaf.isOrdered || leaf === this.loneWildcard) this.slots.set(leaf.key, leaf.slot);
    }
  }

  /** All uses of a key share the slot of the first. */
  #compileKeyed(content: ParticleDescription, model: Model): ContentParticle {
    for (const { key, slot } of this.leaves.values()) this.slots.set(key, slot);
    return compileParticle(content, model, (key) => this.slots.get(key) ?? CONTENT_SLOT, false);
  }
}

/** The ordered particle is the whole content, or an item of its sequence. */
function offersKeys(content: ParticleDescription): boolean {
  return [content, ...("sequence" in content ? content.sequence : [])].some(({ keyed }) => keyed);
}

function compileAttribute(description: AttributeDescription, slot: number, model: Model): AttributeUse {
  const { type, required = false } = description;
  const name = model.name(description.name);
  const checker = model.simpleTypes.checker(type);
  const literal = description.default ?? (typeof type === "object" && "base" in type ? type.fixed : undefined);
  const value = literal === undefined ? undefined : checker.parse(textOfLiteral(literal), lookupOfLiteral(literal));
  const implied = value instanceof Refusal ? undefined : value;
  return { name, key: description.key ?? `@${name.local}`, slot, checker, isRequired: required, implied };
}

/** An element as the schema declares it, wherever it stands. */
export class ElementDeclaration {
  readonly name: SchemaName;
  readonly isNillable: boolean;
  readonly isAbstract: boolean;
  readonly constraints: readonly IdentityConstraint[];
  readonly fixed: SchemaLiteral | undefined;
  /** The default or fixed value, which an empty element stands for, whatever its type says of "". */
  readonly implied: SchemaLiteral | undefined;
  readonly #description: ElementDescription;
  readonly #model: Model;
  readonly #fixedCheckers = new Map<SimpleContent, Checker>();
  #type: TypeDefinition | undefined;

  constructor(description: ElementDescription, model: Model) {
    this.name = model.name(description.element);
    this.isNillable = description.nillable ?? false;
    this.isAbstract = description.abstract ?? false;
    this.constraints = description.constraints?.map(compileConstraint) ?? [];
    this.fixed = description.fixed;
    this.implied = description.fixed ?? description.default;
    this.#description = description;
    this.#model = model;
  }

  /** Compiled on first use, because a type can hold an element of itself. */
  get type(): TypeDefinition {
    this.#type ??= this.#model.type(this.#description.type);
    return this.#type;
  }

  /** Whether `xsi:type` may name this type. */
  takes(type: TypeDefinition): boolean {
    const blocked: Derivation[] = [...(this.#description.block ?? []), ...this.type.block];
    return !type.isAbstract && isDerivedFrom(type, this.type, blocked);
  }

  /** What checks this element's text, against its fixed value too. */
  checkerFor(text: SimpleContent): Checker {
    const { fixed } = this;
    if (fixed === undefined) return text.checker;
    const checker = this.#fixedCheckers.get(text) ?? this.#model.simpleTypes.checker({ base: text.type, fixed });
    this.#fixedCheckers.set(text, checker);
    return checker;
  }
}

interface Counted {
  readonly min: number;
  readonly max: number;
  /** Whether it can match no elements at all. */
  readonly isEmptiable: boolean;
  /** Whether its data is in the array under `"#"`. */
  readonly isOrdered: boolean;
  parent?: Group;
  /** What comes after it in a sequence. */
  following?: ContentParticle | undefined;
}

interface Keyed extends Counted {
  readonly key: string;
  readonly slot: number;
}

export interface ElementParticle extends Keyed {
  readonly kind: "element";
  readonly declaration: ElementDeclaration;
}

export interface WildcardParticle extends Keyed {
  readonly kind: "any";
  readonly wildcard: Wildcard;
}

export interface Group extends Counted {
  readonly kind: "sequence" | "choice" | "all";
  readonly items: readonly ContentParticle[];
}

/** A particle that one child matches. */
export type Leaf = ElementParticle | WildcardParticle;
export type ContentParticle = Leaf | Group;

/** The content model of a type that has none. */
export const NO_ELEMENTS: Group = { kind: "sequence", min: 0, max: 1, isEmptiable: true, isOrdered: true, items: [] };

export function isLeaf(particle: ContentParticle): particle is Leaf {
  return particle.kind === "element" || particle.kind === "any";
}

export function leavesIn(particle: ContentParticle): Leaf[] {
  return isLeaf(particle) ? [particle] : particle.items.flatMap(leavesIn);
}

/** @param decidedOrder Whether it is ordered, if that is not for its description to say. */
function compileParticle(
  description: ParticleDescription,
  model: Model,
  slotFor: (key: string) => number,
  decidedOrder?: boolean,
): ContentParticle {
  const min = description.min ?? 1;
  const max = description.max === "unbounded" ? Infinity : (description.max ?? 1);
  const isOrdered = decidedOrder ?? description.ordered ?? false;
  if ("any" in description) {
    const { any: wildcard } = description;
    return { kind: "any", min, max, isEmptiable: min === 0, isOrdered, key: ANY_KEY, slot: slotFor(ANY_KEY), wildcard };
  }
  if ("element" in description) {
    const declaration = new ElementDeclaration(description, model);
    const key = description.key ?? declaration.name.local;
    return { kind: "element", min, max, isEmptiable: min === 0, isOrdered, key, slot: slotFor(key), declaration };
  }
  const [kind, described] = groupOf(description);
  const items = described.map((item) => compileParticle(item, model, slotFor, decidedOrder ?? description.ordered));
  const canBeEmpty = (item: ContentParticle): boolean => item.isEmptiable;
  const isEmptiable = min === 0 || (kind === "choice" ? items.some(canBeEmpty) : items.every(canBeEmpty));
  // Rounds that may be empty make up any minimum.
  const group: Group = { kind, min: isEmptiable ? 0 : min, max, isEmptiable, isOrdered, items };
  for (const [i, item] of items.entries()) {
    item.parent = group;
    if (kind === "sequence") item.following = items[i + 1];
  }
  return group;
}

function groupOf(
  description: Exclude<ParticleDescription, ElementDescription | { any: Wildcard }>,
): [Group["kind"], readonly ParticleDescription[]] {
  if ("sequence" in description) return ["sequence", description.sequence];
  return "choice" in description ? ["choice", description.choice] : ["all", description.all];
}
