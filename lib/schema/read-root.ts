// From a tree to its data, for `.read()`.
import { XmlDocument } from "../core/builders/document";
import { XmlElement } from "../core/builders/element";
import { namespace } from "../core/builders/namespace";
import type { QName } from "../core/model/name";
import { describe } from "../core/syntax/describe";
import { fail } from "../core/syntax/error";
import type { CheckedAttribute, CheckedElement, CheckedTag } from "./checks/checked-element";
import { refuse, refuseBelow, type SchemaRoot } from "./checks/occurrence";
import { holdsBareName, withOuterDeclarations, withScopeOfOrigin } from "./checks/moved-elements";
import { TreeReader, type TreeListener } from "./checks/tree-reader";
import { nil } from "./data";
import type { Leaf } from "./model/model";
import { ANY_ATTRIBUTE_KEY, ANY_KEY, CONTENT_KEY, TYPE_KEY } from "./model/schema-names";
import { characterRefusal, writtenFor, type Checker, type Written } from "./simple/checker";
import { atomsOf, type SimpleValue } from "./simple/datatype";

type Data = Record<string, unknown>;

/** The data of a document or an element. */
export function readRoot(root: SchemaRoot, node: unknown): unknown {
  return new DataReader(root, withScopeOfOrigin(rootElement(root, node))).read();
}

function rootElement({ declaration }: SchemaRoot, node: unknown): XmlElement {
  const element = node instanceof XmlDocument ? node.root : node;
  if (element instanceof XmlElement) return element;
  const isUnparsed = typeof node === "string" || ArrayBuffer.isView(node);
  const fix = isUnparsed ? ' Give it to parse() from "xmlw/parse" first.' : "";
  const call = `${declaration.name.local}.read()`;
  return fail("INVALID_VALUE", `${call} takes a document or an element, not ${describe(node)}.${fix}`);
}

/** Collects data while the tree is checked. */
class DataReader implements TreeListener {
  readonly #root: SchemaRoot;
  readonly #reader: TreeReader;
  /** For each open element that is not foreign. */
  readonly #open: Data[] = [];
  #result: unknown;
  /** Whether the foreign element that is being read holds a `QName` without a prefix. */
  #needsDefault = false;

  constructor(root: SchemaRoot, element: XmlElement) {
    this.#root = root;
    this.#reader = new TreeReader(root, element, this);
  }

  read(): unknown {
    for (let gap = this.#reader.advance(); gap; gap = this.#reader.skipGap()) {
      const holder = this.#reader.current;
      if (!holder || holder.isForeign) continue;
      const what = gap.kind === "lazy" ? "a lazy source" : "raw markup";
      refuse(holder.spot, `holds ${what}, which .read() cannot look into. Read parse(serialize(node)) instead.`);
    }
    return this.#result;
  }

  startElement(checked: CheckedElement): void {
    const { tag, isForeign } = checked;
    if (isForeign || !tag) return;
    const data: Data = tag.typeName === undefined ? {} : { [TYPE_KEY]: tag.typeName };
    for (const attribute of tag.attributes)
      if (attribute.kind !== "control") this.#addAttribute(checked, attribute, data);
    this.#open.push(data);
  }

  text(part: string | QName, parent: CheckedElement): void {
    const data = this.#open.at(-1);
    if (!data || parent.isForeign || !parent.tag?.type.isMixed) return;
    if (typeof part === "string") checkCharacters(parent, part);
    const items = data[CONTENT_KEY] as unknown[] | undefined;
    const last = items?.at(-1);
    if (items && typeof last === "string" && typeof part === "string") items[items.length - 1] = last + part;
    else addUnderKey(data, CONTENT_KEY, part);
  }

  endElement(checked: CheckedElement, element: XmlElement): void {
    const { parent, leaf, tag, isForeign } = checked;
    if (isForeign) this.#needsDefault ||= valuesOf(checked).some(hasUnprefixedQName);
    if (parent?.isForeign) return;
    const value = tag && !isForeign ? this.#finish(checked, tag) : this.#foreignNode(element);
    const outer = this.#open.at(-1);
    if (outer && leaf) store(outer, leaf, value);
    else this.#result = value;
  }

