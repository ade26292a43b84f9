import type { Attributed } from "../model/attribute-list";
import { itemAt } from "../model/list";
import type { Name, Spelling } from "../model/name";
import { prefixDeclaredBy } from "../syntax/names";
import { checkEncodable } from "./characters";
import type { Context } from "./context";
import type { Escaper } from "./escape";
import type { SpelledAttribute, SpelledTag } from "./namespaces/tags";

export type TagEnding = ">" | "/>" | " />";

/** Prints start tags: sorts, quotes and wraps their attributes. */
export class StartTagPrinter {
  readonly #context: Context;
  readonly #values: Escaper;
  /** Whether the options leave names and attributes as they are. */
  readonly #allowsPlain: boolean;

  constructor(context: Context, values: Escaper) {
    this.#context = context;
    this.#values = values;
    const { quote, sortAttributes, wrapAttributes, canEncode, references } = context.settings;
    this.#allowsPlain = quote === '"' && !sortAttributes && wrapAttributes === false && !canEncode && !references;
  }

  /**
   * A tag whose attributes have plain names, straight from the element, so that no spelled tag need be made of it.
   * `undefined` if an option or a value needs more than escaping.
   */
  appendPlain(out: string, name: Spelling, element: Attributed, ending: TagEnding): string | undefined {
    if (!this.#allowsPlain) return undefined;
    if (element.attributeValues !== undefined) return this.#appendPlainAttributes(out + name.openTag, element, ending);
    return ending === ">" ? out + name.startTag : out + name.openTag + ending;
  }

  /** `line` is the line break and indentation before the tag, or `""` if the tag does not begin a line. */
  append(out: string, tag: SpelledTag, ending: TagEnding, line: string): string {
    const isBare = ending === ">" && tag.attributes.length === 0 && tag.declarations.length === 0;
    const longer = isBare ? out + tag.name.startTag : this.#appendInFull(out, tag, ending, line);
    checkEncodable(tag.name.written, this.#context);
    return longer;
  }

  #appendPlainAttributes(
    out: string,
    { attributeNames, attributeValues }: Attributed,
    ending: TagEnding,
  ): string | undefined {
    const names = attributeNames.array;
    let longer = out;
    for (let i = 0; i < names.length; i++) {
      const value = itemAt(attributeValues, i);
      const escaped = typeof value === "string" ? this.#values.escapeIfLegal(value) : undefined;
      if (escaped === undefined) return undefined;
      const { assignment, laterAssignment } = (names[i] as Name).spelledWith("");
      longer = longer + (i === 0 ? assignment : laterAssignment) + escaped;
    }
    return ending === ">" ? longer + '">' : longer + '"' + ending;
  }

  #appendInFull(out: string, tag: SpelledTag, ending: string, line: string): string {
    const { sortAttributes, wrapAttributes } = this.#context.settings;
    const unsorted = tag.declarations.length === 0 ? tag.attributes : [...tag.declarations, ...tag.attributes];
    const attributes = sortAttributes ? sorted(unsorted) : unsorted;
    if (wrapAttributes !== false && line !== "" && attributes.length > 1) {
      return out + this.#wrap(tag.name.openTag, attributes, ending, line);
    }
    let longer = out + tag.name.openTag;
    for (const attribute of attributes) longer = this.#appendAttribute(longer, attribute);
    return longer + ending;
  }

  /** With the space before it. */
  #appendAttribute(out: string, { name, value }: SpelledAttribute): string {
    const { quote } = this.#context.settings;
    checkEncodable(name.written, this.#context, name.written);
    const assignment = quote === '"' ? name.assignment : ` ${name.written}=${quote}`;
    return out + assignment + this.#values.escape(value, name.written) + quote;
  }

  #wrap(openTag: string, attributes: readonly SpelledAttribute[], ending: string, line: string): string {
    const { wrapAttributes, newline, indent = "" } = this.#context.settings;
    const printed = attributes.map((attribute) => this.#appendAttribute("", attribute));
    const oneLine = openTag + printed.join("") + ending;
    const lastColumn = line.length - newline.length + oneLine.length;
    if (typeof wrapAttributes === "number" && lastColumn <= wrapAttributes) return oneLine;
    return openTag + printed.map((attribute) => line + indent + attribute.slice(" ".length)).join("") + ending;
  }
}

/** Declarations first, then by code unit. */
function sorted(attributes: readonly SpelledAttribute[]): SpelledAttribute[] {
  const byName = [...attributes].sort((a, b) => (a.name.written < b.name.written ? -1 : 1));
  const declares = ({ name }: SpelledAttribute): boolean => prefixDeclaredBy(name.written) !== undefined;
  return [...byName.filter(declares), ...byName.filter((attribute) => !declares(attribute))];
}
