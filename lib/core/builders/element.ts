import {
  isSpacePreserve,
  NO_ATTRIBUTE_NAMES,
  type Attributed,
  type AttributeNames,
  type AttributeValue,
} from "../model/attribute-list";
import { appendItems, withoutChildren } from "../model/content";
import { appendOne, itemsOf, type List } from "../model/list";
import { publicName, type Name, type QName } from "../model/name";
import { checkNode, type Content, type ElementData, type Item, type ParentData } from "../model/nodes";
import { EMPTY_TAG_STYLES, type EmptyTagStyle, type Traits } from "../model/traits";
import { refuseExtra } from "../syntax/arguments";
import { describe, oneOf } from "../syntax/describe";
import { fail } from "../syntax/error";
import type { NamespaceOrUri } from "../write/options";
import {
  checkNothingHidden,
  checkRecord,
  readAttribute,
  readAttributes,
  toAttributeValue,
  toDeclaration,
  withAttribute,
  withAttributes,
  type Attribute,
  type ElementParts,
} from "./attributes";
import { addChildren, childNodes, type Child } from "./children";
import { renamed, toName } from "./given-names";
import type { XmlLazy } from "./lazy";
import type { XmlComment, XmlPi, XmlRaw } from "./markup";
import { Printable } from "./printable";
import { findElements, replaceBelow, textBelow } from "./search";
import { joinValues, textAndCdata, textItems, type XmlCdata, type XmlText } from "./text";
import type { OptionalValue } from "./values";

/**
 * Says which elements to find: a local name (`"version"`), a name with the prefix that it is written with
 * (`"dc:title"`), a path of those (`"dependency/version"`), one from the top (`"/project/version"`), a `QName`, or a
 * function of the element. Where siblings share a local name, it means those without a prefix or with their parent's,
 * if there are any.
 */
export type Match = string | QName | ((element: XmlElement) => unknown);

/** Gives what takes the place of an element. */
export type Replacer = (element: XmlElement) => Child;

/** What elements, fragments and documents share: looking at what is below them. */
export abstract class Parent<Kind extends ParentData["kind"]> extends Printable<Kind> {
  /** @internal */
  abstract readonly childList: List<Item>;
  /** @internal */
  abstract readonly traits: Traits;

  /** All text and CDATA below this node, joined. */
  get textContent(): string {
    return textBelow(this.childList);
  }

  /**
   * The first matching element below this node, or `undefined`.
   *
   * @example
   * String(el("r").child(tag("n", 1), tag("n", 2)).find("n")); // <n>1</n>
   */
  find(match: Match): XmlElement | undefined;
  find(match: unknown, ...extra: unknown[]): XmlElement | undefined {
    refuseExtra(extra, match, ".find(match)", 'For a path, join the names: "dependency/version".');
    return findElements(checkNode(this, ".find()") as ParentData, match, 1)[0] as XmlElement | undefined;
  }

  /**
   * All matching elements below this node, in document order.
   *
   * @example
   * String(el("r").child(tag("n", 1), tag("n", 2)).findAll("n").length); // 2
   */
  findAll(match: Match): XmlElement[];
  findAll(match: unknown, ...extra: unknown[]): XmlElement[] {
    refuseExtra(extra, match, ".findAll(match)", "To match several names, pass a function of the element.");
    // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- only the builders make elements
    return findElements(checkNode(this, ".findAll()") as ParentData, match) as XmlElement[];
  }
}

/** Any node that an element or a fragment can hold. */
export type XmlChildNode = XmlElement | XmlText | XmlCdata | XmlComment | XmlPi | XmlRaw | XmlLazy;

/** A frozen element. Every method returns a new one and leaves the receiver as it was. */
export abstract class XmlElement extends Parent<"element"> {
  /** @internal */
  abstract readonly tagName: Name;
  /** @internal */
  abstract readonly attributeNames: AttributeNames;
  /** @internal */
  abstract readonly attributeValues: List<AttributeValue>;

  /** Always `"element"`. */
  get kind(): "element" {
    return "element";
  }

  /** The string or `QName` that the element was made with. */
  get name(): string | QName {
    return publicName(this.tagName);
  }

  /** Attributes and namespace declarations, in call order. */
  get attributes(): readonly Attribute[] {
    return readAttributes(this);
  }

  /** The child nodes, with fragments and iterables spliced in. */
  get children(): readonly XmlChildNode[] {
    return childNodes(this) as readonly XmlChildNode[];
  }

  /**
   * Sets an attribute. Setting it again replaces it in place; `null` or `undefined` leaves it absent.
   *
   * @example
   * String(el("a").attr("x", 1).attr("y", null)); // <a x="1"/>
   */
  attr(name: string | QName, value: OptionalValue): XmlElement;
  attr(name: unknown, value: unknown, ...extra: unknown[]): XmlElement {
    if (extra.length > 0) refuseExtra(extra, value, ".attr(name, value)", ONE_VALUE);
    const checked = toName(name, "An attribute name");
    const text = toAttributeValue(checked, value, this.tagName);
    return withNewAttribute(this, checked, text) ?? elementOf(withAttribute(this, checked, text));
  }

