// The includes and imports that lead nowhere: what each would have to supply, and the one message for them all.
import { traverse, type Branch } from "../../core/model/traverse";
import { listOf } from "../../core/syntax/describe";
import { isQualifiedName, splitName } from "../../core/syntax/names";
import type { ExpandedName } from "../../schema/model/schema-names";
import { resolvePrefix } from "../../schema/simple/datatype";
import { namespaceWords, someOf } from "../../schema/wording";
import { Problem, showPosition } from "../problem";
import type { Link } from "./locations";
import type { SchemaDocument, XsdNode } from "./schema-document";
import type { MessageElement } from "./wsdl";
import type { FileElement } from "./xml-file";

/** A link that no file has met so far. */
export interface OpenLink extends Link {
  /** Why its location does not lead to one. */
  readonly problem: string;
  /** Files that may be the one. */
  rivals: readonly string[];
}

const KINDS_BY_ATTRIBUTE = new Map([
  ["type", "type"],
  ["base", "type"],
  ["itemType", "type"],
  ["memberTypes", "type"],
  ["substitutionGroup", "element"],
]);

/** The names that the documents so far refer to, and that none of them defines. */
export class Needs {
  /** `kind local`, by namespace. */
  readonly #wanted = new Map<string, Set<string>>();
  readonly #defined = new Map<string, Set<string>>();
  readonly #firstUses = new Map<string, FileElement>();
  readonly #unread: SchemaDocument[] = [];

  addDocument(document: SchemaDocument): void {
    this.#unread.push(document);
  }

  addMessageElement({ name }: MessageElement): void {
    note(this.#wanted, "element", name);
  }

  /** Their local names. */
  in(namespace: string): string[] {
    this.#catchUp();
    const lacking = [...(this.#wanted.get(namespace) ?? [])].filter((id) => !this.#defined.get(namespace)?.has(id));
    return lacking.map((id) => id.slice(id.indexOf(" ") + 1));
  }

  /** For each namespace that a schema refers to, the first element that does. */
  get firstUses(): ReadonlyMap<string, FileElement> {
    this.#catchUp();
    return this.#firstUses;
  }

  #catchUp(): void {
    for (const { root } of this.#unread.splice(0)) traverse(this.#read(root));
  }

  #read(node: XsdNode): Branch<XsdNode> {
    const kind = node.kind.endsWith("Type") ? "type" : node.kind;
    const own = { uri: node.document.targetNamespace, local: node.get("name") ?? "" };
    if (node.parent?.kind === "schema") note(this.#defined, kind, own);
    if (node.parent?.kind === "redefine") note(this.#wanted, kind, own);
    for (const [attribute, wantedKind] of [...KINDS_BY_ATTRIBUTE, ["ref", kind] as const]) {
      for (const name of referencesIn(node, attribute)) {
        note(this.#wanted, wantedKind, name);
        if (!this.#firstUses.has(name.uri)) this.#firstUses.set(name.uri, node.element);
      }
    }
    return { entries: node.children, visit: (child) => this.#read(child) };
  }
}

/** One that is no name is refused later, when its definition is read. */
function referencesIn(node: XsdNode, attribute: string): ExpandedName[] {
  const isName = (word: string): boolean =>
    isQualifiedName(word) && resolvePrefix(splitName(word).prefix, node.lookup) !== undefined;
  return (node.words(attribute) ?? []).filter(isName).map((word) => node.resolve(word));
}

function note(names: Map<string, Set<string>>, kind: string, { uri, local }: ExpandedName): void {
  names.set(uri, (names.get(uri) ?? new Set<string>()).add(`${kind} ${local}`));
}

/** The warning for a link that nothing needs. */
export function whyLeftOut(link: OpenLink): string {
  return `${link.element.label} for names in ${namespaceWords(link.namespace)} is left out, as nothing uses it. ${link.problem}`;
}

/**
 * Lists the links that something needs, by namespace.
 *
 * @param catalog One that was not given, and has some of them.
 */
export function missingFiles(links: readonly OpenLink[], needs: Needs, catalog: string | undefined): Problem {
  const namespaces = [...new Set(links.map(({ namespace }) => namespace))];
  const entries = namespaces.map((namespace) => {
    const own = links.filter((link) => link.namespace === namespace);
    const distinct = own.filter((link, i) => own.findIndex(({ problem }) => problem === link.problem) === i);
    return [
      `A file for names in ${namespaceWords(namespace)} is missing. It must supply ${someOf(needs.in(namespace), "and")}.`,
      ...distinct.map((link) => `  ${showPosition(link.element)}: ${link.problem}${adviceOn(link, catalog)}`),
    ].join("\n");
  });
  return new Problem([...entries, catalog === undefined ? WAYS_TO_SUPPLY : passCatalog(catalog)].join("\n\n"));
}

const WAYS_TO_SUPPLY =
  "To supply a file, put it in or below the folder of one that the command names, with a name that ends in .xsd or .wsdl.\n" +
  "Or name it in the command too, or map its location in an XML catalog and pass that with --catalog.";

function passCatalog(path: string): string {
  return `The schemas come with a catalog that has some or all of these. Add --catalog ${showPosition({ path })}`;
}

const MOST_RIVALS_NAMED = 5;

function adviceOn({ rivals }: OpenLink, catalog: string | undefined): string {
  if (catalog !== undefined || rivals.length === 0) return "";
  const named = rivals.slice(0, MOST_RIVALS_NAMED).map((path) => showPosition({ path }));
  if (rivals.length > named.length) named.push(`one of ${rivals.length - named.length} more`);
  return ` It could be ${listOf(named, "or")}, which differ.`;
}
