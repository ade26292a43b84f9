const CENTRAL_EUROPEAN_LETTERS = "ŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢßŕáâăäĺćçčéęëěíîďđńňóôőö÷řůúűüýţ˙";

/**
 * For a single-byte encoding, the characters of the bytes from 0x80 up, with NUL where there is none.
 * `TextDecoder` cannot supply these: it reads ISO-8859-1 as windows-1252, and Node 20 has that one wrong.
 */
export function upperHalfOf(upperCaseName: string): string | undefined {
  switch (upperCaseName) {
    case "US-ASCII":
      return "";
    case "ISO-8859-1":
      return range(0x80, 0x100);
    case "ISO-8859-2":
      return range(0x80, 0xa1) + "Ą˘Ł¤ĽŚ§¨ŠŞŤŹ\xadŽŻ°ą˛ł´ľśˇ¸šşťź˝žż" + CENTRAL_EUROPEAN_LETTERS;
    case "ISO-8859-15":
      return range(0x80, 0xa4) + "€¥Š§š©ª«¬\xad®¯°±²³Žµ¶·ž¹º»ŒœŸ" + range(0xbf, 0x100);
    case "WINDOWS-1250":
      return "€\0‚\0„…†‡\0‰Š‹ŚŤŽŹ\0‘’“”•–—\0™š›śťžź\xa0ˇ˘Ł¤Ą¦§¨©Ş«¬\xad®Ż°±˛ł´µ¶·¸ąş»Ľ˝ľż" + CENTRAL_EUROPEAN_LETTERS;
    case "WINDOWS-1251":
      return "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\0™љ›њќћџ\xa0ЎўЈ¤Ґ¦§Ё©Є«¬\xad®Ї°±Ііґµ¶·ё№є»јЅѕї" + range(0x410, 0x450);
    case "WINDOWS-1252":
      return "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ" + range(0xa0, 0x100);
    default:
      return undefined;
  }
}

function range(start: number, end: number): string {
  return String.fromCharCode(...Array.from({ length: end - start }, (_, i) => start + i));
}
