import { BYTE_ORDER_MARK } from "../core/syntax/chars";
import { describe, hexDigits, quote } from "../core/syntax/describe";
import { fail } from "../core/syntax/error";
import { isObject, typeTag } from "../core/syntax/js-values";
import { MAX_STRING_LENGTH } from "../core/syntax/strings";
import { readXmlDeclaration } from "../core/syntax/xml-declaration";
import { viewOf } from "../formats/bytes";
import { UTF_16BE, UTF_16LE, UTF_8, type Decoder, type UnicodeDecoder } from "./decoders";
import { legacyDecoder } from "./legacy-encodings";
import { SourceText } from "./source-text";

/** XML as text, or as the bytes of a file. A Node `Buffer` is a `Uint8Array`. */
export type XmlInput = string | Uint8Array | ArrayBuffer;

export interface DecodedInput {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly hasMark: boolean;
  /** What the bytes were read with; `undefined` for a string. */
  readonly decoder: Decoder | undefined;
}

/** How a file is to be decoded. */
export interface Reading {
  readonly decoder: Decoder;
  readonly markLength: number;
  /** Completes "The byte does not fit …". */
  readonly misfit: string;
}

interface Signature {
  readonly start: readonly number[];
  readonly decoder: UnicodeDecoder;
  readonly isMark?: boolean;
}

/** https://www.w3.org/TR/xml/#sec-guessing */
const SIGNATURES: readonly Signature[] = [
  { start: [0xef, 0xbb, 0xbf], decoder: UTF_8, isMark: true },
  { start: [0xff, 0xfe], decoder: UTF_16LE, isMark: true },
  { start: [0xfe, 0xff], decoder: UTF_16BE, isMark: true },
  { start: [0x3c, 0], decoder: UTF_16LE },
  { start: [0, 0x3c], decoder: UTF_16BE },
];

const START = { line: 1, column: 1 };
const DECODE_IT_YOURSELF = "Save it as UTF-8, or decode it yourself and pass the string.";
const IN_UTF_32 = `The file is in UTF-32, which xmlw cannot read. ${DECODE_IT_YOURSELF}`;

/** How files start that are recognised only to be refused by name. */
const UNREADABLE = [
  { start: [0xff, 0xfe, 0, 0], message: IN_UTF_32 },
  { start: [0, 0, 0xfe, 0xff], message: IN_UTF_32 },
  { start: [0x3c, 0, 0, 0], message: IN_UTF_32 },
  { start: [0, 0, 0, 0x3c], message: IN_UTF_32 },
  { start: [0x4c, 0x6f, 0xa7, 0x94], message: `The file is in EBCDIC, which xmlw cannot read. ${DECODE_IT_YOURSELF}` },
  { start: [0x1f, 0x8b], message: "The file is compressed with gzip. Decompress it first." },
  { start: [0x50, 0x4b, 3, 4], message: "The file is a ZIP archive, as .docx and .xlsx are. Take the XML out first." },
];

/** The text of the input. A string is taken as it is, whatever encoding it declares. */
export function decodeInput(input: unknown): DecodedInput {
  if (typeof input === "string") {
    const hasMark = input.startsWith(BYTE_ORDER_MARK);
    return { text: hasMark ? input.slice(1) : input, hasMark, decoder: undefined };
  }
  const bytes = bytesOfInput(input);
  const reading = readingOf(bytes);
  const { text, badByte } = reading.decoder.decode(bytes.subarray(reading.markLength));
  if (badByte !== undefined) new SourceText(text).refuse(misfitOf(badByte, reading), text.length);
  return { text, hasMark: reading.markLength > 0, decoder: reading.decoder };
}

/** @param bytes The start of a file: four bytes or more, and one past the first ">". */
export function readingOf(bytes: Uint8Array): Reading {
  const isStart = ({ start }: Pick<Signature, "start">): boolean => start.every((byte, i) => bytes[i] === byte);
  const unreadable = UNREADABLE.find(isStart);
  if (unreadable) fail("PARSE_ERROR", unreadable.message, START);
  const signature = SIGNATURES.find(isStart);
  return signature ? readingBySignature(bytes, signature) : readingByLabel(bytes);
}

export function misfitOf(badByte: number, { misfit }: Reading): string {
  return `The byte 0x${hexDigits(badByte).padStart(2, "0")} does not fit ${misfit}`;
}

