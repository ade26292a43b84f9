// xs:unique, xs:key and xs:keyref, in one pass. https://www.w3.org/TR/xmlschema-1/#cvc-identity-constraint
import { listOf, quote } from "../../core/syntax/describe";
import { shorten } from "../../core/syntax/error";
import { splitName } from "../../core/syntax/names";
import { passes, type Expression, type IdentityConstraint } from "../model/identity-constraints";
import type { ExpandedName } from "../model/schema-names";
import { keyOf, type SimpleValue } from "../simple/datatype";
import type { CheckedElement, CheckedTag } from "./checked-element";
import { leadsTo, Lookouts } from "./lookouts";
import { pathOf, type Faults, type Spot } from "./occurrence";
import type { Doubts, Reference } from "./references";

/** One constraint, within one element that declares it. */
class Table {
  /** For a key or a unique, where each value is. */
  readonly rows = new Map<string, Spot>();
  /** For a keyref, the values that were not among the keys when they came. */
  readonly references = new Map<string, Reference>();
  /** For a keyref, the table of its key, if the same element declares that. */
  keys: Table | undefined;
  /** The text of each row that a fault has cost. */
  readonly lost: string[] = [];

  constructor(
    readonly constraint: IdentityConstraint,
    readonly element: CheckedElement,
  ) {}
}

/** The node that a field has found. */
interface Field {
  readonly text: string;
  /** Unset if it is nil, or has a fault. */
  readonly value: SimpleValue | undefined;
  readonly isNil?: boolean;
}

/** An element that a selector has picked, while its fields are being looked for. */
interface Target {
  readonly table: Table;
  readonly element: CheckedElement;
  readonly fields: (Field | undefined)[];
  /** How often content had been lost before it started. */
  readonly lossesBefore: number;
}

/** The keys of one constraint that the elements inside another have declared. */
interface InnerKeys {
  readonly values: Set<string>;
  /** Those that two children have. They refer to neither. */
  readonly ambiguous: Set<string>;
  readonly lost: string[];
}

export class KeyChecker {
  readonly #faults: Faults;
  readonly #doubts: Doubts;
  readonly #tables = new Lookouts<Table>();
  readonly #targets = new Lookouts<Target>();
  /** By the name of a key, how many open tables refer to it. */
  readonly #referrers = new Map<string, number>();
  /** For an open element, by the name of the constraint. Only for those that a keyref further out refers to. */
  readonly #innerKeys = new Map<CheckedElement, Map<string, InnerKeys>>();
  #losses = 0;

  constructor(faults: Faults, doubts: Doubts) {
    this.#faults = faults;
    this.#doubts = doubts;
  }

  get isCollecting(): boolean {
    return !this.#tables.isEmpty;
  }

  /** Here, an element is missing or was not read, so a field that is not found is no fault of its own. */
  noteLostContent(): void {
    this.#losses++;
  }

  startElement(element: CheckedElement, tag: CheckedTag): void {
    if (element.spot.declaration.constraints.length > 0) this.#openScope(element);
    if (!this.isCollecting) return;
    for (const table of this.#tables.inReachOf(element)) {
      const { selector, fields } = table.constraint;
      if (!selector.paths.some((path) => leadsTo(element, path, table.element))) continue;
      this.#targets.add({ table, element, fields: [], lossesBefore: this.#losses }, fields);
    }
    for (const target of this.#targets.inReachOf(element)) this.#offerAttributes(target, element, tag);
  }

  endElement(element: CheckedElement, tag: CheckedTag): void {
    if (!this.isCollecting) return;
    for (const target of this.#targets.inReachOf(element)) this.#offerContent(target, element, tag);
    for (const target of this.#targets.takeThoseOf(element)) this.#addRow(target);
    const tables = this.#tables.takeThoseOf(element);
    if (tables.length > 0 || this.#innerKeys.has(element)) this.#closeScope(element, tables);
  }

  #openScope(element: CheckedElement): void {
    const tables = element.spot.declaration.constraints.map((constraint) => new Table(constraint, element));
    for (const table of tables) {
      const { selector, refer } = table.constraint;
      this.#tables.add(table, [selector]);
      table.keys = tables.find(({ constraint }) => constraint.name === refer);
      if (refer !== undefined) this.#countReferrer(refer, 1);
    }
  }

  #countReferrer(name: string, change: number): void {
    this.#referrers.set(name, (this.#referrers.get(name) ?? 0) + change);
  }

  #offerAttributes(target: Target, element: CheckedElement, { attributes, implied, missing }: CheckedTag): void {
    for (const [index, { paths }] of target.table.constraint.fields.entries()) {
      const here = paths.filter((path) => path.attribute && leadsTo(element, path, target.element));
      if (here.length === 0) continue;
      const isField = (name: ExpandedName): boolean =>
        here.some(({ attribute }) => attribute && passes(name, attribute));
      for (const { found, use, value } of attributes) {
        if ((use ?? value) && isField(found)) this.#setField(target, index, { text: found.value, value });
      }
      for (const { name, implied: value } of implied)
        if (isField(name)) this.#setField(target, index, { text: "", value });
      // These have had their fault.
      const unknown = attributes.find(({ kind }) => kind === "unknown");
      if (unknown ?? missing.some(({ name }) => isField(name))) {
        target.fields[index] ??= { text: unknown?.found.value ?? "", value: undefined };
      }
    }
  }

  #offerContent(target: Target, element: CheckedElement, { type, isNil }: CheckedTag): void {
    const { constraint } = target.table;
    for (const [index, { paths }] of constraint.fields.entries()) {
      if (!paths.some((path) => !path.attribute && leadsTo(element, path, target.element))) continue;
      const { spot, text, value } = element;
      const role = `is a field of ${named(constraint)}, so it`;
      if (!type.text) this.#faults.report(spot, undefined, `${role} must have a simple type.`);
      else if (constraint.kind === "key" && spot.declaration.isNillable) {
        this.#faults.report(spot, undefined, `${role} cannot be nillable.`);
      }
      this.#setField(target, index, { text, value, isNil });
    }
  }

