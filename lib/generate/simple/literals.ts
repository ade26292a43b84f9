import { prefixOf } from "../../schema/model/names";
import type { Literal, Scope, SimpleType, SimpleTypes } from "../../schema/simple";
import type { Datatype } from "../../schema/simple/datatype";
import { parse } from "../../schema/simple/parse";
import { Refusal } from "../../schema/simple/refusal";
import { atomsOf } from "../../schema/simple/value";
import { SimpleTypeError } from "./error";

/** The stored form of a fixed or default value, which must be valid for its type. */
export function literalOf(type: SimpleType, text: string, scope: Scope, types: SimpleTypes): Literal {
  const literal = toLiteral(types.datatype(type), text, scope);
  if (literal instanceof Refusal) throw new SimpleTypeError(`The fixed or default value ${literal.message}`);
  return literal;
}

export function toLiteral(type: Datatype, written: string, scope: Scope): Literal | Refusal {
  const value = parse(type, written, scope);
  if (value instanceof Refusal) return value;
  // In a union, the whitespace may be what chose the member.
  const text = type.variety === "union" ? written : value.text;
  const bindings = atomsOf(value).flatMap((atom) => (atom.uri ? [[prefixOf(atom.text), atom.uri] as const] : []));
  return bindings.length === 0 ? text : { text, xmlns: Object.fromEntries(bindings) };
}
