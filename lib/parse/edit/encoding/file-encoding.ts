import { encodeUtf16, encodeUtf8, joinBytes, type Bytes } from "../../../core/output/to-bytes";
import { BYTE_ORDER_MARK } from "../../../core/syntax/chars";
import { isUnicode } from "../../../core/syntax/encodings";
import { readXmlDeclaration } from "../../../core/syntax/xml-declaration";
import { bytesOfInput, type DecodedInput, type XmlInput } from "../../input";
import { UTF_16LE, UTF_8 } from "../../decoders";
import type { CodeOf } from "./codes";
import { promisedBy } from "./promised-characters";
import { reencode } from "./reencode";

/** The way back from an edited text to what the file was given as. */
export interface FileEncoding {
  /** For messages. */
  readonly name: string;
  /** Whether new text may have the character as itself. Unset when it may have any. */
  readonly canEncode: ((codePoint: number) => boolean) | undefined;
  /** The edited text in the form of the input: a string or bytes, with the mark if it had one. */
  encode(text: string): string | Bytes;
}

/** New text may have the characters that the file has, and those that its label promises to every parser. */
export function fileEncodingOf(input: XmlInput, { text, hasMark, decoder }: DecodedInput): FileEncoding {
  const name = decoder?.name ?? readXmlDeclaration(text)?.encoding ?? UTF_8.name;
  const promised = isUnicode(name) ? undefined : promisedBy(name.toLowerCase());
  const canEncode = promised && withCharactersOf(text, name, promised);
  if (!decoder) return { name, canEncode, encode: (edited) => (hasMark ? BYTE_ORDER_MARK + edited : edited) };
  if (promised) {
    // A copy, because the caller's code runs before the bytes are needed.
    const file = { label: name, bytes: bytesOfInput(input).slice(), text };
    return { name, canEncode, encode: (edited) => reencode(file, edited, promised) };
  }
  if (decoder === UTF_8) return { name, canEncode, encode: hasMark ? encodeUtf8WithMark : encodeUtf8 };
  // Without a mark, only a first "<" shows that a file is in UTF-16.
  const marked = (edited: string): string => (hasMark || !edited.startsWith("<") ? BYTE_ORDER_MARK + edited : edited);
  return { name, canEncode, encode: (edited) => encodeUtf16(marked(edited), decoder === UTF_16LE) };
}

/** Adding the mark to the text instead would copy that, at two bytes a character. */
function encodeUtf8WithMark(text: string): Bytes {
  return joinBytes([encodeUtf8(BYTE_ORDER_MARK), encodeUtf8(text)]);
}

/** Big5 has one code for each of these pairs, and none for the accent alone. */
const PAIRS_OF_BIG5 = /[Êê][\u0304\u030c]/g;

function withCharactersOf(text: string, label: string, promised: CodeOf): (codePoint: number) => boolean {
  let own: ReadonlySet<string> | undefined;
  return (codePoint) => {
    if (promised(codePoint) !== undefined) return true;
    own ??= new Set(/big5/i.test(label) ? text.replace(PAIRS_OF_BIG5, "") : text);
    return own.has(String.fromCodePoint(codePoint));
  };
}
