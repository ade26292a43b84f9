import { checkNode, type NodeData } from "../model/nodes";
import type { UrisByPrefix } from "../model/prefixes";
import type { EmptyTagStyle } from "../model/traits";
import { refuseExtra } from "../syntax/arguments";
import { quote } from "../syntax/describe";
import { bytesByCodePoint, findEncoding, isUnicode } from "../syntax/encodings";
import { fail } from "../syntax/error";
import { isObject } from "../syntax/js-values";
import { ownCopy } from "../syntax/strings";
import { readXmlDeclaration } from "../syntax/xml-declaration";
import { checkOptions, checkPrefixes, type CustomEncoding, type SerializeOptions } from "./options";
import { asUserCode } from "./user-errors";

type CodePointTest = (codePoint: number) => boolean;

/** Without a label, a parser goes by the byte-order mark, or else reads UTF-8. */
export const READABLE_WITHOUT_LABEL = ["UTF-8", "UTF-16", "US-ASCII"];

/** Checked options with their defaults filled in. Caches keep them, so they hold no slice of a document. */
export interface Settings {
  /** The `<?xml …?>` declaration, or `""`. */
  readonly prologue: string;
  readonly xml11: boolean;
  readonly encodingName: string;
  readonly customEncoding: CustomEncoding | undefined;
  /** Unset when every character can be written. */
  readonly canEncode: CodePointTest | undefined;
  /** Whether characters beyond ASCII are written as references wherever XML allows one. */
  readonly prefersAscii: boolean;
  readonly bom: boolean;
  /** One level of indentation; `undefined` for no line breaks at all. */
  readonly indent: string | undefined;
  readonly newline: string;
  /** What a line feed in text is written as. */
  readonly textNewline: string;
  readonly finalNewline: boolean;
  readonly emptyTag: EmptyTagStyle;
  readonly sortAttributes: boolean;
  readonly wrapAttributes: boolean | number;
  readonly quote: '"' | "'";
  readonly escapeQuotes: NonNullable<SerializeOptions["escapeQuotes"]>;
  readonly references: CodePointTest | undefined;
  readonly invalidChars: "error" | "replace" | "strip" | ((codePoint: number) => unknown);
  readonly prefixes: UrisByPrefix | undefined;
  readonly hoistNamespaces: boolean;
}

/** The checked arguments of `serialize`, `toBytes`, `toChunks` or `toStream`. */
export interface WriteJob {
  readonly node: NodeData;
  readonly settings: Settings;
}

export function checkJob(call: string, givenNode: unknown, options: unknown = {}, extra: readonly unknown[]): WriteJob {
  const node = checkNode(givenNode, call);
  const hasPrologueByDefault = node.kind === "document" || node.kind === "element";
  let settings = recall(options, hasPrologueByDefault);
  if (!settings) {
    checkOptions(options, call);
    settings = toSettings(options, hasPrologueByDefault);
    remember(options, hasPrologueByDefault, settings);
  }
  refuseExtra(extra, options, call, "It takes one node and one object of options.");
  return { node, settings };
}

/** A string may be saved in UTF-8 whatever its label says. Under any other label, only ASCII is right both ways. */
export function forString(job: WriteJob): WriteJob {
  const { node, settings } = job;
  return isUnicode(settings.encodingName) ? job : { node, settings: { ...settings, prefersAscii: true } };
}

export function toSettings(options: SerializeOptions, hasPrologueByDefault: boolean): Settings {
  const { encoding = "UTF-8", newline = "\n", invalidChars = "error", references, prefixes } = options;
  const hasPrologue = Boolean(options.prologue ?? hasPrologueByDefault);
  const xml11 = options.version === "1.1";
  if (xml11 && !hasPrologue) {
    fail("INVALID_OPTION", 'version: "1.1" needs the prologue, or a parser would read XML 1.0. Set prologue: true.');
  }
  const { name, canEncode } = resolveEncoding(encoding);
  return {
    prologue: hasPrologue ? prologueOf(options, name) : "",
    xml11,
    encodingName: name,
    customEncoding: typeof encoding === "string" ? undefined : encoding,
    canEncode,
    prefersAscii: false,
    bom: options.bom ?? false,
    indent: indentOf(options),
    newline,
    textNewline: options.newlineInText ? newline : "\n",
    finalNewline: options.finalNewline ?? false,
    emptyTag: options.emptyTag ?? "short",
    sortAttributes: options.sortAttributes ?? false,
    wrapAttributes: options.wrapAttributes ?? false,
    quote: options.quote ?? '"',
    escapeQuotes: options.escapeQuotes ?? "attributes",
    references: references && asUserCode(references),
    invalidChars: typeof invalidChars === "function" ? asUserCode(invalidChars) : invalidChars,
    prefixes: prefixes && checkPrefixes(prefixes),
    hoistNamespaces: options.hoistNamespaces ?? false,
  };
}

