// Where each top-level name is defined, once repeated definitions and `xs:redefine` are taken into account.
import { traverse, type Next } from "../../core/model/traverse";
import type { LoadedDocument, LoadedDocuments } from "../documents/load-documents";
import type { SchemaDocument, XsdNode } from "../documents/schema-document";
import { isForOurVersion } from "../documents/versions";
import { showPosition } from "../problem";
import { builtInType } from "./component-model";
import type { Definitions } from "./definitions";

export function listDefinitions(loaded: LoadedDocuments, definitions: Definitions): void {
  listOriginals(loaded.all, definitions);
  const documents = loaded.all.map(({ document }) => document);
  for (const { root } of withAllParts(documents, loaded.included)) {
    for (const redefine of root.children.filter(({ kind }) => kind === "redefine")) {
      const source = loaded.included.get(redefine);
      const parts = withAllParts(source ? [source] : [], loaded.included);
      for (const node of redefine.children) replaceOriginal(node, parts, definitions);
    }
  }
}

function listOriginals(loaded: readonly LoadedDocument[], definitions: Definitions): void {
  const origins = new Map(loaded.map(({ document, origin }) => [document, origin]));
  const warned = new Set<SchemaDocument>();
  for (const { document, origin, isImported } of loaded) {
    for (const node of document.root.children) {
      const space = definitions.spaces.get(node.kind);
      if (!space) continue;
      const key = definitions.keyOf(node.globalName());
      // The schema for schemas defines the built-in types, in words that only it may use.
      if (space === definitions.types && builtInType(key)) continue;
      const earlier = space.nodes.get(key);
      if (!earlier || givesWay(earlier, node)) space.nodes.set(key, node);
      if (!earlier || givesWay(earlier, node) || givesWay(node, earlier)) continue;
      const clash = `The ${space.noun} ${key} is already defined at ${showPosition(earlier)}.`;
      // Sets of schemas often hold two copies of one that they import, and so do WSDLs. Validators go by the first.
      const mayBeCopy = isImported || origin.root.element.parent !== undefined;
      if (!mayBeCopy || origins.get(earlier.document) === origin) node.refuse(clash);
      if (!warned.has(document)) definitions.remarks.warn(`${clash} The first file's definitions are used.`, node);
      warned.add(document);
    }
  }
}

/** A file that is marked for XSD 1.1 only supplies what no other does. */
function givesWay(node: XsdNode, other: XsdNode): boolean {
  return !isForOurVersion(node.document.root.element) && isForOurVersion(other.document.root.element);
}

/** The documents and all that they include, each after its parts. */
function withAllParts(tops: readonly SchemaDocument[], included: LoadedDocuments["included"]): Set<SchemaDocument> {
  const seen = new Set<SchemaDocument>();
  const ordered = new Set<SchemaDocument>();
  function visit(document: SchemaDocument): Next {
    if (seen.has(document)) return undefined;
    seen.add(document);
    const entries = document.root.children.flatMap((node) => included.get(node) ?? []);
    return { entries, visit, leave: () => ordered.add(document) };
  }
  traverse({ entries: tops, visit });
  return ordered;
}

/** From then on, the name means the new definition everywhere. https://www.w3.org/TR/xmlschema-1/#modify-schema */
function replaceOriginal(node: XsdNode, parts: ReadonlySet<SchemaDocument>, definitions: Definitions): void {
  const space = definitions.spaces.get(node.kind);
  const key = definitions.keyOf(node.globalName());
  const original = space?.nodes.get(key);
  if (!space || !original) node.refuse(`The schema that is redefined here has no ${space?.noun} ${key}.`);
  if (space.originals.has(original) && !parts.has(original.document)) {
    node.refuse(
      `The ${space.noun} ${key} is already redefined at ${showPosition(original)}, and one schema cannot have both. ` +
        "Generate a file for each.",
    );
  }
  space.originals.set(node, original);
  space.nodes.set(key, node);
}
