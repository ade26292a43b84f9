import { attributesOf, Ensured, type AttributeEntry } from "../../model/attribute-list";
import { toArray } from "../../model/list";
import { anchored, Name } from "../../model/name";
import type { ElementData, Item } from "../../model/nodes";
import { CUSTOMARY_PREFIXES, NO_URIS, type UrisByPrefix } from "../../model/prefixes";
import type { Binding } from "../../model/scope";
import { XSI_URI } from "../../syntax/names";
import { Resolver } from "./resolver";
import { declarationName, unspelledTag, type UnspelledTag } from "./tags";

/**
 * Settles what the names of a tree mean, one start tag after the other. That is whatever the writer makes of them with
 * no options, so the settled tag means the same whichever prefixes are then chosen for it.
 */
export class Meaning extends Resolver {
  /** The element's start tag, with each name tied to its namespace. */
  settle(element: ElementData, depth: number, firstItems: readonly Item[] = []): UnspelledTag {
    this.enter(element, depth, firstItems);
    const tag = unspelledTag(element, firstItems, this.sortsAttributes);
    const attributes = tag.attributes.map(({ name, value }): AttributeEntry => {
      return { name: name.prefix === "" ? name : this.#settled(name), value };
    });
    const holdsRawNames = element.traits.hasExactText && toArray(element.childList).some(mayHaveNames);
    for (const { prefix, uri } of holdsRawNames ? this.bindingsForRaw() : []) {
      if (attributes.some(({ name }) => name.declares === prefix)) continue;
      attributes.unshift({ name: declarationName(prefix), value: new Ensured(uri) });
    }
    return { ...tag, name: this.#settled(tag.name), attributes };
  }

  /** What the prefixes in the values of the element that was settled last mean. */
  urisOfValues(element: ElementData): UrisByPrefix {
    const used = element.tagName.place?.scope?.usedBy(element);
    if (!used) return this.#hasBareType(element) ? new Map([["", this.scope.defaultUri]]) : NO_URIS;
    return used.size === 0
      ? used
      : new Map([...used].map(([prefix, uri]) => [prefix, this.scope.uriOf(prefix) ?? uri]));
  }

  /** The options leave the user's own prefixes alone, but may take away the default that such a value counts on. */
  #hasBareType(element: ElementData): boolean {
    const isBareType = ({ name, value }: AttributeEntry): boolean =>
      name.local === "type" &&
      name.key !== "type" &&
      this.uriOf(name) === XSI_URI &&
      typeof value === "string" &&
      !value.includes(":");
    return !element.attributeNames.arePlain && attributesOf(element).some(isBareType);
  }

  /** The names in raw markup cannot be spelled another way, so they need these as the writer would have made them. */
  bindingsForRaw(): Binding[] {
    return ["", ...CUSTOMARY_PREFIXES.values()].flatMap((prefix) => this.scope.bindingOf(prefix) ?? []);
  }

  /** A name that was parsed, or typed with a prefix, keeps that prefix. A bare string name may gain one. */
  #settled(name: Name): Name {
    const { prefix, local, anchor } = name;
    const uri = this.uriOf(name);
    if (uri === undefined || uri === (name.uri ?? anchor)) return name;
    let settled = latestSettled.get(name);
    if (!settled || (settled.uri ?? settled.anchor) !== uri) {
      const keepsPrefix = prefix !== "" || anchor !== undefined;
      settled = keepsPrefix ? anchored(prefix, local, uri) : new Name(uri, "", local);
      latestSettled.set(name, settled);
    }
    return settled;
  }
}

// Only the last one for each: a name seldom has several meanings in one document.
const latestSettled = new WeakMap<Name, Name>();

export function mayHaveNames(item: Item): boolean {
  return typeof item === "object" && item.kind === "raw" && item.value.includes("<");
}
