// libxml2 is no judge of nested counts. With letters for names, a content model is a pattern, and xspattern is one.
import { el } from "xmlw";
import { compile } from "xspattern";
import { generate, leaf, root, schema } from "../support";
import { forSeeds } from "./random";

const LETTERS = ["a", "b", "c"];

/** Gives the same model as `xsd` and as `pattern`, and a function that makes a `word` which matches it. */
function randomModel(random, depth) {
  const min = random.pick([0, 1, 1, 2]);
  const max = random.chance(15) ? Infinity : Math.max(1, min + random.below(3));
  const occurs = `minOccurs="${min}" maxOccurs="${max === Infinity ? "unbounded" : max}"`;
  const counted = (xsd, pattern, round) => ({
    xsd,
    pattern: `(${pattern}){${min},${max === Infinity ? "" : max}}`,
    word: () => random.several(min, Math.min(max, min + 2), round).join(""),
  });
  if (depth === 3 || (depth > 0 && random.chance(55))) {
    const letter = random.pick(LETTERS);
    return counted(leaf(letter, occurs), letter, () => letter);
  }
  const items = random.several(1, 2, () => randomModel(random, depth + 1));
  const isChoice = random.chance(40);
  const tag = isChoice ? "xs:choice" : "xs:sequence";
  return counted(
    `<${tag} ${occurs}>${items.map(({ xsd }) => xsd).join("")}</${tag}>`,
    items.map(({ pattern }) => pattern).join(isChoice ? "|" : ""),
    () => (isChoice ? [random.pick(items)] : items).map(({ word }) => word()).join(""),
  );
}

function rewritten(r, word) {
  try {
    const { children } = r(r.read(el("r").child([...word].map((letter) => el(letter)))));
    return children.map(({ name }) => name.local ?? name).join("");
  } catch (error) {
    if (error.code !== "INVALID_DATA") throw error;
  }
}

test("children are accepted when they match the content model, and only then", () => {
  const verdicts = new Set();
  forSeeds(0.4, (random) => {
    const { xsd, pattern, word } = randomModel(random, 0);
    const { r } = generate(schema(root(xsd))).elements;
    const matches = compile(pattern);
    for (let i = 0; i < 10; i++) {
      const letters = [...word().slice(0, 14)];
      letters.splice(random.below(letters.length + 1), random.below(2), random.pick(["", "", ...LETTERS]));
      const given = letters.join("");
      const isValid = matches(given);
      expect([pattern, given, rewritten(r, given)]).toEqual([pattern, given, isValid ? given : undefined]);
      verdicts.add(isValid);
    }
  });
  expect(verdicts.size).toBe(2);
});
