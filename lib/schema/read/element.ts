import type { XmlChildNode, XmlElement } from "../../builders/element";
import { quote } from "../../syntax/describe";
import { ChildOrder } from "../children";
import { compileParticle, type Leaf } from "../model/particles";
import { CONTENT_KEY, type Type } from "../model/type";
import { nil } from "../nil";
import type { NodeScope } from "../node-scope";
import { refuse, refuseBelow, type Place } from "../place";
import { readAttributes } from "./attributes";
import { detach } from "./foreign";
import { append, setKey, type Data } from "./records";
import { isBlank, readText, readValue, textOf } from "./values";

/** An element that is still to be read. */
export interface Visit extends Place {
  readonly element: XmlElement;
  /** The scope inside the element. */
  readonly scope: NodeScope;
  /** Puts its data into that of its parent. */
  readonly deliver: (data: unknown) => void;
}

type Content = readonly Exclude<XmlChildNode, { kind: "comment" | "pi" | "lazy" | "raw" }>[];

/** Delivers an element's data, and gives the visits to its children that will complete it. */
export function readElement(visit: Visit): Visit[] {
  const { type, data, isNil } = readAttributes(visit);
  const content = contentOf(visit);
  const elements = content.filter((node) => node.kind === "element");
  const texts = content.filter((node) => node.kind !== "element");
  if (isNil) {
    if (content.length > 0) refuse(visit, "is nil, so it must be empty.");
    deliverValue(visit, data, nil);
    return [];
  }
  if (type.text) {
    if (elements[0]) refuse(visit, `holds the element ${String(elements[0].name)}, where the schema wants only text.`);
    const text = textOf(texts);
    const checker = text === "" && visit.declaration.hasImpliedValue ? undefined : type.text.checker;
    deliverValue(visit, data, checker ? readValue(visit, checker, text) : "");
    return [];
  }
  if (type.loneWildcard && elements.length === 0) {
    deliverValue(visit, data, readText(texts));
    return [];
  }
  visit.deliver(data);
  return new ChildReader(visit, type, data).read(content);
}

function contentOf(visit: Visit): Content {
  const content: Content[number][] = [];
  for (const node of visit.element.children) {
    if (node.kind === "lazy" || node.kind === "raw") {
      const what = node.kind === "lazy" ? "a lazy source" : "raw markup";
      refuse(visit, `holds ${what}, which .read() cannot look into. Read parse(serialize(node)) instead.`);
    }
    if (node.kind !== "comment" && node.kind !== "pi") content.push(node);
  }
  return content;
}

/** Without attributes, the data is the bare value. */
function deliverValue(visit: Visit, data: Data, value: unknown): void {
  visit.deliver(Object.keys(data).length === 0 ? value : { ...data, [CONTENT_KEY]: value });
}

/** Finds the key, or the place under "#", of each child. */
class ChildReader {
  readonly #order: ChildOrder;
  readonly #visits: Visit[] = [];
  /** Whether the elements are all that there is to a wildcard's mixed content, and so go under its key. */
  #isKeyedWildcard = false;

  constructor(
    private readonly visit: Visit,
    private readonly type: Type,
    private readonly data: Data,
  ) {
    this.#order = new ChildOrder(visit, type.content ?? compileParticle({ sequence: [] }, visit.root.model, () => 0));
  }

  read(content: Content): Visit[] {
    this.#isKeyedWildcard = this.type.loneWildcard !== undefined && content.every(({ kind }) => kind === "element");
    let run: Exclude<Content[number], XmlElement>[] = [];
    for (const node of content) {
      if (node.kind !== "element") {
        run.push(node);
        continue;
      }
      this.#addText(readText(run));
      this.#addElement(node);
      run = [];
    }
    this.#addText(readText(run));
    this.#order.end();
    return this.#visits;
  }

  #addText(text: ReturnType<typeof readText>): void {
    if (text === "") return;
    if (this.type.isMixed) {
      for (const part of [text].flat()) append(this.data, CONTENT_KEY, part);
    } else if (!this.type.content) {
      refuse(this.visit, `must be empty, but holds the text ${quote(text)}.`);
    } else if (!isBlank(text)) {
      refuse(this.visit, `holds the text ${quote(text.trim())}, where the schema wants only elements.`);
    }
  }

  #addElement(element: XmlElement): void {
    const { visit } = this;
    const scope = visit.scope.enter(element);
    const name =
      scope.nameOf(element) ?? refuseBelow(visit, String(element.name), "has a prefix that nothing declares.");
    const leaf = this.#order.takeNamed(name);
    const deliver = this.#reserve(leaf);
    if (leaf.kind === "any") {
      deliver(detach(element, visit.scope));
      return;
    }
    const position = this.#order.positionOf(leaf);
    this.#visits.push({
      root: visit.root,
      parent: visit,
      declaration: leaf.declaration,
      position,
      element,
      scope,
      deliver,
    });
  }

  /** Keeps a place for a child's data, so that keys and items are in the order of the document. */
  #reserve({ key, kind, max, isOrdered }: Leaf): (value: unknown) => void {
    const { data } = this;
    if (isOrdered && !this.#isKeyedWildcard) {
      const item: Data = {};
      append(data, CONTENT_KEY, item);
      return (value) => {
        setKey(item, key, value);
      };
    }
    if (max > 1 || kind === "any") {
      const items = append(data, key, undefined);
      const index = items.length - 1;
      return (value) => {
        items[index] = value;
      };
    }
    setKey(data, key, undefined);
    return (value) => {
      setKey(data, key, value);
    };
  }
}
