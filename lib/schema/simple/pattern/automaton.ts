import { TermReader, type Term } from "./terms";
import { advance, firstThread, type Membership, type Thread } from "./threads";

interface State {
  readonly threads: readonly Thread[];
  readonly canEnd: boolean;
  /** By the `index` of a character's class, as far as it has been needed. */
  readonly next: (State | undefined)[];
}

/** The characters that the expression does not tell apart. */
interface CharacterClass {
  readonly index: number;
  readonly membership: Membership;
}

// Beyond these, what has been worked out is forgotten, so that no pattern or text can fill the memory.
const MOST_THREADS_KEPT = 5000;
const MOST_CHARACTERS_KEPT = 10_000;

/**
 * Matches whole texts against a translated pattern, looking at each character once. Schemas are written for engines
 * that work this way: `RegExp` takes exponential time on the likes of `(\w+ ?)*`, and runs out of stack on long texts.
 */
export class Automaton {
  readonly #root: Term;
  readonly #sets: readonly RegExp[];
  readonly #classes = new Map<string, CharacterClass>();
  readonly #asciiClasses = new Array<CharacterClass | undefined>(0x80);
  readonly #otherClasses = new Map<number, CharacterClass>();
  readonly #states = new Map<string, State>();
  #threadsKept = 0;
  #start: State | undefined;

  constructor(source: string) {
    const { root, sets } = new TermReader(source);
    this.#root = root;
    this.#sets = Array.from(sets.keys(), (set) => new RegExp(set, "u"));
  }

  matches(text: string): boolean {
    this.#start ??= this.#stateOf([firstThread(this.#root)]);
    let state = this.#start;
    for (let i = 0; i < text.length && state.threads.length > 0; i++) {
      const code = text.codePointAt(i) ?? 0;
      if (code > 0xffff) i++;
      const known = code < 0x80 ? this.#asciiClasses[code] : this.#otherClasses.get(code);
      const characterClass = known ?? this.#classify(code);
      state = state.next[characterClass.index] ?? this.#follow(state, characterClass);
    }
    return state.canEnd;
  }

  #classify(code: number): CharacterClass {
    const character = String.fromCodePoint(code);
    const membership = this.#sets.map((set) => set.test(character));
    const key = membership.map(Number).join("");
    const characterClass = this.#classes.get(key) ?? { index: this.#classes.size, membership };
    this.#classes.set(key, characterClass);
    if (this.#otherClasses.size >= MOST_CHARACTERS_KEPT) this.#otherClasses.clear();
    if (code < 0x80) this.#asciiClasses[code] = characterClass;
    else this.#otherClasses.set(code, characterClass);
    return characterClass;
  }

  #follow(state: State, { index, membership }: CharacterClass): State {
    if (this.#threadsKept > MOST_THREADS_KEPT) {
      this.#states.clear();
      this.#threadsKept = 0;
      this.#start = undefined;
    }
    const next = this.#stateOf(advance(state.threads, membership));
    state.next[index] = next;
    return next;
  }

  #stateOf(threads: readonly Thread[]): State {
    const names = threads.map(({ place, surplus }) => `${place}+${surplus.join()}`);
    const key = names.sort().join(" ");
    const known = this.#states.get(key);
    if (known) return known;
    const state = { threads, canEnd: threads.some((thread) => thread.canEnd), next: [] };
    this.#states.set(key, state);
    this.#threadsKept += threads.length;
    return state;
  }
}
