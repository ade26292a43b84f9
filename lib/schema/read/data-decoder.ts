// From a document to data in which each type has one shape, for `decode`. The generator's decoded types mirror it.
import type { XmlElement } from "../../core/builders/element";
import type { PrefixLookup } from "../../core/model/prefixes";
import { XSI_URI } from "../../core/syntax/names";
import { TreeBuilder } from "../../parse/tree-builder";
import type { CheckedElement, CheckedTag, Surroundings } from "../checks/checked-element";
import type { Faults, SchemaRoot, Spot } from "../checks/occurrence";
import type { TextListener } from "../checks/text-reader";
import { nil } from "../data";
import { textOfLiteral } from "../format";
import { agreeOnRepeating, partsInUse, type Slots } from "../model/branches";
import {
  CONTENT_SLOT,
  isLeaf,
  NO_ELEMENTS,
  type ContentParticle,
  type ElementDeclaration,
  type Leaf,
  type TypeDefinition,
} from "../model/model";
import { CONTENT_KEY, TYPE_KEY } from "../model/schema-names";
import type { Checker } from "../simple/checker";
import type { SimpleValue } from "../simple/datatype";
import { decodeValue, shapeOf } from "../simple/decoded-value";
import { Refusal } from "../simple/refusal";
import { addDeclarationsOfPairs, addPair, addText, setKey, type Data } from "./fields";
import { KeptNames } from "./kept-names";

/** Collects data while a text is checked. */
export class DataDecoder implements TextListener {
  readonly foreign = new TreeBuilder();
  result: unknown;
  readonly #names: KeptNames;
  /** The children so far, for each open element that is neither foreign nor skipped. */
  readonly #open: unknown[][] = [];

  constructor(root: SchemaRoot) {
    this.#names = new KeptNames(root);
  }

  startElement({ tag, isForeign }: CheckedElement): void {
    if (tag && !isForeign) this.#open.push([]);
  }

  text(text: string, { tag, isForeign }: CheckedElement): void {
    const slots = this.#open.at(-1);
    if (slots && tag?.type.isMixed && !isForeign) addText(arrayIn(slots, CONTENT_SLOT), text);
  }

  endElement(checked: CheckedElement, surroundings: Surroundings): void {
    const { parent, tag, isForeign } = checked;
    if (isForeign) {
      this.#names.noteForeign(checked);
      if (parent?.isForeign) return;
      this.#store(checked, this.#names.foreignNode(this.foreign.items.pop() as XmlElement, surroundings.lookup));
    } else if (tag) {
      const element = new DecodedElement(checked, tag, this.#names, surroundings);
      this.#store(checked, element.toData(this.#open.pop() ?? []));
    }
  }

  #store({ parent, leaf }: CheckedElement, data: unknown): void {
    const slots = this.#open.at(-1);
    const type = parent?.tag?.type;
    if (slots && type && leaf) addChild(slots, type, leaf, data);
    else this.result = data;
  }
}

function addChild(slots: unknown[], parent: TypeDefinition, leaf: Leaf, data: unknown): void {
  if (leaf.isOrdered && contentOf(parent) === parent.content) arrayIn(slots, CONTENT_SLOT).push({ [leaf.key]: data });
  else if (leaf.max > 1 || leaf.kind === "any") arrayIn(slots, parent.slotOf(leaf)).push(data);
  else slots[parent.slotOf(leaf)] = data;
}

function arrayIn(slots: unknown[], slot: number): unknown[] {
  return (slots[slot] ??= []) as unknown[];
}

const chosenContents = new WeakMap<TypeDefinition, ContentParticle>();

/** With keys in place of an ordered array, where they can say as much and each has one shape. */
function contentOf(type: TypeDefinition): ContentParticle {
  const { content = NO_ELEMENTS, keyedContent, allLeaves } = type;
  if (!keyedContent) return content;
  let chosen = chosenContents.get(type);
  if (!chosen) chosenContents.set(type, (chosen = agreeOnRepeating(allLeaves) ? keyedContent : content));
  return chosen;
}

