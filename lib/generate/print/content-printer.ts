// The keys of a type's content, as the functions take them and as `decode` gives them. One walk serves both, so that
// the compiler finds that the second fits the first.
import { agreeOnRepeating } from "../../schema/model/branches";
import { ANY_KEY, CONTENT_KEY } from "../../schema/model/schema-names";
import type { ElementComponent } from "../components/component-model";
import { commentOnLeaf } from "./comments";
import { isEmptiable, leavesOf, type DataContent, type DataGroup, type DataLeaf, type DataParticle } from "./data-keys";
import { ObjectType } from "./object-type";
import { arrayOf, bracketed, exactlyOneOf, generic, unionOf } from "./typescript-syntax";

// TypeScript multiplies the choices of one type out, slows down long before it gives up, and gives up at 100,000.
const MOST_VARIANTS = 500;

abstract class ContentPrinter {
  /** @param typeOf Gives the members of the union for an element's data. */
  constructor(
    protected readonly content: DataContent,
    protected readonly typeOf: (element: ElementComponent) => string[],
  ) {}

  addTo(object: ObjectType, particle: DataParticle = this.content.particle): void {
    if (particle.isOrdered) {
      this.addOrdered(object, particle);
    } else if (!("items" in particle)) {
      this.addLeaf(object, particle, particle.min > 0);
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
  items(particle: DataParticle = this.content.particle): string[] {
    const branches = new Map<string, string>();
    for (const leaf of leavesOf(particle)) {
      const key = this.content.keyOf(leaf);
      const types = this.itemOf(leaf);
      const branch = new ObjectType();
      branch.add(key, true, types, commentOnLeaf(leaf));
      const id = [key, ...types].join();
      if (!branches.has(id)) branches.set(id, String(branch));
    }
    return this.oneOf([...branches.values()]);
  }

  protected itemOf(leaf: DataLeaf): string[] {
    return leaf.kind === "any" ? ["xmlw.XmlElement"] : this.typeOf(leaf.element);
  }

  /** The keys that can stand for an ordered array. */
  protected keysFor(particle: DataParticle): ObjectType {
    const keyed = new ObjectType();
    this.addTo(keyed, { ...particle, isOrdered: false });
    return keyed;
  }

  protected abstract oneOf(branches: readonly string[]): string[];
  protected abstract addOrdered(object: ObjectType, particle: DataParticle): void;
  protected abstract addLeaf(object: ObjectType, leaf: DataLeaf, isRequired: boolean): void;
  /** For a leaf in a choice whose branches are not kept apart. */
  protected abstract addUnchecked(object: ObjectType, leaf: DataLeaf, isAlwaysArray: boolean): void;
  /** The branch for a group that gives no elements, unless the others cover that. */
  protected abstract absent(group: DataGroup): ObjectType | undefined;

  #addChoice(object: ObjectType, group: DataGroup, particles: readonly DataParticle[]): void {
    const branches = particles.map((particle) => {
      const branch = new ObjectType();
      this.addTo(branch, particle);
      return branch;
    });
    const variants = branches.reduce((sum, branch) => sum + branch.variants, group.min === 0 ? 1 : 0);
    if (object.variants > 1 && object.variants * variants > MOST_VARIANTS) {
      // From here on the choices are checked only when the element is built.
      const byKey = new Map(leavesOf(group).map((leaf) => [this.content.keyOf(leaf), leaf]));
      const arrays = alwaysArrays(group);
      for (const leaf of byKey.values()) this.addUnchecked(object, leaf, arrays.includes(leaf));
      return;
    }
    object.variants *= variants;
    const choice = this.oneOf([...branches, this.absent(group) ?? []].flat().map(String));
    object.choices.push(choice.length === 1 ? unionOf(choice) : `(${unionOf(choice)})`);
  }
}

/** The leaves that repeat, outside any choice. `decode` gives their arrays even if the group is not there. */
function alwaysArrays(particle: DataParticle): DataLeaf[] {
  if (!("items" in particle)) return particle.max > 1 ? [particle] : [];
  return particle.kind === "choice" ? [] : particle.items.flatMap(alwaysArrays);
}

/** `null` leaves an optional key out too. */
export function addGiven(object: ObjectType, key: string, isRequired: boolean, types: string[], comment = ""): void {
  object.add(key, isRequired, isRequired ? types : [...types, "xsd.Absent"], comment);
}

export class GivenContent extends ContentPrinter {
  override items(particle: DataParticle = this.content.particle): string[] {
    const takesNodes = leavesOf(particle).some(({ kind }) => kind === "any");
    return [...super.items(particle), ...(takesNodes ? ["xmlw.XmlElement"] : [])];
  }

