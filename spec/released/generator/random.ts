// The generator's only source of chance. It is ours, so that no upgrade can change the recorded programs.
import { createHash } from "node:crypto";

// Park and Miller's generator. Its products stay exact in a double.
const MODULUS = 2 ** 31 - 1;
const MULTIPLIER = 48_271;

// A program makes one kind of mistake at most: which of two is reported first is not a promise.
const MISTAKES = ["name", "value", "structure", "namespace", "option", "character", "source", "cycle"];

let state = 1;
let mistake;

export function startProgram(seed) {
  // Seeds that are neighbours would start alike.
  state = 1 + (createHash("sha256").update(String(seed)).digest().readUInt32BE() % (MODULUS - 1));
  mistake = chance(0.4) ? pick(MISTAKES) : undefined;
}

function next() {
  state = (state * MULTIPLIER) % MODULUS;
  return state / MODULUS;
}

export const chance = (probability) => next() < probability;
export const between = (least, most) => least + Math.floor(next() * (most - least + 1));
export const pick = (items) => items[between(0, items.length - 1)];
export const several = (least, most, make) => Array.from({ length: between(least, most) }, make);

/** Calls one of the functions in `[weight, function]` pairs. */
export function weighted(...choices) {
  let rest = next() * choices.reduce((sum, [weight]) => sum + Number(weight), 0);
  for (const [weight, make] of choices) {
    rest -= Number(weight);
    if (rest < 0) return make();
  }
}

/** Whether to make a mistake of this kind here. */
export const slip = (kind, probability = 0.1) => mistake === kind && chance(probability);

/** Code for a list of arguments or items. */
export const list = (least, most, make) => several(least, most, () => make()).join(", ");
