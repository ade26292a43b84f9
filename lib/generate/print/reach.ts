import type { SimpleType } from "../../schema/format";
import { isDerivedFrom } from "../../schema/model/constraints";
import { nameTypes } from "../../schema/model/schema-names";
import {
  anyType,
  type AttributeComponent,
  type ComplexTypeComponent,
  type Components,
  type ElementComponent,
  type TypeComponent,
} from "../components/component-model";
import { dataContentOf, leavesOf, type DataContent, type DataLeaf } from "./data-keys";
import { chooseRoots } from "./roots";

/** For an anonymous type, the first element that has it, and the type which holds that. */
interface Owner {
  readonly element: ElementComponent;
  readonly parent: TypeComponent | undefined;
}

/** What a document can bring in besides, through a wildcard or `xsi:type`. It is checked, but gets no TypeScript. */
export interface FurtherReach {
  readonly types: readonly TypeComponent[];
  /** The global declarations, if a wildcard checks what fills it. */
  readonly elements: readonly ElementComponent[];
  readonly attributes: readonly AttributeComponent[];
  /** Global or local, with those that the roots reach. */
  readonly allElements: ReadonlySet<ElementComponent>;
}

/** The roots, and the part of a schema that they can reach. That is what a generated file holds. */
export class Reach {
  readonly roots: readonly ElementComponent[];
  /** The named types in the order of their documents, and then the anonymous complex ones. */
  readonly types: readonly TypeComponent[];
  readonly elements: ReadonlySet<ElementComponent>;
  readonly owners: ReadonlyMap<TypeComponent, Owner>;
  /** What `"@xsi:type"` calls each named type, by key. */
  readonly typeNames: ReadonlyMap<string, string>;
  readonly further: FurtherReach;
  readonly #contents = new Map<TypeComponent, DataContent | undefined>();
  readonly #descendants = new Map<TypeComponent, TypeComponent[]>();

  constructor(
    readonly components: Components,
    rootNames: readonly string[],
  ) {
    this.roots = chooseRoots(components, rootNames);
    for (const type of components.types.values()) this.#noteAncestors(type);
    const typed = new Closure(this, (element) => this.derivedTypesAt(element)).from(this.roots);
    const named = [...components.types].filter(([, type]) => typed.types.has(type));
    this.elements = typed.elements;
    this.owners = typed.owners;
    this.types = [...named.map(([, type]) => type), ...this.owners.keys()];
    this.typeNames = nameTypes(named.map(([key]) => key));
    this.further = this.#reachFurther();
  }

  contentOf(type: ComplexTypeComponent): DataContent | undefined {
    if (!this.#contents.has(type)) this.#contents.set(type, dataContentOf(type));
    return this.#contents.get(type);
  }

  /**
   * The schema's other types that the TypeScript offers for `xsi:type` on this element. There are none for a built-in
   * simple type: every text in the file would otherwise come with a list of all the types derived from `xs:string`.
   */
  derivedTypesAt({ type, block }: ElementComponent): TypeComponent[] {
    if (!type.node && type !== anyType) return [];
    const blocked = [...block, ...type.block];
    return this.#relativesOf(type, (member) => member.node !== undefined).filter(
      (each) => each !== type && each.key !== undefined && !each.isAbstract && isDerivedFrom(each, type, blocked),
    );
  }

