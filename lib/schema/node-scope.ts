import type { XmlElement } from "../builders/element";
import type { QName } from "../model/name";
import { XML_URI } from "../syntax/names";
import type { ChildName } from "./children";
import { localOf, prefixOf } from "./model/names";

/** The prefixes in scope at an element of a tree, as they will be when the tree is written. */
export class NodeScope {
  /** Around a node whose place is not known, so neither is the default namespace. */
  static readonly OUTSIDE = new NodeScope(new Map([["xml", XML_URI]]));
  /** Around the root of a document. */
  static readonly TOP = new NodeScope(
    new Map([
      ["xml", XML_URI],
      ["", ""],
    ]),
  );

  private constructor(readonly uris: ReadonlyMap<string, string>) {}

  readonly resolve = (prefix: string): string | undefined => this.uris.get(prefix);

  /** The scope inside a child element. */
  enter(element: XmlElement): NodeScope {
    const bound = new Map<string, string>();
    for (const { name, value } of element.attributes) {
      const prefix = declaredPrefix(name);
      if (prefix !== undefined) bound.set(prefix, String(value));
    }
    const { name } = element;
    if (typeof name !== "string" && !bound.has("")) {
      // Without a prefix for a QName, the writer makes its namespace the default.
      const hasPrefix = name.uri !== "" && [...new Map([...this.uris, ...bound]).values()].includes(name.uri);
      if (!hasPrefix) bound.set("", name.uri);
    }
    const changes = [...bound].filter(([prefix, uri]) => this.uris.get(prefix) !== uri);
    return changes.length > 0 ? new NodeScope(new Map([...this.uris, ...changes])) : this;
  }

  /** The name of the element that this is the scope of, unless its prefix is unknown. */
  nameOf({ name }: XmlElement): ChildName | undefined {
    return this.#expand(name, this.resolve(""));
  }

  attributeName(name: string | QName): ChildName | undefined {
    return this.#expand(name, "");
  }

  #expand(name: string | QName, unprefixedUri: string | undefined): ChildName | undefined {
    if (typeof name !== "string") return { uri: name.uri, local: name.local, label: name.local };
    const prefix = prefixOf(name);
    const uri = prefix === "" ? unprefixedUri : this.resolve(prefix);
    return uri === undefined ? undefined : { uri, local: localOf(name), label: name };
  }
}

/** The prefix that an attribute of this name declares; `""` for the default namespace. */
export function declaredPrefix(name: string | QName): string | undefined {
  if (name === "xmlns") return "";
  return typeof name === "string" && prefixOf(name) === "xmlns" ? localOf(name) : undefined;
}
