// The includes and imports that lead nowhere: what each would have to supply, and the one message for them all.
import { traverse, type Branch } from "../../core/model/traverse";
import { listOf } from "../../core/syntax/describe";
import { isQualifiedName, splitName } from "../../core/syntax/names";
import type { ExpandedName } from "../../schema/model/schema-names";
import { namespaceWords, someOf } from "../../schema/wording";
import { Problem, showPosition } from "../problem";
import { pathBeside, type Link } from "./locations";
import type { SchemaDocument, XsdNode } from "./schema-document";
import type { MessageElement } from "./wsdl";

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
  readonly #unread: SchemaDocument[] = [];

  addDocument(document: SchemaDocument): void {
    this.#unread.push(document);
  }

  addMessageElement({ name }: MessageElement): void {
    note(this.#wanted, "element", name);
  }

  /** Their local names. */
  in(namespace: string): string[] {
    for (const { root } of this.#unread.splice(0)) traverse(this.#read(root));
    const lacking = [...(this.#wanted.get(namespace) ?? [])].filter((id) => !this.#defined.get(namespace)?.has(id));
    return lacking.map((id) => id.slice(id.indexOf(" ") + 1));
  }

  #read(node: XsdNode): Branch<XsdNode> {
    const kind = node.kind.endsWith("Type") ? "type" : node.kind;
    const own = { uri: node.document.targetNamespace, local: node.get("name") ?? "" };
    if (node.parent?.kind === "schema") note(this.#defined, kind, own);
    if (node.parent?.kind === "redefine") note(this.#wanted, kind, own);
    for (const [attribute, wantedKind] of [...KINDS_BY_ATTRIBUTE, ["ref", kind] as const]) {
      const isResolvable = (word: string): boolean =>
        isQualifiedName(word) &&
        (!word.includes(":") || splitName(word).prefix === "xml" || node.lookup(splitName(word).prefix) !== undefined);
      for (const word of node.words(attribute)?.filter(isResolvable) ?? [])
        note(this.#wanted, wantedKind, node.resolve(word));
    }
    return { entries: node.children, visit: (child) => this.#read(child) };
  }
}

function note(names: Map<string, Set<string>>, kind: string, { uri, local }: ExpandedName): void {
  names.set(uri, (names.get(uri) ?? new Set<string>()).add(`${kind} ${local}`));
}

/** The warning for a link that nothing needs. */
export function whyLeftOut(link: OpenLink): string {
  return `${link.element.label} for ${namespaceWords(link.namespace)} is left out, as nothing uses it. ${link.problem}`;
}

/** Lists the links that something needs, by namespace. */
export function missingFiles(links: readonly OpenLink[], needs: Needs): Problem {
  const namespaces = [...new Set(links.map(({ namespace }) => namespace))];
  const entries = namespaces.map((namespace) => {
    const own = links.filter((link) => link.namespace === namespace);
    const distinct = own.filter((link, i) => own.findIndex(({ problem }) => problem === link.problem) === i);
    return [
      `A schema for ${namespaceWords(namespace)} must supply ${someOf(needs.in(namespace), "and")}.`,
      ...distinct.map((link) => `  ${showPosition(link.element)}: ${link.problem} ${waysToSupply(link)}`),
    ].join("\n");
  });
  const heading = namespaces.length > 1 ? [`The schemas for ${namespaces.length} namespaces are missing.`] : [];
  return new Problem([...heading, ...entries].join("\n\n"));
}

function waysToSupply(link: OpenLink): string {
  const rivals = link.rivals.map((path) => showPosition({ path }));
  const beside = pathBeside(link);
  const ways = [
    ...(beside === undefined ? [] : [`save it as ${showPosition({ path: beside })}`]),
    ...(rivals.length > 0 ? [] : ["put it in or below the folder of a file that the command names"]),
    "name it in the command",
    "map it in an XML catalog for --catalog",
  ];
  const choice = rivals.length > 0 ? `It could be ${listOf(rivals, "or")}, which differ. ` : "";
  return `${choice}To supply the file, ${listOf(ways, "or")}.`;
}
