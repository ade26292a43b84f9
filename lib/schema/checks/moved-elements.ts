// The declarations that an element needs to keep its meaning when it leaves one document or enters another.
import { withItems, XmlElement } from "../../core/builders/element";
import { toArray } from "../../core/model/list";
import type { QName } from "../../core/model/name";
import type { ElementData, Item } from "../../core/model/nodes";
import { urisInScope } from "../../core/model/scope";
import { transformItems } from "../../core/model/traverse";
import { checkCanFit } from "../../core/output/size-guard";
import { isNCName, splitName, XSI_URI } from "../../core/syntax/names";
import { LENIENT } from "../../core/write/context";
import { Resolver } from "../../core/write/namespaces/resolver";
import { NO_PREFIXES, type PrefixLookup } from "../simple/datatype";
import { attributesToCheck } from "./tree-names";

/** An element that was found inside a parsed document gets the declarations that were in scope there. */
export function withScopeOfOrigin(element: XmlElement): XmlElement {
  const { place, uri } = element.tagName;
  if (!place?.bindings) return element;
  const uris = urisInScope(place.bindings);
  // One that was renamed to a QName chooses its own default.
  const prefixes = [...uris.keys()].filter((prefix) => prefix !== "" || uri === undefined);
  return withDeclarations(element, prefixes, (prefix) => uris.get(prefix));
}

/** An element that is put into a wildcard: a string name gets the namespace that the schema has for its prefix. */
export function withNameDeclared(element: XmlElement, lookup: PrefixLookup): XmlElement {
  return takesNamespaceFromOutside(element) ? withDeclarations(element, [element.tagName.prefix], lookup) : element;
}

/** The same for the prefixes that a built element may use further down, in names or in values. */
export function withPrefixesDeclared(element: XmlElement, lookup: PrefixLookup): XmlElement {
  if (element.tagName.anchor !== undefined) return element;
  const prefixes = new Set(elementsByDepth(element).flatMap((each) => prefixesUsedBy(each, NO_PREFIXES)));
  for (const fixed of ["", "xml"]) prefixes.delete(fixed);
  return withDeclarations(element, prefixes, lookup);
}

/** Each element whose children may take the default namespace declares the one that it has under `outerDefault`. */
export function withDefaultsDeclared(top: XmlElement, outerDefault: string): XmlElement {
  // The items of a generated function's source have no string names.
  const takesDefault = (child: XmlElement["children"][number]): boolean =>
    child.kind === "element"
      ? takesNamespaceFromOutside(child) && child.tagName.prefix === ""
      : child.kind === "raw" || (child.kind === "lazy" && !("within" in child));
  if (!elementsByDepth(top).some(({ children }) => children.some(takesDefault))) return top;
  checkCanFit(top);
  const resolver = new Resolver(LENIENT);
  resolver.scope.bind("", outerDefault, 0);
  const open = (element: ElementData, depth: number): ((children: Item[]) => XmlElement) => {
    resolver.leave(depth + 1);
    resolver.enter(element, depth + 1);
    const { defaultUri } = resolver.scope;
    return (children) => {
      const isSame = toArray(element.childList).every((child, i) => child === children[i]);
      const copy = isSame && element instanceof XmlElement ? element : withItems(element, children);
      return copy.children.some(takesDefault) ? withDeclarations(copy, [""], () => defaultUri) : copy;
    };
  };
  const close = open(top, 0);
  return close(transformItems<Item>(top.childList, (element, depth) => open(element, depth + 1)));
}

/**
 * An element that is taken out of a wildcard: it gets the declarations around it that its string names rely on, or
 * that its values may, as `xsi:type="xs:string"` does.
 *
 * @param outside The namespaces around it.
 * @param keepsDefault Whether a value relies on the default namespace.
 */
export function withOuterDeclarations(element: XmlElement, outside: PrefixLookup, keepsDefault: boolean): XmlElement {
  const prefixes = new Set(elementsByDepth(element).flatMap((each) => prefixesUsedBy(each, outside)));
  if (keepsDefault) prefixes.add("");
  prefixes.delete("xml");
  // A QName may already have made its own namespace the default there.
  if (element.tagName.uri !== undefined) prefixes.delete("");
  return withDeclarations(element, prefixes, outside);
}

/** Whether a text or an attribute in the element could be a `QName` without a prefix. */
export function holdsBareName(top: XmlElement): boolean {
  return elementsByDepth(top).some((element) => {
    const values = [...attributesToCheck(element).map(({ value }) => value), ...textsOf(element)];
    return values.some((value) => typeof value === "string" && value.trim().split(/\s+/).every(isNCName));
  });
}

/** Leaves out the prefixes that the element declares itself, and those that have no URI. */
function withDeclarations(element: XmlElement, prefixes: Iterable<string>, lookup: PrefixLookup): XmlElement {
  const declared = new Set(element.attributeNames.array.map(({ declares }) => declares));
  let declaring = element;
  for (const prefix of prefixes) {
    const uri = lookup(prefix);
    if (uri !== undefined && !declared.has(prefix)) declaring = declaring.xmlns(prefix, uri);
  }
  return declaring;
}

/** Whether the element has a string name that was not parsed. */
function takesNamespaceFromOutside({ tagName }: XmlElement): boolean {
  return tagName.uri === undefined && tagName.anchor === undefined;
}

/** The element and all below it, each once. Breadth first, which decides the order of the declarations. */
export function elementsByDepth(top: XmlElement): XmlElement[] {
  // The loop also meets the elements that are added while it runs.
  const elements = new Set([top]);
  for (const { children } of elements) for (const child of children) if (child.kind === "element") elements.add(child);
  return [...elements];
}

/** In the element's name, attributes and text. `""` stands for the default namespace. */
function prefixesUsedBy(element: XmlElement, outside: PrefixLookup): string[] {
  const inName = takesNamespaceFromOutside(element) ? [element.tagName.prefix] : [];
  const inAttributes = attributesToCheck(element).flatMap(({ name, value }) => {
    const namesType = isXsiType(name, outside) && typeof value === "string";
    return [...prefixesIn(name), ...prefixesIn(value), ...(namesType ? [splitName(value.trim()).prefix] : [])];
  });
  return [...inName, ...inAttributes, ...textsOf(element).flatMap(prefixesIn)];
}

function isXsiType(name: string | QName, lookup: PrefixLookup): boolean {
  if (typeof name !== "string") return name.uri === XSI_URI && name.local === "type";
  const { prefix, local } = splitName(name);
  return prefix !== "" && local === "type" && lookup(prefix) === XSI_URI;
}

function textsOf({ children }: XmlElement): string[] {
  return children.flatMap((child) => (child.kind === "text" || child.kind === "cdata" ? [child.value] : []));
}

/** Whatever stands before a colon may be a prefix. A `QName` needs none from outside. */
function prefixesIn(text: string | QName): string[] {
  if (typeof text !== "string" || !text.includes(":")) return [];
  const words = text.split(/[^\p{L}\p{M}\p{N}_.:-]/u);
  return words.flatMap((word) => word.split(":").slice(0, -1)).filter((prefix) => prefix !== "");
}
