import { textOfLiteral, type SimpleType } from "../../schema/format";
import { ANY_SIMPLE_TYPE } from "../../schema/model/constraints";
import { facetOf, NO_PREFIXES, parseValue, type AtomicType, type Datatype } from "../../schema/simple/datatype";
import type { InputKind } from "../../schema/simple/primitives";
import { Refusal } from "../../schema/simple/refusal";
import { spellValue } from "../../schema/simple/spell-value";
import {
  anyType,
  referenceTo,
  withFixedValue,
  type ElementComponent,
  type SimpleTypeComponent,
  type TypeComponent,
  type ValueConstraint,
} from "../components/component-model";
import type { ExportNames } from "./export-names";
import type { Reach } from "./reach";
import { docComment, exactlyOneOf, generic, stringLiteral, typeAlias, unionOf } from "./typescript-syntax";

// The compiler matches a family with what `.read()` gives member by member, unless values among them upset the order.
const MOST_IN_PLAIN_FAMILY = 1000;

/** Prints the TypeScript type of a value or an element, where another type uses it. Each is the members of a union. */
export class TypeReferences {
  /** The aliases for the unions that stand for a type together with those derived from it. */
  readonly families: string[] = [];
  /** The types in those unions, which can all say their own name under `"@xsi:type"`. */
  readonly relatives = new Set<TypeComponent>();
  readonly #familyNames = new Map<ElementComponent, string>();
  readonly #reach: Reach;
  readonly #names: ExportNames;

  constructor(reach: Reach, names: ExportNames) {
    this.#reach = reach;
    this.#names = names;
    const byMembers = new Map<string, string>();
    for (const element of reach.elements) {
      const derived = reach.derivedTypesAt(element);
      if (derived.length === 0 && element.type !== anyType) continue;
      const members = [element.type, ...derived];
      const id = members.map(({ key }) => key).join(" ");
      const name = (element.type.key && byMembers.get(id)) ?? this.#addFamily(element.type, derived);
      byMembers.set(id, name);
      this.#familyNames.set(element, name);
      for (const member of members) this.relatives.add(member);
    }
  }

