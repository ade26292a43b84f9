// References that find nothing, and which of those only echo an earlier fault.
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

  /** @param lost How many of the keys or IDs were invalid. Each may be what one of the references meant. */
  unexplained(dangling: readonly Reference[], lost: number): Reference[] {
    if (this.hasGap) return [];
    return dangling.filter(({ texts }) => !texts.every((text) => this.#texts.has(text))).slice(lost);
  }
}
