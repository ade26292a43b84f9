// Children that are given in order, in the array under "#", and mixed content.
import type { QName } from "../../core/model/name";
import { isNode } from "../../core/model/nodes";
import { describe, listOf, quote } from "../../core/syntax/describe";
import { ChildOrder } from "../checks/child-order";
import { checkFixedText } from "../checks/implied-value";
import { refuse } from "../checks/occurrence";
import type { SchemaLiteral } from "../format";
import { isLeftOut, type Slots } from "../model/branches";
import { CONTENT_SLOT, NO_ELEMENTS, type ContentParticle, type TypeDefinition } from "../model/model";
import { ANY_KEY, CONTENT_KEY } from "../model/schema-names";
import { isUint8Array } from "../simple/primitives";
import { Refusal } from "../simple/refusal";
import { isQName } from "../simple/spell-value";
import { suggest } from "../wording";
import { childFor, foreignChild, freeText, type OpenElement } from "./open-element";
import { addItems, addRepeated, howToGiveItems, isIterable, type ItemChecker } from "./repetition";
import { isFields, type Fields } from "./slots";

/** Adds the items of the array under "#", which have to match this part of the content model. */
export function addOrdered(open: OpenElement, type: TypeDefinition, model: ContentParticle, items: unknown): void {
  if (!isItems(items)) {
    const fix = isIterable(items) ? ` ${howToGiveItems(items)}` : "";
    refuse(open, `needs an array under "#", with an object of one key for each element, not ${describe(items)}.${fix}`);
  }
  addItems(open, CONTENT_KEY, model, items, () => new OrderedItems(open, type, model, !Array.isArray(items)));
}

/** Mixed content is an ordered array too, for which one text can stand. */
export function addMixed(open: OpenElement, type: TypeDefinition, slots: Slots): void {
  const content = slots[CONTENT_SLOT] ?? [];
  const items = isItems(content) || (isIterable(content) && !isUint8Array(content)) ? content : [content];
  const model = type.content ?? NO_ELEMENTS;
  const wildcard = type.loneWildcard;
  const nodes = wildcard && !isLeftOut(wildcard, slots[wildcard.slot]) ? slots[wildcard.slot] : undefined;
  const { fixed } = open.declaration;
  if (fixed !== undefined) {
    addFixedText(open, fixed, items, nodes);
  } else if (wildcard && nodes !== undefined) {
    if (!isOnlyText(items)) {
      refuse(open, `can only have text under "#" when it has "${ANY_KEY}" too. Put all of its content under "#".`);
    }
    for (const item of items) open.children.push(checkText(open, item));
    addRepeated(open, wildcard, nodes, () => wildcard.isEmptiable);
  } else {
    addOrdered(open, type, model, items);
  }
}

function addFixedText(open: OpenElement, fixed: SchemaLiteral, items: unknown, nodes: unknown): void {
  if (nodes !== undefined || !isOnlyText(items)) {
    refuse(open, "can hold only text, given at once, because the schema fixes its value.");
  }
  const text = items.map((item) => String(checkText(open, item))).join("");
  checkFixedText(open, text, fixed);
  open.addText(text);
}

function isItems(value: unknown): value is readonly unknown[] | (() => unknown) {
  return Array.isArray(value) || typeof value === "function";
}

function isOnlyText(items: unknown): items is unknown[] {
  return Array.isArray(items) && !items.some((item) => isFields(item) || isNode(item));
}

/** @param isLate Whether a source gives it, after the start tag has been made. */
function checkText(open: OpenElement, value: unknown, isLate = false): string | QName {
  const written = freeText(open, value);
  if (written instanceof Refusal) refuse(open, written.message);
  if (!isQName(written)) return String(written);
  return isLate ? open.qnames.checkLate(written) : open.qnames.note(written);
}

class OrderedItems implements ItemChecker {
  readonly #open: OpenElement;
  readonly #type: TypeDefinition;
  readonly #model: ContentParticle;
  readonly #order: ChildOrder;
  readonly #isLate: boolean;
  #count = 0;

  constructor(open: OpenElement, type: TypeDefinition, model: ContentParticle, isLate: boolean) {
    this.#isLate = isLate;
    this.#open = open;
    this.#type = type;
    this.#model = model;
    this.#order = new ChildOrder(open, model);
  }

  next(item: unknown): unknown {
    this.#count++;
    if (isNode(item)) return this.#foreign(item);
    if (isFields(item)) return this.#element(item);
    if (item === undefined || item === null) this.#refuse(`is ${String(item)}. Filter it out of the array.`);
    if (Array.isArray(item)) this.#refuse("is an array. Spread it into the outer one.");
    if (!this.#type.isMixed) this.#refuse(`is ${describe(item)}, and the schema allows no text here.`);
    return checkText(this.#open, item, this.#isLate);
  }

  end(): void {
    this.#order.end();
  }

  #element(item: Fields): unknown {
    const key = this.#onlyKey(item);
    if (key === ANY_KEY) return this.#foreign(item[key]);
    const named = this.#type.leaves.get(key);
    if (named?.kind !== "element") {
      const known = [...this.#type.leaves.values()].filter(({ isOrdered }) => isOrdered).map((leaf) => leaf.key);
      this.#refuse(`has ${quote(key)}, which is not in the schema. ${suggest(key, known)}`);
    }
    if (!named.isOrdered && this.#model.isOrdered) this.#refuse(`has ${quote(key)}, which goes beside "#" as a key.`);
    const leaf = this.#order.takeKeyed(named);
    return childFor(this.#open.root, leaf.declaration, this.#order.count(leaf), item[key]);
  }

  #onlyKey(item: Fields): string {
    const keys = Object.keys(item).filter((key) => item[key] !== undefined && item[key] !== null);
    if (keys[0] === undefined) this.#refuse("names no element. Give it one key with a value, or leave it out.");
    if (keys.length > 1) {
      this.#refuse(`has ${listOf(keys.slice(0, 4).map(quote), "and")}. Give each element an object of its own.`);
    }
    return keys[0];
  }

  #foreign(node: unknown): unknown {
    if (!this.#type.leaves.has(ANY_KEY)) this.#refuse("is a node, and the schema has no wildcard here. Give its data.");
    return foreignChild(this.#open, node, (name) => this.#order.takeForeign(name).wildcard);
  }

  #refuse(problem: string): never {
    return refuse(this.#open, `cannot take item ${this.#count} under "#": it ${problem}`);
  }
}
