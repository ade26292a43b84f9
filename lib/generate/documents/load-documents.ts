// Follows includes and imports, from the files that the command names to all the documents of a schema.
import { resolve } from "node:path";
import { traverse, type Branch, type Next } from "../../core/model/traverse";
import { XML_URI, XMLNS_URI, XSD_URI } from "../../core/syntax/names";
import { quote } from "../../core/syntax/describe";
import { FIXED_PREFIXES } from "../../schema/model/schema-names";
import { namespaceWords } from "../../schema/wording";
import { realPathOf } from "../disk";
import { Problem, showPosition, type Remarks } from "../problem";
import { XLINK_URI, xlinkSchema, xmlSchema } from "./built-in-schemas";
import { Catalog } from "./catalog";
import { Folders, linkOf, locate, type Link } from "./locations";
import { missingFiles, Needs, whyLeftOut, type OpenLink } from "./missing-files";
import { SchemaDocument, type XsdNode } from "./schema-document";
import { isRemote } from "./urls";
import { isForOurVersion, reduceToOurVersion } from "./versions";
import { isWsdl, readWsdl, type MessageElement } from "./wsdl";
import { readXmlFile, type FileElement } from "./xml-file";
import { checkGrammar } from "./xsd-grammar";

export interface LoadOptions {
  /** The path of an OASIS catalog. */
  readonly catalog?: string | undefined;
  readonly skipsAssertions?: boolean;
  readonly remarks: Remarks;
}

export interface LoadedDocument {
  readonly document: SchemaDocument;
  /** The document that was named or imported, and that is or includes this one. */
  readonly origin: SchemaDocument;
  readonly isImported: boolean;
}

export interface LoadedDocuments {
  /** The schemas that the named files are, or hold. */
  readonly named: readonly SchemaDocument[];
  /** Each once, and the named ones first. */
  readonly all: readonly LoadedDocument[];
  /** The document that each `include` and `redefine` has brought. */
  readonly included: ReadonlyMap<XsdNode, SchemaDocument>;
  /** Those that the schemas define. Every schema can use `xml:lang`, but that alone does not make it one of them. */
  readonly targetNamespaces: readonly string[];
  readonly messageElements: readonly MessageElement[];
  readonly skippedAssertions: readonly FileElement[];
}

export function loadDocuments(paths: readonly string[], options: LoadOptions): LoadedDocuments {
  return new Loader(
    paths.map((path) => resolve(path)),
    options,
  ).load();
}

/** A link, and for an include the document that has it. */
type FollowedLink = Link & { readonly from?: LoadedDocument & { readonly node: XsdNode } };

class Loader {
  readonly #paths: readonly string[];
  readonly #options: LoadOptions;
  readonly #catalog: Catalog | undefined;
  readonly #folders: Folders;
  /** By real path. */
  readonly #roots = new Map<string, FileElement>();
  /** A document without a namespace counts once for each that includes it. */
  readonly #documents = new Map<FileElement, Map<string, SchemaDocument>>();
  readonly #wsdls = new Set<FileElement>();
  readonly #named: SchemaDocument[] = [];
  readonly #all: LoadedDocument[] = [];
  readonly #included = new Map<XsdNode, SchemaDocument>();
  readonly #messageElements: MessageElement[] = [];
  readonly #skippedAssertions: FileElement[] = [];
  readonly #openLinks = new Set<OpenLink & FollowedLink>();
  readonly #needs = new Needs();

  constructor(paths: readonly string[], options: LoadOptions) {
    this.#paths = paths;
    this.#options = options;
    this.#catalog = options.catalog === undefined ? undefined : new Catalog(options.catalog, options.remarks);
    this.#folders = new Folders(paths);
  }

