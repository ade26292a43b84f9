import { qualify, type Name } from "../model/name";
import type { ElementData, Item } from "../model/nodes";
import type { Frame } from "./frame";
import { prefixInScope, type Scope } from "./scope";

/** The path of the element being written, such as `/feed/entry[3]/@title`. */
export function pathTo(innermost: Frame | undefined, scope: Scope, attribute: string | undefined): string {
  let path = attribute ? `/@${attribute}` : "";
  for (let frame = innermost, inner: Frame | undefined; frame; inner = frame, frame = frame.parent) {
    const { items, cursor, feeder } = frame;
    const name = nameOf(items[cursor - 1]);
    if (!name) continue;
    const position = countNamed(items.slice(0, cursor), name.key) + (feeder?.countEarlier(name.key) ?? 0);
    const hasPosition = feeder ? position : countNamed(items, name.key) > 1;
    const text = qualify(inner?.tagName?.prefix ?? prefixInScope(name, scope) ?? name.prefix, name.local);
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
