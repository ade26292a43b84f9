import { NO_CONTENT, withoutChildren } from "../model/content";
import type { List } from "../model/list";
import type { Content, Item } from "../model/nodes";
import { NO_TRAITS, type Traits } from "../model/traits";
import { addChildren, childNodes, type Child } from "./children";
import { Parent, type Match, type Replacer, type XmlChildNode } from "./element";
import { replaceBelow } from "./search";

/** Siblings with no parent, spliced into whatever takes them. */
export class XmlFragment extends Parent<"fragment"> {
  /** Always `"fragment"`. */
  readonly kind = "fragment";
  /** @internal */
  readonly childList: List<Item>;
  /** @internal */
  readonly traits: Traits;

  /** @internal */
  constructor(base: Content, children: unknown[]) {
    super();
    const { childList, traits } = addChildren(base, children, "fragment()");
    this.childList = childList;
    this.traits = traits;
    Object.freeze(this);
  }

  /** The nodes, with fragments and iterables spliced in. */
  get children(): readonly XmlChildNode[] {
    return childNodes(this) as readonly XmlChildNode[];
  }

  /**
   * A new fragment with more children, taken as an element takes them.
   *
   * @example
   * String(fragment("a").child(el("br"), "b")); // a<br/>b
   */
  child(...children: Child[]): XmlFragment {
    return new XmlFragment(this, children);
  }

  /** A fragment with these children instead. */
  withChildren(...children: Child[]): XmlFragment {
    return new XmlFragment(withoutChildren(this), children);
  }

  /** A fragment in which each matching element is replaced by what `fn` returns for it, as in an element. */
  replace(match: Match, fn: Replacer): XmlFragment;
  replace(match: unknown, fn: unknown, ...extra: unknown[]): XmlFragment {
    const children = replaceBelow(this, match, fn, extra);
    return children ? this.withChildren(children) : this;
  }
}

/**
 * Siblings with no parent.
 *
 * @example
 * String(el("dl").compact().child(fragment(tag("dt", "a"), tag("dd", 1)))); // <dl><dt>a</dt><dd>1</dd></dl>
 */
export function fragment(...children: Child[]): XmlFragment {
  return new XmlFragment(NO_CONTENT, children);
}

/** @internal A compact fragment gets no line breaks when it is written alone. */
export function parsedFragment(children: readonly unknown[], isCompact: boolean): XmlFragment {
  return new XmlFragment(isCompact ? { ...NO_CONTENT, traits: NO_TRAITS.with("compact") } : NO_CONTENT, [children]);
}