  /**
   * Sets an attribute for each of the record's own keys, as `.attr()` would.
   *
   * @example
   * String(el("circle").attrs({ r: 4, fill: "red" })); // <circle r="4" fill="red"/>
   */
  attrs<Fields extends object & { readonly [Key in keyof Fields]: OptionalValue }>(record: Fields): XmlElement;
  attrs(record: unknown, ...extra: unknown[]): XmlElement {
    checkRecord(record);
    refuseExtra(extra, record, ".attrs(record)", "Spread them into one object, or call it once for each.");
    const names = Object.keys(record);
    if (names.length === 0) checkNothingHidden(record);
    return elementOf(withAttributes(this, names, Object.values(record)));
  }

  /**
   * The value of an attribute, or `undefined` if it is not set. Throws if it is asked for by a prefix and was set with
   * a `QName`, or the other way round, and only an ancestor could tell what the prefix means.
   *
   * @example
   * String(el("a").attr("x", 1).getAttr("x")); // 1
   */
  getAttr(name: string | QName): string | QName | undefined;
  getAttr(name: unknown, ...extra: unknown[]): string | QName | undefined {
    refuseExtra(extra, name, ".getAttr(name)", "For a default, write .getAttr(name) ?? fallback.");
    return readAttribute(this, toName(name, "An attribute name"));
  }

  /**
   * Appends nodes, values and iterables of them. Skips `null`, `undefined`, `false` and `""`.
   *
   * @example
   * String(el("p").child("Go ", el("b").child("now"), "!")); // <p>Go <b>now</b>!</p>
   */
  child(...children: Child[]): XmlElement {
    return holding(this, addChildren(this, children, this.tagName));
  }

  /**
   * Appends the values as one text node, or none if it would be empty.
   *
   * @example
   * String(el("on").text(false)); // <on>false</on>
   */
  text(...values: OptionalValue[]): XmlElement {
    return holding(this, appendItems(this, textItems(joinValues(values, this.tagName), true)));
  }

  /**
   * Appends text whose surrounding whitespace does not matter, so that it gets its own line.
   *
   * @example
   * String(el("note").content("Hello ", 42));
   * // <note>
   * //   Hello 42
   * // </note>
   */
  content(...values: (OptionalValue | XmlCdata)[]): XmlElement {
    return holding(this, appendItems(this, textAndCdata(values, false, this.tagName)));
  }

  /**
   * Makes sure that the namespace is the default here. Writes nothing if it already is.
   *
   * @example
   * String(el("svg").xmlns("http://www.w3.org/2000/svg")); // <svg xmlns="http://www.w3.org/2000/svg"/>
   */
  xmlns(namespace: NamespaceOrUri): XmlElement;
  /**
   * Makes sure that the prefix is bound to the namespace here. Writes nothing if it already is.
   *
   * @example
   * String(namespace("urn:a").el("op").xmlns("s", "urn:a")); // <s:op xmlns:s="urn:a"/>
   */
  xmlns(prefix: string, namespace: NamespaceOrUri): XmlElement;
  xmlns(...args: unknown[]): XmlElement {
    const { name, value } = toDeclaration(args);
    return elementOf(withAttribute(this, name, value));
  }

  /**
   * No indentation or line breaks anywhere inside.
   *
   * @example
   * String(el("a").child(el("b")).compact()); // <a><b/></a>
   */
  compact(): XmlElement;
  compact(...args: unknown[]): XmlElement {
    const extra = args[0] === true ? args.slice(1) : args;
    refuseExtra(extra, true, ".compact()", "It always makes the element compact, so call it only where you want that.");
    return withTraits(this, this.traits.with("compact"));
  }

  /**
   * This element's form when it is empty, whatever the `emptyTag` option says.
   *
   * @example
   * String(el("script").emptyTag("long")); // <script></script>
   */
  emptyTag(style: EmptyTagStyle): XmlElement;
  emptyTag(style: EmptyTagStyle, ...extra: unknown[]): XmlElement {
    if (!EMPTY_TAG_STYLES.includes(style)) {
      const choices = `${oneOf(EMPTY_TAG_STYLES)}, for <a/>, <a /> or <a></a>`;
      fail("INVALID_VALUE", `.emptyTag() has no style ${describe(style)}. Choose ${choices}.`);
    }
    refuseExtra(extra, style, ".emptyTag(style)");
    return withTraits(this, this.traits.with(style));
  }

  /**
   * The same element with another name.
   *
   * @example
   * String(tag("b", "x").withName("strong")); // <strong>x</strong>
   */
  withName(name: string | QName): XmlElement;
  withName(name: unknown, ...extra: unknown[]): XmlElement {
    refuseExtra(extra, name, ".withName(name)", "For a name in a namespace, pass namespace(uri).name(local).");
    return makeElement(renamed(this.tagName, name), this, this);
  }

  /**
   * The same element, layout choices included, with these children instead.
   *
   * @example
   * String(tag("n", 1).attr("id", 7).withChildren(2)); // <n id="7">2</n>
   */
  withChildren(...children: Child[]): XmlElement {
    return holding(this, addChildren(withoutChildren(this), children, this.tagName));
  }

