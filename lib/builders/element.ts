import { append, type List } from "../model/list";
import { Name, publicName, type QName } from "../model/name";
import {
  EMPTY_TAG_STYLES,
  Flag,
  measure,
  type AttributeField,
  type AttributeList,
  type EmptyTagStyle,
  type Item,
} from "../model/nodes";
import { oneOf, reject, typeTag } from "../syntax/describe";
import { isNCName } from "../syntax/names";
import {
  changeAttributes,
  readAttributes,
  toAttributeValue,
  type Attribute,
  type AttributeChanges,
} from "./attributes";
import { childNodes, toItems, type Child } from "./children";
import type { XmlLazy } from "./lazy";
import type { XmlComment, XmlPi, XmlRaw } from "./markup";
import { remember, type Memo } from "./memo";
import { badName, checkDeclaration, misusedXmlns, toName } from "./names";
import { Printable } from "./printable";
import { joinValues, textAndCdata, textItems, type XmlCdata, type XmlText } from "./text";
import { rejectExtra, toText, type OptionalValue } from "./values";

/** Any node that an element or a fragment can hold. */
export type XmlChildNode = XmlElement | XmlText | XmlCdata | XmlComment | XmlPi | XmlRaw | XmlLazy;

/** A `Namespace` or its URI. */
type NamespaceOrUri = string | { readonly uri: string; name(local: string): QName };

/** A frozen element. Every method returns a new one and leaves the receiver as it was. */
export class XmlElement extends Printable<"element"> {
  /** @internal */
  readonly tagName: Name;
  /** @internal */
  readonly attributeList: AttributeList;
  /** @internal */
  readonly childList: List<Item>;
  /** @internal */
  readonly flags: number;
  /** @internal */
  readonly minLength: number;

  /** @internal */
  constructor(tagName: Name, attributeList: AttributeList, childList: List<Item>, flags: number, minLength: number) {
    super();
    this.tagName = tagName;
    this.attributeList = attributeList;
    this.childList = childList;
    this.flags = flags;
    this.minLength = minLength;
    Object.freeze(this);
  }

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
    return readAttributes(this.attributeList);
  }

  /** The child nodes, with fragments and iterables spliced in. */
  get children(): readonly XmlChildNode[] {
    return childNodes(this) as XmlChildNode[];
  }

  /**
   * Sets an attribute. Setting it again replaces it in place; `null` or `undefined` leaves it absent.
   *
   * @example
   * String(el("a").attr("x", 1).attr("y", null)); // <a x="1"/>
   */
  attr(name: string | QName, value: OptionalValue): XmlElement;
  attr(name: unknown, value: unknown, ...extra: unknown[]): XmlElement {
    rejectExtra(extra, ".attr()");
    const attribute = toName(name, "An attribute name");
    return withAttributes(this, [attribute, toAttributeValue(attribute, value, this.tagName)]);
  }

  /**
   * Sets an attribute for each of the record's own keys, as `.attr()` would.
   *
   * @example
   * String(el("circle").attrs({ r: 4, fill: "red" })); // <circle r="4" fill="red"/>
   */
  attrs<Fields extends object & { readonly [Key in keyof Fields]: OptionalValue }>(record: Fields): XmlElement {
    if (typeTag(record) !== "Object") reject("INVALID_VALUE", record, ".attrs()", "an object");
    const keys = Object.keys(record);
    const changes = new Array<AttributeField | undefined>(keys.length * 2);
    for (let i = 0; i < keys.length; i++) {
      const name = (changes[2 * i] = toName(keys[i], "An attribute name"));
      changes[2 * i + 1] = toAttributeValue(name, record[keys[i] as keyof Fields], this.tagName);
    }
    return withAttributes(this, changes);
  }

  /**
   * Appends nodes, values and iterables of them. Skips `null`, `undefined`, `false` and `""`.
   *
   * @example
   * String(el("p").child("Go ", el("b").child("now"), "!")); // <p>Go <b>now</b>!</p>
   */
  child(...children: Child[]): XmlElement {
    return withChildren(this, toItems(children, this.tagName));
  }

  /**
   * Appends the values as one text node, or none if it would be empty.
   *
   * @example
   * String(el("on").text(false)); // <on>false</on>
   */
  text(...values: OptionalValue[]): XmlElement {
    return withChildren(this, textItems(joinValues(values, this.tagName), Flag.ExactText));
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
    return withChildren(this, textAndCdata(values, 0, this.tagName));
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
    const [prefix, namespace] = args.length < 2 ? ["", ...args] : args;
    if (prefix !== "" && !isNCName(prefix)) badName(prefix, "A prefix");
    const uri = namespace instanceof Name ? namespace : ((Object(namespace) as { uri?: unknown }).uri ?? namespace);
    checkDeclaration(prefix, uri);
    const name = toName(prefix ? `xmlns:${prefix}` : "xmlns", "A prefix");
    return withAttributes(this, [name, Object.freeze({ ensured: uri })]);
  }

  /**
   * No indentation or line breaks anywhere inside.
   *
   * @example
   * String(el("a").child(el("b")).compact()); // <a><b/></a>
   */
  compact(): XmlElement {
    return withFlagsAndAttributes(this, this.flags | Flag.Compact, this.attributeList);
  }

  /**
   * This element's form when it is empty, whatever the `emptyTag` option says.
   *
   * @example
   * String(el("script").emptyTag("long")); // <script></script>
   */
  emptyTag(style: EmptyTagStyle): XmlElement {
    const chosen = EMPTY_TAG_STYLES.indexOf(style) + 1;
    if (!chosen) reject("INVALID_VALUE", style, ".emptyTag()", oneOf(EMPTY_TAG_STYLES));
    return withFlagsAndAttributes(this, (this.flags & ~Flag.EmptyTag) | chosen, this.attributeList);
  }

  /**
   * The element, or `undefined` if it has no children. A `lazy` child counts as one.
   *
   * @example
   * String(el("r").child(tag("name", null).unlessEmpty())); // <r/>
   */
  unlessEmpty(): XmlElement | undefined {
    return this.childList ? this : undefined;
  }

  /**
   * Calls `fn(element)`, for reusable decorations.
   *
   * @example
   * String(el("p").pipe((p) => p.attr("xml:lang", "en"))); // <p xml:lang="en"/>
   */
  pipe<Result>(fn: (element: XmlElement) => Result): Result {
    if (typeof fn !== "function") reject("INVALID_VALUE", fn, ".pipe()", "a function");
    return fn(this);
  }
}

