import { appendItems, NO_CONTENT } from "../model/content";
import { itemAt, lengthOf, toArray } from "../model/list";
import type { Spelling } from "../model/name";
import {
  defaultsIn,
  isContainer,
  isPacked,
  type AttributeDefaults,
  type ElementData,
  type Gaps,
  type Item,
  type LazyData,
  type LeafData,
  type PackedData,
} from "../model/nodes";
import { XmlError, type XmlErrorCode } from "../syntax/error";
import { qualify } from "../syntax/names";
import { CHUNK_SIZE, flatten } from "../syntax/strings";
import type { Context } from "./context";
import { Escaper } from "./escape";
import { elementFrame, Feeder, pathTo, topFrame, type ElementFrame, type Frame } from "./frames";
import { printLeaf } from "./leaves";
import { Resolver } from "./namespaces/resolver";
import { Respeller } from "./namespaces/respeller";
import type { Settings, WriteJob } from "./settings";
import { openSource, type AsyncOpener, type Source } from "./sources";
import { StartTagPrinter, type TagEnding } from "./start-tag";
import { isStringOverflow } from "./user-errors";

/**
 * What a walk is for. A `"part"` of a document may have names whose prefixes the rest would declare. The last two let all
 * faults through and run no source: a `"preview"` is for people, and shows where one stands; a `"measure"` leaves it out.
 */
export type Purpose = "strict" | "part" | "preview" | "measure";

/** What one stretch of a walk has made. */
export interface Progress {
  readonly text: string;
  readonly isLast: boolean;
  /** Set while an async source works. The walk must not go on until this settles. */
  readonly pending: Promise<void> | undefined;
}

/** The packed element of a template brings the code that prints it, which the core then need not hold. */
export interface SelfPrinting extends PackedData {
  /** `line` is what goes before the element. `undefined` if it must be written the ordinary way. */
  appendTo(out: string, line: string, walk: Walk): string | undefined;
}

/** Where in a document the top of a walk stands. */
type Start = Pick<Frame, "depth" | "line">;

const EMPTY_TAG_ENDINGS = { short: "/>", spaced: " />", long: ">" } as const;
const LAZY_PLACEHOLDER: LeafData = { kind: "comment", value: "lazy" };

/**
 * The one walk behind every kind of output. It keeps its own stack, so it can pause after any node
 * and go as deep as memory allows. A stretch never ends inside a node's text.
 */
export class Walk implements Context {
  readonly settings: Settings;
  /** Outermost first. Whoever stops a walk early closes them. */
  readonly openSources: Source[] = [];
  guard: Context["guard"];
  /** Set by the one writer that can wait for a source. */
  openAsync: AsyncOpener | undefined;
  readonly namespaces: Resolver;
  readonly text: Escaper;
  readonly values: Escaper;
  readonly #purpose: Purpose;
  readonly #tags: StartTagPrinter;
  /** The line break and indentation for each depth. */
  readonly #lines: string[] = [];
  readonly #gaps: Gaps | undefined;
  #frame: Frame;
  /** Each piece is added on its own: joining short ones first copies them, where this only links them. */
  #out: string;
  /** Nothing is written yet, so the first node needs no line break. */
  #isAtStart: boolean;
  #isFinished = false;

  constructor({ node, settings }: WriteJob, purpose: Purpose, namespaces?: Resolver, start?: Start) {
    this.settings = settings;
    this.#purpose = purpose;
    this.namespaces = namespaces ?? this.#newResolver(defaultsIn(node));
    this.text = new Escaper(this, "text");
    this.values = new Escaper(this, "attribute");
    this.#tags = new StartTagPrinter(this, this.values);
    const top = isContainer(node) ? node : appendItems(NO_CONTENT, [node]);
    // Whitespace is never content at the top of a document, even next to raw markup.
    const allowsLines = node.kind === "document" || top.traits.allowsLines;
    this.#frame = topFrame(top.childList, start?.depth ?? 0, start?.line ?? (allowsLines ? this.#lineAt(0) : ""));
    this.#gaps = isContainer(node) ? node.gaps : undefined;
    this.#out = settings.prologue;
    this.#isAtStart = settings.prologue === "";
  }

