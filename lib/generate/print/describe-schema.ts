import { splitName } from "../../core/syntax/names";
import {
  FORMAT,
  type AttributeDescription,
  type ComplexTypeDescription,
  type ElementDescription,
  type ParticleDescription,
  type SchemaDescription,
  type SimpleType,
  type TypeTables,
  type TermDescription,
} from "../../schema/format";
import {
  anyType,
  referenceTo,
  withFixedValue,
  type AttributeComponent,
  type ComplexTypeComponent,
  type ElementComponent,
  type SimpleTypeComponent,
  type TypeComponent,
} from "../components/component-model";
import { inheritsAttributes, keyedAttributes, type DataContent, type DataParticle } from "./data-keys";
import type { ExportNames } from "./export-names";
import type { Reach } from "./reach";

/** What the generated file passes to `loadSchema`. */
export function describeSchema(reach: Reach, names: ExportNames): SchemaDescription {
  const { components, further } = reach;
  const { prefixes, targetNamespaces } = components;
  const describer = new Describer(reach, names);
  const types = [...reach.types, ...further.types];
  const attributes = types.flatMap((type) => (type.kind === "complex" ? type.attributes : []));
  const named = [...further.allElements, ...types, ...attributes, ...further.attributes];
  const used = new Set(named.map(({ key }) => splitName(key ?? "").prefix));
  // Each element in no namespace would have to undo a default namespace.
  const takesDefault = [...reach.elements].every(({ key }) => splitName(key).prefix !== "");
  return {
    format: FORMAT,
    namespaces: Object.fromEntries(prefixes.entries.filter(([prefix]) => used.has(prefix))),
    roots: reach.roots.map((root) => ({
      ...describer.element(root),
      ...(takesDefault && prefixes.prefersDefault(root.node.document) && { unprefixed: true }),
    })),
    ...describer.tables(reach.types),
    further: {
      targetNamespaces,
      elements: further.elements.map((element) => describer.element(element)),
      attributes: further.attributes.map((attribute) => describeAttribute(attribute)),
      ...describer.tables(further.types),
    },
  };
}

class Describer {
  readonly #reach: Reach;
  readonly #names: ExportNames;
  /** The anonymous types that have no TypeScript to be named after. */
  readonly #numbers: ReadonlyMap<TypeComponent, number>;

  constructor(reach: Reach, names: ExportNames) {
    this.#reach = reach;
    this.#names = names;
    this.#numbers = new Map(reach.further.types.filter(({ key }) => key === undefined).map((type, i) => [type, i + 1]));
  }

  tables(types: readonly TypeComponent[]): TypeTables {
    const complex = types.filter((type) => type.kind === "complex");
    const simple = types.filter((type) => type.kind === "simple");
    return {
      complexTypes: Object.fromEntries(complex.map((type) => [this.#keyOf(type), this.#complexType(type)])),
      simpleTypes: Object.fromEntries(simple.map((type) => [this.#keyOf(type), type.definition])),
    };
  }

  #keyOf(type: TypeComponent): string {
    return type.key ?? `#${this.#numbers.get(type) ?? this.#names.ofType(type)}`;
  }

  #complexType(type: ComplexTypeComponent): ComplexTypeDescription {
    const { base = anyType, derivedBy, block, anyAttribute, text } = type;
    const content = this.#reach.contentOf(type);
    const attributes = inheritsAttributes(type)
      ? "inherited"
      : keyedAttributes(type).map(([key, attribute]) => describeAttribute(attribute, key));
    return {
      ...((base !== anyType || derivedBy === "extension") && { [derivedBy]: this.#keyOf(base) }),
      ...(type.isAbstract && { abstract: true }),
      ...(block.length > 0 && { block }),
      ...(type.attributes.length > 0 && { attributes }),
      ...(anyAttribute && { anyAttribute }),
      ...(text !== undefined && { text }),
      ...(type.isMixed && { mixed: true }),
      ...(content && { content: this.#particle(content.particle, content) }),
    };
  }

  element(element: ElementComponent, key = splitName(element.key).local): ElementDescription {
    const { type, valueConstraint, constraints } = element;
    const block = element.block.filter((method) => method !== "substitution");
    return {
      element: element.key,
      ...(key !== splitName(element.key).local && { key }),
      type: type.kind === "simple" ? anonymousOrKey(type) : this.#keyOf(type),
      ...(element.isNillable && { nillable: true }),
      ...(valueConstraint.fixed !== undefined && { fixed: valueConstraint.fixed }),
      ...(valueConstraint.default !== undefined && { default: valueConstraint.default }),
      ...(block.length > 0 && { block }),
      ...(element.isAbstract && { abstract: true }),
      ...(constraints.length > 0 && { constraints }),
    };
  }

  #particle(particle: DataParticle, content: DataContent): ParticleDescription {
    const { min, max } = particle;
    return {
      ...this.#term(particle, content),
      ...(min !== 1 && { min }),
      ...(max !== 1 && { max: max === Infinity ? "unbounded" : max }),
      ...(particle.isOrdered && { ordered: true }),
      ...(particle.isKeyed && { keyed: true }),
    };
  }

  #term(particle: DataParticle, content: DataContent): TermDescription {
    if (particle.kind === "element") return this.element(particle.element, content.keyOf(particle));
    if (particle.kind === "any") return { any: particle.wildcard };
    const items = particle.items.map((item) => this.#particle(item, content));
    if (particle.kind === "sequence") return { sequence: items };
    return particle.kind === "choice" ? { choice: items } : { all: items };
  }
}

/** An anonymous restriction without facets is still a type of its own, for which `xsi:type` can name no other. */
function anonymousOrKey(type: SimpleTypeComponent): SimpleType {
  const reference = referenceTo(type);
  return type.key === undefined && typeof reference === "string" ? { base: reference } : reference;
}

function describeAttribute(attribute: AttributeComponent, key?: string): AttributeDescription {
  return {
    name: attribute.key,
    ...(key !== undefined && key !== `@${splitName(attribute.key).local}` && { key }),
    type: withFixedValue(attribute.type, attribute.valueConstraint),
    ...(attribute.isRequired && { required: true }),
    ...(attribute.valueConstraint.default !== undefined && { default: attribute.valueConstraint.default }),
  };
}
