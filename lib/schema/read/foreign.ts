import type { XmlElement } from "../../builders/element";
import { prefixOf, XSI_URI } from "../model/names";
import { declaredPrefix, type NodeScope } from "../node-scope";

/**
 * An element that fills a wildcard, made fit to stand in another document: it gets the declarations around it that
 * its string names rely on, or that its values may, as `xsi:type="xs:string"` does.
 */
export function detach(element: XmlElement, outside: NodeScope): XmlElement {
  const own = new Set(element.attributes.map(({ name }) => declaredPrefix(name)));
  let detached = element;
  for (const prefix of prefixesIn(element, outside)) {
    const uri = outside.resolve(prefix);
    if (uri !== undefined && prefix !== "xml" && !own.has(prefix)) detached = detached.xmlns(prefix, uri);
  }
  return detached;
}

function prefixesIn(top: XmlElement, outside: NodeScope): Set<string> {
  const prefixes = new Set<string>();
  const noteValue = (value: unknown): void => {
    if (typeof value !== "string" || !value.includes(":")) return;
    for (const prefix of outside.uris.keys()) if (prefix && value.includes(`${prefix}:`)) prefixes.add(prefix);
  };
  // A tree may share a subtree many times over, and the set holds it once.
  const elements = new Set([top]);
  for (const element of elements) {
    if (typeof element.name === "string") prefixes.add(prefixOf(element.name));
    for (const { name, value } of element.attributes) {
      if (typeof name === "string" && prefixOf(name) !== "") prefixes.add(prefixOf(name));
      if (outside.attributeName(name)?.uri === XSI_URI && typeof value === "string")
        prefixes.add(prefixOf(value.trim()));
      noteValue(value);
    }
    for (const child of element.children) {
      if (child.kind === "element") elements.add(child);
      else if (child.kind === "text" || child.kind === "cdata") noteValue(child.value);
    }
  }
  return prefixes;
}
