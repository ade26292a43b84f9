// The declarations that an element needs when it is taken from among those around it. The writer sees to what was
// parsed, but not to string names, nor to a value that only its type shows to be a name.
import type { XmlElement } from "../../core/builders/element";
import { attributesOf } from "../../core/model/attribute-list";
import type { PrefixLookup } from "../../core/model/prefixes";
import { prefixesInAttribute, prefixesInText } from "../../core/model/value-prefixes";

/** An element that was found inside a parsed document is checked as it stood there. */
export function asInItsDocument(element: XmlElement): XmlElement {
  const { uri, scope } = element.tagName.place ?? {};
  if (uri === undefined || !scope) return element;
  return withOuterDeclarations(element, (prefix) => scope.uriOf(prefix), true);
}

/**
 * @param outside The namespaces around it.
 * @param keepsDefault Whether a value relies on the default namespace.
 */
export function withOuterDeclarations(element: XmlElement, outside: PrefixLookup, keepsDefault: boolean): XmlElement {
  const prefixes = prefixesUsedIn(element, outside);
  if (keepsDefault) prefixes.add("");
  // A new name may already have made its own namespace the default there.
  if (element.tagName.uri !== undefined) prefixes.delete("");
  return withDeclarations(element, prefixes, outside);
}

/** In names and values, at any depth. `""` stands for the default namespace. */
export function prefixesUsedIn(top: XmlElement, outside: PrefixLookup): Set<string> {
  const prefixes = new Set<string>();
  for (const element of elementsByDepth(top)) {
    const { tagName, childList } = element;
    if (takesNamespaceFromOutside(element)) prefixes.add(tagName.prefix);
    for (const attribute of attributesOf(element)) {
      if (attribute.name.prefix !== "") prefixes.add(attribute.name.prefix);
      for (const prefix of prefixesInAttribute(attribute, tagName, outside)) prefixes.add(prefix);
    }
    for (const prefix of prefixesInText(childList)) prefixes.add(prefix);
  }
  prefixes.delete("xml");
  return prefixes;
}

/** Leaves out the prefixes that the element declares itself, and those that have no URI. */
export function withDeclarations(element: XmlElement, prefixes: Iterable<string>, lookup: PrefixLookup): XmlElement {
  const declared = new Set(element.attributeNames.array.map(({ declares }) => declares));
  let declaring = element;
  for (const prefix of prefixes) {
    const uri = lookup(prefix);
    if (uri !== undefined && !declared.has(prefix)) declaring = declaring.xmlns(prefix, uri);
  }
  return declaring;
}

/** Whether the element has a string name that was not parsed. */
export function takesNamespaceFromOutside({ tagName }: XmlElement): boolean {
  return tagName.uri === undefined && tagName.anchor === undefined;
}

/** The element and all below it, each once. Breadth first, which decides the order of the declarations. */
export function elementsByDepth(top: XmlElement): XmlElement[] {
  // The loop also meets the elements that are added while it runs.
  const elements = new Set([top]);
  for (const { children } of elements) for (const child of children) if (child.kind === "element") elements.add(child);
  return [...elements];
}
