import type { Name } from "../model/name";
import type { ElementData, Item } from "../model/nodes";
import type { Frame } from "./frame";
import { prefixInScope, type Scope } from "./scope";

/** The path of the element being written, such as `/feed/entry[3]/@title`. */
export function pathTo(innermost: Frame, scope: Scope, attribute: string | undefined): string {
  let path = attribute ? `/@${attribute}` : "";
  for (let frame: Frame | undefined = innermost, inner: Frame | undefined; frame; inner = frame, frame = frame.parent) {
    const { items, index, lazy } = frame;
    const name = nameOf(items[index - 1]);
    if (!name) continue;
    const position = countNamed(items.slice(0, index), name.key) + (lazy?.countEarlier(name.key) ?? 0);
    const hasPosition = lazy ? position : countNamed(items, name.key) > 1;
    const { text } = inner?.name ?? name.spell(prefixInScope(name, scope) ?? name.prefix);
    path = `/${text}${hasPosition ? `[${position}]` : ""}${path}`;
  }
  return path || "/";
}

export function countNamed(items: readonly Item[], key: string): number {
  return items.filter((item) => nameOf(item)?.key === key).length;
}

export function nameOf(item: Item | undefined): Name | undefined {
  return (item as Partial<ElementData> | undefined)?.tagName;
}
