import fc from "fast-check";
import { loadSchema } from "xmlw/schema";
import { outcome } from "../support/helpers";

/** Whether an ordered array with these one-letter keys fits the content model. */
function matcherFor(content) {
  const r = loadSchema({
    format: 1,
    namespaces: {},
    roots: [{ element: "r", type: "#r" }],
    complexTypes: { "#r": { content: { ...content, ordered: true } } },
    simpleTypes: {},
  }).root("r");
  return (word) => outcome(() => r({ "#": Array.from(word, (key) => ({ [key]: "" })) })).kind === "element";
}

/** The judge: the places at which a match of the particle from one of `starts` can end, by trying every count. */
function endsOf(particle, word, starts) {
  const once = (from) => {
    if (particle.element) return from.filter((at) => word[at] === particle.element).map((at) => at + 1);
    if (particle.choice) return particle.choice.flatMap((item) => endsOf(item, word, from));
    return particle.sequence.reduce((places, item) => endsOf(item, word, places), from);
  };
  const max = particle.max === "unbounded" ? particle.min + word.length : particle.max;
  const ends = new Set(particle.min === 0 ? starts : []);
  for (let count = 1, places = starts; count <= max; count++) {
    places = [...new Set(once(places))];
    if (count >= particle.min) for (const place of places) ends.add(place);
  }
  return [...ends];
}

const element = (name, min = 1, max = 1) => ({ element: name, type: "xs:string", min, max });

const counts = fc
  .tuple(fc.nat(3), fc.constantFrom(0, 0, 1, 2, "unbounded"))
  .map(([min, more]) => ({ min, max: more === "unbounded" ? more : Math.max(1, min + more) }));
const { particle } = fc.letrec((tie) => ({
  particle: fc.tuple(tie("term"), counts).map(([term, count]) => ({ ...term, ...count })),
  items: fc.array(tie("particle"), { minLength: 1, maxLength: 2 }),
  term: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("a", "a", "b").map((name) => element(name)),
    fc.record({ sequence: tie("items") }),
    fc.record({ choice: tie("items") }),
  ),
}));

const WORDS = [""];
for (const word of WORDS) if (word.length < 5) WORDS.push(`${word}a`, `${word}b`);
for (let length = 6; length < 20; length++) WORDS.push("a".repeat(length));

test("counting agrees with trying every way, ambiguous models included", () => {
  fc.assert(
    fc.property(particle, (content) => {
      const expected = WORDS.filter((word) => endsOf(content, word, [0]).includes(word.length));
      expect(WORDS.filter(matcherFor(content))).toEqual(expected);
    }),
    { numRuns: 60 },
  );
});

// Unrolled, or with one position kept for each way to count, these would not end.
test.each([
  [element("a", 1, 99_999), 1, 99_999, 50_000, true],
  [element("a", 1, 2), 30_000, 30_000, 29_999, false],
  [element("a", 1, 2), 30_000, 30_000, 60_000, true],
  [element("a", 1, 2), 30_000, 30_000, 60_001, false],
  [{ choice: [element("a", 0, 500), element("b")], min: 2, max: 500 }, 2, 500, 50_000, true],
])("large counts: %j from %d to %d times, and %d children", (item, min, max, length, fits) => {
  expect(matcherFor({ sequence: [item], min, max })("a".repeat(length))).toBe(fits);
});
