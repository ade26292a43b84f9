import { isLeaf, type ContentParticle, type Group, type Leaf } from "./model";

type Test = (leaf: Leaf) => boolean;

/** Follows a list of children through a content model, one child at a time. */
export interface ContentMatcher {
  /** Moves past the next child, and gives the particle that took it. If none does, nothing changes. */
  take(test: Test): Leaf | undefined;
  /** What could come next. */
  expected(): Leaf[];
  /** What has to come before the content can end, if anything. */
  lacking(): ContentParticle | undefined;
  /** After a fault: goes on as if this particle had just taken a child, however often it has come before. */
  resumeAt(leaf: Leaf): void;
}

export function matcherFor(model: ContentParticle): ContentMatcher {
  return model.kind === "all" ? new AllMatcher(model) : new CountingMatcher(model);
}

/** The leaves of which one has to start a particle that cannot be empty. */
export function requiredLeaves(particle: ContentParticle): Leaf[] {
  if (isLeaf(particle)) return [particle];
  if (particle.kind === "choice") return particle.items.flatMap(requiredLeaves);
  const first = particle.items.find((item) => !item.isEmptiable);
  return first ? requiredLeaves(first) : [];
}

/**
 * Counts occurrences instead of unrolling them, so a maxOccurs of 99,999 costs what one of 2 does. It may be at several
 * points at once: after two children of `(a{1,2}){2}`, either of the counts may have gone up.
 */
class CountingMatcher implements ContentMatcher {
  readonly #model: ContentParticle;
  #points: readonly Point[];

  constructor(model: ContentParticle) {
    this.#model = model;
    this.#points = [{ particle: model, min: model.min, max: model.max, outer: undefined }];
  }

  take(test: Test): Leaf | undefined {
    const staying = this.#endlessLeaf();
    if (staying && test(staying)) return staying;
    const reached: Point[] = [];
    let taker: Leaf | undefined;
    this.#visitNext(test, (leaf, point) => {
      taker ??= leaf;
      addPoint(reached, point);
    });
    if (taker) this.#points = reached;
    return taker;
  }

  expected(): Leaf[] {
    const leaves = new Set<Leaf>();
    this.#visitNext(
      () => true,
      (leaf) => leaves.add(leaf),
    );
    return [...leaves];
  }

  lacking(): ContentParticle | undefined {
    const obstacles = this.#visitNext(
      () => false,
      () => undefined,
    );
    return obstacles.includes(undefined) ? undefined : obstacles[0];
  }

  resumeAt(leaf: Leaf): void {
    const pointAt = (particle: ContentParticle): Point => ({
      particle,
      min: 0,
      max: particle.max > 1 ? Infinity : 0,
      outer: particle.parent && pointAt(particle.parent),
    });
    this.#points = [pointAt(leaf)];
  }

  /** In a long list of one element under its own key, a further one changes nothing. */
  #endlessLeaf(): Leaf | undefined {
    const point = this.#points.length === 1 ? this.#points[0] : undefined;
    if (point?.particle.kind !== "element" || point.particle.isOrdered) return undefined;
    return point.min === 0 && point.max === Infinity ? point.particle : undefined;
  }

  /** Visits each leaf that can come next and passes the test. Gives what could not be skipped from each point. */
  #visitNext(test: Test, visit: (leaf: Leaf, point: Point) => void): (ContentParticle | undefined)[] {
    const enter = (particle: ContentParticle, min: number, max: number, outer: Point | undefined): void => {
      if (max === 0 || (isLeaf(particle) && !test(particle))) return;
      const point = { particle, min: Math.max(min - 1, 0), max: max - 1, outer };
      if (isLeaf(particle)) {
        visit(particle, point);
        return;
      }
      for (const item of particle.items) {
        enter(item, item.min, item.max, point);
        if (particle.kind === "sequence" && !item.isEmptiable) break;
      }
    };
    return this.#points.map((start) => {
      for (let at: Point | undefined = start; at; at = at.outer) {
        enter(at.particle, at.min, at.max, at.outer);
        if (at.min > 0) return at.particle;
        if (at.particle === this.#model) break;
        for (let next = at.particle.following; next; next = next.following) {
          enter(next, next.min, next.max, at.outer);
          if (!next.isEmptiable) return next;
        }
      }
      return undefined;
    });
  }
}

/** Each item of an `xs:all` comes at most once. It is an element, or the choice that a substitution group makes. */
class AllMatcher implements ContentMatcher {
  readonly #model: Group;
  readonly #unused: Map<ContentParticle, ContentMatcher>;

  constructor(model: Group) {
    this.#model = model;
    this.#unused = new Map(model.items.map((item) => [item, new CountingMatcher(item)]));
  }

  take(test: Test): Leaf | undefined {
    for (const [item, matcher] of this.#unused) {
      const taker = matcher.take(test);
      if (!taker) continue;
      this.#unused.delete(item);
      return taker;
    }
    return undefined;
  }

  expected(): Leaf[] {
    return [...this.#unused.values()].flatMap((matcher) => matcher.expected());
  }

  lacking(): ContentParticle | undefined {
    const isUntouched = this.#unused.size === this.#model.items.length;
    if (isUntouched && this.#model.isEmptiable) return undefined;
    return [...this.#unused.keys()].find((item) => !item.isEmptiable);
  }

  resumeAt(): void {
    // The items have no order, so one too many leaves the others as they were.
  }
}

/** A point in a content model: a particle with how many more times it must and may come, inside those around it. */
interface Point {
  readonly particle: ContentParticle;
  readonly min: number;
  readonly max: number;
  readonly outer: Point | undefined;
}

/** Adds a point, joined with those that differ only in their counts. Else there could be one for each child read. */
function addPoint(points: Point[], added: Point): void {
  let point = added;
  for (let i = points.length - 1; i >= 0; i--) {
    const joined = join(point, points[i]);
    if (!joined) continue;
    point = joined;
    points.splice(i, 1);
  }
  points.push(point);
}

/** One point that allows exactly what these two allow, if there is one. */
function join(a: Point | undefined, b: Point | undefined): Point | undefined {
  if (!a || !b || a.particle !== b.particle) return undefined;
  if (covers(a, b)) return a;
  if (covers(b, a)) return b;
  if (a.min === b.min && a.max === b.max) {
    const outer = join(a.outer, b.outer);
    return outer && { ...a, outer };
  }
  const countsTouch = a.min <= b.max + 1 && b.min <= a.max + 1;
  if (!countsTouch || !covers(a.outer, b.outer) || !covers(b.outer, a.outer)) return undefined;
  return { ...a, min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}

/** Whether `a` allows all that `b` does. They are at the same particle. */
function covers(a: Point | undefined, b: Point | undefined): boolean {
  return !a || !b || (a.min <= b.min && a.max >= b.max && covers(a.outer, b.outer));
}
