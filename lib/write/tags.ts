import { toArray } from "../model/list";
import type { Name } from "../model/name";
import { EMPTY_TAG_STYLES, Flag, type ElementData, type Item } from "../model/nodes";
import { escape } from "./escape";
import { qualifiedTag } from "./qualify";
import { prefixInScope } from "./scope";
import type { Writer } from "./writer";

/**
 * Appends a start tag that ends with `ending`, and leaves its name in `writer.name`.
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

  const name = (writer.name = tagName.spell(prefix));
  if (!attributeList && ending === ">") return out + name.start;
  out += name.open;
  const fields = toArray(attributeList);
  for (let i = 0; i < fields.length; i += 2) {
    const { text, assign } = (fields[i] as Name).spell("");
    out = out + assign + escape(fields[i + 1] as string, writer, text) + '"';
  }
  return out + ending;
}

export function appendEmptyElement(out: string, element: ElementData, writer: Writer): string {
  const chosen = element.flags & Flag.EmptyTag;
  const style = chosen ? EMPTY_TAG_STYLES[chosen - 1] : writer.settings.emptyTag;
  if (style === "long") return appendStartTag(out, element, writer, ">") + writer.name.end;
  return appendStartTag(out, element, writer, style === "spaced" ? " />" : "/>");
}
