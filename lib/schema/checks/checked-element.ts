// What the checker of documents knows of an element, and what it needs from whoever feeds it.
import type { QName } from "../../core/model/name";
import type { PrefixLookup } from "../../core/model/prefixes";
import type { AttributeUse, Leaf, Model, TypeDefinition } from "../model/model";
import type { SimpleValue } from "../simple/datatype";
import type { DocumentOrder } from "./document-order";
import type { Faults, ResolvedName, Spot } from "./occurrence";

export interface Surroundings {
  /** The namespaces in scope at the current element. */
  readonly lookup: PrefixLookup;
  readonly faults: Faults;
  /** Otherwise it may become part of a larger document, which can have more IDs, entities and schemas. */
  readonly isWholeDocument: boolean;
  /** Set if what the schema does not have is skipped. It is handed in, so that only `decode` bundles it. */
  readonly leniency?: Leniency | undefined;
}

/** What a type has no place for, and how its other children are then put in order. */
export interface Leniency {
  skipsElement(
    model: Model,
    parent: TypeDefinition,
    name: ResolvedName,
    attributes: readonly FoundAttribute[],
  ): boolean;
  /** For one that the type does not declare. */
  skipsAttribute(model: Model, owner: TypeDefinition, name: ResolvedName): boolean;
  orderOf(spot: Spot, type: TypeDefinition, faults: Faults): DocumentOrder;
}

export interface FoundAttribute extends ResolvedName {
  readonly value: string;
  /** What a built tree has in place of that text. */
  readonly qname?: QName | undefined;
}

export interface CheckedAttribute {
  readonly found: FoundAttribute;
  /** A control is `xsi:type` or `xsi:nil`. An unknown one is a fault, and a skipped one is not. */
  readonly kind: "declared" | "wild" | "control" | "unknown" | "skipped";
  /** One that fills a wildcard has a use only if that checks it, and finds a declaration. */
  readonly use: AttributeUse | undefined;
  /** Unset if no type applies to it, and after a fault. */
  readonly value: SimpleValue | undefined;
}

export interface CheckedTag {
  readonly type: TypeDefinition;
  /** What `"@xsi:type"` calls the type, if the element names it. */
  readonly typeName: string | undefined;
  readonly isNil: boolean;
  readonly attributes: readonly CheckedAttribute[];
  /** Those that are left out, and so have their default or fixed value. */
  readonly implied: readonly AttributeUse[];
  /** Those that are required, and left out. */
  readonly missing: readonly AttributeUse[];
}

export interface CheckedElement {
  readonly parent: CheckedElement | undefined;
  readonly name: ResolvedName;
  readonly spot: Spot;
  readonly depth: number;
  /** The particle that took it. */
  readonly leaf: Leaf | undefined;
  /** Whether it fills a wildcard, or is inside an element that does. */
  readonly isForeign: boolean;
  /** Unset if the element is skipped, with all that it holds. */
  readonly tag: CheckedTag | undefined;
  /** So far, if its type has simple content or its value is fixed. */
  readonly text: string;
  /** Once it has ended, if it has valid simple content. */
  readonly value: SimpleValue | undefined;
}
