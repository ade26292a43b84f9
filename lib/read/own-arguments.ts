import { isFromCallback } from "../syntax/arguments";

/** The arguments after `input`, unless they are what `list.map()` or `Array.from()` pass along. */
export function ownArguments(input: unknown, rest: readonly unknown[]): readonly unknown[] {
  const isIndex = rest.length === 1 && typeof rest[0] === "number";
  return isIndex || isFromCallback(input, rest) ? [] : rest;
}
