// What the components of a random schema come to, once references and derivation are followed.

export const isSameName = (a, b) => a.uri === b.uri && a.local === b.local;

export function derivesFrom(type, ancestor) {
  return type !== undefined && (type === ancestor || derivesFrom(type.base, ancestor));
}

/** The elements that can stand for this one, itself included. */
export function substitutesOf(element, schema) {
  const members = schema.globals.filter(({ head }) => head === element);
  return [element, ...members.flatMap((member) => substitutesOf(member, schema))];
}

export function particlesOf(type) {
  if (!type || type.isSimple) return [];
  return [...(type.method === "extension" ? particlesOf(type.base) : []), ...(type.particle ? [type.particle] : [])];
}

export function usesOf(type) {
  if (!type || type.isSimple) return [];
  const ofGroup = (group) => (group ? [...group.uses, ...ofGroup(group.included)] : []);
  const own = ofGroup(type.attributes);
  const inherited = usesOf(type.base).filter(
    (use) => !own.some(({ attribute }) => isSameName(attribute, use.attribute)),
  );
  return [...inherited, ...own].filter((use) => !use.isProhibited);
}

export function hasAttributeWildcard(type) {
  const inGroup = (group) => group !== undefined && (group.anyAttribute !== undefined || inGroup(group.included));
  return (
    !type.isSimple && (inGroup(type.attributes) || (type.method === "extension" && hasAttributeWildcard(type.base)))
  );
}

export const URIS = ["", "urn:a", "urn:b", "urn:x"];

export function namespacesOf({ namespace: constraint, target }) {
  if (constraint === "##any") return URIS;
  if (constraint === "##other") return URIS.filter((uri) => uri !== "" && uri !== target);
  return constraint.split(" ").map((word) => ({ "##local": "", "##targetNamespace": target })[word] ?? word);
}
