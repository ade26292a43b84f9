import { namespaceWords } from "../../schema/wording";
import { loadDocuments, type LoadOptions } from "../documents/load-documents";
import type { XsdNode } from "../documents/schema-document";
import { readAttributeDeclaration, readAttributeGroup } from "./attribute-uses";
import { readComplexType, readGroup } from "./complex-type-definitions";
import type { Components, ElementComponent, TypeComponent } from "./component-model";
import { Definitions } from "./definitions";
import { finishElements, readElementDeclaration } from "./element-declarations";
import { readIdentityConstraints } from "./identity-constraints";
import { listDefinitions } from "./list-definitions";
import { SchemaPrefixes } from "./schema-prefixes";
import { readSimpleType } from "./simple-type-definitions";

/** The components of these schema files and of all that they include and import. Throws a `Problem` for any fault. */
export function readComponents(paths: readonly string[], options: LoadOptions): Components {
  const { remarks } = options;
  const loaded = loadDocuments(paths, options);
  const prefixes = new SchemaPrefixes(loaded.all.map(({ document }) => document));
  const definitions: Definitions = new Definitions(prefixes, remarks, {
    // A type that has been redefined has lost its name.
    type: (node, _, key) => readType(node, definitions, definitions.types.nodes.get(key) === node ? key : undefined),
    element: readElementDeclaration,
    attribute: readAttributeDeclaration,
    group: readGroup,
    attributeGroup: readAttributeGroup,
  });
  listDefinitions(loaded, definitions);
  const types = definitions.types.readAll();
  const elements = definitions.elements.readAll();
  const attributes = definitions.attributes.readAll();
  // Nothing may use these, but a validator would still refuse a fault in them.
  for (const space of [definitions.groups, definitions.attributeGroups]) space.readAll();
  finishElements(definitions, readType);
  const brokenConstraints = readIdentityConstraints(definitions).map(({ element }) => element);

  const messageElements = new Set<ElementComponent>();
  for (const { name, from } of loaded.messageElements) {
    const element = elements.get(prefixes.keyOf(name) ?? "");
    if (element) messageElements.add(element);
    else
      remarks.warn(
        `No schema has the element ${name.local} in ${namespaceWords(name.uri)}, so it gets no function.`,
        from,
      );
  }
  return {
    paths,
    namedDocuments: loaded.named,
    ownDocuments: loaded.all.filter(({ isImported }) => !isImported).map(({ document }) => document),
    messageElements,
    prefixes,
    targetNamespaces: loaded.targetNamespaces,
    elements,
    attributes,
    types,
    simpleTypes: definitions.simpleTypes,
    unchecked: [...loaded.skippedAssertions, ...brokenConstraints],
  };
}

function readType(node: XsdNode, definitions: Definitions, key?: string): TypeComponent {
  return node.kind === "simpleType" ? readSimpleType(node, definitions, key) : readComplexType(node, definitions, key);
}
