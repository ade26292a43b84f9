import { isChar, isRestrictedChar } from "../syntax/chars";
import { describe, hex } from "../syntax/describe";
import type { Settings } from "./options";
import type { Writer } from "./writer";

/** Whether the character can be written where references are allowed. */
export function isWritable(code: number, settings: Settings): boolean {
  return isChar(code) || (settings.xml11 && isRestrictedChar(code));
}

/** Whether a parser would reject or change the character if it stood for itself. */
export function needsReference(code: number, { xml11, encoding }: Settings): boolean {
  return (
    code === 0xd ||
    (xml11 && (isRestrictedChar(code) || code === 0x85 || code === 0x2028)) ||
    (!!encoding.canEncode && !encoding.canEncode(code))
  );
}

export function reference(code: number): string {
  return `&#x${hex(code)};`;
}

/** Text that only has characters for which `isLegal` holds, by way of the `invalidChars` option. */
export function legalize(text: string, writer: Writer, attribute?: string, isLegal = isWritable): string {
  const { settings } = writer;
  // Repairing a URI would move its names to another namespace.
  const isUri = attribute && /^xmlns(:|$)/.test(attribute);
  const replaceIllegal = (input: string, handling: Settings["invalidChars"]): string =>
    // With the u flag, only lone surrogates match.
    input.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (char) => {
      const code = char.charCodeAt(0);
      if (isLegal(code, settings)) return char;
      if (handling === "strip") return "";
      if (handling === "replace") return "\ufffd";
      const replacement: unknown = handling !== "error" && handling(code);
      if (typeof replacement === "string") return replaceIllegal(replacement, "error");
      const fix = isUri ? "remove it" : 'use invalidChars: "replace" or "strip"';
      writer.refuse("INVALID_CHAR", `XML cannot hold ${describeChar(code, input)}: ${fix}`, attribute);
      return `\\u{${hex(code)}}`;
    });
  return replaceIllegal(text, isUri ? "error" : settings.invalidChars);
}

/** For names and other places where a reference would not be read as one. */
export function checkEncodable(text: string, writer: Writer, attribute?: string): string {
  const { encoding } = writer.settings;
  if (!encoding.canEncode) return text;
  for (const char of text) {
    const code = char.codePointAt(0) as number;
    if (encoding.canEncode(code)) continue;
    writer.refuse("UNENCODABLE_CHAR", `${encoding.name} cannot hold ${describeChar(code, text)}: use UTF-8`, attribute);
  }
  return text;
}

function describeChar(code: number, text: string): string {
  return `U+${hex(code).padStart(4, "0")} in ${describe(text)}`;
}
