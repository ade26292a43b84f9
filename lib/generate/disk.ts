// All that the command does with the file system. What that refuses becomes a `Problem`.
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Problem } from "./problem";

export function isFile(path: string): boolean {
  return unlessRefused(() => statSync(path))?.isFile() ?? false;
}

function unlessRefused<Result>(ask: () => Result): Result | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

/** The files in and below these folders, nearest first, apart from those of packages and of hidden folders. */
export function filesBelow(tops: readonly string[]): string[] {
  const files: string[] = [];
  // The loop also meets the folders that are added while it runs, each once however many links lead to it.
  const folders = new Map(tops.map((folder) => [realpathSync(folder), folder]));
  for (const folder of folders.values()) {
    for (const name of unlessRefused(() => readdirSync(folder).sort()) ?? []) {
      const path = join(folder, name);
      const stats = name.startsWith(".") || name === "node_modules" ? undefined : unlessRefused(() => statSync(path));
      if (stats?.isFile()) files.push(path);
      if (stats?.isDirectory() && !folders.has(realpathSync(path))) folders.set(realpathSync(path), path);
    }
  }
  return files;
}

/** The path of a file without its links. Any other path stays as it is. */
export function realPathOf(path: string): string {
  return isFile(path) ? realpathSync(path) : path;
}

export function readFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new Problem(`This cannot be read, because ${whyRefused(error)}.`, { path });
  }
}

/** Whether the file holds this text. Git and editors may have changed its line ends or added a mark. */
export function isUpToDate(path: string, text: string): boolean {
  if (!isFile(path)) return false;
  const saved = readFile(path).toString("utf8");
  return saved.replace(/^\ufeff/, "").replaceAll("\r\n", "\n") === text;
}

/** Writes beside the file and then renames, so that a failure leaves the old one whole. */
export function replaceFile(path: string, text: string): void {
  const target = targetOf(path);
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(temporary, text);
    if (isFile(target)) chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } catch (error) {
    if (isFile(temporary)) rmSync(temporary);
    throw new Problem(`This cannot be written, because ${whyRefused(error)}.`, { path });
  }
}

const MOST_LINKS = 40;

/** Where links lead, even if no file is there yet. */
function targetOf(path: string): string {
  let target = path;
  for (let links = 0; unlessRefused(() => lstatSync(target))?.isSymbolicLink(); links++) {
    if (links === MOST_LINKS) throw new Problem("This cannot be written, because its links form a circle.", { path });
    target = resolve(realpathSync(dirname(target)), readlinkSync(target));
  }
  return target;
}

const REASONS = new Map([
  ["ENOENT", "there is no such file"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a part of its path is not a folder"],
  ["EEXIST", "a part of its path is not a folder"],
  ["EACCES", "permission is denied"],
]);

function whyRefused(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS.get(code) ?? `the system says ${message}`;
}
