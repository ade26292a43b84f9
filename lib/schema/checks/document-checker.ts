// The one checker of documents. It is told of each tag and text in order, whether they come from a tree or a text.
import { isWhitespace } from "../../core/syntax/chars";
import { quote } from "../../core/syntax/describe";
import type { Wildcard } from "../format";
import { NO_ELEMENTS, type ElementDeclaration, type Leaf, type SimpleContent } from "../model/model";
import type { SimpleValue } from "../simple/datatype";
import { Refusal } from "../simple/refusal";
import { namespaceWords } from "../wording";
import type { CheckedElement, CheckedTag, FoundAttribute, Surroundings } from "./checked-element";
import { DocumentOrder } from "./document-order";
import { IdChecker } from "./ids";
import { checkFixedText, checkNeedsNoText, impliedValue } from "./implied-value";
import { KeyChecker } from "./keys";
import { isDeclared, labelOf, type ResolvedName, type SchemaRoot, type Spot } from "./occurrence";
import { Doubts } from "./references";
import { TagChecker, whyUndeclared, xsiAttribute } from "./start-tag";

/** An element that has started and not ended. */
class OpenCheck implements CheckedElement {
  readonly depth: number;
  readonly isForeign: boolean;
  tag: CheckedTag | undefined;
  text = "";
  value: SimpleValue | undefined;
  order: DocumentOrder | undefined;
  isEmpty = true;
  /** Since its last child. A comment can cut one such text in two. */
  hasStrayText = false;
  /** Its content has a fault or a gap, so there is no saying what that adds up to. */
  isSpoilt = false;
  /** It is skipped as unknown or because of a fault, and may hold what others refer to. */
  isInDoubt: boolean;

  constructor(
    readonly parent: OpenCheck | undefined,
    readonly name: ResolvedName,
    readonly spot: Spot,
    readonly leaf: Leaf | undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.isForeign = leaf?.kind === "any" || (parent?.isForeign ?? false);
    this.isInDoubt = parent?.isInDoubt ?? false;
  }
}

export class DocumentChecker {
  readonly #root: SchemaRoot;
  readonly #surroundings: Surroundings;
  readonly #tags: TagChecker;
  readonly #doubts = new Doubts();
  readonly #keys: KeyChecker;
  readonly #ids: IdChecker | undefined;
  #open: OpenCheck | undefined;

  constructor(root: SchemaRoot, surroundings: Surroundings) {
    this.#root = root;
    this.#surroundings = surroundings;
    this.#tags = new TagChecker(surroundings);
    this.#keys = new KeyChecker(surroundings.faults, this.#doubts);
    this.#ids = root.model.isFormat1 ? undefined : new IdChecker(surroundings, this.#doubts);
  }

  /** The innermost element that is open. */
  get current(): CheckedElement | undefined {
    return this.#open;
  }

  /** Whether an identity constraint is in force, to which any element may matter. */
  get isCollectingKeys(): boolean {
    return this.#keys.isCollecting;
  }

  startElement(name: ResolvedName, attributes: readonly FoundAttribute[], offset: number): CheckedElement {
    const { faults, leniency } = this.#surroundings;
    const faultsBefore = faults.count;
    const parent = this.#open;
    const isUnknown = parent?.tag && leniency?.skipsElement(this.#root.model, parent.tag.type, name, attributes);
    const leaf = parent && !isUnknown ? this.#placeChild(parent, name, offset) : undefined;
    if (faults.count > faultsBefore) this.#keys.noteLostContent();
    const declaration = parent ? leaf && this.#declarationOf(leaf, name) : this.#rootDeclaration(name);
    const spot: Spot = {
      root: this.#root,
      parent: parent?.spot,
      declaration: declaration ?? this.#root.model.globals.undeclared,
      label: declaration ? undefined : name.label,
      position: (leaf && parent?.order?.count(leaf, name)) ?? 0,
      offset,
    };
    const open = new OpenCheck(parent, name, spot, leaf);
    this.#open = open;
    if (!parent && !declaration) faults.report(spot, undefined, this.#whyNotRoot(name));
    const isChecked = leaf?.kind === "any" ? this.#isAdmitted(open, leaf.wildcard, attributes) : declaration;
    open.tag = isChecked ? this.#tags.check(spot, attributes, open.isForeign) : undefined;

    if (open.tag) {
      for (const { kind, found } of open.tag.attributes) {
        if (kind === "unknown" || kind === "skipped") this.#doubts.addText(found.value);
      }
      this.#ids?.startElement(spot, open.tag);
      this.#keys.startElement(open, open.tag);
    } else {
      const hasNoPlace = leniency !== undefined && parent?.tag !== undefined && !leaf;
      open.isInDoubt ||= hasNoPlace || faults.count > faultsBefore;
      if (open.isInDoubt) this.#doubt(attributes);
    }
    return open;
  }

  /** Moves past a child that is known to be valid, and to hold no IDs. */
  passElement(name: ResolvedName): void {
    const leaf = this.#open && this.#placeChild(this.#open, name, 0);
    if (leaf) this.#open?.order?.count(leaf, name);
  }

  text(text: string, offset: number): void {
    const open = this.#open;
    if (!open || text === "") return;
    if (open.isInDoubt) this.#doubts.addText(text);
    if (!open.tag) return;
    const { type, isNil } = open.tag;
    const mustBeEmpty = isNil || !(type.text ?? type.content ?? type.isMixed);
    // Unknown children come with their indentation.
    if (mustBeEmpty && this.#surroundings.leniency && isWhitespace(text)) return;
    open.isEmpty = false;
    if (isNil) {
      this.#spoil(open, "is nil, so it must be empty.");
    } else if (type.text || (type.isMixed && open.spot.declaration.fixed !== undefined)) {
      open.text += text;
    } else if (mustBeEmpty) {
      this.#spoil(open, `must be empty, but holds the text ${quote(text)}.`);
    } else if (!type.isMixed && !isWhitespace(text) && !open.hasStrayText) {
      open.hasStrayText = true;
      const problem = `holds the text ${quote(text.trim())}, where the schema wants only elements.`;
      this.#surroundings.faults.report({ ...open.spot, offset }, undefined, problem);
    }
  }

  /** Some content cannot be seen, so whatever depends on it is not checked. */
  noteGap(): void {
    const open = this.#open;
    if (!open?.tag) return;
    open.isSpoilt = true;
    this.#orderOf(open, open.tag).noteGap();
    this.#doubts.hasGap = true;
    this.#keys.noteLostContent();
  }

  endElement(): CheckedElement | undefined {
    const open = this.#open;
    if (open?.tag) {
      if (!open.tag.isNil) this.#checkContent(open, open.tag);
      this.#ids?.endElement(open, open.tag);
      this.#keys.endElement(open, open.tag);
    }
    this.#open = open?.parent;
    return open;
  }

  /** Checks what only a whole document can tell. */
  endDocument(isUnparsedEntity: (name: string) => boolean): void {
    this.#ids?.checkReferences(isUnparsedEntity);
  }

  #doubt(attributes: readonly FoundAttribute[]): void {
    this.#keys.noteLostContent();
    for (const { value } of attributes) this.#doubts.addText(value);
  }

  #rootDeclaration(name: ResolvedName): ElementDeclaration | undefined {
    const { declaration } = this.#root;
    return declaration.name.is(name) ? declaration : undefined;
  }

  #whyNotRoot({ uri, local }: ResolvedName): string {
    const wanted = this.#root.declaration.name;
    return local === wanted.local
      ? `is in ${namespaceWords(uri)}, but the schema wants it in ${namespaceWords(wanted.uri)}.`
      : `is not the element that this function reads, which is ${labelOf(wanted, this.#root)}.`;
  }

