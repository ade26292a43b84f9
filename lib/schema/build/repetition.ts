// Lists of children, given as an array or as a function that runs when the document is written.
import { text } from "../../core/builders/text";
import { asQName, Name } from "../../core/model/name";
import { isNode, type Item } from "../../core/model/nodes";
import { describe } from "../../core/syntax/describe";
import { isAsyncIterable, isCollection, typeTag } from "../../core/syntax/js-values";
import { refuseNamespace } from "../checks/child-order";
import { labelOf, pathOf, refuseBelow } from "../checks/occurrence";
import { allows } from "../model/constraints";
import type { ContentParticle, Leaf } from "../model/model";
import { ANY_KEY } from "../model/schema-names";
import { wildcardWords } from "../wording";
import { childFor, foreignChild, OpenElement, PendingChild } from "./open-element";

/** Checks one pass over a list of items. */
export interface ItemChecker {
  /** The child for the next item. */
  next(item: unknown): unknown;
  /** Throws if the list may not end here. */
  end(): void;
}

/**
 * Adds the items under the key of an element that repeats, or of a wildcard.
 *
 * @param canBeEmpty Asked only if there turn out to be no items.
 */
export function addRepeated(open: OpenElement, leaf: Leaf, value: unknown, canBeEmpty: () => boolean): void {
  const step = leaf.kind === "any" ? ANY_KEY : labelOf(leaf.declaration.name, open.root);
  const items = leaf.kind === "any" && isNode(value) ? [value] : value;
  if (!Array.isArray(items) && typeof items !== "function") {
    const fix = leaf.kind === "any" && !isIterable(items) ? "" : ` ${howToGiveItems(items)}`;
    const wanted = leaf.kind === "any" ? "an element or an array of them" : "an array, since it can repeat";
    refuseBelow(open, step, `must be ${wanted}, not ${describe(items)}.${fix}`);
  }
  addItems(open, step, leaf, items, () => repetition(open, leaf, step, canBeEmpty));
}

function repetition(open: OpenElement, leaf: Leaf, step: string, canBeEmpty: () => boolean): ItemChecker {
  let count = 0;
  return {
    next(item) {
      if (++count > leaf.max) {
        const problem = `is one too many: the schema allows it at most ${times(leaf.max)} (maxOccurs).`;
        refuseBelow(open, `${step}[${count}]`, problem);
      }
      if (leaf.kind === "element") return childFor(open.root, leaf.declaration, count, item);
      const { wildcard } = leaf;
      return foreignChild(open, item, (name) =>
        allows(wildcard, name.uri) ? wildcard : refuseNamespace(open, name, wildcardWords(wildcard)),
      );
    },
    end() {
      if (count >= leaf.min || (count === 0 && canBeEmpty())) return;
      const problem = `is required: the schema wants it at least ${times(leaf.min)} (minOccurs).`;
      refuseBelow(open, count > 0 ? `${step}[${count + 1}]` : step, problem);
    },
  };
}

/** Adds the items of an array now, or those that a function gives when the document is written. */
export function addItems(
  open: OpenElement,
  step: string,
  model: ContentParticle,
  items: unknown,
  start: () => ItemChecker,
): void {
  if (Array.isArray(items)) {
    const checker = start();
    for (const item of items) open.children.push(checker.next(item));
    checker.end();
    return;
  }
  const { namespaces, treeCheck, build } = open.root;
  namespaces.useAllIn(model);
  open.needsTreeCheck ||= treeCheck.followsSources;
  const produce = items as () => unknown;
  const source = treeCheck.source(
    () => pathOf(open, step),
    () => {
      const given = produce();
      if (!isIterable(given)) refuseReturned(open, step, given);
      const checker = start();
      const toItems = (item: unknown): Item[] => {
        const child = checker.next(item);
        const node = child instanceof PendingChild ? build(new OpenElement(open.root, open, child)) : child;
        return [(node instanceof Name ? text(asQName(node)) : node) as Item];
      };
      return { given, toItems, end: checker.end.bind(checker) };
    },
  );
  open.children.push(source);
}

function refuseReturned(open: OpenElement, step: string, given: unknown): never {
  const fix = typeTag(given) === "Promise" ? "Use an async generator: async function* () {}." : "Return an iterable.";
  return refuseBelow(open, step, `was given a function that returns ${describe(given)}. ${fix}`);
}

export function isIterable(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  return isCollection(value) || isAsyncIterable(value);
}

/** For what is neither an array nor a function. */
export function howToGiveItems(given: unknown): string {
  if (!isIterable(given)) return "Put it in [ ].";
  const runsOnce = isAsyncIterable(given) || "next" in given;
  return runsOnce
    ? "Pass a function that makes it, which is called for each write."
    : "Spread it, or give a function that returns it.";
}

/** `once` or `3 times` */
function times(count: number): string {
  return count === 1 ? "once" : `${count} times`;
}
