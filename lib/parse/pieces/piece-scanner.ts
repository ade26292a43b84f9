// The scanner, for a text that arrives in pieces and may be larger than memory.
import type { Position } from "../../core/syntax/error";
import { TextBuffer } from "../../core/syntax/strings";
import type { ScanHandler, ScanOptions } from "../events";
import { findLoneSurrogate, refuseSurrogate, Scanner } from "../scanner";
import { EXCERPT, isParseError } from "../source-text";
import { PrologWatcher } from "./prolog-watcher";
import { SlidingText } from "./sliding-text";

/** What has arrived since the last event, and so is still in memory. */
export interface Backlog {
  readonly isProlog: boolean;
  readonly length: number;
  /** The characters that entities and defaults have added since the last piece that had an event. */
  readonly addedLength: number;
  readonly attributeCount: number;
  /** Where it starts. */
  position(): Position;
}

interface PieceOptions extends Pick<ScanOptions, "entities" | "detach"> {
  /** Is shown the backlog as it grows, and may throw. */
  readonly guard?: (backlog: Backlog) => void;
}

/** What stays of the text before the last event's end: an excerpt for its last character, which may be a pair. */
const KEPT_LENGTH = EXCERPT.before + 4;
/** Text without a ">" is scanned at this length, and again whenever it has doubled. */
const MIN_OVERDUE_LENGTH = 1024;

/**
 * Gives the events and the errors of `scanText`, wherever the pieces are cut, and each event as soon as its markup has
 * arrived. The offsets of the cursor count from no fixed place. Of two faults it reports the first, where `scanText`
 * looks for lone surrogates before all else.
 */
export class PieceScanner implements Backlog {
  addedLength = 0;
  /** For the first fault. It is thrown only when the text has arrived that its message quotes. */
  error: Error | undefined;
  readonly #handler: ScanHandler;
  readonly #options: PieceOptions;
  readonly #source = new SlidingText();
  readonly #prologWatcher = new PrologWatcher();
  /** Made once the prolog has arrived. */
  #scanner: Scanner | undefined;
  /** The end of the source, which the scanner has not been given yet. */
  #unscanned = new TextBuffer();
  /** A high surrogate with which the last piece ended. */
  #half = "";

  constructor(handler: ScanHandler, options: PieceOptions = {}) {
    this.#handler = handler;
    this.#options = options;
  }

  get isProlog(): boolean {
    return !this.#scanner;
  }

  get length(): number {
    return this.#source.text.length - this.#reportedLength;
  }

  get attributeCount(): number {
    return this.#scanner?.attributeCount ?? 0;
  }

  position(): Position {
    return this.#source.positionAt(this.#reportedLength);
  }

  write(piece: string): void {
    const text = this.#half + piece;
    this.#half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    this.#receive(text.slice(0, text.length - this.#half.length));
  }

  close(): void {
    this.#receive(this.#half);
    if (this.error) throw this.error;
    const scanner = this.#scanner ?? this.#openScanner();
    scanner.write(this.#takeUnscanned());
    scanner.close();
  }

  /** Ends the text with a fault that follows it. */
  refuse(message: string): never {
    if (this.error) throw this.error;
    this.#source.append(this.#half);
    this.#scanner?.write(this.#takeUnscanned());
    return this.#source.refuse(message, this.#source.text.length);
  }

  get #reportedLength(): number {
    return this.#scanner?.end ?? 0;
  }

  #receive(piece: string): void {
    const source = this.#source;
    if (!source.fault) this.#dropReported();
    source.append(piece);
    try {
      if (source.fault) source.refuse(source.fault.message, source.fault.offset);
      else this.#read(piece);
    } catch (error) {
      if (!source.fault || !isParseError(error)) throw error;
      this.error = error;
      if (source.holdsExcerptAt(source.fault.offset)) throw error;
    }
  }

  #read(piece: string): void {
    const surrogate = findLoneSurrogate(piece);
    const sound = surrogate < 0 ? piece : piece.slice(0, surrogate);
    if (this.#scanner) {
      this.#scanner.entities.notePiece(piece.length);
      this.#scan(this.#scanner, sound);
    } else {
      this.#unscanned.add(sound);
      if (this.#prologWatcher.seesEnd(sound)) this.#scan(this.#openScanner(), this.#takeUnscanned());
    }
    if (surrogate >= 0) {
      this.#scanner?.write(this.#takeUnscanned());
      refuseSurrogate(this.#source, this.#source.text.length - piece.length + surrogate);
    }
    this.#options.guard?.(this);
  }

  #dropReported(): void {
    const length = this.#reportedLength - KEPT_LENGTH;
    if (length <= 0) return;
    this.#scanner?.forget(length);
    this.#source.drop(length);
    this.addedLength = 0;
  }

  #openScanner(): Scanner {
    const scanner = new Scanner(this.#source, this.#handler, this.#options);
    this.#scanner = scanner;
    scanner.entities.onSpend = (length) => {
      this.addedLength += length;
      this.#options.guard?.(this);
    };
    const afterDoctype = this.#takeUnscanned().slice(scanner.open());
    this.#unscanned.add(afterDoctype);
    return scanner;
  }

  /** Stops after the last ">", where nothing depends on what follows. */
  #scan(scanner: Scanner, piece: string): void {
    const finished = piece.lastIndexOf(">") + 1;
    const isOverdue = piece !== "" && this.#unscanned.length > Math.max(MIN_OVERDUE_LENGTH, this.length / 2);
    // `join` gives a flat string, which is quicker to read than what `+` gives.
    if (finished > 0 || isOverdue) scanner.write([this.#takeUnscanned(), piece.slice(0, finished)].join(""));
    this.#unscanned.add(piece.slice(finished));
  }

  #takeUnscanned(): string {
    const text = this.#unscanned.toString();
    this.#unscanned = new TextBuffer();
    return text;
  }
}
