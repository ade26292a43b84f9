import { EMPTY_TAG_STYLES, isNode, type EmptyTagStyle } from "../model/nodes";
import { oneOf, reject, typeTag } from "../syntax/describe";
import { resolveEncoding, type CustomEncoding, type Encoding } from "./encodings";

/** How to write a node. An option set to `undefined` keeps its default. */
export interface SerializeOptions {
  /**
   * Spaces for each level, or a string of spaces and tabs. `0` breaks lines without indenting;
   * `false` or `null` writes no line breaks. Default `2`.
   */
  readonly indent?: number | string | false | null | undefined;
  /** Write the `<?xml …?>` line. Default `true` for documents and elements, else `false`. */
  readonly prologue?: boolean | undefined;
  /** `"1.1"` writes control characters as references, and needs the prologue. Default `"1.0"`. */
  readonly version?: "1.0" | "1.1" | undefined;
  /** The declared encoding; characters it lacks become references. Default `"UTF-8"`. */
  readonly encoding?: string | CustomEncoding | undefined;
  /** Start UTF-8 bytes with a byte-order mark. Strings never get one. Default `false`. */
  readonly bom?: boolean | undefined;
  /** `true` or `"yes"` writes `standalone="yes"`, `"no"` writes `"no"`, `false` writes nothing. */
  readonly standalone?: boolean | "yes" | "no" | undefined;
  /** The line ending that the layout adds; text keeps its own. Default `"\n"`. */
  readonly newline?: "\n" | "\r\n" | undefined;
  /** End the output with a line ending. Default `false`. */
  readonly finalNewline?: boolean | undefined;
  /** `"short"` is `<a/>` (the default), `"spaced"` is `<a />`, `"long"` is `<a></a>`. */
  readonly emptyTag?: EmptyTagStyle | undefined;
  /** Write declarations, then attributes, each sorted by code unit. Default `false`. */
  readonly sortAttributes?: boolean | undefined;
  /**
   * What to do with a character XML cannot hold: throw (the default), write U+FFFD, leave it out,
   * or write what a function returns for it, checked and escaped like any text.
   */
  readonly invalidChars?: "error" | "replace" | "strip" | ((codePoint: number) => string) | undefined;
}

/** Checked options with their defaults filled in. */
export interface Settings {
  /** One level of indentation; `undefined` for no line breaks at all. */
  readonly indent: string | undefined;
  readonly newline: string;
  /** The `<?xml …?>` declaration, or `""`. */
  readonly prologue: string;
  readonly finalNewline: boolean | undefined;
  readonly xml11: boolean;
  readonly encoding: Encoding;
  readonly emptyTag: EmptyTagStyle | undefined;
  readonly sortAttributes: boolean | undefined;
  readonly invalidChars: NonNullable<SerializeOptions["invalidChars"]>;
}

const BOOLEAN = [true, false];
const UTF_8: Encoding = { name: "UTF-8" };

// Options with an empty list have a check of their own.
const CHOICES: Record<keyof SerializeOptions, readonly unknown[]> = {
  indent: [],
  encoding: [],
  prologue: BOOLEAN,
  bom: BOOLEAN,
  finalNewline: BOOLEAN,
  sortAttributes: BOOLEAN,
  version: ["1.0", "1.1"],
  standalone: [true, false, "yes", "no"],
  newline: ["\n", "\r\n"],
  emptyTag: EMPTY_TAG_STYLES,
  invalidChars: ["error", "replace", "strip"],
};

export function resolveOptions(node: unknown, options: SerializeOptions = {}): Settings {
  if (!isNode(node)) reject("INVALID_VALUE", node, "A writer", "a node");
  checkChoices(options);
  const { prologue = node.kind === "document" || node.kind === "element", version = "1.0", standalone } = options;
  const { newline = "\n", invalidChars = "error", finalNewline, emptyTag, sortAttributes } = options;
  const xml11 = version === "1.1";
  if (xml11 && !prologue) badOption("prologue", prologue, 'true with version "1.1"');
  const encoding =
    options.encoding === undefined
      ? UTF_8
      : (resolveEncoding(options.encoding) ??
        badOption("encoding", options.encoding, "a name or { name, canEncode, encode }"));
  const extra = standalone ? ` standalone="${standalone === "no" ? "no" : "yes"}"` : "";
  return {
    prologue: prologue ? `<?xml version="${version}" encoding="${encoding.name}"${extra}?>` : "",
    indent: resolveIndent(options.indent),
    newline,
    invalidChars,
    finalNewline,
    emptyTag,
    sortAttributes,
    xml11,
    encoding,
  };
}

function checkChoices(options: SerializeOptions): void {
  if (typeTag(options) !== "Object") badOption("options", options, "an object");
  // Inherited options are read too, so they are checked too.
  for (const name in options) {
    if (!Object.hasOwn(CHOICES, name)) badOption("options", name, oneOf(Object.keys(CHOICES)));
    const value: unknown = options[name as keyof SerializeOptions];
    const choices = CHOICES[name as keyof SerializeOptions];
    const isCallback = name === "invalidChars" && typeof value === "function";
    if (value !== undefined && choices.length && !choices.includes(value) && !isCallback) {
      badOption(name, value, oneOf(choices));
    }
  }
}

function resolveIndent(indent: unknown = 2): string | undefined {
  if (typeof indent === "string" && /^[ \t]*$/.test(indent)) return indent;
  if (indent === false || indent === null) return undefined;
  return typeof indent === "number" && /^\d{1,3}$/.test(String(indent))
    ? " ".repeat(indent)
    : badOption("indent", indent, "0 to 999, spaces, tabs or false");
}

function badOption(name: string, value: unknown, expected: string): never {
  return reject("INVALID_OPTION", value, name, expected);
}
