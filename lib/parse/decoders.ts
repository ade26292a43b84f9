// UTF-8 and UTF-16, and what all decoders share.

export interface Decoder {
  readonly name: string;
  /** What it cannot read though the encoding has it, as a sentence. */
  readonly shortfall?: string | undefined;
  decode(bytes: Uint8Array): DecodeResult;
  /** How many of the bytes can be decoded without those that follow. An encoding with a state has no such number. */
  readonly wholeLength: ((bytes: Uint8Array) => number) | undefined;
}

export interface UnicodeDecoder extends Decoder {
  /** Whether a file in this encoding may declare that label. */
  answersTo(label: string): boolean;
}

export interface DecodeResult {
  /** All of the text, or what comes before `badByte`. */
  readonly text: string;
  readonly badByte?: number | undefined;
}

const MAX_SEQUENCE_LENGTH = 4;

export const UTF_8: UnicodeDecoder = {
  name: "UTF-8",
  answersTo: (label) => /^utf-?8$/i.test(label),
  wholeLength(bytes) {
    let last = bytes.length - 1;
    while (last > bytes.length - MAX_SEQUENCE_LENGTH && isContinuation(bytes[last] ?? 0)) last--;
    return last >= 0 && last + sequenceLength(bytes[last] ?? 0) > bytes.length ? last : bytes.length;
  },
  decode(bytes) {
    try {
      return { text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes) };
    } catch {
      // TextDecoder does not say which byte is bad, and Jest's jsdom environment does not have it at all.
      return decodeUtf8ByHand(bytes);
    }
  },
};

export const UTF_16LE = utf16("LE");
export const UTF_16BE = utf16("BE");

function utf16(order: "LE" | "BE"): UnicodeDecoder {
  const labels = new RegExp(`^(utf-?16(-?${order})?|(iso-10646-)?ucs-2|unicode)$`, "i");
  return {
    name: `UTF-16${order}`,
    answersTo: (label) => labels.test(label),
    wholeLength: ({ length }) => length - (length % 2),
    decode(bytes) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const units = new Uint16Array(Math.floor(bytes.length / 2));
      for (let i = 0; i < units.length; i++) units[i] = view.getUint16(2 * i, order === "LE");
      return { text: fromCodeUnits(units), badByte: bytes[2 * units.length] };
    },
  };
}

/** The lowest code point that needs a sequence of each length. A lower one is an overlong form. */
const LOWEST_OF_LENGTH = [0, 0, 0x80, 0x800, 0x10000];
const ARGUMENTS_PER_CALL = 8192;

export function fromCodeUnits(units: Uint16Array): string {
  const pieces: string[] = [];
  for (let i = 0; i < units.length; i += ARGUMENTS_PER_CALL) {
    // Spreading the array would go through its iterator, which takes several times as long.
    pieces.push(String(Reflect.apply(String.fromCharCode, undefined, units.subarray(i, i + ARGUMENTS_PER_CALL))));
  }
  return pieces.join("");
}

/** https://www.rfc-editor.org/rfc/rfc3629#section-3 */
export function decodeUtf8ByHand(bytes: Uint8Array): DecodeResult {
  const units = new Uint16Array(bytes.length);
  let count = 0;
  let offset = 0;
  while (offset < bytes.length) {
    const length = sequenceLength(bytes[offset] ?? 0);
    const code = codePointAt(bytes, offset, length);
    if (code === undefined) break;
    const char = String.fromCodePoint(code);
    for (let i = 0; i < char.length; i++) units[count++] = char.charCodeAt(i);
    offset += length;
  }
  return { text: fromCodeUnits(units.subarray(0, count)), badByte: bytes[offset] };
}

function sequenceLength(lead: number): number {
  if (lead < 0x80) return 1;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

function codePointAt(bytes: Uint8Array, offset: number, length: number): number | undefined {
  const lead = bytes[offset] ?? 0;
  if (length === 1) return lead;
  if (isContinuation(lead) || lead > 0xf4) return undefined;
  let code = lead % 2 ** (7 - length);
  for (let i = 1; i < length; i++) {
    const byte = bytes[offset + i] ?? 0;
    if (!isContinuation(byte)) return undefined;
    code = code * 64 + (byte - 0x80);
  }
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  const isOverlong = code < (LOWEST_OF_LENGTH[length] ?? 0);
  return isSurrogate || isOverlong || code > 0x10ffff ? undefined : code;
}

function isContinuation(byte: number): boolean {
  return byte >= 0x80 && byte < 0xc0;
}
