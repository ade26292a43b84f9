import fc from "fast-check";

/** Choices that follow from a seed. Schemas and their instances depend on each other too much to be shrunk. */
export class Random {
  constructor(seed) {
    this.state = (seed % 2147483646) + 1;
  }

  /** From 0 to `count - 1`, by the generator of Park and Miller. */
  below(count) {
    this.state = (this.state * 48271) % 2147483647;
    return Math.floor((this.state / 2147483647) * count);
  }

  between(min, max) {
    return min + this.below(max - min + 1);
  }

  chance(percent) {
    return this.below(100) < percent;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  several(min, max, make) {
    return Array.from({ length: this.between(min, max) }, make);
  }

  shuffled(items) {
    const rest = [...items];
    return items.map(() => rest.splice(this.below(rest.length), 1)[0]);
  }
}

/** Runs a check with `share` times the configured number of seeds. */
export function forSeeds(share, check) {
  const numRuns = Math.ceil(fc.readConfigureGlobal().numRuns * share);
  const seeds = fc.noShrink(fc.noBias(fc.nat()));
  const property = fc.property(seeds, (seed) => void check(new Random(seed)));
  fc.assert(property, { numRuns });
}
