import { CARRIAGE_RETURN, codePointOf, isChar, isRestrictedChar, isXml11LineEnd } from "../syntax/chars";
import { describe, describeCodePoint, hexDigits, quote } from "../syntax/describe";
import { prefixDeclaredBy } from "../syntax/names";
import type { Context } from "./context";
import type { Settings } from "./settings";

type CharTest = (code: number, settings: Settings) => boolean;

// All that may be illegal somewhere. With the u flag, only lone surrogates match.
const DOUBTFUL = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/** Whether the character can be written where references are allowed. */
export function isWritable(code: number, { xml11 }: Settings): boolean {
  return isChar(code) || (xml11 && isRestrictedChar(code));
}

export function isAllWritable(text: string, context: Context): boolean {
  context.guard?.willRead(text.length);
  return (text.match(DOUBTFUL) ?? []).every((char) => isWritable(codePointOf(char), context.settings));
}

/** Whether a parser would reject or change the character if it stood for itself. */
export function needsReference(code: number, { xml11, canEncode, prefersAscii }: Settings): boolean {
  if (code === CARRIAGE_RETURN || (prefersAscii && code > 0x7f)) return true;
  if (xml11 && (isRestrictedChar(code) || isXml11LineEnd(code))) return true;
  return canEncode !== undefined && !canEncode(code);
}

/** Whether `needsReference` holds for more than the carriage return. */
export function needsManyReferences({ xml11, canEncode, prefersAscii }: Settings): boolean {
  return xml11 || canEncode !== undefined || prefersAscii;
}

export function reference(code: number): string {
  return `&#x${hexDigits(code)};`;
}

/** The text with only legal characters, by way of the `invalidChars` option. */
export function legalize(text: string, context: Context, attribute?: string, isLegal: CharTest = isWritable): string {
  context.guard?.willRead(text.length);
  const { settings } = context;
  // Repairing a URI would move its names to another namespace.
  const isUri = attribute !== undefined && prefixDeclaredBy(attribute) !== undefined;
  const handling = isUri ? "error" : settings.invalidChars;

  const replaceIllegal = (input: string, replacement: (code: number) => string): string =>
    input.replace(DOUBTFUL, (char) => (isLegal(codePointOf(char), settings) ? char : replacement(codePointOf(char))));

  const refuse = (code: number, message: string): string => {
    context.refuse("INVALID_CHAR", message, attribute);
    return `\\u{${hexDigits(code)}}`;
  };

  return replaceIllegal(text, (code) => {
    if (handling === "strip") return "";
    if (handling === "replace") return "\ufffd";
    if (handling === "error") return refuse(code, explainIllegal(code, text, isUri));
    const replacement = handling(code);
    const returned = `The invalidChars function returned ${describe(replacement)} for ${describeCodePoint(code)}`;
    if (typeof replacement !== "string") return refuse(code, `${returned}. Return a string, or "" to leave it out.`);
    return replaceIllegal(replacement, (again) =>
      refuse(again, `${returned}, but XML cannot hold ${describeCodePoint(again)} either. Return legal text.`),
    );
  });
}

function explainIllegal(code: number, text: string, isUri: boolean): string {
  const problem = `XML cannot hold ${describeCodePoint(code)}, which is in ${quote(text)}.`;
  if (isUri) return `${problem} Remove it from the namespace URI.`;
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  const cause = isSurrogate ? " It is half of a character, as left by cutting a string in the middle of an emoji." : "";
  return `${problem}${cause} Remove it, or set the option invalidChars to "replace" or "strip".`;
}

/** For names and other places where a reference would not be read as one. */
export function checkEncodable(text: string, context: Context, attribute?: string): string {
  if (context.settings.canEncode) checkEachCharacter(text, context, attribute);
  return text;
}

function checkEachCharacter(text: string, context: Context, attribute?: string): void {
  const { canEncode, encodingName } = context.settings;
  for (const char of text) {
    if (canEncode?.(codePointOf(char))) continue;
    context.refuse(
      "UNENCODABLE_CHAR",
      `${encodingName} has no ${describeCodePoint(codePointOf(char))}, and ${quote(text)} stands where XML allows no ` +
        "character reference. Write the document in UTF-8, or do without that character.",
      attribute,
    );
  }
}
