import { isAbsolute, relative } from "node:path";

/** A line of a file, or the file as a whole. */
export interface Location {
  readonly path: string;
  readonly line?: number | undefined;
}

/** A fault in the command's arguments or files. Its message is all that the user is shown. */
export class Problem extends Error {
  constructor(message: string, where?: Location) {
    super(where ? `${showLocation(where)}: ${message}` : message);
  }
}

/** `xsd/order.xsd:12`, which terminals and editors can open. */
export function showLocation({ path, line }: Location): string {
  const fromHere = relative(process.cwd(), path);
  const shown = fromHere === "" || fromHere.startsWith("..") || isAbsolute(fromHere) ? path : fromHere;
  return line === undefined ? shown : `${shown}:${line}`;
}

const REASONS = new Map([
  ["ENOENT", "there is no such file"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a part of its path is not a folder"],
  ["EEXIST", "a part of its path is not a folder"],
  ["EACCES", "permission is denied"],
]);

/** Why the file system refused, to follow "because". */
export function reasonOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS.get(code) ?? `the system says ${message}`;
}
