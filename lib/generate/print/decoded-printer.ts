// The namespace `decoded` of a generated file: each type again, as `decode` gives it. It mirrors schema/read/data-decoder.ts.
import type { SimpleType } from "../../schema/format";
import { ANY_ATTRIBUTE_KEY, CONTENT_KEY, TYPE_KEY } from "../../schema/model/schema-names";
import { shapeOf } from "../../schema/simple/decoded-value";
import {
  anyType,
  referenceTo,
  withFixedValue,
  type ComplexTypeComponent,
  type ElementComponent,
  type TypeComponent,
} from "../components/component-model";
import { commentOnAttribute, commentOnFamily, commentOnText, commentOnType } from "./comments";
import { DecodedContent } from "./content-printer";
import { addsNothingToBase, keyedAttributes } from "./data-keys";
import type { ExportNames } from "./export-names";
import { ObjectType } from "./object-type";
import type { Reach } from "./reach";
import type { TypeReferences } from "./type-references";
import { arrayOf, bracketed, docComment, exactlyOneOf, generic, typeAlias, unionOf } from "./typescript-syntax";
import { decodedTypesOf } from "./value-types";

const NAMESPACE = "decoded";
const QUIET_LINTER = "// eslint-disable-next-line @typescript-eslint/no-namespace -- it holds only types\n";

export class DecodedPrinter {
  readonly #reach: Reach;
  readonly #names: ExportNames;
  readonly #references: TypeReferences;

  constructor(reach: Reach, names: ExportNames, references: TypeReferences) {
    this.#reach = reach;
    this.#names = names;
    this.#references = references;
  }

  /** The namespace, unless it would be empty. */
  print(): string[] {
    const types = this.#reach.types.map((type) => commentOnType(type, this.#reach) + this.#declare(type));
    const declarations = [...types, ...this.#families()];
    if (declarations.length === 0) return [];
    const namespace = bracketed(`export declare namespace ${NAMESPACE} {`, [declarations.join("\n\n")], "}");
    return [docComment("The same types as decode() gives them.") + QUIET_LINTER + namespace];
  }

  /** As it is written outside the namespace. */
  rootType(root: ElementComponent): string {
    return unionOf(this.#element(root, `${NAMESPACE}.`));
  }

  #declare(type: TypeComponent): string {
    const name = this.#names.ofType(type);
    if (type.kind === "simple") return typeAlias(name, this.#spelledOut(type.definition));
    if (type.base && addsNothingToBase(type)) return typeAlias(name, [this.#names.ofType(type.base)]);
    if (type.text !== undefined && !hasAttributes(type)) return typeAlias(name, this.#value(type.text));
    const object = new ObjectType();
    this.#addAttributes(object, type);
    this.#addContent(object, type);
    return object.declare(name);
  }

  #addAttributes(object: ObjectType, type: ComplexTypeComponent): void {
    for (const [key, attribute] of keyedAttributes(type)) {
      const { isRequired, valueConstraint } = attribute;
      const isAlwaysThere = isRequired || (valueConstraint.fixed ?? valueConstraint.default) !== undefined;
      const values = this.#value(withFixedValue(attribute.type, valueConstraint));
      object.add(key, isAlwaysThere, values, commentOnAttribute(attribute));
    }
    if (type.anyAttribute) object.add(ANY_ATTRIBUTE_KEY, false, ["xsd.DecodedAttributes"]);
  }

  #addContent(object: ObjectType, type: ComplexTypeComponent): void {
    const content = this.#reach.contentOf(type);
    const printer = content && new DecodedContent(content, (element) => this.#element(element));
    if (type.text !== undefined) object.add(CONTENT_KEY, true, this.#value(type.text), commentOnText(type.text));
    else if (type.isMixed) object.add(CONTENT_KEY, true, [arrayOf(["string", ...(printer?.items() ?? [])])]);
    else printer?.addTo(object);
  }

  #element(element: ElementComponent, qualifier = ""): string[] {
    const { type, valueConstraint, isNillable } = element;
    const family = this.#familyNameAt(element);
    let members = [type.isAbstract && !family ? "never" : qualifier + (family ?? this.#names.ofType(type))];
    if (type.kind === "simple" && !family) {
      members = this.#value(withFixedValue(referenceTo(type), valueConstraint), qualifier);
    }
    if (!isNillable || valueConstraint.fixed !== undefined) return members;
    const asObject = family !== undefined || hasAttributes(type) ? [generic("xsd.DecodedNil", unionOf(members))] : [];
    return [...members, ...asObject, ...(hasAttributes(type) || type.isAbstract ? [] : ["xsd.Nil"])];
  }

  /** The types whose `xsi:type` shows in the data. A bare value stays one, unless that brings attributes. */
  #derivedTypesAt(element: ElementComponent): TypeComponent[] {
    const { type, valueConstraint } = element;
    const derived = this.#reach.derivedTypesAt(element);
    if (!isBare(type) || type.isAbstract) return derived;
    return type.members.length > 0 || valueConstraint.fixed !== undefined ? [] : derived.filter(hasAttributes);
  }

  #familyNameAt(element: ElementComponent): string | undefined {
    const name = this.#references.familyNames.get(element);
    return name && (element.type === anyType || this.#derivedTypesAt(element).length > 0) ? name : undefined;
  }

  #families(): string[] {
    const byName = new Map<string, ElementComponent>();
    for (const element of this.#reach.elements) {
      const name = this.#familyNameAt(element);
      if (name) byName.set(name, element);
    }
    return Array.from(byName, ([name, element]) => {
      return commentOnFamily(element.type) + typeAlias(name, this.#familyMembers(element));
    });
  }

  #familyMembers(element: ElementComponent): string[] {
    const { type } = element;
    const typed = this.#derivedTypesAt(element).map((each) => {
      const name = this.#names.ofType(each);
      return `xsd.Typed<${this.#references.typeName(each)}, ${isBare(each) ? `{ "#": ${name} }` : name}>`;
    });
    if (type === anyType) return ["xsd.DecodedAny", ...typed];
    const name = this.#names.ofType(type);
    const own = isBare(type) ? name : `(${name} & { "${TYPE_KEY}"?: undefined })`;
    return exactlyOneOf(type.isAbstract ? typed : [own, ...typed], "xsd.DecodedOneOf");
  }

  /** A simple type, by its name if it has one. */
  #value(type: SimpleType, qualifier = ""): string[] {
    const named = typeof type === "string" ? this.#reach.components.types.get(type) : undefined;
    return named ? [qualifier + this.#names.ofType(named)] : this.#spelledOut(type);
  }

  #spelledOut(type: SimpleType): string[] {
    const shape = shapeOf(this.#reach.components.simpleTypes.datatype(type));
    return decodedTypesOf(shape, (name) => this.#names.ofGlobal(name));
  }
}

function hasAttributes(type: TypeComponent): boolean {
  return type.kind === "complex" && (type.attributes.length > 0 || type.anyAttribute !== undefined);
}

/** Whether its data is a value, and not an object. */
function isBare(type: TypeComponent): boolean {
  return type.kind === "simple" || (type.text !== undefined && !hasAttributes(type));
}
