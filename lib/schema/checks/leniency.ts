// The option `unknown: "skip"`, for documents whose sender may have a newer schema.
import { partsInUse } from "../model/branches";
import { allows } from "../model/constraints";
import { leavesIn, NO_ELEMENTS, type ContentParticle, type Leaf, type TypeDefinition } from "../model/model";
import type { Leniency } from "./checked-element";
import { ChildOrder, takes } from "./child-order";
import { DocumentOrder } from "./document-order";
import type { Faults, ResolvedName, Spot } from "./occurrence";
import { xsiAttribute } from "./start-tag";

/** A strict wildcard has no place for a name that the schema of its namespace lacks. */
export const SKIP_UNKNOWN: Leniency = {
  skipsElement({ globals }, { allLeaves }, name, attributes) {
    const isLacking = (): boolean =>
      globals.defines(name.uri) && !globals.element(name) && !xsiAttribute(attributes, "type");
    const isStrict = (leaf: Leaf): boolean => leaf.kind === "any" && leaf.wildcard.process === "strict";
    return !allLeaves.some((leaf) => takes(leaf, name) && !(isStrict(leaf) && isLacking()));
  },
  skipsAttribute({ globals }, { anyAttribute }, name) {
    if (!anyAttribute || !allows(anyAttribute, name.uri)) return true;
    return anyAttribute.process === "strict" && globals.defines(name.uri) && !globals.attribute(name);
  },
  orderOf: (spot, type, faults) => new LenientOrder(spot, type, faults),
};

interface Child {
  readonly name: ResolvedName;
  readonly offset: number;
  readonly leaf: Leaf;
}

/** Keyed children come in any order: at the end they are sorted as the builders would write them, and checked so. */
class LenientOrder extends DocumentOrder {
  readonly #type: TypeDefinition;
  /** With keys wherever those can decide the order. */
  readonly #keyedModel: ContentParticle;
  readonly #children: Child[] = [];
  /** How many each key has, by its slot. */
  readonly #counts: number[] = [];
  #isInOrder = true;

  constructor(spot: Spot, type: TypeDefinition, faults: Faults) {
    super(spot, type.content ?? NO_ELEMENTS, faults);
    this.#type = type;
    this.#keyedModel = type.keyedContent ?? this.model;
  }

  override take(name: ResolvedName, offset: number): Leaf | undefined {
    const inOrder = this.matcher.take((next) => takes(next, name));
    const leaf = inOrder ?? this.#placeElsewhere(name);
    if (!leaf) return undefined;
    this.#isInOrder &&= inOrder !== undefined;
    this.#children.push({ name, offset, leaf });
    this.#counts[this.#type.slotOf(leaf)] = this.#countOf(leaf) + 1;
    return leaf;
  }

  override finish(offset: number): boolean {
    if (this.#isInOrder) return super.finish(offset);
    const order = new ChildOrder(this.occurrence, this.#keyedModel);
    const faultsBefore = this.faults.count;
    const fits = (check: () => void, at: number): boolean => {
      this.faults.attempt(check, at);
      return this.faults.count === faultsBefore;
    };
    const takesAll = this.#sorted().every(({ name, offset, leaf }) =>
      fits(() => order.count(leaf.kind === "any" ? order.takeForeign(name) : order.takeKeyed(leaf), name), offset),
    );
    return takesAll && fits(order.end.bind(order), offset);
  }

  /** A declared element that is one too many is still placed, so that it is refused and not lost. */
  #placeElsewhere(name: ResolvedName): Leaf | undefined {
    const leaves = this.#type.allLeaves.filter((leaf) => takes(leaf, name));
    const declared = leaves.filter(({ kind }) => kind === "element");
    const hasRoom = (leaf: Leaf): boolean => leaf.isOrdered || this.#countOf(leaf) < leaf.max;
    const isOpen = (leaf: Leaf): boolean => leaf.kind === "any" && hasRoom(leaf) && this.#canFill(leaf);
    return declared.find(hasRoom) ?? leaves.find(isOpen) ?? declared[0];
  }

  /** Not in a branch beside the one that is taken, nor out of its turn in an ordered array. */
  #canFill(wildcard: Leaf): boolean {
    if (wildcard.isOrdered) return !this.#isInOrder;
    const counts = Object.assign([...this.#counts], { [wildcard.slot]: 1 });
    const slotsInUse = this.#ranks(counts);
    return counts.every((count, slot) => !count || slotsInUse.has(slot));
  }

  #countOf(leaf: Leaf): number {
    return this.#counts[this.#type.slotOf(leaf)] ?? 0;
  }

  /** Those in a second branch of a choice come last, where they are refused. */
  #sorted(): Child[] {
    const ranks = this.#ranks(this.#counts);
    const rankOf = ({ leaf }: Child): number => ranks.get(this.#type.slotOf(leaf)) ?? ranks.size;
    return this.#children.sort((a, b) => rankOf(a) - rankOf(b));
  }

  /** The place of each slot in the schema's order. All of the ordered array has one. */
  #ranks(counts: readonly number[]): Map<number, number> {
    const parts = partsInUse(this.#keyedModel, counts);
    return new Map(parts.flatMap((part, rank) => leavesIn(part).map((leaf) => [this.#type.slotOf(leaf), rank])));
  }
}
