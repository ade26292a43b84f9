import { encodeUtf16 } from "../core/output/to-bytes";
import { ownArguments, refuseExtra } from "../core/syntax/arguments";
import { findEncoding } from "../core/syntax/encodings";
import { XmlError } from "../core/syntax/error";
import { ownCopy } from "../core/syntax/strings";
import { readXmlDeclaration, type XmlDeclaration } from "../core/syntax/xml-declaration";
import type { CustomEncoding, SerializeOptions } from "../core/write/options";
import { prologueOf } from "../core/write/settings";
import { bytesOfInput, decodeInput, type DecodedInput, type XmlInput } from "./input";
import { UTF_16BE, UTF_16LE } from "./decoders";
import type { SuppliedEntities } from "./events";
import { Habits } from "./habits";
import { builtInEncoding, legacyEncoding } from "./legacy-encodings";
import { PieceDecoder, piecesOf } from "./pieces/piece-decoder";
import { PieceScanner } from "./pieces/piece-scanner";
import { scanText } from "./scanner";

type Decoding = Omit<DecodedInput, "text">;

const MAX_INDENT_AS_NUMBER = 999;
/** No option depends on the text of an entity that the file does not give, so its reference stands in for it. */
const STAND_INS: SuppliedEntities = { get: (name) => `&${name};` };

/**
 * Writer options that follow the habits of a file: its prologue, encoding, byte-order mark, line ends, indent, quotes
 * and empty tags. Where a file is of two minds, its more common choice wins. To keep all of its spelling, use `edit`.
 *
 * @example
 * const bytes = readFileSync("pom.xml");
 * writeFileSync("pom.xml", toBytes(parse(bytes, { whitespace: "layout" }), detectOptions(bytes)));
 */
export function detectOptions(input: XmlInput): SerializeOptions;
export function detectOptions(input: XmlInput, ...rest: unknown[]): SerializeOptions {
  const fix = "To override an option, write { ...detectOptions(input), indent: 4 }.";
  refuseExtra(ownArguments(input, rest), input, "detectOptions(input)", fix);
  if (typeof input === "string") return detectInWhole(input);
  try {
    // In pieces, because the tree is usually in memory already, and holds one copy of the text.
    return detectInPieces(bytesOfInput(input));
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The whole text decides how much entities may add, and which of two faults is reported.
    return detectInWhole(input);
  }
}

function detectInWhole(input: XmlInput): SerializeOptions {
  const decoded = decodeInput(input);
  const survey = new Survey();
  survey.notePiece(decoded.text);
  scanText(decoded.text, survey.habits, { entities: STAND_INS });
  return optionsFor(survey, decoded);
}

function detectInPieces(bytes: Uint8Array): SerializeOptions {
  const survey = new Survey();
  const scanner = new PieceScanner(survey.habits, { entities: STAND_INS });
  const decoder = new PieceDecoder(scanner, survey.notePiece.bind(survey));
  for (const piece of piecesOf(bytes)) decoder.write(piece);
  decoder.close();
  return optionsFor(survey, decoder);
}

/** What the text of a file shows. */
class Survey {
  readonly habits = new Habits();
  /** Gathered only for an encoding that is not built in. */
  readonly characters = new Set<string>();
  declaration: XmlDeclaration | undefined;
  label: string | undefined;
  #isAtStart = true;

  /** The first piece must hold all of the declaration. */
  notePiece(piece: string): void {
    if (this.#isAtStart) {
      this.declaration = declarationIn(piece);
      this.label = registeredLabel(this.declaration?.encoding);
      this.#isAtStart = false;
    }
    this.habits.notePiece(piece);
    if (this.label !== undefined && !findEncoding(this.label)) for (const char of piece) this.characters.add(char);
  }
}

function optionsFor({ habits, characters, declaration, label }: Survey, decoded: Decoding): SerializeOptions {
  const newline = habits.newline.winner();
  return {
    ...startOf(declaration, label, encodingOf(label, decoded, characters), decoded.hasMark),
    newline,
    newlineInText: newline !== "\n",
    finalNewline: habits.gaps.at(-1)?.endsWith("\n") ?? false,
    indent: indentOf(habits),
    quote: habits.quote.winner(),
    escapeQuotes: habits.escapeQuotes.winner(),
    emptyTag: habits.emptyTag.winner(),
  };
}

/** From a copy, so that the options keep no file alive. */
function declarationIn(text: string): XmlDeclaration | undefined {
  return readXmlDeclaration(ownCopy(readXmlDeclaration(text)?.text ?? ""));
}

/** The options that make the mark and the prologue. */
function startOf(
  declaration: XmlDeclaration | undefined,
  label: string | undefined,
  encoding: string | CustomEncoding,
  hasMark: boolean,
): SerializeOptions {
  const name = typeof encoding === "string" ? encoding : encoding.name;
  const options: SerializeOptions = {
    version: declaration?.version === "1.1" ? "1.1" : "1.0",
    encoding,
    // A string can have a mark and yet declare an encoding that has none.
    bom: hasMark && findEncoding(name)?.name.startsWith("UTF-") === true,
    standalone: declaration?.standalone ?? false,
  };
  const isRelabelled = label !== declaration?.encoding;
  return { prologue: isRelabelled || spellingOf(declaration, options, name), ...options };
}

/** The declaration itself, if the writer would spell it otherwise. */
function spellingOf(
  declaration: XmlDeclaration | undefined,
  options: SerializeOptions,
  encoding: string,
): SerializeOptions["prologue"] {
  if (!declaration) return false;
  const isAlias = (findEncoding(encoding)?.name ?? encoding).toUpperCase() !== encoding.toUpperCase();
  return isAlias || declaration.text !== prologueOf(options, encoding) ? declaration.text : true;
}

/** A few rare aliases can be read but not written. They give way to the name that they stand for. */
function registeredLabel(label: string | undefined): string | undefined {
  if (label === undefined || findEncoding(label)) return label;
  return UTF_16LE.answersTo(label) ? "UTF-16" : (builtInEncoding(label)?.name ?? label);
}

function encodingOf(
  label: string | undefined,
  { decoder, hasMark }: Decoding,
  characters: ReadonlySet<string>,
): string | CustomEncoding {
  if (decoder === UTF_16LE || decoder === UTF_16BE) return utf16(label ?? "UTF-16", decoder === UTF_16LE, hasMark);
  if (label === undefined) return "UTF-8";
  return findEncoding(label) ? label : (legacyEncoding(label, characters) ?? label);
}

/** The writer's own "UTF-16" is little-endian with a mark, and its other two have none. Files have every mix. */
function utf16(label: string, isLittleEndian: boolean, hasMark: boolean): string | CustomEncoding {
  const isBuiltIn = findEncoding(label)?.name === "UTF-16" ? isLittleEndian && hasMark : !hasMark;
  return isBuiltIn
    ? label
    : { name: label, canEncode: () => true, encode: (text) => encodeUtf16(text, isLittleEndian) };
}

function indentOf({ indent, gaps, hasInnerElements }: Habits): string | number | false {
  const breaksLines = !indent.isEmpty() || gaps.slice(0, -1).some((gap) => gap.includes("\n"));
  if (hasInnerElements && !breaksLines) return false;
  const level = indent.winner();
  return level.includes("\t") || level.length > MAX_INDENT_AS_NUMBER ? ownCopy(level) : level.length;
}
