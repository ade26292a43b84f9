// Whether a node that was built anew says just what one of the file does, so that the source of that can stand for it.
import { sameApartFromChildren, valuesMeanTheSame } from "../../core/model/equals";
import { attributesOf, plainValue } from "../../core/model/attribute-list";
import { lengthOf, toArray } from "../../core/model/list";
import type { Name } from "../../core/model/name";
import { isElement, type ElementData, type Item } from "../../core/model/nodes";
import { STOP, traverse, type Next } from "../../core/model/traverse";

export class Copies {
  /** For the elements around a difference, what they differ from. It spares finding that again at each depth. */
  readonly #differing = new Map<ElementData, ElementData>();

  /** A string name is taken to mean what it meant around `parsed`. */
  isCopyOf(node: Item, parsed: Item): boolean {
    const open: [ElementData, ElementData][] = [];
    const leave = (): void => void open.pop();
    const compare = (item: Item, original: Item | undefined): Next => {
      if (item === original) return undefined;
      if (!isElement(item) || !isElement(original)) return isSameLeaf(item, original) ? undefined : STOP;
      if (this.#differing.get(item) === original || !haveSameTags(item, original)) return STOP;
      const originals = toArray(original.childList);
      open.push([item, original]);
      return { entries: toArray(item.childList), visit: (child: Item, i) => compare(child, originals[i]), leave };
    };
    const isCopy = traverse(compare(node, parsed));
    for (const [item, original] of open.slice(1)) this.#differing.set(item, original);
    return isCopy;
  }
}

function haveSameTags(element: ElementData, parsed: ElementData): boolean {
  const { emptyTag } = element.traits;
  const hasSameShape =
    isSameName(element.tagName, parsed.tagName) &&
    lengthOf(element.childList) === lengthOf(parsed.childList) &&
    lengthOf(element.attributeValues) === lengthOf(parsed.attributeValues) &&
    (emptyTag === undefined || emptyTag === parsed.traits.emptyTag);
  if (!hasSameShape || !valuesMeanTheSame(element, parsed)) return false;
  const originals = attributesOf(parsed);
  return attributesOf(element).every(({ name, value }, i) => {
    const original = originals[i];
    return original && isSameName(name, original.name) && plainValue(value) === plainValue(original.value);
  });
}

/** A `QName` has no prefix to compare, and a string name no namespace. */
function isSameName({ uri, anchor, prefix, local }: Name, parsed: Name): boolean {
  if (local !== parsed.local) return false;
  if (uri !== undefined) return uri === (parsed.anchor ?? "") && parsed.declares === undefined;
  return prefix === parsed.prefix && (anchor === undefined || anchor === parsed.anchor);
}

function isSameLeaf(leaf: Item, parsed: Item | undefined): boolean {
  if (typeof leaf !== "object" || typeof parsed !== "object") return false;
  return !isElement(leaf) && sameApartFromChildren(leaf, parsed);
}