function withFlagsAndAttributes(element: XmlElement, flags: number, attributeList: AttributeList): XmlElement {
  return new XmlElement(element.tagName, attributeList, element.childList, flags, element.minLength);
}

function withAttributes(element: XmlElement, changes: AttributeChanges): XmlElement {
  const { attributeList, flags } = changeAttributes(element, changes);
  return withFlagsAndAttributes(element, flags, attributeList);
}

function withChildren(element: XmlElement, items: readonly Item[]): XmlElement {
  const { flags, minLength } = measure(element, items);
  return new XmlElement(element.tagName, element.attributeList, append(element.childList, items), flags, minLength);
}

const emptyElements: Memo<XmlElement> = new Map();

/** @internal */
export function emptyElement(name: unknown): XmlElement {
  const known = emptyElements.get(name);
  if (known) return known;
  const tagName = toName(name, "An element name");
  if (tagName.prefix === "xmlns") misusedXmlns(tagName.key);
  return remember(emptyElements, name, new XmlElement(tagName, undefined, undefined, 0, "<a/>".length));
}

/** @internal */
export function fillTag(empty: XmlElement, values: readonly unknown[]): XmlElement {
  const only = values.length === 1 && toText(values[0]);
  return typeof only === "string" && only
    ? new XmlElement(empty.tagName, undefined, only, Flag.Compact | Flag.ExactText, empty.minLength + only.length)
    : withChildren(empty.compact(), textAndCdata(values, Flag.ExactText, empty.tagName));
}

/**
 * An empty element. A string name is written as typed; a `QName` keeps its namespace.
 *
 * @example
 * String(el("foo").attr("bar", "baz")); // <foo bar="baz"/>
 */
export function el(name: string | QName): XmlElement;
export function el(name: unknown, ...extra: unknown[]): XmlElement {
  rejectExtra(extra, "el()");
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