  #addAttribute(owner: CheckedElement, { found, kind, use, value }: CheckedAttribute, data: Data): void {
    const { uri, local, label, qname } = found;
    checkCharacters(owner, found.value, `@${label}`);
    const written = use && value ? this.#written(use.checker, found.value, value) : (qname ?? found.value);
    if (use && kind === "declared") data[use.key] = written;
    else addUnderKey(data, ANY_ATTRIBUTE_KEY, [uri === "" ? local : namespace(uri).name(local), written]);
  }

  #finish(checked: CheckedElement, { type, isNil }: CheckedTag): unknown {
    const { text, value, spot } = checked;
    const data = this.#open.pop() ?? {};
    if (isNil) return withValue(data, nil);
    if (type.loneWildcard) return withoutOrder(data);
    if (!type.text || !value) return data;
    checkCharacters(checked, text);
    const isImplied = text === "" && spot.declaration.implied !== undefined;
    return withValue(data, isImplied ? "" : this.#written(type.text.checker, text, value));
  }

  /** Receivers compare `QName`s as text, so one that had no prefix must not gain one when it is built again. */
  #written(checker: Checker, text: string, value: SimpleValue): Written {
    if (!checker.hasQNames) return text;
    const { model, defaultUri } = this.#root;
    const wouldGainPrefix = (prefix: string, uri: string): boolean =>
      !model.isFormat1 && prefix === "" && uri !== "" && uri !== defaultUri;
    return writtenFor(text, value, (prefix, uri) => checker.checksPrefixes || wouldGainPrefix(prefix, uri));
  }

  /** Where no type says whether a word is a `QName`, a default namespace that the root would not give is kept. */
  #foreignNode(element: XmlElement): XmlElement {
    const { names } = this.#reader;
    const { model, defaultUri } = this.#root;
    const isOtherDefault = !model.isFormat1 && !["", defaultUri].includes(names.lookup("") ?? "");
    const keepsDefault = this.#needsDefault || (isOtherDefault && holdsBareName(element));
    this.#needsDefault = false;
    return withOuterDeclarations(element, names, keepsDefault);
  }
}

function checkCharacters({ spot }: CheckedElement, text: string, step?: string): void {
  const refusal = characterRefusal(text);
  if (refusal) refuseBelow(spot, step, refusal.message);
}

function valuesOf({ tag, value }: CheckedElement): SimpleValue[] {
  return [value, ...(tag?.attributes ?? []).map((attribute) => attribute.value)].filter((each) => each !== undefined);
}

function hasUnprefixedQName(value: SimpleValue): boolean {
  return atomsOf(value).some(({ uri, text }) => uri !== undefined && !text.includes(":"));
}

/** Puts a child's data under its key, or in the array under "#". */
function store(data: Data, { key, kind, max, isOrdered }: Leaf, value: unknown): void {
  if (isOrdered) addUnderKey(data, CONTENT_KEY, { [key]: value });
  else if (max === 1 && kind === "element") setKey(data, key, value);
  else addUnderKey(data, key, value);
}

/** Without attributes, the data is the bare value. */
function withValue(attributes: Data, value: unknown): unknown {
  return Object.keys(attributes).length === 0 ? value : { ...attributes, [CONTENT_KEY]: value };
}

/** The content of `xs:anyType` needs no ordered array if it is one text, or only nodes. */
function withoutOrder(data: Data): unknown {
  const { [CONTENT_KEY]: content = [], ...attributes } = data;
  const items = content as (string | QName | Data)[];
  const nodes = items.flatMap((item) => (typeof item === "object" && ANY_KEY in item ? [item[ANY_KEY]] : []));
  if (nodes.length === 0) return items.length < 2 ? withValue(attributes, items[0] ?? "") : data;
  return nodes.length === items.length ? { ...attributes, [ANY_KEY]: nodes } : data;
}

/** An element may be named `__proto__`, and assigning to that key would set the prototype. */
function setKey(data: Data, key: string, value: unknown): void {
  Object.defineProperty(data, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Adds an item to the array under a key. */
function addUnderKey(data: Data, key: string, item: unknown): void {
  if (Object.hasOwn(data, key)) (data[key] as unknown[]).push(item);
  else setKey(data, key, [item]);
}
