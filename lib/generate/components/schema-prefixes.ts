import { choosePrefix } from "../../core/model/prefixes";
import { qualify, XML_URI } from "../../core/syntax/names";
import { FIXED_PREFIXES, type ExpandedName } from "../../schema/model/schema-names";
import type { SchemaDocument } from "../documents/schema-document";

/** One prefix for each target namespace: the schema's own, where it has one that no other namespace has taken. */
export class SchemaPrefixes {
  readonly #byUri = new Map([["", ""]]);
  readonly #taken = new Set([""]);
  /** The namespaces for which no document offers a prefix. */
  readonly #madeUp: ReadonlySet<string>;

  constructor(documents: readonly SchemaDocument[]) {
    const targets = new Set(documents.map(({ targetNamespace }) => targetNamespace));
    for (const [prefix, uri] of FIXED_PREFIXES) this.#offer(prefix, uri);
    for (const { root } of documents) {
      const inWrittenOrder = [...root.element.uris].reverse();
      for (const [prefix, uri] of inWrittenOrder) if (targets.has(uri)) this.#offer(prefix, uri);
    }
    this.#madeUp = new Set([...targets].filter((uri) => !this.#byUri.has(uri)));
    const isFree = (prefix: string): boolean => !this.#taken.has(prefix);
    for (const uri of this.#madeUp) this.#offer(choosePrefix(["tns"], isFree), uri);
  }

  /** Prefixes and URIs, for the namespaces that are the schema's own. */
  get entries(): [prefix: string, uri: string][] {
    const own = [...this.#byUri].filter(([uri, prefix]) => uri !== "" && !FIXED_PREFIXES.has(prefix));
    return own.map(([uri, prefix]) => [prefix, uri]);
  }

  /** `prefix:local`, which is as unique as the namespace and the name are. Unset if no document has that namespace. */
  keyOf({ uri, local }: ExpandedName): string | undefined {
    const prefix = this.#byUri.get(uri);
    return prefix === undefined ? undefined : qualify(prefix, local);
  }

  /** Whether this document writes the names of its own namespace without a prefix. */
  prefersDefault({ root, targetNamespace }: SchemaDocument): boolean {
    if (targetNamespace === "" || targetNamespace === XML_URI) return false;
    return root.lookup("") === targetNamespace || this.#madeUp.has(targetNamespace);
  }

  #offer(prefix: string, uri: string): void {
    if (this.#byUri.has(uri) || this.#taken.has(prefix)) return;
    this.#byUri.set(uri, prefix);
    this.#taken.add(prefix);
  }
}
