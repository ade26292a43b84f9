// Characters and ranges of them, as ASCII source for a RegExp with the `u` flag.

/** The first and last code point. */
export type Range = readonly [number, number];

const LAST_CODE_POINT = 0x10ffff;
const CONTROLS: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

export function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}

export function outsideClass(character: string): string {
  return "^$\\.*+?()[]{}|".includes(character) ? `\\${character}` : inAscii(character);
}

export function insideClass(character: string): string {
  return "^\\[]-".includes(character) ? `\\${character}` : inAscii(character);
}

function inAscii(character: string): string {
  if (character >= " " && character <= "~") return character;
  return CONTROLS[character] ?? `\\u{${codeOf(character).toString(16)}}`;
}

/** What stands between the brackets of a class of these ranges. */
export function membersOf(ranges: readonly Range[]): string {
  const member = (code: number) => insideClass(String.fromCodePoint(code));
  return ranges.map(([first, last]) => (first === last ? member(first) : `${member(first)}-${member(last)}`)).join("");
}

/** The gaps around ranges that do not overlap. */
export function complementOf(ranges: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of [...ranges].sort(([a], [b]) => a - b)) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}
