import { shorten } from "./error";
import { claimsToBeNode, isObject, typeTag } from "./js-values";

/** Names any value in an error message, such as `"a b"`, `5` or `an array`, without running its `toString`. */
export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${shorten(String(value))}n`;
  if (!isObject(value)) return String(value);
  if (Array.isArray(value)) return "an array";
  const tag = typeTag(value);
  if (claimsToBeNode(value)) return `an ${tag}`;
  const className = classNameOf(value) ?? tag;
  if (className === "Object") return "an object";
  return `${/^[AEIO]/i.test(className) ? "an" : "a"} ${className} object`;
}

function classNameOf(value: object): string | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  const constructor = isObject(prototype) ? prototype.constructor : undefined;
  const name = typeof constructor === "function" ? constructor.name : "";
  return name === "" || name === "Object" ? undefined : name;
}

/** A text in quotes, with control characters made visible and a long middle left out. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text));
}

/** `"a", "b" or "c"` */
export function oneOf(choices: readonly unknown[]): string {
  return listOf(choices.map(describe), "or");
}

/** `a, b and c` */
export function listOf(words: readonly string[], conjunction: "and" | "or"): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}` : words.join("");
}

/** `U+001B` */
export function describeCodePoint(codePoint: number): string {
  return `U+${hexDigits(codePoint).padStart(4, "0")}`;
}

export function hexDigits(codePoint: number): string {
  return codePoint.toString(16).toUpperCase();
}

export const ADVICE_ON_PAIRS =
  "Its keys and values would run together. Give Object.fromEntries() of it to .attrs() for attributes, or to " +
  'fromObject() from "xmlw/convert" for elements. For its values alone, pass .values().';

const WITHOUT_CALENDAR = 'value.toString({ calendarName: "never" })';

/** `String()` adds what XML Schema does not have to most of them: a zone's name, a calendar, or weeks. */
const TEMPORAL_TEXTS = new Map([
  ["Temporal.Instant", "String(value)"],
  ["Temporal.ZonedDateTime", 'value.toString({ timeZoneName: "never", calendarName: "never" })'],
  ["Temporal.PlainDateTime", WITHOUT_CALENDAR],
  ["Temporal.PlainDate", WITHOUT_CALENDAR],
  ["Temporal.PlainTime", "String(value)"],
  ["Temporal.PlainYearMonth", `${WITHOUT_CALENDAR}.slice(0, 7)`],
  ["Temporal.PlainMonthDay", `"--" + ${WITHOUT_CALENDAR}.slice(-5)`],
  ["Temporal.Duration", "String(value.with({ weeks: 0, days: value.days + 7 * value.weeks }))"],
]);

/** For a Temporal object, a sentence on how to get its text as XML Schema wants it. */
export function adviceOnTemporal(value: unknown): string | undefined {
  const expression = TEMPORAL_TEXTS.get(typeTag(value));
  return expression && `For its text in the form of XML Schema, pass ${expression}.`;
}

const LONGEST_WORD_COMPARED = 100;

/** The candidate that a mistyped word most likely stands for, if any is near enough. */
export function nearestWord(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD_COMPARED) return undefined;
  let nearest: string | undefined;
  // A word with nothing left of it is no misspelling.
  let allowed = Math.min(Math.max(2, Math.floor(word.length / 3)), word.length - 1);
  for (const candidate of candidates) {
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance > allowed) continue;
    nearest = candidate;
    allowed = distance - 1;
  }
  return nearest;
}

/** Levenshtein's distance, one row of the table at a time. */
function editDistance(from: string, to: string): number {
  let row = Array.from(to, (_, i) => i + 1);
  for (const [i, char] of Array.from(from).entries()) {
    let diagonal = i;
    let left = i + 1;
    row = row.map((above, j) => {
      left = Math.min(above + 1, left + 1, diagonal + (char === to[j] ? 0 : 1));
      diagonal = above;
      return left;
    });
  }
  return row.at(-1) ?? from.length;
}
