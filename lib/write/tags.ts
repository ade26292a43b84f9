import { toArray } from "../model/list";
import { spell, type Name } from "../model/name";
import { EMPTY_TAG_STYLES, Flag, type ElementData, type Item } from "../model/nodes";
import { escape } from "./escape";
import { qualifiedTag } from "./qualify";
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
  const { settings } = writer;
  const isPlain = !(
    flags & (Flag.ScopedAttribute | Flag.QNameText) ||
    settings.sortAttributes ||
    settings.encoding.canEncode
  );
  const prefix = isPlain ? prefixInScope(tagName, writer.scope) : undefined;
  if (prefix === undefined) return out + qualifiedTag(element, writer, firstItems) + ending;

  const name = (writer.tagName = spell(tagName, prefix));
  if (!attributeList && ending === ">") return out + name.startTag;
  out += name.openTag;
  const fields = toArray(attributeList);
  for (let i = 0; i < fields.length; i += 2) {
    const { key, assignment } = fields[i] as Name;
    out = out + assignment + escape(fields[i + 1] as string, writer, key) + '"';
  }
  return out + ending;
}

export function appendEmptyElement(out: string, element: ElementData, writer: Writer): string {
  const chosen = element.flags & Flag.EmptyTag;
  const style = chosen ? EMPTY_TAG_STYLES[chosen - 1] : writer.settings.emptyTag;
  if (style === "long") return appendStartTag(out, element, writer, ">") + writer.tagName.endTag;
  return appendStartTag(out, element, writer, style === "spaced" ? " />" : "/>");
}
