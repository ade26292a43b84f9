import type { XmlDocument } from "../core/builders/document";
import type { XmlElement } from "../core/builders/element";
import { refuseExtra } from "../core/syntax/arguments";
import type { XmlInput } from "../parse/input";
import { checkDocument, type Fault } from "./checks/text-reader";
import { schemaRootOf, type Root } from "./load";

/**
 * The faults of a document, in their order and up to 100. There are none exactly when it is valid by XSD 1.0.
 * A node is checked as `serialize` writes it, and input that is ill-formed has one fault.
 *
 * @example
 * for (const { line, message } of validate(Order, readFileSync("order.xml"))) console.log(line, message);
 */
export function validate(root: Pick<Root<unknown>, "read">, input: XmlDocument | XmlElement | XmlInput): Fault[];
export function validate(given: unknown, input: unknown, ...extra: unknown[]): Fault[] {
  const call = "validate()";
  const root = schemaRootOf(given, call);
  refuseExtra(extra, input, "validate(Root, input)", "Pass one document at a time.");
  return checkDocument(root, input, { call });
}