  /** Writes on for about `CHUNK_SIZE` characters, or until the end, or until a source has to be waited for. */
  advance(): Progress {
    try {
      const pending = this.#writeStretch();
      const text = flatten(this.#out);
      this.#out = "";
      return { text, isLast: this.#isFinished, pending };
    } catch (error) {
      if (isStringOverflow(error)) {
        this.refuse("TOO_LARGE", "One text or tag is too long for a string once escaped. Split it into several nodes.");
      }
      throw error;
    }
  }

  /** All the text of a walk that has no source to wait for. */
  *chunks(): Generator<string, void> {
    for (;;) {
      const { text, isLast } = this.advance();
      if (text !== "") yield text;
      if (isLast) return;
    }
  }

  refuse(code: XmlErrorCode, message: string, attribute?: string): void {
    if (this.#isLenient) return;
    throw new XmlError(code, message, pathTo(this.#frame, this.namespaces.scope, attribute));
  }

  /** The number of open elements. */
  get depth(): number {
    return this.#frame.depth;
  }

  /** The length of the indentation that the end tags of the open elements will have. */
  get indentationOwed(): number {
    const { line, depth } = this.#frame;
    return (line.length * Math.max(depth - 2, 0)) / 2;
  }

  #newResolver(defaults: AttributeDefaults | undefined): Resolver {
    const { prefixes, hoistNamespaces, sortAttributes } = this.settings;
    if (prefixes !== undefined || hoistNamespaces) return new Respeller(this, defaults);
    if (this.#purpose !== "part") return new Resolver(this, defaults, sortAttributes);
    const refuse: Context["refuse"] = (code, ...details) => {
      if (code !== "UNDECLARED_PREFIX") this.refuse(code, ...details);
    };
    return new Resolver({ refuse }, defaults, sortAttributes);
  }

  get #isLenient(): boolean {
    return this.#purpose === "preview" || this.#purpose === "measure";
  }

  #writeStretch(): Promise<void> | undefined {
    while (this.#out.length <= CHUNK_SIZE && !this.#isFinished) {
      const frame = this.#frame;
      const item = itemAt(frame.items, frame.cursor);
      if (item !== undefined) {
        this.#visit(item, frame);
      } else if (frame.feeder?.isFeeding) {
        const pending = frame.feeder.refill();
        if (pending) return pending;
      } else if (frame.element) {
        this.#close(frame);
      } else {
        this.#finish(frame);
      }
    }
    return undefined;
  }

  #finish(top: Frame): void {
    const { finalNewline, newline } = this.settings;
    this.#out += (this.#gapAt(top) ?? "") + (finalNewline ? newline : "");
    this.#isFinished = true;
  }

  #visit(item: Item, frame: Frame): void {
    if (typeof item === "object" && item.kind === "lazy") {
      this.#visitLazy(item, frame);
      return;
    }
    if (!frame.tagName) this.#begin(frame);
    else if (frame.line !== "") this.#out += frame.line;
    frame.cursor++;
    if (typeof item === "string") this.#out += this.text.escape(item);
    else if (item.kind !== "element") this.#out += printLeaf(item, this.text, this.namespaces, this);
    else if (isPacked(item)) this.#openPacked(item as SelfPrinting, frame);
    else this.#open(item, frame);
  }

  /** What goes before the first child of an element, or before any node at the top. */
  #begin(frame: Frame): void {
    if (frame.element) {
      this.#writeStartTag(frame);
      this.#out += frame.line;
    } else {
      if (!this.#isAtStart) this.#out += this.#gapAt(frame) ?? frame.line;
      this.#isAtStart = false;
    }
  }

  #gapAt({ cursor }: Frame): string | undefined {
    return this.#gaps?.[cursor]?.replaceAll("\n", this.settings.newline);
  }

