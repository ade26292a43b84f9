import type { Name } from "../model/name";
import type { EmptyTagStyle } from "../model/nodes";
import { emptyElement, type XmlElement } from "./element";

/** An element in one step. `attributes` has names and values in turn, and no name twice. */
export function assemble(
  name: Name,
  attributes: readonly unknown[],
  children: readonly unknown[],
  layout?: { readonly compact?: boolean; readonly emptyTag?: EmptyTagStyle },
): XmlElement {
  let element = emptyElement(name).child(children as never);
  for (let i = 0; i < attributes.length; i += 2)
    element = element.attr(attributes[i] as never, attributes[i + 1] as never);
  if (layout?.compact) element = element.compact();
  return layout?.emptyTag ? element.emptyTag(layout.emptyTag) : element;
}
