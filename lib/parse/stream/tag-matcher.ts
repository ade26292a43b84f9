// The `match` of `.find()`, for elements of which only the start tag has been read.
import { assemble } from "../../core/builders/el";
import type { XmlElement } from "../../core/builders/element";
import { parsedFragment } from "../../core/builders/fragment";
import { anchoredName } from "../../core/builders/given-names";
import { matcherBelow } from "../../core/builders/search";
import { Name } from "../../core/model/name";
import { describe } from "../../core/syntax/describe";
import { fail } from "../../core/syntax/error";
import { Memo } from "../../core/syntax/strings";
import type { ScannedName } from "../events";

const NO_TAG = { name: "_", uri: "" };

export class TagMatcher {
  readonly #matches: ReturnType<typeof matcherBelow>;
  /** Empty elements, by name. Their names remember their namespaces, which is all that a match depends on. */
  readonly #standIns = new Memo<XmlElement>();

  constructor(match: string | Name) {
    this.#matches = matcherBelow(parsedFragment([], true), match);
  }

  /** Must be shown the ancestors first. The root is at depth 1. */
  matches({ name, uri }: Pick<ScannedName, "name" | "uri">, depth: number): boolean {
    let standIn = this.#standIns.get(name);
    if (standIn?.tagName.anchor !== uri) {
      standIn = this.#standIns.remember(name, assemble(anchoredName(name, uri), [], []));
    }
    return this.#matches(standIn, depth);
  }

  /** For an element that has ended. Its name, however long, would be kept until another comes at that depth. */
  forget(depth: number): void {
    this.matches(NO_TAG, depth);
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