  /** The particle that takes a child, unless the parent can have none or is skipped. */
  #placeChild(parent: OpenCheck, name: ResolvedName, offset: number): Leaf | undefined {
    const { tag } = parent;
    if (!tag) return undefined;
    parent.isEmpty = false;
    parent.hasStrayText = false;
    if (tag.isNil) {
      this.#spoil(parent, "is nil, so it must be empty.");
    } else if (tag.type.text) {
      this.#spoil(parent, `holds the element ${name.label}, where the schema wants only text.`);
    } else if (tag.type.isMixed && parent.spot.declaration.fixed !== undefined) {
      this.#spoil(parent, "can hold only text, because the schema fixes its value.");
    } else {
      return this.#orderOf(parent, tag).take(name, offset);
    }
    return undefined;
  }

  #orderOf(open: OpenCheck, { type }: CheckedTag): DocumentOrder {
    const { faults, leniency } = this.#surroundings;
    open.order ??=
      leniency?.orderOf(open.spot, type, faults) ?? new DocumentOrder(open.spot, type.content ?? NO_ELEMENTS, faults);
    return open.order;
  }

  #declarationOf(leaf: Leaf, name: ResolvedName): ElementDeclaration | undefined {
    if (leaf.kind === "element") return leaf.declaration;
    return leaf.wildcard.process && this.#root.model.globals.element(name);
  }

  /** Whether an element that fills a wildcard is to be checked. https://www.w3.org/TR/xmlschema-1/#cvc-assess-elt */
  #isAdmitted({ spot, name }: OpenCheck, { process }: Wildcard, attributes: readonly FoundAttribute[]): boolean {
    let problem: string | undefined;
    if (spot.declaration.isAbstract) {
      problem = "is abstract, so only the members of its substitution group can occur.";
    } else if (process === "strict" && !isDeclared(spot) && !xsiAttribute(attributes, "type")) {
      problem = whyUndeclared(spot, name, "element", this.#surroundings);
    }
    if (problem) this.#surroundings.faults.report(spot, undefined, problem);
    return process !== undefined && problem === undefined;
  }

  #checkContent(open: OpenCheck, tag: CheckedTag): void {
    const { spot, isEmpty, text } = open;
    const { type } = tag;
    if (type.content && !this.#orderOf(open, tag).finish(spot.offset)) this.#keys.noteLostContent();
    if (open.isSpoilt) return;
    if (type.text) open.value = this.#valueOf(open, type.text);
    if (type.text || spot.declaration.implied === undefined) return;
    const { fixed } = spot.declaration;
    this.#surroundings.faults.attempt(() => {
      if (!type.isMixed) checkNeedsNoText(spot, isEmpty);
      else if (fixed !== undefined) checkFixedText(spot, text, fixed);
    }, spot.offset);
  }

  #valueOf({ spot, text }: OpenCheck, content: SimpleContent): SimpleValue | undefined {
    const { faults, lookup } = this.#surroundings;
    const { implied } = spot.declaration;
    if (text === "" && implied !== undefined) {
      return faults.attempt(() => impliedValue(spot, content.checker, implied), spot.offset);
    }
    const value = spot.declaration.checkerFor(content).parse(text, lookup);
    if (!(value instanceof Refusal)) return value;
    faults.report(spot, undefined, value.message);
    return undefined;
  }

  /** Reports content that the element cannot have at all, once. */
  #spoil(open: OpenCheck, problem: string): void {
    if (!open.isSpoilt) this.#surroundings.faults.report(open.spot, undefined, problem);
    open.isSpoilt = true;
  }
}
