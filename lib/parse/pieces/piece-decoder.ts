// `decodeInput`, for input that arrives in pieces.
import { joinBytes } from "../../core/output/to-bytes";
import { BYTE_ORDER_MARK } from "../../core/syntax/chars";
import { fail } from "../../core/syntax/error";
import { misfitOf, readingOf, type Reading } from "../input";
import type { Decoder, DecodeResult } from "../decoders";
import { ISO_2022_JP } from "../legacy-encodings";
import type { PieceScanner } from "./piece-scanner";

/** Text or bytes, cut anywhere. */
export type Piece = string | Uint8Array;

/** Decodes the next bytes of a file, and keeps none of their buffer. */
type DecodeNext = (bytes: Uint8Array, isLast: boolean) => DecodeResult;

const PIECE_LENGTH = 65_536;
const MAX_DECLARATION_LENGTH = 16_384;
const SIGNATURE_LENGTH = 4;
const GREATER_THAN = 0x3e;
const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Pieces so small that all that is made of one fits in memory. None is empty. */
export function* piecesOf(whole: Piece): Generator<Piece> {
  for (let start = 0; start < whole.length; start += PIECE_LENGTH) {
    const end = start + PIECE_LENGTH;
    yield typeof whole === "string" ? whole.slice(start, end) : whole.subarray(start, end);
  }
}

/** Takes the pieces of one input, all strings or all bytes, and gives their text to a scanner. */
export class PieceDecoder {
  readonly #scanner: PieceScanner;
  readonly #onText: ((text: string) => void) | undefined;
  #hasText = false;
  /** The first bytes, until they show the encoding. */
  #head = NO_BYTES;
  #file: { readonly reading: Reading; readonly decodeNext: DecodeNext } | undefined;

  /** @param onText Is shown the text too. From bytes, its first piece holds all of the declaration. */
  constructor(scanner: PieceScanner, onText?: (text: string) => void) {
    this.#scanner = scanner;
    this.#onText = onText;
  }

  get decoder(): Decoder | undefined {
    return this.#file?.reading.decoder;
  }

  /** Whether the bytes started with a byte-order mark. */
  get hasMark(): boolean {
    return (this.#file?.reading.markLength ?? 0) > 0;
  }

  write(piece: Piece): void {
    if (typeof piece === "string") this.#writeString(piece);
    else this.#writeBytes(piece, false);
  }

  close(): void {
    if (this.#file || this.#head.length > 0) this.#writeBytes(NO_BYTES, true);
    this.#scanner.close();
  }

  #writeString(piece: string): void {
    const isMarked = !this.#hasText && piece.startsWith(BYTE_ORDER_MARK);
    this.#hasText = true;
    this.#passOn(isMarked ? piece.slice(1) : piece);
  }

  #writeBytes(piece: Uint8Array, isLast: boolean): void {
    let bytes = piece;
    if (!this.#file) {
      this.#head = joinBytes([this.#head, piece]);
      if (!isLast && !showsEncoding(this.#head)) return;
      const reading = readingOf(this.#head);
      this.#file = { reading, decodeNext: startDecoding(reading.decoder) };
      bytes = this.#head.subarray(reading.markLength);
    }
    const { text, badByte } = this.#file.decodeNext(bytes, isLast);
    this.#passOn(text);
    if (badByte !== undefined) this.#scanner.refuse(misfitOf(badByte, this.#file.reading));
  }

  #passOn(text: string): void {
    this.#onText?.(text);
    this.#scanner.write(text);
  }
}

function showsEncoding(head: Uint8Array): boolean {
  // In UTF-16, the ">" of the declaration may have a second byte.
  if (head.length >= SIGNATURE_LENGTH && head.subarray(0, -1).includes(GREATER_THAN)) return true;
  if (head.length <= MAX_DECLARATION_LENGTH) return false;
  const { decoder, markLength } = readingOf(head);
  if (!/^<\?xml\s/.test(decoder.decode(head.subarray(markLength)).text)) return true;
  const message = "The XML declaration is longer than 16 kB, which is the limit of parseStream(). Is it never closed?";
  return fail("TOO_LARGE", message, { line: 1, column: 1 });
}

function startDecoding(decoder: Decoder): DecodeNext {
  const { wholeLength } = decoder;
  if (!wholeLength) return startStatefulDecoding();
  let cutCharacter = NO_BYTES;
  return (next, isLast) => {
    const bytes = cutCharacter.length === 0 ? next : joinBytes([cutCharacter, next]);
    const length = isLast ? bytes.length : wholeLength(bytes);
    cutCharacter = length === bytes.length ? NO_BYTES : Uint8Array.from(bytes.subarray(length));
    return decoder.decode(bytes.subarray(0, length));
  };
}

/** A `TextDecoder` does not say which byte is bad, and its state cannot be copied. So a second one stays a piece behind. */
function startStatefulDecoding(): DecodeNext {
  const ahead = new TextDecoder(ISO_2022_JP, { fatal: true });
  const behind = new TextDecoder(ISO_2022_JP, { fatal: true });
  let lastByte: number | undefined;
  return (bytes, isLast) => {
    lastByte = bytes.at(-1) ?? lastByte;
    try {
      ahead.decode(bytes, { stream: !isLast });
    } catch {
      const { text, badByte = lastByte } = decodeByteByByte(behind, bytes);
      return { text, badByte };
    }
    return { text: behind.decode(bytes, { stream: !isLast }) };
  };
}

function decodeByteByByte(decoder: TextDecoder, bytes: Uint8Array): DecodeResult {
  let text = "";
  for (const byte of bytes) {
    try {
      text += decoder.decode(Uint8Array.of(byte), { stream: true });
    } catch {
      return { text, badByte: byte };
    }
  }
  return { text };
}