  #setField({ table: { constraint }, element, fields }: Target, index: number, field: Field): void {
    const earlier = fields[index];
    if (earlier?.value ?? earlier?.isNil) {
      const words = fieldWords(constraint.fields.slice(index, index + 1));
      this.#faults.report(element.spot, undefined, `has more than one ${words}, and ${named(constraint)} takes one.`);
    }
    fields[index] = earlier ? { text: earlier.text, value: undefined } : field;
  }

  #addRow({ table, element: { spot }, fields, lossesBefore }: Target): void {
    const { constraint } = table;
    const values = fields.map((field) => field?.value).filter((value) => value !== undefined);
    if (values.length === constraint.fields.length) {
      this.#addValues(table, spot, values);
      return;
    }
    const mayBeLost = ({ paths }: Expression): boolean =>
      this.#losses > lossesBefore && paths.some(({ elements, isAtAnyDepth }) => isAtAnyDepth || elements.length > 0);
    const lacking = constraint.fields.filter((field, index) => !fields[index] && !mayBeLost(field));
    if (constraint.kind === "key" && lacking.length > 0) {
      this.#faults.report(spot, undefined, `needs ${fieldWords(lacking)}, for ${named(constraint)}.`);
    }
    // A unique just leaves out an element that has no value for a field.
    const isLeftOut = constraint.kind !== "key" && (lacking.length > 0 || fields.some((field) => field?.isNil));
    if (!isLeftOut && this.#faults.count > 0) table.lost.push(fields.map((field) => field?.text).join(" "));
  }

  #addValues({ constraint, rows, references, keys }: Table, spot: Spot, values: readonly SimpleValue[]): void {
    // No value holds this character.
    const key = values.map(keyOf).join("\0");
    if (constraint.kind === "keyref") {
      const isSettled = references.has(key) || keys?.rows.has(key);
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
    for (const table of tables) {
      const { refer } = table.constraint;
      if (refer === undefined) continue;
      this.#checkReferences(table, inner.get(refer));
      this.#countReferrer(refer, -1);
    }
    for (const { constraint, rows, lost } of tables) {
      if (!this.#isReferredTo(constraint.name)) continue;
      const keys = inner.get(constraint.name) ?? noKeys();
      for (const key of rows.keys()) keys.values.add(key);
      for (const text of lost) keys.lost.push(text);
      inner.set(constraint.name, keys);
    }
    for (const [name, keys] of inner) {
      if (element.parent && this.#isReferredTo(name)) this.#handUp(element.parent, name, keys);
    }
  }

  #checkReferences({ constraint, references, keys }: Table, inner = noKeys()): void {
    const dangling = [...references].filter(([key]) => !keys?.rows.has(key) && !inner.values.has(key));
    const unexplained = this.#doubts.unexplained(
      dangling.map(([, reference]) => reference),
      [...(keys?.lost ?? []), ...inner.lost],
    );
    const key = quote(splitName(constraint.refer ?? "").local);
    for (const { spot, texts } of unexplained) {
      const refers = `refers to ${valueWords(texts)} by its ${fieldWords(constraint.fields)}`;
      this.#faults.report(spot, undefined, `${refers}, but no one element has that as its key ${key}.`);
    }
  }

  #isReferredTo(name: string): boolean {
    return (this.#referrers.get(name) ?? 0) > 0;
  }

  #handUp(parent: CheckedElement, name: string, { values, lost }: InnerKeys): void {
    const byName = this.#innerKeys.get(parent) ?? new Map<string, InnerKeys>();
    this.#innerKeys.set(parent, byName);
    const keys = byName.get(name);
    if (!keys) {
      byName.set(name, { values, ambiguous: new Set(), lost });
      return;
    }
    for (const text of lost) keys.lost.push(text);
    for (const value of values) {
      if (keys.values.delete(value)) keys.ambiguous.add(value);
      else if (!keys.ambiguous.has(value)) keys.values.add(value);
    }
  }
}

function noKeys(): InnerKeys {
  return { values: new Set(), ambiguous: new Set(), lost: [] };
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
