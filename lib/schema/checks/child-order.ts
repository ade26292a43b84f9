import { listOf, quote } from "../../core/syntax/describe";
import { allows } from "../model/constraints";
import { matcherFor, requiredLeaves, type ContentMatcher } from "../model/content-matcher";
import { leavesIn, type ContentParticle, type ElementParticle, type Leaf, type WildcardParticle } from "../model/model";
import { ANY_KEY, type ExpandedName, type SchemaName } from "../model/schema-names";
import { namespaceWords, someOf, wildcardWords } from "../wording";
import { labelOf, refuse, refuseBelow, type Occurrence, type ResolvedName } from "./occurrence";

// A wildcard can take any number of names, and a stream must not grow with them.
const MOST_NAMES_COUNTED = 1024;

/** Checks the order and the number of an element's children, and throws at the first fault. */
export class ChildOrder {
  protected readonly matcher: ContentMatcher;
  readonly #counts = new Map<string, number>();

  constructor(
    protected readonly occurrence: Occurrence,
    protected readonly model: ContentParticle,
  ) {
    this.matcher = matcherFor(model);
  }

  /** The particle for a child that was given by its key. */
  takeKeyed({ key, declaration: { name } }: ElementParticle): ElementParticle {
    const leaf = this.matcher.take((next) => next.key === key);
    return leaf?.kind === "element" ? leaf : this.refuseChild(nameOf(name, this.occurrence));
  }

  /** The particle for a node that was given to fill a wildcard. */
  takeForeign(name: ResolvedName): WildcardParticle {
    const leaf = this.matcher.take((next) => next.kind === "any" && takes(next, name));
    if (leaf?.kind === "any") return leaf;
    this.#refuseForWildcards(name);
    return this.refuseChild(name);
  }

  /** Counts a child that this particle has taken, and gives its position for paths. */
  count(leaf: Leaf, name?: ExpandedName): number {
    const key = leaf.kind === "any" && name ? `${name.local} in ${name.uri}` : leaf.key;
    const count = (this.#counts.get(key) ?? 0) + 1;
    if (count === 1 && leaf.kind === "any" && this.#counts.size >= MOST_NAMES_COUNTED) return 0;
    this.#counts.set(key, count);
    return leaf.max > 1 || leaf.isOrdered ? count : 0;
  }

  end(): void {
    const lacking = this.matcher.lacking();
    if (!lacking) return;
    const [only, ...others] = requiredLeaves(lacking);
    if (only?.kind !== "element" || others.length > 0) refuseLacking(this.occurrence, lacking);
    refuseBelow(this.occurrence, this.#stepToNext(only), "is required.");
  }

  protected hasCounted({ key }: Leaf): boolean {
    return this.#counts.has(key);
  }

  protected refuseChild(name: ResolvedName): never {
    const elements = leavesIn(this.model).filter((leaf) => leaf.kind === "element");
    const known = elements.find((leaf) => leaf.declaration.name.is(name));
    const namesake = elements.find((leaf) => leaf.declaration.name.local === name.local);
    if (!known && namesake) {
      refuseNamespace(this.occurrence, name, `it in ${namespaceWords(namesake.declaration.name.uri)}`);
    }
    if (!known) this.#refuseForWildcards(name);
    const lacking = this.model.kind === "all" ? undefined : this.matcher.lacking();
    const [only, ...others] = lacking ? requiredLeaves(lacking) : [];
    if (known && only?.kind === "element" && others.length === 0 && only.slot < known.slot) {
      refuseBelow(this.occurrence, this.#stepToNext(only), `is required before ${name.label}.`);
    }
    const expected = this.matcher.expected().map(({ key }) => key);
    const instead = expected.length > 0 ? `expects ${someOf(expected, "or")} next` : "allows no more elements";
    return refuseBelow(
      this.occurrence,
      known ? this.#stepToNext(known) : name.label,
      `cannot come here. The schema ${instead}.`,
    );
  }

  /** The last step in the path of the next child of this name. */
  #stepToNext({ key, declaration }: ElementParticle): string {
    const label = labelOf(declaration.name, this.occurrence.root);
    const earlier = this.#counts.get(key);
    return earlier ? `${label}[${earlier + 1}]` : label;
  }

  /** If a wildcard could come next, then it is the child's namespace that is wrong. */
  #refuseForWildcards(name: ResolvedName): void {
    const wildcards = this.matcher.expected().filter((leaf) => leaf.kind === "any");
    const wanted = wildcards.map(({ wildcard }) => wildcardWords(wildcard));
    if (wanted.length > 0) refuseNamespace(this.occurrence, name, listOf(wanted, "or"));
  }
}

export function takes(leaf: Leaf, name: ResolvedName): boolean {
  return leaf.kind === "any" ? allows(leaf.wildcard, name.uri) : leaf.declaration.name.is(name);
}

function nameOf(name: SchemaName, occurrence: Occurrence): ResolvedName {
  return { uri: name.uri, local: name.local, label: labelOf(name, occurrence.root) };
}

/** Refuses a child for its namespace. */
export function refuseNamespace(occurrence: Occurrence, { uri, label }: ResolvedName, wanted: string): never {
  return refuseBelow(occurrence, label, `is in ${namespaceWords(uri)}, but the schema wants ${wanted}.`);
}

/** Refuses an element for the lack of a choice or of a wildcard's content. */
export function refuseLacking(occurrence: Occurrence, lacking: ContentParticle): never {
  const keys = requiredLeaves(lacking).map(({ key }) => key);
  if (keys.length === 0) {
    refuse(
      occurrence,
      "cannot be valid, because it needs an element of a choice or a substitution group that has no members. " +
        'Give "xmlw schema" the file that declares them too.',
    );
  }
  const isWildcard = keys.every((key) => key === ANY_KEY);
  return refuse(
    occurrence,
    isWildcard ? `needs an element for its wildcard, ${quote(ANY_KEY)}.` : `needs one of ${someOf(keys, "or")}.`,
  );
}
