/** A part of a regular expression. One that `canBeEmpty` matches the empty string. */
export type Term = Character | Choice | Sequence | Repeat;

interface Part {
  readonly id: number;
  readonly canBeEmpty: boolean;
}

export interface Character extends Part {
  readonly kind: "character";
  /** Its place among the expression's sets of characters. */
  readonly set: number;
}

export interface Choice extends Part {
  readonly kind: "choice";
  readonly branches: readonly Term[];
}

export interface Sequence extends Part {
  readonly kind: "sequence";
  readonly items: readonly Term[];
  /** From this item on, all can be empty. */
  readonly min: number;
}

export interface Repeat extends Part {
  readonly kind: "repeat";
  readonly body: Term;
  readonly min: number;
  readonly max: number;
}

// A group's opening, a class, an escape with braces, a count, any other escape, or one character.
const TOKEN = /\(\?[:!]|\[(?:\\.|[^\\\]])*\]|\\[pPu]\{[^}]*\}|\{[\d,]+\}|\\.|./gsu;

const COUNTS: Readonly<Record<string, string>> = { "?": "{0,1}", "*": "{0,}", "+": "{1,}" };

/**
 * Reads the part of JavaScript's syntax that patterns are translated to: no anchors, no captures, and no lookahead but
 * `(?!a)b` between two sets of characters, which subtracts one from the other.
 */
export class TermReader {
  /** The source of each distinct set of characters. */
  readonly sets = new Map<string, number>();
  readonly root: Term;
  readonly #tokens: readonly string[];
  #position = 0;
  #nextId = 0;

  constructor(source: string) {
    this.#tokens = source.match(TOKEN) ?? [];
    this.root = this.#choice();
  }

  #choice(): Term {
    const branches = [this.#sequence()];
    while (this.#tokens[this.#position] === "|") {
      this.#position++;
      branches.push(this.#sequence());
    }
    return { kind: "choice", id: this.#nextId++, canBeEmpty: branches.some((term) => term.canBeEmpty), branches };
  }

  #sequence(): Term {
    const items: Term[] = [];
    let min = 0;
    while (![undefined, "|", ")"].includes(this.#tokens[this.#position])) {
      const item = this.#repeat(this.#atom());
      items.push(item);
      if (!item.canBeEmpty) min = items.length;
    }
    return { kind: "sequence", id: this.#nextId++, canBeEmpty: min === 0, items, min };
  }

  #repeat(body: Term): Term {
    const token = this.#tokens[this.#position] ?? "";
    const count = COUNTS[token] ?? token;
    if (!count.startsWith("{")) return body;
    this.#position++;
    const [least, most = least] = count.slice(1, -1).split(",");
    // Empty rounds can make up any number that is missing.
    const min = body.canBeEmpty ? 0 : Number(least);
    const max = most === "" ? Infinity : Number(most);
    return { kind: "repeat", id: this.#nextId++, canBeEmpty: min === 0, body, min, max };
  }

  #atom(): Term {
    const start = this.#position++;
    const token = this.#tokens[start];
    if (token === "(?:" || token === "(?!") {
      const group = this.#choice();
      this.#position++;
      if (token === "(?:") return group;
      this.#position++;
    }
    const source = this.#tokens.slice(start, this.#position).join("");
    const set = this.sets.get(source) ?? this.sets.size;
    this.sets.set(source, set);
    return { kind: "character", id: this.#nextId++, canBeEmpty: false, set };
  }
}
