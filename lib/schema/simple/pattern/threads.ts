// Antimirov's partial derivatives. A thread is one way in which the text so far can match, as what is left to do.
import type { Repeat, Sequence, Term } from "./terms";

/** The rest of a sequence or repeat, and then the rest of those around it. */
export interface Thread {
  readonly within: Sequence | Repeat | undefined;
  /** How many items or rounds have been begun. */
  readonly done: number;
  readonly outer: Thread | undefined;
  /** Whether the text may end here. */
  readonly canEnd: boolean;
  /** The same for threads that differ only in `surplus`. */
  readonly place: string;
  /** For each repeat with a maximum, how many rounds it has had beyond its minimum. */
  readonly surplus: readonly number[];
}

/** For each set of characters in the expression, whether a given character is in it. */
export type Membership = readonly boolean[];

const END: Thread = { within: undefined, done: 0, outer: undefined, canEnd: true, place: "", surplus: [] };

export function firstThread(root: Term): Thread {
  const { canBeEmpty } = root;
  return threadAt({ kind: "sequence", id: -1, canBeEmpty, items: [root], min: canBeEmpty ? 0 : 1 }, 0, END);
}

/** The threads that are left after one more character. */
export function advance(threads: readonly Thread[], character: Membership): Thread[] {
  const byPlace = new Map<string, Thread[]>();

  // A thread that has used up more rounds can match nothing that its rival cannot. Dropping it keeps nested counts cheap.
  function keep(thread: Thread): void {
    const rivals = byPlace.get(thread.place) ?? [];
    if (rivals.some((rival) => covers(rival, thread))) return;
    byPlace.set(thread.place, [...rivals.filter((rival) => !covers(thread, rival)), thread]);
  }

  function enter(term: Term, after: Thread): void {
    if (term.kind === "character") {
      if (character[term.set]) keep(after);
    } else if (term.kind === "choice") {
      for (const branch of term.branches) enter(branch, after);
    } else {
      resume(term, 0, after);
    }
  }

  function resume(term: Sequence | Repeat, done: number, after: Thread): void {
    if (term.kind === "repeat") {
      if (done < term.max) enter(term.body, threadAt(term, done + 1, after));
      return;
    }
    for (let i = done; i < term.items.length; i++) {
      const item = term.items[i];
      if (item) enter(item, threadAt(term, i + 1, after));
      if (!item?.canBeEmpty) return;
    }
  }

  for (const thread of threads) {
    let { within, done, outer } = thread;
    while (within && outer) {
      resume(within, done, outer);
      if (done < within.min) break;
      ({ within, done, outer } = outer);
    }
  }
  return [...byPlace.values()].flat();
}

function threadAt(within: Sequence | Repeat, begun: number, outer: Thread): Thread {
  const isRepeat = within.kind === "repeat";
  const needed = isRepeat ? Math.min(begun, within.min) : begun;
  const isLimited = isRepeat && within.max !== Infinity;
  return {
    within,
    done: isLimited ? begun : needed,
    outer,
    canEnd: begun >= within.min && outer.canEnd,
    place: `${outer.place}/${within.id}:${needed}`,
    surplus: isLimited ? [...outer.surplus, begun - needed] : outer.surplus,
  };
}

function covers(a: Thread, b: Thread): boolean {
  return a.surplus.every((rounds, i) => rounds <= (b.surplus[i] ?? rounds));
}
