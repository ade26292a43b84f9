import { cdata } from "../builders/cdata";
import type { Child } from "../builders/children";
import { doctype, type XmlDoctype } from "../builders/doctype";
import { doc, type DocumentChild, type XmlDocument, type XmlNode } from "../builders/document";
import type { XmlChildNode, XmlElement } from "../builders/element";
import { fragment, type XmlFragment } from "../builders/fragment";
import { comment, pi } from "../builders/markup";
import { text } from "../builders/text";
import { describe, reject } from "../syntax/describe";
import { fail } from "../syntax/error";
import { Descent, type Task } from "./descent";
import { convertTag, inheritedBindings, typedName, type Bindings, type DomElement } from "./dom-tag";

/** A node of any W3C DOM. */
export interface DomNode {
  /** 1 for an element, 3 for text, and so on. */
  readonly nodeType: number;
  /** The name with its prefix. */
  readonly nodeName: string;
}

/** All that is read from a node, whatever its type. */
interface AnyNode extends DomElement {
  readonly childNodes?: ArrayLike<AnyNode>;
  readonly content?: AnyNode;
  readonly data?: string;
  readonly textContent?: string | null;
  readonly publicId?: string | null;
  readonly systemId?: string | null;
  readonly internalSubset?: string | null;
}

const enum NodeType {
  Element = 1,
  Text = 3,
  Cdata = 4,
  Pi = 7,
  Comment = 8,
  Document = 9,
  Doctype = 10,
  Fragment = 11,
}

/**
 * Copies a DOM element, with its prefixes and the declarations it inherits from above.
 *
 * @example
 * const icon = new DOMParser().parseFromString('<g id="a"/>', "application/xml");
 * String(fromDom(icon.documentElement)); // <g id="a"/>
 */
export function fromDom(node: DomNode & { readonly attributes: unknown; readonly namespaceURI: unknown }): XmlElement;
/** Copies a DOM document. Its XML declaration is left to the options of the writer. */
export function fromDom(node: DomNode & { readonly documentElement: unknown }): XmlDocument;
/** Copies a DOM doctype. */
export function fromDom(node: DomNode & { readonly publicId: unknown }): XmlDoctype;
/** Copies any other DOM node. */
export function fromDom(node: DomNode): XmlChildNode | XmlFragment;
export function fromDom(node: DomNode): XmlNode {
  const reader = new DomReader();
  const result: XmlNode[] = [];
  reader.descent.run(reader.read(node, result));
  return result[0] as XmlNode;
}

class DomReader {
  readonly descent = new Descent();
  readonly #inScope: Bindings = new Map();

  *read(node: AnyNode, out: XmlNode[], position = ""): Task {
    const { nodeType, nodeName } = Object(node) as Partial<AnyNode>;
    if (typeof nodeName !== "string") reject("INVALID_VALUE", node, "fromDom()", "a DOM node");
    const children: XmlNode[] = [];
    switch (nodeType) {
      case NodeType.Element:
        yield this.descent.inside(node, this.#readElement(node, out, position));
        break;
      case NodeType.Document:
        yield this.descent.inside(node, this.#readAll(childrenOf(node).filter(isContent), children));
        out.push(doc(children as DocumentChild[]));
        break;
      case NodeType.Fragment:
        yield this.descent.inside(node, this.#readAll(childrenOf(node), children));
        out.push(fragment(children as Child[]));
        break;
      default:
        out.push(convertLeaf(node));
    }
  }

  *#readElement(node: AnyNode, out: XmlNode[], position: string): Task {
    const { steps } = this.descent;
    const inherited: Bindings = steps.length === 0 ? inheritedBindings(node) : new Map<string, string>();
    steps.push(typedName(node) + position);
    rejectParserError(node);
    const [tag, bound] = convertTag(node, this.#inScope, inherited, steps);
    const outer = [...bound.keys()].map((prefix) => [prefix, this.#inScope.get(prefix)] as const);
    for (const [prefix, uri] of bound) this.#inScope.set(prefix, uri);
    const children: XmlNode[] = [];
    yield this.#readAll(childrenOf(node), children);
    for (const [prefix, uri] of outer) this.#inScope.set(prefix, uri);
    out.push(tag.child(children as Child[]));
    steps.pop();
  }

  *#readAll(nodes: readonly AnyNode[], out: XmlNode[]): Task {
    const totals = new Map<string, number>();
    const places = nodes.map(({ nodeName }) => {
      const place = (totals.get(nodeName) ?? 0) + 1;
      totals.set(nodeName, place);
      return place;
    });
    for (const [i, node] of nodes.entries()) {
      yield this.read(node, out, totals.get(node.nodeName) === 1 ? "" : `[${places[i]}]`);
    }
  }
}

function childrenOf(node: AnyNode): AnyNode[] {
  // A browser keeps what stands in an XHTML <template> in a fragment of its own.
  const holder = node.content?.nodeType === NodeType.Fragment ? node.content : node;
  return Array.from(holder.childNodes ?? []);
}

/** @xmldom/xmldom keeps the XML declaration and the whitespace around the root as nodes. */
function isContent({ nodeType, nodeName, data = "" }: AnyNode): boolean {
  return nodeType === NodeType.Text ? /[^ \t\r\n]/.test(data) : !(nodeType === NodeType.Pi && nodeName === "xml");
}

function convertLeaf(node: AnyNode): XmlNode {
  const data = node.data as string;
  switch (node.nodeType) {
    case NodeType.Text:
      return text(data);
    case NodeType.Cdata:
      return cdata(data);
    case NodeType.Comment:
      return comment(data);
    case NodeType.Pi:
      return pi(node.nodeName, data);
    case NodeType.Doctype:
      if (node.internalSubset?.trim()) {
        fail("INVALID_STRUCTURE", "A doctype's internal subset cannot be copied: pass the documentElement");
      }
      return doctype(node.nodeName, { publicId: identifier(node.publicId), systemId: identifier(node.systemId) });
    default:
      return reject("INVALID_VALUE", node.nodeName, "fromDom()", "an element, document, fragment, text, comment or PI");
  }
}

/** A DOM has `""` for none, and @xmldom/xmldom leaves the quotes on. */
function identifier(value: string | null | undefined): string | undefined {
  return value ? value.replace(/^(["'])(.*)\1$/s, "$2") : undefined;
}

/** A browser's DOMParser does not throw: it puts its complaint into the document. */
function rejectParserError(node: AnyNode): void {
  if (node.localName === "parsererror" && /\/1999\/xhtml$|\/parsererror\.xml$/.test(node.namespaceURI ?? "")) {
    fail(
      "INVALID_VALUE",
      `The DOM holds the parser error ${describe(node.textContent)}: correct the XML it was read from`,
    );
  }
}
