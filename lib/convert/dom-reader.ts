import { parsedDocument, type XmlNode } from "../core/builders/document";
import { parsedFragment } from "../core/builders/fragment";
import { toArray } from "../core/model/list";
import { Scope } from "../core/model/scope";
import { traverse, type Branch, type Next } from "../core/model/traverse";
import { holdsOnlyLayout, preservesSpace, withoutLayout, type WhitespaceMode } from "../parse/layout";
import {
  checkDomNode,
  copyLeaf,
  domAncestorsOf,
  domAttributesOf,
  domChildrenOf,
  domNameOf,
  isDocumentContent,
  NodeType,
  refuseParserError,
  type AnyNode,
  type DomAttribute,
} from "./dom-nodes";
import { DomTag } from "./dom-tag";

/** An element that the copy is inside of. */
interface OpenElement {
  readonly node: AnyNode;
  readonly siblings: readonly AnyNode[];
}

/** Copies one DOM node with all that is in it. */
export class DomReader {
  readonly #input: unknown;
  readonly #whitespace: WhitespaceMode;
  readonly #scope = new Scope();
  /** Outermost first. */
  readonly #open: OpenElement[] = [];
  #attributeInHand: DomAttribute | undefined;

  constructor(input: unknown, whitespace: WhitespaceMode) {
    this.#input = input;
    this.#whitespace = whitespace;
  }

  get path(): string {
    const steps = this.#open.map(stepTo);
    if (this.#attributeInHand) steps.push(`@${this.#attributeInHand.name.written}`);
    return `/${steps.join("/")}`;
  }

  read(): XmlNode {
    const copies: XmlNode[] = [];
    traverse(this.#copy(this.#input, [], copies));
    const copy = copies[0] as XmlNode;
    return this.#whitespace === "layout" ? laidOut(copy, this.#input as AnyNode) : copy;
  }

  /** Adds the copy of a node to `copies`. */
  #copy(node: unknown, siblings: readonly AnyNode[], copies: XmlNode[]): Next {
    checkDomNode(node);
    switch (node.nodeType) {
      case NodeType.Element:
        return this.#copyElement(node, siblings, copies);
      case NodeType.Document:
        return this.#copyChildren(node, domChildrenOf(node).filter(isDocumentContent), (children) => {
          copies.push(parsedDocument(children, undefined));
        });
      case NodeType.Fragment:
        return this.#copyChildren(node, domChildrenOf(node), (children) => {
          copies.push(parsedFragment(children, true));
        });
      default:
        copies.push(copyLeaf(node));
        return undefined;
    }
  }

  #copyElement(node: AnyNode, siblings: readonly AnyNode[], copies: XmlNode[]): Branch {
    const depth = this.#open.length;
    const outside = depth === 0 ? domAncestorsOf(node) : [];
    const attributes = domAttributesOf(node);
    this.#open.push({ node, siblings });
    refuseParserError(node);

    const tag = new DomTag(domNameOf(node), attributes, this.#scope, outside);
    for (const attribute of attributes) {
      this.#attributeInHand = attribute;
      tag.addAttribute(attribute);
    }
    this.#attributeInHand = undefined;

    tag.bind(depth);
    return this.#copyChildren(node, domChildrenOf(node), (children) => {
      copies.push(tag.build(children));
      this.#scope.leave(depth);
      this.#open.pop();
    });
  }

  #copyChildren(parent: AnyNode, nodes: readonly AnyNode[], finish: (children: XmlNode[]) => void): Branch {
    const children: XmlNode[] = [];
    return {
      container: parent,
      entries: nodes,
      visit: (node) => this.#copy(node, nodes, children),
      leave: () => {
        finish(children);
      },
    };
  }
}

/** Its step in a path, such as `item[2]`. A doctype or a PI may have the same name, and does not count. */
function stepTo({ node, siblings }: OpenElement): string {
  const namesakes = siblings.filter((each) => each.nodeType === NodeType.Element && each.nodeName === node.nodeName);
  return domNameOf(node).written + (namesakes.length > 1 ? `[${namesakes.indexOf(node) + 1}]` : "");
}

/** The copy of a node, made with all its whitespace, as `whitespace: "layout"` has it. */
function laidOut(copy: XmlNode, original: AnyNode): XmlNode {
  switch (copy.kind) {
    case "element":
      return withoutLayout([copy], { isPreserved: isPreservedInside(domAncestorsOf(original)) })[0] as XmlNode;
    case "document":
      return parsedDocument(withoutLayout(toArray(copy.childList)), undefined);
    case "fragment": {
      const items = toArray(copy.childList);
      return parsedFragment(withoutLayout(items), items.length > 0 && !holdsOnlyLayout(items));
    }
    default:
      return copy;
  }
}

/** Whether `xml:space="preserve"` holds inside these elements, which are given outermost first. */
function isPreservedInside(ancestors: readonly AnyNode[]): boolean {
  return ancestors.map(domAttributesOf).reduce(isPreservedWith, false);
}

function isPreservedWith(isParentPreserved: boolean, attributes: readonly DomAttribute[]): boolean {
  return preservesSpace(attributes.find(({ name }) => name.written === "xml:space")?.value, isParentPreserved);
}
