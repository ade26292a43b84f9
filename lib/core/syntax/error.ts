/** What went wrong. Codes are stable between releases; messages are not. */
export type XmlErrorCode =
  | "INVALID_NAME"
  | "INVALID_VALUE"
  | "INVALID_STRUCTURE"
  | "INVALID_NAMESPACE"
  | "INVALID_OPTION"
  | "INVALID_CHAR"
  | "UNENCODABLE_CHAR"
  | "UNDECLARED_PREFIX"
  | "DUPLICATE_ATTRIBUTE"
  | "UNWRITABLE_NAME"
  | "INVALID_SOURCE"
  | "ASYNC_SOURCE"
  | "LAZY_TEXT"
  | "CYCLE"
  | "TOO_LARGE"
  | "PARSE_ERROR"
  | "INVALID_DATA";

/** A place in a source text. Both numbers start at 1. */
export interface Position {
  /** The line. */
  readonly line: number;
  /** The character within the line. */
  readonly column: number;
}

/**
 * The one error xmlw throws. Its message says what was given, why that cannot work, and what to do.
 *
 * @example
 * serialize(el("r").child(el("wp:inline")));
 * // XmlError with code "UNDECLARED_PREFIX" and path "/r/wp:inline"
 */
export class XmlError extends Error {
  /** Always `"XmlError"`. */
  override readonly name = "XmlError";
  /** What went wrong, for programs to switch on. */
  readonly code: XmlErrorCode;
  /** Where in the tree, such as `/feed/entry[3]/@title`. Builders know no path and leave it unset. */
  readonly path: string | undefined;
  /** For a fault in a text that is being read, the line, from 1. */
  declare readonly line?: number;
  /** For such a fault, the character within that line, from 1. */
  declare readonly column?: number;

  /** Makes an error. A path or a position is also appended to the message, unless that starts with the path. */
  constructor(code: XmlErrorCode, message: string, where?: string | Position) {
    super(message + locationNote(message, where));
    this.code = code;
    this.path = typeof where === "string" ? where : undefined;
    if (typeof where === "object") {
      this.line = where.line;
      this.column = where.column;
    }
  }
}

function locationNote(message: string, where: string | Position | undefined): string {
  if (!where) return "";
  if (typeof where === "object") return ` (at line ${where.line}, column ${where.column})`;
  return message.startsWith(`${shorten(where)} `) ? "" : ` (at ${shorten(where)})`;
}

/** V8 keeps ten frames of a stack by default, and ours would crowd out the user's. */
const FRAMES_OF_OUR_OWN = 20;

export function fail(code: XmlErrorCode, message: string, where?: string | Position): never {
  const limit: unknown = Reflect.get(Error, "stackTraceLimit");
  const keepsFrames = typeof limit === "number" && limit > 0;
  if (keepsFrames) Reflect.set(Error, "stackTraceLimit", limit + FRAMES_OF_OUR_OWN);
  const error = new XmlError(code, message, where);
  if (keepsFrames) Reflect.set(Error, "stackTraceLimit", limit);
  throw error;
}

/** Keeps both ends of a long text, so that a message stays readable. */
export function shorten(text: string): string {
  return text.length > 200 ? `${text.slice(0, 99)}...${text.slice(-99)}` : text;
}