  /** A simple type, by its name if it has one. */
  value(type: SimpleType): string[] {
    const named = typeof type === "string" ? this.#reach.components.types.get(type) : undefined;
    return named ? [this.#names.ofType(named)] : this.spelledOut(type);
  }

  spelledOut(type: SimpleType): string[] {
    return inputsOf(this.#reach.components.simpleTypes.datatype(type), (name) => this.#names.ofGlobal(name));
  }

  /** An element's data. */
  element(element: ElementComponent): string[] {
    const { type, valueConstraint } = element;
    const family = this.#familyNames.get(element);
    const members =
      type.kind === "simple"
        ? this.text(type, valueConstraint, family)
        : [family ?? (type.isAbstract ? "never" : this.#names.ofType(type))];
    const takesNil = element.isNillable && valueConstraint.fixed === undefined;
    return takesNil ? [generic("xsd.Nillable", unionOf(members))] : members;
  }

  /** What an element of a simple type holds. Unless that is fixed, the type's family stands in for it. */
  text(type: SimpleTypeComponent, constraint: ValueConstraint, family?: string): string[] {
    const valueType = withFixedValue(referenceTo(type), constraint);
    const members = family && constraint.fixed === undefined ? [family] : this.value(valueType);
    // An empty element stands for its default or fixed value.
    const isImplied = (constraint.fixed ?? constraint.default) !== undefined;
    const lacksEmpty = isImplied && !members.includes('""') && !this.spelledOut(valueType).includes("string");
    return lacksEmpty ? [...members, '""'] : members;
  }

  /** `"@xsi:type"` as it names this type. */
  typeName({ key = "" }: TypeComponent): string {
    return stringLiteral(this.#reach.typeNames.get(key) ?? key);
  }

  /** Gives the family's name. */
  #addFamily(type: TypeComponent, derived: readonly TypeComponent[]): string {
    const ownName = type.key === undefined ? "Union" : this.#names.ofType(type);
    const name = this.#names.newType(type === anyType ? "AnyType" : `${ownName}OrDerived`);
    const summary = `An element of ${type.key ?? "a union"}, or of a derived type that it names.`;
    this.families.push(docComment(summary) + typeAlias(name, this.#familyMembers(type, derived)));
    return name;
  }

  #familyMembers(type: TypeComponent, derived: readonly TypeComponent[]): string[] {
    const typed = derived.map((each) => this.#typed(each));
    const takesValues = type.kind === "simple" || type.text !== undefined || type.isMixed;
    const isLarge = takesValues && derived.length > MOST_IN_PLAIN_FAMILY;
    const alternatives = isLarge ? ["xsd.LargeFamily", ...typed.map((each) => `(${each} & xsd.InLargeFamily)`)] : typed;
    if (type === anyType) return ["xsd.AnyContent", ...alternatives];
    if (type.isAbstract) return exactlyOneOf(alternatives);
    const own = type.kind === "simple" ? this.value(referenceTo(type)) : [this.#names.ofType(type)];
    return exactlyOneOf([...own, ...alternatives]);
  }

  #typed(type: TypeComponent): string {
    const name = this.#names.ofType(type);
    return `xsd.Typed<${this.typeName(type)}, ${type.kind === "simple" ? `{ "#": ${name} }` : name}>`;
  }
}

/**
 * The TypeScript types of the values that a generated file offers for a simple type.
 *
 * @param ofGlobal How to refer to a global type such as `Date`.
 */
export function inputsOf(type: Datatype, ofGlobal: (name: string) => string): string[] {
  const fixed = facetOf(type, "fixed");
  const choices = fixed === undefined ? facetOf(type, "enumeration") : [fixed];
  // The prefixes of QNames vary, and a list can be an array, so literals would not cover these.
  if (choices && !type.hasQNames && type.variety !== "list") {
    return [...new Set(choices.flatMap((choice) => literalsOf(textOfLiteral(choice), type)))];
  }
  switch (type.variety) {
    case "atomic":
      return ["string", ...kindsOf(type).map((kind) => typeOfKind(kind, ofGlobal))];
    case "list":
      return ["string", `readonly (${inputsOf(type.item, ofGlobal).join(" | ") || "never"})[]`];
    case "union":
      return [...new Set(type.members.flatMap((member) => inputsOf(member, ofGlobal)))];
  }
}

function kindsOf({ name, builtIn }: AtomicType): readonly InputKind[] {
  if (name === ANY_SIMPLE_TYPE) return ["number", "bigint", "boolean"];
  const startsWithLetter = ["xs:language", "xs:Name", "xs:NCName", "xs:ID", "xs:IDREF", "xs:ENTITY"].includes(name);
  return startsWithLetter ? [] : builtIn.primitive.inputs;
}

function typeOfKind(kind: InputKind, ofGlobal: (name: string) => string): string {
  if (kind === "QName") return "xmlw.QName";
  return kind === "Date" || kind === "Uint8Array" ? ofGlobal(kind) : kind;
}

/** A choice as it is spelled, and as a number or boolean if it is one. None, if other facets rule it out. */
function literalsOf(text: string, type: Datatype): string[] {
  const value = parseValue(type, text, NO_PREFIXES);
  if (value instanceof Refusal) return [];
  const literals = [stringLiteral(text)];
  if ("primitive" in value) {
    const { name, inputs, key } = value.primitive;
    const number = Number(text);
    const spelled = Number.isFinite(number) ? spellValue(type, number, NO_PREFIXES) : undefined;
    const isSameNumber = typeof spelled === "string" && isValid(spelled, type) && key(spelled) === key(value.text);
    if (name !== "string" && inputs.includes("number") && isSameNumber) literals.push(String(number));
    if (name === "boolean") literals.push(String(key(value.text) === "true"));
  }
  return literals;
}

function isValid(text: string, type: Datatype): boolean {
  return !(parseValue(type, text, NO_PREFIXES) instanceof Refusal);
}
