// https://www.oasis-open.org/committees/download.php/14809/xml-catalogs.html
import { pathToFileURL } from "node:url";
import { STOP, traverse, type Branch, type Next } from "../../core/model/traverse";
import { quote } from "../../core/syntax/describe";
import { isFile, realPathOf } from "../disk";
import { showPosition, type Remarks } from "../problem";
import { pathOfUrl, type Destination } from "./urls";
import { readXmlFile, type FileElement } from "./xml-file";

const CATALOG_URI = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/** In the order in which they are tried. */
const MATCHES = ["whole", "start", "end", "delegate", "next"] as const;

type Match = (typeof MATCHES)[number];

/** For each kind of entry: how it matches, the attribute that is matched, and the one that says where to go. */
const ENTRIES = new Map<string, readonly [Match, string, string]>([
  ["uri", ["whole", "name", "uri"]],
  ["system", ["whole", "systemId", "uri"]],
  ["public", ["whole", "publicId", "uri"]],
  ["rewriteURI", ["start", "uriStartString", "rewritePrefix"]],
  ["rewriteSystem", ["start", "systemIdStartString", "rewritePrefix"]],
  ["uriSuffix", ["end", "uriSuffix", "uri"]],
  ["systemSuffix", ["end", "systemIdSuffix", "uri"]],
  ["delegateURI", ["delegate", "uriStartString", "catalog"]],
  ["delegateSystem", ["delegate", "systemIdStartString", "catalog"]],
  ["delegatePublic", ["delegate", "publicIdStartString", "catalog"]],
  ["nextCatalog", ["next", "", "catalog"]],
]);

interface CatalogEntry {
  readonly element: FileElement;
  readonly match: Match;
  readonly text: string;
  /** An absolute URL. */
  readonly target: string;
}

/** An OASIS XML catalog, which says where on disk the copy of a remote file is. */
export class Catalog {
  readonly #path: string;
  readonly #remarks: Remarks;
  readonly #entries = new Map<string, readonly CatalogEntry[]>();
  readonly #deadEnds = new Set<CatalogEntry>();

  constructor(path: string, remarks: Remarks) {
    this.#path = path;
    this.#remarks = remarks;
    // A wrong path is a fault even if nothing has to be looked up.
    this.#entriesOf(path);
  }

  /** Where a location or a namespace leads, if the catalog has it. */
  locate(written: string): Destination | undefined {
    const wanted = normalized(written);
    const entry = this.#entryFor(wanted);
    if (!entry) return undefined;
    const url = entry.match === "start" ? entry.target + wanted.slice(entry.text.length) : entry.target;
    const path = pathOfUrl(url);
    if (path !== undefined && isFile(path)) return { path };
    const mapping = `The catalog's ${entry.element.label} at ${showPosition(entry.element)} maps ${quote(written)} to`;
    if (path === undefined) return { problem: `${mapping} ${quote(url)}, which is not a local file.` };
    return { problem: `${mapping} ${showPosition({ path })}, and there is no such file.` };
  }

  /** Depth first, and each catalog once. */
  #entryFor(wanted: string): CatalogEntry | undefined {
    const seen = new Set<string>();
    let found: CatalogEntry | undefined;
    let hasEnded = false;
    const search = (path: string | undefined): Next => {
      if (found ?? hasEnded) return STOP;
      if (path === undefined || seen.has(realPathOf(path))) return undefined;
      seen.add(realPathOf(path));
      const matching = this.#entriesOf(path).filter((entry) => matches(entry, wanted));
      found = matching.find(({ match }) => match !== "delegate" && match !== "next");
      const delegates = matching.filter(({ match }) => match === "delegate");
      if (found) return STOP;
      const visit = (entry: CatalogEntry): Next => search(this.#catalogOf(entry));
      // What is delegated is found there or nowhere.
      return delegates.length > 0
        ? { entries: delegates, visit, leave: () => (hasEnded = true) }
        : { entries: matching, visit };
    };
    traverse(search(this.#path));
    return found;
  }

  #catalogOf(entry: CatalogEntry): string | undefined {
    const path = pathOfUrl(entry.target);
    if (path !== undefined && isFile(path)) return path;
    const target = path === undefined ? quote(entry.target) : showPosition({ path });
    if (!this.#deadEnds.has(entry))
      this.#remarks.warn(`The catalog ${target} is not on disk, so it is left out.`, entry.element);
    this.#deadEnds.add(entry);
    return undefined;
  }

  #entriesOf(path: string): readonly CatalogEntry[] {
    const entries = this.#entries.get(path) ?? readEntries(path);
    this.#entries.set(path, entries);
    return entries;
  }
}

function matches({ match, text }: CatalogEntry, wanted: string): boolean {
  if (match === "whole") return wanted === text;
  return match === "end" ? wanted.endsWith(text) : wanted.startsWith(text);
}

/** With the characters that a URL cannot hold escaped, and with all escapes in upper case. */
function normalized(url: string): string {
  return url
    .replace(/%[\da-f]{2}/gi, (escape) => escape.toUpperCase())
    .replace(/[^!-~]|["<>\\^`{|}]/gu, encodeURIComponent);
}

/** The entries of one file, best match first. */
function readEntries(path: string): CatalogEntry[] {
  const root = readXmlFile(path);
  if (!root.is(CATALOG_URI, "catalog")) {
    root.refuse(`This is not an XML catalog, whose root is <catalog xmlns="${CATALOG_URI}">.`);
  }
  const entries: CatalogEntry[] = [];
  function read(element: FileElement): Branch<FileElement> {
    const [match, from, to] = ENTRIES.get(element.local) ?? [];
    if (match && to) {
      entries.push({ element, match, text: from ? normalized(element.require(from)) : "", target: urlIn(element, to) });
    }
    return { entries: element.children.filter(({ uri }) => uri === CATALOG_URI), visit: read };
  }
  traverse(read(root));
  return entries.sort((a, b) => MATCHES.indexOf(a.match) - MATCHES.indexOf(b.match) || b.text.length - a.text.length);
}

function urlIn(element: FileElement, attribute: string): string {
  return [...element.bases, element.require(attribute)].reduce(
    (base, url) =>
      URL.canParse(url, base) ? new URL(url, base).href : element.refuse(`${quote(url)} is not a URL or a path.`),
    pathToFileURL(element.path).href,
  );
}
