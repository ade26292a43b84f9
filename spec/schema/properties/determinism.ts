// libxml2 lets some content models through that break this rule, and then judges their instances wrongly.
// https://www.w3.org/TR/xmlschema-1/#cos-nonambig
import { isSameName, namespacesOf, particlesOf, substitutesOf } from "./components";

/** Whether one particle at most can take the next element. Any count above 1 is treated as unbounded. */
export function isDeterministic(type, schema) {
  const leaves = [];

  /** Gives the leaves that can come first and last, and notes in each leaf what can follow it. */
  function analyse({ min, max, element, group, wildcard }) {
    let ends;
    if (group) {
      ends = group.items.map(analyse).reduce(group.compositor === "sequence" ? inTurn : either);
    } else {
      const names = element ? substitutesOf(element, schema) : namespacesOf(wildcard).map((uri) => ({ uri }));
      const leaf = { names, next: [] };
      leaves.push(leaf);
      ends = { first: [leaf], last: [leaf], canBeEmpty: false };
    }
    if (max > 1) for (const leaf of ends.last) leaf.next.push(...ends.first);
    return { ...ends, canBeEmpty: ends.canBeEmpty || min === 0 };
  }

  const { first } = particlesOf(type).map(analyse).reduce(inTurn, { first: [], last: [], canBeEmpty: true });
  return ![first, ...leaves.map(({ next }) => next)].some(hasRivals);
}

function inTurn(a, b) {
  for (const leaf of a.last) leaf.next.push(...b.first);
  return {
    first: a.canBeEmpty ? [...a.first, ...b.first] : a.first,
    last: b.canBeEmpty ? [...a.last, ...b.last] : b.last,
    canBeEmpty: a.canBeEmpty && b.canBeEmpty,
  };
}

function either(a, b) {
  return { first: [...a.first, ...b.first], last: [...a.last, ...b.last], canBeEmpty: a.canBeEmpty || b.canBeEmpty };
}

function hasRivals(leaves) {
  const overlap = (a, b) => (a.local && b.local ? isSameName(a, b) : a.uri === b.uri);
  const areRivals = (a, b) => a !== b && a.names.some((name) => b.names.some((other) => overlap(name, other)));
  return leaves.some((a) => leaves.some((b) => areRivals(a, b)));
}
