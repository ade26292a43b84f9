import { describe, typeTag } from "../syntax/describe";
import { fail } from "../syntax/error";
import type { CustomEncoding } from "../write/encodings";
import type { Settings } from "../write/options";
import { upperHalfOf } from "./byte-tables";

/** A `Uint8Array`; from TypeScript 5.7 on, one that `Response` and `Blob` accept. */
export type Bytes = ReturnType<Uint8Array["slice"]>;

/** Encodes the pieces of one output in order. The writer has made sure that every character fits. */
export type Encoder = (text: string) => Bytes;

// A parser takes these for granted, or knows them by their byte-order mark.
const READABLE_WITHOUT_PROLOGUE = ["UTF-8", "UTF-16", "US-ASCII"];

// The writer uses these without asking `canEncode`.
const MARKUP = "\t\n\r !\"#&'-./:;<=>?[]_0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

export function createEncoder({ encoding, prologue }: Settings, bom = false): Encoder {
  const { name } = encoding;
  const custom = "encode" in encoding ? (encoding as CustomEncoding) : undefined;
  const builtIn = custom ? "" : name.toUpperCase();
  const upperHalf = upperHalfOf(builtIn);
  if (!custom && upperHalf === undefined && !/^UTF-(8|16|16LE|16BE)$/.test(builtIn)) {
    fail("INVALID_OPTION", `The encoding ${name} is not built in: for bytes, pass { name, canEncode, encode }`);
  }
  if (!prologue && !READABLE_WITHOUT_PROLOGUE.includes(name.toUpperCase())) {
    fail(
      "INVALID_OPTION",
      `A parser cannot tell that bytes are in the encoding ${name}: set prologue: true, or use UTF-8`,
    );
  }
  if (bom && builtIn !== "UTF-8" && builtIn !== "UTF-16") {
    fail("INVALID_OPTION", `The encoding ${name} takes no byte-order mark: remove bom, or use UTF-8 or UTF-16`);
  }
  if (custom) return customEncoder(custom);
  if (upperHalf !== undefined) return singleByteEncoder(upperHalf);
  const encode = builtIn === "UTF-8" ? utf8Encoder() : utf16Encoder(builtIn === "UTF-16BE");
  let isFirst = true;
  return (text) => {
    // Text that itself starts with U+FEFF would be read as the mark, and lose that character.
    const needsMark = isFirst && (bom || builtIn === "UTF-16" || text.startsWith("\ufeff"));
    isFirst = false;
    return encode(needsMark ? `\ufeff${text}` : text);
  };
}

function utf8Encoder(): Encoder {
  const encoder = new TextEncoder();
  return (text) => {
    const { buffer, byteOffset, length } = encoder.encode(text);
    // In a sandbox such as Jest's, the encoder's own array is not an instance of our Uint8Array.
    return new Uint8Array(buffer, byteOffset, length);
  };
}

function utf16Encoder(bigEndian: boolean): Encoder {
  return (text) => {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), !bigEndian);
    return new Uint8Array(view.buffer);
  };
}

function singleByteEncoder(upperHalf: string): Encoder {
  const byteOf = new Map(Array.from(upperHalf, (char, i) => [char.charCodeAt(0), 0x80 + i]));
  return (text) => {
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      bytes[i] = code < 0x80 ? code : (byteOf.get(code) as number);
    }
    return bytes;
  };
}

function customEncoder(custom: CustomEncoding): Encoder {
  for (const char of MARKUP) {
    if (custom.canEncode(char.charCodeAt(0))) continue;
    fail("INVALID_OPTION", `The encoding ${custom.name} lacks ${describe(char)}, which XML needs: check canEncode`);
  }
  return (text) => {
    const bytes: unknown = custom.encode(text);
    if (typeTag(bytes) !== "Uint8Array") {
      fail("INVALID_OPTION", `encode of the encoding ${custom.name} returned ${describe(bytes)}: return a Uint8Array`);
    }
    // A copy, because the encoder may use its buffer again.
    return new Uint8Array(bytes as Uint8Array);
  };
}
