import type { AttributeEntry } from "../../model/attributes";
import { toArray } from "../../model/list";
import { Name } from "../../model/name";
import type { ElementData } from "../../model/nodes";
import type { Scope } from "./scope";
import type { UnresolvedTag } from "./tags";

const XMLNS = new Name(undefined, "", "xmlns");

// Only the last one for each: a string name seldom has several meanings in one document.
const explicitNames = new WeakMap<Name, Name>();

/**
 * The tag with each string name tied to what it means in `meaning`, the scope that the writer has without options.
 * It then means the same whichever prefixes are chosen around it.
 */
export function explicitTag(tag: UnresolvedTag, element: ElementData, meaning: Scope): UnresolvedTag {
  const attributes = tag.attributes.map(({ name, value }): AttributeEntry => {
    return { name: name.prefix === "" ? name : explicitName(name, meaning), value };
  });
  // The names in raw markup cannot be spelled another way, so they get the default namespace that they expect.
  if (holdsRawMarkup(element) && !attributes.some(({ name }) => name.declares === "")) {
    attributes.unshift({ name: XMLNS, value: { ensured: meaning.defaultUri } });
  }
  return { ...tag, name: explicitName(tag.name, meaning), attributes };
}

function explicitName(name: Name, meaning: Scope): Name {
  const { prefix, local } = name;
  const uri = meaning.bindingOf(prefix)?.uri;
  if (name.uri !== undefined || name.anchor !== undefined || uri === undefined) return name;
  let explicit = explicitNames.get(name);
  if (!explicit || (explicit.uri ?? explicit.anchor) !== uri) {
    explicit = prefix === "" ? new Name(uri, "", local) : new Name(undefined, prefix, local, uri);
    explicitNames.set(name, explicit);
  }
  return explicit;
}

function holdsRawMarkup({ traits, childList }: ElementData): boolean {
  return traits.hasExactText && toArray(childList).some((item) => typeof item === "object" && item.kind === "raw");
}
