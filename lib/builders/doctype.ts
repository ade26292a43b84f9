import { isPubidLiteral, isSystemLiteral } from "../syntax/chars";
import { describe, typeTag } from "../syntax/describe";
import { fail } from "../syntax/error";
import { isQualifiedName } from "../syntax/names";
import { checkEncodable } from "../write/characters";
import { literal } from "../write/literal";
import type { Writer } from "../write/writer";
import { Leaf } from "./leaf";
import { badName } from "./names";
import { rejectExtra } from "./values";

/** Where a document type is defined. */
export interface DoctypeIds {
  /** The public identifier. XML allows it only together with a `systemId`. */
  readonly publicId?: string | undefined;
  /** The address of the DTD. */
  readonly systemId?: string | undefined;
}

/** A document type declaration. */
export class XmlDoctype extends Leaf<"doctype"> {
  /** The name of the root element. */
  readonly name: string;
  /** The public identifier, if there is one. */
  readonly publicId: string | undefined;
  /** The address of the DTD, if there is one. */
  readonly systemId: string | undefined;

  /** @internal */
  constructor(name: string, publicId: string | undefined, systemId: string | undefined) {
    super("doctype", name.length);
    this.name = name;
    this.publicId = publicId;
    this.systemId = systemId;
    Object.freeze(this);
  }

  /** @internal */
  write(writer: Writer): string {
    let out = `<!DOCTYPE ${this.name}`;
    if (this.systemId !== undefined) {
      const system = literal(this.systemId, writer, "systemId", isSystemLiteral);
      out += this.publicId === undefined ? " SYSTEM" : ` PUBLIC "${this.publicId}"`;
      out += system.includes('"') ? ` '${system}'` : ` "${system}"`;
    }
    return checkEncodable(`${out}>`, writer);
  }
}

/**
 * A document type declaration, for `doc()`.
 *
 * @example
 * String(doctype("note", { systemId: "note.dtd" })); // <!DOCTYPE note SYSTEM "note.dtd">
 */
export function doctype(name: string, ids?: DoctypeIds): XmlDoctype;
export function doctype(name: unknown, ids: unknown = {}, ...extra: unknown[]): XmlDoctype {
  if (!isQualifiedName(name)) badName(name, "A doctype name");
  rejectExtra(extra, "doctype(name, ids)");
  const refuse = (what: string, value: unknown, fix: string): never =>
    fail("INVALID_VALUE", `doctype("${name}") cannot take ${what} ${describe(value)}: ${fix}`);

  if (typeTag(ids) !== "Object") refuse("the identifiers", ids, "pass { publicId, systemId }");
  const { publicId, systemId, ...others } = ids as Record<string, unknown>;
  for (const key of Object.keys(others)) refuse("the key", key, "use publicId and systemId");
  if (systemId !== undefined && !(typeof systemId === "string" && isSystemLiteral(systemId))) {
    return refuse("the systemId", systemId, "pass a string that does not have both kinds of quote");
  }
  if (publicId !== undefined && !(typeof publicId === "string" && isPubidLiteral(publicId))) {
    return refuse("the publicId", publicId, "use ASCII letters, digits, spaces and -'()+,./:=?;!*#@$_%");
  }
  if (publicId !== undefined && systemId === undefined) refuse("the publicId", publicId, "add a systemId");
  return new XmlDoctype(name, publicId, systemId);
}