function readingBySignature(bytes: Uint8Array, { start, decoder, isMark = false }: Signature): Reading {
  const markLength = isMark ? start.length : 0;
  const label = readXmlDeclaration(firstTagOf(bytes.subarray(markLength), decoder))?.encoding;
  if (label !== undefined && !decoder.answersTo(label)) {
    const evidence = isMark ? "its byte-order mark shows" : "its bytes show";
    refuseLabel(label, `${evidence} that it is in ${decoder.name}`, decoder === UTF_8 ? "UTF-8" : "UTF-16");
  }
  const misfit = `${decoder.name}, which the file starts in. It may be cut off, or joined from two files.`;
  return { decoder, markLength, misfit };
}

function readingByLabel(bytes: Uint8Array): Reading {
  // A declaration after blank lines is an error, but that one should be reported, not the bytes that follow from it.
  const label = readXmlDeclaration(firstTagOf(bytes, UTF_8).trimStart())?.encoding;
  const decoder = label === undefined || UTF_8.answersTo(label) ? UTF_8 : decoderFor(label);
  const reason = label === undefined ? "of a file that declares none" : "that the file declares";
  const fix = decoder.shortfall
    ? `${decoder.shortfall} ${DECODE_IT_YOURSELF}`
    : 'If it was saved in another, such as windows-1252, name that in <?xml version="1.0" encoding="..."?>.';
  return { decoder, markLength: 0, misfit: `${label ?? "UTF-8"}, the encoding ${reason}. ${fix}` };
}

/** The text up to the first ">", which in UTF-16 may have a second byte. */
function firstTagOf(bytes: Uint8Array, decoder: Decoder): string {
  const end = bytes.indexOf(">".charCodeAt(0)) + 1;
  return decoder.decode(bytes.subarray(0, decoder === UTF_16LE ? end + 1 : end)).text;
}

function decoderFor(label: string): Decoder {
  if (UTF_16LE.answersTo(label) || UTF_16BE.answersTo(label)) {
    refuseLabel(label, "its bytes are not in UTF-16", "UTF-8");
  }
  const unknown = `The file declares the encoding ${quote(label)}, which cannot be read here. ${DECODE_IT_YOURSELF}`;
  return legacyDecoder(label) ?? fail("PARSE_ERROR", unknown, START);
}

function refuseLabel(label: string, truth: string, likely: string): never {
  const fix = `Change the label to encoding="${likely}", or decode the file yourself and pass the string.`;
  return fail("PARSE_ERROR", `The file declares the encoding ${quote(label)}, but ${truth}. ${fix}`, START);
}

export function bytesOfInput(input: unknown): Uint8Array {
  if (!isBytes(input)) {
    fail("INVALID_VALUE", `XML is read from a string or from bytes, not from ${describe(input)}.${fixFor(input)}`);
  }
  const bytes = attachedView(input);
  if (bytes.length > MAX_STRING_LENGTH) {
    fail("TOO_LARGE", "The file is longer than a string can be, which is 512 MB. Read its records with parseStream().");
  }
  return bytes;
}

export function attachedView(bytes: Uint8Array | ArrayBuffer): Uint8Array {
  return (
    viewOf(bytes) ??
    fail("INVALID_VALUE", "XML cannot be read from bytes whose buffer has been transferred. Read or copy them first.")
  );
}

// By tag, since `instanceof` is false for bytes from another realm, such as a Buffer in Jest.
export function isBytes(value: unknown): value is Uint8Array | ArrayBuffer {
  return ["Uint8Array", "ArrayBuffer"].includes(typeTag(value));
}

export function isTextOrBytes(value: unknown): boolean {
  return typeTag(value) === "String" || isBytes(value);
}

function fixFor(input: unknown): string {
  if (!isObject(input)) return "";
  if (typeof input.then === "function") return " Await it first.";
  if (typeof input.arrayBuffer === "function") return " Pass the result of its .arrayBuffer(), awaited.";
  if (Symbol.asyncIterator in input)
    return " Read its records with parseStream(), or pass all of its bytes if they are few.";
  if (typeTag(input) === "URL") return " Read the file first, and pass what is in it.";
  return "nodeType" in input ? " For a DOM node, use fromDom() from xmlw/convert." : "";
}
