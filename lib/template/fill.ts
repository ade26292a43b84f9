// Builds the element of a template the ordinary way, so that any value is checked as the builders check it.
import { addChildren, isNothing } from "../core/builders/children";
import { assemble } from "../core/builders/el";
import type { XmlElement } from "../core/builders/element";
import { XmlFragment } from "../core/builders/fragment";
import { CharacterData, joinValues } from "../core/builders/text";
import { refuseValue, toText } from "../core/builders/values";
import { NO_CONTENT } from "../core/model/content";
import { toArray } from "../core/model/list";
import type { Name } from "../core/model/name";
import { isNode, type Item } from "../core/model/nodes";
import { fail } from "../core/syntax/error";
import { isCollection } from "../core/syntax/js-values";
import type { LeafStep, OpenStep, Piece, Step } from "./template-literal";

/** The function that builds the element from the values of its holes. */
export function fillerOf(steps: readonly Step[]): (values: readonly unknown[]) => XmlElement {
  const isIndented = steps.some((step) => step.kind === "indentation");
  const watched = isIndented ? steps.flatMap(holesAmongOthers) : [];
  return (values) => {
    const mayMix = watched.some((step) => step.kind !== "hole" || mayBringText(values[step.index]));
    return fill(steps, mayMix ? settled(steps, values) : values, mayMix);
  };
}

/** Text that is alone in its element has no neighbours to run together. */
function holesAmongOthers(step: Step): (OpenStep | LeafStep)[] {
  if (step.kind !== "open" || step.children.length < 2) return [];
  return step.children.filter(({ kind }) => kind === "hole" || kind === "cdata");
}

/** Most holes among other children hold an element, a list of them, or nothing, and need no closer look. */
function mayBringText(value: unknown): boolean {
  return Array.isArray(value) ? !value.every(isElementOrNothing) : !isElementOrNothing(value);
}

function isElementOrNothing(value: unknown): boolean {
  return isNode(value) ? value.kind === "element" : isNothing(value);
}

/**
 * Makes fragments of lists and of nodes other than elements, since a fragment knows whether it holds text and a
 * generator can be read only once. They are read in the order in which `fill` would read them.
 */
function settled(steps: readonly Step[], given: readonly unknown[]): unknown[] {
  const values = [...given];
  for (const step of steps) {
    if (step.kind !== "close") continue;
    for (const child of step.opened.children) {
      if (child.kind !== "hole") continue;
      const value = values[child.index];
      if (isNode(value) ? value.kind === "element" : !isCollection(value)) continue;
      values[child.index] = new XmlFragment(addChildren(NO_CONTENT, [value], step.opened.name), []);
    }
  }
  return values;
}

/** @param mayMix Whether text from a hole may stand among other children. The values must then be settled. */
function fill(steps: readonly Step[], values: readonly unknown[], mayMix: boolean): XmlElement {
  let open: OpenElement | undefined;
  for (const step of steps) {
    if (step.kind === "open") {
      const getsText = mayMix && step.children.some((child) => bringsText(child, values));
      open = new OpenElement(step, values, open, getsText);
    } else if (step.kind === "indentation") {
      open?.indent(step.text);
    } else if (step.kind !== "close") {
      open?.add(childOf(step, values));
    } else if (open) {
      const element = open.close();
      open = open.parent;
      if (!open) return element;
      open.add(element);
    }
  }
  throw new Error("The steps of a template end by closing its element.");
}

function bringsText(step: OpenStep | LeafStep, values: readonly unknown[]): boolean {
  return step.kind === "hole" ? effectOf(values[step.index]) === "text" : step.kind === "cdata";
}

/** What a settled child is to the indentation beside it. A comment or a PI is passed over. */
function effectOf(child: unknown): "text" | "tag" | "neither" {
  if (!isNode(child)) return isNothing(child) ? "neither" : "text";
  if (child.kind === "cdata") return "text";
  if (child.kind !== "fragment") return child.kind === "element" ? "tag" : "neither";
  if (child.traits.hasExactText) return "text";
  return toArray(child.childList).every(isCommentOrPi) ? "neither" : "tag";
}

function isCommentOrPi(item: Item): boolean {
  return typeof item === "object" && (item.kind === "comment" || item.kind === "pi");
}