  /** The type, those members of a union that count, and all that is derived from them. */
  #relativesOf(type: TypeComponent, counts: (member: TypeComponent) => boolean): TypeComponent[] {
    const family = new Set<TypeComponent>([type]);
    for (const ancestor of family) for (const member of ancestor.members) if (counts(member)) family.add(member);
    return [...new Set([...family].flatMap((each) => [each, ...(this.#descendants.get(each) ?? [])]))];
  }

  #noteAncestors(type: TypeComponent): void {
    for (let ancestor = type.base; ancestor; ancestor = ancestor.base) {
      const descendants = this.#descendants.get(ancestor) ?? [];
      descendants.push(type);
      this.#descendants.set(ancestor, descendants);
    }
  }

  #reachFurther(): FurtherReach {
    const { components } = this;
    const seen = new Set<TypeComponent>();
    const closure = new Closure(this, ({ type }) => {
      const isNew = !seen.has(type);
      seen.add(type);
      return isNew ? this.#relativesOf(type, () => true) : [];
    }).from(this.roots);
    // An element in a wildcard needs no declaration to name any type at all.
    const elements = closure.checksElements ? [...components.elements.values()] : [];
    if (closure.checksElements) closure.from(elements, [anyType, ...components.types.values()]);
    const isDefined = ({ node }: AttributeComponent): boolean =>
      components.targetNamespaces.includes(node.document.targetNamespace);
    const attributes = closure.checksAttributes ? [...components.attributes.values()].filter(isDefined) : [];
    closure.from(
      [],
      attributes.flatMap(({ type }) => closure.namedIn(type)),
    );
    const typed = new Set(this.types);
    const isDescribed = ({ node, key, kind }: TypeComponent): boolean =>
      node !== undefined && (key !== undefined || kind === "complex");
    const types = [...closure.types].filter((type) => isDescribed(type) && !typed.has(type));
    return { types, elements, attributes, allElements: closure.elements };
  }
}

/** Some elements, with the types and elements that they lead to. */
class Closure {
  readonly elements = new Set<ElementComponent>();
  readonly types = new Set<TypeComponent>();
  readonly owners = new Map<TypeComponent, Owner>();
  /** Whether an element can have a wildcard that checks what fills it. */
  checksElements = false;
  checksAttributes = false;
  readonly #reach: Reach;
  readonly #standInsAt: (element: ElementComponent) => readonly TypeComponent[];

  constructor(reach: Reach, standInsAt: (element: ElementComponent) => readonly TypeComponent[]) {
    this.#reach = reach;
    this.#standInsAt = standInsAt;
  }

  from(elements: readonly ElementComponent[], types: readonly TypeComponent[] = []): this {
    for (const element of elements) this.#addElement(element, undefined);
    for (const type of types) this.#addUsed(type);
    // The loop also meets the types that are added while it runs.
    for (const type of this.types) this.#addParts(type);
    return this;
  }

  /** The schema's types that a simple type refers to. */
  namedIn(type: SimpleType): TypeComponent[] {
    if (typeof type === "string") return [this.#reach.components.types.get(type) ?? []].flat();
    if ("union" in type) return type.union.flatMap((member) => this.namedIn(member));
    return this.namedIn("list" in type ? type.list : type.base);
  }

  #addElement(element: ElementComponent, parent: TypeComponent | undefined): void {
    if (this.elements.has(element)) return;
    this.elements.add(element);
    const { type } = element;
    const isAnonymous = type.kind === "complex" && type.key === undefined;
    if (isAnonymous && !this.owners.has(type)) this.owners.set(type, { element, parent });
    for (const each of [type, ...this.#standInsAt(element)]) this.#addUsed(each);
  }

  /** One that an element can have, and that is not just the base of another. */
  #addUsed(type: TypeComponent): void {
    this.types.add(type);
    if (type.kind === "simple") return;
    this.checksAttributes ||= type.anyAttribute?.process !== undefined;
    this.checksElements ||= this.#leavesOf(type).some((leaf) => leaf.kind === "any" && leaf.wildcard.process);
  }

  #addParts(type: TypeComponent): void {
    if (type.base) this.types.add(type.base);
    const simple = type.kind === "simple" ? [type.definition] : [type.text, ...type.attributes.map((use) => use.type)];
    for (const named of simple.flatMap((each) => (each === undefined ? [] : this.namedIn(each)))) this.types.add(named);
    for (const leaf of type.kind === "complex" ? this.#leavesOf(type) : []) {
      if (leaf.kind === "element") this.#addElement(leaf.element, type);
    }
  }

  #leavesOf(type: ComplexTypeComponent): DataLeaf[] {
    const content = this.#reach.contentOf(type);
    return content ? leavesOf(content.particle) : [];
  }
}
