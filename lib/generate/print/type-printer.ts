import type { SimpleType } from "../../schema/format";
import { ANY_ATTRIBUTE_KEY, ANY_KEY, CONTENT_KEY, TYPE_KEY } from "../../schema/model/schema-names";
import { Refusal } from "../../schema/simple/refusal";
import {
  withFixedValue,
  type AttributeComponent,
  type ComplexTypeComponent,
  type TypeComponent,
} from "../components/component-model";
import { commentOnAttribute, commentOnText, commentOnType } from "./comments";
import { addGiven, GivenContent } from "./content-printer";
import { addsNothingToBase, isEmptiable, keyedAttributes } from "./data-keys";
import type { ExportNames } from "./export-names";
import { ObjectType } from "./object-type";
import type { Reach } from "./reach";
import type { TypeReferences } from "./type-references";
import { generic, typeAlias, unionOf } from "./typescript-syntax";

/** Prints the interface or the alias for each of a schema's types, as the functions take them. */
export class TypePrinter {
  readonly #reach: Reach;
  readonly #names: ExportNames;
  readonly #references: TypeReferences;

  constructor(reach: Reach, names: ExportNames, references: TypeReferences) {
    this.#reach = reach;
    this.#names = names;
    this.#references = references;
  }

  print(type: TypeComponent): string {
    const name = this.#names.ofType(type);
    const comment = commentOnType(type, this.#reach);
    if (type.kind === "complex") return comment + this.#printComplex(type, name);
    return comment + typeAlias(name, this.#references.spelledOut(type.definition));
  }

  #printComplex(type: ComplexTypeComponent, name: string): string {
    const { base } = type;
    const { relatives } = this.#references;
    const isAlias = base && addsNothingToBase(type) && !relatives.has(type) && !relatives.has(base);
    if (isAlias) return typeAlias(name, [this.#names.ofType(base)]);
    const object = new ObjectType();
    this.#addAttributes(object, type);
    const values = this.#addContent(object, type);
    return object.declare(name, type.attributes.some(mustBeGiven) ? [] : values);
  }

  #addAttributes(object: ObjectType, type: ComplexTypeComponent): void {
    if (this.#references.relatives.has(type)) addGiven(object, TYPE_KEY, false, [this.#references.typeName(type)]);
    for (const [key, attribute] of keyedAttributes(type)) {
      const values = this.#references.value(withFixedValue(attribute.type, attribute.valueConstraint));
      const note = attribute.isRequired && !mustBeGiven(attribute) ? "It is filled in if it is left out." : undefined;
      addGiven(object, key, mustBeGiven(attribute), values, commentOnAttribute(attribute, note));
    }
    if (type.anyAttribute) addGiven(object, ANY_ATTRIBUTE_KEY, false, ["xsd.AnyAttributes"]);
  }

  /** Gives the types of the values that can be the whole content. */
  #addContent(object: ObjectType, type: ComplexTypeComponent): string[] {
    if (type.text !== undefined) {
      const values = this.#references.value(type.text);
      addGiven(object, CONTENT_KEY, !this.#canBeEmpty(type.text), values, commentOnText(type.text));
      return values;
    }
    const content = this.#reach.contentOf(type);
    const printer = content && new GivenContent(content, (element) => this.#references.element(element));
    if (!type.isMixed) {
      printer?.addTo(object);
      return [];
    }
    const values = !content || isEmptiable(content.particle) ? ["xmlw.Value"] : [];
    const items = generic("xsd.Many", unionOf(["xmlw.Value", ...(printer?.items() ?? [])]));
    if (content?.particle.kind === "any") {
      // A lone wildcard's elements can also go under their own key, beside a text.
      addGiven(object, CONTENT_KEY, false, ["xmlw.Value", items]);
      addGiven(object, ANY_KEY, false, ["xsd.AnyElements"]);
    } else {
      addGiven(object, CONTENT_KEY, values.length === 0, [...values, items]);
    }
    return values;
  }

  #canBeEmpty(text: SimpleType): boolean {
    return !(this.#reach.components.simpleTypes.checker(text).check("") instanceof Refusal);
  }
}

function mustBeGiven({ isRequired, valueConstraint }: AttributeComponent): boolean {
  return isRequired && valueConstraint.fixed === undefined;
}
