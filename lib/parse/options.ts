// The options that `parse`, `parseFragment` and `parseStream` share.
import { checkEntities } from "./doctype/supplied-entities";
import type { SuppliedEntities } from "./events";
import { checkWhitespaceMode, type WhitespaceMode } from "./layout";

/** @internal */
export const OPTION_NAMES = ["whitespace", "entities"];
/** @internal */
export const OPTION_HINTS = new Map([
  ["encoding", "Bytes are decoded by their mark and declaration. To overrule those, decode them and pass the string."],
]);

/** How to read XML. */
export interface ParseOptions {
  /**
   * `"keep"` adds and drops no whitespace, and neither does the writer afterwards. `"layout"` drops the
   * indentation between elements, so that the writer can indent afresh. Default `"keep"`.
   */
  readonly whitespace?: "keep" | "layout" | undefined;
  /**
   * The text of entities that only an external DTD declares, by name, such as `{ nbsp: "\u00a0" }`. It is plain text,
   * in which `<` and `&` are just characters. Where the document itself gives an entity's text, that wins.
   */
  readonly entities?: Readonly<Record<string, string>> | undefined;
}

/** @internal */
export interface CheckedOptions {
  readonly mode: WhitespaceMode;
  readonly entities: SuppliedEntities;
}

/** @internal */
export function checkOptionValues({ whitespace, entities }: Readonly<Record<string, unknown>>): CheckedOptions {
  checkWhitespaceMode(whitespace);
  return { mode: whitespace ?? "keep", entities: checkEntities(entities) };
}