/**
 * What becomes of an element's indentation.
 * - `"dropped"`: the writer will put it back.
 * - `"kept"`: this element or one around it has literal text, or `xml:space="preserve"`.
 * - `"trimmed"`: one of them gets text from a hole. What parts two tags stays, a line break parts that text from a
 *   sibling, and nothing parts it from the element's own tags.
 */
type Indentation = "dropped" | "kept" | "trimmed";

/** An element while its children gather. */
class OpenElement {
  readonly parent: OpenElement | undefined;
  readonly #name: Name;
  /** Names and values in turn. */
  readonly #attributes: unknown[] = [];
  readonly #children: unknown[] = [];
  readonly #indentation: Indentation;
  /** If this is false, the writer sets the element apart from its siblings, and its ends need no whitespace. */
  readonly #isInsideText: boolean;
  /** The last child that is text or a tag, if there is one yet. */
  #previous: "text" | "tag" | undefined;
  /** What has come since: indentation, comments and PIs. The next sibling decides what stays of it. */
  #between: unknown[] = [];

  constructor(step: OpenStep, values: readonly unknown[], parent: OpenElement | undefined, getsText: boolean) {
    this.parent = parent;
    this.#name = step.name;
    const around = parent ? parent.#indentation : "dropped";
    let isKept = around === "kept" || step.hasText;
    for (const { name, value: pieces } of step.attributes) {
      const value =
        pieces.length > 1 ? joinAttribute(pieces, values, name, step.name) : valueOf(pieces[0] ?? "", values);
      if (value === "preserve" && name.key === "xml:space") isKept = true;
      this.#attributes.push(name, value);
    }
    if (isKept) this.#indentation = "kept";
    else this.#indentation = getsText ? "trimmed" : around;
    this.#isInsideText = around === "trimmed" && !isKept;
  }

  indent(text: string): void {
    if (this.#indentation === "kept") this.#children.push(text);
    else if (this.#indentation === "trimmed") this.#between.push(text);
  }

  add(child: unknown): void {
    if (isNothing(child)) return;
    const effect = this.#indentation === "trimmed" ? effectOf(child) : undefined;
    if (effect === "neither") {
      this.#between.push(child);
      return;
    }
    if (effect) this.#part(effect);
    this.#children.push(child);
  }

  close(): XmlElement {
    this.#part(undefined);
    return assemble(this.#name, this.#attributes, this.#children);
  }

  /** Adds what stands between the previous sibling and the next, which is `undefined` for the end tag. */
  #part(next: "text" | "tag" | undefined): void {
    const previous = this.#previous;
    this.#previous = next;
    if (this.#between.length === 0) return;
    const between = this.#between;
    this.#between = [];
    const isInside = previous !== undefined && next !== undefined;
    const partsTags = isInside
      ? previous === "tag" && next === "tag"
      : this.#isInsideText && (previous ?? next) === "tag";
    if (partsTags) this.#children.push(...between);
    else this.#children.push(isInside && lineBreaksIn(between), ...between.filter(isNode));
  }
}

/** A line with only a comment or an empty hole adds no line break, but a blank line does. */
function lineBreaksIn(between: readonly unknown[]): string {
  const counts = between.map((each) => (typeof each === "string" ? each.split("\n").length - 1 : 0));
  return "\n".repeat(Math.max(...counts));
}

function childOf(step: LeafStep, values: readonly unknown[]): unknown {
  switch (step.kind) {
    case "hole":
      return values[step.index];
    case "text":
      return step.text;
    case "cdata": {
      const parts = step.value.map((piece) => valueOf(piece, values));
      return new CharacterData("cdata", joinValues(parts, "cdata()"), true);
    }
    case "node":
      return step.node;
  }
}

function valueOf(piece: Piece, values: readonly unknown[]): unknown {
  return typeof piece === "string" ? piece : values[piece];
}

function joinAttribute(pieces: readonly Piece[], values: readonly unknown[], name: Name, owner: Name): string {
  const place = (): string => `The attribute ${name.key} of <${owner.key}>`;
  let joined = "";
  for (const piece of pieces) {
    const value = valueOf(piece, values) ?? "";
    const text = toText(value) ?? refuseValue(value, place(), "attribute");
    if (typeof text !== "string") {
      fail("INVALID_VALUE", `${place()} cannot join the QName ${text.key} to other text. Make it the whole value.`);
    }
    joined += text;
  }
  return joined;
}
