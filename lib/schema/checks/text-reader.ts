// Feeds the text of a whole document to the checker in one scan, and says where its faults are.
import { XmlDocument } from "../../core/builders/document";
import { XmlElement } from "../../core/builders/element";
import { checkNode } from "../../core/model/nodes";
import { serialize } from "../../core/output/serialize";
import { describe } from "../../core/syntax/describe";
import { fail, XmlError, type XmlErrorCode } from "../../core/syntax/error";
import { claimsToBeNode, isObject, typeTag } from "../../core/syntax/js-values";
import { XMLNS_URI } from "../../core/syntax/names";
import { decodeInput, isTextOrBytes } from "../../parse/input";
import { readTag } from "../../parse/edit/written-tag";
import { scanText, type Cursor, type ScanHandler, type StartTag } from "../../parse/scanner";
import { isParseError, SourceText } from "../../parse/source-text";
import type { CheckedElement, FoundAttribute, Surroundings } from "./checked-element";
import { DocumentChecker } from "./document-checker";
import { asInItsDocument } from "./outer-declarations";
import { Faults, pathOf, type SchemaRoot } from "./occurrence";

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

/** @internal Follows a reading as far as its first fault. */
export interface TextListener {
  /** Gets what the scanner finds in the elements that fill wildcards. */
  readonly foreign: ScanHandler;
  startElement(checked: CheckedElement): void;
  text(text: string, parent: CheckedElement): void;
  endElement(checked: CheckedElement, surroundings: Surroundings): void;
}

/** @internal */
export interface Reading extends Pick<Surroundings, "leniency"> {
  /** The function that was called, for messages. */
  readonly call: string;
  readonly listener?: TextListener;
}

const MOST_FAULTS = 100;

/** @internal The faults of a node, a string or bytes, in their order. */
export function checkDocument(root: SchemaRoot, input: unknown, reading: Reading): Fault[] {
  const { call } = reading;
  if (root.model.isFormat1) {
    fail(
      "INVALID_VALUE",
      `${call} needs more of the schema than this file holds, which was generated in format 1. ` +
        'Generate it again with the installed "xmlw schema".',
    );
  }
  if (claimsToBeNode(input)) return checkWritten(root, checkNode(input, call), reading);
  if (isTextOrBytes(input)) return new TextReader(root, reading).run(input);
  return refuseInput(input, call);
}

function refuseInput(input: unknown, call: string): never {
  const fix = typeTag(input) === "Promise" ? " Await it first." : fixForBody(input);
  return fail(
    "INVALID_VALUE",
    `${call} takes a document, an element, a string or bytes, not ${describe(input)}.${fix}`,
  );
}

function fixForBody(input: unknown): string {
  const hasBody = isObject(input) && typeof input.arrayBuffer === "function";
  return hasBody ? " Pass the result of its .arrayBuffer(), awaited." : "";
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

function checkWritten(root: SchemaRoot, node: unknown, reading: Reading): Fault[] {
  if (!(node instanceof XmlElement || node instanceof XmlDocument)) refuseInput(node, reading.call);
  let text: string;
  try {
    text = serialize(node instanceof XmlElement ? asInItsDocument(node) : node);
  } catch (error) {
    if (!(error instanceof XmlError) || !FAULTS_OF_TREES.includes(error.code)) throw error;
    return [{ path: error.path ?? "/", message: error.message }];
  }
  return new TextReader(root, reading).run(text).map(({ path, message }) => ({ path, message }));
}

interface FoundFault {
  readonly error: XmlError;
  readonly offset: number;
  readonly attribute: string | undefined;
}

class TextReader implements ScanHandler {
  readonly #checker: DocumentChecker;
  readonly #surroundings: Surroundings;
  readonly #found: FoundFault[] = [];
  #listener: TextListener | undefined;
  #cursor: Cursor | undefined;

  constructor(root: SchemaRoot, { listener, leniency }: Reading) {
    const faults = new Faults((error, offset, attribute) => {
      this.#found.push({ error, offset, attribute });
      this.#listener = undefined;
    }, MOST_FAULTS);
    const lookup = (prefix: string): string | undefined => this.#cursor?.scope.uriOf(prefix);
    this.#surroundings = { lookup, faults, isWholeDocument: true, leniency };
    this.#checker = new DocumentChecker(root, this.#surroundings);
    this.#listener = listener;
  }

  /** Once there are enough faults, the scan goes on alone, since the rest may be ill-formed. */
  get #activeChecker(): DocumentChecker | undefined {
    return this.#surroundings.faults.isFull ? undefined : this.#checker;
  }

  get #foreign(): ScanHandler | undefined {
    return this.#checker.current?.isForeign ? this.#listener?.foreign : undefined;
  }

  run(input: unknown): Fault[] {
    try {
      const { text } = decodeInput(input);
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

  startTag(tag: StartTag, cursor: Cursor): void {
    this.#cursor = cursor;
    const { name, uri, local, attributes } = tag;
    const found: FoundAttribute[] = [];
    for (const { name: label, uri, local, value } of attributes) {
      if (uri !== XMLNS_URI) found.push({ uri, local, label, value });
    }
    const checked = this.#activeChecker?.startElement({ uri, local, label: name }, found, cursor.start);
    this.#foreign?.startTag?.(tag, cursor);
    if (checked) this.#listener?.startElement(checked);
  }

  endTag(cursor: Cursor): void {
    this.#foreign?.endTag?.(cursor);
    const checked = this.#activeChecker?.endElement();
    if (checked) this.#listener?.endElement(checked, this.#surroundings);
  }

  text(text: string, cursor: Cursor): void {
    this.#foreign?.text?.(text, cursor);
    this.#readText(text, cursor);
  }

  cdata(text: string, cursor: Cursor): void {
    this.#foreign?.cdata?.(text, cursor);
    this.#readText(text, cursor);
  }

  comment(text: string, cursor: Cursor): void {
    this.#foreign?.comment?.(text, cursor);
  }

  pi(target: string, data: string, cursor: Cursor): void {
    this.#foreign?.pi?.(target, data, cursor);
  }

  #readText(text: string, { start }: Cursor): void {
    const parent = this.#checker.current;
    this.#activeChecker?.text(text, start);
    if (parent && text !== "") this.#listener?.text(text, parent);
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
