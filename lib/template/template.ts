import { dropNothing, isNothing } from "../core/builders/children";
import type { XmlElement } from "../core/builders/element";
import { toText } from "../core/builders/values";
import type { HoleKind, PackedValue, Plan } from "../core/model/nodes";
import { CHUNK_SIZE } from "../core/syntax/strings";
import { fillerOf } from "./fill";
import { PackedElement } from "./packed-element";
import { markerFor } from "./stencils";
import { isHole, readSteps, type Step } from "./template-literal";

/**
 * A packed element is written in one go, and after a fault once more, the ordinary way. So one that holds others must
 * stay short and shallow. Its weight is about its length, in which the elements inside count double: seven levels fit.
 */
const MAX_WEIGHT = CHUNK_SIZE;
const MIN_WEIGHT = 64;
/** Each hole that may be empty doubles the plans that a template can need. */
const MAX_VARIANTS = 256;

/** What a packed element holds for a hole. It means the same to the builders as the value that was given. */
type Held = string | PackedElement | readonly PackedElement[] | null;

/** One way in which the holes of a template are filled. */
interface Variant {
  readonly plan: Plan;
  /** Those that differ from it in one later hole. Each hole has two places: for nothing, and for elements. */
  readonly next: (Variant | undefined)[];
}

/** A template literal, read once. */
export class Template {
  readonly #build: (values: readonly unknown[]) => XmlElement;
  readonly #holes: readonly HoleKind[];
  /** That of its markup. */
  readonly #weight: number;
  /** A prefix that it declared would not be in scope for the stencils of the elements inside it. */
  readonly #takesElements: boolean;
  /** With text in every hole. Unset if the values of the holes could change more than text. */
  readonly #allText: Variant | undefined;
  #variantCount = 1;

  constructor(strings: TemplateStringsArray) {
    const steps = readSteps(strings);
    this.#build = fillerOf(steps);
    this.#holes = steps.flatMap(holesOf);
    this.#weight = Math.max(strings.join("${}").length, MIN_WEIGHT);
    this.#takesElements = !steps.some(declaresPrefix);
    if (!steps.every(isPackable)) return;
    const unfilled = this.#build(this.#holes.map(() => null));
    const prefixes = Object.freeze([...new Set(steps.flatMap(prefixesOf))].filter((prefix) => prefix !== ""));
    this.#allText = this.#variantOf({ unfilled, prefixes }, [...this.#holes]);
  }

  /** Takes ownership of `values`. If it can, the element is only a plan and them. */
  fill(values: unknown[]): XmlElement {
    let variant = this.#allText;
    let weight = this.#weight;
    for (let hole = 0; variant && hole < values.length; hole++) {
      const given = values[hole];
      if (typeof given === "string" && given !== "") {
        weight += given.length;
        continue;
      }
      const value = this.#pack(given, hole);
      if (value === undefined) return this.#build(values);
      weight += weightOf(value);
      values[hole] = Array.isArray(value) ? Object.freeze(value) : value;
      if (value === null) variant = this.#vary(variant, hole, "nothing");
      else if (typeof value !== "string") variant = this.#vary(variant, hole, "elements");
    }
    if (!variant || (weight > MAX_WEIGHT && variant.plan.holes.includes("elements"))) return this.#build(values);
    return new PackedElement(variant.plan, values as PackedValue[], weight);
  }

  /** `undefined` if a packed element cannot hold the value. */
  #pack(value: unknown, hole: number): Held | undefined {
    if (value === undefined || value === null) return null;
    if (this.#holes[hole] === "text") {
      // In content, `false` and `""` are no text but the lack of a child, and `true` is an error.
      if (isNothing(value)) return null;
      if (value === true) return undefined;
      if (value instanceof PackedElement) return this.#takesElements ? value : undefined;
      if (Array.isArray(value)) return this.#takesElements ? packList(value) : undefined;
    }
    const text = toText(value);
    return typeof text === "string" ? text : undefined;
  }

  /** `undefined` once there are too many. */
  #vary({ plan, next }: Variant, hole: number, kind: "nothing" | "elements"): Variant | undefined {
    const place = 2 * hole + (kind === "nothing" ? 0 : 1);
    if (!next[place] && this.#variantCount < MAX_VARIANTS) {
      this.#variantCount++;
      const holes = [...plan.holes];
      holes[hole] = kind;
      next[place] = this.#variantOf(plan, holes);
    }
    return next[place];
  }

  #variantOf({ unfilled, prefixes }: Pick<Plan, "unfilled" | "prefixes">, holes: HoleKind[]): Variant {
    const build = this.#build;
    const plan = { marked: build(holes.map(markerFor)), unfilled, holes: Object.freeze(holes), prefixes, build };
    // Each place in the source has its own function, which deep equality must not see.
    Object.freeze(Object.defineProperty(plan, "build", { enumerable: false }));
    return { plan, next: new Array<Variant | undefined>(2 * holes.length) };
  }
}

function packList(list: readonly unknown[]): Held | undefined {
  if (list.length > MAX_WEIGHT / MIN_WEIGHT) return undefined;
  const elements = [...list];
  // Most lists have nothing to drop, and are read once.
  if (!elements.every(isPackedElement)) {
    dropNothing(elements);
    if (!elements.every(isPackedElement)) return undefined;
  }
  return elements.length > 1 ? elements : (elements[0] ?? null);
}

function isPackedElement(value: unknown): value is PackedElement {
  return value instanceof PackedElement;
}

function weightOf(value: Held): number {
  if (value === null) return 0;
  if (typeof value === "string") return value.length;
  if (value instanceof PackedElement) return 2 * value.weight;
  let weight = 0;
  for (let i = 0; i < value.length; i++) weight += value[i]?.weight ?? 0;
  return 2 * weight;
}

function declaresPrefix(step: Step): boolean {
  return step.kind === "open" && step.attributes.some(({ name }) => name.prefix === "xmlns");
}

function holesOf(step: Step): HoleKind[] {
  switch (step.kind) {
    case "open":
      return step.attributes.flatMap(({ value }) => value.filter(isHole).map((): HoleKind => "attribute"));
    case "cdata":
      return step.value.filter(isHole).map(() => "cdata");
    case "hole":
      return ["text"];
    default:
      return [];
  }
}

/** A value can form `]]>` with its neighbour in CDATA, and steers the writer in a declaration or `xml:space`. */
function isPackable(step: Step): boolean {
  if (step.kind === "cdata") return step.value.length === 1 || !step.value.some(isHole);
  if (step.kind !== "open") return true;
  return step.attributes.every(({ name, value }) => {
    const steersWriter = name.declares !== undefined || name.key === "xml:space";
    return !steersWriter || !value.some(isHole);
  });
}

function prefixesOf(step: Step): string[] {
  if (step.kind !== "open") return [];
  const attributes = step.attributes.filter(({ name }) => name.declares === undefined);
  return [step, ...attributes].map(({ name }) => name.prefix);
}
