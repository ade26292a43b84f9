// What each facet demands of a value, and the reason that it gives for refusing one.
import { listOf, nearestWord, quote } from "../../core/syntax/describe";
import { shorten } from "../../core/syntax/error";
import { textOfLiteral, type Facets, type Pattern, type SchemaLiteral } from "../format";
import { Automaton } from "./automaton";
import { keyOf, parseLiteral, type Datatype, type Rule, type SimpleValue } from "./datatype";
import { digitsOf, type Ordering } from "./primitives";

const LENGTH_TESTS = [
  { facet: "length", wants: "wants exactly", allows: (length: number, limit: number) => length === limit },
  { facet: "minLength", wants: "wants at least", allows: (length: number, limit: number) => length >= limit },
  { facet: "maxLength", wants: "allows at most", allows: (length: number, limit: number) => length <= limit },
] as const;

const BOUND_TESTS = [
  { facet: "minInclusive", wants: "at least", allows: (order: Ordering) => order >= 0 },
  { facet: "minExclusive", wants: "more than", allows: (order: Ordering) => order > 0 },
  { facet: "maxInclusive", wants: "at most", allows: (order: Ordering) => order <= 0 },
  { facet: "maxExclusive", wants: "less than", allows: (order: Ordering) => order < 0 },
] as const;

const UNDECIDED: Readonly<Record<string, string>> = {
  duration: "Months and years vary in length, so the two cannot be compared.",
  float: "NaN cannot be compared with a number.",
  double: "NaN cannot be compared with a number.",
};

/** The rules of one restriction of `base`. Those that tell a user most come first. */
export function rulesOf(facets: Facets, base: Datatype): Rule[] {
  return [
    ...(facets.fixed === undefined ? [] : [fixedRule(facets.fixed, base)]),
    ...(facets.enumeration ? [enumerationRule(facets.enumeration, base)] : []),
    ...lengthRules(facets, base),
    ...boundRules(facets, base),
    ...digitRules(facets),
    ...(facets.patterns ? [patternRule(facets.patterns)] : []),
  ];
}

function lengthRules(facets: Facets, base: Datatype): Rule[] {
  const measure = base.variety === "atomic" ? base.builtIn.primitive.measure : undefined;
  // XML Schema lets any QName pass these facets.
  if (base.variety === "atomic" && !measure) return [];
  const lengthOf = (value: SimpleValue) =>
    "items" in value ? value.items.length : (measure?.lengthOf(value.text) ?? 0);
  return LENGTH_TESTS.flatMap(({ facet, wants, allows }): Rule[] => {
    const limit = facets[facet];
    if (limit === undefined) return [];
    const has = (value: SimpleValue) => counted(lengthOf(value), measure?.unit ?? "item");
    return [
      {
        allows: (value) => allows(lengthOf(value), limit),
        reason: (value) => `it has ${has(value)} and the schema ${wants} ${limit} (${facet}).`,
      },
    ];
  });
}

function boundRules(facets: Facets, base: Datatype): Rule[] {
  if (base.variety !== "atomic") return [];
  const { name, orderAgainst } = base.builtIn.primitive;
  return BOUND_TESTS.flatMap(({ facet, wants, allows }): Rule[] => {
    const bound = facets[facet];
    if (bound === undefined || !orderAgainst) return [];
    const againstBound = orderAgainst(bound);
    const demand = `the schema wants ${wants} ${shorten(bound)} (${facet}).`;
    const undecided = UNDECIDED[name] ?? "Only one of the two has a time zone, and they are too close to compare.";
    return [
      {
        allows: ({ text }) => allows(againstBound(text)),
        reason: ({ text }) => (Number.isNaN(againstBound(text)) ? `${demand} ${undecided}` : demand),
      },
    ];
  });
}

/** With any zeros at the end. */
function placesIn(text: string): number {
  const point = text.indexOf(".");
  return point < 0 ? 0 : text.length - point - 1;
}

/** Most texts are too short to have too many digits, and are not taken apart. */
function digitRules({ totalDigits, fractionDigits }: Facets): Rule[] {
  const rules: Rule[] = [];
  if (fractionDigits !== undefined) {
    const count = ({ text }: SimpleValue) => digitsOf(text).fraction.length;
    rules.push({
      allows: (value) => placesIn(value.text) <= fractionDigits || count(value) <= fractionDigits,
      reason: (value) =>
        `it has ${counted(count(value), "decimal place")} and the schema allows ${fractionDigits} (fractionDigits). ` +
        `To round it, use decimal(value, ${fractionDigits}) from xmlw/formats.`,
    });
  }
  if (totalDigits !== undefined) {
    const count = ({ text }: SimpleValue) => {
      const { whole, fraction } = digitsOf(text);
      return whole.length + fraction.length;
    };
    rules.push({
      allows: (value) => value.text.length <= totalDigits || count(value) <= totalDigits,
      reason: (value) => `it has ${count(value)} digits and the schema allows at most ${totalDigits} (totalDigits).`,
    });
  }
  return rules;
}

function patternRule(patterns: readonly Pattern[]): Rule {
  const automaton = new Automaton(patterns.map(({ js }) => js).join("|"));
  const named = patterns.map(({ xsd }) => shorten(xsd));
  return {
    allows: ({ text }) => automaton.matches(text),
    reason: () => `it does not match ${listOf(named, "or")} (pattern).`,
  };
}

const MOST_CHOICES_NAMED = 10;

function fixedRule(literal: SchemaLiteral, base: Datatype): Rule {
  return { allows: isAmong([literal], base), reason: () => `the schema fixes it at ${quote(textOfLiteral(literal))}.` };
}

function enumerationRule(literals: readonly SchemaLiteral[], base: Datatype): Rule {
  return {
    allows: isAmong(literals, base),
    reason({ text }) {
      const choices = literals.map(textOfLiteral);
      const named = choices.slice(0, MOST_CHOICES_NAMED).map(quote);
      if (choices.length > named.length) named.push(`one of ${choices.length - named.length} more`);
      const nearest = choices.length > 1 ? likelyMeant(text, choices) : undefined;
      const advice = nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
      return `the schema allows only ${listOf(named, "or")} (enumeration).${advice}`;
    },
  };
}

/** Any short code or number is near another, so for those only a wrong case counts as a slip. */
function likelyMeant(text: string, choices: readonly string[]): string | undefined {
  if (choices.includes(text)) return undefined;
  if (/\p{L}{4}/u.test(text)) return nearestWord(text, choices);
  return choices.find((choice) => choice.toLowerCase() === text.trim().toLowerCase());
}

function isAmong(literals: readonly SchemaLiteral[], base: Datatype): Rule["allows"] {
  const values = literals.flatMap((literal) => parseLiteral(base, literal) ?? []);
  const keys = new Set(values.map(keyOf));
  if (base.variety !== "atomic" || base.hasQNames) return (value) => keys.has(keyOf(value));
  // Most values are spelled as the schema spells them, and need no key.
  const texts = new Set(values.map(({ text }) => text));
  return (value) => texts.has(value.text) || keys.has(keyOf(value));
}

/** `1 byte`, `2 bytes` */
function counted(count: number, unit: string): string {
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}
