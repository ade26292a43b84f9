// The prefixes that an element's values may use. Without a schema there is no knowing which values are names, so
// whatever looks like a use counts as one.
import { NAME_UNIT, XSD_URI, XSI_URI } from "../syntax/names";
import { plainValue, type AttributeEntry } from "./attribute-list";
import { itemAt, onceForLongLists, toArray, type List } from "./list";
import type { Name } from "./name";
import { isElement, isText, type ElementData, type Item } from "./nodes";
import type { PrefixLookup } from "./prefixes";

/** Looks back from each colon, so that text without one costs a single search. A URL's scheme is no prefix. */
const BEFORE_COLON = new RegExp(`:(?!\\s|//)(?<=([${NAME_UNIT}]+):)`, "g");
const WORD = /\S+/g;

/** The attributes by which a schema or a WSDL refers to its own parts. */
const REFERS_TO_A_PART = /^(type|ref|refer|base|itemType|memberTypes|substitutionGroup|element|message|binding)$/;
const WSDL_URI = "http://schemas.xmlsoap.org/wsdl/";

/**
 * Whatever may be a prefix in the element's own attributes and text. `""` stands for the default namespace.
 *
 * @param sign Is found in every value that has a prefix of the scope, and spares the others a closer look.
 */
export function prefixesInValues(element: ElementData, lookup: PrefixLookup, sign: RegExp): string[] {
  const { tagName, attributeNames, attributeValues, childList } = element;
  const names = attributeNames.array;
  const prefixes: string[] = [];
  for (let i = 0; i < names.length; i++) {
    const name = names[i] as Name;
    const value = itemAt(attributeValues, i) ?? "";
    if (typeof value === "string" && !sign.test(value) && !holdsNames(name, tagName, lookup)) continue;
    for (const prefix of prefixesInAttribute({ name, value }, tagName, lookup)) prefixes.push(prefix);
  }
  const isClear = typeof childList === "string" && !(childList.includes(":") && sign.test(childList));
  return isClear ? prefixes : prefixes.concat(prefixesInText(childList));
}

/** A word without a prefix uses the default namespace where the value is known to hold names. */
export function prefixesInAttribute({ name, value }: AttributeEntry, owner: Name, lookup: PrefixLookup): string[] {
  const text = plainValue(value);
  if (typeof text !== "string" || name.declares !== undefined) return [];
  return prefixesInValue(text, holdsNames(name, owner, lookup));
}

/** `p` in `p:x`, and each word that could be a prefix itself, as in `mc:Ignorable`. */
export function prefixesInValue(value: string, areNames = false): string[] {
  const prefixes = prefixesIn(value);
  for (const word of value.match(WORD) ?? []) {
    if (!word.includes(":")) prefixes.push(areNames || word === "#default" ? "" : word);
  }
  return prefixes;
}

function holdsNames({ uri, anchor, prefix, local, key }: Name, owner: Name, lookup: PrefixLookup): boolean {
  if (local === "type" && (uri ?? anchor ?? (prefix && lookup(prefix))) === XSI_URI) return true;
  return (owner.anchor === XSD_URI || owner.anchor === WSDL_URI) && REFERS_TO_A_PART.test(key);
}

function prefixesIn(text: string): string[] {
  if (!text.includes(":")) return [];
  // In an expression such as `1-p:x`, the prefix starts where a name can.
  return Array.from(text.matchAll(BEFORE_COLON), ([, run = ""]) => run.replace(/^[\d.-]+/, "")).filter(Boolean);
}

/** A comment or a CDATA section can cut a name in two, but an element cannot. */
export const prefixesInText = onceForLongLists((children: List<Item>): readonly string[] => {
  const items = toArray(children);
  if (!items.some((child) => textOf(child).includes(":"))) return [];
  return [...new Set(prefixesIn(items.map(textOf).join("")))];
});

function textOf(child: Item): string {
  if (typeof child === "string") return child;
  if (isElement(child)) return " ";
  return isText(child) && !child.parts ? child.value : "";
}
