// Children that are given by key, and put in the schema's order.
import { describe, listOf, quote } from "../../core/syntax/describe";
import { isObject } from "../../core/syntax/js-values";
import { refuseLacking } from "../checks/child-order";
import { labelOf, refuse, refuseBelow } from "../checks/occurrence";
import { branchWithAllKeys, givenBranches, givenKeys, isGiven, isLeftOut, type Slots } from "../model/branches";
import {
  CONTENT_SLOT,
  isLeaf,
  type ContentParticle,
  type ElementParticle,
  type Group,
  type Leaf,
  type TypeDefinition,
} from "../model/model";
import { CONTENT_KEY } from "../model/schema-names";
import { childFor, type OpenElement } from "./open-element";
import { addOrdered } from "./ordered-content";
import { addRepeated } from "./repetition";

/** Adds the children of element-only content, in the schema's order. */
export function addKeyed(open: OpenElement, type: TypeDefinition, content: ContentParticle, slots: Slots): void {
  const items = slots[CONTENT_SLOT];
  if (type.keyedContent && givesOrderedByKey(open, type, slots)) addParticle(open, type, type.keyedContent, slots);
  // With no element given by key, the ordered array may hold all of the content.
  else if (items !== undefined && givenKeys(content, slots).length === 0) addOrdered(open, type, content, items);
  else addParticle(open, type, content, slots);
}

/** Whether keys stand in for the ordered array. */
function givesOrderedByKey(open: OpenElement, type: TypeDefinition, slots: Slots): boolean {
  if (slots[CONTENT_SLOT] === undefined) return true;
  const given = [...type.leaves.values()].find((leaf) => leaf.isOrdered && isGiven(leaf, slots));
  if (given) refuse(open, `has ${quote(given.key)} beside "${CONTENT_KEY}". Give it in that array, or use only keys.`);
  return false;
}

function addParticle(open: OpenElement, type: TypeDefinition, particle: ContentParticle, slots: Slots): void {
  if (particle.isOrdered) addOrdered(open, type, particle, slots[CONTENT_SLOT] ?? []);
  else if (isLeaf(particle)) addLeaf(open, particle, slots);
  else if (particle.kind === "choice") addChoice(open, type, particle, slots);
  else if (particle.min > 0 || isGiven(particle, slots)) {
    for (const item of particle.items) {
      if (!isAbsentOption(item, slots)) addParticle(open, type, item, slots);
    }
  }
}

/** Large schemas have dozens of optional elements for each one that is used, so these are passed over first. */
function isAbsentOption(particle: ContentParticle, slots: Slots): boolean {
  return particle.kind === "element" && particle.min === 0 && !particle.isOrdered && slots[particle.slot] === undefined;
}

function addChoice(open: OpenElement, type: TypeDefinition, choice: Group, slots: Slots): void {
  const [first, second] = givenBranches(choice, slots);
  const branch = second ? (branchWithAllKeys(choice, slots) ?? refuseBranches(open, choice, slots)) : first;
  if (branch) addParticle(open, type, branch, slots);
  else if (!choice.isEmptiable) refuseLacking(open, choice);
}

function refuseBranches(open: OpenElement, choice: Group, slots: Slots): never {
  const branches = givenBranches(choice, slots);
  const keys = givenKeys(choice, slots);
  const ownKeyOf = (branch: ContentParticle): string | undefined => {
    const others = branches.filter((other) => other !== branch).flatMap((other) => givenKeys(other, slots));
    return givenKeys(branch, slots).find((key) => !others.includes(key));
  };
  const exclusive = branches.flatMap((branch) => ownKeyOf(branch) ?? []);
  if (exclusive.length < 2) refuse(open, `has ${listOf(keys.map(quote), "and")}, which cannot all come together.`);
  return refuse(open, `has ${listOf(exclusive.map(quote), "and")}, but the schema allows only one of them.`);
}

function addLeaf(open: OpenElement, leaf: Leaf, slots: Slots): void {
  const value = slots[leaf.slot];
  if (isLeftOut(leaf, value)) {
    if (leaf.min > 0) refuseMissing(open, leaf, slots);
  } else if (leaf.kind === "element" && leaf.max === 1) {
    if (isObject(value) || typeof value === "function") checkSingle(open, leaf, value);
    open.children.push(childFor(open.root, leaf.declaration, 0, value));
  } else {
    addRepeated(open, leaf, value, () => canVanish(leaf, slots));
  }
}

function checkSingle(open: OpenElement, { declaration }: ElementParticle, value: unknown): void {
  // The array may be the value of a list type.
  const isMany = typeof value === "function" || (Array.isArray(value) && !declaration.type.text);
  if (!isMany) return;
  const label = labelOf(declaration.name, open.root);
  refuseBelow(open, label, `cannot be ${describe(value)}, because the schema allows it only once.`);
}

function refuseMissing(open: OpenElement, leaf: Leaf, slots: Slots): never {
  if (leaf.kind === "any") refuseLacking(open, leaf);
  let optional: ContentParticle | undefined = leaf.parent;
  while (optional && optional.min > 0 && optional.parent?.kind !== "choice") optional = optional.parent;
  const [cause] = optional ? givenKeys(optional, slots) : [];
  const label = labelOf(leaf.declaration.name, open.root);
  const problem = cause ? `is required when ${quote(cause)} is given.` : "is required.";
  const canBeNil = leaf.declaration.isNillable && leaf.declaration.fixed === undefined && leaf.max === 1;
  return refuseBelow(open, label, canBeNil ? `${problem} If it has no value, pass nil from xmlw/schema.` : problem);
}

/** Whether the content would be valid without this key, which is what a source that gives nothing comes to. */
function canVanish(leaf: Leaf, slots: Slots): boolean {
  for (let at: ContentParticle | undefined = leaf; at; at = at.parent) {
    if (givenKeys(at, slots).length > 1) return false;
    if (at.isEmptiable) return true;
  }
  return false;
}
