import type { Node } from "../model/nodes";
import { BYTE_ORDER_MARK } from "../syntax/chars";
import { describe, quote } from "../syntax/describe";
import { bytesByCodePoint, findEncoding } from "../syntax/encodings";
import { fail } from "../syntax/error";
import { typeTag } from "../syntax/js-values";
import type { CustomEncoding, SerializeOptions } from "../write/options";
import { checkJob, READABLE_WITHOUT_LABEL, type Settings } from "../write/settings";
import { Walk } from "../write/walk";
import { chunksOfWhole, writeString } from "./serialize";

/**
 * Writes a node as bytes in the declared encoding.
 *
 * @example
 * toBytes(tag("t", "é€"), { encoding: "ISO-8859-1" });
 * // the prologue, then <t>, the byte E9 and &#x20AC;</t>
 */
export function toBytes(node: Node, options?: SerializeOptions): Bytes;
export function toBytes(node: unknown, options?: unknown, ...extra: unknown[]): Bytes {
  const job = checkJob("toBytes()", node, options, extra);
  const encode = createEncoder(job.settings);
  if (job.settings.customEncoding) return encode(writeString(job));
  // Chunk by chunk, which spares joining them, and encodes each while the processor still has it at hand.
  const pieces = Array.from(chunksOfWhole(job, new Walk(job, "strict")), encode);
  return pieces.length === 1 ? (pieces[0] as Bytes) : joinBytes(pieces);
}

/** A `Uint8Array`; from TypeScript 5.7 on, one that `Response` and `Blob` accept. */
export type Bytes = ReturnType<Uint8Array["slice"]>;

/** Encodes the pieces of one output in order. The writer has made sure that every character fits. */
export type Encoder = (text: string) => Bytes;

// The writer uses these without asking `canEncode`.
const MARKUP = "\t\n\r !\"#&'-./:;<=>?[]_0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/** @internal */
export function createEncoder(settings: Settings): Encoder {
  if (settings.customEncoding) {
    checkReadable(settings, settings.encodingName.toUpperCase().startsWith("UTF-"));
    const encode = customEncoder(settings.customEncoding);
    return settings.bom ? withMark(encode, true) : encode;
  }
  const { name, upperHalf } = findEncoding(settings.encodingName) ?? refuseUnknown(settings.encodingName);
  checkReadable(settings, name === "UTF-8" || name === "UTF-16");
  if (upperHalf !== undefined) return singleByteEncoder(upperHalf);
  const encode = name === "UTF-8" ? encodeUtf8 : (text: string) => encodeUtf16(text, name !== "UTF-16BE");
  return withMark(encode, settings.bom || name === "UTF-16");
}

function refuseUnknown(name: string): never {
  return fail(
    "INVALID_OPTION",
    `xmlw cannot make bytes in the encoding ${name}, which is not built in. Check its spelling, or pass ` +
      "{ name, canEncode, encode } with the help of a library such as iconv-lite.",
  );
}

function checkReadable({ encodingName, prologue, bom }: Settings, takesMark: boolean): void {
  if (prologue === "" && !READABLE_WITHOUT_LABEL.includes(encodingName.toUpperCase())) {
    fail(
      "INVALID_OPTION",
      `Without the prologue, a parser cannot tell that bytes are in the encoding ${encodingName}. ` +
        "Set prologue: true, or use UTF-8.",
    );
  }
  if (bom && !takesMark) {
    fail(
      "INVALID_OPTION",
      `The encoding ${encodingName} takes no byte-order mark. Remove the option bom, or use UTF-8 or UTF-16.`,
    );
  }
}

function withMark(encode: Encoder, isWanted: boolean): Encoder {
  let isFirst = true;
  return (text) => {
    // Text that itself starts with U+FEFF would be read as the mark, and lose that character.
    const needsMark = isFirst && (isWanted || text.startsWith(BYTE_ORDER_MARK));
    isFirst = false;
    return encode(needsMark ? BYTE_ORDER_MARK + text : text);
  };
}

function singleByteEncoder(upperHalf: string): Encoder {
  const beyondAscii = bytesByCodePoint(upperHalf);
  return (text) => {
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      bytes[i] = code < 0x80 ? code : (beyondAscii.get(code) as number);
    }
    return bytes;
  };
}

function customEncoder(custom: CustomEncoding): Encoder {
  for (const char of MARKUP) {
    if (custom.canEncode(char.charCodeAt(0))) continue;
    fail(
      "INVALID_OPTION",
      `canEncode says that the encoding ${custom.name} lacks ${quote(char)}, which XML needs for its markup. ` +
        "Check that it takes a code point, not a string, and returns true for ASCII.",
    );
  }
  return (text) => {
    const bytes: unknown = custom.encode(text);
    if (typeTag(bytes) !== "Uint8Array") {
      fail(
        "INVALID_OPTION",
        `encode of the encoding ${custom.name} returned ${describe(bytes)}. It must return a Uint8Array or a Buffer.`,
      );
    }
    // A copy, because the encoder may use its buffer again.
    return new Uint8Array(bytes as Uint8Array);
  };
}

export function joinBytes(pieces: readonly Uint8Array[]): Bytes {
  const bytes = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let filled = 0;
  for (const piece of pieces) {
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return bytes;
}

export function encodeUtf8(text: string): Bytes {
  // Jest's jsdom environment hides TextEncoder.
  if (typeof TextEncoder === "undefined") return encodeUtf8ByEscaping(text);
  const { buffer, byteOffset, length } = new TextEncoder().encode(text);
  // In a sandbox such as Jest's, the encoder's own array is not an instance of our Uint8Array.
  return new Uint8Array(buffer, byteOffset, length);
}

/** `encodeURIComponent` is the language's own UTF-8 encoder: it spells each byte beyond ASCII as `%C3`. */
function encodeUtf8ByEscaping(text: string): Bytes {
  const oneCharForEachByte = encodeURIComponent(text).replace(/%(..)/g, (_, digits: string) =>
    String.fromCharCode(parseInt(digits, 16)),
  );
  return Uint8Array.from(oneCharForEachByte, (char) => char.charCodeAt(0));
}

export function encodeUtf16(text: string, isLittleEndian: boolean): Bytes {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}
