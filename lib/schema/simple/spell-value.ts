// How a JavaScript value becomes the text of a simple type.
import { Name, type QName } from "../../core/model/name";
import { choosePrefix, type PrefixLookup } from "../../core/model/prefixes";
import { qualify, splitName } from "../../core/syntax/names";
import { hex } from "../../formats/bytes";
import {
  hasPatterns,
  NO_PREFIXES,
  parseValue,
  type AtomicType,
  type Datatype,
  type ListType,
  type UnionType,
} from "./datatype";
import { BOOLEAN, DECIMAL, HEX_BINARY, isUint8Array, QNAME, STRING } from "./primitives";
import { badItem, fitsNoMember, notOfType, Refusal } from "./refusal";

/** The text that a JavaScript value has in this type. Whether that text is valid is for `parseValue` to say. */
export function spellValue(type: Datatype, input: unknown, lookup: PrefixLookup): string | Refusal {
  if (typeof input === "string") return input;
  switch (type.variety) {
    case "atomic":
      return spellAtom(type, input);
    case "list":
      return spellList(type, input, lookup);
    case "union":
      return spellUnion(type, input, lookup);
  }
}

function spellAtom(type: AtomicType, input: unknown): string | Refusal {
  const { primitive } = type.builtIn;
  if (primitive === QNAME && input instanceof PrefixedQName) return input.text;
  if (primitive === BOOLEAN && typeof input === "boolean") return usualOrOther(type, String(input), input ? "1" : "0");
  if (primitive === HEX_BINARY && isUint8Array(input) && hasPatterns(type)) {
    const digits = hex(input);
    return usualOrOther(type, digits, digits.toLowerCase());
  }
  const isExact = primitive === DECIMAL || primitive === STRING;
  return (
    (isExact ? roundingRefusal(input) : undefined) ??
    primitive.spell?.(input) ??
    notOfType(type.name, type.builtIn, input)
  );
}

// Any decimal of this many digits survives being a number.
const EXACT_DIGITS = 15;

/** Refuses a whole number that has most likely lost its last digits before it got here. */
export function roundingRefusal(input: unknown): Refusal | undefined {
  if (typeof input !== "number" || Number.isSafeInteger(input) || !Number.isInteger(input)) return undefined;
  if (Number(input.toPrecision(EXACT_DIGITS)) === input) return undefined;
  return new Refusal(
    input,
    () => "a number cannot hold that many digits, so it may have been rounded. Use a bigint or a string.",
  );
}

/** A pattern may allow only the other spelling, as that of SOAP's mustUnderstand allows only digits. */
function usualOrOther(type: AtomicType, usual: string, other: string): string {
  return parseValue(type, usual, NO_PREFIXES) instanceof Refusal ? other : usual;
}

function spellList(type: ListType, input: unknown, lookup: PrefixLookup): string | Refusal {
  if (!Array.isArray(input)) {
    return new Refusal(
      input,
      () => "the schema wants a list. Use an array, or a string with spaces between the items.",
    );
  }
  const words: string[] = [];
  for (const item of input) {
    const word = spellItem(type.item, item, lookup);
    if (word instanceof Refusal) return badItem(input, words.length, word);
    words.push(word);
  }
  return words.join(" ");
}

function spellItem(type: Datatype, item: unknown, lookup: PrefixLookup): string | Refusal {
  if (typeof item === "string" && /[\t\n\r ]/.test(item)) {
    return new Refusal(item, () => "whitespace would split it into several items.");
  }
  const word = spellValid(type, item, lookup);
  return word === "" ? new Refusal(item, () => "an empty item would vanish from the list.") : word;
}

function spellUnion(type: UnionType, input: unknown, lookup: PrefixLookup): string | Refusal {
  const refusals: Refusal[] = [];
  for (const member of type.members) {
    const text = spellValid(member, input, lookup);
    if (!(text instanceof Refusal)) return text;
    refusals.push(text);
  }
  return fitsNoMember(input, refusals);
}

function spellValid(type: Datatype, input: unknown, lookup: PrefixLookup): string | Refusal {
  const text = spellValue(type, input, lookup);
  const value = text instanceof Refusal ? text : parseValue(type, text, lookup);
  if (!(value instanceof Refusal)) return text;
  return new Refusal(input instanceof PrefixedQName ? input.qname : input, value.reason);
}

class PrefixedQName {
  constructor(
    readonly qname: QName,
    readonly text: string,
  ) {}
}

/**
 * A QName is written with a prefix that only the writer knows, but needs a text to be checked. This gives one, or each
 * one in an array, a prefix for the time of the check, and adds those prefixes to the lookup.
 */
export function withTemporaryPrefixes(input: unknown, outer: PrefixLookup): { input: unknown; lookup: PrefixLookup } {
  const items: readonly unknown[] = Array.isArray(input) ? input : [input];
  const inStrings = new Set(items.filter((item) => typeof item === "string").map((text) => splitName(text).prefix));
  const uris = new Map<string, string>();
  const prefixed = Array.from(items, (item, i) => {
    if (!isQName(item)) return item;
    const prefix = choosePrefix([], (each) => !inStrings.has(each) && !uris.has(each), i + 1);
    uris.set(prefix, item.uri);
    return new PrefixedQName(item, qualify(prefix, item.local));
  });
  return { input: items === input ? prefixed : prefixed[0], lookup: (prefix) => uris.get(prefix) ?? outer(prefix) };
}

export function isQName(input: unknown): input is QName {
  return input instanceof Name && input.uri !== undefined;
}
