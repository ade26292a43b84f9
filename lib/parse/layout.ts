// The rule of `whitespace: "layout"`: indentation is dropped only where the writer can put it back.
import { makeElement } from "../core/builders/element";
import { attributesOf, plainValue } from "../core/model/attribute-list";
import { appendItems, withoutChildren } from "../core/model/content";
import { toArray } from "../core/model/list";
import { isElement, isText, type ElementData, type Item } from "../core/model/nodes";
import { transformItems } from "../core/model/traverse";
import { isWhitespace } from "../core/syntax/chars";
import { describe } from "../core/syntax/describe";
import { fail } from "../core/syntax/error";

/** `"keep"` adds and drops no whitespace. `"layout"` drops indentation, so that the writer can indent afresh. */
export type WhitespaceMode = "keep" | "layout";

export function checkWhitespaceMode(mode: unknown): asserts mode is WhitespaceMode | undefined {
  if (mode === undefined || mode === "keep" || mode === "layout") return;
  fail(
    "INVALID_OPTION",
    `The option whitespace cannot be ${describe(mode)}. Use "keep" to leave it as it is, or "layout" to indent afresh.`,
  );
}

/** Whether an element is under `xml:space="preserve"`, given its own `xml:space` and the answer for its parent. */
export function preservesSpace(xmlSpace: string | null | undefined, parentPreserves: boolean): boolean {
  return xmlSpace === "preserve" || (parentPreserves && xmlSpace !== "default");
}

/** Whitespace with a line break in it. */
export function isIndentation(text: string): boolean {
  return isWhitespace(text) && text.includes("\n");
}

/** Whether there is an element among the children, and no text but indentation. */
export function holdsOnlyLayout(children: readonly Item[]): boolean {
  // A DOM may hold one text in several nodes.
  let text = "";
  const isLayout = (): boolean => text === "" || isIndentation(text);
  for (const child of children) {
    if (typeof child === "string") text += child;
    else if (isText(child) || !isLayout()) return false;
    else text = "";
  }
  return isLayout() && children.some(isElement);
}

/** What the reader knows of `xml:space` beyond the nodes themselves. */
interface SpaceOptions {
  /** Whether the nodes were taken from under `xml:space="preserve"`. */
  readonly isPreserved?: boolean;
  /** Whether they were taken from an element that keeps its whitespace, or from below one. */
  readonly isKept?: boolean;
}

/** What the elements around a child have decided. */
export interface Surroundings {
  readonly isPreserved: boolean;
  /** One of them keeps its whitespace, so the writer will indent nothing inside it. */
  readonly isKept: boolean;
}

/**
 * Takes the indentation out of nodes that were read with all their whitespace, and so are compact. It goes from the top
 * down, because text at the very end of an element decides for all that is inside it.
 */
export function withoutLayout(nodes: readonly Item[], options: SpaceOptions = {}): Item[] {
  const { isPreserved = false, isKept = false } = options;
  const top: Surroundings = { isPreserved, isKept: isKept || !holdsOnlyLayout(nodes) };
  const byDepth = [top];

  function open(element: ElementData, depth: number): (children: Item[]) => Item {
    const around = byDepth[depth] ?? top;
    const original = toArray(element.childList);
    const isPreserved = preservesSpace(xmlSpaceOf(element), around.isPreserved);
    const keepsItsOwn = isPreserved || (original.length > 0 && !holdsOnlyLayout(original));
    const inside = { isPreserved, isKept: around.isKept || keepsItsOwn };
    byDepth[depth + 1] = inside;
    if (keepsItsOwn && !original.some(isElement)) return () => element;
    return (children) => {
      const kept = keptOf(children, inside);
      const { traits } = withoutChildren(element);
      // Only a compact element is sure to get no whitespace from the writer, wherever it is moved.
      const isCompact = keepsItsOwn || kept.some((child) => typeof child === "string");
      const empty = { childList: undefined, traits: isCompact ? traits : traits.with("loose") };
      return makeElement(element.tagName, element, appendItems(empty, kept));
    };
  }

  return keptOf(transformItems(nodes, open), top);
}

/** A copy without the spare room that `push` and `filter` leave, since an element keeps it. */
function keptOf(children: readonly Item[], { isKept }: Surroundings): Item[] {
  return (isKept ? children : children.filter((child) => typeof child !== "string")).slice();
}

export function xmlSpaceOf(element: ElementData): string | undefined {
  if (element.attributeNames.arePlain) return undefined;
  const value = attributesOf(element).find(({ name }) => name.key === "xml:space")?.value;
  return value && String(plainValue(value));
}
