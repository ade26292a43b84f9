// What keeps an edit to the writer's promise: faults have their path, and runaway output is refused.
import { sameApartFromChildren } from "../../core/model/equals";
import { lengthOf, toArray } from "../../core/model/list";
import { defaultsIn, type ContainerData, type ElementData, type Item, type LazyData } from "../../core/model/nodes";
import { traverse, type Branch } from "../../core/model/traverse";
import { checkCanFit } from "../../core/output/size-guard";
import { XmlError, type XmlErrorCode } from "../../core/syntax/error";
import { TextBuffer } from "../../core/syntax/strings";
import type { Context } from "../../core/write/context";
import { elementFrame, pathTo, topFrame, type Frame } from "../../core/write/frames";
import { Resolver } from "../../core/write/namespaces/resolver";
import type { Settings } from "../../core/write/settings";
import { openSource } from "../../core/write/sources";
import type { EditedFile } from "./edited-file";
import type { EagerItem } from "./origins";

const GROWTH_WORTH_COUNTING = 2 ** 24;
/** What a source gives is kept, so one without an end must be stopped before it fills the heap. */
const MAX_SOURCE_VALUES = 1_000_000;
const MAX_SOURCES = 100_000;
const TOO_MUCH_FROM_SOURCES =
  "edit() runs at most 100,000 lazy() sources, which may give 1,000,000 values in all. One of these may have no end.";
const CANNOT_WAIT = "This lazy() source is async, and edit() cannot wait for it. Collect its items first.";

/** The text that is made, and the elements that are open in it. */
export class Output implements Context {
  readonly settings: Settings;
  /** Without the file's doctype, its entities are gone, and so are its defaults and the types of its attributes. */
  readonly keepsDoctype: boolean;
  readonly namespaces: Resolver;
  readonly guard = {
    willRead: (length: number): void => {
      this.#willRead(length);
    },
  };
  readonly #document: ContainerData;
  readonly #text = new TextBuffer();
  readonly #open: { readonly element: ElementData; items: readonly Item[] }[] = [];
  /** How much more can be read before it pays to count the whole tree. */
  #allowance: number;
  #sources = 0;
  #sourceValues = 0;

  constructor(document: ContainerData, file: EditedFile, settings: Settings) {
    const { doctype } = file;
    this.#document = document;
    this.settings = settings;
    this.keepsDoctype = doctype
      ? toArray(document.childList).some((item) => typeof item !== "string" && sameApartFromChildren(doctype, item))
      : !defaultsIn(document);
    this.namespaces = new Resolver(this, this.keepsDoctype ? file.attributeLists?.defaults : defaultsIn(document));
    this.#allowance = 2 * file.text.length + GROWTH_WORTH_COUNTING;
  }

  /** The number of open elements. */
  get depth(): number {
    return this.#open.length;
  }

  add(markup: string): void {
    this.#willRead(markup.length);
    this.#text.add(markup);
  }

  toString(): string {
    return this.#text.toString();
  }

  /** Goes into an element, and gives its children, with what `lazy` brings in its place. */
  enter(element: ElementData): readonly EagerItem[] {
    this.#willRead(lengthOf(element.childList));
    const level = { element, items: toArray(element.childList) };
    this.#open.push(level);
    if (level.items.some(isLazy)) level.items = this.#withSourcesRun(level.items);
    return level.items as EagerItem[];
  }

  leave(): void {
    this.#open.pop();
    this.namespaces.leave(this.depth);
  }

  refuse(code: XmlErrorCode, message: string, attribute?: string): never {
    let frame: Frame = topFrame(this.#document.childList, 0, "");
    for (const { element, items } of this.#open) {
      frame.cursor = toArray(frame.items).indexOf(element) + 1;
      frame = elementFrame(frame, element, items, "");
    }
    const path = pathTo(frame, this.namespaces.scope, attribute);
    throw new XmlError(code, code === "ASYNC_SOURCE" ? CANNOT_WAIT : message, path);
  }

  #willRead(length: number): void {
    this.#allowance -= length;
    if (this.#allowance >= 0) return;
    this.#allowance = Infinity;
    checkCanFit(this.#document);
  }

  #withSourcesRun(items: readonly Item[]): EagerItem[] {
    const eager: EagerItem[] = [];
    const branchOf = (entries: Iterable<Item>): Branch<Item> => ({
      entries,
      visit: (item) => (isLazy(item) ? branchOf(this.#run(item)) : void eager.push(item)),
    });
    traverse(branchOf(items));
    return eager;
  }

  *#run(node: LazyData): Generator<Item> {
    if (++this.#sources > MAX_SOURCES) this.refuse("TOO_LARGE", TOO_MUCH_FROM_SOURCES);
    const source = openSource(node, this);
    try {
      for (let batch; Array.isArray((batch = source?.pull()));) {
        if (++this.#sourceValues > MAX_SOURCE_VALUES) this.refuse("TOO_LARGE", TOO_MUCH_FROM_SOURCES);
        yield* batch as Item[];
      }
    } finally {
      source?.close();
    }
  }
}

function isLazy(item: Item): item is LazyData {
  return typeof item !== "string" && item.kind === "lazy";
}
