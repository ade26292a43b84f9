import { isWhitespace } from "../../core/syntax/chars";
import type { StartTag } from "../events";
import { isIndentation, preservesSpace, type Surroundings } from "../layout";

const AROUND_ROOT: Surroundings = { isPreserved: false, isKept: false };

/** What the elements around a record have decided about its whitespace, as far as they have been read. */
export class OuterSpace {
  surroundings = AROUND_ROOT;
  readonly #further: Surroundings[] = [];
  /** The whitespace since the last node, which the edge of an entity can cut in two. */
  #gap: "none" | "spaces" | "indentation" = "none";

  enter({ attributes }: StartTag): void {
    const around = this.surroundings;
    const isPreserved = preservesSpace(attributes.find(({ name }) => name === "xml:space")?.value, around.isPreserved);
    this.#further.push(around);
    this.surroundings = { isPreserved, isKept: around.isKept || isPreserved };
  }

  leave(): void {
    this.surroundings = this.#further.pop() ?? AROUND_ROOT;
    this.#gap = "none";
  }

  text(text: string): void {
    if (isIndentation(text)) this.#gap = "indentation";
    else if (!isWhitespace(text)) this.keep();
    else if (this.#gap === "none") this.#gap = "spaces";
  }

  /** A node follows. */
  endText(): void {
    if (this.#gap === "spaces") this.keep();
    this.#gap = "none";
  }

  /** The innermost element has turned out to hold text. */
  keep(): void {
    this.surroundings = { ...this.surroundings, isKept: true };
  }
}
