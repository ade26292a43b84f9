// The two rules of XML Schema that both the generator and the runtime apply: derivation, and what a wildcard allows.
import type { Derivation, Wildcard } from "../format";

export const ANY_TYPE = "xs:anyType";
export const ANY_SIMPLE_TYPE = "xs:anySimpleType";

/** A type's place in the hierarchy, as both the generator and the runtime know it. */
export interface Derivable {
  /** Only `xs:anyType` has none. */
  readonly base: Derivable | undefined;
  readonly derivedBy: Derivation;
  /** The member types of a union. A restriction of one has none, since naming one would get round its facets. */
  readonly members: readonly Derivable[];
}

/**
 * Whether `type` is `ancestor` or comes from it by none of the blocked methods.
 * https://www.w3.org/TR/xmlschema-1/#cos-ct-derived-ok and #cos-st-derived-ok
 */
export function isDerivedFrom(type: Derivable, ancestor: Derivable, blocked: readonly string[]): boolean {
  for (let at: Derivable | undefined = type; at; at = at.base) {
    if (at === ancestor) return true;
    if (blocked.includes(at.derivedBy)) return false;
  }
  return !blocked.includes("restriction") && ancestor.members.some((member) => isDerivedFrom(type, member, blocked));
}

export const EVERY_NAMESPACE: Wildcard = { not: [] };

/** The wildcard of `xs:anyType`, for elements and for attributes. */
export const ANYTHING_DECLARED: Wildcard = { not: [], process: "lax" };

export function allows(wildcard: Wildcard, uri: string): boolean {
  return "only" in wildcard ? wildcard.only.includes(uri) : !wildcard.not.includes(uri);
}