  /**
   * A tree in which each matching element below this one is replaced by what `fn` returns for it: anything that
   * `.child()` takes, so `undefined` removes it. Inner matches go first, and all else is shared. The items of a
   * `lazy` source are replaced as they come.
   *
   * @example
   * String(el("r").compact().child(tag("n", 1)).replace("n", (n) => n.withChildren(2))); // <r><n>2</n></r>
   */
  replace(match: Match, fn: Replacer): XmlElement;
  replace(match: unknown, fn: unknown, ...extra: unknown[]): XmlElement {
    const children = replaceBelow(this, match, fn, extra);
    return children ? this.withChildren(children) : this;
  }

  /**
   * The element, or `undefined` if it has no children but empty CDATA or raw markup. A `lazy` child counts as one.
   *
   * @example
   * String(el("r").child(tag("name", null).unlessEmpty())); // <r/>
   */
  unlessEmpty(): XmlElement | undefined;
  unlessEmpty(...extra: unknown[]): XmlElement | undefined {
    refuseExtra(extra, undefined, ".unlessEmpty()", "For a fallback, write .unlessEmpty() ?? fallback.");
    return holdsAnything(this) ? this : undefined;
  }

  /**
   * Calls `fn(element)`, for reusable decorations.
   *
   * @example
   * String(el("p").pipe((p) => p.attr("xml:lang", "en"))); // <p xml:lang="en"/>
   */
  pipe<Result>(fn: (element: XmlElement) => Result): Result;
  pipe<Result>(fn: (element: XmlElement) => Result, ...extra: unknown[]): Result {
    if (typeof fn !== "function") {
      fail(
        "INVALID_VALUE",
        `.pipe() takes a function of the element, but was given ${describe(fn)}. Pass it uncalled.`,
      );
    }
    refuseExtra(
      extra,
      fn,
      ".pipe(fn)",
      "Chain one .pipe() for each function, and pass arguments with an arrow function.",
    );
    return fn(this);
  }
}

function holdsAnything({ childList }: Content): boolean {
  for (const item of itemsOf(childList)) {
    if (typeof item === "string" || (item.kind !== "cdata" && item.kind !== "raw") || item.value !== "") return true;
  }
  return false;
}

const ONE_VALUE = "Join several values into one string. For a name in a namespace, pass namespace(uri).name(local).";

/** An element that holds all its parts. */
class BuiltElement extends XmlElement {
  readonly tagName: Name;
  readonly attributeNames: AttributeNames;
  readonly attributeValues: List<AttributeValue>;
  readonly childList: List<Item>;
  readonly traits: Traits;

  constructor(
    tagName: Name,
    attributeNames: AttributeNames,
    attributeValues: List<AttributeValue>,
    childList: List<Item>,
    traits: Traits,
  ) {
    super();
    this.tagName = tagName;
    this.attributeNames = attributeNames;
    this.attributeValues = attributeValues;
    this.childList = childList;
    this.traits = traits;
    Object.freeze(this);
  }
}

/**
 * @internal An element with one text and no attributes, as most of a large tree are. It is a third smaller, and what a large
 * tree costs is mostly the collector copying it.
 */
export class TextElement extends XmlElement {
  readonly tagName: Name;
  readonly childList: string;
  readonly traits: Traits;

  constructor(tagName: Name, text: string, traits: Traits) {
    super();
    this.tagName = tagName;
    this.childList = text;
    this.traits = traits;
    Object.freeze(this);
  }

  get attributeNames(): AttributeNames {
    return NO_ATTRIBUTE_NAMES;
  }

  get attributeValues(): undefined {
    return undefined;
  }
}

/** @internal The class depends only on the parts, so that deep equality does not see how an element was built. */
export function makeElement(
  tagName: Name,
  { attributeNames, attributeValues }: Attributed,
  { childList, traits }: Content,
): XmlElement {
  return typeof childList === "string" && attributeValues === undefined
    ? new TextElement(tagName, childList, traits)
    : new BuiltElement(tagName, attributeNames, attributeValues, childList, traits);
}

/** What nearly every `.attr()` does, with nothing made along the way. `undefined` if it does more than add one. */
function withNewAttribute(element: XmlElement, name: Name, value: AttributeValue | undefined): XmlElement | undefined {
  if (value === undefined || isSpacePreserve(name, value)) return undefined;
  const { tagName, attributeNames, attributeValues, childList, traits } = element;
  const names = attributeNames.plus(name);
  return names && new BuiltElement(tagName, names, appendOne(attributeValues, value), childList, traits);
}

/** @internal A copy with other children, which are stored as they are. */
export function withItems(element: ElementData, items: readonly Item[]): XmlElement {
  return makeElement(element.tagName, element, appendItems(withoutChildren(element), items));
}

function holding(element: XmlElement, content: Content): XmlElement {
  return makeElement(element.tagName, element, content);
}

function withTraits(element: XmlElement, traits: Traits): XmlElement {
  return holding(element, { childList: element.childList, traits });
}

function elementOf(parts: ElementParts): XmlElement {
  return makeElement(parts.tagName, parts, parts);
}
