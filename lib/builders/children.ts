import { toArray } from "../model/list";
import { Flag, isNode, type ChildKind, type Item, type Node, type ParentData } from "../model/nodes";
import { reject } from "../syntax/describe";
import { CharacterData, joinValues, textItems } from "./text";
import { placeOf, type Place, type Value } from "./values";

/**
 * What `.child()` takes: nodes, values, and iterables of them nested to any depth.
 * `null`, `undefined`, `false` and `""` are skipped, so `condition && node` works.
 */
export type Child =
  | Node<ChildKind | "fragment">
  | Exclude<Value, true>
  | null
  | undefined
  | (Iterable<Child> & { readonly BYTES_PER_ELEMENT?: never });

// Well short of where the engine gives up on an array and ends the process.
const MAX_CHILDREN = 30_000_000;

/** @internal The one normaliser behind every builder. Takes ownership of the array `children`. */
export function toItems(children: readonly unknown[], place: Place): readonly Item[] {
  // The two usual calls, `.child(a, b)` and `.child(list)`, need no second look.
  const flat = children.length === 1 && Array.isArray(children[0]) ? [...(children[0] as unknown[])] : children;
  if (flat.every(isStoredAsGiven)) return flat;
  const items: Item[] = [];
  const lists: unknown[] = [flat];
  const iterators: Iterator<unknown>[] = [flat.values()];
  try {
    for (let iterator; (iterator = iterators.at(-1));) {
      const next = iterator.next();
      const child: unknown = next.value;
      if (next.done) {
        lists.pop();
        iterators.pop();
      } else if (isCollection(child)) {
        // Floyd's check: going round a cycle, some level repeats the one at half its depth.
        if (lists[lists.length >> 1] === child) reject("CYCLE", child, placeOf(place), "a list without a cycle");
        lists.push(child);
        iterators.push(child[Symbol.iterator]());
      } else {
        for (const item of itemsOf(child, place)) items.push(item);
      }
      if (items.length > MAX_CHILDREN) reject("TOO_LARGE", items, placeOf(place), "lazy() and toStream()");
    }
  } finally {
    for (const iterator of iterators.reverse()) iterator.return?.();
  }
  // `push` leaves spare room, which a kept array would hold on to.
  return [...items];
}

function isStoredAsGiven(child: unknown): child is Item {
  return typeof child === "string" ? child !== "" : isNode(child) && child.kind === "element";
}

/** @internal */
export function isCollection(value: unknown): value is Iterable<unknown> {
  const iterate = typeof value === "object" && (value as Partial<Iterable<unknown>> | null)?.[Symbol.iterator];
  return typeof iterate === "function" && !ArrayBuffer.isView(value);
}

function itemsOf(child: unknown, place: Place): Item[] {
  if (child === true) reject("INVALID_VALUE", child, placeOf(place), ".text(true)");
  if (!isNode(child)) return child === false ? [] : textItems(joinValues([child], place), Flag.ExactText);
  if (child.kind === "fragment") return toArray(child.childList);
  if (child.kind === "text") return textItems(child.parts ?? child.value, child.flags & Flag.ExactText);
  if (child.kind === "document" || (child.kind === "doctype" && place !== "doc()")) {
    reject("INVALID_STRUCTURE", child, placeOf(place), child.kind === "document" ? "its root" : "doc()");
  }
  return [child as Item];
}

// Keeps `children[i]` in a loop from copying the list every time round.
const childArrays = new WeakMap<object, readonly unknown[]>();

/** @internal The children as a frozen array of nodes. */
export function childNodes(parent: ParentData): readonly unknown[] {
  let nodes = childArrays.get(parent);
  if (!nodes) {
    nodes = toArray(parent.childList).map((item) =>
      typeof item === "string" ? new CharacterData("text", item, Flag.ExactText) : item,
    );
    childArrays.set(parent, Object.freeze(nodes));
  }
  return nodes;
}