  load(): LoadedDocuments {
    const links = this.#paths.flatMap((path) => this.#addNamed(this.#rootOf(path)));
    // Depth first, as validators do, since the first import of a namespace is the one that counts.
    traverse(this.#follow(links));
    this.#searchFolders();
    if (!this.#has(XLINK_URI) && this.#isAskedFor(XLINK_URI)) this.#addImported(xlinkSchema(this.#needs.in(XLINK_URI)));
    const targetNamespaces = new Set(this.#all.map(({ document }) => document.targetNamespace));
    if (this.#isAskedFor(XML_URI) || this.#needs.firstUses.has(XML_URI)) targetNamespaces.add(XML_URI);
    if (!this.#has(XML_URI)) this.#addImported(xmlSchema());
    this.#reportOpenLinks();
    return {
      named: this.#named,
      all: this.#all,
      included: this.#included,
      targetNamespaces: [...targetNamespaces],
      messageElements: this.#messageElements,
      skippedAssertions: this.#skippedAssertions,
    };
  }

  #follow(links: readonly FollowedLink[]): Branch<FollowedLink> {
    const visit = (link: FollowedLink): Next => {
      const found = locate(link, this.#catalog);
      if ("path" in found) return this.#follow(this.#meet(link, found.path));
      this.#openLinks.add({ ...link, problem: found.problem, rivals: [] });
      return undefined;
    };
    return { entries: links, visit };
  }

  /** Goes on while that finds anything, since what one link brings can make another one needed. */
  #searchFolders(): void {
    for (let hasFound = true; hasFound;) {
      hasFound = false;
      this.#addImpliedImports();
      for (const link of this.#openLinks) {
        const [path, another] = (link.rivals = this.#candidatesFor(link));
        if (path === undefined || another !== undefined) continue;
        const wanted = link.location === undefined ? namespaceWords(link.namespace) : quote(link.location);
        this.#options.remarks.note(`Took ${showPosition({ path })} for ${wanted}.`, link.element);
        this.#openLinks.delete(link);
        hasFound = true;
        traverse(this.#follow(this.#meet(link, path)));
      }
    }
  }

  /** Schemas in a WSDL often use a namespace without importing it. A name without one more likely lacks its prefix. */
  #addImpliedImports(): void {
    for (const [namespace, element] of this.#needs.firstUses) {
      if (namespace === "" || isBuiltIn(namespace) || this.#has(namespace) || this.#isAskedFor(namespace)) continue;
      const problem = "This uses the namespace, and nothing imports it.";
      this.#openLinks.add({ element, kind: "import", namespace, location: undefined, problem, rivals: [] });
    }
  }

  #isAskedFor(namespace: string): boolean {
    return [...this.#openLinks].some((link) => link.namespace === namespace);
  }

  /** A file that nothing needs is taken only for a remote location, and only if there is little doubt. */
  #candidatesFor(link: Link): string[] {
    if (isBuiltIn(link.namespace)) return [];
    const needed = this.#needs.in(link.namespace);
    if (needed.length === 0 && (!isRemote(link.location ?? "") || this.#isMetByAnother(link))) return [];
    return this.#folders.search(link, needed, (path) => this.#isLoaded(path, link));
  }

  /** An import only asks for a namespace, so any document that has brought that will do. */
  #isMetByAnother({ kind, namespace, element }: Link): boolean {
    if (kind !== "wsdl") return kind === "import" && (isBuiltIn(namespace) || this.#has(namespace));
    return [...this.#wsdls].some((root) => root !== element.parent && root.get("targetNamespace") === namespace);
  }

  #reportOpenLinks(): void {
    const links = [...this.#openLinks].filter(({ namespace }) => !isBuiltIn(namespace));
    const needed = links.filter(({ namespace }) => this.#needs.in(namespace).length > 0);
    // An import without a location asks for no particular file. If there is one, what it lacks is likely misspelled.
    const missing = needed.filter((link) => !this.#isMetByAnother(link) || link.location !== undefined);
    if (missing.length > 0)
      throw missingFiles(missing, this.#needs, this.#catalog ? undefined : this.#folders.catalogFor(missing));
    for (const link of links) {
      if (!this.#isMetByAnother(link)) this.#options.remarks.warn(whyLeftOut(link), link.element);
    }
  }

  /** Adds the file for a link, and gives the links in it, unless it is there already. */
  #meet({ element, kind, namespace, from }: FollowedLink, path: string): FollowedLink[] {
    const root = this.#rootOf(path);
    if (kind === "wsdl") return this.#addNamed(root);
    if (isWsdl(root)) element.refuse(`${showPosition({ path })} is a WSDL file, and ${element.label} needs a schema.`);
    const { document, isNew } = this.#open(root, from && namespace);
    checkNamespace(element, document, namespace, from ? "Import it instead." : "Correct the import's namespace.");
    if (from) this.#included.set(from.node, document);
    if (!isNew) return [];
    return from
      ? this.#add({ document, origin: from.origin, isImported: from.isImported })
      : this.#addImported(document);
  }

  #addNamed(root: FileElement): FollowedLink[] {
    if (isWsdl(root)) return this.#addWsdl(root);
    const { document, isNew } = this.#open(root);
    if (!this.#named.includes(document)) this.#named.push(document);
    return isNew ? this.#add({ document, origin: document, isImported: false }) : [];
  }

  #addWsdl(root: FileElement): FollowedLink[] {
    if (this.#wsdls.has(root)) return [];
    this.#wsdls.add(root);
    const { schemas, schemaImports, imports, messageElements } = readWsdl(root);
    for (const element of messageElements) {
      this.#messageElements.push(element);
      this.#needs.addMessageElement(element);
    }
    return [
      ...schemas.flatMap((schema) => this.#addNamed(schema)),
      ...schemaImports.map((element) => linkOf(element, "import", element.get("namespace") ?? "")),
      ...imports.map((element) =>
        linkOf(element, "wsdl", element.get("namespace") ?? root.get("targetNamespace") ?? ""),
      ),
    ];
  }

  #addImported(document: SchemaDocument): FollowedLink[] {
    return this.#add({ document, origin: document, isImported: true });
  }

  #add(loaded: LoadedDocument): FollowedLink[] {
    const { root, targetNamespace } = loaded.document;
    this.#all.push(loaded);
    this.#needs.addDocument(loaded.document);
    return root.children.flatMap((node): FollowedLink[] => {
      const { kind, element } = node;
      if (kind === "import") return [linkOf(element, kind, element.get("namespace") ?? "")];
      if (kind !== "include" && kind !== "redefine") return [];
      element.require("schemaLocation");
      return [{ ...linkOf(element, "include", targetNamespace), from: { ...loaded, node } }];
    });
  }

  #open(schema: FileElement, includingNamespace?: string): { document: SchemaDocument; isNew: boolean } {
    if (!this.#documents.has(schema)) this.#prepare(schema);
    const byNamespace = this.#documents.get(schema) ?? new Map<string, SchemaDocument>();
    const document = new SchemaDocument(schema, includingNamespace);
    if (document.targetNamespace === XMLNS_URI) schema.refuse(`No schema can have the namespace ${XMLNS_URI}.`);
    const known = byNamespace.get(document.targetNamespace);
    if (!known) this.#documents.set(schema, byNamespace.set(document.targetNamespace, document));
    return { document: known ?? document, isNew: !known };
  }

  /** Editors mark whole files as XSD 1.1 that hold none of it, so such a part is left out only if it does. */
  #prepare(schema: FileElement): void {
    const assertions = reduceToOurVersion(schema, this.#options.skipsAssertions ?? false);
    try {
      checkGrammar(schema);
      this.#skippedAssertions.push(...assertions);
    } catch (error) {
      const isNamed = schema.parent !== undefined || this.#paths.includes(schema.path);
      if (!(error instanceof Problem) || isNamed || isForOurVersion(schema)) throw error;
      this.#options.remarks.warn(`This is left out, as it is marked for XSD 1.1. ${error.message}`, schema);
      schema.content = [];
    }
  }

  #rootOf(path: string): FileElement {
    const root = this.#roots.get(realPathOf(path)) ?? readXmlFile(path);
    if (!root.is(XSD_URI, "schema") && !isWsdl(root)) {
      const found = `${root.label} in ${namespaceWords(root.uri)}`;
      root.refuse(`This is not an XML Schema: its root is ${found}, and not <schema> in ${namespaceWords(XSD_URI)}.`);
    }
    this.#roots.set(realPathOf(path), root);
    return root;
  }

  #has(namespace: string): boolean {
    return this.#all.some(({ document }) => document.targetNamespace === namespace);
  }

  /** Whether a file has been read for the link's namespace. */
  #isLoaded(path: string, { namespace }: Link): boolean {
    const root = this.#roots.get(realPathOf(path));
    return root !== undefined && (this.#wsdls.has(root) || (this.#documents.get(root)?.has(namespace) ?? false));
  }
}

function isBuiltIn(namespace: string): boolean {
  return [...FIXED_PREFIXES.values()].includes(namespace);
}

function checkNamespace(link: FileElement, document: SchemaDocument, wanted: string, fix: string): void {
  if (document.targetNamespace === wanted) return;
  const found = `${showPosition(document)} is a schema for ${namespaceWords(document.targetNamespace)}`;
  link.refuse(`${found}, but ${link.label} needs one for ${namespaceWords(wanted)}. ${fix}`);
}
