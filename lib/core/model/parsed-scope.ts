import { Memo, ownCopy } from "../syntax/strings";
import type { ElementData } from "./nodes";
import { NO_URIS, type UrisByPrefix } from "./prefixes";
import { Scope, type Binding } from "./scope";
import { prefixesInValues } from "./value-prefixes";

/** Nearly every scope has fewer, and is quickest searched from one end. */
const BINDINGS_SEARCHED = 48;

/**
 * What was in scope where an element was read, its own declarations included. Its values keep that meaning wherever it
 * goes. The element's name brings this code along, so that a program which reads nothing need not hold it.
 */
export class ParsedScope {
  #sign: RegExp | undefined;

  constructor(readonly bindings: Binding) {}

  /** `xml` is not among the prefixes. */
  uriOf(prefix: string): string | undefined {
    let binding: Binding | undefined = this.bindings;
    for (let count = 0; binding && binding.prefix !== prefix; binding = binding.outer) {
      if (++count > BINDINGS_SEARCHED) return replayed(binding).uriOf(prefix);
    }
    return binding?.uri;
  }

  /** What the element's own attributes and text may use of it. */
  usedBy(element: ElementData): UrisByPrefix {
    let uris: Map<string, string> | undefined;
    this.#sign ??= signOf(this.bindings);
    for (const prefix of prefixesInValues(element, (each) => this.uriOf(each), this.#sign)) {
      const uri = prefix === "xml" ? undefined : this.uriOf(prefix);
      if (uri !== undefined) (uris ??= new Map()).set(prefix, uri);
    }
    return uris ?? NO_URIS;
  }
}

const MAX_SIGN_LENGTH = 250;
const ANYTHING = /^/;
const signs = new Memo<RegExp>();

/** A pattern that finds each of the prefixes, and little else. */
function signOf(innermost: Binding): RegExp {
  let words = "#default";
  for (let binding = innermost; binding.outer; binding = binding.outer) {
    words += `|${binding.prefix || "#"}`;
    if (words.length > MAX_SIGN_LENGTH) return ANYTHING;
  }
  return signs.get(words) ?? signs.remember(words, new RegExp(`(?<![a-z])(?:${ownCopy(words)})(?![^\\s:])`));
}

/** A scope in which the bindings of `path` are made again, each at the depth of its index. */
interface Replay {
  readonly scope: Scope;
  readonly path: Binding[];
}

const replays = new WeakMap<Binding, { readonly replay: Replay; readonly index: number }>();

/** One scope moves about among the bindings of a document, so that going through it in order makes each once. */
function replayed(innermost: Binding): Scope {
  const missing: Binding[] = [];
  let start: ReturnType<typeof replays.get>;
  for (let binding = innermost; binding.outer && !start; binding = binding.outer) {
    const known = replays.get(binding);
    if (known?.replay.path[known.index] === binding) start = known;
    else missing.push(binding);
  }
  const replay = start?.replay ?? { scope: new Scope(), path: [] };
  const { scope, path } = replay;
  path.length = start ? start.index + 1 : 0;
  scope.leave(path.length);
  for (const binding of missing.reverse()) {
    scope.bind(binding.prefix, binding.uri, path.length);
    replays.set(binding, { replay, index: path.push(binding) - 1 });
  }
  return scope;
}
