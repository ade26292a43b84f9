import { XmlElement } from "../../builders/element";
import { isNode } from "../../model/nodes";
import { describe, quote } from "../../syntax/describe";
import type { ChildName } from "../children";
import { prefixOf } from "../model/names";
import { ANY_KEY } from "../model/particles";
import { NodeScope } from "../node-scope";
import { refuseBelow } from "../place";
import type { Draft } from "./draft";

/** An element that fills a wildcard, with the name that it will have in the document. */
export function placeForeign(draft: Draft, node: unknown): { element: XmlElement; name: ChildName } {
  if (!(node instanceof XmlElement)) {
    const fix = isNode(node) ? "Give only the elements in it." : "Build one with el(), or parse one.";
    refuseBelow(draft, ANY_KEY, `must hold elements, not ${describe(node)}. ${fix}`);
  }
  const ownName = NodeScope.OUTSIDE.enter(node).nameOf(node);
  if (ownName) return { element: node, name: ownName };
  // A string name means what the schema's prefixes make it mean. That is pinned, since the root may be moved.
  const prefix = prefixOf(String(node.name));
  const uri = draft.root.scope(prefix);
  const element = uri === undefined ? node : node.xmlns(prefix, uri);
  const name = NodeScope.OUTSIDE.enter(element).nameOf(element);
  if (name) return { element, name };
  const fix = `Add .xmlns(${quote(prefix)}, uri) to it, or make it with namespace(uri).el().`;
  return refuseBelow(draft, String(node.name), `has a prefix that nothing declares. ${fix}`);
}
