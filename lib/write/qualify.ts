import { toArray } from "../model/list";
import { Name, qualify } from "../model/name";
import { attributeEntries, Flag, type ElementData, type Item, type TextData } from "../model/nodes";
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
    if (declares === undefined || value instanceof Name) return true;
    // A declaration made with `.attr()` is written even when it is redundant.
    return scope.bind(declares, uriOf(value)) || typeof value === "string";
  });

  const added: WrittenAttribute[] = [];
  const prefixFor = ({ uri, prefix }: Name): string => {
    let found = uri ? scope.byUri[uri]?.prefix : prefix;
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

  const given = kept.map(([name, value]): WrittenAttribute => {
    const text = qualify(prefixFor(name), name.local);
    if (!(value instanceof Name)) return [text, uriOf(value)];
    prefixFor(value);
    return [text, qnameValue(value, writer, text)];
  });

  if (element.flags & Flag.QNameText) {
    for (const child of [...firstItems, ...toArray(element.childList)]) {
      for (const part of (child as Partial<TextData>).parts ?? []) if (part instanceof Name) prefixFor(part);
    }
  }

  checkDeclared(tagName, writer);
  const seen = new Set<string>();
  for (const [name] of kept) {
    if (name.declares !== undefined || !(name.uri || name.prefix)) continue;
    checkDeclared(name, writer, name.key);
    const expanded = `{${name.uri ?? scope.byPrefix[name.prefix]?.uri}}${name.local}`;
    if (seen.has(expanded)) {
      const text = qualify(prefixFor(name), name.local);
      writer.refuse("DUPLICATE_ATTRIBUTE", `Two attributes mean ${expanded}: remove one`, text);
    }
    seen.add(expanded);
  }

  const attributes = [...added, ...given];
  if (settings.sortAttributes) {
    attributes.sort(([a], [b]) => Number(isDeclaration(b)) - Number(isDeclaration(a)) || (a < b ? -1 : 1));
  }
  writer.name = tagName.spell(prefix);
  let out = `<${checkEncodable(writer.name.text, writer)}`;
  for (const [name, value] of attributes)
    out += ` ${checkEncodable(name, writer, name)}="${escape(value, writer, name)}"`;
  return out;
}

/** A `QName` used as a value, once its start tag has had the chance to declare a prefix. */
export function qnameValue({ uri, local, key }: Name, writer: Writer, attribute?: string): string {
  const { scope } = writer;
  const prefix = uri && scope.byUri[uri]?.prefix;
  if (prefix === undefined) {
    writer.refuse("UNDECLARED_PREFIX", `No prefix is declared for ${key}: use .xmlns(prefix, ns) on an element above`);
  } else if (!prefix && scope.defaultUri) {
    writer.refuse(
      "UNWRITABLE_NAME",
      `${key} has no namespace but would get ${scope.defaultUri}: use .xmlns("")`,
      attribute,
    );
  }
  return prefix ? qualify(prefix, local) : key;
}

function checkDeclared(name: Name, writer: Writer, attribute?: string): void {
  if (!name.prefix || prefixInScope(name, writer.scope)) return;
  const fix = `use .xmlns("${name.prefix}", ns) here or on an element above`;
  writer.refuse("UNDECLARED_PREFIX", `The prefix "${name.prefix}" is not declared: ${fix}`, attribute);
}

function uriOf(value: string | { readonly ensured: string }): string {
  return typeof value === "string" ? value : value.ensured;
}
