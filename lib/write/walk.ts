import { appendItems, NO_CONTENT } from "../model/content";
import { toArray } from "../model/list";
import {
  isContainer,
  isPacked,
  type ElementData,
  type Gaps,
  type Item,
  type LazyData,
  type LeafData,
  type PackedData,
} from "../model/nodes";
import { XmlError, type XmlErrorCode } from "../syntax/error";
import type { Context } from "./context";
import { isStringOverflow } from "./failure";
import { elementFrame, topFrame, type ElementFrame, type Frame } from "./frame";
import { Feeder } from "./lazy/feeder";
import { openSource } from "./lazy/open-source";
import type { Source } from "./lazy/source";
import { printLeaf } from "./leaves";
import { Resolver, type Namespaces } from "./namespaces/resolver";
import { Respeller } from "./namespaces/respeller";
import { pathTo } from "./path";
import type { Job, Settings } from "./settings";
import { StartTagPrinter } from "./start-tag";
import { StencilPrinter } from "./stencils/stencil-printer";
import { CHUNK_SIZE, flatten } from "./strings";
import { Escaper } from "./text/escape";

/**
 * What a walk is for. Only an `"async"` one can wait for a source. The last two let faults through and run no
 * source: a `"preview"` is for people, and shows where one stands; a `"measure"` leaves it out.
 */
export type Purpose = "sync" | "async" | "preview" | "measure";

/** What one stretch of a walk has made. */
export interface Progress {
  readonly text: string;
  readonly isLast: boolean;
  /** Set while an async source works. The walk must not go on until this settles. */
  readonly pending?: Promise<void>;
}

const LAZY_PLACEHOLDER: LeafData = { kind: "comment", value: "lazy" };

/**
 * The one walk behind every kind of output. It keeps its own stack, so it can pause after any node
 * and go as deep as memory allows. A stretch never ends inside a node's text.
 */
export class Walk implements Context {
  readonly settings: Settings;
  /** Outermost first. Whoever stops a walk early closes them. */
  readonly openSources: Source[] = [];
  readonly #purpose: Purpose;
  readonly #namespaces: Namespaces;
  readonly #tags: StartTagPrinter;
  readonly #text: Escaper;
  /** The line break and indentation for each depth. */
  readonly #lines: string[] = [];
  readonly #gaps: Gaps | undefined;
  #frame: Frame;
  #stencils: StencilPrinter | undefined;
  #unwrittenPrologue: string;
  /** Nothing is written yet, so the first node needs no line break. */
  #isAtStart: boolean;

  constructor({ node, settings }: Job, purpose: Purpose, namespaces?: Namespaces) {
    this.settings = settings;
    this.#purpose = purpose;
    const respells = settings.prefixes !== undefined || settings.hoistNamespaces;
    this.#namespaces = namespaces ?? (respells ? new Respeller(this) : new Resolver(this, settings.sortAttributes));
    this.#tags = new StartTagPrinter(this);
    this.#text = new Escaper(this, "text");
    const top = isContainer(node) ? node : appendItems(NO_CONTENT, [node]);
    // Whitespace is never content at the top of a document, even next to raw markup.
    const allowsLines = node.kind === "document" || top.traits.allowsLines;
    this.#frame = topFrame(toArray(top.childList), 0, allowsLines ? this.#lineAt(0) : "");
    this.#gaps = isContainer(node) ? node.gaps : undefined;
    this.#unwrittenPrologue = settings.prologue;
    this.#isAtStart = settings.prologue === "";
  }

  /** Writes on for about `CHUNK_SIZE` characters, or until the end, or until a source has to be waited for. */
  advance(): Progress {
    try {
      return this.#advance();
    } catch (error) {
      if (isStringOverflow(error)) {
        this.refuse("TOO_LARGE", "One text or tag is too long for a string once escaped. Split it into several nodes.");
      }
      throw error;
    }
  }

