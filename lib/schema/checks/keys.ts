// xs:unique, xs:key and xs:keyref, in one pass. https://www.w3.org/TR/xmlschema-1/#cvc-identity-constraint
import { listOf, quote } from "../../core/syntax/describe";
import { shorten } from "../../core/syntax/error";
import { splitName } from "../../core/syntax/names";
import { passes, type Expression, type IdentityConstraint, type Path } from "../model/identity-constraints";
import type { ExpandedName } from "../model/schema-names";
import { keyOf, type SimpleValue } from "../simple/datatype";
import type { CheckedElement, CheckedTag } from "./checked-element";
import { pathOf, type Faults, type Spot } from "./occurrence";
import type { Doubts, Reference } from "./references";

/** One constraint, within one element that declares it. */
class Table {
  /** For a key or a unique, where each value is. */
  readonly rows = new Map<string, Spot>();
  /** For a keyref, the values that were not among the keys when they came. */
  readonly references = new Map<string, Reference>();
  /** How many rows are missing because of a fault. */
  lost = 0;

  constructor(
    readonly constraint: IdentityConstraint,
    readonly owner: CheckedElement,
  ) {}
}

/** An element that a selector has picked, while its fields are being looked for. */
interface Target {
  readonly table: Table;
  readonly element: CheckedElement;
  /** For each field, once it has found a node: its value, or `null` if it has none. */
  readonly values: (SimpleValue | null | undefined)[];
  readonly faultsBefore: number;
}

/** The keys of one constraint that the elements inside another have declared. */
interface InnerKeys {
  readonly values: Set<string>;
  /** Those that two children have. They refer to neither. */
  readonly ambiguous: Set<string>;
  lost: number;
}

export class KeyChecker {
  readonly #faults: Faults;
  readonly #doubts: Doubts;
  /** Outermost first, as are the targets. */
  readonly #tables: Table[] = [];
  readonly #targets: Target[] = [];
  /** For an open element, by the name of the constraint. Only for those that a keyref further out refers to. */
  readonly #innerKeys = new Map<CheckedElement, Map<string, InnerKeys>>();

  constructor(faults: Faults, doubts: Doubts) {
    this.#faults = faults;
    this.#doubts = doubts;
  }

  get isCollecting(): boolean {
    return this.#tables.length > 0;
  }

  /** @param faultsBefore How many faults there were before this start tag. */
  startElement(element: CheckedElement, tag: CheckedTag, faultsBefore: number): void {
    for (const constraint of element.spot.declaration.constraints) this.#tables.push(new Table(constraint, element));
    for (const table of this.#tables) {
      const isSelected = table.constraint.selector.paths.some((path) => leadsTo(element, path, table.owner));
      if (isSelected) this.#targets.push({ table, element, values: [], faultsBefore });
    }
    for (const target of this.#targets) {
      for (const { found, use, value } of tag.attributes) if (use ?? value) this.#offer(target, element, found, value);
      for (const { name, implied } of tag.implied) this.#offer(target, element, name, implied);
    }
  }

  endElement(element: CheckedElement, tag: CheckedTag): void {
    if (!this.isCollecting) return;
    for (const target of this.#targets) this.#offerContent(target, element, tag);
    for (const target of takeLast(this.#targets, (each) => each.element === element)) this.#addRow(target);
    const tables = takeLast(this.#tables, ({ owner }) => owner === element);
    if (tables.length > 0 || this.#innerKeys.has(element)) this.#closeScope(element, tables);
  }

  #offer(target: Target, element: CheckedElement, attribute: ExpandedName, value: SimpleValue | undefined): void {
    for (const [index, { paths }] of target.table.constraint.fields.entries()) {
      const isField = (path: Path): boolean =>
        path.attribute !== undefined && passes(attribute, path.attribute) && leadsTo(element, path, target.element);
      if (paths.some(isField)) this.#setField(target, index, value);
    }
  }

  #offerContent(target: Target, element: CheckedElement, { type }: CheckedTag): void {
    const { constraint } = target.table;
    for (const [index, { paths }] of constraint.fields.entries()) {
      if (!paths.some((path) => !path.attribute && leadsTo(element, path, target.element))) continue;
      const role = `is a field of ${named(constraint)}, so it`;
      if (!type.text) {
        this.#faults.report(element.spot, undefined, `${role} must have a simple type.`);
      } else if (constraint.kind === "key" && element.spot.declaration.isNillable) {
        this.#faults.report(element.spot, undefined, `${role} cannot be nillable.`);
      }
      this.#setField(target, index, element.value);
    }
  }

  #setField({ table: { constraint }, element, values }: Target, index: number, value: SimpleValue | undefined): void {
    const isSecond = values[index] !== undefined;
    if (isSecond && values[index] !== null) {
      const field = fieldWords(constraint.fields.slice(index, index + 1));
      this.#faults.report(element.spot, undefined, `has more than one ${field}, and ${named(constraint)} takes one.`);
    }
    values[index] = isSecond ? null : (value ?? null);
  }

  #addRow({ table, element: { spot }, values, faultsBefore }: Target): void {
    const { constraint } = table;
    const found = values.filter((value) => value !== undefined && value !== null);
    if (found.length === constraint.fields.length) {
      this.#addValues(table, spot, found);
    } else if (this.#faults.count > faultsBefore) {
      table.lost++;
    } else if (constraint.kind === "key" && !this.#doubts.hasGap) {
      const lacking = fieldWords(constraint.fields.filter((_, index) => !values[index]));
      this.#faults.report(spot, undefined, `needs ${lacking}, for ${named(constraint)}.`);
      table.lost++;
    }
  }

  #addValues({ constraint, owner, rows, references }: Table, spot: Spot, values: readonly SimpleValue[]): void {
    // No value holds this character.
    const key = values.map(keyOf).join("\0");
    if (constraint.kind === "keyref") {
      const isKey = (table: Table): boolean =>
        table.owner === owner && table.constraint.name === constraint.refer && table.rows.has(key);
      const isSettled = references.has(key) || this.#tables.some(isKey);
      if (!isSettled) references.set(key, { spot, texts: values.map(({ text }) => text) });
      return;
    }
    const first = rows.get(key);
    if (!first) {
      rows.set(key, spot);
      return;
    }
    const same = `the same ${fieldWords(constraint.fields)} as ${shorten(pathOf(first))}`;
    const texts = valueWords(values.map(({ text }) => text));
    this.#faults.report(spot, undefined, `has ${same}, ${texts}, which ${named(constraint)} allows only once.`);
  }

