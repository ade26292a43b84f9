import type { Name } from "../model/name";
import { Flag, isNode, type Item, type TextData } from "../model/nodes";
import { escape } from "../write/escape";
import { qnameValue } from "../write/prefixes";
import type { Writer } from "../write/writer";
import { Printable } from "./printable";
import { badValue, toText, type OptionalValue, type Place } from "./values";

/** @internal A string, unless a `QName` keeps it in parts. */
export type Content = string | readonly (string | Name)[];

/** Text, and what a CDATA section shares with it. */
export class CharacterData<Kind extends "text" | "cdata"> extends Printable<Kind> {
  /** `"text"` or `"cdata"`. */
  readonly kind: Kind;
  /** The unescaped text. A `QName`, which has no prefix yet, reads `{uri}local`. */
  readonly value: string;
  /** @internal */
  readonly parts: TextData["parts"];
  /** @internal */
  readonly flags: number;
  /** @internal */
  readonly minLength: number;

  /** @internal `layout` is `Flag.ExactText`, or 0 for text from `.content()`. */
  constructor(kind: Kind, content: Content, layout: number) {
    super();
    const isPlain = typeof content === "string";
    this.kind = kind;
    this.value = isPlain ? content : content.join("");
    this.parts = isPlain ? undefined : Object.freeze(content);
    this.flags = isPlain ? layout : layout | Flag.QNameText;
    this.minLength = isPlain ? content.length : 0;
    Object.freeze(this);
  }

  /** @internal */
  write(writer: Writer): string {
    return escape(this.resolvePrefixes(writer), writer);
  }

  /** @internal The text with a prefix for each `QName`. */
  resolvePrefixes(writer: Writer): string {
    return (
      this.parts?.map((part) => (typeof part === "string" ? part : qnameValue(part, writer))).join("") ?? this.value
    );
  }
}

/** A text node. */
export type XmlText = CharacterData<"text">;

/** A CDATA section. */
export type XmlCdata = CharacterData<"cdata">;

/**
 * One text node, the values joined. `null` and `undefined` are skipped.
 *
 * @example
 * String(text(1, " < ", 2)); // 1 &lt; 2
 */
export function text(...values: OptionalValue[]): XmlText {
  return new CharacterData("text", joinValues(values, "text()"), Flag.ExactText);
}

/** @internal */
export function joinValues(values: readonly unknown[], place: Place): Content {
  const parts: (string | Name)[] = [];
  let run = "";
  for (const value of values) {
    const part = toText(value ?? "") ?? badValue(value, place);
    if (typeof part === "string") {
      run += part;
    } else {
      parts.push(run, part);
      run = "";
    }
  }
  return parts.length ? [...parts, run] : run;
}

/** @internal Text as it is stored: nothing when it is empty, and a bare string when that says all. */
export function textItems(content: Content, layout: number): Item[] {
  if (!content) return [];
  return [typeof content === "string" && layout ? content : new CharacterData("text", content, layout)];
}

/** @internal For `tag()` and `.content()`: each run of values becomes one text, between any CDATA. */
export function textAndCdata(values: readonly unknown[], layout: number, place: Place): Item[] {
  const items: Item[] = [];
  const run: unknown[] = [];
  const endRun = (): number => items.push(...textItems(joinValues(run.splice(0), place), layout));
  for (const value of values) {
    if (isNode(value) && value.kind === "cdata") {
      endRun();
      items.push(new (value.constructor as typeof CharacterData)(value.kind, value.parts ?? value.value, layout));
    } else {
      run.push(value);
    }
  }
  endRun();
  return items;
}
