// Which file on disk an include or an import stands for. Nothing is ever fetched.
import { dirname, extname, join, sep } from "node:path";
import { quote } from "../../core/syntax/describe";
import { XSD_URI } from "../../core/syntax/names";
import { filesBelow, isFile, readFile, realPathOf } from "../disk";
import { Problem, showPosition, SILENCE } from "../problem";
import { Catalog } from "./catalog";
import { isRemote, localCandidates, stepsOf, withBases, type Destination } from "./urls";
import { reduceToOurVersion } from "./versions";
import { isWsdl } from "./wsdl";
import { readXmlFile, type FileElement } from "./xml-file";
import { checkGrammar } from "./xsd-grammar";

/** An element that asks for another file. */
export interface Link {
  readonly element: FileElement;
  /** A `redefine` is an include, and a WSDL's own import can be met by a WSDL or a schema. */
  readonly kind: "include" | "import" | "wsdl";
  readonly namespace: string;
  /** With `xml:base` applied. */
  readonly location: string | undefined;
}

export function linkOf(element: FileElement, kind: Link["kind"], namespace: string): Link {
  const written = writtenLocation(element);
  return { element, kind, namespace, location: written ? withBases(written, element) : undefined };
}

function writtenLocation(element: FileElement): string | undefined {
  return element.get("schemaLocation") ?? element.get("location");
}

/** Where the link itself leads: by the catalog, on disk, or to a copy beside its file. */
export function locate(link: Link, catalog: Catalog | undefined): Destination {
  const { element, kind, namespace, location } = link;
  if (location === undefined) return catalog?.locate(namespace) ?? { problem: "It has no location." };
  const listed = catalog?.locate(location);
  if (listed) return listed;
  const candidates = isRemote(location) ? [] : localCandidates(location, element.path);
  // A copy of a published file keeps its remote xml:base, and its neighbours.
  const written = writtenLocation(element) ?? location;
  const neighbours = isRemote(location) && !isRemote(written) ? localCandidates(written, element.path) : [];
  const onDisk = [...candidates, ...neighbours].find(isFile);
  if (onDisk !== undefined) return { path: onDisk };
  const byNamespace = kind !== "include" && namespace ? catalog?.locate(namespace) : undefined;
  if (byNamespace && "path" in byNamespace) return byNamespace;
  const [path] = candidates;
  if (path !== undefined) {
    return {
      problem: `The location ${quote(location)} leads to ${showPosition({ path })}, and there is no such file.`,
    };
  }
  // Publishers often ship a remote file beside the one that refers to it.
  const beside = pathBeside(link);
  const copy = beside !== undefined && isFile(beside) ? readCandidate(beside) : undefined;
  if (copy && canMeet(link, copy)) return copy;
  return byNamespace ?? { problem: `The location ${quote(location)} is remote, and xmlw never uses the network.` };
}

/** Where a copy of a remote file would be found by its name. */
function pathBeside({ element, location }: Link): string | undefined {
  const name = location !== undefined && isRemote(location) ? stepsOf(location).at(-1) : undefined;
  const path = name ? join(dirname(element.path), name) : undefined;
  return path === element.path ? undefined : path;
}

/** A schema or a WSDL that may be what a link asks for. */
interface Candidate {
  readonly path: string;
  readonly isWsdl: boolean;
  readonly namespace: string;
  /** Of its own definitions. */
  readonly names: readonly string[];
  /** The real paths of the files that it includes. */
  readonly parts: readonly string[];
}

const EXTENSIONS = [".xsd", ".wsdl"];
const FOLDERS_UP_TO_A_CATALOG = 3;

/** The schemas in and below the folders of the files that were named. */
export class Folders {
  readonly #folders: readonly string[];
  #candidates: readonly Candidate[] | undefined;

  constructor(named: readonly string[]) {
    this.#folders = named.map((path) => dirname(path));
  }

