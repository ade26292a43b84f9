import { compare, type Primitive } from "./primitive";

const FLOATING = /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|-?INF|NaN)$/;

/** https://www.w3.org/TR/xmlschema-2/#double */
export const double = floating("double", toDouble);

/** https://www.w3.org/TR/xmlschema-2/#float */
export const float = floating("float", (text) => Math.fround(toDouble(text)));

/** In XML Schema 1.0 there is one zero, and NaN equals itself but has no order against anything else. */
function floating(name: string, valueOf: (text: string) => number): Primitive {
  return {
    name,
    inputs: ["number", "bigint"],
    spell,
    isValid: (text) => FLOATING.test(text),
    key: (text) => String(valueOf(text)),
    orderAgainst(bound) {
      const limit = valueOf(bound);
      return (text) => {
        if (text === "NaN" || bound === "NaN") return text === bound ? 0 : NaN;
        return compare(valueOf(text), limit);
      };
    },
  };
}

function toDouble(text: string): number {
  if (text === "INF") return Infinity;
  return text === "-INF" ? -Infinity : Number(text);
}

function spell(input: unknown): string | undefined {
  if (input === Infinity) return "INF";
  if (input === -Infinity) return "-INF";
  return typeof input === "number" || typeof input === "bigint" ? String(input) : undefined;
}
