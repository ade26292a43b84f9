import { XmlElement } from "../core/builders/element";
import type { ElementData, PackedValue, Plan } from "../core/model/nodes";
import type { SelfPrinting, Walk } from "../core/write/walk";
import { appendPacked } from "./stencils";

const FIELDS_FOR_VALUES = 6;

/**
 * The element of a template whose holes have only text and other such elements: one object for a whole record. The
 * writer fills ready-made markup with its values. For whoever else looks inside, it is built the ordinary way.
 */
export class PackedElement extends XmlElement implements SelfPrinting {
  readonly plan: Plan;
  // An array would be one more thing to freeze and two more to collect, which costs most records a sixth of their time.
  readonly value0: PackedValue;
  readonly value1: PackedValue;
  readonly value2: PackedValue;
  readonly value3: PackedValue;
  readonly value4: PackedValue;
  readonly value5: PackedValue;
  readonly laterValues: readonly PackedValue[] | undefined;
  /** Kept, so that reading the same element twice gives the same children. A deep clone lacks it. */
  #unpacked: ElementData | undefined;
  readonly #weight: number;

  constructor(plan: Plan, values: readonly PackedValue[], weight: number) {
    super();
    this.plan = plan;
    this.#weight = weight;
    this.value0 = values[0] ?? null;
    this.value1 = values[1] ?? null;
    this.value2 = values[2] ?? null;
    this.value3 = values[3] ?? null;
    this.value4 = values[4] ?? null;
    this.value5 = values[5] ?? null;
    this.laterValues = values.length > FIELDS_FOR_VALUES ? Object.freeze(values.slice(FIELDS_FOR_VALUES)) : undefined;
    Object.freeze(this);
  }

  /** About its length, which decides whether another packed element can hold it. Deep equality does not see it. */
  get weight(): number {
    return #weight in this ? this.#weight : Infinity;
  }

  valueAt(hole: number): PackedValue {
    switch (hole) {
      case 0:
        return this.value0;
      case 1:
        return this.value1;
      case 2:
        return this.value2;
      case 3:
        return this.value3;
      case 4:
        return this.value4;
      case 5:
        return this.value5;
      default:
        return this.laterValues?.[hole - FIELDS_FOR_VALUES] ?? null;
    }
  }

  get values(): readonly PackedValue[] {
    return this.plan.holes.map((_, hole) => this.valueAt(hole));
  }

  get tagName(): ElementData["tagName"] {
    return this.plan.unfilled.tagName;
  }

  get attributeNames(): ElementData["attributeNames"] {
    return this.unpack().attributeNames;
  }

  get attributeValues(): ElementData["attributeValues"] {
    return this.unpack().attributeValues;
  }

  get childList(): ElementData["childList"] {
    return this.unpack().childList;
  }

  get traits(): ElementData["traits"] {
    return this.unpack().traits;
  }

  appendTo(out: string, line: string, walk: Walk): string | undefined {
    return appendPacked(out, this, line, walk);
  }

  private unpack(): ElementData {
    const build = (): ElementData => this.plan.build(this.values);
    return #unpacked in this ? (this.#unpacked ??= build()) : build();
  }
}
