// How a complex type maps to data: the keys of its attributes and elements, and what goes in the array under "#".
import { splitName } from "../../core/syntax/names";
import type { Wildcard } from "../../schema/format";
import { ANY_ATTRIBUTE_KEY, ANY_KEY, shortNames } from "../../schema/model/schema-names";
import type {
  AttributeComponent,
  ComplexTypeComponent,
  ElementComponent,
  ParticleComponent,
} from "../components/component-model";

/** A type's attributes, each with its key in the data. */
export function keyedAttributes({ attributes, anyAttribute }: ComplexTypeComponent): [string, AttributeComponent][] {
  const names = shortNames(attributes.map(({ key }) => key));
  return attributes.map((attribute) => {
    const key = `@${names.get(attribute.key)}`;
    const clashes = key === ANY_ATTRIBUTE_KEY && anyAttribute !== undefined;
    return [clashes ? `@${splitName(attribute.key).prefix}:any` : key, attribute];
  });
}

/** Whether the type has the very attributes of its base, under the same keys. */
export function inheritsAttributes({ base, attributes, anyAttribute }: ComplexTypeComponent): boolean {
  if (base?.kind !== "complex" || base.anyAttribute !== anyAttribute) return false;
  return attributes.length === base.attributes.length && attributes.every((each, i) => each === base.attributes[i]);
}

/** Whether its data is that of its base, which is one of the schema's named types. */
export function addsNothingToBase(type: ComplexTypeComponent): boolean {
  const { base, text, particle, isMixed } = type;
  if (base?.kind !== "complex" || !base.node || base.key === undefined || !inheritsAttributes(type)) return false;
  return text === base.text && particle === base.particle && isMixed === base.isMixed;
}

interface Counted {
  readonly min: number;
  readonly max: number;
  /** Whether its data is in the array under `"#"`. */
  readonly isOrdered?: boolean;
  /** Whether keys can take the place of that array. */
  readonly isKeyed?: boolean;
}

interface Documented extends Counted {
  readonly documentation: string | undefined;
}

export type DataLeaf =
  | (Documented & { readonly kind: "element"; readonly element: ElementComponent })
  | (Documented & { readonly kind: "any"; readonly wildcard: Wildcard });

export interface DataGroup extends Counted {
  readonly kind: "sequence" | "choice" | "all";
  readonly items: readonly DataParticle[];
}

/** A particle with its substitution groups spelled out, and without groups that make no difference. */
export type DataParticle = DataLeaf | DataGroup;

export interface DataContent {
  readonly particle: DataParticle;
  readonly keyOf: (leaf: DataLeaf) => string;
}

const NOTHING: DataGroup = { kind: "sequence", items: [], min: 1, max: 1 };
const IMPOSSIBLE: DataGroup = { kind: "choice", items: [], min: 1, max: 1 };

export function dataContentOf(type: ComplexTypeComponent): DataContent | undefined {
  if (!type.particle) return undefined;
  const particle = simplify(type.particle);
  const leaves = leavesOf(particle);
  const keys = shortNames(leaves.filter((leaf) => leaf.kind === "element").map(nameOf));
  return {
    particle: type.isMixed ? { ...particle, isOrdered: true } : markOrdered(particle, leaves),
    keyOf: (leaf) => keys.get(nameOf(leaf)) ?? ANY_KEY,
  };
}

export function leavesOf(particle: DataParticle): DataLeaf[] {
  return "items" in particle ? particle.items.flatMap(leavesOf) : [particle];
}

export function isEmptiable(particle: DataParticle): boolean {
  if (particle.min === 0) return true;
  if (!("items" in particle)) return false;
  return particle.kind === "choice" ? particle.items.some(isEmptiable) : particle.items.every(isEmptiable);
}

function nameOf(leaf: DataLeaf): string {
  return leaf.kind === "any" ? ANY_KEY : leaf.element.key;
}

