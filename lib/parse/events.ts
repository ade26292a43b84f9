// What the scanner tells those who listen to it.
import type { DoctypeData } from "../core/model/nodes";
import type { Scope } from "../core/model/scope";
import type { Position } from "../core/syntax/error";

export interface ScannedName {
  /** As written, such as `dc:title`. */
  readonly name: string;
  /** `""` if there is none. */
  readonly prefix: string;
  readonly local: string;
  /** `""` for no namespace, and for an unbound prefix where that is allowed. Declarations have `XMLNS_URI`. */
  readonly uri: string;
}

export interface ScannedAttribute extends ScannedName {
  /** With references replaced and whitespace normalized. */
  readonly value: string;
  /** Not in the tag: the internal subset supplies it. */
  readonly isDefault: boolean;
}

export interface StartTag extends ScannedName {
  /** In the order written, namespace declarations included. */
  readonly attributes: readonly ScannedAttribute[];
  /** `<a/>`. An `endTag` follows all the same. */
  readonly selfClosing: boolean;
}

export type ScannedDoctype = Omit<DoctypeData, "kind">;

/** Where the scan is. It moves on, so ask it during the event. */
export interface Cursor {
  /** The index in the decoded text at which this event starts. */
  readonly start: number;
  /** The index just after it. */
  readonly end: number;
  /** The text from `start` to `end`. */
  readonly written: string;
  /** The line and column at which this event starts. */
  position(): Position;
  /** The namespaces that are in scope here. */
  readonly scope: Pick<Scope, "bindings" | "uriOf">;
}

/** Line ends arrive as line feeds. Events can come before an error that is further on. */
export interface ScanHandler {
  startTag?(tag: StartTag, cursor: Cursor): void;
  endTag?(cursor: Cursor): void;
  /**
   * All the text between two pieces of markup or edges of an entity that holds some, never empty. Whitespace around a
   * document's root is not text.
   */
  text?(text: string, cursor: Cursor): void;
  cdata?(text: string, cursor: Cursor): void;
  comment?(text: string, cursor: Cursor): void;
  pi?(target: string, data: string, cursor: Cursor): void;
  doctype?(doctype: ScannedDoctype, cursor: Cursor): void;
  /**
   * Around the events of an entity that holds markup, and not again for others inside it. From the first to the last of
   * them, the cursor is on the reference.
   */
  enterEntity?(cursor: Cursor): void;
  leaveEntity?(cursor: Cursor): void;
  /**
   * A reference in content, such as `&name;`, to an entity that does not exist, where XML calls that only invalid. It
   * comes between `enterEntity` and `leaveEntity`. Without `ScanOptions.entities`, it is refused instead.
   */
  danglingReference?(reference: string, cursor: Cursor): void;
  /** In a document, the whitespace before each top-level node and after the last, even if it is empty. */
  gap?(whitespace: string): void;
}

export interface ScanOptions {
  /** Any number of roots, with text between them, and no doctype. */
  readonly fragment?: boolean;
  /** A prefix that nothing declares gets the `uri` `""`, and is no error. */
  readonly allowUnboundPrefixes?: boolean;
  /** The URIs may be placeholders, so two attributes are not taken for one because theirs look the same. */
  readonly hasPlaceholders?: boolean;
  readonly entities?: SuppliedEntities | undefined;
  /** Copies the names and values of start tags, which as slices would keep the text around them alive. */
  readonly detach?: (slice: string) => string;
}

/** The text of entities that the document does not give. */
export interface SuppliedEntities {
  get(name: string): string | undefined;
}
