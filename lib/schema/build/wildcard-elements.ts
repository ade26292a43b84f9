// Gives an element that is put into a wildcard the declarations by which its string names mean what the schema's do.
import { withItems, XmlElement } from "../../core/builders/element";
import { toArray } from "../../core/model/list";
import type { ElementData, Item } from "../../core/model/nodes";
import type { PrefixLookup } from "../../core/model/prefixes";
import { transformItems } from "../../core/model/traverse";
import { checkCanFit } from "../../core/output/size-guard";
import { LENIENT } from "../../core/write/context";
import { Resolver } from "../../core/write/namespaces/resolver";
import {
  elementsByDepth,
  prefixesUsedIn,
  takesNamespaceFromOutside,
  withDeclarations,
} from "../checks/outer-declarations";

/** A string name gets the namespace that the schema has for its prefix. */
export function withNameDeclared(element: XmlElement, lookup: PrefixLookup): XmlElement {
  return takesNamespaceFromOutside(element) ? withDeclarations(element, [element.tagName.prefix], lookup) : element;
}

/** The same for the prefixes that a built element may use further down, in names or in values. */
export function withPrefixesDeclared(element: XmlElement, lookup: PrefixLookup): XmlElement {
  if (element.tagName.anchor !== undefined) return element;
  const prefixes = prefixesUsedIn(element, lookup);
  prefixes.delete("");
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
