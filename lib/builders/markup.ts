import { Flag } from "../model/nodes";
import { isCommentText, isPiData } from "../syntax/chars";
import { describe, reject } from "../syntax/describe";
import { fail } from "../syntax/error";
import { isNCName, isPiTarget } from "../syntax/names";
import { checkEncodable } from "../write/characters";
import { literal } from "../write/literal";
import type { Writer } from "../write/writer";
import { Leaf } from "./leaf";
import { badName } from "./names";
import { rejectExtra } from "./values";

/** A comment. */
export class XmlComment extends Leaf<"comment"> {
  /** The text between `<!--` and `-->`. */
  readonly value: string;

  /** @internal */
  constructor(value: string) {
    super("comment", value.length);
    this.value = value;
    Object.freeze(this);
  }

  /** @internal */
  write(writer: Writer): string {
    return `<!--${literal(this.value, writer, "comment", isCommentText)}-->`;
  }
}

/** A processing instruction. */
export class XmlPi extends Leaf<"pi"> {
  /** The application that it is for. */
  readonly target: string;
  /** What follows the target; `""` if nothing does. */
  readonly data: string;

  /** @internal */
  constructor(target: string, data: string) {
    super("pi", target.length + data.length);
    this.target = target;
    this.data = data;
    Object.freeze(this);
  }

  /** @internal */
  write(writer: Writer): string {
    const data = literal(this.data, writer, "PI data", isPiData);
    return `<?${checkEncodable(this.target, writer)}${data && " "}${data}?>`;
  }
}

/** Markup from `unsafeRaw()`. */
export class XmlRaw extends Leaf<"raw"> {
  /** The markup as it was given. */
  readonly value: string;

  /** @internal */
  constructor(value: string) {
    super("raw", value.length, Flag.ExactText);
    this.value = value;
    Object.freeze(this);
  }

  /** @internal It is not checked as XML, but it must reach the bytes unchanged. */
  write(writer: Writer): string {
    if (/\p{Cs}/u.test(this.value)) {
      writer.refuse("UNENCODABLE_CHAR", `No encoding has the lone surrogate in ${describe(this.value)}: remove it`);
    }
    return checkEncodable(this.value, writer);
  }
}

/**
 * A comment. Throws if the text has `--` or ends with `-`, which XML cannot escape.
 *
 * @example
 * String(comment(" generated ")); // <!-- generated -->
 */
export function comment(text: string): XmlComment;
export function comment(text: unknown, ...extra: unknown[]): XmlComment {
  checkString(text, extra, "comment(text)");
  if (!isCommentText(text)) {
    fail("INVALID_VALUE", `The comment ${describe(text)} has "--" or ends with "-": put a space after the hyphen`);
  }
  return new XmlComment(text);
}

/**
 * A processing instruction. Throws if the data has `?>` or starts with whitespace, which a parser would drop.
 *
 * @example
 * String(pi("xml-stylesheet", 'href="feed.xsl"')); // <?xml-stylesheet href="feed.xsl"?>
 */
export function pi(target: string, data?: string): XmlPi;
export function pi(target: unknown, data: unknown = "", ...extra: unknown[]): XmlPi {
  if (!isNCName(target)) badName(target, "A PI target");
  if (!isPiTarget(target)) {
    fail("INVALID_NAME", `The PI target ${describe(target)} is reserved: the prologue option writes <?xml …?>`);
  }
  checkString(data, extra, "pi(target, data)");
  if (!isPiData(data)) {
    fail("INVALID_VALUE", `The data ${describe(data)} of <?${target}?> has "?>" or leading whitespace: remove it`);
  }
  return new XmlPi(target, data);
}

/**
 * Markup written as given. Nothing checks that it is XML, so never pass it untrusted text.
 *
 * @example
 * String(el("p").child(unsafeRaw("&#160;<br/>"))); // <p>&#160;<br/></p>
 */
export function unsafeRaw(xml: string): XmlRaw;
export function unsafeRaw(xml: unknown, ...extra: unknown[]): XmlRaw {
  checkString(xml, extra, "unsafeRaw(xml)");
  return new XmlRaw(xml);
}

function checkString(value: unknown, extra: readonly unknown[], call: string): asserts value is string {
  if (typeof value !== "string") reject("INVALID_VALUE", value, call, "a string");
  rejectExtra(extra, call);
}
