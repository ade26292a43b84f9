// Builds the elements that match, and keeps of all others only what those depend on.
import type { XmlElement } from "../../core/builders/element";
import { Scope, type Binding } from "../../core/model/scope";
import { detach } from "../../core/syntax/strings";
import type { Cursor, ScanHandler, StartTag } from "../events";
import { withoutLayout, type WhitespaceMode } from "../layout";
import { TreeBuilder } from "../tree-builder";
import { KeptSize } from "./limits";
import { OuterSpace } from "./outer-space";
import type { TagMatcher } from "./tag-matcher";

export class Records implements ScanHandler {
  readonly #matcher: TagMatcher;
  /** Only under `whitespace: "layout"`. */
  readonly #space: OuterSpace | undefined;
  readonly #size = new KeptSize();
  /** What is in scope in the document, and in each open element that is outside the records. */
  readonly #outerBindings: Binding[] = [new Scope().bindings];
  #finished: XmlElement[] = [];
  #depth = 0;
  /** While a record is being read. */
  #builder: TreeBuilder | undefined;
  /** The records of one piece share their names. A builder that served for longer would gather those of the whole file. */
  #lastBuilder: TreeBuilder | undefined;

  constructor(matcher: TagMatcher, mode: WhitespaceMode) {
    this.#matcher = matcher;
    this.#space = mode === "layout" ? new OuterSpace() : undefined;
  }

  /** The records that have ended since the last call. */
  take(): XmlElement[] {
    const finished = this.#finished;
    this.#finished = [];
    this.#lastBuilder = undefined;
    return finished;
  }

  startTag(tag: StartTag, cursor: Cursor): void {
    this.#depth++;
    if (!this.#builder) this.#enterOuter(tag, cursor);
    this.#size.addTag(tag, this.#depth, cursor);
    this.#builder?.startTag(tag, cursor);
  }

  endTag(): void {
    if (!this.#builder) {
      this.#leaveOuter();
    } else {
      this.#builder.endTag();
      if (this.#depth === this.#outerBindings.length) this.#finishRecord(this.#builder);
    }
    this.#depth--;
  }

  text(text: string, cursor: Cursor): void {
    if (!this.#builder) {
      this.#space?.text(text);
      return;
    }
    this.#size.add(text.length, 0, cursor);
    this.#builder.text(detach(text));
  }

  cdata(text: string, cursor: Cursor): void {
    if (!this.#builder) this.#space?.keep();
    this.#builderFor(text.length, cursor)?.cdata(detach(text));
  }

  comment(text: string, cursor: Cursor): void {
    this.#builderFor(text.length, cursor)?.comment(detach(text));
  }

  pi(target: string, data: string, cursor: Cursor): void {
    this.#builderFor(target.length + data.length, cursor)?.pi(detach(target), detach(data));
  }

  danglingReference(reference: string, cursor: Cursor): void {
    this.#builderFor(reference.length, cursor)?.danglingReference(detach(reference));
  }

  /** For a node that is neither an element nor plain text. */
  #builderFor(length: number, cursor: Cursor): TreeBuilder | undefined {
    if (this.#builder) this.#size.add(length, 1, cursor);
    else this.#space?.endText();
    return this.#builder;
  }

  /** For an element that is not inside a record, and so may be one. */
  #enterOuter(tag: StartTag, cursor: Cursor): void {
    this.#size.save();
    this.#space?.endText();
    if (this.#matcher.enter(tag)) {
      const bindings = this.#outerBindings.at(-1);
      if (this.#lastBuilder?.outerBindings !== bindings) this.#lastBuilder = new TreeBuilder(undefined, bindings);
      this.#builder = this.#lastBuilder;
      this.#size.record = tag.name;
    } else {
      this.#outerBindings.push(cursor.scope.bindings);
      this.#space?.enter(tag);
    }
  }

  #leaveOuter(): void {
    this.#outerBindings.pop();
    this.#space?.leave();
    this.#size.restore();
    this.#matcher.leave();
  }

  #finishRecord({ items }: TreeBuilder): void {
    const record = items.pop() as XmlElement;
    const around = this.#space?.surroundings;
    this.#finished.push(around ? (withoutLayout([record], around)[0] as XmlElement) : record);
    this.#builder = undefined;
    this.#size.restore();
  }
}
