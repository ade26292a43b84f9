// Encodings other than Unicode's. The tables come from TextDecoder, which cannot be trusted with a whole file: it reads
// some labels as wider encodings, and Node's has gaps and faults that differ between versions.
import { findEncoding, type BuiltInEncoding } from "../core/syntax/encodings";
import type { CustomEncoding } from "../core/write/options";
import { fromCodeUnits, type Decoder, type DecodeResult } from "./decoders";

/** The characters beyond ASCII of an encoding that has no state. */
export interface Charset {
  /** How many bytes a character has, by its first two. */
  readonly lengthOf: (lead: number, next: number) => number;
  readonly read: Read;
  readonly shortfall?: string;
}

/** The character whose bytes make this number, as in 0x8C63, if there is one. */
type Read = (code: number) => string | undefined;

type Corrections = Readonly<Record<number, string | undefined>>;

// Registered aliases that `findEncoding` does not have, and that `TextDecoder` would take for windows-1252.
const ALIASES = new Map([
  ["ansi_x3.4-1968", "US-ASCII"],
  ["cp819", "ISO-8859-1"],
  ["csisolatin1", "ISO-8859-1"],
  ["ibm819", "ISO-8859-1"],
  ["iso-ir-100", "ISO-8859-1"],
  ["x-cp1252", "windows-1252"],
]);

export function builtInEncoding(label: string): BuiltInEncoding | undefined {
  return findEncoding(ALIASES.get(label.toLowerCase()) ?? label);
}

/** `undefined` if neither xmlw nor this platform knows the label. */
export function legacyDecoder(label: string): Decoder | undefined {
  const charset = charsetOf(label);
  if (charset) {
    return {
      name: label,
      shortfall: charset.shortfall,
      decode: (bytes) => decodeByCharset(charset, bytes),
      wholeLength: (bytes) => wholeLengthIn(charset, bytes),
    };
  }
  if (platformEncodingOf(label) !== ISO_2022_JP) return undefined;
  return { name: label, decode: decodeStateful, wholeLength: undefined };
}

function wholeLengthIn({ lengthOf }: Charset, bytes: Uint8Array): number {
  let offset = 0;
  while (offset < bytes.length) {
    const lead = bytes[offset] ?? 0;
    const end = offset + (lead < 0x80 ? 1 : lengthOf(lead, bytes[offset + 1] ?? 0));
    // The length of a character can depend on its second byte.
    if (end > bytes.length || (lead >= 0x80 && offset === bytes.length - 1)) break;
    offset = end;
  }
  return offset;
}

/**
 * Lets a file be saved in an encoding that is not built in, by reading that backwards. It writes just the characters
 * that the file has, since more is read than most labels promise to other parsers.
 *
 * @returns `undefined` if this platform does not know the label.
 */
export function legacyEncoding(label: string, wanted: ReadonlySet<string>): CustomEncoding | undefined {
  if (!platformEncodingOf(label)) return undefined;
  const bytesByChar = new Map(range(0, 0x7f).map((byte) => [String.fromCharCode(byte), [byte]]));
  const charset = charsetOf(label);
  for (const code of charset ? codesOfOneAndTwoBytes(charset) : []) {
    const char = charset?.read(code);
    if (char !== undefined && wanted.has(char) && !bytesByChar.has(char)) bytesByChar.set(char, bytesOf(code));
  }
  return {
    name: label,
    canEncode: (codePoint) => bytesByChar.has(String.fromCodePoint(codePoint)),
    encode(chunk) {
      const encoded = new Uint8Array(2 * chunk.length);
      let length = 0;
      for (const char of chunk) {
        for (const byte of bytesByChar.get(char) ?? []) encoded[length++] = byte;
      }
      return encoded.subarray(0, length);
    },
  };
}

export function codesOfOneAndTwoBytes({ lengthOf }: Charset): number[] {
  return range(0x80, 0xff).flatMap((lead) => {
    const trails = range(0x40, 0xfe).filter((trail) => lengthOf(lead, trail) === 2);
    return trails.length > 0 ? trails.map((trail) => lead * 256 + trail) : [lead];
  });
}