  /**
   * The files that fit a link best. Several are of no use, since they may be different versions.
   *
   * @param needed The names that are lacking in the link's namespace.
   */
  search(link: Link, needed: readonly string[], isTaken: (path: string) => boolean): string[] {
    this.#candidates ??= filesBelow(this.#folders)
      .filter((path) => EXTENSIONS.includes(extname(path).toLowerCase()))
      .flatMap((path) => readCandidate(path) ?? []);
    // What nothing needs must not cost the user an error.
    const isWelcome = ({ path }: Candidate): boolean => !isTaken(path) && (needed.length > 0 || isReadable(path));
    const able = this.#candidates.filter((each) => canMeet(link, each) && isWelcome(each));
    const likeness = ({ path }: Candidate): number => commonEnd(path.split(sep), stepsOf(link.location ?? ""));
    const most = able.reduce((best, each) => Math.max(best, likeness(each)), 0);
    const named = able.filter((each) => likeness(each) === most);
    if (most > 0) return distinct(named);
    const namesakes = able.filter(({ namespace }) => namespace === link.namespace);
    const supplies = ({ names }: Candidate): boolean => names.some((name) => needed.includes(name));
    // A namespace can have many parts, so one without the right file name has to supply something.
    if (link.kind === "include") return distinct(namesakes.filter(supplies));
    const whole = outermost(namesakes, link);
    const promising = whole.filter((each) => supplies(each) || each.parts.length > 0);
    return distinct(promising.length > 0 ? promising : whole);
  }

  /** A catalog in these folders or a little above, which was not asked for and has one of the links. */
  catalogFor(links: readonly Link[]): string | undefined {
    const ups = Array.from({ length: FOLDERS_UP_TO_A_CATALOG + 1 }, (_, count) => "../".repeat(count));
    const paths = ups.flatMap((up) => this.#folders.map((folder) => join(folder, up, "catalog.xml")));
    return paths.filter(isFile).find((path) =>
      unlessProblem(() => {
        const catalog = new Catalog(path, SILENCE);
        return links.some((link) => "path" in locate(link, catalog));
      }),
    );
  }
}

function canMeet({ kind, namespace }: Link, candidate: Candidate): boolean {
  if (candidate.isWsdl && kind !== "wsdl") return false;
  return candidate.namespace === namespace || (kind === "include" && candidate.namespace === "");
}

/** Those that no other is made of. A WSDL often shares its namespace with its schema. */
function outermost(candidates: readonly Candidate[], { kind }: Link): readonly Candidate[] {
  const wsdls = kind === "wsdl" ? candidates.filter((each) => each.isWsdl) : [];
  const rivals = wsdls.length > 0 ? wsdls : candidates;
  const parts = new Set(rivals.flatMap((each) => each.parts));
  const whole = rivals.filter(({ path }) => !parts.has(realPathOf(path)));
  // Files that all include each other come to the same.
  return whole.length > 0 ? whole : rivals.slice(0, 1);
}

/** Copies of one file count once. */
function distinct(candidates: readonly Candidate[]): string[] {
  const byContent = new Map<string, string>();
  for (const { path } of candidates) {
    const content = readFile(path).toString("latin1").replaceAll("\r", "");
    if (!byContent.has(content)) byContent.set(content, path);
  }
  return [...byContent.values()];
}

/** How many steps two paths have in common at their end. */
function commonEnd(one: readonly string[], other: readonly string[]): number {
  let count = 0;
  while (count < one.length && one.at(-1 - count) === other.at(-1 - count)) count++;
  return count;
}

function readCandidate(path: string): Candidate | undefined {
  const root = unlessProblem(() => readXmlFile(path));
  if (!root || !(isWsdl(root) || root.is(XSD_URI, "schema"))) return undefined;
  const names = root.children.flatMap((child) => child.get("name") ?? []);
  const parts = root.children
    .filter(({ local }) => local === "include" || local === "redefine")
    .map((element) => linkOf(element, "include", ""))
    .flatMap((link) => pathBeside(link) ?? localCandidates(link.location ?? "", path))
    .map(realPathOf);
  return { path, isWsdl: isWsdl(root), namespace: root.get("targetNamespace") ?? "", names, parts };
}

function isReadable(path: string): boolean {
  const check = (): true => {
    const root = readXmlFile(path);
    reduceToOurVersion(root, false);
    if (!isWsdl(root)) checkGrammar(root);
    return true;
  };
  return unlessProblem(check) ?? false;
}

/** Nobody has asked for these files, so one that cannot be read is just not what is looked for. */
function unlessProblem<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}
