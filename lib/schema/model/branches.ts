// Which parts of a content model some keys stand for.
import { isLeaf, leavesIn, type ContentParticle, type Group, type Leaf } from "./model";

/** An element's data by slot, with `undefined` for all that is absent. */
export type Slots = readonly unknown[];

/** Whether the value leaves that element out. An empty array does, unless it is the value of a list type. */
export function isLeftOut(leaf: Leaf, value: unknown): boolean {
  if (value === undefined) return true;
  return (leaf.max > 1 || leaf.kind === "any") && Array.isArray(value) && value.length === 0;
}

export function isGiven(particle: ContentParticle, slots: Slots): boolean {
  if (!isLeaf(particle)) return particle.items.some((item) => isGiven(item, slots));
  return !isLeftOut(particle, slots[particle.slot]);
}

/** Each once. */
export function givenKeys(particle: ContentParticle, slots: Slots): string[] {
  const given = leavesIn(particle).filter((leaf) => isGiven(leaf, slots));
  return [...new Set(given.map(({ key }) => key))];
}

export function givenBranches(choice: Group, slots: Slots): ContentParticle[] {
  return choice.items.filter((branch) => isGiven(branch, slots));
}

/** A key can be in several branches, as `high` is in `(low, high?) | high`. */
export function branchWithAllKeys(choice: Group, slots: Slots): ContentParticle | undefined {
  const count = givenKeys(choice, slots).length;
  const able = choice.items.filter((branch) => givenKeys(branch, slots).length === count);
  return able.find((branch) => lacksNothing(branch, slots)) ?? able[0];
}

function lacksNothing(particle: ContentParticle, slots: Slots): boolean {
  if (!isGiven(particle, slots)) return particle.isEmptiable;
  if (isLeaf(particle)) return true;
  if (particle.kind !== "choice") return particle.items.every((item) => lacksNothing(item, slots));
  const count = givenKeys(particle, slots).length;
  return particle.items.some((item) => givenKeys(item, slots).length === count && lacksNothing(item, slots));
}

/** The leaves outside the branches that are not taken, in the schema's order. The ordered particle counts as one. */
export function partsInUse(particle: ContentParticle, slots: Slots, parts: ContentParticle[] = []): ContentParticle[] {
  if (particle.isOrdered || isLeaf(particle)) {
    parts.push(particle);
  } else if (particle.kind === "choice") {
    const [first, second] = givenBranches(particle, slots);
    const taken = (second && branchWithAllKeys(particle, slots)) ?? first;
    if (taken) partsInUse(taken, slots, parts);
  } else {
    for (const item of particle.items) partsInUse(item, slots, parts);
  }
  return parts;
}

/** Whether each key repeats in all its uses or in none, so that its data has one shape. */
export function agreeOnRepeating(uses: readonly Pick<Leaf, "key" | "max">[]): boolean {
  const repeating = new Set(uses.filter(({ max }) => max > 1).map(({ key }) => key));
  return uses.every(({ key, max }) => max > 1 || !repeating.has(key));
}
