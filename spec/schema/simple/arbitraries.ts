// Texts that are valid for a type or nearly so, from small pools, so that values often meet their facets' values.
import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);
const words = (text) => pick(...text.split(" "));
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const optional = (part) => fc.oneof(fc.constant(""), part);
const stringOf = (characters, maxLength) => fc.string({ unit: pick(...characters), maxLength });

const sign = pick("", "", "-", "+");
const edges = [7n, 8n, 15n, 16n, 31n, 32n, 53n, 63n, 64n].map((power) => 2n ** power);
const nearEdge = fc.tuple(pick(...edges), pick(-1n, 0n, 1n)).map(([edge, step]) => String(edge + step));
const whole = fc.oneof({ arbitrary: words("0 1 2 9 10 11 100 123"), weight: 2 }, nearEdge);
const integer = joined(sign, pick("", "", "0"), whole);
const decimal = joined(sign, optional(whole), optional(words(". .0 .5 .50 .05 .125 .001 .1 .10000000000000000001")));
const floating = fc.oneof(
  joined(sign, words("0 1 1.0 10 .1 0.1 0.100000001 16777216 16777217 5."), optional(words("e0 E1 e-1 e+2 e38 e-46"))),
  joined(sign, words("1 2 3.5 INF NaN")),
);

const year = words("2024 2024 2024 2023 2000 1900 0001 9999 10000 -0001 -0004 0000 02024");
const month = words("01 02 02 02 03 04 12 12 13");
const day = words("01 01 02 28 28 29 30 31 32");
const clock = joined(
  words("00:00:00 00:00:00 10:00:00 12:00:00 13:59:59 23:59:59 24:00:00 23:59:60"),
  optional(words(".0 .5 .50 .125")),
);
const zone = optional(words("Z Z +00:00 -00:00 +02:00 -02:00 +14:00 -14:00 +05:30 +14:01"));
const part = (unit, counts) => optional(joined(words(counts), unit));
const duration = joined(
  pick("P", "P", "-P"),
  part("Y", "0 1"),
  part("M", "0 1 2 12"),
  part("D", "0 1 28 30 31 32 365"),
  optional(joined("T", part("H", "0 1 24"), part("M", "1 60"), part("S", "0 1.5 1.50 60"))),
);

const text = stringOf("aab1 \t\n\u00e9\u{1f600}<", 4);
const name = stringOf("aaabb_1-.:\u00e9", 3);
const names = fc.array(name, { maxLength: 3 }).map((all) => all.join(" "));
const uriParts = [
  "http:",
  "//",
  "/",
  "a",
  "a.b",
  "?",
  "#",
  ":",
  ":80",
  "@",
  "%",
  "%20",
  "[::1]",
  " ",
  "\u00e9",
  "|",
  "1",
];

const INTEGERS =
  "integer nonPositiveInteger negativeInteger long int short byte " +
  "nonNegativeInteger positiveInteger unsignedLong unsignedInt unsignedShort unsignedByte";
const each = (types, texts) => Object.fromEntries(types.split(" ").map((type) => [type, texts]));

const TEXTS = {
  ...each("string normalizedString token", text),
  ...each("NMTOKEN Name NCName ID IDREF", name),
  ...each("NMTOKENS IDREFS", names),
  ...each(INTEGERS, integer),
  ...each("float double", floating),
  language: joined(words("en de i abcdefgh abcdefghi e1"), optional(words("-GB -1996 - -abcdefghi _GB -a-b"))),
  boolean: words("true false 1 0 True 01"),
  decimal,
  duration,
  dateTime: joined(year, "-", month, "-", day, "T", clock, zone),
  date: joined(year, "-", month, "-", day, zone),
  time: joined(clock, zone),
  gYearMonth: joined(year, "-", month, zone),
  gYear: joined(year, zone),
  gMonthDay: joined("--", month, "-", day, zone),
  gMonth: joined("--", month, zone),
  gDay: joined("---", day, zone),
  hexBinary: fc.array(words("00 0a 0A ff 0 g0"), { maxLength: 3 }).map((all) => all.join("")),
  base64Binary: joined(
    pick("", "AAAA", "ab+/ ", "A A A A"),
    pick("", "aGk=", "aG k=", "aQ==", "aQ= =", "aGl=", "aR=="),
  ),
  anyURI: fc.array(pick(...uriParts), { maxLength: 5 }).map((all) => all.join("")),
  QName: joined(pick("", "p:", "alias:", "q:", "xml:", "none:"), words("a a b 1")),
};

