import { spell } from "../model/name";
import { EMPTY_TAG_STYLES, Flag, type ElementData, type Item } from "../model/nodes";
import { writeAttributes } from "./attributes";
import { checkEncodable } from "./characters";
import { prefixInScope } from "./scope";
import type { Writer } from "./writer";

/**
 * Appends a start tag that ends with `ending`, and leaves its name in `writer.tagName`.
 * `firstItems` are the children at hand, which under a lazy child are not the element's own.
 */
export function appendStartTag(
  out: string,
  element: ElementData,
  writer: Writer,
  ending: string,
  firstItems?: readonly Item[],
): string {
  const { tagName, attributeList, flags } = element;
  const prefix = attributeList || flags & Flag.QNameText ? undefined : prefixInScope(tagName, writer.scope);
  let attributes = "";
  if (prefix === undefined) attributes = writeAttributes(element, writer, firstItems);
  else writer.tagName = spell(tagName, prefix);
  const { openTag, startTag } = writer.tagName;
  checkEncodable(startTag, writer);
  return attributes || ending !== ">" ? out + openTag + attributes + ending : out + startTag;
}

export function appendEmptyElement(out: string, element: ElementData, writer: Writer): string {
  const chosen = element.flags & Flag.EmptyTag;
  const style = chosen ? EMPTY_TAG_STYLES[chosen - 1] : writer.settings.emptyTag;
  if (style === "long") return appendStartTag(out, element, writer, ">") + writer.tagName.endTag;
  return appendStartTag(out, element, writer, style === "spaced" ? " />" : "/>");
}
