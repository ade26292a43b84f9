// Locations, which are URLs by the specification and often plain paths in practice.
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { FileElement } from "./xml-file";

/** A file, or the sentence that says why there is none. */
export type Destination = { readonly path: string } | { readonly problem: string };

/** The location as it stands, unless an `xml:base` applies to it. */
export function withBases(location: string, { bases, path }: FileElement): string {
  if (bases.length === 0) return location;
  const resolved = (base: string, url: string): string => (URL.canParse(url, base) ? new URL(url, base).href : url);
  return [...bases, location].reduce(resolved, pathToFileURL(path).href);
}

/** A scheme has two letters or more, unlike a Windows drive. Two slashes start the name of a host. */
export function isRemote(location: string): boolean {
  return /^(?:[a-z][a-z\d+.-]+:|[/\\]{2})/i.test(location) && pathOfUrl(location) === undefined;
}

/** The paths that a local location may stand for, as a URL and as a path. */
export function localCandidates(location: string, from: string): string[] {
  const path = pathOfUrl(location) ?? location.replaceAll("\\", "/");
  return [unescapeUrl(path), path].map((each) => resolve(dirname(from), each));
}

/** The folders and the file's name. A URN, such as DITA's, may have a version after that name. */
export function stepsOf(location: string): string[] {
  const [path = ""] = location.split(/[?#]/);
  return unescapeUrl(path)
    .replace(/(?<=\.xsd):.*/i, "")
    .split(/[/\\:]/);
}

function unescapeUrl(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The path of a `file:` URL on this machine. */
export function pathOfUrl(url: string): string | undefined {
  try {
    return new URL(url).host === "" ? fileURLToPath(url) : undefined;
  } catch {
    return undefined;
  }
}
