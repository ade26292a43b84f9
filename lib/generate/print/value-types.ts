// The TypeScript types for the values of a simple type. Each is the members of a union.
import { textOfLiteral } from "../../schema/format";
import { ANY_SIMPLE_TYPE } from "../../schema/model/constraints";
import { facetOf, NO_PREFIXES, parseValue, type AtomicType, type Datatype } from "../../schema/simple/datatype";
import { decodeScalar, shapeOf, type Literal, type Scalar, type Shape } from "../../schema/simple/decoded-value";
import type { InputKind } from "../../schema/simple/primitives";
import { Refusal } from "../../schema/simple/refusal";
import { spellValue } from "../../schema/simple/spell-value";
import { arrayOf, stringLiteral } from "./typescript-syntax";

/** How to refer to a global type such as `Date`. */
type GlobalName = (name: string) => string;

/** What the functions take. */
export function inputsOf(type: Datatype, ofGlobal: GlobalName): string[] {
  const fixed = facetOf(type, "fixed");
  const choices = fixed === undefined ? facetOf(type, "enumeration") : [fixed];
  // The prefixes of QNames vary, and a list can be an array, so literals would not cover these.
  if (choices && !type.hasQNames && type.variety !== "list") {
    const literals = choices.flatMap((choice) => literalsOf(textOfLiteral(choice), type));
    return [...new Set([...literals, ...decodedTypesOf(shapeOf(type), ofGlobal)])];
  }
  switch (type.variety) {
    case "atomic":
      return ["string", ...kindsOf(type).map((kind) => typeOfKind(kind, ofGlobal))];
    case "list":
      return ["string", `readonly (${inputsOf(type.item, ofGlobal).join(" | ") || "never"})[]`];
    case "union":
      return [...new Set(type.members.flatMap((member) => inputsOf(member, ofGlobal)))];
  }
}

function kindsOf({ name, builtIn }: AtomicType): readonly InputKind[] {
  if (name === ANY_SIMPLE_TYPE) return ["number", "bigint", "boolean"];
  const startsWithLetter = ["xs:language", "xs:Name", "xs:NCName", "xs:ID", "xs:IDREF", "xs:ENTITY"].includes(name);
  return startsWithLetter ? [] : builtIn.primitive.inputs;
}

function typeOfKind(kind: InputKind, ofGlobal: GlobalName): string {
  if (kind === "QName") return "xmlw.QName";
  return kind === "Date" || kind === "Uint8Array" ? ofGlobal(kind) : kind;
}

/** A choice as it is spelled, and as a number or boolean if it is one. None, if other facets rule it out. */
function literalsOf(text: string, type: Datatype): string[] {
  const value = parseValue(type, text, NO_PREFIXES);
  if (value instanceof Refusal) return [];
  const literals = [text, value.text].map(stringLiteral);
  if ("primitive" in value) {
    const { name, inputs, key } = value.primitive;
    const number = Number(text);
    const spelled = Number.isFinite(number) ? spellValue(type, number, NO_PREFIXES) : undefined;
    const isSameNumber = typeof spelled === "string" && isValid(spelled, type) && key(spelled) === key(value.text);
    if (name !== "string" && inputs.includes("number") && isSameNumber) literals.push(String(number));
    if (name === "boolean") literals.push(String(key(value.text) === "true"));
  }
  return literals;
}

function isValid(text: string, type: Datatype): boolean {
  return !(parseValue(type, text, NO_PREFIXES) instanceof Refusal);
}

const SCALAR_TYPES = { text: "string", boolean: "boolean", integer: "number", long: "bigint", floating: "number" };

/** What `decode` gives. */
export function decodedTypesOf(shape: Shape, ofGlobal: GlobalName): string[] {
  switch (shape.kind) {
    case "list":
      return [arrayOf(decodedTypesOf(shape.item, ofGlobal))];
    case "QName":
      return ["xmlw.QName"];
    case "written":
      return ["string", "xmlw.QName", ...(shape.hasLists ? ["readonly (string | xmlw.QName)[]"] : [])];
    case "hex":
    case "base64":
      return [ofGlobal("Uint8Array")];
    default:
      return decodedLiterals(shape) ?? [SCALAR_TYPES[shape.kind]];
  }
}

function decodedLiterals(shape: Scalar): string[] | undefined {
  if (!shape.choices) return undefined;
  const values = Array.from(shape.choices.values(), (choice) => decodeScalar(shape, choice));
  return [...new Set(values.flatMap((value) => (value instanceof Refusal ? [] : [literalType(value)])))];
}

function literalType(value: Literal): string {
  if (typeof value === "string") return stringLiteral(value);
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "number" && !Number.isFinite(value) ? "number" : String(value);
}
