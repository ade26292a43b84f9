// What the names in a tree mean.
import type { XmlElement } from "../../core/builders/element";
import type { QName } from "../../core/model/name";
import type { PrefixLookup } from "../../core/model/prefixes";
import { prefixDeclaredBy, qualify, splitName } from "../../core/syntax/names";
import { LENIENT } from "../../core/write/context";
import { Resolver } from "../../core/write/namespaces/resolver";
import type { ResolvedName } from "./occurrence";

/** What the names in a tree mean, which is what the writer would make of them. Goes through the tree depth first. */
export class TreeNames {
  readonly #resolver = new Resolver(LENIENT);

  /** The URI of a prefix at the current element. */
  readonly lookup: PrefixLookup = (prefix) => this.#resolver.scope.uriOf(prefix);

  /** Moves to an element with this many around it. Gives its name, unless nothing declares the prefix. */
  enter(element: XmlElement, depth: number): ResolvedName | undefined {
    this.leave(depth);
    const { name } = this.#resolver.enter(element, depth);
    const uri = this.#resolver.uriOf(element.tagName);
    return uri === undefined ? undefined : { uri, local: element.tagName.local, label: name.written };
  }

  /** Moves back to the parent of the element at this depth. */
  leave(depth: number): void {
    this.#resolver.leave(depth);
  }

  attributeName(name: string | QName): ResolvedName | undefined {
    if (typeof name !== "string") return { uri: name.uri, local: name.local, label: this.spell(name) };
    const { prefix, local } = splitName(name);
    const uri = prefix === "" ? "" : this.lookup(prefix);
    return uri === undefined ? undefined : { uri, local, label: name };
  }

  /** A `QName` among the current element's attributes or text, as it would be written. */
  spell({ uri, local }: QName): string {
    return qualify(this.#resolver.scope.prefixOf(uri) ?? "", local);
  }
}

/** XML Schema does not count declarations among the attributes. */
export function attributesToCheck({ attributes }: XmlElement): XmlElement["attributes"] {
  return attributes.filter(({ name }) => prefixDeclaredBy(String(name)) === undefined);
}
