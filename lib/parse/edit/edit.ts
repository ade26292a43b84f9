import { XmlDocument } from "../../core/builders/document";
import { XmlElement } from "../../core/builders/element";
import { isElement, isNode, TWO_COPIES } from "../../core/model/nodes";
import type { Bytes } from "../../core/output/to-bytes";
import { checkOptionNames, refuseExtra } from "../../core/syntax/arguments";
import { describe } from "../../core/syntax/describe";
import { isUnicode } from "../../core/syntax/encodings";
import { fail } from "../../core/syntax/error";
import { claimsToBeNode, typeTag } from "../../core/syntax/js-values";
import { checkOptions, type SerializeOptions } from "../../core/write/options";
import { toSettings } from "../../core/write/settings";
import { isStringOverflow, pointAtCaller } from "../../core/write/user-errors";
import { decodeInput, type XmlInput } from "../input";
import { checkEntities } from "../doctype/supplied-entities";
import { EditedFile } from "./edited-file";
import { fileEncodingOf } from "./encoding/file-encoding";
import { Printer } from "./printer";
import { Style } from "./style";

/** How to edit a file. Its layout and encoding are no options, since the file has them. */
export interface EditOptions {
  /** The text of entities that only an external DTD declares, as for `parse`. */
  readonly entities?: Readonly<Record<string, string>> | undefined;
  /** What to do with a new character that XML cannot hold, as for `serialize`. Default `"error"`. */
  readonly invalidChars?: SerializeOptions["invalidChars"];
}

const FROM_THE_FILE = "What is new follows the file. To format all of it afresh, use parse() and serialize().";
const OPTION_HINTS = new Map(
  ["whitespace", "indent", "newline", "quote", "emptyTag", "encoding"].map((name) => [name, FROM_THE_FILE]),
);

/**
 * Changes a file the way its author would. The result differs from the input only where the tree differs, and what is
 * new follows the file's indentation, line ends and quotes. A string gives a string.
 *
 * @param change Gets what `parse(input)` gives, and returns a document or its root.
 *
 * @example
 * edit("<a  b='1' />", (file) => file.root.attr("b", 2)); // <a  b='2' />
 */
export function edit(
  input: string,
  change: (document: XmlDocument) => XmlDocument | XmlElement,
  options?: EditOptions,
): string;
/** Changes a file the way its author would. Bytes give bytes, in the same encoding. */
export function edit(
  input: Uint8Array | ArrayBuffer,
  change: (document: XmlDocument) => XmlDocument | XmlElement,
  options?: EditOptions,
): Bytes;
/** Changes a file the way its author would. A string gives a string, and bytes give bytes. */
export function edit(
  input: XmlInput,
  change: (document: XmlDocument) => XmlDocument | XmlElement,
  options?: EditOptions,
): string | Bytes;
export function edit(input: XmlInput, change: unknown, options: unknown = {}, ...extra: unknown[]): string | Bytes {
  checkChange(change);
  refuseExtra(extra, options, "edit(input, change, options)", "Make all changes in one function.");
  checkOptionNames(options, ["entities", "invalidChars"], "edit()", OPTION_HINTS);
  const writerOptions: unknown = { invalidChars: options.invalidChars, escapeQuotes: "needed" };
  checkOptions(writerOptions, "edit()");
  const entities = checkEntities(options.entities);

  const decoded = decodeInput(input);
  const encoding = fileEncodingOf(input, decoded);
  const file = new EditedFile(decoded.text, { entities });
  const document = toDocument(change(file.document), file.document);
  const style = new Style(file);
  const settings = {
    ...toSettings(writerOptions, false),
    xml11: file.xml11,
    encodingName: encoding.name,
    canEncode: encoding.canEncode,
    prefersAscii: typeof input === "string" && !isUnicode(encoding.name),
    textNewline: style.newline,
  };
  try {
    return encoding.encode(new Printer(document, file, style, settings).print());
  } catch (error) {
    if (isStringOverflow(error))
      fail("TOO_LARGE", "The edited file would be longer than a string can be, which is 512 MB.");
    throw pointAtCaller(error, new Error());
  }
}

function checkChange(change: unknown): asserts change is (document: XmlDocument) => unknown {
  if (typeof change === "function") return;
  fail(
    "INVALID_VALUE",
    `edit(input, change) takes a function of the document, but was given ${describe(change)}. ` +
      "Make the change inside it: edit(input, (document) => document.replace(...)).",
  );
}

function toDocument(result: unknown, parsed: XmlDocument): XmlDocument {
  if (result instanceof XmlDocument) return result;
  if (result instanceof XmlElement) {
    return parsed.withChildren(parsed.children.map((child) => (isElement(child) ? result : child)));
  }
  return fail(
    "INVALID_VALUE",
    `The function given to edit() must return a document or its root element, but returned ${describe(result)}. ${fixFor(result)}`,
  );
}

function fixFor(result: unknown): string {
  if (result === undefined) return "Nodes never change, so return what .replace() or another method gives.";
  if (typeTag(result) === "Promise") return "It cannot be async, so await what it needs before calling edit().";
  if (typeof result === "string") return "Return the node itself, without writing it.";
  if (!isNode(result) && claimsToBeNode(result)) return TWO_COPIES;
  return "For other nodes around the root, return document.withChildren(...).";
}
