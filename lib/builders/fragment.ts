import { append, type List } from "../model/list";
import { measure, NOTHING, type Item, type ParentData } from "../model/nodes";
import { childNodes, toItems, type Child } from "./children";
import type { XmlChildNode } from "./element";
import { Printable } from "./printable";

/** Siblings with no parent, spliced into whatever takes them. */
export class XmlFragment extends Printable<"fragment"> {
  /** Always `"fragment"`. */
  readonly kind = "fragment";
  /** @internal */
  readonly childList: List<Item>;
  /** @internal */
  readonly flags: number;
  /** @internal */
  readonly minLength: number;

  /** @internal */
  constructor(base: ParentData, children: readonly unknown[]) {
    super();
    const items = toItems(children, "fragment()");
    const { flags, minLength } = measure(base, items);
    this.flags = flags;
    this.minLength = minLength;
    this.childList = append(base.childList, items);
    Object.freeze(this);
  }

  /** The nodes, with fragments and iterables spliced in. */
  get children(): readonly XmlChildNode[] {
    return childNodes(this) as XmlChildNode[];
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
}

/**
 * Siblings with no parent.
 *
 * @example
 * String(el("dl").compact().child(fragment(tag("dt", "a"), tag("dd", 1)))); // <dl><dt>a</dt><dd>1</dd></dl>
 */
export function fragment(...children: Child[]): XmlFragment {
  return new XmlFragment({ ...NOTHING, childList: undefined }, children);
}
