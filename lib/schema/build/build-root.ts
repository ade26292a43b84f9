// From data to an element, at any depth.
import type { XmlElement } from "../../core/builders/element";
import type { UrisByPrefix } from "../../core/model/prefixes";
import { traverse, type Next } from "../../core/model/traverse";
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
  return new Build(top).elementFor(top);
}

/** Some data as the data of one declaration. An object whose getter returns itself can serve several, and yet end. */
interface Use {
  element?: XmlElement;
}

/** Builds one element with all below it. */
class Build {
  /** The number of children so far, of all elements together. */
  #size = 0;
  #latest: OpenElement;
  #uses: Map<ElementDeclaration, Map<unknown, Use>> | undefined;

  constructor(top: OpenElement) {
    this.#latest = top;
  }

  /** Ordinary documents are built by recursion, which saves them a tenth of the time. */
  elementFor(open: OpenElement): XmlElement {
    if (open.depth >= CYCLE_CHECK_DEPTH) return this.#deepElementFor(open);
    const shared = this.#shared(open);
    if (shared) return shared;
    const sizeBefore = this.#fill(open);
    const { root, children } = open;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if (child instanceof PendingChild) children[i] = this.elementFor(new OpenElement(root, open, child));
    }
    const element = open.close();
    if (this.#size - sizeBefore >= SIZE_WORTH_SHARING) this.#use(open).element = element;
    return element;
  }

  #deepElementFor(top: OpenElement): XmlElement {
    const enter = (open: OpenElement, siblings: unknown[], index: number): Next => {
      this.#latest = open;
      siblings[index] = this.#shared(open);
      if (siblings[index]) return undefined;
      this.#fill(open);
      const use = this.#use(open);
      return {
        entries: open.children,
        container: use,
        visit: (child, i) =>
          child instanceof PendingChild ? enter(new OpenElement(open.root, open, child), open.children, i) : undefined,
        leave: () => (siblings[index] = use.element = open.close()),
      };
    };
    const result: unknown[] = [];
    traverse(enter(top, result, 0), () => refuseCycle(this.#latest));
    return result[0] as XmlElement;
  }

  /** Gives the size before it. */
  #fill(open: OpenElement): number {
    const sizeBefore = this.#size;
    fill(open);
    this.#size += open.children.length;
    return sizeBefore;
  }

  /** What this data has become before, if it need not be read again. */
  #shared({ root, parent, declaration, data, depth }: OpenElement): XmlElement | undefined {
    if (depth < CYCLE_CHECK_DEPTH && this.#size < SIZE_OF_HUGE_TREE) return undefined;
    const element = this.#uses?.get(declaration)?.get(data)?.element;
    if (element && parent && root.treeCheck.isMarked(element)) parent.needsTreeCheck = true;
    return element;
  }

  /** The same each time for this data and declaration. */
  #use({ declaration, data }: OpenElement): Use {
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
