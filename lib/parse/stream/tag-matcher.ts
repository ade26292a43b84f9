// The `match` of `.find()`, for elements of which only the start tag has been read.
import { parsedFragment } from "../../core/builders/fragment";
import { Level, matcherFor, type Matcher } from "../../core/builders/match";
import { Name } from "../../core/model/name";
import { describe } from "../../core/syntax/describe";
import { fail } from "../../core/syntax/error";
import { EmptyElements } from "../empty-elements";
import type { ScannedName } from "../events";

export class TagMatcher {
  readonly #matches: Matcher;
  readonly #elements = new EmptyElements();
  #innermost: Level;

  constructor(match: string | Name) {
    this.#innermost = new Level(parsedFragment([], true));
    this.#matches = matcherFor(match, this.#innermost.node);
  }

  /** Says whether the element matches. If it does not, it is open until `leave`. */
  enter(tag: ScannedName): boolean {
    const level = new Level(this.#elements.named(tag), this.#innermost);
    if (this.#matches(level)) return true;
    this.#innermost = level;
    return false;
  }

  leave(): void {
    this.#innermost = this.#innermost.parent ?? this.#innermost;
  }
}

export function checkMatch(match: unknown): asserts match is string | Name {
  if (typeof match !== "string" && !(match instanceof Name)) {
    const fix =
      typeof match === "function" ? " It must choose at the start tag, so test each element in your loop." : "";
    fail(
      "INVALID_VALUE",
      `parseStream() finds elements by a name, a path such as "channel/item" or a QName, not by ${describe(match)}.${fix}`,
    );
  }
  // Making one checks the steps of a path.
  new TagMatcher(match);
}
