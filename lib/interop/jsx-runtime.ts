import type { Child } from "../builders/children";
import { el, type XmlElement } from "../builders/element";
import { fragment, type XmlFragment } from "../builders/fragment";
import type { OptionalValue } from "../builders/values";
import { isNode, type Node } from "../model/nodes";
import { reject } from "../syntax/describe";

/** The types that TypeScript looks up for JSX. */
// eslint-disable-next-line @typescript-eslint/no-namespace -- the compiler asks for a namespace
export declare namespace JSX {
  /** TypeScript allows one type for all JSX. `<>…</>` gives a fragment, and a component what it returns. */
  type Element = XmlElement;
  /** A tag name, or a function component. */
  type ElementType = string | ((props: never) => Child | Node);
  /** Any name, with any attributes. */
  type IntrinsicElements = Record<string, Readonly<Record<string, Child | OptionalValue>>>;
  /** Nested content arrives as the prop `children`. */
  interface ElementChildrenAttribute {
    /** Only the name counts. */
    children: unknown;
  }
}

/**
 * What compiled JSX calls. `key` has no special meaning: it is an attribute, or a component's prop.
 *
 * @example
 * String(<entry key="a">{1}</entry>); // <entry key="a">1</entry>
 */
export function jsx(type: JSX.ElementType, props: object, key?: unknown): JSX.Element {
  // Compilers pass `key` apart from the other props, so its place among them is lost.
  // It is spelled as a string because the build shortens properties called `key`.
  const all = key === undefined ? props : { ...Object.fromEntries([["key", key]]), ...props };
  if (typeof type === "function") {
    const result: unknown = type(all as never);
    // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- see JSX.Element
    return (isNode(result) ? result : fragment(result as Child)) as JSX.Element;
  }
  const { children, ...attributes } = all as { children?: Child };
  return el(type).attrs(attributes).child(children);
}

/** What compiled JSX calls for a tag with several children. */
export const jsxs: typeof jsx = jsx;

/** What `<>…</>` compiles to. */
export function Fragment({ children, ...others }: { readonly children?: Child }): XmlFragment {
  for (const name of Object.keys(others)) reject("INVALID_VALUE", name, "A fragment", "an element to hold attributes");
  return fragment(children);
}
