import type { SimpleType } from "../../schema/format";
import {
  anyType,
  referenceTo,
  withFixedValue,
  type ElementComponent,
  type SimpleTypeComponent,
  type TypeComponent,
  type ValueConstraint,
} from "../components/component-model";
import { commentOnFamily } from "./comments";
import type { ExportNames } from "./export-names";
import type { Reach } from "./reach";
import { exactlyOneOf, generic, stringLiteral, typeAlias, unionOf } from "./typescript-syntax";
import { inputsOf } from "./value-types";

// The compiler matches a family with what `.read()` gives member by member, unless values among them upset the order.
const MOST_IN_PLAIN_FAMILY = 1000;

/** Prints the TypeScript type of a value or an element, where another type uses it. Each is the members of a union. */
export class TypeReferences {
  /** The aliases for the unions that stand for a type together with those derived from it. */
  readonly families: string[] = [];
  /** The types in those unions, which can all say their own name under `"@xsi:type"`. */
  readonly relatives = new Set<TypeComponent>();
  /** For each element that has one of those unions, its name. */
  readonly familyNames = new Map<ElementComponent, string>();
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
      this.familyNames.set(element, name);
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
    const family = this.familyNames.get(element);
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
    this.families.push(commentOnFamily(type) + typeAlias(name, this.#familyMembers(type, derived)));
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
