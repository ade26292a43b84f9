// What a `Match` means: which elements a name, a path, a `QName` or a function finds.
import { declarationsOf } from "../model/attribute-list";
import { lengthOf, onceForLongLists, toArray, type List } from "../model/list";
import { Name } from "../model/name";
import { defaultsIn, isElement, type ElementData, type Item, type ParentData } from "../model/nodes";
import { describe, quote } from "../syntax/describe";
import { fail } from "../syntax/error";
import { LENIENT } from "../write/context";
import { Resolver } from "../write/namespaces/resolver";
import { toName } from "./given-names";

/** More than these are not gone through again for each match. */
const FEW_CHILDREN = 32;

/** @internal A node, and the way to it from where the search has started. */
export class Level<Node extends ParentData = ParentData> {
  readonly depth: number;
  // Worked out when a match asks for them.
  written: WrittenName | undefined;
  hasOwnChildNamed: Map<string, boolean> | undefined;

  constructor(
    readonly node: Node,
    readonly parent?: Level,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }
}

interface WrittenName {
  readonly prefix: string;
  /** `undefined` if nothing declares the prefix. */
  readonly uri: string | undefined;
}

/** @internal */
export type Matcher = (level: Level<ElementData>) => boolean;

/** @internal For the elements below `start`, which may be the first step of a path, or declare a prefix. */
export function matcherFor(match: unknown, start: ParentData): Matcher {
  if (typeof match === "function") return ({ node }) => Boolean((match as (element: ElementData) => unknown)(node));
  const names = new WrittenNames(start);
  if (match instanceof Name) {
    return (level) => level.node.tagName.local === match.local && names.of(level).uri === match.uri;
  }
  checkPath(match);
  const parts = match.replace(/^\//, "").split("/");
  const lastToFirst = parts.map((part) => toStep(part, match)).reverse();
  const startsAtTop = match.startsWith("/");
  const lastLocal = lastToFirst[0]?.local;
  return (last) => {
    if (last.node.tagName.local !== lastLocal) return false;
    let level: Level | undefined = last;
    for (const step of lastToFirst) {
      if (!isOfElement(level) || !fits(level, step, names)) return false;
      level = level.parent;
    }
    return !startsAtTop || !isOfElement(level);
  };
}

function isOfElement(level: Level | undefined): level is Level<ElementData> {
  return level?.node.kind === "element";
}

/** Among siblings of one local name, a step without a prefix means the parent's own, if there are any. */
function fits(level: Level<ElementData>, { prefix, local }: Name, names: WrittenNames): boolean {
  if (level.node.tagName.local !== local) return false;
  if (prefix !== "") return names.prefixOf(level) === prefix;
  const { parent } = level;
  if (!parent || isOwn(level, names)) return true;
  const { childList } = parent.node;
  const isOwnNamesake = (sibling: Item): boolean =>
    isElement(sibling) && sibling.tagName.local === local && isOwn(new Level(sibling, parent), names);
  if (lengthOf(childList) <= FEW_CHILDREN) return !toArray(childList).some(isOwnNamesake);
  const known = (parent.hasOwnChildNamed ??= new Map<string, boolean>());
  if (!known.has(local)) known.set(local, kindsOfChildren(childList).get(local)?.some(isOwnNamesake) ?? false);
  return !known.get(local);
}

/** Whether it has no prefix, or its parent's. */
function isOwn(level: Level<ElementData>, names: WrittenNames): boolean {
  const prefix = names.prefixOf(level);
  return prefix === "" || (isOfElement(level.parent) && names.prefixOf(level.parent) === prefix);
}

/** By local name, one element of all that are sure to be written with the same prefix. */
const kindsOfChildren = onceForLongLists((children: List<Item>): ReadonlyMap<string, readonly ElementData[]> => {
  const byLocal = new Map<string, ElementData[]>();
  const seen = new Set<string>();
  for (const child of toArray(children).filter(isElement)) {
    const { uri, local, key } = child.tagName;
    const kind = uri === undefined ? key : JSON.stringify([key, declarationsOf(child)]);
    if (seen.has(kind)) continue;
    seen.add(kind);
    if (!byLocal.get(local)?.push(child)) byLocal.set(local, [child]);
  }
  return byLocal;
});

/** What the writer would make of a name. Only the elements that are asked about, and those around them, are entered. */
class WrittenNames {
  readonly #start: ParentData;
  #resolver: Resolver | undefined;
  /** By depth. */
  readonly #entered: Level[] = [];

  constructor(start: ParentData) {
    this.#start = start;
  }

  prefixOf(level: Level<ElementData>): string {
    const { uri, prefix } = level.node.tagName;
    return uri === undefined ? prefix : this.of(level).prefix;
  }

  of(level: Level<ElementData>): WrittenName {
    if (level.written) return level.written;
    const resolver = (this.#resolver ??= new Resolver(LENIENT, defaultsIn(this.#start)));
    const missing: Level<ElementData>[] = [];
    for (let at: Level | undefined = level; isOfElement(at) && this.#entered[at.depth] !== at; at = at.parent) {
      missing.push(at);
    }
    let written: WrittenName = { prefix: "", uri: undefined };
    for (const each of missing.reverse()) {
      const { node, depth } = each;
      resolver.leave(depth);
      written = { prefix: resolver.enter(node, depth).name.prefix, uri: resolver.uriOf(node.tagName) };
      each.written = written;
      this.#entered.length = depth;
      this.#entered.push(each);
    }
    return written;
  }
}

function checkPath(match: unknown): asserts match is string {
  if (typeof match === "string") return;
  fail(
    "INVALID_VALUE",
    `Elements cannot be found by ${describe(match)}. Pass a name, a path such as "dependency/version", a QName, ` +
      "or a function of the element.",
  );
}

function toStep(step: string, path: string): Name {
  const looksLikeXPath = path !== "" && (step === "" || /^\.\.?$|[*@[(]/.test(step));
  if (!looksLikeXPath) return toName(step, "A step of a path");
  return fail(
    "INVALID_NAME",
    `${quote(path)} looks like XPath, but a path here is only names from parent to child, such as ` +
      '"dependency/version" at any depth or "/project/version" from the top. For anything more, pass a function of the element.',
  );
}
