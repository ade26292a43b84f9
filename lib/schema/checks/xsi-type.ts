// Which type an element has: the one that it is declared with, or one that `xsi:type` names.
import { Name } from "../../core/model/name";
import { describe } from "../../core/syntax/describe";
import { splitName } from "../../core/syntax/names";
import type { ElementDeclaration, TypeDefinition } from "../model/model";
import { TYPE_KEY } from "../model/schema-names";
import { namespaceWords, someOf, suggest } from "../wording";
import { refuse, refuseBelow, type Occurrence } from "./occurrence";

/** A type that `xsi:type` can name. */
export interface Alternative {
  readonly type: TypeDefinition;
  readonly qname: Name;
  /** What the data calls it. */
  readonly name: string;
  readonly key: string;
}

const alternativesByDeclaration = new WeakMap<ElementDeclaration, readonly Alternative[]>();

function alternativesAt({ declaration, root: { model } }: Occurrence): readonly Alternative[] {
  let alternatives = alternativesByDeclaration.get(declaration);
  if (!alternatives) {
    alternatives = Array.from(model.typeNames)
      .filter(([key]) => declaration.takes(model.type(key)))
      .map(([key, name]) => ({ type: model.type(key), qname: model.name(key).qname, name, key }));
    alternativesByDeclaration.set(declaration, alternatives);
  }
  return alternatives;
}

/** The type of an element that does not name one. */
export function declaredType(occurrence: Occurrence): TypeDefinition {
  const { type } = occurrence.declaration;
  if (!type.isAbstract) return type;
  const names = alternativesAt(occurrence).map(({ name }) => name);
  return refuse(
    occurrence,
    names.length > 0
      ? `has an abstract type, so it needs "${TYPE_KEY}": ${someOf(names, "or")}.`
      : 'has an abstract type, and no other can stand in for it. Give "xmlw schema" the file that derives one too.',
  );
}

/** The type that a `QName`, or the name in data, stands for. */
export function namedType(occurrence: Occurrence, given: unknown): Alternative {
  const alternatives = alternativesAt(occurrence);
  const found = find(alternatives, given);
  if (found) return found;
  const names = alternatives.map(({ name }) => name);
  if (typeof given !== "string" && !(given instanceof Name)) {
    refuseBelow(occurrence, TYPE_KEY, `must be the name of a type, not ${describe(given)}.`);
  }
  const namesake = given instanceof Name && alternatives.find(({ qname }) => qname.local === given.local);
  if (namesake) {
    const [actual, wanted] = [given, namesake.qname].map(({ uri = "" }) => namespaceWords(uri));
    refuseBelow(occurrence, TYPE_KEY, `names ${given.local} in ${actual}, but the schema has it in ${wanted}.`);
  }
  const written = String(given);
  const exists = [...occurrence.root.model.typeNames].some((keyAndName) => keyAndName.includes(written));
  const reason = exists
    ? "the schema does not let that type stand here"
    : "the schema has no such type for this element";
  return refuseBelow(
    occurrence,
    TYPE_KEY,
    `cannot be ${describe(written)}, because ${reason}. ${suggest(written, names)}`,
  );
}

function find(alternatives: readonly Alternative[], given: unknown): Alternative | undefined {
  if (given instanceof Name) {
    return alternatives.find(({ qname }) => qname.local === given.local && qname.uri === given.uri);
  }
  const exact = alternatives.find(({ key, name }) => given === name || given === key);
  if (exact) return exact;
  const namesakes = alternatives.filter(({ key }) => splitName(key).local === given);
  return namesakes.length === 1 ? namesakes[0] : undefined;
}
