// The JavaScript value that `decode` gives for each simple type. The generator prints its types from the same shapes.
import { textOfLiteral } from "../format";
import { isBuiltInInteger } from "./built-in-datatypes";
import type { Written } from "./checker";
import {
  atomsOf,
  facetOf,
  keyOf,
  NO_PREFIXES,
  parseLiteral,
  parseValue,
  type AtomicType,
  type Datatype,
  type SimpleValue,
} from "./datatype";
import { BASE64_BINARY, BOOLEAN, DOUBLE, FLOAT, HEX_BINARY, STRING, toDouble } from "./primitives";
import { Refusal } from "./refusal";

export type Shape =
  | Scalar
  | { readonly kind: "QName" | "hex" | "base64" }
  | { readonly kind: "list"; readonly item: Shape }
  // A union that can hold a `QName` gives what `.read()` does, since text would lose the namespace.
  | { readonly kind: "written"; readonly hasLists: boolean };

/** A shape whose values TypeScript has literals for. */
export interface Scalar {
  readonly kind: "text" | "boolean" | "integer" | "long" | "floating";
  /** If the schema lists the values: each as it spells it, by its key. */
  readonly choices: ReadonlyMap<string, SimpleValue> | undefined;
}

const shapes = new WeakMap<Datatype, Shape>();

export function shapeOf(type: Datatype): Shape {
  let shape = shapes.get(type);
  if (!shape) shapes.set(type, (shape = findShape(type, false)));
  return shape;
}

/** @param isSpelled Whether a pattern of the list around it needs the value as it is spelled. */
function findShape(type: Datatype, isSpelled: boolean): Shape {
  if (type.variety === "list") return { kind: "list", item: findShape(type.item, isSpelled || hasPattern(type)) };
  if (type.hasQNames)
    return type.variety === "atomic" ? { kind: "QName" } : { kind: "written", hasLists: hasLists(type) };
  const kind = type.variety === "union" || isSpelled ? "text" : kindOf(type);
  if (kind === "hex" || kind === "base64") return { kind };
  const choices = choicesOf(type);
  return { kind, choices: choices && new Map(choices.map((choice) => [keyOf(choice), choice])) };
}

function kindOf(type: AtomicType): Scalar["kind"] | "hex" | "base64" {
  const { primitive } = type.builtIn;
  if (primitive === BOOLEAN) return "boolean";
  if (primitive === HEX_BINARY) return "hex";
  if (primitive === BASE64_BINARY) return "base64";
  if (hasPattern(type)) return "text";
  if (primitive === FLOAT || primitive === DOUBLE) return "floating";
  if (type.name === "xs:long" || type.name === "xs:unsignedLong") return "long";
  return isBuiltInInteger(type.name) ? "integer" : "text";
}

function hasPattern(type: Datatype): boolean {
  return facetOf(type, "patterns") !== undefined;
}

function hasLists(type: Datatype): boolean {
  return type.variety === "union" ? type.members.some(hasLists) : type.variety === "list" && type.hasQNames;
}

/** All the values of a type that lists them. A fixed value is spelled as the enumeration that it is from has it. */
function choicesOf(type: Datatype): SimpleValue[] | undefined {
  if (type.variety === "list") return undefined;
  const fixed = facetOf(type, "fixed");
  const listed = facetOf(type, "enumeration")?.map(textOfLiteral) ?? textsOfMembers(type);
  if (!listed) return fixed === undefined ? undefined : [parseLiteral(type, fixed) ?? []].flat();
  const values = listed.map((text) => parseValue(type, text, NO_PREFIXES));
  const valid = values.filter((value): value is SimpleValue => !(value instanceof Refusal));
  // A pattern that refuses the listed "1" may take "01", and there is no saying which spellings it takes.
  const hasOtherSpellings = type.variety === "atomic" && type.builtIn.primitive !== STRING && hasPattern(type);
  return hasOtherSpellings && valid.length < values.length ? undefined : valid;
}

function textsOfMembers(type: Datatype): string[] | undefined {
  const choices = type.variety === "union" ? type.members.map(choicesOf) : [undefined];
  return choices.every((each) => each !== undefined) ? choices.flat().map(({ text }) => text) : undefined;
}

/** @param toWritten Gives a value that holds `QName`s. */
export function decodeValue(shape: Shape, value: SimpleValue, toWritten: (value: SimpleValue) => Written): unknown {
  switch (shape.kind) {
    case "list": {
      const items = ("items" in value ? value.items : []).map((item) => decodeValue(shape.item, item, toWritten));
      return items.find((item) => item instanceof Refusal) ?? items;
    }
    case "QName":
    case "written":
      return toWritten(value);
    case "hex":
      return bytesOf(value.text.length / 2, (i) => parseInt(value.text.slice(2 * i, 2 * i + 2), 16));
    case "base64": {
      const binary = atob(value.text);
      return bytesOf(binary.length, (i) => binary.charCodeAt(i));
    }
    default:
      return decodeScalar(shape, value);
  }
}

export function decodeScalar({ kind, choices }: Scalar, found: SimpleValue): Literal | Refusal {
  const { text } = choices?.get(keyOf(found)) ?? found;
  switch (kind) {
    case "text":
      return isQNameAmong(found) ? pointToRead(text, "a string would lose the namespace of this QName") : text;
    case "boolean":
      return BOOLEAN.key(text) === "true";
    case "long":
      return BigInt(text);
    case "floating":
      return toDouble(text);
    case "integer": {
      // An integer has no negative zero.
      const number = Number(text) || 0;
      return Number.isSafeInteger(number) ? number : pointToRead(text, "a number cannot hold that many digits");
    }
  }
}

export type Literal = string | boolean | number | bigint;

/** Only an `xsi:type` on an element of `xs:anySimpleType` brings one into a text. */
function isQNameAmong(value: SimpleValue): boolean {
  return "items" in value ? atomsOf(value).some(isQNameAmong) : value.uri !== undefined;
}

function pointToRead(text: string, problem: string): Refusal {
  return new Refusal(text, () => `${problem}. Use .read(), which gives each value as it is written.`);
}

function bytesOf(length: number, byteAt: (index: number) => number): Uint8Array {
  return new Uint8Array(length).map((_, index) => byteAt(index));
}
