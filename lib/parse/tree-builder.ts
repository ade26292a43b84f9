import { parsedDoctype } from "../core/builders/doctype";
import { parsedDocument, type XmlDocument } from "../core/builders/document";
import { assemble } from "../core/builders/el";
import { anchoredName, toName } from "../core/builders/given-names";
import { comment, pi, unsafeRaw } from "../core/builders/markup";
import { cdata } from "../core/builders/text";
import { Ensured } from "../core/model/attribute-list";
import { Name } from "../core/model/name";
import type { Item } from "../core/model/nodes";
import { ParsedScope } from "../core/model/parsed-scope";
import { Scope, type Binding } from "../core/model/scope";
import { XMLNS_URI } from "../core/syntax/names";
import { readXmlDeclaration } from "../core/syntax/xml-declaration";
import type { Cursor, ScanHandler, ScannedDoctype, StartTag } from "./events";

interface OpenElement {
  readonly parent: OpenElement | undefined;
  readonly tag: StartTag;
  readonly bindings: Binding;
  readonly names: ElementNames;
  /** Where its children start in `items`. */
  readonly firstChild: number;
}

const MAX_SHARED_LENGTH = 80;
const MAX_KINDS_OF_ROW = 256;

// Only a compact element is sure to get no whitespace from the writer.
const COMPACT = { compact: true };
const COMPACT_WITH_END_TAG = { compact: true, emptyTag: "long" } as const;

/** Makes nodes of what the scanner reports. They keep all their whitespace. */
export class TreeBuilder implements ScanHandler {
  /** The children of all open elements, outermost first. In the end, the top level. */
  readonly items: Item[] = [];
  /** The whitespace around the top-level nodes of a document. */
  readonly gaps: string[] = [];
  /** One object for each default of the doctype, however many elements have it. */
  readonly #supplied = new Map<string, Ensured>();
  readonly #latestOfLength = new Array<string>(MAX_SHARED_LENGTH + 1).fill("");
  readonly #topNames: ElementNames;
  #innermost: OpenElement | undefined;

  /**
   * @param nameFor Gives the name of one element, from the one that all of its kind share.
   * @param outerBindings What is in scope around the top-level nodes.
   */
  constructor(
    private readonly nameFor = (shared: Name): Name => shared,
    readonly outerBindings = new Scope().bindings,
  ) {
    this.#topNames = new ElementNames(outerBindings);
  }

  startTag(tag: StartTag, { scope: { bindings } }: Cursor): void {
    const parent = this.#innermost;
    const declarations = declarationsBetween(parent?.bindings ?? this.outerBindings, bindings);
    const names = (parent?.names ?? this.#topNames).inside(declarations, bindings);
    this.#innermost = { parent, tag, bindings, names, firstChild: this.items.length };
  }

  endTag(): void {
    if (!this.#innermost) return;
    const { parent, tag, names, firstChild } = this.#innermost;
    this.#innermost = parent;
    const children = this.items.splice(firstChild);
    const layout = children.length === 0 && !tag.selfClosing ? COMPACT_WITH_END_TAG : COMPACT;
    const element = assemble(this.nameFor(names.of(tag)), this.#attributesOf(tag), children, layout);
    this.items.push(element);
  }

  text(text: string): void {
    const { items } = this;
    const previous = items.length > (this.#innermost?.firstChild ?? 0) ? items[items.length - 1] : undefined;
    // The edge of an entity can cut a text in two.
    if (typeof previous === "string") items[items.length - 1] = previous + text;
    else items.push(this.#shared(text));
  }

  cdata(text: string): void {
    this.items.push(cdata(text));
  }

  comment(text: string): void {
    this.items.push(comment(text));
  }

  pi(target: string, data: string): void {
    this.items.push(pi(target, data));
  }

  danglingReference(reference: string): void {
    this.items.push(unsafeRaw(reference));
  }

  doctype(doctype: ScannedDoctype): void {
    this.items.push(parsedDoctype(doctype));
  }

  gap(whitespace: string): void {
    this.gaps.push(whitespace);
  }

  /** Once all of `text` has been scanned. */
  toDocument(text: string): XmlDocument {
    return parsedDocument(this.items, unusualGaps(this.gaps, text));
  }

  /** Names and values in turn. */
  #attributesOf(tag: StartTag): unknown[] {
    const namesAndValues: unknown[] = [];
    for (const { name, uri, value, isDefault } of tag.attributes) {
      // Names and values bring the declarations that they need.
      if (isDefault && uri === XMLNS_URI) continue;
      if (isDefault && !this.#supplied.has(value)) this.#supplied.set(value, new Ensured(value));
      const isAnchored = uri !== "" && uri !== XMLNS_URI;
      const checked = isAnchored ? anchoredName(name, uri) : toName(name, "An attribute name");
      namesAndValues.push(checked, isDefault ? this.#supplied.get(value) : value);
    }
    return namesAndValues;
  }

  /** Most texts are the same few indentations. With one copy of each, a tree of records is a sixth smaller. */
  #shared(text: string): string {
    if (text.length > MAX_SHARED_LENGTH || !text.startsWith("\n")) return text;
    const latest = this.#latestOfLength[text.length];
    if (latest === text) return latest;
    this.#latestOfLength[text.length] = text;
    return text;
  }
}

/** A single line break is left to the option `indent`, and the very last one to `finalNewline`. */
function unusualGaps(gaps: readonly string[], text: string): (string | undefined)[] {
  return gaps.map((gap, index) => {
    if (index === gaps.length - 1) return gap.replace(/\n$/, "");
    const followsNothing = index === 0 && !readXmlDeclaration(text);
    return gap === "\n" || followsNothing ? undefined : gap;
  });
}

/**
 * Makes the names of the elements that have the same bindings in scope. A name carries those, so that a parsed element
 * can tell what was in scope where it stood, at no cost for each element.
 */
class ElementNames {
  readonly #scope: ParsedScope;
  readonly #byWritten = new Map<string, Name>();
  /** By the declarations that lead there, since rows often repeat the same ones. */
  #byDeclarations: Map<string, ElementNames> | undefined;

  constructor(bindings: Binding) {
    this.#scope = new ParsedScope(bindings);
  }

  /** For a child with these declarations, which leave `bindings` in scope. */
  inside(declarations: string, bindings: Binding): ElementNames {
    if (declarations === "") return this;
    const known = this.#byDeclarations?.get(declarations);
    if (known) return known;
    if (!this.#byDeclarations || this.#byDeclarations.size === MAX_KINDS_OF_ROW) this.#byDeclarations = new Map();
    const inner = new ElementNames(bindings);
    this.#byDeclarations.set(declarations, inner);
    return inner;
  }

  of({ name, prefix, local, uri }: StartTag): Name {
    const known = this.#byWritten.get(name);
    if (known) return known;
    // Where a scan lets a prefix be undeclared, it takes its meaning from where the element is placed.
    const place = prefix !== "" && uri === "" ? undefined : { uri, scope: this.#scope };
    const made = new Name(undefined, prefix, local, place);
    this.#byWritten.set(name, made);
    return made;
  }
}

/** As one key, without those that only repeat what was declared further out. */
function declarationsBetween(outer: Binding, inner: Binding): string {
  let key = "";
  for (let binding = inner; binding !== outer && binding.outer; binding = binding.outer) {
    const { prefix, uri, shadowed } = binding;
    if (!shadowed?.outer || shadowed.uri !== uri) key += `${prefix}=${uri}\0`;
  }
  return key;
}
