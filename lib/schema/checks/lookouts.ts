// Following the paths of identity constraints while a document goes by.
import { passes, type Expression, type Path } from "../model/identity-constraints";
import type { CheckedElement } from "./checked-element";

/** Whether the path's elements lead from `origin` to `element`, which is that one or inside it. */
export function leadsTo(element: CheckedElement, { isAtAnyDepth, elements }: Path, origin: CheckedElement): boolean {
  const distance = element.depth - origin.depth;
  if (isAtAnyDepth ? distance < elements.length : distance !== elements.length) return false;
  let at: CheckedElement | undefined = element;
  for (let i = elements.length - 1; i >= 0; i--, at = at.parent) {
    const test = elements[i];
    if (!at || !test || !passes(at.name, test)) return false;
  }
  return true;
}

/** What follows paths from open elements. Most paths are short, so in a deep document few need to see an element. */
export class Lookouts<Lookout extends { readonly element: CheckedElement }> {
  /** Both are outermost first. */
  readonly #atAnyDepth: Lookout[] = [];
  readonly #nearby: Lookout[] = [];
  #longestPath = 0;

  get isEmpty(): boolean {
    return this.#atAnyDepth.length === 0 && this.#nearby.length === 0;
  }

  add(lookout: Lookout, expressions: readonly Expression[]): void {
    let isAtAnyDepth = false;
    for (const { paths } of expressions) {
      for (const path of paths) {
        isAtAnyDepth ||= path.isAtAnyDepth;
        this.#longestPath = Math.max(this.#longestPath, path.elements.length);
      }
    }
    (isAtAnyDepth ? this.#atAnyDepth : this.#nearby).push(lookout);
  }

  inReachOf({ depth }: CheckedElement): Lookout[] {
    return this.#atAnyDepth.concat(this.#nearby.slice(firstAt(this.#nearby, depth - this.#longestPath)));
  }

  /** For an element that ends. */
  takeThoseOf({ depth }: CheckedElement): Lookout[] {
    const take = (lookouts: Lookout[]): Lookout[] => lookouts.splice(firstAt(lookouts, depth));
    return take(this.#atAnyDepth).concat(take(this.#nearby));
  }
}

/** The index of the first that stands at this depth or below. */
function firstAt(lookouts: readonly { readonly element: CheckedElement }[], depth: number): number {
  let index = lookouts.length;
  while (index > 0 && (lookouts[index - 1]?.element.depth ?? 0) >= depth) index--;
  return index;
}
