// IDs are unique, and references lead somewhere. https://www.w3.org/TR/xmlschema-1/#cvc-id
import { quote } from "../../core/syntax/describe";
import { shorten } from "../../core/syntax/error";
import { atomsOf, type SimpleValue } from "../simple/datatype";
import type { CheckedElement, CheckedTag, Surroundings } from "./checked-element";
import { pathOf, type Spot } from "./occurrence";
import type { Doubts, Reference } from "./references";

export class IdChecker {
  readonly #surroundings: Surroundings;
  readonly #doubts: Doubts;
  readonly #ids = new Map<string, Omit<Reference, "texts">>();
  /** Those that came before their ID, if it comes at all. */
  readonly #references = new Map<string, Reference>();
  readonly #entities = new Map<string, Reference>();
  readonly #lostIds: string[] = [];

  constructor(surroundings: Surroundings, doubts: Doubts) {
    this.#surroundings = surroundings;
    this.#doubts = doubts;
  }

  startElement(spot: Spot, { attributes, implied, missing }: CheckedTag): void {
    for (const { found, use, value } of attributes) {
      if (value && use?.checker.hasRoles) this.#add(value, spot, found.label);
      else if (use?.checker.isId) this.#lostIds.push(found.value);
    }
    for (const { name, checker, implied: value } of implied) {
      if (value && checker.hasRoles) this.#add(value, spot, name.prefixed);
    }
    for (const { checker } of missing) if (checker.isId) this.#lostIds.push("");
  }

  endElement({ spot, text, value }: CheckedElement, { type, isNil }: CheckedTag): void {
    const checker = type.text?.checker;
    if (value && checker?.hasRoles) this.#add(value, spot, undefined);
    else if (checker?.isId && !isNil) this.#lostIds.push(text);
  }

  checkReferences(isUnparsedEntity: (name: string) => boolean): void {
    const { faults } = this.#surroundings;
    const dangling = [...this.#references].filter(([id]) => !this.#ids.has(id)).map(([, reference]) => reference);
    for (const { spot, attribute, texts } of this.#doubts.unexplained(dangling, this.#lostIds)) {
      faults.report(spot, attribute, `refers to ${quote(texts.join())}, but no element has that ID.`);
    }
    for (const [name, { spot, attribute }] of this.#entities) {
      if (isUnparsedEntity(name)) continue;
      faults.report(spot, attribute, `names ${quote(name)}, but the doctype declares no such entity with NDATA.`);
    }
  }

  #add(value: SimpleValue, spot: Spot, attribute: string | undefined): void {
    for (const { role, text } of atomsOf(value)) {
      if (role === "ID") this.#addId(text, spot, attribute);
      if (role === undefined || role === "ID" || !this.#surroundings.isWholeDocument) continue;
      const references = role === "IDREF" ? this.#references : this.#entities;
      const isSettled = references.has(text) || (role === "IDREF" && this.#ids.has(text));
      if (!isSettled) references.set(text, { spot, attribute, texts: [text] });
    }
  }

  #addId(id: string, spot: Spot, attribute: string | undefined): void {
    const first = this.#ids.get(id);
    if (!first) {
      this.#ids.set(id, { spot, attribute });
      return;
    }
    const other = shorten(pathOf(first.spot, first.attribute && `@${first.attribute}`));
    this.#surroundings.faults.report(spot, attribute, `cannot be ${quote(id)}, because ${other} has that ID already.`);
  }
}