  /** https://www.w3.org/TR/xmlschema-1/#sic-key */
  #closeScope(element: CheckedElement, tables: readonly Table[]): void {
    const inner = this.#innerKeys.get(element) ?? new Map<string, InnerKeys>();
    this.#innerKeys.delete(element);
    for (const { constraint, references } of tables) {
      if (constraint.refer === undefined) continue;
      const own = tables.find((table) => table.constraint.name === constraint.refer);
      this.#checkReferences(constraint, references, own, inner.get(constraint.refer));
    }
    for (const { constraint, rows, lost } of tables) {
      if (!this.#isReferredTo(constraint.name)) continue;
      const keys = inner.get(constraint.name) ?? noKeys();
      for (const key of rows.keys()) keys.values.add(key);
      keys.lost += lost;
      inner.set(constraint.name, keys);
    }
    for (const [name, keys] of inner) {
      if (element.parent && this.#isReferredTo(name)) this.#handUp(element.parent, name, keys);
    }
  }

  #checkReferences(
    constraint: IdentityConstraint,
    references: Table["references"],
    own: Table | undefined,
    inner = noKeys(),
  ): void {
    const dangling = [...references].filter(([key]) => !own?.rows.has(key) && !inner.values.has(key));
    const unexplained = this.#doubts.unexplained(
      dangling.map(([, reference]) => reference),
      (own?.lost ?? 0) + inner.lost,
    );
    const key = quote(splitName(constraint.refer ?? "").local);
    for (const { spot, texts } of unexplained) {
      const refers = `refers to ${valueWords(texts)} by its ${fieldWords(constraint.fields)}`;
      this.#faults.report(spot, undefined, `${refers}, but no one element has that as its key ${key}.`);
    }
  }

  #isReferredTo(name: string): boolean {
    return this.#tables.some(({ constraint }) => constraint.refer === name);
  }

  #handUp(parent: CheckedElement, name: string, { values, lost }: InnerKeys): void {
    const byName = this.#innerKeys.get(parent) ?? new Map<string, InnerKeys>();
    this.#innerKeys.set(parent, byName);
    const keys = byName.get(name);
    if (!keys) {
      byName.set(name, { values, ambiguous: new Set(), lost });
      return;
    }
    keys.lost += lost;
    for (const value of values) {
      if (keys.values.delete(value)) keys.ambiguous.add(value);
      else if (!keys.ambiguous.has(value)) keys.values.add(value);
    }
  }
}

function noKeys(): InnerKeys {
  return { values: new Set(), ambiguous: new Set(), lost: 0 };
}

/** Whether the path's elements lead from `origin` to `element`, which is that one or inside it. */
function leadsTo(element: CheckedElement, { isAtAnyDepth, elements }: Path, origin: CheckedElement): boolean {
  const distance = element.depth - origin.depth;
  if (isAtAnyDepth ? distance < elements.length : distance !== elements.length) return false;
  let at: CheckedElement | undefined = element;
  for (let i = elements.length - 1; i >= 0; i--, at = at.parent) {
    const test = elements[i];
    if (!at || !test || !passes(at.name, test)) return false;
  }
  return true;
}

/** Removes the items at the end of a stack that pass the test, and gives them. */
function takeLast<Item>(stack: Item[], test: (item: Item) => boolean): Item[] {
  let start = stack.length;
  while (start > 0 && test(stack[start - 1] as Item)) start--;
  return stack.splice(start);
}

/** `the key "sku"` */
function named({ kind, name }: IdentityConstraint): string {
  return `the ${kind === "unique" ? "constraint" : kind} ${quote(splitName(name).local)}`;
}

/** `@id and name` */
function fieldWords(fields: readonly Expression[]): string {
  return listOf(
    fields.map(({ text }) => (text === "." ? "value" : shorten(text))),
    "and",
  );
}

function valueWords(texts: readonly string[]): string {
  return listOf(texts.map(quote), "and");
}
