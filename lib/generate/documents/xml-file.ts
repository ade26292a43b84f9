// Schemas and catalogs as trees in which each element knows its line, so that a fault can say where it is.
import type { UrisByPrefix } from "../../core/model/prefixes";
import { urisInScope, type Binding } from "../../core/model/scope";
import { traverse, type Next } from "../../core/model/traverse";
import { fail, XmlError } from "../../core/syntax/error";
import { scan, type Cursor, type StartTag, type XmlInput } from "../../parse/scanner";
import { readFile } from "../disk";
import { Problem, type FilePosition } from "../problem";

const VERSIONING_URI = "http://www.w3.org/2007/XMLSchema-versioning";

// Most elements declare nothing, and so share the bindings of their root.
const urisByBindings = new WeakMap<Binding, UrisByPrefix>();

/** An element of a file that the command reads. */
export class FileElement implements FilePosition {
  readonly uri: string;
  readonly local: string;
  /** `<xs:element>`, with the name as it is written, for messages. */
  readonly label: string;
  readonly line: number;
  /** Those in no namespace. */
  readonly attributes: ReadonlyMap<string, string>;
  /** The `vc:` attributes, by their local names. */
  readonly conditions: ReadonlyMap<string, string>;
  /** Each `xml:base` from the root down to here. */
  readonly bases: readonly string[];
  content: (FileElement | string)[] = [];
  readonly #bindings: Binding;

  constructor(
    readonly path: string,
    readonly parent: FileElement | undefined,
    tag: StartTag,
    cursor: Cursor,
  ) {
    const attributesIn = (namespace: string): Map<string, string> =>
      new Map(tag.attributes.filter(({ uri }) => uri === namespace).map(({ local, value }) => [local, value]));
    const base = tag.attributes.find(({ name }) => name === "xml:base")?.value;
    const outerBases = parent?.bases ?? [];
    this.uri = tag.uri;
    this.local = tag.local;
    this.label = `<${tag.name}>`;
    this.line = cursor.position().line;
    this.attributes = attributesIn("");
    this.conditions = attributesIn(VERSIONING_URI);
    this.bases = base === undefined ? outerBases : [...outerBases, base];
    this.#bindings = cursor.scope.bindings;
  }

  /** The namespaces that are declared here and above, nearest first. */
  get uris(): UrisByPrefix {
    const uris = urisByBindings.get(this.#bindings) ?? urisInScope(this.#bindings);
    urisByBindings.set(this.#bindings, uris);
    return uris;
  }

  get children(): FileElement[] {
    return this.content.filter((child) => typeof child !== "string");
  }

  get textContent(): string {
    let text = "";
    function visit(part: FileElement | string): Next {
      if (typeof part !== "string") return { entries: part.content, visit };
      text += part;
      return undefined;
    }
    traverse(visit(this));
    return text;
  }

  is(uri: string, local: string): boolean {
    return this.uri === uri && this.local === local;
  }

  /** An attribute without the whitespace around it. */
  get(name: string): string | undefined {
    return this.attributes.get(name)?.trim();
  }

  require(name: string): string {
    return this.attributes.get(name) ?? this.refuse(`${this.label} needs the attribute ${name}.`);
  }

  refuse(message: string): never {
    throw new Problem(message, this);
  }
}

/** The root element of a file. */
export function readXmlFile(path: string, input: XmlInput = readFile(path)): FileElement {
  const open: FileElement[] = [];
  let root: FileElement | undefined;
  const addText = (text: string): unknown => open.at(-1)?.content.push(text);
  try {
    scan(input, {
      startTag(tag, cursor) {
        const element = new FileElement(path, open.at(-1), tag, cursor);
        open.at(-1)?.content.push(element);
        open.push(element);
      },
      endTag: () => (root = open.pop()),
      text: addText,
      cdata: addText,
    });
    return root ?? fail("PARSE_ERROR", "It has no root element.");
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new Problem(`This is not well-formed XML. ${error.message}`, { path, line: error.line ?? 1 });
  }
}
