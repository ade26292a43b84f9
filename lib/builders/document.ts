import { append, type List } from "../model/list";
import { measure, NOTHING, type Item, type Node } from "../model/nodes";
import { describe } from "../syntax/describe";
import { fail } from "../syntax/error";
import { childNodes, toItems } from "./children";
import type { XmlDoctype } from "./doctype";
import type { XmlChildNode, XmlElement } from "./element";
import type { XmlFragment } from "./fragment";
import type { XmlComment, XmlPi, XmlRaw } from "./markup";
import { Printable } from "./printable";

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

/** A document: one root element and what stands around it. */
export class XmlDocument extends Printable<"document"> {
  /** Always `"document"`. */
  readonly kind = "document";
  /** @internal */
  readonly childList: List<Item>;
  /** @internal */
  readonly flags: number;
  /** @internal */
  readonly minLength: number;

  /** @internal */
  constructor(items: readonly Item[]) {
    super();
    // Whitespace is never content at the top of a document, even next to raw markup.
    this.flags = 0;
    this.minLength = measure(NOTHING, items).minLength;
    this.childList = append(undefined, items);
    Object.freeze(this);
  }

  /** The root and the nodes around it, in order. */
  get children(): readonly (XmlElement | XmlDoctype | XmlComment | XmlPi | XmlRaw)[] {
    return childNodes(this) as XmlElement[];
  }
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
  const items = toItems(children, "doc()");
  let hasRoot = false;
  let hasDoctype = false;
  for (const item of items) {
    if (typeof item === "string" || item.kind === "text" || item.kind === "cdata") {
      refuse(`the text ${describe(typeof item === "string" ? item : item.value)}`, "put it inside the root");
    } else if (item.kind === "lazy") {
      refuse("lazy()", "put it inside the root");
    } else if (item.kind === "element") {
      if (hasRoot) refuse(`a second root, <${item.tagName.key}>`, "wrap both in one element, or use fragment()");
      hasRoot = true;
    } else if (item.kind === "doctype") {
      if (hasRoot || hasDoctype) refuse(`the doctype ${item.name} there`, "pass at most one, before the root");
      hasDoctype = true;
    }
  }
  if (!hasRoot) fail("INVALID_STRUCTURE", "doc() has no root: pass one element");
  return new XmlDocument(items);
}

function refuse(what: string, fix: string): never {
  return fail("INVALID_STRUCTURE", `doc() cannot hold ${what}: ${fix}`);
}
