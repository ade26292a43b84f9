import { toArray } from "../model/list";
import { Name, spell } from "../model/name";
import {
  attributeEntries,
  Flag,
  plainValue,
  type AttributeField,
  type AttributeValue,
  type ElementData,
  type Item,
  type TextData,
} from "../model/nodes";
import { checkEncodable } from "./characters";
import { escape } from "./escape";
import { declareForElement, prefixFor, qnameValue } from "./prefixes";
import { prefixInScope } from "./scope";
import type { Writer } from "./writer";

/** Names and values in turn. A declaration that is not to be written has lost its value. */
type Fields = (AttributeField | undefined)[];

/**
 * All that stands in a start tag after its name: the element's own declarations and attributes, and
 * the declarations that its name, attributes and text need. Leaves the name in `writer.tagName`.
 */
export function writeAttributes(element: ElementData, writer: Writer, firstItems: readonly Item[] = []): string {
  const { tagName } = element;
  const { sortAttributes } = writer.settings;
  let fields = toArray(element.attributeList);
  // Before prefixes are chosen, so that call order cannot show in the choice.
  if (sortAttributes)
    fields = attributeEntries(fields)
      .sort(([a], [b]) => (a.key < b.key ? -1 : 1))
      .flat();

  writer.declarations = "";
  const pinsDefault = bindDeclarations(fields, writer);
  writer.tagName = spell(
    tagName,
    prefixInScope(tagName, writer.scope) ?? declareForElement(tagName, pinsDefault, writer),
  );
  let markup = writeFields(fields, writer);
  if (element.flags & Flag.QNameText) {
    for (const child of [...firstItems, ...toArray(element.childList)]) {
      for (const part of (child as Partial<TextData>).parts ?? []) if (part instanceof Name) prefixFor(part, writer);
    }
  }
  markup = writer.declarations + markup;
  return sortAttributes ? sortMarkup(markup) : markup;
}

/** Says whether one of them is of the default namespace. */
function bindDeclarations(fields: Fields, { scope }: Writer): boolean {
  let pinsDefault = false;
  for (let i = 0; i < fields.length; i += 2) {
    const { declares } = fields[i] as Name;
    if (declares === undefined) continue;
    const value = fields[i + 1] as AttributeValue;
    pinsDefault ||= !declares;
    const uri = plainValue(value) as string;
    // A declaration made with `.attr()` is written even when it is redundant.
    fields[i + 1] = scope.bind(declares, uri) || typeof value === "string" ? uri : undefined;
  }
  return pinsDefault;
}

function writeFields(fields: Fields, writer: Writer): string {
  let markup = "";
  let seen: Set<string> | undefined;
  for (let i = 0; i < fields.length; i += 2) {
    const name = fields[i] as Name;
    let value = fields[i + 1] as string | Name | undefined;
    if (value === undefined) continue;
    const prefix = prefixFor(name, writer, name.key);
    const { key, assignment } = spell(name, prefix);
    // Only prefixes can make two names that differed when they were set mean the same.
    if (prefix && fields.length > 2) {
      const expanded = `{${writer.scope.byPrefix[prefix]?.uri}}${name.local}`;
      seen ??= new Set();
      if (seen.has(expanded)) writer.refuse("DUPLICATE_ATTRIBUTE", `${expanded} is set twice: remove one`, key);
      seen.add(expanded);
    }
    if (typeof value !== "string") {
      prefixFor(value, writer);
      value = qnameValue(value, writer, key);
    }
    checkEncodable(key, writer, key);
    markup += assignment + escape(value, writer, key) + '"';
  }
  return markup;
}

/** Declarations first, then by name. Quotes in values are escaped, so the markup splits safely. */
function sortMarkup(markup: string): string {
  const rank = (attribute: string): string => `${+!/^ xmlns[:=]/.test(attribute)}${attribute.split("=")[0]}`;
  return (markup.match(/.+?"[^"]*"/g) ?? []).sort((a, b) => (rank(a) < rank(b) ? -1 : 1)).join("");
}
