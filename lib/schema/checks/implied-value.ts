// What an element's default or fixed value asks of it. https://www.w3.org/TR/xmlschema-1/#cvc-elt, clause 5
import { quote } from "../../core/syntax/describe";
import { textOfLiteral, type SchemaLiteral } from "../format";
import type { Checker } from "../simple/checker";
import { lookupOfLiteral, type SimpleValue } from "../simple/datatype";
import { Refusal } from "../simple/refusal";
import { refuse, type Occurrence } from "./occurrence";

/** It suits the element's declared type, but need not suit one that is derived from that. */
export function impliedValue(occurrence: Occurrence, checker: Checker, implied: SchemaLiteral): SimpleValue {
  const value = checker.parse(textOfLiteral(implied), lookupOfLiteral(implied));
  if (!(value instanceof Refusal)) return value;
  return refuse(occurrence, `takes its value from the schema, and with this type that ${value.message}`);
}

/** For an element whose type holds no text. */
export function checkNeedsNoText(occurrence: Occurrence, isEmpty: boolean): void {
  const { fixed, implied } = occurrence.declaration;
  if (fixed !== undefined) refuse(occurrence, "has a fixed value, so its type must hold text.");
  if (implied !== undefined && isEmpty) {
    refuse(occurrence, "is empty, which stands for its default value, but its type holds no text.");
  }
}

/** For mixed content, which is compared as text. */
export function checkFixedText(occurrence: Occurrence, text: string, fixed: SchemaLiteral): void {
  const wanted = textOfLiteral(fixed);
  if (text === "" || text === wanted) return;
  refuse(occurrence, `cannot be ${quote(text)}, because the schema fixes it at ${quote(wanted)}.`);
}
