import type { SaxesAttribute, SaxesTag } from "saxes";
import type { Scope } from "../core/model/scope";
import { BYTE_ORDER_MARK } from "../core/syntax/chars";
import type { Position } from "../core/syntax/error";
import { isNCName } from "../core/syntax/names";
import { decodeInput, type XmlInput } from "./input";
import type { AttributeLists } from "./doctype/attribute-lists";
import type { Dtd } from "./doctype/dtd";
import { Entities, PREDEFINED } from "./doctype/entities";
import type { Cursor, ScanHandler, ScanOptions } from "./events";
import { BAD_PI_TARGET, CDATA_END_IN_TEXT, explain, forbiddenCharacter, noteTag, type OpenTag } from "./explain";
import { findDoctype, readDoctype, readProlog, type Prolog } from "./prolog";
import { normalizeLineEnds, SourceText } from "./source-text";
import { StartTagReader, type WrittenAttribute } from "./start-tag-reader";
import { Tokenizer } from "./tokenizer";

export type { XmlInput } from "./input";
export type * from "./events";

/** Reads XML, and tells the handler what it meets. Anything ill-formed is a `PARSE_ERROR`. */
export function scan(input: XmlInput, handler: ScanHandler, options: ScanOptions = {}): void {
  scanText(decodeInput(input).text, handler, options);
}

/** What a document has declared for itself. */
export interface Declared {
  readonly entities: Entities;
  readonly attributes: AttributeLists | undefined;
}

/** For a caller that needs the decoded text too. */
export function scanText(text: string, handler: ScanHandler, options: ScanOptions = {}): Declared {
  const source = new SourceText(text);
  const scanner = new Scanner(source, handler, options);
  const surrogate = findLoneSurrogate(text);
  if (surrogate >= 0) refuseSurrogate(source, surrogate);
  scanner.write(text.slice(scanner.open()));
  return scanner.close();
}

/** saxes takes whatever follows a high surrogate for the other half, even a "<". */
export function findLoneSurrogate(text: string): number {
  return text.search(/\p{Cs}/u);
}

export function refuseSurrogate(source: SourceText, offset: number): never {
  return source.refuse(forbiddenCharacter(source.text.charCodeAt(offset)), offset);
}

const NO_ATTRIBUTES: readonly WrittenAttribute[] = [];
const EMPTY_DOCTYPE = "<!DOCTYPE>";

/**
 * Drives saxes, and does what it leaves undone. The replacement text of an entity that holds markup gets a scanner of
 * its own, which reads it as a fragment, and shares the namespaces and the doctype with that of the document.
 */
export class Scanner implements Cursor {
  start = 0;
  end = 0;
  readonly entities: Entities;
  readonly #source: SourceText;
  readonly #handler: ScanHandler;
  /** The scanner of the document, which is the only cursor that the handler sees. */
  readonly #document: Scanner;
  readonly #prolog: Prolog;
  readonly #isFragment: boolean;
  readonly #saxes: Tokenizer;
  readonly #startTags: StartTagReader;
  readonly #detach: ScanOptions["detach"];
  readonly #openTags: OpenTag[] = [];
  #attributes: WrittenAttribute[] | undefined;
  #dtd: Dtd | undefined;
  /** What to add to a position of saxes to get an offset in the source. */
  #shift = 0;

