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
  | "TOO_LARGE";

/**
 * The one error xmlw throws. Its message names the value, the place and the fix.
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

  /** Makes an error; a `path` is also appended to the message. */
  constructor(code: XmlErrorCode, message: string, path?: string) {
    super(path ? `${message} (at ${shorten(path)})` : message);
    this.code = code;
    this.path = path;
  }
}

export function fail(code: XmlErrorCode, message: string): never {
  throw new XmlError(code, message);
}

/** Keeps both ends of a long text, so that a message stays readable. */
export function shorten(text: string): string {
  return text.length > 200 ? `${text.slice(0, 99)}...${text.slice(-99)}` : text;
}