  /** A lazy node may bring nothing, so by default it opens no start tag and no line itself. */
  #visitLazy(node: LazyData, frame: Frame): void {
    if (this.#purpose === "preview") {
      this.#visit(LAZY_PLACEHOLDER, frame);
      return;
    }
    if (node.startTagFirst && frame.element && !frame.tagName) this.#writeStartTag(frame);
    frame.cursor++;
    const source =
      this.#purpose === "measure" ? undefined : openSource(node.within?.(frame) ?? node, this, this.openAsync);
    if (source) {
      frame.feeder ??= new Feeder(frame, this.openSources, this);
      frame.feeder.start(source);
    }
  }

  #open(element: ElementData, parent: Frame): void {
    const { childList } = element;
    // Most elements are empty or hold one string, and need no frame.
    if (childList === undefined) {
      this.#writeEmpty(element, parent);
    } else if (typeof childList === "string") {
      const { endTag } = this.#writeTag(element, parent, ">");
      this.#out = this.#out + this.text.escape(childList) + endTag;
      this.namespaces.leave(parent.depth);
    } else {
      // Its start tag then copies the list, to look for names in it.
      if (element.traits.hasQNameText) this.guard?.willRead(lengthOf(childList));
      const line = parent.line !== "" && this.#allowsLines(element) ? this.#lineAt(parent.depth + 1) : "";
      this.#frame = elementFrame(parent, element, childList, line);
    }
  }

  #allowsLines({ tagName: { prefix, local }, traits }: ElementData): boolean {
    return traits.allowsLines && this.namespaces.defaults?.get(qualify(prefix, local))?.get("xml:space") !== "preserve";
  }

  #writeStartTag(frame: ElementFrame): void {
    frame.tagName = this.#writeTag(frame.element, frame.parent, ">", frame);
  }

  /** Writes a start tag or an empty tag. `own` is the element's frame, if it has one. */
  #writeTag(element: ElementData, parent: Frame, ending: TagEnding, own?: ElementFrame): Spelling {
    const plainName = this.namespaces.plainNameOf(element);
    const longer = plainName && this.#tags.appendPlain(this.#out, plainName, element, ending);
    if (plainName && longer !== undefined) {
      this.#out = longer;
      return plainName;
    }
    const tag = this.namespaces.enter(element, parent.depth, own?.feeder && toArray(own.items));
    // Before its attributes, since the path of a fault in one has this name.
    if (own) own.tagName = tag.name;
    this.#out = this.#tags.append(this.#out, tag, ending, parent.line);
    return tag.name;
  }

  #close({ parent, element, line, tagName }: ElementFrame): void {
    if (!tagName) this.#writeEmpty(element, parent);
    else this.#out = (line === "" ? this.#out : this.#out + parent.line) + tagName.endTag;
    this.namespaces.leave(parent.depth);
    this.#frame = parent;
  }

  #writeEmpty(element: ElementData, parent: Frame): void {
    const style = element.traits.emptyTag ?? this.settings.emptyTag;
    const { endTag } = this.#writeTag(element, parent, EMPTY_TAG_ENDINGS[style]);
    if (style === "long") this.#out += endTag;
    this.namespaces.leave(parent.depth);
  }

  /** An element that cannot take the short way is unpacked for this write only. */
  #openPacked(element: SelfPrinting, parent: Frame): void {
    // Stencils outlive the walk, so one that lets faults through or follows a doctype must not make them.
    const isOrdinary = this.#purpose === "strict" && !this.namespaces.defaults;
    const longer = isOrdinary ? element.appendTo(this.#out, parent.line, this) : undefined;
    if (longer === undefined) this.#open(element.plan.build(element.values), parent);
    else this.#out = longer;
  }

  #lineAt(depth: number): string {
    const { indent, newline } = this.settings;
    if (indent === undefined) return "";
    this.#lines[depth] ??= newline + indent.repeat(depth);
    return this.#lines[depth];
  }
}