/** One element that has ended without a fault. */
class DecodedElement {
  readonly #spot: Spot;
  readonly #value: SimpleValue | undefined;
  readonly #tag: CheckedTag;
  readonly #names: KeptNames;
  readonly #faults: Faults;
  readonly #lookup: PrefixLookup;
  readonly #skipsUnknown: boolean;

  constructor({ spot, value }: CheckedElement, tag: CheckedTag, names: KeptNames, surroundings: Surroundings) {
    this.#spot = spot;
    this.#value = value;
    this.#tag = tag;
    this.#names = names;
    this.#faults = surroundings.faults;
    this.#lookup = surroundings.lookup;
    this.#skipsUnknown = surroundings.leniency !== undefined;
  }

  toData(children: Slots): unknown {
    const { declaration } = this.#spot;
    const { type, typeName, isNil } = this.#tag;
    if (isBareValue(declaration, type)) return this.#bareValue();
    const isDerived = type !== declaration.type;
    if (isNil && !isDerived && !type.hasAttributes) return nil;
    const data: Data = isDerived ? { [TYPE_KEY]: typeName } : {};
    this.#addAttributes(data);
    if (isNil) data[CONTENT_KEY] = nil;
    else if (type.text) data[CONTENT_KEY] = this.#decode(type.text.checker, this.#value);
    else if (type.isMixed) data[CONTENT_KEY] = children[CONTENT_SLOT] ?? impliedText(declaration);
    else if (type.content) addKeys(data, contentOf(type), children);
    return data;
  }

  /** In the shape of the declared type, whichever other `xsi:type` names. */
  #bareValue(): unknown {
    const { declaration } = this.#spot;
    const { attributes, isNil } = this.#tag;
    const extra = attributes.find(({ kind, found }) => kind !== "control" && found.uri !== XSI_URI);
    if (extra && !this.#skipsUnknown) {
      const problem = "has no place in the plain value that decode() gives for this element. Use .read() to get it.";
      this.#faults.report(this.#spot, extra.found.label, problem);
    }
    const { text } = declaration.type;
    return isNil || !text ? nil : this.#decode(declaration.checkerFor(text), this.#value);
  }

  #addAttributes(data: Data): void {
    for (const { kind, found, use, value } of this.#tag.attributes) {
      if (kind === "declared" && use) data[use.key] = this.#decode(use.checker, value, found.label);
      if (kind !== "wild") continue;
      addPair(data, found, use && value ? this.#names.written(use.checker, found.value, value) : found.value);
    }
    if (this.#tag.type.anyAttribute) addDeclarationsOfPairs(data, this.#lookup);
    for (const { key, checker, implied, name } of this.#tag.implied) {
      data[key] = this.#decode(checker, implied, name.prefixed);
    }
  }

  #decode(checker: Checker, value: SimpleValue | undefined, attribute?: string): unknown {
    const decoded =
      value && decodeValue(shapeOf(checker.datatype), value, (part) => this.#names.written(checker, part.text, part));
    if (decoded instanceof Refusal) this.#faults.report(this.#spot, attribute, decoded.message);
    return decoded;
  }
}

/**
 * Text without attributes is a bare value. It becomes an object only where `xsi:type` adds attributes and the
 * generated types allow for that, as they do not for a built-in type, a union or a fixed value.
 */
function isBareValue({ type: declared, fixed }: ElementDeclaration, actual: TypeDefinition): boolean {
  if (!declared.text || declared.hasAttributes || declared.isAbstract) return false;
  return !actual.hasAttributes || declared.isBuiltIn || declared.members.length > 0 || fixed !== undefined;
}

function impliedText({ implied = "" }: ElementDeclaration): string[] {
  return implied === "" ? [] : [textOfLiteral(implied)];
}

function addKeys(data: Data, content: ContentParticle, children: Slots): void {
  for (const part of partsInUse(content, children)) {
    if (part.isOrdered || !isLeaf(part)) data[CONTENT_KEY] = children[CONTENT_SLOT] ?? [];
    else addKey(data, part, children[part.slot]);
  }
}

function addKey(data: Data, { key, max }: Leaf, value: unknown): void {
  if (value !== undefined || max > 1) setKey(data, key, value ?? []);
}
