// From data to an element, at any depth.
import type { XmlElement } from "../../core/builders/element";
import type { UrisByPrefix } from "../../core/model/prefixes";
import { traverse, type Branch, type Next } from "../../core/model/traverse";
import { pathOf, refuse, type SchemaRoot } from "../checks/occurrence";
import type { ElementDeclaration } from "../model/model";
import { fill } from "./fill-element";
import { OpenElement, PendingChild, type RootCall } from "./open-element";
import { RootNamespaces } from "./root-namespaces";
import { TreeCheck } from "./tree-check";

// Ordinary documents stay above this depth, and so pay nothing for the cycle check. Below it, all data is shared.
const CYCLE_CHECK_DEPTH = 12;

// A few objects that are used many times over could fill the memory, so in a tree of this size large data is shared
// at any depth. No sooner, because a getter may give another value at each use, and a source's errors name its path.
const SIZE_OF_HUGE_TREE = 1_000_000;
const SIZE_WORTH_SHARING = 1024;

/** The element for a root's data. */
export function buildRoot(root: SchemaRoot, data: unknown, prefixes: UrisByPrefix | undefined): XmlElement {
  const treeCheck = new TreeCheck(root);
  const call: RootCall = { ...root, namespaces: new RootNamespaces(root, prefixes), treeCheck, build };
  const element = build(new OpenElement(call, undefined, new PendingChild(root.declaration, 0, data)));
  treeCheck.check(element);
  return element;
}

function build(top: OpenElement): XmlElement {
  const progress = new BuildProgress(top);
  const result: unknown[] = [];
  traverse(enter(top, result, 0, progress), () => refuseCycle(progress.latest));
  return result[0] as XmlElement;
}

/** Starts on the element that goes into `siblings[index]`. Most have no pending child, and are done at once. */
function enter(open: OpenElement, siblings: unknown[], index: number, progress: BuildProgress): Next {
  progress.latest = open;
  const shared = progress.sharedElement(open);
  if (shared) {
    siblings[index] = shared;
    if (open.parent && open.root.treeCheck.isMarked(shared)) open.parent.needsTreeCheck = true;
    return undefined;
  }
  fill(open);
  const branch = new ChildrenBranch(open, siblings, index, progress);
  if (open.children.some(isPending)) return branch;
  branch.leave();
  return undefined;
}

function isPending(child: unknown): child is PendingChild {
  return child instanceof PendingChild;
}

/** Builds the pending children of an element, and then the element. Closures in its place would cost a tenth more. */
class ChildrenBranch implements Branch {
  readonly entries: unknown[];
  readonly container: Use | undefined;
  readonly #open: OpenElement;
  readonly #siblings: unknown[];
  readonly #index: number;
  readonly #progress: BuildProgress;
  readonly #sizeBefore: number;

  constructor(open: OpenElement, siblings: unknown[], index: number, progress: BuildProgress) {
    this.entries = open.children;
    this.container = open.depth >= CYCLE_CHECK_DEPTH ? progress.use(open) : undefined;
    this.#open = open;
    this.#siblings = siblings;
    this.#index = index;
    this.#progress = progress;
    this.#sizeBefore = progress.size;
    progress.size += open.children.length;
  }

  visit(child: unknown, index: number): Next {
    if (!isPending(child)) return undefined;
    return enter(new OpenElement(this.#open.root, this.#open, child), this.entries, index, this.#progress);
  }

  leave(): void {
    const element = this.#open.close();
    this.#siblings[this.#index] = element;
    const isLarge = this.#progress.size - this.#sizeBefore >= SIZE_WORTH_SHARING;
    if (this.container || isLarge) this.#progress.use(this.#open).element = element;
  }
}

/** Some data as the data of one declaration. An object whose getter returns itself can serve several, and yet end. */
interface Use {
  element?: XmlElement;
}

/** What one traversal has met so far. */
class BuildProgress {
  /** The number of children, of all elements together. */
  size = 0;
  #uses: Map<ElementDeclaration, Map<unknown, Use>> | undefined;

  constructor(public latest: OpenElement) {}

  /** What this data has become before, if it need not be read again. */
  sharedElement({ declaration, data, depth }: OpenElement): XmlElement | undefined {
    if (depth < CYCLE_CHECK_DEPTH && this.size < SIZE_OF_HUGE_TREE) return undefined;
    return this.#uses?.get(declaration)?.get(data)?.element;
  }

  /** The same each time for this data and declaration. */
  use({ declaration, data }: OpenElement): Use {
    this.#uses ??= new Map();
    const byData = this.#uses.get(declaration) ?? new Map<unknown, Use>();
    const use = byData.get(data) ?? {};
    this.#uses.set(declaration, byData.set(data, use));
    return use;
  }
}

/** Names the element at which the cycle first closes, which is well above where it was noticed. */
function refuseCycle(noticed: OpenElement): never {
  const line: OpenElement[] = [];
  for (let at: OpenElement | undefined = noticed; at; at = at.parent) line.push(at);
  const outermost = new Map<unknown, OpenElement>();
  let closing = noticed;
  for (const open of line.reverse()) {
    closing = open;
    if (outermost.has(open.data)) break;
    outermost.set(open.data, open);
  }
  const outer = pathOf(outermost.get(closing.data) ?? closing);
  return refuse(closing, `is the same object as ${outer}, which holds it, so the document would never end.`);
}
