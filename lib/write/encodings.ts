import { isEncName } from "../syntax/names";

/**
 * An encoding that is not built in.
 *
 * @example
 * const shiftJis: CustomEncoding = {
 *   name: "Shift_JIS",
 *   canEncode(codePoint) {
 *     const char = String.fromCodePoint(codePoint);
 *     return iconv.decode(iconv.encode(char, "Shift_JIS"), "Shift_JIS") === char;
 *   },
 *   encode: (text) => iconv.encode(text, "Shift_JIS"),
 * };
 */
export interface CustomEncoding {
  /** The label for the prologue. */
  readonly name: string;
  /** Whether the character survives the encoding. Those that do not are written as references. */
  canEncode(codePoint: number): boolean;
  /** Encodes whole characters. A stream calls it once a chunk and joins the results. */
  encode(text: string): Uint8Array;
}

/** A custom encoding, a built-in one, or a mere label. */
export interface Encoding {
  readonly name: string;
  /** Unset when every character can be written. */
  readonly canEncode?: ((codePoint: number) => boolean) | undefined;
}

const UNICODE = ["UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE"];

// Which characters each has. Which bytes they get is in output/, where strings need not bundle it.
const REPERTOIRES: Record<string, RegExp | undefined> = {
  "US-ASCII": /[\0-\x7f]/,
  "ISO-8859-1": /[\0-\xff]/,
  "ISO-8859-2": /[\0-\xa0¤§¨\xad°´¸ÁÂÄÇÉËÍÎÓÔÖ×ÚÜÝßáâäçéëíîóôö÷úüýĂ-ćČ-đĘ-ěĹĺĽľŁ-ńŇňŐőŔŕŘ-śŞ-ťŮ-űŹ-žˇ˘˙˛˝]/,
  "ISO-8859-15": /[\0-£¥§©-³µ-·¹-»¿-ÿŒœŠšŸŽž€]/,
  "windows-1250":
    /[\0-\x7f–—‘-‚“-„†-•…‰‹›€™\xa0¤¦-©«-®°±´-¸»ÁÂÄÇÉËÍÎÓÔÖ×ÚÜÝßáâäçéëíîóôö÷úüýĂ-ćČ-đĘ-ěĹĺĽľŁ-ńŇňŐőŔŕŘ-śŞ-ťŮ-űŹ-žˇ˘˙˛˝]/,
  "windows-1251": /[\0-\x7f–—‘-‚“-„†-•…‰‹›€™\xa0¤¦§©«-®°±µ-·»Ё-ЌЎ-яё-ќўџҐґ№]/,
  "windows-1252": /[\0-\x7f–—‘-‚“-„†-•…‰‹›€™\xa0-ÿŒœŠšŸŽžƒˆ˜]/,
};

/** `undefined` for a value that is neither an encoding name nor a custom encoding. */
export function resolveEncoding(value: unknown): Encoding | undefined {
  if (!isEncName(value)) {
    const { name, canEncode, encode } = Object(value) as Record<string, unknown>;
    const isCustom = isEncName(name) && typeof canEncode === "function" && typeof encode === "function";
    return isCustom ? (value as CustomEncoding) : undefined;
  }
  const builtIn = [...UNICODE, ...Object.keys(REPERTOIRES)].find((name) => normalize(name) === normalize(value));
  if (!builtIn) return { name: value };
  const repertoire = REPERTOIRES[builtIn];
  return {
    // Parsers know the registered name in any letter case, but not every alias.
    name: builtIn.toLowerCase() === value.toLowerCase() ? value : builtIn,
    canEncode: repertoire && ((code) => repertoire.test(String.fromCodePoint(code))),
  };
}

/** Brings the aliases of one encoding to one spelling. */
function normalize(name: string): string {
  return name
    .toLowerCase()
    .replace(/[-_]|^(us|windows|win|cp)/g, "")
    .replace(/^l(atin)?9$/, "iso885915")
    .replace(/^l(atin)?(?=[12]$)/, "iso8859");
}