function simplify(particle: ParticleComponent): DataParticle {
  const { min, max } = particle;
  if (max === 0) return NOTHING;
  if (particle.kind === "any") return particle;
  if (particle.kind !== "element") {
    // A particle that cannot occur is not there at all, so it is no empty branch of a choice.
    const items = particle.items.filter((item) => item.max > 0).map(simplify);
    return group(particle.kind, items, min, max);
  }
  const { element, documentation } = particle;
  const members = element.isAbstract ? element.substitutes : [element, ...element.substitutes];
  const leaves = members.map((member): DataLeaf => {
    const text = (member === element ? documentation : undefined) ?? member.node.documentation;
    return { kind: "element", element: member, documentation: text, min: 1, max: 1 };
  });
  return leaves[0] && leaves.length === 1 ? { ...leaves[0], min, max } : group("choice", leaves, min, max);
}

function group(kind: DataGroup["kind"], given: readonly DataParticle[], givenMin: number, max: number): DataParticle {
  const isChoice = kind === "choice";
  const min = isChoice && given.includes(NOTHING) ? 0 : givenMin;
  if (!isChoice && given.includes(IMPOSSIBLE)) return min === 0 ? NOTHING : IMPOSSIBLE;
  const items = given
    .filter((item) => item !== NOTHING && item !== IMPOSSIBLE)
    .flatMap((item) => (item.kind === kind && isOnce(item) ? item.items : [item]));
  const [first, second] = items;
  if (!first) return isChoice && min > 0 ? IMPOSSIBLE : NOTHING;
  if (second || max > 1) return { kind, items, min, max };
  if (min === 1) return first;
  // An optional group around two or more of something allows none or several, but not one.
  return first.min <= 1 ? { ...first, min: 0 } : { kind, items, min, max };
}

function isOnce({ min, max }: Counted): boolean {
  return min === 1 && max === 1;
}

/** Keys cannot say in what order a repeated group goes, or which use of a name is meant. */
function markOrdered(particle: DataParticle, leaves: readonly DataLeaf[]): DataParticle {
  const uses = countUses(leaves);
  const needsOrder = (part: DataParticle): boolean =>
    "items" in part ? part.max > 1 || part.items.some(needsOrder) : uses.get(nameOf(part)) !== 1;
  if (!needsOrder(particle)) return particle;
  if (particle.kind !== "sequence" || !isOnce(particle)) return ordered(particle);
  // One array holds everything from the first such part to the last. What comes before and after keeps its keys.
  const needs = particle.items.map(needsOrder);
  const start = needs.indexOf(true);
  const end = needs.lastIndexOf(true) + 1;
  const middle = ordered(group("sequence", particle.items.slice(start, end), 1, 1));
  const items = [...particle.items.slice(0, start), middle, ...particle.items.slice(end)];
  return items.length === 1 ? middle : { ...particle, items };
}

function countUses(leaves: readonly DataLeaf[]): Map<string, number> {
  const uses = new Map<string, number>();
  for (const leaf of leaves) uses.set(nameOf(leaf), (uses.get(nameOf(leaf)) ?? 0) + 1);
  return uses;
}

function ordered(particle: DataParticle): DataParticle {
  return { ...particle, isOrdered: true, isKeyed: keysDecideOrder(particle) };
}

/** They do if no group repeats, and a name's uses are in different branches, which agree on the order of any two. */
function keysDecideOrder(particle: DataParticle): boolean {
  const leaves = leavesOf(particle);
  if (leaves.filter(({ kind }) => kind === "any").length > 1) return false;
  const uses = countUses(leaves);
  const pairs = new Set<string>();
  function agrees(part: DataParticle): boolean {
    if (!("items" in part)) return true;
    if (part.max > 1) return false;
    const earlier: string[] = [];
    for (const item of part.kind === "choice" ? [] : part.items) {
      const later = leavesOf(item)
        .map(nameOf)
        .filter((name) => uses.get(name) !== 1);
      if (earlier.some((first) => later.some((second) => first === second || pairs.has(`${second} ${first}`))))
        return false;
      for (const first of earlier) for (const second of later) pairs.add(`${first} ${second}`);
      earlier.push(...later);
    }
    return part.items.every(agrees);
  }
  return agrees(particle);
}
