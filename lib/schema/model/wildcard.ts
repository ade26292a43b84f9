import type { Wildcard } from "../format";

export const EVERY_NAMESPACE: Wildcard = { not: [] };

export function allows(wildcard: Wildcard, uri: string): boolean {
  return "only" in wildcard ? wildcard.only.includes(uri) : !wildcard.not.includes(uri);
}
