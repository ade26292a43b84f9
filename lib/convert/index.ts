import type { Child } from "../core/builders/children";
import type { XmlDoctype } from "../core/builders/doctype";
import type { XmlDocument, XmlNode } from "../core/builders/document";
import type { XmlChildNode, XmlElement } from "../core/builders/element";
import { fragment, type XmlFragment } from "../core/builders/fragment";
import { optionsOf } from "../core/syntax/arguments";
import { describe } from "../core/syntax/describe";
import { fail, XmlError } from "../core/syntax/error";
import { checkWhitespaceMode } from "../parse/layout";
import { DomReader } from "./dom-reader";
import { fastXmlParser } from "./fast-xml-parser";
import { ObjectReader, type Notation } from "./object-reader";
import { checkObject } from "./object-values";
import { xml2js } from "./xml2js";
import { xmlbuilder } from "./xmlbuilder";

/** The options of `fromObject()`. */
export interface FromObjectOptions {
  /** The parser whose objects these are. Without it, they are in the notation of xmlbuilder2 and xmlbuilder. */
  readonly notation?: "fast-xml-parser" | "xml2js" | undefined;
}

/**
 * Builds nodes from an object in the notation of a parser.
 *
 * @example
 * String(fromObject({ a: { $: { id: 7 }, _: "b" } }, { notation: "xml2js" })); // <a id="7">b</a>
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- `list.map(fromObject)` needs one without options
export function fromObject(object: object, options: FromObjectOptions | undefined): XmlElement | XmlFragment;
/**
 * Builds nodes from an object in the notation of xmlbuilder2 and xmlbuilder. Gives the element if the
 * object describes exactly one, and otherwise a fragment.
 *
 * @example
 * String(fromObject({ list: { "@id": 7, item: ["a", "b"] } }));
 * // <list id="7">
 * //   <item>a</item>
 * //   <item>b</item>
 * // </list>
 */
export function fromObject(object: object): XmlElement | XmlFragment;
export function fromObject(object: unknown, ...rest: unknown[]): XmlElement | XmlFragment {
  const { notation } = optionsOf("fromObject", object, rest, ["notation"]);
  checkObject(object);
  const nodes = fragment(readWithPaths(new ObjectReader(object, notationFor(notation, object))) as Child[]);
  const [first, second] = nodes.children;
  return first?.kind === "element" && !second ? first : nodes;
}

function notationFor(name: unknown, input: object): Notation {
  if (name === undefined) return xmlbuilder;
  if (name === "fast-xml-parser") return fastXmlParser(input);
  if (name === "xml2js") return xml2js;
  return fail(
    "INVALID_OPTION",
    `fromObject() has no notation ${describe(name)}. Use "fast-xml-parser" or "xml2js", or leave it out for xmlbuilder2's.`,
  );
}

/** A node of any W3C DOM. */
export interface DomNode {
  /** 1 for an element, 3 for text, and so on. */
  readonly nodeType: number;
  /** The name with its prefix. */
  readonly nodeName: string;
}

/** The options of `fromDom()`. */
export interface FromDomOptions {
  /**
   * `"keep"` adds and drops no whitespace. `"layout"` drops indentation, so that the writer indents afresh.
   * Default `"keep"`.
   */
  readonly whitespace?: "keep" | "layout" | undefined;
}

/**
 * Copies a DOM element, with its prefixes and the declarations it inherits from above.
 *
 * @example
 * const icon = new DOMParser().parseFromString('<g id="a"/>', "application/xml");
 * String(fromDom(icon.documentElement)); // <g id="a"/>
 */
export function fromDom(
  node: DomNode & { readonly attributes: unknown; readonly namespaceURI: unknown },
  options?: FromDomOptions,
): XmlElement;
/** Copies a DOM document. Its XML declaration is left to the options of the writer. */
export function fromDom(node: DomNode & { readonly documentElement: unknown }, options?: FromDomOptions): XmlDocument;
/** Copies a DOM doctype. */
export function fromDom(node: DomNode & { readonly publicId: unknown }, options?: FromDomOptions): XmlDoctype;
/** Copies any other DOM node, with options. */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- `list.map(fromDom)` needs one without options
export function fromDom(node: DomNode, options: FromDomOptions | undefined): XmlChildNode | XmlFragment;
/** Copies any other DOM node. */
export function fromDom(node: DomNode): XmlChildNode | XmlFragment;
export function fromDom(node: unknown, ...rest: unknown[]): XmlNode {
  const { whitespace } = optionsOf("fromDom", node, rest, ["whitespace"]);
  checkWhitespaceMode(whitespace);
  return readWithPaths(new DomReader(node, whitespace ?? "keep"));
}

/** The builders know no path, so their errors get the one at which the reader stopped. */
function readWithPaths<Result>(reader: { read(): Result; readonly path: string }): Result {
  try {
    return reader.read();
  } catch (error) {
    const lacksPlace = error instanceof XmlError && error.path === undefined && error.line === undefined;
    if (lacksPlace) fail(error.code, error.message, reader.path);
    throw error;
  }
}