  refuse(code: XmlErrorCode, message: string, attribute?: string): void {
    if (this.#purpose === "preview" || this.#purpose === "measure") return;
    throw new XmlError(code, message, pathTo(this.#frame, this.#namespaces.scope, attribute));
  }

  /** The length of the indentation that the end tags of the open elements will have. */
  get indentationOwed(): number {
    const { line, depth } = this.#frame;
    return (line.length * Math.max(depth - 2, 0)) / 2;
  }

  #advance(): Progress {
    let text = this.#unwrittenPrologue;
    this.#unwrittenPrologue = "";
    while (text.length <= CHUNK_SIZE) {
      const frame = this.#frame;
      const item = frame.items[frame.cursor];
      if (item !== undefined) {
        text += this.#visit(item, frame);
      } else if (frame.feeder?.isFeeding) {
        const pending = frame.feeder.refill();
        if (pending) return { text: flatten(text), isLast: false, pending };
      } else if (frame.element) {
        text += this.#close(frame);
      } else {
        return { text: text + this.#ending(frame), isLast: true };
      }
    }
    return { text: flatten(text), isLast: false };
  }

  #visit(item: Item, frame: Frame): string {
    if (typeof item === "object" && item.kind === "lazy") return this.#visitLazy(item, frame);
    const before = frame.element ? this.#startTagIfUnwritten(frame) + frame.line : this.#spaceAtTop(frame);
    frame.cursor++;
    if (typeof item === "string") return before + this.#text.escape(item);
    if (item.kind !== "element") return before + printLeaf(item, this.#text, this.#namespaces.scope, this);
    return before + (isPacked(item) ? this.#openPacked(item, frame) : this.#open(item, frame));
  }

  #spaceAtTop(frame: Frame): string {
    const space = this.#isAtStart ? "" : (this.#gapAt(frame) ?? frame.line);
    this.#isAtStart = false;
    return space;
  }

  #ending(frame: Frame): string {
    return (this.#gapAt(frame) ?? "") + (this.settings.finalNewline ? this.settings.newline : "");
  }

  #gapAt({ cursor }: Frame): string | undefined {
    return this.#gaps?.[cursor]?.replaceAll("\n", this.settings.newline);
  }

  /** A lazy node may bring nothing, so by default it opens no start tag and no line itself. */
  #visitLazy(node: LazyData, frame: Frame): string {
    if (this.#purpose === "preview") return this.#visit(LAZY_PLACEHOLDER, frame);
    const startTag = node.startTagFirst ? this.#startTagIfUnwritten(frame) : "";
    frame.cursor++;
    const source = this.#purpose === "measure" ? undefined : openSource(node, this, this.#purpose === "async");
    if (source) {
      frame.feeder ??= new Feeder(frame, this.openSources, this);
      frame.feeder.start(source);
    }
    return startTag;
  }

  #open(element: ElementData, parent: Frame): string {
    const { childList } = element;
    if (typeof childList === "object") {
      const line = parent.line !== "" && element.traits.allowsLines ? this.#lineAt(parent.depth + 1) : "";
      this.#frame = elementFrame(parent, element, toArray(childList), line);
      return "";
    }
    // Most elements are empty or hold one string, and need no frame.
    if (childList === undefined) return this.#printEmpty(element, parent);
    const tag = this.#namespaces.enter(element, parent.depth);
    const markup = this.#tags.print(tag, ">", parent.line) + this.#text.escape(childList) + tag.name.endTag;
    this.#namespaces.leave(parent.depth);
    return markup;
  }

  #startTagIfUnwritten(frame: Frame): string {
    if (frame.tagName || !frame.element) return "";
    const tag = this.#namespaces.enter(frame.element, frame.parent.depth, frame.items);
    frame.tagName = tag.name;
    return this.#tags.print(tag, ">", frame.parent.line);
  }

  #close({ parent, element, line, tagName }: ElementFrame): string {
    const markup = tagName ? (line === "" ? "" : parent.line) + tagName.endTag : this.#printEmpty(element, parent);
    this.#namespaces.leave(parent.depth);
    this.#frame = parent;
    return markup;
  }

  #printEmpty(element: ElementData, parent: Frame): string {
    const style = element.traits.emptyTag ?? this.settings.emptyTag;
    const tag = this.#namespaces.enter(element, parent.depth);
    const markup =
      style === "long"
        ? this.#tags.print(tag, ">", parent.line) + tag.name.endTag
        : this.#tags.print(tag, style === "spaced" ? " />" : "/>", parent.line);
    this.#namespaces.leave(parent.depth);
    return markup;
  }

  /** An element that cannot take the short way is unpacked for this write only. */
  #openPacked(element: PackedData, parent: Frame): string {
    this.#stencils ??= new StencilPrinter(this, this.#namespaces.scope, (sample) => this.#printAside(sample));
    return this.#stencils.print(element, parent.line) ?? this.#open(element.plan.build(element.values), parent);
  }

  /** What an element would be written as at this place, by a walk that leaves this one as it was. */
  #printAside(element: ElementData): string {
    const { depth, line } = this.#frame;
    const settings = { ...this.settings, prologue: "", finalNewline: false };
    const aside = new Walk({ node: element, settings }, "sync", this.#namespaces);
    aside.#frame = topFrame([element], depth, line);
    try {
      let markup = "";
      for (;;) {
        const { text, isLast } = aside.advance();
        markup += text;
        if (isLast) return markup;
      }
    } finally {
      this.#namespaces.leave(depth);
    }
  }

  #lineAt(depth: number): string {
    const { indent, newline } = this.settings;
    if (indent === undefined) return "";
    this.#lines[depth] ??= newline + indent.repeat(depth);
    return this.#lines[depth];
  }
}
