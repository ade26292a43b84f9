import { XSI_URI } from "../model/names";
import { leavesOf, type Particle } from "../model/particles";
import type { Type } from "../model/type";
import type { Job } from "./draft";

type Uris = Pick<Job, "elementUris" | "prefixedUris">;

const known = new WeakMap<Particle, Uris>();

/** The root is finished before a source runs, so it declares the namespaces that the source's items could use. */
export function noteReachable(particle: Particle, job: Uris): void {
  const uris = known.get(particle) ?? findUris(particle);
  known.set(particle, uris);
  for (const uri of uris.elementUris) job.elementUris.add(uri);
  for (const uri of uris.prefixedUris) job.prefixedUris.add(uri);
}

function findUris(particle: Particle): Uris {
  const uris: Uris = { elementUris: new Set(), prefixedUris: new Set() };
  const types = new Set<Type>();
  const visit = (content: Particle): void => {
    for (const leaf of leavesOf(content)) {
      if (leaf.kind === "any") continue;
      uris.elementUris.add(leaf.declaration.name.uri);
      types.add(leaf.declaration.type);
    }
  };
  visit(particle);
  // The loop also meets the types that are added while it runs.
  for (const type of types) {
    for (const { name } of type.attributes) if (name.uri !== XSI_URI) uris.prefixedUris.add(name.uri);
    if (type.content) visit(type.content);
  }
  return uris;
}
