import { isAbsolute, relative } from "node:path";

/** A line of a file, or the file as a whole. */
export interface FilePosition {
  readonly path: string;
  readonly line?: number | undefined;
}

/** A fault in the command's arguments or files. Its message is all that the user is shown. */
export class Problem extends Error {
  constructor(
    readonly reason: string,
    where?: FilePosition,
  ) {
    super(where ? `${showPosition(where)}: ${reason}` : reason);
  }
}

/** What the command says while it goes on. */
export interface Remarks {
  /** Of a choice that it has made for the user. */
  note(message: string, where: FilePosition): void;
  /** Of something that it has left out. */
  warn(message: string, where: FilePosition): void;
}

export const SILENCE: Remarks = { note: () => undefined, warn: () => undefined };

/** `xsd/order.xsd:12`, which terminals and editors can open. */
export function showPosition({ path, line }: FilePosition): string {
  const fromHere = relative(process.cwd(), path);
  const shown = fromHere === "" || fromHere.startsWith("..") || isAbsolute(fromHere) ? path : fromHere;
  return line === undefined ? shown : `${shown}:${line}`;
}
