// Which global elements a generated file has functions for.
import { listOf, nearestWord, quote } from "../../core/syntax/describe";
import { splitName } from "../../core/syntax/names";
import { someOf } from "../../schema/wording";
import type { Components, ElementComponent } from "../components/component-model";
import type { SchemaDocument } from "../documents/schema-document";
import { Problem, showPosition } from "../problem";

/** The elements to generate functions for: those named, or else the global ones of the files that were given. */
export function chooseRoots(components: Components, names: readonly string[]): ElementComponent[] {
  const globals = [...components.elements.values()];
  if (names.length > 0) {
    const chosen = new Set(names.map((name) => findRoot(name, globals, components.ownDocuments)));
    return globals.filter((element) => chosen.has(element));
  }
  // A file that only includes others stands for them.
  for (const documents of [components.namedDocuments, components.ownDocuments]) {
    const isOwn = (element: ElementComponent): boolean =>
      documents.includes(element.node.document) || components.messageElements.has(element);
    const roots = globals.filter((element) => !element.isAbstract && isOwn(element));
    if (roots.length > 0) return roots;
  }
  const files = listOf(
    components.paths.map((path) => showPosition({ path })),
    "or",
  );
  const imported = globals.filter(({ isAbstract }) => !isAbstract).map(({ key }) => key);
  const isFromWsdl = components.namedDocuments.every(({ root }) => root.element.parent);
  const otherwise = isFromWsdl
    ? "A message in the rpc style has no element in the schema, so build that with el()."
    : "Name the schema that uses it.";
  const fix = imported.length > 0 ? `Choose an imported one with --root: ${someOf(imported, "or")}.` : otherwise;
  throw new Problem(`No global element in ${files} can be the root of a document. ${fix}`);
}

function findRoot(
  name: string,
  globals: readonly ElementComponent[],
  ownDocuments: readonly SchemaDocument[],
): ElementComponent {
  const exact = globals.filter(({ key }) => key === name);
  const namesakes = exact.length > 0 ? exact : globals.filter(({ key }) => splitName(key).local === name);
  const own = namesakes.filter(({ node }) => ownDocuments.includes(node.document));
  const [root, ...others] = own.length > 0 ? own : namesakes;
  if (!root) {
    const known = globals.map(({ key }) => splitName(key).local);
    const nearest = nearestWord(splitName(name).local, known);
    const all = known.length > 0 ? `It has ${someOf(known, "and")}.` : "It has none at all.";
    throw new Problem(
      `The schema has no global element ${quote(name)}. ${nearest ? `Did you mean ${quote(nearest)}?` : all}`,
    );
  }
  if (others.length > 0) {
    const keys = namesakes.map(({ key }) => key);
    throw new Problem(`Several namespaces have an element ${quote(name)}. Give --root ${someOf(keys, "or")}.`);
  }
  if (root.isAbstract) {
    const members = root.substitutes.map(({ key }) => splitName(key).local);
    const fix = members.length > 0 ? ` Choose ${someOf(members, "or")}.` : "";
    root.node.refuse(`${root.key} is abstract, so no document can have it as its root.${fix}`);
  }
  return root;
}
