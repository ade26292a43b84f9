import { checkOptionNames, isFromCallback, refuseExtra } from "../syntax/arguments";

/**
 * The options of a converter, with their names checked. What `list.map()` and `Array.from()` pass in their place
 * counts as none.
 *
 * @param rest All the arguments after `input`.
 */
export function optionsOf(
  converter: string,
  input: unknown,
  rest: readonly unknown[],
  known: readonly string[],
): Readonly<Record<string, unknown>> {
  const [options = {}, ...extra] = rest;
  const isIndex = typeof options === "number" && extra.length === 0;
  if (isIndex || isFromCallback(input, rest)) return {};
  refuseExtra(extra, options, `${converter}(input, options)`, "Convert one input at a time.");
  checkOptionNames(options, known, `${converter}()`);
  return options;
}