  protected oneOf(branches: readonly string[]): string[] {
    return exactlyOneOf(branches);
  }

  protected addOrdered(object: ObjectType, particle: DataParticle): void {
    const keyed = particle.isKeyed ? this.keysFor(particle) : undefined;
    const offersKeys = keyed && object.variants * (keyed.variants + 1) <= MOST_VARIANTS;
    const ordered = offersKeys ? new ObjectType() : object;
    addGiven(ordered, CONTENT_KEY, !isEmptiable(particle), [generic("xsd.Many", unionOf(this.items(particle)))]);
    if (offersKeys) object.choices.push(bracketed("xsd.OrderedOrKeyed<", [`${String(ordered)},`, String(keyed)], ">"));
  }

  protected addLeaf(object: ObjectType, leaf: DataLeaf, isRequired: boolean): void {
    if (leaf.kind === "any") {
      addGiven(object, ANY_KEY, isRequired, ["xsd.AnyElements"], commentOnLeaf(leaf));
      return;
    }
    const item = this.itemOf(leaf);
    const types = leaf.max > 1 ? [generic("xsd.Many", unionOf(item))] : item;
    addGiven(object, this.content.keyOf(leaf), isRequired, types, commentOnLeaf(leaf));
  }

  protected addUnchecked(object: ObjectType, leaf: DataLeaf): void {
    this.addLeaf(object, leaf, false);
  }

  protected absent(group: DataGroup): ObjectType | undefined {
    if (group.min > 0) return undefined;
    const branch = new ObjectType();
    for (const leaf of alwaysArrays(group)) addGiven(branch, this.content.keyOf(leaf), false, ["readonly []"]);
    return branch;
  }
}

export class DecodedContent extends ContentPrinter {
  protected oneOf(branches: readonly string[]): string[] {
    return branches.length > 1 ? [generic("xsd.DecodedOneOf", unionOf(branches))] : [...branches];
  }

  protected addOrdered(object: ObjectType, particle: DataParticle): void {
    const uses = leavesOf(particle).map((leaf) => ({ key: this.content.keyOf(leaf), max: leaf.max }));
    if (particle.isKeyed && agreeOnRepeating(uses)) {
      const { properties, choices } = this.keysFor(particle);
      object.properties.push(...properties);
      object.choices.push(...choices);
    } else {
      object.add(CONTENT_KEY, true, [arrayOf(this.items(particle))]);
    }
  }

  protected addLeaf(object: ObjectType, leaf: DataLeaf, isRequired: boolean): void {
    this.addUnchecked(object, leaf, isRequired || leaf.max > 1);
  }

  protected addUnchecked(object: ObjectType, leaf: DataLeaf, isAlwaysThere: boolean): void {
    const item = this.itemOf(leaf);
    const types = leaf.max > 1 || leaf.kind === "any" ? [arrayOf(item)] : item;
    object.add(this.content.keyOf(leaf), isAlwaysThere, types, commentOnLeaf(leaf));
  }

  protected absent(group: DataGroup): ObjectType | undefined {
    if (!isEmptiable(group)) return undefined;
    const branch = new ObjectType();
    for (const leaf of alwaysArrays(group)) {
      branch.add(this.content.keyOf(leaf), true, [generic("xsd.None", unionOf(this.itemOf(leaf)))]);
    }
    return branch;
  }
}
