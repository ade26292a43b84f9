// A start tag in a document: the type that it chooses, and its attributes. https://www.w3.org/TR/xmlschema-1/#cvc-elt
import { namespace } from "../../core/builders/namespace";
import { nearestWord } from "../../core/syntax/describe";
import { splitName, XSD_URI, XSI_URI } from "../../core/syntax/names";
import type { Wildcard } from "../format";
import { allows } from "../model/constraints";
import type { AttributeUse, TypeDefinition } from "../model/model";
import type { Checker } from "../simple/checker";
import type { SimpleValue } from "../simple/datatype";
import { Refusal } from "../simple/refusal";
import { namespaceWords, suggest, wildcardWords } from "../wording";
import type { CheckedAttribute, CheckedTag, FoundAttribute, Surroundings } from "./checked-element";
import { isDeclared, type ResolvedName, type Spot } from "./occurrence";
import { declaredType, namedType, type Alternative } from "./xsi-type";

const NONE: readonly never[] = [];

export function xsiAttribute(attributes: readonly FoundAttribute[], name: string): FoundAttribute | undefined {
  return attributes.find(({ uri, local }) => uri === XSI_URI && local === name);
}

/** Why a strict wildcard cannot take an undeclared name, unless a larger document or a newer schema may declare it. */
export function whyUndeclared(
  { root: { model } }: Spot,
  { uri, local }: ResolvedName,
  kind: "element" | "attribute",
  { isWholeDocument, leniency }: Surroundings,
): string | undefined {
  if (leniency) return undefined;
  const problem = `is not declared, and the schema wants a declared ${kind} here.`;
  if (model.globals.defines(uri)) return `${problem} ${suggest(local, model.globals.namesIn(uri, kind))}`;
  return isWholeDocument ? `${problem} Give "xmlw schema" a file for ${namespaceWords(uri)} too.` : undefined;
}

/** Checks start tags. */
export class TagChecker {
  readonly #surroundings: Surroundings;

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  /** Gives nothing if it is unknown which type the element has or whether it is nil, since all else depends on that. */
  check(spot: Spot, found: readonly FoundAttribute[], isForeign: boolean): CheckedTag | undefined {
    const xsiType = this.#control(spot, xsiAttribute(found, "type"), "xs:QName");
    const named = xsiType && this.#namedType(spot, xsiType, isForeign);
    const type = xsiType ? named?.type : this.#surroundings.faults.attempt(() => declaredType(spot), spot.offset);
    if (!type) return undefined;

    const xsiNil = this.#control(spot, xsiAttribute(found, "nil"), "xs:boolean");
    if (xsiNil && !xsiNil.value) return undefined;
    const attributes = found.map((each) => {
      if (each === xsiType?.found) return xsiType;
      return each === xsiNil?.found ? xsiNil : this.#checkAttribute(spot, type, each);
    });
    if (type.anyAttribute?.process) this.#checkOneId(spot, type, attributes);
    const absent = type.expectedAttributes.filter((use) => !attributes.some((each) => each.use === use));
    const implied = absent.length === 0 ? NONE : absent.filter(({ isRequired }) => !isRequired);
    const missing = absent.length === 0 ? NONE : absent.filter(({ isRequired }) => isRequired);
    for (const use of missing) this.#reportMissing(spot, use, attributes);
    const isNil = xsiNil !== undefined && this.#isNil(spot, xsiNil);
    return { type, typeName: named?.name, isNil, attributes, implied, missing };
  }

