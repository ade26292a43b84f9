// All the faults of a document, from one scan of its text.
import { XmlDocument } from "../core/builders/document";
import { XmlElement } from "../core/builders/element";
import { checkNode } from "../core/model/nodes";
import { serialize } from "../core/output/serialize";
import { refuseExtra } from "../core/syntax/arguments";
import { describe } from "../core/syntax/describe";
import { fail, XmlError, type XmlErrorCode } from "../core/syntax/error";
import { claimsToBeNode, typeTag } from "../core/syntax/js-values";
import { XMLNS_URI } from "../core/syntax/names";
import { decode, type XmlInput } from "../parse/decode";
import { readTag } from "../parse/edit/written-tag";
import { scanText, type Cursor, type ScanHandler, type StartTag } from "../parse/scanner";
import { isParseError, SourceText } from "../parse/source-text";
import type { FoundAttribute } from "./checks/checked-element";
import { DocumentChecker } from "./checks/document-checker";
import { Faults, pathOf, type SchemaRoot } from "./checks/occurrence";
import { withScopeOfOrigin } from "./checks/moved-elements";
import { schemaRootOf, type Root } from "./load";

/** One way in which a document is not valid. */
export interface Fault {
  /** The element or attribute, such as `/Order/Line[2]/@unit`. */
  readonly path: string;
  /** What is wrong, in sentences that say where. */
  readonly message: string;
  /** For text or bytes, the line, from 1. */
  readonly line?: number;
  /** For text or bytes, the character within that line, from 1. */
  readonly column?: number;
}

const MOST_FAULTS = 100;

/**
 * The faults of a document, in their order and up to 100. There are none exactly when it is valid by XSD 1.0.
 * A node is checked as `serialize` writes it, and input that is ill-formed has one fault.
 *
 * @example
 * for (const { line, message } of validate(Order, readFileSync("order.xml"))) console.log(line, message);
 */
export function validate(root: Pick<Root<unknown>, "read">, input: XmlDocument | XmlElement | XmlInput): Fault[];
export function validate(given: unknown, input: unknown, ...extra: unknown[]): Fault[] {
  const root = schemaRootOf(given, "validate()");
  refuseExtra(extra, input, "validate(Root, input)", "Pass one document at a time.");
  if (root.model.isFormat1) {
    fail(
      "INVALID_VALUE",
      "validate() needs more of the schema than this file holds, which was generated in format 1. " +
        'Generate it again with the installed "xmlw schema".',
    );
  }
  if (claimsToBeNode(input)) return validateNode(root, checkNode(input, "validate()"));
  if (["String", "Uint8Array", "ArrayBuffer"].includes(typeTag(input))) return new Validation(root).run(input);
  return refuseInput(input);
}

function refuseInput(input: unknown): never {
  const fix = typeTag(input) === "Promise" ? " Await it first." : "";
  return fail(
    "INVALID_VALUE",
    `validate() takes a document, an element, a string or bytes, not ${describe(input)}.${fix}`,
  );
}

/** What the writer throws for a tree that is no XML, or for an item of a generated function's source. */
const FAULTS_OF_TREES: readonly XmlErrorCode[] = [
  "INVALID_CHAR",
  "UNDECLARED_PREFIX",
  "DUPLICATE_ATTRIBUTE",
  "UNWRITABLE_NAME",
  "INVALID_STRUCTURE",
  "INVALID_DATA",
];

function validateNode(root: SchemaRoot, node: unknown): Fault[] {
  if (!(node instanceof XmlElement || node instanceof XmlDocument)) refuseInput(node);
  let text: string;
  try {
    text = serialize(node instanceof XmlElement ? withScopeOfOrigin(node) : node);
  } catch (error) {
    if (!(error instanceof XmlError) || !FAULTS_OF_TREES.includes(error.code)) throw error;
    return [{ path: error.path ?? "/", message: error.message }];
  }
  return new Validation(root).run(text).map(({ path, message }) => ({ path, message }));
}

interface FoundFault {
  readonly error: XmlError;
  readonly offset: number;
  readonly attribute: string | undefined;
}

/** Feeds one text to the checker. */
class Validation implements ScanHandler {
  readonly #checker: DocumentChecker;
  readonly #found: FoundFault[] = [];
  readonly #faults = new Faults(
    (error, offset, attribute) => this.#found.push({ error, offset, attribute }),
    MOST_FAULTS,
  );
  #cursor: Cursor | undefined;

  constructor(root: SchemaRoot) {
    const lookup = (prefix: string): string | undefined => this.#cursor?.scope.uriOf(prefix);
    this.#checker = new DocumentChecker(root, { lookup, faults: this.#faults, isWholeDocument: true });
  }

  /** Once there are enough faults, the scan goes on alone, since the rest may be ill-formed. */
  get #activeChecker(): DocumentChecker | undefined {
    return this.#faults.isFull ? undefined : this.#checker;
  }

  run(input: unknown): Fault[] {
    try {
      const { text } = decode(input);
      const { entities } = scanText(text, this);
      this.#activeChecker?.endDocument((name) => entities.isUnparsed(name));
      return located(this.#found, text);
    } catch (error) {
      if (!isParseError(error)) throw error;
      const current = this.#activeChecker?.current;
      const { message, line = 1, column = 1 } = error;
      return [{ path: current ? pathOf(current.spot) : "/", message, line, column }];
    }
  }

  startTag({ name, uri, local, attributes }: StartTag, cursor: Cursor): void {
    this.#cursor = cursor;
    const found: FoundAttribute[] = [];
    for (const { name: label, uri, local, value } of attributes) {
      if (uri !== XMLNS_URI) found.push({ uri, local, label, value });
    }
    this.#activeChecker?.startElement({ uri, local, label: name }, found, cursor.start);
  }

  endTag(): void {
    this.#activeChecker?.endElement();
  }

  text(text: string, { start }: Cursor): void {
    this.#activeChecker?.text(text, start);
  }

  cdata(text: string, cursor: Cursor): void {
    this.text(text, cursor);
  }
}

function located(found: readonly FoundFault[], text: string): Fault[] {
  const source = new SourceText(text);
  return found
    .map(({ error, offset, attribute }) => ({ error, offset: exactOffset(text, offset, attribute) }))
    .sort((a, b) => a.offset - b.offset)
    .map(({ error: { path = "/", message }, offset }) => ({ path, message, ...source.positionAt(offset) }));
}

/** Of the attribute, if the tag at this offset has it. For a text, of its first word. */
function exactOffset(text: string, offset: number, attribute: string | undefined): number {
  const rest = text.slice(offset);
  if (attribute === undefined || !rest.startsWith("<")) return offset + Math.max(rest.search(/[^ \t\r\n]/), 0);
  const tag = readTag(rest);
  let end = offset + `<${tag.name}`.length;
  for (const { space, name, equals, quote, value } of tag.attributes) {
    if (name === attribute) return end + space.length;
    end += (space + name + equals + quote + value + quote).length;
  }
  return offset;
}
