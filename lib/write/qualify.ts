import { toArray } from "../model/list";
import { Name, qualify, spell } from "../model/name";
import { attributeEntries, Flag, plainValue, type ElementData, type Item, type TextData } from "../model/nodes";
import { checkEncodable, isDeclaration } from "./characters";
import { escape } from "./escape";
import { prefixInScope } from "./scope";
import type { Writer } from "./writer";

type WrittenAttribute = readonly [name: string, value: string];

/**
 * A start tag, without its `>`, for which prefixes have to be chosen or checked. Binds the element's
 * declarations, and adds those that its name, attributes and text need.
 */
export function qualifiedTag(element: ElementData, writer: Writer, firstItems: readonly Item[] = []): string {
  const { scope, settings } = writer;
  const { tagName } = element;
  const entries = attributeEntries(toArray(element.attributeList));
  // Before prefixes are chosen, so that call order cannot show in the choice.
  if (settings.sortAttributes) entries.sort(([a], [b]) => (a.key < b.key ? -1 : 1));

  const kept = entries.filter(([{ declares }, value]) => {
    if (declares === undefined) return true;
    // A declaration made with `.attr()` is written even when it is redundant.
    return scope.bind(declares, plainValue(value) as string) || typeof value === "string";
  });

  const added: WrittenAttribute[] = [];
  const prefixFor = (name: Name, attribute?: string): string => {
    const { uri } = name;
    if (name.prefix && !prefixInScope(name, scope)) refuseUndeclared(name, writer, attribute);
    let found = uri ? scope.byUri[uri]?.prefix : name.prefix;
    if (found === undefined) added.push([`xmlns:${(found = scope.bindNewPrefix(uri as string))}`, uri as string]);
    return found;
  };

  let prefix = prefixInScope(tagName, scope);
  if (prefix === undefined) {
    if (tagName.uri === undefined || entries.some(([name]) => name.declares === "")) {
      prefix = prefixFor(tagName);
    } else {
      scope.bind((prefix = ""), tagName.uri);
      added.push(["xmlns", tagName.uri]);
    }
  }
  if (tagName.uri === "") qnameValue(tagName, writer);

  const seen = new Set<string>();
  const given = kept.map(([name, value]): WrittenAttribute => {
    const prefix = prefixFor(name, name.key);
    const text = qualify(prefix, name.local);
    const expanded = prefix ? `{${scope.byPrefix[prefix]?.uri}}${name.local}` : text;
    if (seen.has(expanded)) writer.refuse("DUPLICATE_ATTRIBUTE", `${expanded} is set twice: remove one`, text);
    seen.add(expanded);
    if (!(value instanceof Name)) return [text, plainValue(value) as string];
    prefixFor(value);
    return [text, qnameValue(value, writer, text)];
  });

  if (element.flags & Flag.QNameText) {
    for (const child of [...firstItems, ...toArray(element.childList)]) {
      for (const part of (child as Partial<TextData>).parts ?? []) if (part instanceof Name) prefixFor(part);
    }
  }

  const attributes = [...added, ...given];
  if (settings.sortAttributes) {
    attributes.sort(([a], [b]) => +isDeclaration(b) - +isDeclaration(a) || (a < b ? -1 : 1));
  }
  let out = (writer.tagName = spell(tagName, prefix)).openTag;
  checkEncodable(out, writer);
  for (const [name, value] of attributes)
    out += ` ${checkEncodable(name, writer, name)}="${escape(value, writer, name)}"`;
  return out;
}

/** A `QName` used as a value, once its start tag has had the chance to declare a prefix. */
export function qnameValue(name: Name, writer: Writer, attribute?: string): string {
  const { uri, local, key } = name;
  const prefix = uri && writer.scope.byUri[uri]?.prefix;
  if (prefix) return qualify(prefix, local);
  if (uri) refuseUndeclared(name, writer);
  else if (writer.scope.byPrefix[""].uri) {
    writer.refuse("UNWRITABLE_NAME", `${key} must have no namespace: use .xmlns("")`, attribute);
  }
  return key;
}

function refuseUndeclared({ key }: Name, writer: Writer, attribute?: string): void {
  writer.refuse("UNDECLARED_PREFIX", `No prefix is declared for ${key}: use .xmlns(prefix, ns)`, attribute);
}
