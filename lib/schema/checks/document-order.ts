import { requiredLeaves } from "../model/content-matcher";
import { leavesIn, type ContentParticle, type Leaf } from "../model/model";
import { ChildOrder, takes } from "./child-order";
import type { Faults, ResolvedName, Spot } from "./occurrence";

/**
 * The order of the children in a document, where checking goes on after a fault. One child that is missing, misspelled
 * or misplaced puts its siblings out of order too, and that is not reported again.
 */
export class DocumentOrder extends ChildOrder {
  protected readonly faults: Faults;
  #latest: Leaf | undefined;
  /** Since a child that could not be placed, until the next that fits. */
  #isAstray = false;
  /** The latest child before which something was lacking. That may yet come. */
  #afterLack: Leaf | undefined;
  /** One that has turned out to have come too early, and so is not missed at its own place. */
  #early: Leaf | undefined;
  #hasGap = false;

  constructor(spot: Spot, model: ContentParticle, faults: Faults) {
    super(spot, model);
    this.faults = faults;
  }

  /** The particle for a child. If it cannot come here, the one that it was most likely meant for. */
  take(name: ResolvedName, offset: number): Leaf | undefined {
    if (this.#hasGap) return this.#onlyLeafFor(name);
    const taken = this.matcher.take((next) => takes(next, name));
    if (taken) this.#isAstray = false;
    const leaf = taken ?? this.#recover(name, offset);
    this.#latest = leaf ?? this.#latest;
    return leaf;
  }

  /** Some children are not known, so nothing more can be said of the order. */
  noteGap(): void {
    this.#hasGap = true;
  }

  /** Says whether the content is complete. */
  finish(offset: number): boolean {
    if (this.#hasGap || !this.matcher.lacking()) return true;
    if (!this.#isAstray && !this.#lacksOnlyEarly()) this.faults.attempt(this.end.bind(this), offset);
    return false;
  }

  #recover(name: ResolvedName, offset: number): Leaf | undefined {
    const leaf = this.#likeliestLeafFor(name);
    const isLate = leaf && this.#afterLack && leaf.slot < this.#afterLack.slot && !this.hasCounted(leaf);
    const isEcho = leaf && (isLate || this.#isAstray || this.#lacksOnlyEarly());
    if (!isEcho) this.faults.attempt(() => this.refuseChild(name), offset);
    if (isLate) this.#early = this.#afterLack;
    const followsLack = leaf && !isLate && this.#lacking().some(({ slot }) => slot < leaf.slot);
    if (followsLack && !isEcho) this.#afterLack = leaf;
    this.#isAstray = !followsLack;
    if (leaf && !isLate) this.matcher.resumeAt(leaf);
    return leaf;
  }

  #lacking(): Leaf[] {
    const lacking = this.matcher.lacking();
    return lacking ? requiredLeaves(lacking) : [];
  }

  #lacksOnlyEarly(): boolean {
    return this.#early !== undefined && this.#lacking().includes(this.#early);
  }

  #leavesFor(name: ResolvedName): Leaf[] {
    return leavesIn(this.model).filter((leaf) => takes(leaf, name));
  }

  #onlyLeafFor(name: ResolvedName): Leaf | undefined {
    const [leaf, another] = this.#leavesFor(name);
    return another ? undefined : leaf;
  }

  /** A declaration rather than a wildcard, and one that is still ahead rather than one that has gone by. */
  #likeliestLeafFor(name: ResolvedName): Leaf | undefined {
    const leaves = this.#leavesFor(name);
    const declared = leaves.filter(({ kind }) => kind === "element");
    const candidates = declared.length > 0 ? declared : leaves;
    return candidates.find(({ slot }) => slot >= (this.#latest?.slot ?? 0)) ?? candidates[0];
  }
}
