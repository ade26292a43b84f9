// Feeds a tree to the checker. It stops at each lazy source, so that it can keep in step with a write.
import { XmlElement } from "../../core/builders/element";
import { toArray } from "../../core/model/list";
import { asQName, type QName } from "../../core/model/name";
import type { Item, LazyData, RawData } from "../../core/model/nodes";
import { checkCanFit } from "../../core/output/size-guard";
import { fail } from "../../core/syntax/error";
import { splitName } from "../../core/syntax/names";
import type { CheckedElement, FoundAttribute } from "./checked-element";
import { DocumentChecker } from "./document-checker";
import { Faults, isDeclared, refuseBelow, type ResolvedName, type SchemaRoot } from "./occurrence";
import { attributesToCheck, TreeNames } from "./tree-names";

/** Follows a reading. The names are those of the element that it is told of. */
export interface TreeListener {
  /** Whether an element is known to be valid and to hold no IDs, so that only its place is checked. */
  isTrusted?(element: XmlElement): boolean;
  /** Whether to go through an element that the checker skips, to meet the gaps in it. */
  looksIntoSkipped?(checked: CheckedElement, element: XmlElement): boolean;
  startElement?(checked: CheckedElement): void;
  text?(part: string | QName, parent: CheckedElement): void;
  endElement?(checked: CheckedElement, element: XmlElement): void;
}

/** Content that cannot be read here. */
export type Gap = LazyData | RawData;

/** The children of an element, or what a source has given last. */
interface Level {
  readonly element: XmlElement | undefined;
  items: readonly Item[];
  next: number;
}

// A small tree that shares its parts can stand for more elements than could ever be visited.
const ELEMENTS_WORTH_COUNTING = 2 ** 20;

const NO_DECLARATION = "has a prefix that nothing declares.";

/** Throws `INVALID_DATA` at the first fault. */
export class TreeReader {
  readonly names = new TreeNames();
  readonly #checker: DocumentChecker;
  readonly #listener: TreeListener;
  readonly #levels: Level[];
  /** Whether the element whose values are being checked was parsed, so that all its declarations are known. */
  #isParsed = false;
  #elementsLeft = ELEMENTS_WORTH_COUNTING;

  constructor(root: SchemaRoot, element: XmlElement, listener: TreeListener) {
    const faults = new Faults((fault) => {
      throw fault;
    });
    this.#checker = new DocumentChecker(root, {
      lookup: (prefix) => this.#uriInValue(prefix),
      faults,
      isWholeDocument: false,
    });
    this.#listener = listener;
    this.#levels = [{ element: undefined, items: [element], next: 0 }];
  }

  /** The element that holds what was read last. */
  get current(): CheckedElement | undefined {
    return this.#checker.current;
  }

  /** Reads on to the next gap and gives that, or else to the end of the tree or of what a source has given. */
  advance(): Gap | undefined {
    for (let level = this.#levels.at(-1); level; level = this.#levels.at(-1)) {
      const item = level.items[level.next++];
      if (item === undefined && !level.element) break;
      if (typeof item === "object" && (item.kind === "lazy" || item.kind === "raw")) return item;
      if (item !== undefined) this.#read(item);
      else if (level.element) this.#leave(level.element);
    }
    return undefined;
  }

  /** Goes on without what the gap holds, and gives the next. */
  skipGap(): Gap | undefined {
    this.#checker.noteGap();
    return this.advance();
  }

  /** At a lazy source, makes ready for its items. */
  enterSource(): void {
    this.#levels.push({ element: undefined, items: [], next: 0 });
  }

  /** Reads the next items of that source, as far as a gap in them. */
  feed(items: readonly Item[]): Gap | undefined {
    this.#levels[this.#levels.length - 1] = { element: undefined, items, next: 0 };
    this.#elementsLeft = ELEMENTS_WORTH_COUNTING;
    return this.advance();
  }

  leaveSource(): Gap | undefined {
    this.#levels.pop();
    return this.advance();
  }

  #read(item: Exclude<Item, Gap>): void {
    if (typeof item === "string") {
      this.#readText(item);
    } else if (item instanceof XmlElement) {
      this.#enter(item);
    } else if (item.kind === "text" || item.kind === "cdata") {
      for (const part of item.parts ?? [item.value]) this.#readText(typeof part === "string" ? part : asQName(part));
    }
  }

  #readText(part: string | QName): void {
    const parent = this.current;
    this.#checker.text(this.#spell(part), 0);
    if (parent && part !== "") this.#listener.text?.(part, parent);
  }

  #enter(element: XmlElement): void {
    const parent = this.current;
    const depth = parent ? parent.depth + 1 : 0;
    if (--this.#elementsLeft === 0) this.#checkSize();
    const { uri, local, key } = element.tagName;
    const mayPass = parent && !parent.isForeign && !this.#checker.isCollectingKeys;
    if (mayPass && uri !== undefined && this.#listener.isTrusted?.(element)) {
      this.#checker.passElement({ uri, local, label: key });
      return;
    }
    const name = this.names.enter(element, depth) ?? this.#unbound(String(element.name), "");
    const attributes = attributesToCheck(element).map((attribute) => this.#find(attribute));
    this.#isParsed = element.tagName.anchor !== undefined;
    const checked = this.#checker.startElement(name, attributes.filter(isResolved), 0);
    for (const attribute of attributes) if (!isResolved(attribute)) this.#unbound(attribute, "@");
    this.#listener.startElement?.(checked);
    const isRead = checked.tag ?? this.#listener.looksIntoSkipped?.(checked, element);
    this.#levels.push({ element, items: isRead ? toArray(element.childList) : [], next: 0 });
  }

  #leave(element: XmlElement): void {
    this.#levels.pop();
    this.#isParsed = element.tagName.anchor !== undefined;
    const checked = this.#checker.endElement();
    if (!checked) return;
    this.names.leave(checked.depth);
    this.#listener.endElement?.(checked, element);
  }

  /** Just the name, if nothing declares its prefix. */
  #find({ name, value }: XmlElement["attributes"][number]): FoundAttribute | string {
    const resolved = this.names.attributeName(name);
    if (!resolved) return String(name);
    const { uri, local, label } = resolved;
    return { uri, local, label, value: this.#spell(value), qname: typeof value === "string" ? undefined : value };
  }

  #spell(value: string | QName): string {
    return typeof value === "string" ? value : this.names.spell(value);
  }

  #checkSize(): void {
    const latestInput = this.#levels.filter(({ element }) => !element).at(-1);
    for (const item of latestInput?.items ?? []) if (typeof item === "object") checkCanFit(item);
  }

  #uriInValue(prefix: string): string | undefined {
    return this.names.lookup(prefix) ?? (this.current?.isForeign && !this.#isParsed ? unknownUri(prefix) : undefined);
  }

  /** Refuses a name whose prefix is not declared, unless nothing is known of the content. */
  #unbound(label: string, sign: "@" | ""): ResolvedName {
    const { current } = this;
    if (!current) fail("INVALID_DATA", `/${label} ${NO_DECLARATION}`, `/${label}`);
    if (isDeclared(current.spot)) refuseBelow(current.spot, sign + label, NO_DECLARATION);
    const { prefix, local } = splitName(label);
    return { uri: unknownUri(prefix), local, label };
  }
}

/** What a larger document may declare the prefix for: some foreign namespace. */
function unknownUri(prefix: string): string {
  return `${prefix}:`;
}

function isResolved(attribute: FoundAttribute | string): attribute is FoundAttribute {
  return typeof attribute !== "string";
}