  #control(spot: Spot, found: FoundAttribute | undefined, type: string): CheckedAttribute | undefined {
    if (!found) return undefined;
    const value = this.#parse(spot, spot.root.model.simpleTypes.checker(type), found);
    return { found, kind: "control", use: undefined, value };
  }

  /** A foreign type on a foreign element may be known to whoever reads the larger document. */
  #namedType(spot: Spot, { found, value }: CheckedAttribute, isForeign: boolean): Alternative | undefined {
    const { faults, isWholeDocument } = this.#surroundings;
    if (!value || "items" in value) return undefined;
    const { uri = "", text } = value;
    if (isForeign && !isWholeDocument && uri !== XSD_URI && !spot.root.model.globals.defines(uri)) return undefined;
    const name = namespace(uri).name(splitName(text).local);
    return faults.attempt(() => namedType(spot, name), spot.offset, found.label);
  }

  #isNil(spot: Spot, { found, value }: CheckedAttribute): boolean {
    const { faults } = this.#surroundings;
    if (!isDeclared(spot)) return false;
    const isNil = value?.text === "true" || value?.text === "1";
    if (!spot.declaration.isNillable) {
      faults.report(spot, found.label, "cannot be there, because the schema does not make the element nillable.");
    } else if (isNil && spot.declaration.fixed !== undefined) {
      faults.report(spot, undefined, "cannot be nil, because the schema fixes its value.");
    }
    return isNil;
  }

  #checkAttribute(spot: Spot, type: TypeDefinition, found: FoundAttribute): CheckedAttribute {
    const declared = type.attributes.find(({ name }) => name.is(found));
    if (declared) return { found, kind: "declared", use: declared, value: this.#parse(spot, declared.checker, found) };
    if (this.#surroundings.leniency?.skipsAttribute(spot.root.model, type, found)) {
      return { found, kind: "skipped", use: undefined, value: undefined };
    }
    if (type.anyAttribute) {
      const use = this.#useInWildcard(spot, type.anyAttribute, found);
      return { found, kind: "wild", use, value: use && this.#parse(spot, use.checker, found) };
    }
    const known = type.attributes.filter(({ name }) => name.uri !== XSI_URI).map(({ name }) => name.prefixed);
    this.#surroundings.faults.report(spot, found.label, `is not in the schema. ${suggest(found.label, known)}`);
    return { found, kind: "unknown", use: undefined, value: undefined };
  }

  #useInWildcard(spot: Spot, wildcard: Wildcard, found: FoundAttribute): AttributeUse | undefined {
    const { faults } = this.#surroundings;
    if (!allows(wildcard, found.uri)) {
      faults.report(spot, found.label, wrongNamespace(found.uri, wildcard));
      return undefined;
    }
    const use = wildcard.process && spot.root.model.globals.attribute(found);
    const problem =
      !use && wildcard.process === "strict" && whyUndeclared(spot, found, "attribute", this.#surroundings);
    if (problem) faults.report(spot, found.label, problem);
    return use;
  }

  /** https://www.w3.org/TR/xmlschema-1/#cvc-complex-type, clause 5 */
  #checkOneId(spot: Spot, type: TypeDefinition, attributes: readonly CheckedAttribute[]): void {
    const wild = attributes.filter(({ kind, use }) => kind === "wild" && use?.checker.isId);
    const [first, second] = wild;
    if (!first) return;
    const declared = type.attributes.find(({ checker }) => checker.isId);
    const extra = declared ? first : second;
    const other = declared?.name.prefixed ?? first.found.label;
    const problem = `is an ID, but an element can have only one, and @${other} is that.`;
    if (extra) this.#surroundings.faults.report(spot, extra.found.label, problem);
  }

  #reportMissing(spot: Spot, { name }: AttributeUse, attributes: readonly CheckedAttribute[]): void {
    const unknown = attributes.filter(({ kind }) => kind === "unknown");
    const isMisspelled = unknown.some(
      ({ found }) => found.local === name.local || nearestWord(found.local, [name.local]),
    );
    if (!isMisspelled) this.#surroundings.faults.report(spot, name.prefixed, "is required.");
  }

  #parse(spot: Spot, checker: Checker, found: FoundAttribute): SimpleValue | undefined {
    const value = checker.parse(found.value, this.#surroundings.lookup);
    if (!(value instanceof Refusal)) return value;
    this.#surroundings.faults.report(spot, found.label, value.message);
    return undefined;
  }
}

export function wrongNamespace(uri: string, wildcard: Wildcard): string {
  return `is in ${namespaceWords(uri)}, but the schema wants ${wildcardWords(wildcard)}.`;
}
