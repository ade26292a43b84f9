/** What opens a part of the prolog in which "<" means nothing, or else the root. */
const OPENER = /<!--|<\?|["']|<[^!]/;
const CLOSERS = new Map([
  ["<!--", "-->"],
  ["<?", "?>"],
  ['"', '"'],
  ["'", "'"],
]);
/** Text, or a declaration that lacks its "?". After these, a large file might never seem to reach its root. */
const FALSE_START = /^[ \t\r\n]*[^< \t\r\n]|^<\?xml\s[^>]*[^?>]>/;
const START_LENGTH = 256;

/** Tells when all has arrived that stands before the root, since a doctype is read in one go. It checks nothing. */
export class PrologWatcher {
  #start = "";
  /** The end of the last piece, where an opener or a closer may have been cut. */
  #tail = "";
  #closer: string | undefined;

  /** Must be shown each piece, in order. Says whether the root has started, or is sure not to. */
  seesEnd(piece: string): boolean {
    if (this.#start.length < START_LENGTH) {
      this.#start += piece.slice(0, START_LENGTH);
      if (FALSE_START.test(this.#start)) return true;
    }
    let text = this.#tail + piece;
    for (;;) {
      const awaited = this.#closer ?? OPENER.exec(text)?.[0];
      if (awaited === undefined || !text.includes(awaited)) break;
      text = text.slice(text.indexOf(awaited) + awaited.length);
      if (this.#closer) this.#closer = undefined;
      else if (CLOSERS.has(awaited)) this.#closer = CLOSERS.get(awaited);
      else return true;
    }
    this.#tail = text.slice(-"<!-".length);
    return false;
  }
}
