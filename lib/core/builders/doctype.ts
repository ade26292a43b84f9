import type { AttributeDefaults, DoctypeData } from "../model/nodes";
import { refuseExtra } from "../syntax/arguments";
import { isPubidLiteral, isSystemLiteral } from "../syntax/chars";
import { describe, quote } from "../syntax/describe";
import { fail } from "../syntax/error";
import { isObject, typeTag } from "../syntax/js-values";
import { isQualifiedName } from "../syntax/names";
import { refuseName } from "./given-names";
import { Printable } from "./printable";

/** Where a document type is defined. */
export interface DoctypeIds {
  /** The public identifier. XML allows it only together with a `systemId`. */
  readonly publicId?: string | undefined;
  /** The address of the DTD. */
  readonly systemId?: string | undefined;
}

/** A document type declaration. */
export class XmlDoctype extends Printable<"doctype"> {
  /** Always `"doctype"`. */
  readonly kind = "doctype";
  /** The name of the root element. */
  readonly name: string;
  /** The public identifier, if there is one. */
  readonly publicId: string | undefined;
  /** The address of the DTD, if there is one. */
  readonly systemId: string | undefined;
  /** What stands between `[` and `]`. Only a parsed doctype can have it. */
  readonly internalSubset: string | undefined;
  /** @internal */
  readonly xml11Reference: string | undefined;
  readonly #defaults: AttributeDefaults | undefined;

  /** @internal */
  constructor(name: string, { publicId, systemId }: DoctypeIds, subset?: Subset) {
    super();
    this.name = name;
    this.publicId = publicId;
    this.systemId = systemId;
    this.internalSubset = subset?.internalSubset;
    this.xml11Reference = subset?.xml11Reference;
    this.#defaults = subset?.defaults;
    Object.freeze(this);
  }

  /** @internal Not a property, because it follows from the subset and cannot be frozen. A deep clone has none. */
  get defaults(): AttributeDefaults | undefined {
    return #defaults in this ? this.#defaults : undefined;
  }
}

type Subset = Pick<DoctypeData, "internalSubset" | "xml11Reference" | "defaults">;

/**
 * A document type declaration, for `doc()`.
 *
 * @example
 * String(doctype("note", { systemId: "note.dtd" })); // <!DOCTYPE note SYSTEM "note.dtd">
 */
export function doctype(name: string, ids?: DoctypeIds): XmlDoctype;
export function doctype(name: unknown, ids: unknown = {}, ...extra: unknown[]): XmlDoctype {
  if (!isQualifiedName(name)) refuseName(name, "A doctype name");
  const usage = `The identifiers go in one object: doctype(${quote(name)}, { publicId, systemId }).`;
  refuseExtra(extra, ids, "doctype(name, ids)", usage);
  if (!isObject(ids) || typeTag(ids) !== "Object")
    fail("INVALID_VALUE", `doctype() cannot take ${describe(ids)}. ${usage}`);
  const { publicId, systemId, ...others } = ids;
  const [unknownKey] = Object.keys(others);
  if (unknownKey !== undefined) {
    fail("INVALID_VALUE", `doctype() does not know the key ${quote(unknownKey)}. It takes publicId and systemId.`);
  }
  const checked = { systemId: checkSystemId(systemId), publicId: checkPublicId(publicId) };
  if (checked.publicId !== undefined && checked.systemId === undefined) {
    fail("INVALID_VALUE", "XML allows a publicId only together with the address of the DTD, so add a systemId.");
  }
  return new XmlDoctype(name, checked);
}

/** @internal The parser has checked the internal subset. */
export function parsedDoctype(parsed: Omit<DoctypeData, "kind">): XmlDoctype {
  const { name, publicId, systemId } = parsed;
  return new XmlDoctype(name, doctype(name, { publicId, systemId }), parsed);
}

function checkSystemId(id: unknown): string | undefined {
  checkOptionalString(id, "systemId");
  if (id === undefined || isSystemLiteral(id)) return id;
  return fail(
    "INVALID_VALUE",
    `The systemId ${quote(id)} has both kinds of quote, so neither can go around it. Write one of them as %22 or %27.`,
  );
}

function checkPublicId(id: unknown): string | undefined {
  checkOptionalString(id, "publicId");
  const wrong = Array.from(id ?? "").find((char) => !isPubidLiteral(char));
  if (wrong === undefined) return id;
  return fail(
    "INVALID_VALUE",
    `A publicId cannot contain ${quote(wrong)}. XML allows only ASCII letters, digits, spaces and -'()+,./:=?;!*#@$_% there.`,
  );
}

function checkOptionalString(id: unknown, key: string): asserts id is string | undefined {
  if (id === undefined || typeof id === "string") return;
  fail("INVALID_VALUE", `The ${key} of a doctype cannot be ${describe(id)}. Pass a string, or leave it out.`);
}