/** @param codes Gets the code of each character beyond ASCII, at the offset that the character has in the text. */
export function decodeByCharset({ lengthOf, read }: Charset, bytes: Uint8Array, codes?: Uint32Array): DecodeResult {
  const known = new Map<number, string | undefined>();
  const units = new Uint16Array(bytes.length);
  let count = 0;
  let offset = 0;
  while (offset < bytes.length) {
    const lead = bytes[offset] ?? 0;
    if (lead < 0x80) {
      units[count++] = lead;
      offset++;
      continue;
    }
    const end = offset + lengthOf(lead, bytes[offset + 1] ?? 0);
    let code = 0;
    for (let i = offset; i < end; i++) code = code * 256 + (bytes[i] ?? 0);
    const char = known.get(code) ?? known.set(code, read(code)).get(code);
    if (char === undefined) break;
    if (codes) codes[count] = code;
    for (let i = 0; i < char.length; i++) units[count++] = char.charCodeAt(i);
    offset = end;
  }
  return { text: fromCodeUnits(units.subarray(0, count)), badByte: bytes[offset] };
}

export const ISO_2022_JP = "iso-2022-jp";

function decodeStateful(bytes: Uint8Array): DecodeResult {
  const decodeStart = (length: number): string | undefined => {
    try {
      const decoder = new TextDecoder(ISO_2022_JP, { fatal: true });
      const text = decoder.decode(bytes.subarray(0, length), { stream: true });
      return length === bytes.length ? text + decoder.decode() : text;
    } catch {
      return undefined;
    }
  };
  const text = decodeStart(bytes.length);
  if (text !== undefined) return { text };

  // TextDecoder does not say which byte is bad, so search for the longest start that it accepts.
  let good = 0;
  let bad = bytes.length;
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (decodeStart(middle) === undefined) bad = middle;
    else good = middle;
  }
  return { text: decodeStart(good) ?? "", badByte: bytes[good] };
}

export function platformEncodingOf(label: string): string | undefined {
  try {
    const { encoding } = new TextDecoder(label);
    return encoding.startsWith("utf-") ? undefined : encoding;
  } catch {
    return undefined;
  }
}

export function charsetOf(label: string): Charset | undefined {
  const upperHalf = builtInEncoding(label)?.upperHalf;
  if (upperHalf !== undefined) {
    return { lengthOf: () => 1, read: without(/\0/, (byte) => upperHalf[byte - 0x80]) };
  }
  const encoding = platformEncodingOf(label);
  switch (encoding) {
    case undefined:
    case ISO_2022_JP:
      return undefined;
    case "shift_jis":
      return { lengthOf: (lead) => (lead === 0x80 || isIn(lead, 0xa0, 0xdf) ? 1 : 2), read: platformRead(encoding) };
    case "euc-jp":
      return eucJp();
    case "euc-kr":
      return eucKr(label);
    case "big5":
      return big5(label);
    case "gbk":
      return { lengthOf: lengthInGb, read: /2312/.test(label) ? without(PRIVATE_USE, readGbk()) : readGbk() };
    case "gb18030":
      return { lengthOf: lengthInGb, read: corrected(platformRead(encoding), { 0x8431a437: "\ufffd" }) };
    default:
      return { lengthOf: () => 1, read: readSingleBytes(encoding, label.toLowerCase()) };
  }
}

export const PRIVATE_USE = /\p{Co}/u;
const CONTROL_OR_PRIVATE_USE = /[\p{Cc}\p{Co}]/u;

const WINDOWS_CORRECTIONS: Readonly<Record<string, Corrections>> = {
  "windows-1253": { 0xaa: undefined },
  "windows-1255": { 0xca: "\u05ba" },
};

function readSingleBytes(encoding: string, label: string): Read {
  const read = platformRead(encoding);
  if (encoding === "koi8-u") {
    return corrected(read, label === "koi8-ru" ? { 0xae: "ў", 0xbe: "Ў" } : { 0xae: "╝", 0xbe: "╬" });
  }
  if (!encoding.startsWith("windows-")) return read;
  // TextDecoder fills the holes of a Windows code page with stand-ins.
  const assigned = corrected(without(CONTROL_OR_PRIVATE_USE, read), WINDOWS_CORRECTIONS[encoding] ?? {});
  if (/874|125\d/.test(label)) return assigned;
  // It also takes ISO-8859-9, ISO-8859-11 and TIS-620 for the code pages that extend them.
  return (byte) => {
    if (byte >= 0xa0) return assigned(byte);
    return label === "tis-620" ? undefined : String.fromCharCode(byte);
  };
}

