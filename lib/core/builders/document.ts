import { NO_CONTENT } from "../model/content";
import { lengthOf, toArray, type List } from "../model/list";
import { isElement, isText, type Content, type Gaps, type Item, type Node } from "../model/nodes";
import type { Traits } from "../model/traits";
import { quote } from "../syntax/describe";
import { fail } from "../syntax/error";
import { addChildren, childNodes, DOCUMENT } from "./children";
import type { XmlDoctype } from "./doctype";
import { Parent, type Match, type Replacer, type XmlChildNode, type XmlElement } from "./element";
import type { XmlFragment } from "./fragment";
import type { XmlComment, XmlPi, XmlRaw } from "./markup";
import { replaceBelow } from "./search";

/** Any node. Switch on `kind` to tell them apart. */
export type XmlNode = XmlChildNode | XmlDoctype | XmlFragment | XmlDocument;

/** What `doc()` takes. `null`, `undefined`, `false` and `""` are skipped. */
export type DocumentChild =
  | Node<"element" | "doctype" | "comment" | "pi" | "raw" | "fragment">
  | false
  | ""
  | null
  | undefined
  | (object & Iterable<DocumentChild>);

type TopLevelNode = XmlElement | XmlDoctype | XmlComment | XmlPi | XmlRaw;

/** A document: one root element and what stands around it. */
export class XmlDocument extends Parent<"document"> {
  /** Always `"document"`. */
  readonly kind = "document";
  /** @internal */
  readonly childList: List<Item>;
  /** @internal */
  readonly traits: Traits;
  readonly #gaps: Gaps | undefined;

  /** @internal */
  constructor({ childList, traits }: Content, gaps?: Gaps) {
    super();
    checkStructure(toArray(childList));
    this.childList = childList;
    this.traits = traits;
    this.#gaps = gaps;
    Object.freeze(this);
  }

  /** @internal Not a property, because equality does not count it. A deep clone has none. */
  get gaps(): Gaps | undefined {
    return #gaps in this ? this.#gaps : undefined;
  }

  /** The root and the nodes around it, in order. */
  get children(): readonly TopLevelNode[] {
    return childNodes(this) as readonly TopLevelNode[];
  }

  /** The root element. */
  get root(): XmlElement {
    return toArray(this.childList).find(isElement) as XmlElement;
  }

  /** A document with these children instead, taken as `doc()` takes them. */
  withChildren(...children: DocumentChild[]): XmlDocument {
    return holding(this, children);
  }

  /** A document in which each matching element, the root included, is replaced by what `fn` returns for it. */
  replace(match: Match, fn: Replacer): XmlDocument;
  replace(match: unknown, fn: unknown, ...extra: unknown[]): XmlDocument {
    const children = replaceBelow(this, match, fn, extra);
    return children ? holding(this, children) : this;
  }
}

/** Gaps go by position, so they are kept as long as the number of children is. */
function holding({ childList, gaps }: XmlDocument, children: unknown[]): XmlDocument {
  const content = addChildren(NO_CONTENT, children, DOCUMENT);
  return new XmlDocument(content, lengthOf(content.childList) === lengthOf(childList) ? gaps : undefined);
}

/**
 * A document: one root, with an optional doctype before it and comments and PIs around it.
 *
 * @example
 * String(doc(doctype("html"), el("html")));
 * // <!DOCTYPE html>
 * // <html/>
 */
export function doc(...children: DocumentChild[]): XmlDocument {
  return new XmlDocument(addChildren(NO_CONTENT, children, DOCUMENT));
}

/** @internal A document that keeps the whitespace that it had around its children. */
export function parsedDocument(children: readonly unknown[], gaps: Gaps | undefined): XmlDocument {
  return new XmlDocument(addChildren(NO_CONTENT, [children], DOCUMENT), gaps && Object.freeze([...gaps]));
}

function checkStructure(items: readonly Item[]): void {
  let hasRoot = false;
  let hasDoctype = false;
  for (const item of items) {
    if (typeof item === "string" || isText(item)) {
      refuse(`the text ${quote(typeof item === "string" ? item : item.value)} outside its root. Put it inside.`);
    } else if (item.kind === "lazy") {
      refuse("lazy() outside its root, because there must be exactly one root. Put it inside.");
    } else if (item.kind === "element") {
      if (hasRoot) refuse(`a second root, <${item.tagName.key}>. Wrap both in one element, or use fragment().`);
      hasRoot = true;
    } else if (item.kind === "doctype") {
      if (hasDoctype) refuse("a second doctype. Pass at most one.");
      if (hasRoot) refuse("a doctype after its root. Pass it before the root.");
      hasDoctype = true;
    }
  }
  if (!hasRoot) fail("INVALID_STRUCTURE", "A document must have an element, but this one has no root. Give it one.");
}

function refuse(what: string): never {
  return fail("INVALID_STRUCTURE", `A document cannot hold ${what}`);
}