function indentOf({ indent = 2 }: SerializeOptions): string | undefined {
  if (typeof indent === "number") return " ".repeat(indent);
  return typeof indent === "string" ? ownCopy(indent) : undefined;
}

function resolveEncoding(encoding: string | CustomEncoding): { name: string; canEncode?: CodePointTest } {
  if (encoding === "UTF-8") return { name: encoding };
  if (typeof encoding !== "string") {
    return { name: encoding.name, canEncode: asUserCode((code) => encoding.canEncode(code)) };
  }
  const builtIn = findEncoding(encoding);
  if (!builtIn) return { name: encoding };
  // Parsers know the registered name in any letter case, but not every alias.
  const name = builtIn.name.toLowerCase() === encoding.toLowerCase() ? encoding : builtIn.name;
  if (builtIn.upperHalf === undefined) return { name };
  const bytes = bytesByCodePoint(builtIn.upperHalf);
  return { name, canEncode: (code) => code < 0x80 || bytes.has(code) };
}

/** The `<?xml …?>` line. One that is spelled out in the options must say the same as the other options. */
export function prologueOf({ prologue, version = "1.0", standalone }: SerializeOptions, encoding: string): string {
  const standaloneText = standalone === true ? "yes" : standalone || undefined;
  if (typeof prologue !== "string") {
    return `<?xml version="${version}" encoding="${encoding}"${standaloneText ? ` standalone="${standaloneText}"` : ""}?>`;
  }
  const declared = readXmlDeclaration(prologue);
  if ((declared?.version === "1.1") !== (version === "1.1")) refuseMismatch(prologue, "version");
  if (!namesEncoding(declared?.encoding, encoding)) refuseMismatch(prologue, "encoding");
  if (standalone !== undefined && declared?.standalone !== standaloneText) refuseMismatch(prologue, "standalone");
  return ownCopy(prologue);
}

function namesEncoding(label: string | undefined, encoding: string): boolean {
  const registered = (name: string): string => (findEncoding(name)?.name ?? name).toUpperCase();
  if (label === undefined) return READABLE_WITHOUT_LABEL.includes(registered(encoding));
  return registered(label) === registered(encoding);
}

function refuseMismatch(prologue: string, option: string): never {
  return fail(
    "INVALID_OPTION",
    `The prologue ${quote(prologue)} does not agree with the option ${option}. Change one of them, or set ` +
      "prologue: true to have it made from the options.",
  );
}

/** Programs write many small documents with the same options, where checking those again takes a fifth of the time. */
let latest: CheckedOptions | undefined;

interface CheckedOptions {
  /** Names and values in turn. */
  readonly entries: readonly unknown[];
  readonly hasPrologueByDefault: boolean;
  readonly settings: Settings;
}

function recall(options: unknown, hasPrologueByDefault: boolean): Settings | undefined {
  if (latest?.hasPrologueByDefault !== hasPrologueByDefault || !inheritsNothing(options)) return undefined;
  let next = 0;
  for (const name of Object.getOwnPropertyNames(options)) {
    if (name !== latest.entries[next] || options[name] !== latest.entries[next + 1]) return undefined;
    next += 2;
  }
  return next === latest.entries.length ? latest.settings : undefined;
}

/** Not options that hold an object or a function, which could change or keep much alive. */
function remember(options: unknown, hasPrologueByDefault: boolean, settings: Settings): void {
  if (!inheritsNothing(options)) return;
  const given = Object.getOwnPropertyNames(options).flatMap((name) => [name, options[name]]);
  if (given.some((value) => isObject(value) || typeof value === "function")) return;
  const entries = given.map((value) => (typeof value === "string" ? ownCopy(value) : value));
  latest = { entries, hasPrologueByDefault, settings };
}

function inheritsNothing(options: unknown): options is Readonly<Record<string, unknown>> {
  return isObject(options) && Object.getPrototypeOf(options) === Object.prototype;
}
