import type { XsdNode } from "./node";

const MAX_DEPTH = 256;
const MAX_PARTICLES = 50_000;

/** Elements may nest to any depth. This is for groups within groups, and types derived from derived types. */
export function checkDepth(depth: number, node: XsdNode): number {
  if (depth > MAX_DEPTH) node.refuse(`Definitions are nested more than ${MAX_DEPTH} deep here, which is the limit.`);
  return depth;
}

/** Groups that each use the next one twice would come to more than any memory holds. */
export function checkSize(size: number, node: XsdNode): number {
  if (size > MAX_PARTICLES) {
    node.refuse(`With its groups spelled out, this has more than ${MAX_PARTICLES} parts, which is the limit.`);
  }
  return size;
}
