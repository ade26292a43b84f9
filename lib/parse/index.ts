import { parsedDocument, type XmlDocument } from "../core/builders/document";
import { parsedFragment, type XmlFragment } from "../core/builders/fragment";
import { optionsOf } from "../core/syntax/arguments";
import { decodeInput, type XmlInput } from "./input";
import { holdsOnlyLayout, withoutLayout } from "./layout";
import { checkOptionValues, OPTION_HINTS, OPTION_NAMES, type CheckedOptions, type ParseOptions } from "./options";
import { scan, scanText } from "./scanner";
import { TreeBuilder } from "./tree-builder";

export type { XmlInput } from "./input";
export { detectOptions } from "./detect-options";
export { edit, type EditOptions } from "./edit/edit";
export type { ParseOptions } from "./options";
export type { XmlSource } from "./stream/chunks";
export { parseStream } from "./stream/parse-stream";

/**
 * Reads a document from a string or from bytes. Anything ill-formed is a `PARSE_ERROR` with a line and a column.
 *
 * @example
 * parse("<project><version>1.0</version></project>").find("version")?.textContent; // "1.0"
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- `list.map()` needs one without options
export function parse(input: XmlInput, options?: ParseOptions): XmlDocument;
/** For `list.map(parse)`. */
export function parse(input: XmlInput): XmlDocument;
export function parse(input: XmlInput, ...rest: unknown[]): XmlDocument {
  const { mode, entities } = checkOptions(input, rest, "parse");
  const { text } = decodeInput(input);
  const builder = new TreeBuilder();
  scanText(text, builder, { entities });
  if (mode === "keep") return builder.toDocument(text);
  return parsedDocument(withoutLayout(builder.items), undefined);
}

/**
 * Reads stored markup, with any number of roots and text between them. Unlike `unsafeRaw()`, it is checked.
 *
 * @example
 * el("p").child(parseFragment("Go <b>now</b>!")); // <p>Go <b>now</b>!</p>
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- `list.map()` needs one without options
export function parseFragment(input: XmlInput, options?: ParseOptions): XmlFragment;
/** For `list.map(parseFragment)`. */
export function parseFragment(input: XmlInput): XmlFragment;
export function parseFragment(input: XmlInput, ...rest: unknown[]): XmlFragment {
  const { mode, entities } = checkOptions(input, rest, "parseFragment");
  const builder = new TreeBuilder();
  scan(input, builder, { fragment: true, entities });
  const { items } = builder;
  return mode === "keep" ? parsedFragment(items, true) : parsedFragment(withoutLayout(items), !holdsOnlyLayout(items));
}

function checkOptions(input: unknown, rest: readonly unknown[], name: string): CheckedOptions {
  return checkOptionValues(optionsOf(name, input, rest, OPTION_NAMES, OPTION_HINTS));
}
