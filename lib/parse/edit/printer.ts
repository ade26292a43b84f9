// Prints the tree that a change has returned. It copies the source of what is untouched, and goes into all else.
import { declarationsOf } from "../../core/model/attribute-list";
import { toArray } from "../../core/model/list";
import { isElement, type ContainerData, type ElementData } from "../../core/model/nodes";
import type { Binding } from "../../core/model/scope";
import { traverse, type Branch, type Next } from "../../core/model/traverse";
import type { Resolver } from "../../core/write/namespaces/resolver";
import { suppliedDeclarations } from "../../core/write/namespaces/tags";
import type { Settings } from "../../core/write/settings";
import { preservesSpace, xmlSpaceOf } from "../layout";
import type { EditedFile } from "./edited-file";
import { withSharedName } from "./numbered-names";
import { isElementOrigin, type EagerItem, type Origin, type Sibling } from "./origins";
import { Output } from "./output";
import { Pairing } from "./pairing";
import { Placer, type Placed, type Placement, type Site } from "./placement";
import type { Style } from "./style";
import { TagPrinter } from "./tags";
import { TextSpeller } from "./texts";

export class Printer {
  readonly #file: EditedFile;
  readonly #top: readonly EagerItem[];
  readonly #output: Output;
  readonly #pairing: Pairing;
  readonly #texts: TextSpeller;
  readonly #tags: TagPrinter;
  readonly #placer: Placer;

  constructor(document: ContainerData, file: EditedFile, style: Style, settings: Settings) {
    this.#file = file;
    // A document refuses `lazy` among its children.
    this.#top = toArray(document.childList) as EagerItem[];
    this.#output = new Output(document, file, settings);
    this.#pairing = new Pairing(file);
    this.#texts = new TextSpeller(file, this.#output);
    this.#tags = new TagPrinter(file, style, this.#texts, this.#output);
    this.#placer = new Placer(file, style, this.#pairing, this.#texts, this.#output);
  }

  print(): string {
    const { text, top } = this.#file;
    const { children, rest } = this.#placer.placeTop(this.#top);
    traverse({ entries: children, visit: this.#printChild } satisfies Branch<Placed>);
    return text.slice(0, top.contentStart) + this.#output.toString() + rest;
  }

  readonly #printChild = (child: Placed): Next => {
    const { before, node, origin } = child;
    this.#output.add(before);
    if (!this.#output.keepsDoctype && node.kind === "raw" && this.#file.isDangling(node)) {
      const message = `The entity ${node.value} is not declared, which only the file's doctype allows. Remove it too.`;
      this.#output.refuse("INVALID_STRUCTURE", message);
    }
    if (origin && this.#isAsWritten(node, origin, child)) this.#output.add(this.#file.sourceOf(origin));
    else if (!isElement(node)) this.#output.add(this.#texts.leaf(node));
    else return this.#printElement(node, isElementOrigin(origin) ? origin : undefined, child);
    return undefined;
  };

  #isAsWritten(node: Sibling, origin: Origin, { isAtHome, shift }: Site): boolean {
    if (isElement(node) && (!isAtHome || shift)) return false;
    if (node === origin.node) return true;
    return !this.#file.originOf(node) && this.#pairing.copies.isCopyOf(node, origin.node);
  }

  #printElement(element: ElementData, origin: Origin<ElementData> | undefined, site: Site): Next {
    const { line, shift, spare } = site;
    const { depth, namespaces } = this.#output;
    const items = this.#output.enter(element);
    const tag = namespaces.enter(withSharedName(element), depth, items);
    const tagged = { element, tag, isEmpty: items.length === 0 };
    const [startTag, endTag] = origin ? this.#tags.printKept(tagged, origin, shift) : this.#tags.printNew(tagged, line);
    this.#output.add(startTag);

    const xmlSpace = xmlSpaceOf(element) ?? namespaces.defaults?.get(tag.name.written)?.get("xml:space");
    const isPreserved = preservesSpace(xmlSpace, site.isPreserved);
    const isAtHome = site.isAtHome && origin !== undefined && keepsBindingsOf(origin.node, namespaces, depth);
    return this.#printInside(
      this.#placer.place(element, items, origin, { line, shift, isPreserved, isAtHome, spare }),
      endTag,
    );
  }

  #printInside({ children, rest }: Placement, endTag: string): Branch<Placed> {
    const leave = (): void => {
      this.#output.add(rest + endTag);
      this.#output.leave();
    };
    return { entries: children, visit: this.#printChild, leave };
  }
}

/** Whether each prefix that was in scope inside `parsed` means the same now, given that this holds around it. */
function keepsBindingsOf(parsed: ElementData, { scope, defaults }: Resolver, depth: number): boolean {
  const old = new Map([...suppliedDeclarations(defaults, parsed.tagName.key), ...declarationsOf(parsed)]);
  for (let binding: Binding | undefined = scope.bindings; binding && binding.depth >= depth; binding = binding.outer) {
    const { prefix, uri, shadowed } = binding;
    if (shadowed && shadowed.uri !== uri && !old.has(prefix)) return false;
  }
  return old.size === 0 || [...old].every(([prefix, uri]) => scope.uriOf(prefix) === uri);
}
