import { cdata } from "../builders/cdata";
import { isCollection, type Child } from "../builders/children";
import { el, type XmlElement } from "../builders/element";
import { fragment, type XmlFragment } from "../builders/fragment";
import { comment, pi } from "../builders/markup";
import { text } from "../builders/text";
import { badValue, toText, type OptionalValue } from "../builders/values";
import { Name } from "../model/name";
import { isNode } from "../model/nodes";
import { reject, typeTag } from "../syntax/describe";
import { Descent, type Task } from "./descent";

/** An element, or the top level, while its content gathers. */
interface Target {
  tag: XmlElement | undefined;
  readonly children: Child[];
}

/**
 * Builds nodes from an object in the notation of xmlbuilder2 and xmlbuilder. Gives the element if the
 * object describes exactly one, and otherwise a fragment.
 *
 * @example
 * String(fromObject({ list: { "@id": 7, item: ["a", "b"] } }));
 * // <list id="7">
 * //   <item>a</item>
 * //   <item>b</item>
 * // </list>
 */
export function fromObject(object: object): XmlElement | XmlFragment {
  if (!isRecord(object) && !isCollection(object)) reject("INVALID_VALUE", object, "fromObject()", "an object");
  const descent = new Descent();
  const top: Target = { tag: undefined, children: [] };
  descent.run(readContent(object, top, descent));
  const nodes = fragment(top.children);
  const [only, second] = nodes.children;
  return only?.kind === "element" && !second ? only : nodes;
}

function* readContent(value: unknown, target: Target, descent: Descent): Task {
  if (isRecord(value)) yield descent.inside(value, readEntries(value, target, descent));
  else if (isCollection(value)) yield each(value, descent, (item) => readContent(item, target, descent));
  else target.children.push(isNode(value) ? fragment(value as unknown as Child) : text(value as OptionalValue));
}

function* readEntries(record: object, target: Target, descent: Descent): Task {
  for (const [key, value] of entriesOf(record)) {
    if (key.startsWith("@")) readAttributes(key, value, target, descent);
    else if (/^[$!?]|^#(cdata|comment|raw)/.test(key)) yield readMarkup(key, value, target, descent);
    else if (key.startsWith("#")) yield readContent(value, target, descent);
    else yield readElements(key, value, target, descent, isList(value) ? { count: 0 } : undefined);
  }
}

function readAttributes(key: string, value: unknown, target: Target, descent: Descent): void {
  if (!target.tag) reject("INVALID_STRUCTURE", key, "The top level", "attributes inside an element");
  const group = value ?? {};
  if (key === "@" && !isRecord(group)) reject("INVALID_VALUE", value, 'The key "@"', "an object of attributes");
  for (const [name, given] of key === "@" ? entriesOf(group) : [[key.slice(1), value] as const]) {
    descent.steps.push(`@${name}`);
    target.tag = target.tag.attr(name, given as OptionalValue);
    descent.steps.pop();
  }
}

/** `repeats` counts the elements of an array, for their paths. */
function* readElements(
  name: string,
  value: unknown,
  parent: Target,
  descent: Descent,
  repeats?: { count: number },
): Task {
  if (isList(value)) {
    yield each(value, descent, (item) => readElements(name, item, parent, descent, repeats));
  } else if (value !== null && value !== undefined) {
    descent.steps.push(repeats ? `${name}[${++repeats.count}]` : name);
    const target = { tag: el(name), children: [] };
    yield readContent(value, target, descent);
    const element = target.tag.child(target.children);
    // A bare value gives what `tag()` would.
    parent.children.push(isRecord(value) || isNode(value) ? element : element.compact());
    descent.steps.pop();
  }
}

function* readMarkup(key: string, value: unknown, target: Target, descent: Descent): Task {
  const { children } = target;
  if (key.startsWith("#raw")) reject("INVALID_NAME", key, "fromObject()", 'an unsafeRaw() node under "#"');
  if (value === null || value === undefined) return;
  if (isList(value)) yield each(value, descent, (item) => readMarkup(key, item, target, descent));
  else if (key.startsWith("?")) children.push(instructions(key.slice(1), value));
  else if (/^(!|#comment)/.test(key)) children.push(comment(plainText(value, key)));
  else children.push(cdata(value as OptionalValue));
}

/** `"?": "target data"`, `"?": { target: "data" }` or `"?target": "data"`. Digits only keep keys apart. */
function instructions(suffix: string, value: unknown): Child {
  if (!/^\d*$/.test(suffix)) return pi(suffix, plainText(value, `?${suffix}`));
  if (isRecord(value)) return entriesOf(value).map(([target, data]) => pi(target, plainText(data ?? "", "?")));
  const [target = "", data] = plainText(value, "?").split(/\s+([^]*)/);
  return pi(target, data);
}

function plainText(value: unknown, key: string): string {
  const converted = toText(value) ?? badValue(value, `The key "${key}"`);
  return typeof converted === "string"
    ? converted
    : reject("INVALID_VALUE", String(value), `The key "${key}"`, "text, not a QName");
}

function each(list: Iterable<unknown>, descent: Descent, read: (item: unknown) => Task): Task {
  return descent.inside(
    list,
    (function* () {
      for (const item of list) yield read(item);
    })(),
  );
}

function isRecord(value: unknown): value is object {
  const type = typeTag(value);
  return type === "Map" || (type === "Object" && !(value instanceof Name) && !isCollection(value));
}

function isList(value: unknown): value is Iterable<unknown> {
  return isCollection(value) && !isRecord(value);
}

function entriesOf(record: object): (readonly [string, unknown])[] {
  const entries = typeTag(record) === "Map" ? [...(record as Map<unknown, unknown>)] : Object.entries(record);
  return entries.map(([key, value]: [unknown, unknown]) =>
    typeof key === "string" ? [key, value] : reject("INVALID_NAME", key, "A key", "a string"),
  );
}
