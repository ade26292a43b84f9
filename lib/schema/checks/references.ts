// References that find nothing, and which of those only echo an earlier fault.
import { nearestWord } from "../../core/syntax/describe";
import type { Spot } from "./occurrence";

/** The first place that refers to one value. */
export interface Reference {
  readonly spot: Spot;
  readonly attribute?: string | undefined;
  /** The value of each field, as it is written. */
  readonly texts: readonly string[];
}

/** What a check could not see, and a reference may have meant. */
export class Doubts {
  /** Whether some content was not there to be read. */
  hasGap = false;
  readonly #texts = new Set<string>();

  /** A text or a value in an element that was skipped because of a fault. */
  addText(text: string): void {
    this.#texts.add(text.trim());
  }

  /** @param lost The text of each key or ID that a fault has cost, if it had one. Each explains the likeliest reference. */
  unexplained(dangling: readonly Reference[], lost: readonly string[]): Reference[] {
    if (this.hasGap) return [];
    const left = dangling.filter(({ texts }) => !texts.every((text) => this.#texts.has(text)));
    for (const text of lost) {
      const words = left.map(({ texts }) => texts.join(" "));
      left.splice(Math.max(words.indexOf(nearestWord(text, words) ?? ""), 0), 1);
    }
    return left;
  }
}
