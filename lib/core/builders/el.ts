import { NO_ATTRIBUTE_NAMES, type Attributed } from "../model/attribute-list";
import { appendItems, NO_CONTENT } from "../model/content";
import type { Name, QName } from "../model/name";
import { isNode } from "../model/nodes";
import { NO_TRAITS, type EmptyTagStyle } from "../model/traits";
import { refuseExtra } from "../syntax/arguments";
import { typeTag } from "../syntax/js-values";
import { Memo } from "../syntax/strings";
import { withAttributes } from "./attributes";
import { addChildren } from "./children";
import { makeElement, TextElement, type XmlElement } from "./element";
import { toElementName } from "./given-names";
import { textAndCdata, type XmlCdata } from "./text";
import { toText, type OptionalValue } from "./values";

const NO_ATTRIBUTES: Attributed = { attributeNames: NO_ATTRIBUTE_NAMES, attributeValues: undefined };
const TEXT_TAG_TRAITS = NO_TRAITS.with("compact").with("exactText");
const emptyElements = new Memo<XmlElement>();

/** @internal */
export function emptyElement(name: unknown): XmlElement {
  const known = emptyElements.get(name);
  if (known) return known;
  return emptyElements.remember(name, makeElement(toElementName(name), NO_ATTRIBUTES, NO_CONTENT));
}

/** @internal */
export function fillTag(empty: XmlElement, values: readonly unknown[]): XmlElement {
  const only = values.length === 1 ? toText(values[0] ?? "") : undefined;
  // Nearly every call has one value, and needs no list of items.
  if (typeof only === "string")
    return only === "" ? empty.compact() : new TextElement(empty.tagName, only, TEXT_TAG_TRAITS);
  return makeElement(empty.tagName, empty, appendItems(empty.compact(), textAndCdata(values, true, empty.tagName)));
}

/**
 * An empty element. A string name is written as typed; a `QName` keeps its namespace.
 *
 * @example
 * String(el("foo").attr("bar", "baz")); // <foo bar="baz"/>
 */
export function el(name: string | QName): XmlElement;
export function el(name: unknown, ...extra: unknown[]): XmlElement {
  if (extra.length > 0) refuseElementArguments(name, extra);
  return emptyElement(name);
}

/**
 * A compact element that holds values or `cdata()`. `null` and `undefined` are skipped.
 *
 * @example
 * String(tag("price", 9.5, " €")); // <price>9.5 €</price>
 */
export function tag(name: string | QName, ...values: (OptionalValue | XmlCdata)[]): XmlElement {
  return fillTag(emptyElement(name), values);
}

/** @internal Other libraries take attributes, text and children along with the name. */
export function refuseElementArguments(name: unknown, extra: readonly unknown[]): void {
  const first = extra.find((argument) => argument !== undefined && argument !== null);
  refuseExtra(extra, name, "el(name)", adviceFor(first));
}

function adviceFor(argument: unknown): string {
  if (toText(argument) !== undefined) return "For an element that holds text, use tag(name, text).";
  if (isNode(argument) || Array.isArray(argument)) return "Add children with el(name).child(...).";
  if (typeTag(argument) === "Object") return "Set attributes with el(name).attrs({ ... }).";
  return "Chain .attr() and .child() to it instead.";
}

interface Layout {
  readonly compact?: boolean | undefined;
  readonly emptyTag?: EmptyTagStyle | undefined;
}

/**
 * @internal An element in one step, for the entries that make many. `attributes` has names and values in turn.
 * All is checked as the chained methods would check it. Takes ownership of the array `children`.
 */
export function assemble(
  name: Name | string,
  attributes: readonly unknown[],
  children: unknown[],
  layout?: Layout,
): XmlElement {
  const tagName = toElementName(name);
  let traits = layout?.compact ? NO_TRAITS.with("compact") : NO_TRAITS;
  if (layout?.emptyTag) traits = traits.with(layout.emptyTag);
  const bare = {
    tagName,
    attributeNames: NO_ATTRIBUTE_NAMES,
    attributeValues: undefined,
    childList: undefined,
    traits,
  };
  const tag =
    attributes.length === 0 ? bare : withAttributes(bare, everyOther(attributes, 0), everyOther(attributes, 1));
  return makeElement(tagName, tag, addChildren(tag, children, tagName));
}

/** Not `filter`, which leaves spare room that a kept array would hold on to. */
function everyOther(entries: readonly unknown[], first: number): unknown[] {
  const picked = new Array<unknown>(entries.length / 2);
  for (let i = 0; i < picked.length; i++) picked[i] = entries[first + 2 * i];
  return picked;
}