/** The others need a DTD or a notation before libxml2 accepts any value. */
export const JUDGED_BUILT_INS = Object.keys(TEXTS).map((type) => `xs:${type}`);

/** Texts that are mostly valid for the built-in types that this tree is made of. */
export function textsFor(tree) {
  if (typeof tree === "string") return TEXTS[tree.slice("xs:".length)];
  if (tree.list) return fc.array(textsFor(tree.list), { maxLength: 3 }).map((items) => items.join(" "));
  return tree.union ? fc.oneof(...tree.union.map(textsFor)) : textsFor(tree.base);
}

/** The same, at times with a character added or dropped, or with whitespace around them. */
export function mutatedTextsFor(tree) {
  const edited = fc
    .tuple(textsFor(tree), fc.nat(), pick(0, 1), pick("", "", ..."0 9-+.:TZe=a"))
    .map(([original, place, dropped, added]) => {
      const characters = [...original];
      characters.splice(place % (characters.length + 1), dropped, added);
      return characters.join("");
    });
  const padded = joined(pick(" ", "\n", ""), textsFor(tree), pick(" ", "\t ", "\u00a0"));
  return fc.oneof({ arbitrary: textsFor(tree), weight: 4 }, { arbitrary: edited, weight: 2 }, padded);
}

const PATTERNS = [".{1,3}", ".{4,}", "[^1]*", "\\d+", ".*[0aZ]", "\\S*", "[^\\-].*", "true|1", "\\c+( \\c+)?"];

function builtInOf(tree) {
  return tree.base ? builtInOf(tree.base) : tree;
}

function facetsFor(base) {
  const builtIn = builtInOf(base);
  const facet = (names, values) => fc.tuple(words(names), values).map((pair) => [pair]);
  const several = (facetName, values, maxLength) =>
    fc.array(fc.tuple(fc.constant(facetName), values), { minLength: 1, maxLength });
  const choices = [several("pattern", pick(...PATTERNS), 2)];
  if (builtIn === "xs:boolean") return choices[0];
  choices.push(several("enumeration", textsFor(base), 3));
  if (builtIn.union) return fc.oneof(...choices);
  const isDecimal = builtIn === "xs:decimal" || INTEGERS.split(" ").some((type) => builtIn === `xs:${type}`);
  const isOrdered = isDecimal || /^xs:(float|double|duration|date|time|g[A-Z])/.test(builtIn.list ? "" : builtIn);
  const limit = isOrdered
    ? facet("minInclusive minExclusive maxInclusive maxExclusive", textsFor(base))
    : facet("length minLength maxLength", words("0 1 2 3 4"));
  choices.push(limit, limit);
  if (isDecimal) choices.push(facet("totalDigits", words("1 2 3 20")), facet("fractionDigits", words("0 1 2")));
  if (/string$/i.test(builtIn.list ? "" : builtIn)) choices.push(facet("whiteSpace", words("replace collapse")));
  return fc.array(fc.oneof(...choices), { minLength: 1, maxLength: 2 }).map((all) => all.flat());
}

/** One or two restrictions of a type. Their facets apply to it, but may have values that a schema cannot have. */
export function restrictionsOf(base) {
  const once = (tree) => facetsFor(tree).map((facets) => ({ base: tree, facets }));
  return fc.oneof({ arbitrary: once(base), weight: 3 }, once(base).chain(once));
}

/** Lists and unions of these atomic types, restricted or not. */
export function compoundsOf(builtIns) {
  const plainOrRestricted = (tree) => fc.oneof(fc.constant(tree), restrictionsOf(tree));
  const atomic = pick(...builtIns).chain(plainOrRestricted);
  const unionOf = (member) => fc.array(member, { minLength: 2, maxLength: 3 }).map((union) => ({ union }));
  const list = fc.oneof(atomic, unionOf(atomic)).map((item) => ({ list: item }));
  return fc.oneof(list, unionOf(fc.oneof(atomic, atomic, list))).chain(plainOrRestricted);
}
