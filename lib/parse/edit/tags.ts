// The tags of an element. One that the file has keeps all of its spelling that still applies.
import { attributesOf } from "../../core/model/attribute-list";
import type { ElementData } from "../../core/model/nodes";
import { checkEncodable } from "../../core/write/characters";
import type { SpelledAttribute, SpelledTag } from "../../core/write/namespaces/tags";
import type { EditedFile } from "./edited-file";
import { breaksLine, closeUp, indentationAt, lastLineOf, shifted, type Shift } from "./lines";
import type { Origin } from "./origins";
import type { Output } from "./output";
import { NOWHERE } from "./rows";
import type { Style } from "./style";
import type { TextSpeller } from "./texts";
import { hasLineForEachAttribute, readTag, type TagAttribute, type WrittenTag } from "./written-tag";

/** The start tag and the end tag, which is `""` after `<a/>`. */
export type Tags = readonly [start: string, end: string];

/** An element that is about to be printed. */
export interface Tagged {
  readonly element: ElementData;
  readonly tag: SpelledTag;
  readonly isEmpty: boolean;
}

export class TagPrinter {
  constructor(
    private readonly file: EditedFile,
    private readonly style: Style,
    private readonly texts: TextSpeller,
    private readonly output: Output,
  ) {}

  /** @param line The line end and indentation before the element, or `""`. */
  printNew({ element, tag, isEmpty }: Tagged, line: string): Tags {
    const name = checkEncodable(tag.name.written, this.output);
    const attributes = [...tag.declarations, ...tag.attributes];
    const [firstSpace, laterSpace] = this.#spacesForNew(name, attributes, line);
    const printed = attributes.map(
      (each, i) => (i === 0 ? firstSpace : laterSpace) + this.#printAdded(each, this.style),
    );
    const style = isEmpty ? (element.traits.emptyTag ?? this.style.emptyTag) : "long";
    return closed(`<${name}${printed.join("")}`, style === "spaced" ? " " : "", style === "long" ? `</${name}>` : "");
  }

  printKept({ element, tag, isEmpty }: Tagged, origin: Origin<ElementData>, shift: Shift | undefined): Tags {
    const [oldStart, oldEnd] = [this.file.startTagOf(origin), this.file.endTagOf(origin)];
    const { emptyTag } = element.traits;
    const newStyle = isEmpty && emptyTag !== origin.node.traits.emptyTag ? emptyTag : undefined;
    const hasEndTag = !isEmpty || (newStyle ? newStyle === "long" : oldEnd !== "");
    const isSameForm = hasEndTag === (oldEnd !== "") && (hasEndTag || !newStyle);
    if (isSameForm && !shift && this.output.keepsDoctype && isSpelledAs(tag, origin.node)) return [oldStart, oldEnd];

    const old = readTag(oldStart);
    const name = tag.name.written === old.name ? old.name : checkEncodable(tag.name.written, this.output);
    const [attributes, lastSpace] = this.#printAttributes(tag, old, origin.node, shift);
    const opening = `<${name}${attributes}`;
    const ownSpace = isSameForm || breaksLine(lastSpace) ? shifted(lastSpace, shift) : undefined;
    const spaceInEnd = shifted(oldEnd.slice(`</${old.name}`.length, -">".length), shift);
    return closed(opening, ownSpace ?? (newStyle === "spaced" ? " " : ""), hasEndTag ? `</${name}${spaceInEnd}>` : "");
  }

  #printAttributes(
    tag: SpelledTag,
    old: WrittenTag,
    oldElement: ElementData,
    shift: Shift | undefined,
  ): [attributes: string, lastSpace: string] {
    const oldValues = attributesOf(oldElement);
    const oldIndexes = new Map(old.attributes.map(({ name }, index) => [name, index]));
    const attributes = [...tag.attributes];
    // A declaration that was removed but is still needed goes back to its place.
    for (const each of tag.declarations) attributes.splice(oldIndexes.get(each.name.written) ?? Infinity, 0, each);

    const { spaces, lastSpace } = spacesOfRemaining(old, new Set(attributes.map(({ name }) => name.written)));
    const last = old.attributes.at(-1);
    const spaceForAdded = last && hasLineForEachAttribute(old) ? lastLineOf(last.space) : " ";
    const printed = attributes.map((attribute, i) => {
      const space = shifted(spaces[i] ?? spaceForAdded, shift);
      const index = oldIndexes.get(attribute.name.written) ?? NOWHERE;
      const kept = old.attributes[index];
      if (!kept) return space + this.#printAdded(attribute, last && !breaksLine(last.equals) ? last : this.style);
      const losesType = tag.name.written !== old.name && this.file.attributeLists?.isTokenized(old.name, kept.name);
      const oldValue = this.output.keepsDoctype && !losesType ? oldValues[index]?.value : undefined;
      const value = this.texts.changedValue(attribute.value, oldValue, kept);
      return space + kept.name + kept.equals + kept.quote + value + kept.quote;
    });
    return [printed.join(""), attributes.length > spaces.length ? old.lastSpace : lastSpace];
  }

  #printAdded({ name, value }: SpelledAttribute, { equals, quote }: Pick<TagAttribute, "equals" | "quote">): string {
    const written = checkEncodable(name.written, this.output, name.written);
    return written + equals + quote + this.texts.value(value, written, quote) + quote;
  }

  /** What goes before the first attribute of a new tag, and before each of the others. */
  #spacesForNew(name: string, attributes: readonly SpelledAttribute[], line: string): [string, string] {
    const [first, second] = attributes;
    const model = first && second && line !== "" ? this.style.wrappedTagLike(name, first.name.written) : undefined;
    if (!model) return [" ", " "];
    const like = ({ space }: Pick<TagAttribute, "space"> = { space: " " }): string => {
      const indentation = indentationAt(space);
      return indentation === undefined ? " " : line + indentation.slice(model.indentation.length);
    };
    return [like(model.tag.attributes[0]), like(model.tag.attributes[1])];
  }
}

function closed(opening: string, space: string, endTag: string): Tags {
  return [opening + space + (endTag === "" ? "/>" : ">"), endTag];
}

function isSpelledAs({ name, declarations, attributes }: SpelledTag, parsed: ElementData): boolean {
  // Those that are no strings came from the doctype.
  const old = attributesOf(parsed).filter(({ value }) => typeof value === "string");
  return (
    name.written === parsed.tagName.key &&
    declarations.length === 0 &&
    attributes.length === old.length &&
    attributes.every(({ name, value }, i) => name.written === old[i]?.name.key && value === old[i].value)
  );
}

/** The whitespace before each attribute that remains, and after the last. One that is removed takes its line along. */
function spacesOfRemaining(
  { attributes, lastSpace }: WrittenTag,
  remaining: ReadonlySet<string>,
): { spaces: string[]; lastSpace: string } {
  const spaces: string[] = [];
  let pending: string[] = [];
  for (const { name, space } of attributes) {
    pending.push(space);
    if (!remaining.has(name)) continue;
    spaces.push(pending.some(breaksLine) ? closeUp(pending) : space);
    pending = [];
  }
  return { spaces, lastSpace: breaksLine(lastSpace) ? closeUp([...pending, lastSpace]) : lastSpace };
}
