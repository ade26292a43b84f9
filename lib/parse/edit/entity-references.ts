// A tree holds what an entity brings, not the reference. This puts the reference back wherever it still says the same.
import type { Place } from "../../core/model/name";
import { isElement, type Item } from "../../core/model/nodes";
import { ParsedScope } from "../../core/model/parsed-scope";
import type { Scope } from "../../core/model/scope";
import { forEachItem } from "../../core/model/traverse";
import type { Copies } from "./copies";
import type { Fingerprints } from "./fingerprints";
import { isEntityReference, type EntityReference, type Inside, type Sibling } from "./origins";
import type { Pairing } from "./pairing";
import { Queues } from "./queues";
import { rowOf, type Gap, type Row } from "./rows";

/** @param scope What is in scope where the row is printed, unless that is what the file had there. */
export function withReferences(
  row: Row,
  parent: Inside,
  scope: Scope | undefined,
  { fingerprints, copies }: Pairing,
): Row {
  if (!parent.children.some(({ node }) => isEntityReference(node))) return row;
  const bringers = bringersOf(row.nodes, parent, fingerprints);
  const nodes: Sibling[] = [];
  const gaps = [row.gaps[0] ?? []];
  for (let i = 0; i < row.nodes.length;) {
    const bringer = bringers[i];
    const reference =
      bringer && isEntityReference(bringer) && (!scope || meansTheSame(bringer, scope)) ? bringer : undefined;
    const brought = rowOf(reference?.items ?? []);
    const end = i + brought.nodes.length;
    const here = { nodes: row.nodes.slice(i, end), gaps: [gaps.at(-1) ?? [], ...row.gaps.slice(i + 1, end + 1)] };
    const around = reference && gapsAround(brought, here, copies);
    if (around) {
      nodes.push(reference);
      gaps.splice(-1, 1, ...around);
      i = end;
    } else {
      nodes.push(row.nodes[i++] as Sibling);
      gaps.push(row.gaps[i] ?? []);
    }
  }
  return { nodes, gaps };
}

/** For each node, the child of `parent` that it most likely was or was brought by. */
function bringersOf(nodes: readonly Sibling[], parent: Inside, fingerprints: Fingerprints): (Sibling | undefined)[] {
  const present = new Set(nodes.map(identityOf));
  const byIdentity = new Map<unknown, Sibling>();
  // In order, because an entity may bring the same as another, or as is written beside it.
  const byLook = new Queues<number, Sibling>();
  for (const { node: child } of parent.children) {
    for (const node of isEntityReference(child) ? rowOf(child.items).nodes : [child]) {
      if (present.has(identityOf(node))) byIdentity.set(identityOf(node), child);
      else byLook.add(fingerprints.of(node), child);
    }
  }
  return nodes.map((node) => byIdentity.get(identityOf(node)) ?? byLook.take(fingerprints.of(node)));
}

/** What stays the same when the node is changed. */
function identityOf(node: Sibling): Place | Sibling | undefined {
  return isElement(node) ? node.tagName.place : node;
}

function meansTheSame({ items, bindings }: EntityReference, scope: Scope): boolean {
  const old = new ParsedScope(bindings);
  return prefixesIn(items).every((prefix) => (scope.uriOf(prefix) ?? "") === (old.uriOf(prefix) ?? ""));
}

/** What is left of the first gap and the last without what the entity brings. `undefined` if that is not all there. */
function gapsAround(brought: Row, { nodes, gaps }: Row, copies: Copies): [Gap, Gap] | undefined {
  const [leading = "", ...inner] = brought.gaps.map((gap) => gap.join(""));
  const [before = "", ...between] = gaps.map((gap) => gap.join(""));
  const trailing = inner.pop() ?? "";
  const after = between.pop() ?? "";
  const isThere =
    brought.nodes.every((node, i) => nodes[i] && copies.isCopyOf(nodes[i], node)) &&
    inner.every((text, i) => text === between[i]) &&
    before.endsWith(leading) &&
    after.startsWith(trailing);
  if (!isThere) return undefined;
  return [
    leading === "" ? (gaps[0] ?? []) : [before.slice(0, -leading.length)].filter(Boolean),
    trailing === "" ? (gaps.at(-1) ?? []) : [after.slice(trailing.length)].filter(Boolean),
  ];
}

/** In names and in values. `xml` always means the same. */
function prefixesIn(items: readonly Item[]): string[] {
  const prefixes = new Set<string>();
  forEachItem(items, (item) => {
    if (!isElement(item)) return;
    for (const { prefix } of [item.tagName, ...item.attributeNames.array]) prefixes.add(prefix);
    for (const prefix of item.tagName.place?.scope?.usedBy(item).keys() ?? []) prefixes.add(prefix);
  });
  return [...prefixes].filter((prefix) => prefix !== "xml");
}
