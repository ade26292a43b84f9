import { quote } from "../../core/syntax/describe";
import { textOfLiteral, type SimpleType } from "../../schema/format";
import { ANY_ATTRIBUTE_KEY, ANY_KEY, CONTENT_KEY, TYPE_KEY } from "../../schema/model/schema-names";
import { Refusal } from "../../schema/simple/refusal";
import {
  withFixedValue,
  type AttributeComponent,
  type ComplexTypeComponent,
  type TypeComponent,
  type ValueConstraint,
} from "../components/component-model";
import {
  inheritsAttributes,
  isEmptiable,
  keyedAttributes,
  leavesOf,
  type DataContent,
  type DataGroup,
  type DataLeaf,
  type DataParticle,
} from "./data-keys";
import type { ExportNames } from "./export-names";
import type { Reach } from "./reach";
import type { TypeReferences } from "./type-references";
import {
  bracketed,
  docComment,
  exactlyOneOf,
  generic,
  propertyName,
  spaced,
  typeAlias,
  unionOf,
} from "./typescript-syntax";

/** Prints the interface or the alias for each of a schema's types. */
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
    const documentation = type.node?.documentation ?? this.#reach.owners.get(type)?.element.node.documentation;
    const name = this.#names.ofType(type);
    if (type.kind === "complex") return docComment(documentation) + this.#printComplex(type, name);
    const comment = docComment(documentation, describeFacets(type.definition), describeValues(type));
    return comment + typeAlias(name, this.#references.spelledOut(type.definition));
  }

  #printComplex(type: ComplexTypeComponent, name: string): string {
    if (type.base && this.#addsNothing(type, type.base)) return typeAlias(name, [this.#names.ofType(type.base)]);
    const object = new ObjectType();
    this.#addAttributes(object, type);
    const values = this.#addContent(object, type);
    const needsAttribute = type.attributes.some(mustBeGiven);
    const bare = needsAttribute ? [] : values;
    if (bare.length === 0 && object.choices.length === 0 && object.properties.length > 0) {
      return `export interface ${name} extends xsd.Located ${bracketed("{", object.properties, "}")}`;
    }
    const whole = ["xsd.Located", ...object.parts].join(" & ");
    return typeAlias(name, bare.length > 0 ? [...bare, `(${whole})`] : [whole]);
  }

  #addsNothing(type: ComplexTypeComponent, base: TypeComponent): boolean {
    if (base.kind !== "complex" || !base.node || base.key === undefined || !inheritsAttributes(type)) return false;
    const { relatives } = this.#references;
    if (relatives.has(type) || relatives.has(base)) return false;
    return type.text === base.text && type.particle === base.particle && type.isMixed === base.isMixed;
  }

  #addAttributes(object: ObjectType, type: ComplexTypeComponent): void {
    if (this.#references.relatives.has(type)) object.add(TYPE_KEY, false, [this.#references.typeName(type)]);
    for (const [key, attribute] of keyedAttributes(type)) {
      const values = this.#references.value(withFixedValue(attribute.type, attribute.valueConstraint));
      object.add(key, mustBeGiven(attribute), values, commentOnAttribute(attribute));
    }
    if (type.anyAttribute) object.add(ANY_ATTRIBUTE_KEY, false, ["xsd.AnyAttributes"]);
  }

  /** Gives the types of the values that can be the whole content. */
  #addContent(object: ObjectType, type: ComplexTypeComponent): string[] {
    if (type.text !== undefined) {
      const values = this.#references.value(type.text);
      object.add(CONTENT_KEY, !this.#canBeEmpty(type.text), values, docComment(describeFacets(type.text)));
      return values;
    }
    const content = this.#reach.contentOf(type);
    const printer = content && new ContentPrinter(content, this.#references);
    if (!type.isMixed) {
      printer?.addTo(object);
      return [];
    }
    const values = !content || isEmptiable(content.particle) ? ["xmlw.Value"] : [];
    const items = generic("xsd.Many", unionOf(["xmlw.Value", ...(printer?.items() ?? [])]));
    if (content?.particle.kind === "any") {
      // A lone wildcard's elements can also go under their own key, beside a text.
      object.add(CONTENT_KEY, false, ["xmlw.Value", items]);
      object.add(ANY_KEY, false, ["xsd.AnyElements"]);
    } else {
      object.add(CONTENT_KEY, values.length === 0, [...values, items]);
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

// TypeScript multiplies the choices of one type out, slows down long before it gives up, and gives up at 100,000.
const MOST_VARIANTS = 500;

/** An object type: plain properties, and unions of which one branch must hold too. */
class ObjectType {
  readonly properties: string[] = [];
  readonly choices: string[] = [];
  /** How many object types it comes to. */
  variants = 1;

  add(key: string, isRequired: boolean, types: readonly string[], comment = ""): void {
    const inherited = key in Object.prototype ? [`xsd.Inherited<"${key}">`] : [];
    const type = unionOf(isRequired ? types : [...types, "xsd.Absent", ...inherited]);
    this.properties.push(`${comment}${spaced(`${propertyName(key)}${isRequired ? "" : "?"}:`, type)};`);
  }

  /** The parts of an intersection. */
  get parts(): string[] {
    const [first = "", second] = this.properties;
    if (first === "") return this.choices;
    const isShort = second === undefined && !first.includes("\n");
    return [isShort ? `{ ${first.slice(0, -1)} }` : bracketed("{", this.properties, "}"), ...this.choices];
  }

  toString(): string {
    return this.parts.join(" & ") || "xsd.Empty";
  }
}

/** Prints the keys of one type's content. */
class ContentPrinter {
  readonly #content: DataContent;
  readonly #references: TypeReferences;

  constructor(content: DataContent, references: TypeReferences) {
    this.#content = content;
    this.#references = references;
  }

  addTo(object: ObjectType, particle: DataParticle = this.#content.particle): void {
    if (particle.isOrdered) {
      this.#addOrdered(object, particle);
    } else if (!("items" in particle)) {
      this.#addLeaf(object, particle, particle.min > 0);
    } else if (particle.kind === "choice") {
      this.#addChoice(object, particle, particle.items);
    } else if (particle.min === 0 && !particle.items.every(isEmptiable)) {
      // An optional group is a choice between all of it and none.
      this.#addChoice(object, particle, [{ ...particle, min: 1 }]);
    } else {
      for (const item of particle.items) this.addTo(object, item);
    }
  }

  /** The types of the items of an ordered array. */
  items(particle: DataParticle = this.#content.particle): string[] {
    const leaves = leavesOf(particle);
    const branches = new Map<string, string>();
    for (const leaf of leaves) {
      const key = this.#content.keyOf(leaf);
      const types = leaf.kind === "any" ? ["xmlw.XmlElement"] : this.#references.element(leaf.element);
      const branch = new ObjectType();
      branch.add(key, true, types, commentOnLeaf(leaf));
      const id = [key, ...types].join();
      if (!branches.has(id)) branches.set(id, String(branch));
    }
    const objects = exactlyOneOf([...branches.values()]);
    return leaves.some(({ kind }) => kind === "any") ? [...objects, "xmlw.XmlElement"] : objects;
  }

  #addOrdered(object: ObjectType, particle: DataParticle): void {
    const keyed = new ObjectType();
    if (particle.isKeyed) this.addTo(keyed, { ...particle, isOrdered: false });
    const offersKeys = particle.isKeyed && object.variants * (keyed.variants + 1) <= MOST_VARIANTS;
    const ordered = offersKeys ? new ObjectType() : object;
    ordered.add(CONTENT_KEY, !isEmptiable(particle), [generic("xsd.Many", unionOf(this.items(particle)))]);
    if (!offersKeys) return;
    object.choices.push(bracketed("xsd.OrderedOrKeyed<", [`${String(ordered)},`, String(keyed)], ">"));
  }

  #addLeaf(object: ObjectType, leaf: DataLeaf, isRequired: boolean): void {
    if (leaf.kind === "any") {
      object.add(ANY_KEY, isRequired, ["xsd.AnyElements"], commentOnLeaf(leaf));
      return;
    }
    const item = this.#references.element(leaf.element);
    const types = leaf.max > 1 ? [generic("xsd.Many", unionOf(item))] : item;
    object.add(this.#content.keyOf(leaf), isRequired, types, commentOnLeaf(leaf));
  }

  #addChoice(object: ObjectType, group: DataGroup, particles: readonly DataParticle[]): void {
    const branches = particles.map((particle) => {
      const branch = new ObjectType();
      this.addTo(branch, particle);
      return branch;
    });
    if (group.min === 0) branches.push(new ObjectType());
    const variants = branches.reduce((sum, branch) => sum + branch.variants, 0);
    if (object.variants > 1 && object.variants * variants > MOST_VARIANTS) {
      // From here on the choices are checked only when the element is built.
      const byKey = new Map(leavesOf(group).map((leaf) => [this.#content.keyOf(leaf), leaf]));
      for (const leaf of byKey.values()) this.#addLeaf(object, leaf, false);
      return;
    }
    object.variants *= variants;
    const choice = exactlyOneOf(branches.map(String));
    object.choices.push(choice.length === 1 ? unionOf(choice) : `(${unionOf(choice)})`);
  }
}

function commentOnAttribute(attribute: AttributeComponent): string {
  const { documentation, type, valueConstraint, isRequired } = attribute;
  const filledIn = isRequired && !mustBeGiven(attribute) ? "It is filled in if it is left out." : undefined;
  return docComment(documentation, describeFacets(type), defaultNote(valueConstraint), filledIn);
}

function commentOnLeaf(leaf: DataLeaf): string {
  return docComment(
    leaf.documentation,
    leaf.kind === "element" ? defaultNote(leaf.element.valueConstraint) : undefined,
  );
}

function defaultNote({ default: value }: ValueConstraint): string | undefined {
  return value === undefined ? undefined : `The schema's default is ${quote(textOfLiteral(value))}.`;
}

/** The limits of a restriction, for documentation: `maxLength 35, pattern [A-Z]+`. Its type shows an enumeration. */
export function describeFacets(type: SimpleType): string | undefined {
  if (typeof type === "string" || !("base" in type)) return undefined;
  const limits = Object.entries(type).filter(([name]) => /^(?:min|max|length)|Digits$/.test(name));
  const parts = limits.map(([name, value]) => `${name} ${String(value)}`);
  if (type.patterns) parts.push(`pattern ${type.patterns.map(({ xsd }) => xsd).join(" or ")}`);
  return parts.length === 0 ? undefined : parts.join(", ");
}

/** What the schema says of each value of an enumeration, as a list. */
function describeValues({ node }: TypeComponent): string {
  const facets = node?.child("restriction")?.children ?? [];
  const documented = facets.filter(({ kind, documentation }) => kind === "enumeration" && documentation);
  return documented
    .map((facet) => `- ${quote(facet.require("value"))}: ${facet.documentation?.replace(/\n+/g, " ")}`)
    .join("\n");
}
