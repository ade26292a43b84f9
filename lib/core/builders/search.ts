// Finding elements in a tree, and replacing them.
import { itemAt, toArray, type List } from "../model/list";
import { isElement, isText, type ElementData, type Item, type ParentData } from "../model/nodes";
import { forEachItem, STOP, transformItems } from "../model/traverse";
import { refuseExtra } from "../syntax/arguments";
import { describe } from "../syntax/describe";
import { fail } from "../syntax/error";
import { MAX_STRING_LENGTH, TextBuffer } from "../syntax/strings";
import type { Child } from "./children";
import { XmlLazy } from "./lazy";
import { Level, matcherFor, type Matcher } from "./match";

/** @internal Visits the elements below `start` in document order, and says of each whether it matches. */
export function matchEach(
  start: ParentData,
  match: unknown,
  visit: (element: ElementData, isMatch: boolean) => typeof STOP | undefined,
): void {
  const matches = matcherFor(match, start);
  const levels = [new Level(start)];
  forEachItem(start.childList, (item, depth) =>
    isElement(item) ? visit(item, matches((levels[depth + 1] = new Level(item, levels[depth])))) : undefined,
  );
}

/** @internal The first `limit` elements below `start` that match. */
export function findElements(start: ParentData, match: unknown, limit = Infinity): ElementData[] {
  const found: ElementData[] = [];
  matchEach(start, match, (element, isMatch) => (isMatch && found.push(element) === limit ? STOP : undefined));
  return found;
}

/** @internal */
export function textBelow(children: List<Item>): string {
  if (typeof children === "string") return children;
  const joined = new TextBuffer();
  forEachItem(children, (item) => {
    if (typeof item !== "string" && !isText(item)) return;
    const text = typeof item === "string" ? item : item.value;
    if (joined.length + text.length > MAX_STRING_LENGTH) {
      fail("TOO_LARGE", "The text below this node is longer than a string can be. Read it from smaller parts.");
    }
    joined.add(text);
  });
  return joined.toString();
}

/** Only the builders make elements, so every one in a tree has their methods. */
interface Rebuildable extends ElementData {
  withChildren(children: readonly unknown[]): ElementData;
}

/** @internal What stands in the place of each child of `start` afterwards, or `undefined` if nothing has changed. */
export function replaceBelow(
  start: ParentData,
  match: unknown,
  fn: unknown,
  extra: readonly unknown[],
): Child[] | undefined {
  const matches = matcherFor(match, start);
  checkReplacer(fn);
  refuseExtra(extra, fn, ".replace(match, fn)", "Call it once for each match.");
  const children = replaceAmong(start.childList, new Level(start), matches, fn);
  return areChildrenOf(start, children) ? undefined : (children as Child[]);
}

/** The items are the children of `parent`, or what one of its sources has given. */
function replaceAmong(
  items: List<Item>,
  parent: Level,
  matches: Matcher,
  fn: (element: ElementData) => unknown,
): unknown[] {
  /** What `fn` has returned is not searched, so only the sources that were there before are followed. */
  function followingSources(before: List<Item>, after: unknown[], holder: Level): unknown[] {
    after.forEach((child, i) => {
      if (!(child instanceof XmlLazy) || child !== itemAt(before, i)) return;
      after[i] = child.changedBy((given) => replaceAmong(given, holder, matches, fn));
    });
    return after;
  }

  const levels = [parent];
  const results = transformItems(items, (element, depth) => {
    const level = (levels[depth + 1] = new Level(element, levels[depth]));
    const isMatch = matches(level);
    return (inner) => {
      // Every element with a source has this trait.
      const children = element.traits.hasQNameText ? followingSources(element.childList, inner, level) : inner;
      const rebuilt = areChildrenOf(element, children) ? element : (element as Rebuildable).withChildren(children);
      return isMatch ? fn(rebuilt) : rebuilt;
    };
  });
  return followingSources(items, results, parent);
}

function areChildrenOf(parent: ParentData, children: readonly unknown[]): boolean {
  return toArray(parent.childList).every((child, i) => child === children[i]);
}

function checkReplacer(fn: unknown): asserts fn is (element: ElementData) => unknown {
  if (typeof fn === "function") return;
  fail(
    "INVALID_VALUE",
    `.replace() takes a function of the element, but was given ${describe(fn)}. For a fixed result, pass () => result.`,
  );
}
