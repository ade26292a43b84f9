import type { XmlDocument } from "../core/builders/document";
import type { XmlElement } from "../core/builders/element";
import { checkOptionNames, refuseExtra } from "../core/syntax/arguments";
import { describe } from "../core/syntax/describe";
import { fail, XmlError } from "../core/syntax/error";
import type { XmlInput } from "../parse/input";
import { SKIP_UNKNOWN } from "./checks/leniency";
import { checkDocument, type Fault } from "./checks/text-reader";
import { schemaRootOf, type Decoded, type Root } from "./load";
import { DataDecoder } from "./read/data-decoder";

/** How strictly `decode` holds a document to its schema. */
export interface DecodeOptions {
  /**
   * `"skip"` leaves out the elements and attributes that the schema does not have, and takes keyed elements in any
   * order, so that a client outlives its server's next release. Default `"throw"`.
   */
  readonly unknown?: "throw" | "skip" | undefined;
}

/**
 * The data of a valid document, in which each type has one shape: a boolean is a `boolean`, and what repeats is an array.
 * Throws `INVALID_DATA` for the first fault that `validate` would give.
 *
 * @example
 * const order = decode(Order, await response.arrayBuffer(), { unknown: "skip" });
 * for (const line of order.Line) console.log(line.Sku);
 */
export function decode<Generated extends Pick<Root<unknown>, "read">>(
  root: Generated,
  input: XmlDocument | XmlElement | XmlInput,
  options?: DecodeOptions,
): Decoded<Generated>;
export function decode(given: unknown, input: unknown, options: unknown = {}, ...extra: unknown[]): unknown {
  const call = "decode()";
  const root = schemaRootOf(given, call);
  refuseExtra(extra, options, "decode(Root, input, options)", "Pass one document at a time.");
  const leniency = skipsUnknown(options) ? SKIP_UNKNOWN : undefined;
  const decoder = new DataDecoder(root);
  const [fault] = checkDocument(root, input, { call, listener: decoder, leniency });
  if (fault) throw errorFor(fault);
  return decoder.result;
}

function skipsUnknown(options: unknown): boolean {
  checkOptionNames(options, ["unknown"], "decode()");
  const { unknown = "throw" } = options;
  if (unknown === "throw" || unknown === "skip") return unknown === "skip";
  return fail(
    "INVALID_OPTION",
    `The option unknown cannot be ${describe(unknown)}. Use "skip" to leave out what the schema does not have, or "throw".`,
  );
}

/** It has both a path and a line. The message of ill-formed input ends with its line already. */
function errorFor({ path, message, line, column = 1 }: Fault): XmlError {
  const sentences = message.replace(/ \(at line \d+, column \d+\)$/, "");
  const error = new XmlError("INVALID_DATA", sentences, line === undefined ? undefined : { line, column });
  return Object.assign(error, { path });
}
