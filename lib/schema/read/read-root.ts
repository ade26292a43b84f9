// From a tree to its data, for `.read()`.
import { XmlDocument } from "../../core/builders/document";
import { XmlElement } from "../../core/builders/element";
import type { QName } from "../../core/model/name";
import { describe } from "../../core/syntax/describe";
import { fail } from "../../core/syntax/error";
import type { CheckedAttribute, CheckedElement, CheckedTag } from "../checks/checked-element";
import { refuse, refuseBelow, type SchemaRoot } from "../checks/occurrence";
import { asInItsDocument } from "../checks/outer-declarations";
import { TreeReader, type TreeListener } from "../checks/tree-reader";
import { nil } from "../data";
import type { Leaf } from "../model/model";
import { ANY_KEY, CONTENT_KEY, TYPE_KEY } from "../model/schema-names";
import { characterRefusal } from "../simple/checker";
import { addDeclarationsOfPairs, addPair, addText, addUnderKey, setKey, type Data } from "./fields";
import { KeptNames } from "./kept-names";

/** The data of a document or an element. */
export function readRoot(root: SchemaRoot, node: unknown): unknown {
  return new DataReader(root, asInItsDocument(rootElement(root, node))).read();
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
  readonly #names: KeptNames;
  readonly #reader: TreeReader;
  /** For each open element that is not foreign. */
  readonly #open: Data[] = [];
  #result: unknown;

  constructor(root: SchemaRoot, element: XmlElement) {
    this.#names = new KeptNames(root);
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
    if (tag.type.anyAttribute) addDeclarationsOfPairs(data, this.#reader.names.lookup);
    this.#open.push(data);
  }

  text(part: string | QName, parent: CheckedElement): void {
    const data = this.#open.at(-1);
    if (!data || parent.isForeign || !parent.tag?.type.isMixed) return;
    if (typeof part === "string") checkCharacters(parent, part);
    addText((data[CONTENT_KEY] ??= []) as unknown[], part);
  }

  endElement(checked: CheckedElement, element: XmlElement): void {
    const { parent, leaf, tag, isForeign } = checked;
    if (isForeign) this.#names.noteForeign(checked);
    if (parent?.isForeign) return;
    const value =
      tag && !isForeign ? this.#finish(checked, tag) : this.#names.foreignNode(element, this.#reader.names.lookup);
    const outer = this.#open.at(-1);
    if (outer && leaf) store(outer, leaf, value);
    else this.#result = value;
  }

  #addAttribute(owner: CheckedElement, { found, kind, use, value }: CheckedAttribute, data: Data): void {
    const { label, qname } = found;
    checkCharacters(owner, found.value, `@${label}`);
    const written = use && value ? this.#names.written(use.checker, found.value, value) : (qname ?? found.value);
    if (use && kind === "declared") data[use.key] = written;
    else addPair(data, found, written);
  }

  #finish(checked: CheckedElement, { type, isNil }: CheckedTag): unknown {
    const { text, value, spot } = checked;
    const data = this.#open.pop() ?? {};
    if (isNil) return withValue(data, nil);
    if (type.loneWildcard) return withoutOrder(data);
    if (!type.text || !value) return data;
    checkCharacters(checked, text);
    const isImplied = text === "" && spot.declaration.implied !== undefined;
    return withValue(data, isImplied ? "" : this.#names.written(type.text.checker, text, value));
  }
}

function checkCharacters({ spot }: CheckedElement, text: string, step?: string): void {
  const refusal = characterRefusal(text);
  if (refusal) refuseBelow(spot, step, refusal.message);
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
