/** An encoding that xmlw can write and read without help. */
export interface BuiltInEncoding {
  /** The registered name. */
  readonly name: string;
  /** For a single-byte encoding, the characters of the bytes from 0x80 up, with NUL where there is none. */
  readonly upperHalf?: string;
}

const CENTRAL_EUROPEAN_LETTERS = "ŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢßŕáâăäĺćçčéęëěíîďđńňóôőö÷řůúűüýţ˙";

// `TextDecoder` cannot supply these: it reads ISO-8859-1 as windows-1252, and Node 20 has that one wrong.
const ENCODINGS: readonly BuiltInEncoding[] = [
  { name: "UTF-8" },
  { name: "UTF-16" },
  { name: "UTF-16LE" },
  { name: "UTF-16BE" },
  { name: "US-ASCII", upperHalf: "" },
  { name: "ISO-8859-1", upperHalf: characters(0x80, 0xff) },
  {
    name: "ISO-8859-2",
    upperHalf: characters(0x80, 0xa0) + "Ą˘Ł¤ĽŚ§¨ŠŞŤŹ\xadŽŻ°ą˛ł´ľśˇ¸šşťź˝žż" + CENTRAL_EUROPEAN_LETTERS,
  },
  {
    name: "ISO-8859-15",
    upperHalf: characters(0x80, 0xa3) + "€¥Š§š©ª«¬\xad®¯°±²³Žµ¶·ž¹º»ŒœŸ" + characters(0xbf, 0xff),
  },
  {
    name: "windows-1250",
    upperHalf: "€\0‚\0„…†‡\0‰Š‹ŚŤŽŹ\0‘’“”•–—\0™š›śťžź\xa0ˇ˘Ł¤Ą¦§¨©Ş«¬\xad®Ż°±˛ł´µ¶·¸ąş»Ľ˝ľż" + CENTRAL_EUROPEAN_LETTERS,
  },
  {
    name: "windows-1251",
    upperHalf: "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\0™љ›њќћџ\xa0ЎўЈ¤Ґ¦§Ё©Є«¬\xad®Ї°±Ііґµ¶·ё№є»јЅѕї" + characters(0x410, 0x44f),
  },
  { name: "windows-1252", upperHalf: "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ" + characters(0xa0, 0xff) },
];

const LATIN_ALIASES = new Map([
  ["l1", "iso88591"],
  ["l2", "iso88592"],
  ["l9", "iso885915"],
]);

const BY_ALIAS = new Map(ENCODINGS.map((encoding) => [normalize(encoding.name), encoding]));

/** The built-in encoding that a label such as `utf8`, `latin1` or `CP1252` stands for. */
export function findEncoding(label: string): BuiltInEncoding | undefined {
  return BY_ALIAS.get(normalize(label));
}

export function isUnicode(label: string): boolean {
  return label === "UTF-8" || /utf|ucs|unicode/i.test(label);
}

const byteTables = new Map<string, ReadonlyMap<number, number>>();

/** The byte of each character beyond ASCII in a single-byte encoding. */
export function bytesByCodePoint(upperHalf: string): ReadonlyMap<number, number> {
  let table = byteTables.get(upperHalf);
  if (!table) {
    table = new Map(Array.from(upperHalf, (char, i) => [char.charCodeAt(0), 0x80 + i]));
    byteTables.set(upperHalf, table);
  }
  return table;
}

/** Brings the aliases of one encoding to one spelling. */
function normalize(label: string): string {
  const bare = label
    .toLowerCase()
    .replace(/^(us|windows|win|cp)/, "")
    .replace(/[-_]/g, "");
  return LATIN_ALIASES.get(bare.replace(/^latin/, "l")) ?? bare;
}

function characters(first: number, last: number): string {
  return String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, i) => first + i));
}