function eucJp(): Charset {
  const read = platformRead("euc-jp");
  return {
    lengthOf(lead) {
      if (lead === 0x8f) return 3;
      return lead === 0x8e || lead >= 0xa0 ? 2 : 1;
    },
    // Node has signs of IBM's own after the half-width kana and after JIS X 0212.
    read: (code) => (isIn(code, 0x8ee0, 0x8eff) || code > 0x8fedfe ? undefined : read(code)),
  };
}

let hangulByCode: ReadonlyMap<number, string> | undefined;

/** Files with any of its labels are written by Windows, whose code page 949 extends it. Node knows only the core. */
function eucKr(label: string): Charset {
  const addedIn1998And2002 = { 0xa2e6: "€", 0xa2e7: "®", 0xa2e8: "㉾" };
  const read = corrected(without(CONTROL_OR_PRIVATE_USE, platformRead("euc-kr")), addedIn1998And2002);
  const hasControls = /euc/i.test(label);
  return {
    lengthOf: (lead, next) => (hasControls && lead < 0xa0 && !isAddedHangul(lead * 256 + next) ? 1 : 2),
    read(code) {
      if (code < 0xa0) return String.fromCharCode(code);
      return isAddedHangul(code) ? (hangulByCode ??= addedHangul(read)).get(code) : read(code);
    },
  };
}

function isAddedHangul(code: number): boolean {
  const [lead, trail] = [code >> 8, code & 0xff];
  const isLetter = isIn(trail, 0x41, 0x5a) || isIn(trail, 0x61, 0x7a);
  return isIn(lead, 0x81, 0xc6) && (isLetter || isIn(trail, 0x81, lead < 0xa1 ? 0xfe : 0xa0));
}

/** Code page 949 gives its free codes to the syllables that EUC-KR lacks, in the order of Unicode. */
function addedHangul(readCore: Read): Map<number, string> {
  const core = new Set(range(0xb0a1, 0xc8fe).map((code) => ((code & 0xff) > 0xa0 ? readCore(code) : undefined)));
  const lacking = range(0xac00, 0xd7a3)
    .map((codePoint) => String.fromCharCode(codePoint))
    .filter((syllable) => !core.has(syllable));
  const free = range(0x8141, 0xc6fe).filter(isAddedHangul);
  return new Map(lacking.map((syllable, i) => [free[i] ?? 0, syllable]));
}

function big5(label: string): Charset {
  // Where a browser has the additions to Big5, Node has private characters.
  const read = without(PRIVATE_USE, platformRead("big5"));
  return {
    lengthOf: (lead) => (lead === 0x80 ? 1 : 2),
    read: /hkscs/i.test(label) ? corrected(read, { 0xf9fe: "\uffed" }) : read,
    shortfall: "Or it starts an addition to Big5, such as HKSCS, which this platform's TextDecoder does not have.",
  };
}

function lengthInGb(lead: number, next: number): number {
  if (lead === 0x80) return 1;
  return isIn(next, 0x30, 0x39) ? 4 : 2;
}

/** Node 20's own GBK has private characters for the euro and others. GB18030 has those, but has since moved these 18. */
function readGbk(): Read {
  const read = platformRead("gb18030");
  const moved = "︐︒︑︓︔︕︖︗︘︙龴龵龶龷龸龹龺龻";
  const inGbk =
    "\ue78d\ue78e\ue78f\ue790\ue791\ue792\ue793\ue794\ue795\ue796\ue81e\ue826\ue82b\ue82c\ue832\ue843\ue854\ue864";
  return (code) => {
    const char = read(code);
    return char !== undefined && code <= 0xffff ? (inGbk[moved.indexOf(char)] ?? char) : char;
  };
}

function platformRead(encoding: string): Read {
  // Not `fatal`, since throwing for each free code would take far longer.
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  // eslint-disable-next-line no-control-regex -- bytes that are no character give U+FFFD or U+001A
  return without(/[\x1a\ufffd]/, (code) => decoder.decode(Uint8Array.from(bytesOf(code))));
}

function without(unwanted: RegExp, read: Read): Read {
  return (code) => {
    const char = read(code);
    return char && !unwanted.test(char) ? char : undefined;
  };
}

function corrected(read: Read, corrections: Corrections): Read {
  return (code) => (code in corrections ? corrections[code] : read(code));
}

function bytesOf(code: number): number[] {
  return code < 256 ? [code] : [...bytesOf(Math.floor(code / 256)), code % 256];
}

export function isIn(value: number, first: number, last: number): boolean {
  return value >= first && value <= last;
}

export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}