  constructor(source: SourceText, handler: ScanHandler, options: ScanOptions, document?: Scanner) {
    const { fragment = false } = options;
    this.#source = source;
    this.#handler = handler;
    this.#document = document ?? this;
    this.#isFragment = fragment;
    this.#detach = options.detach;
    if (document) {
      this.#prolog = document.#prolog;
      this.entities = document.entities;
      this.#startTags = document.#startTags;
      this.#dtd = document.#dtd;
    } else {
      this.#prolog = readProlog(source);
      this.entities = new Entities(source.text.length, this.#prolog.xml11, options.entities);
      this.#startTags = new StartTagReader(options, (message, name) => this.#refuseName(message, name));
      this.end = this.#prolog.bodyStart;
    }
    const defaultXMLVersion = this.#prolog.xml11 ? "1.1" : "1.0";
    this.#saxes = new Tokenizer({ fragment, position: false, defaultXMLVersion, forceXMLVersion: true });
  }

  position(): Position {
    return this.#source.positionAt(this.start);
  }

  get scope(): Scope {
    return this.#startTags.scope;
  }

  get written(): string {
    return this.#source.text.slice(this.start, this.end);
  }

  /** How many attributes the start tag has so far, if one is being read. */
  get attributeCount(): number {
    return this.#attributes?.length ?? 0;
  }

  /** Reads the source as far as the end of its doctype, and gives the offset from which the rest is to be written. */
  open(): number {
    // saxes skips a mark, but the real one is gone by now.
    if (this.#source.text.startsWith(BYTE_ORDER_MARK)) {
      this.#source.refuse("The input starts with two byte-order marks. Remove one.", 0);
    }
    this.#listen();
    return this.#isFragment ? this.#skipDeclaration() : this.#readThroughDoctype();
  }

  /** Reads the next part of the source. Unless that ends with ">", the source must hold what follows, if anything does. */
  write(text: string): void {
    this.#saxes.write(text);
  }

  close(): Declared {
    this.#saxes.close();
    this.#passGap(this.#source.text.length);
    return { entities: this.entities, attributes: this.#dtd?.attributeLists };
  }

  /** To be called before the source drops its first characters, which must have been reported. */
  forget(length: number): void {
    const tags = this.#openTags;
    let noted = tags.length;
    while (typeof tags[noted - 1] === "number") noted--;
    for (const tag of tags.splice(noted)) tags.push(noteTag(this.#source, tag));
    this.#startTags.forgetNames();
    this.#shift -= length;
    this.end -= length;
  }

  /** https://www.w3.org/TR/xml/#wf-entities */
  #scanReplacementText(text: string): void {
    const inner = new Scanner(new SourceText(text), this.#handler, { fragment: true }, this.#document);
    inner.#listen();
    inner.#saxes.readVerbatim();
    inner.#saxes.write(text).close();
  }

  #isEntity(): boolean {
    return this.#document !== this;
  }

  #skipDeclaration(): number {
    this.#shift = this.#prolog.bodyStart;
    return this.#shift;
  }

  /** saxes checks nothing in a doctype, and can mistake its end. It gets an empty one instead. */
  #readThroughDoctype(): number {
    const start = findDoctype(this.#source.text);
    if (start === undefined) return 0;
    this.#saxes.write(this.#source.text.slice(0, start) + EMPTY_DOCTYPE);
    const { doctype, dtd, end } = readDoctype(this.#source, start, this.#prolog, this.entities);
    this.#shift = end - start - EMPTY_DOCTYPE.length;
    this.#dtd = dtd;
    this.#passMarkup(end);
    this.#handler.doctype?.(doctype, this);
    return end;
  }

  #listen(): void {
    const saxes = this.#saxes;
    saxes.on("attribute", this.#onAttribute.bind(this));
    saxes.on("opentag", this.#onStartTag.bind(this));
    saxes.on("closetag", this.#onEndTag.bind(this));
    saxes.on("text", this.#onText.bind(this));
    saxes.on("cdata", this.#onCdata.bind(this));
    saxes.on("comment", this.#onComment.bind(this));
    saxes.on("processinginstruction", this.#onPi.bind(this));
    saxes.on("error", this.#onError.bind(this));
    saxes.referenceHandler = this.#onReference.bind(this);
  }

  #onAttribute(attribute: SaxesAttribute): void {
    attribute.value = this.#saxes.whole(attribute.value);
    if (this.#detach) {
      attribute.name = this.#detach(attribute.name);
      attribute.value = this.#detach(attribute.value);
    }
    (this.#attributes ??= []).push(attribute);
  }

  #onStartTag(reported: SaxesTag): void {
    // In place, because saxes keeps the tag until its element ends.
    if (this.#detach) reported.name = this.#detach(reported.name);
    const { name, isSelfClosing } = reported;
    this.#passMarkup(this.#offset());
    this.#openTags.push(this.start);
    const written = this.#attributes ?? NO_ATTRIBUTES;
    this.#attributes = undefined;
    const attributes = this.#dtd?.attributeLists.apply(name, written, (message) => this.#refuseName(message, name));
    const tag = this.#startTags.enter(name, attributes ?? written, isSelfClosing);
    this.#handler.startTag?.(tag, this.#document);
  }

  #onEndTag({ isSelfClosing }: SaxesTag): void {
    if (!isSelfClosing) this.#passMarkup(this.#offset());
    this.#openTags.pop();
    this.#handler.endTag?.(this.#document);
    this.#startTags.leave();
  }

  #onText(reported: string): void {
    const text = this.#saxes.whole(reported);
    if (this.#openTags.length === 0 && !this.#isFragment) return;
    const nextMarkup = this.#source.text.indexOf("<", this.end);
    this.#reportText(text, nextMarkup < 0 ? this.#source.text.length : nextMarkup);
  }

  #reportText(text: string, end: number): void {
    this.start = this.end;
    this.end = end;
    // saxes looks for this only inside elements.
    const cdataEnd = this.#openTags.length === 0 ? this.written.indexOf("]]>") : -1;
    if (cdataEnd >= 0) this.#refuse(CDATA_END_IN_TEXT, this.start + cdataEnd);
    this.#handler.text?.(text, this.#document);
  }

  #onReference(name: string): string | undefined {
    if (name.startsWith("#")) return undefined;
    return PREDEFINED.get(name) ?? (isNCName(name) ? this.#replaceEntity(name) : undefined);
  }

  /** Gives its text, or else reports its markup. https://www.w3.org/TR/xml/#included */
  #replaceEntity(name: string): string {
    const refuse = (message: string): never => this.#document.#refuseReference(message);
    const { isInAttribute } = this.#saxes;
    if (isInAttribute || !this.entities.holdsMarkup(name, refuse)) {
      return this.entities.expand(name, isInAttribute, refuse);
    }
    const end = this.#offset();
    const start = end - `&${name};`.length;
    const textBefore = this.#saxes.takeText();
    if (textBefore !== "") this.#reportText(textBefore, start);
    this.start = start;
    this.end = end;
    if (!this.#isEntity()) this.#handler.enterEntity?.(this);
    if (this.entities.isDangling(name)) this.#handler.danglingReference?.(this.written, this.#document);
    else this.entities.include(name, refuse, this.#scanReplacementText.bind(this));
    if (!this.#isEntity()) this.#handler.leaveEntity?.(this);
    return "";
  }

  #onCdata(reported: string): void {
    const text = this.#saxes.whole(reported);
    this.#passMarkup(this.#offset());
    this.#handler.cdata?.(text, this.#document);
  }

  #onComment(reported: string): void {
    const text = this.#saxes.whole(reported);
    // saxes reports a comment at its "--", and complains next if no ">" follows.
    if (this.#source.text[this.#offset()] !== ">") return;
    this.#passMarkup(this.#offset() + ">".length);
    this.#handler.comment?.(text, this.#document);
  }

  #onPi({ target, body }: { target: string; body: string }): void {
    const data = this.#saxes.whole(body);
    this.#passMarkup(this.#offset());
    // saxes accepts <?a:b?> and <?a?b?>.
    const lacksSpace = data !== "" && this.#source.text.startsWith(`<?${target}?`, this.start);
    if (lacksSpace || target.includes(":")) this.#refuse(BAD_PI_TARGET, this.start);
    this.#handler.pi?.(target, data, this.#document);
  }

  #onError({ message: complaint }: Error): never {
    const source = this.#source;
    const offset = source.startOfCharacter(Math.min(this.#offset(), source.text.length) - 1);
    const openTag = this.#openTags.at(-1);
    const kind = { isFragment: this.#document.#isFragment, isEntity: this.#isEntity() };
    return this.#refuse(...explain(complaint, { ...kind, source, start: this.end, offset, openTag }));
  }

  /** The offset after the last character that saxes has read. */
  #offset(): number {
    return this.#saxes.position + this.#shift;
  }

  #passMarkup(end: number): void {
    this.start = this.#source.text.indexOf("<", this.end);
    if (this.#openTags.length === 0) this.#passGap(this.start);
    this.end = end;
  }

  #passGap(end: number): void {
    if (this.#isFragment) return;
    this.#handler.gap?.(normalizeLineEnds(this.#source.text.slice(this.end, end), this.#prolog.xml11));
  }

  #refuseName(message: string, name: string): never {
    const inTag = this.written.indexOf(name);
    return this.#refuse(message, this.start + Math.max(inTag, 0));
  }

  /** A fault in an entity has no place of its own in the document, so it is reported at the reference. */
  #refuse(message: string, offset: number): never {
    if (this.entities.current !== undefined) this.#document.#refuseReference(message);
    return this.#source.refuse(message, offset);
  }

  #refuseReference(message: string): never {
    const { current } = this.entities;
    const where = current === undefined ? "" : `In the entity &${current};: `;
    return this.#source.refuse(where + message, this.#source.text.lastIndexOf("&", this.#offset() - 1));
  }
}
