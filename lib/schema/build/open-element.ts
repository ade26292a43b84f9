// An element while it is being built: what its data has given it so far, and the node that it becomes.
import { assemble, fillTag } from "../../core/builders/el";
import { XmlElement } from "../../core/builders/element";
import { toText, type Value } from "../../core/builders/values";
import { Name, type QName } from "../../core/model/name";
import { isNode } from "../../core/model/nodes";
import { describe, quote } from "../../core/syntax/describe";
import { pathOf, refuseBelow, type Occurrence, type ResolvedName, type SchemaRoot } from "../checks/occurrence";
import { TreeNames } from "../checks/tree-names";
import type { Wildcard } from "../format";
import type { ElementDeclaration } from "../model/model";
import { ANY_KEY } from "../model/schema-names";
import type { Checker, Written } from "../simple/checker";
import type { Refusal } from "../simple/refusal";
import { roundingRefusal } from "../simple/spell-value";
import { QNameValues } from "./qname-values";
import type { RootNamespaces } from "./root-namespaces";
import type { TreeCheck } from "./tree-check";

const COMPACT = { compact: true };

/** What the elements of one call of a root function share. */
export interface RootCall extends SchemaRoot {
  readonly namespaces: RootNamespaces;
  readonly treeCheck: TreeCheck;
  /** Builds an item of a lazy source. */
  readonly build: (open: OpenElement) => XmlElement;
}

/** A child whose data has not been looked at yet. It is small, because a long array makes them all at once. */
export class PendingChild {
  constructor(
    readonly declaration: ElementDeclaration,
    readonly position: number,
    readonly data: unknown,
  ) {}
}

/** An element being built. Its pending children are replaced one by one with what they become. */
export class OpenElement implements Occurrence {
  readonly declaration: ElementDeclaration;
  readonly position: number;
  readonly data: unknown;
  readonly depth: number;
  /** Names and values in turn. */
  readonly attributes: unknown[] = [];
  readonly children: unknown[] = [];
  /** Whether added whitespace would change its content. */
  isCompact = false;
  /** Whether it is or holds something that can only be checked in the finished tree. */
  needsTreeCheck: boolean;
  #qnames: QNameValues | undefined;

  constructor(
    readonly root: RootCall,
    readonly parent: OpenElement | undefined,
    { declaration, position, data }: PendingChild,
  ) {
    this.declaration = declaration;
    this.position = position;
    this.data = data;
    this.depth = parent ? parent.depth + 1 : 0;
    this.needsTreeCheck = declaration.constraints.length > 0;
  }

  get qnames(): QNameValues {
    this.#qnames ??= new QNameValues(this, this.root.namespaces);
    return this.#qnames;
  }

  /** What to write for a value of a simple type, or why it is not valid. */
  check(checker: Checker, value: unknown): Written | Refusal {
    if (checker.hasRoles && !this.root.model.isFormat1) this.needsTreeCheck = true;
    if (checker.checksPrefixes) return this.qnames.spellNow(checker, value);
    return checker.check(value, this.root.namespaces.lookup);
  }

  addAttribute(name: Name, value: Written): void {
    if (name.uri) this.root.namespaces.needPrefix(name.uri);
    this.attributes.push(name, typeof value === "string" ? value : this.qnames.note(value));
  }

  addText(value: Written): void {
    if (typeof value === "string") {
      if (value !== "") this.children.push(value);
      return;
    }
    for (const [i, item] of [this.qnames.note(value)].flat().entries()) {
      if (i > 0) this.children.push(" ");
      this.children.push(item);
    }
  }

  /** The node, once no child is pending. */
  close(): XmlElement {
    const { root, parent, declaration } = this;
    root.namespaces.use(declaration.name.uri);
    const bindings = this.#qnames?.spellAll(this.attributes, this.children);
    // A copy, because `push` leaves spare room that the element would hold on to.
    let element = parent
      ? assemble(declaration.name.qname, this.attributes, this.children.slice(), this.isCompact ? COMPACT : undefined)
      : this.#closeRoot(bindings?.get(""));
    if (bindings) for (const [prefix, uri] of bindings) element = element.xmlns(prefix, uri);
    if (this.needsTreeCheck) {
      root.treeCheck.mark(element);
      if (parent) parent.needsTreeCheck = true;
    }
    return element;
  }

  #closeRoot(neededDefault: string | undefined): XmlElement {
    const { root, attributes } = this;
    let element = root.namespaces.declareOn(this.declaration.name.emptyElement, neededDefault);
    for (let i = 0; i < attributes.length; i += 2) {
      element = element.attr(attributes[i] as QName, attributes[i + 1] as Value);
    }
    element = element.child(this.children as XmlElement[]);
    return this.isCompact ? element.compact() : element;
  }
}

/**
 * The child for this data. Most of a document is elements with one plain value, so those are built at once. Anything
 * else waits to be opened, also a value that is wrong: an open element knows its path.
 */
export function childFor(
  call: RootCall,
  declaration: ElementDeclaration,
  position: number,
  data: unknown,
): XmlElement | PendingChild {
  const isPlain = declaration.implied === undefined && declaration.constraints.length === 0;
  const isBare = isPlain && (typeof data === "string" || typeof data === "number");
  const text = isBare ? declaration.type.bareChecker?.check(data) : undefined;
  if (typeof text !== "string") return new PendingChild(declaration, position, data);
  call.namespaces.use(declaration.name.uri);
  return fillTag(declaration.name.emptyElement, [text]);
}

/** Text that no simple type governs takes whatever the builders take as a value, in characters that XML can hold. */
export function freeText(open: OpenElement, value: unknown): Written | Refusal {
  const text = toText(value) ?? value;
  const checker = open.root.model.simpleTypes.checker(text instanceof Name ? "xs:QName" : "xs:string");
  return roundingRefusal(value) ?? checker.check(text);
}

/**
 * The child for a node that fills a wildcard.
 *
 * @param wildcardFor Gives the wildcard that takes the name that it will have in the document, or throws.
 */
export function foreignChild(
  open: OpenElement,
  node: unknown,
  wildcardFor: (name: ResolvedName) => Wildcard,
): XmlElement {
  const { namespaces, treeCheck } = open.root;
  if (!(node instanceof XmlElement)) {
    refuseBelow(open, ANY_KEY, `must hold elements, not ${describe(node)}. ${howToGetAnElement(node)}`);
  }
  const element = namespaces.adopt(node);
  const name = new TreeNames().enter(element, 0);
  if (!name) {
    const fix = `Add .xmlns(${quote(node.tagName.prefix)}, uri) to it, or make it with namespace(uri).el().`;
    refuseBelow(open, String(node.name), `has a prefix that nothing declares. ${fix}`);
  }
  if (!wildcardFor(name).process) return element;
  open.needsTreeCheck = true;
  return treeCheck.markForeign(element, () => pathOf(open, name.label));
}

function howToGetAnElement(given: unknown): string {
  if (!isNode(given)) return "Build one with el(), or parse one.";
  return given.kind === "document" ? "Give its root." : "Give only elements.";
}
