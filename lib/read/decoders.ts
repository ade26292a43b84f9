import { decodeUtf8ByHand, fromCodeUnits, type DecodeResult } from "./unicode";

export interface Decoder {
  readonly name: string;
  decode(bytes: Uint8Array): DecodeResult;
}

export interface UnicodeDecoder extends Decoder {
  /** Whether a file in this encoding may declare that label. */
  answersTo(label: string): boolean;
}

export const UTF_8: UnicodeDecoder = {
  name: "UTF-8",
  answersTo: (label) => /^utf-?8$/i.test(label),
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
    decode(bytes) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const units = new Uint16Array(Math.floor(bytes.length / 2));
      for (let i = 0; i < units.length; i++) units[i] = view.getUint16(2 * i, order === "LE");
      return { text: fromCodeUnits(units), badByte: bytes[2 * units.length] };
    },
  };
}

/** For a label other than UTF-16's. `undefined` if this platform does not know it. */
export function findDecoder(label: string): Decoder | undefined {
  if (UTF_8.answersTo(label)) return UTF_8;
  try {
    new TextDecoder(label);
  } catch {
    return undefined;
  }
  return { name: label, decode: (bytes) => decodeByPlatform(label, bytes) };
}

function decodeByPlatform(label: string, bytes: Uint8Array): DecodeResult {
  const decodeStart = (length: number): string | undefined => {
    try {
      const decoder = new TextDecoder(label, { fatal: true });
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
