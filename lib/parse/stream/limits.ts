// What `parseStream` may hold at one time. The numbers let the costliest input be refused in a heap of 512 MB.
import { fail, shorten, type Position } from "../../core/syntax/error";
import type { Cursor, StartTag } from "../events";
import type { Backlog } from "../pieces/piece-scanner";

const MAX_LENGTH = 20_000_000;
const MAX_NODES = 500_000;
const MAX_ATTRIBUTES = 100_000;
const MAX_DEPTH = 100_000;

export function checkBacklog(backlog: Backlog): void {
  if (backlog.length > MAX_LENGTH) {
    const subject = backlog.isProlog ? "What stands before the root" : "The text or markup that starts here";
    const hint = "Is a quote, a comment or a CDATA section never closed?";
    refuse(`${subject} has`, MAX_LENGTH, "characters", backlog, hint);
  }
  if (backlog.addedLength > MAX_LENGTH) refuse("Here, entities and defaults add", MAX_LENGTH, "characters", backlog);
  if (backlog.attributeCount > MAX_ATTRIBUTES) refuse("This tag has", MAX_ATTRIBUTES, "attributes", backlog);
}

/** The size of what is kept: the start tags of the open elements, and all of the record that is being read. */
export class KeptSize {
  /** The name of that record. */
  record: string | undefined;
  #length = 0;
  #nodes = 0;
  /** The length and the nodes before each element that is open and is not inside a record. */
  readonly #before: number[] = [];

  /** Notes the size, for `restore`. */
  save(): void {
    this.#before.push(this.#length, this.#nodes);
  }

  restore(): void {
    this.#nodes = this.#before.pop() ?? 0;
    this.#length = this.#before.pop() ?? 0;
    this.record = undefined;
  }

  addTag({ name, attributes }: StartTag, depth: number, cursor: Cursor): void {
    if (depth > MAX_DEPTH) refuse("Elements are nested", MAX_DEPTH, "deep", cursor, "Are their end tags missing?");
    let { length } = name;
    for (const attribute of attributes) length += attribute.name.length + attribute.value.length;
    this.add(length, 1 + attributes.length, cursor);
  }

  add(length: number, nodes: number, cursor: Cursor): void {
    this.#length += length;
    this.#nodes += nodes;
    if (this.#length > MAX_LENGTH) this.#refuse(MAX_LENGTH, "characters", cursor);
    if (this.#nodes > MAX_NODES) this.#refuse(MAX_NODES, "elements, attributes and other markup", cursor);
  }

  #refuse(limit: number, unit: string, cursor: Cursor): never {
    if (this.record === undefined) return refuse("The start tags that are open here have", limit, unit, cursor);
    const fix = "Match the elements inside it, or read the whole file with parse().";
    return refuse(`The record <${shorten(this.record)}> has`, limit, unit, cursor, fix);
  }
}

function refuse(subject: string, limit: number, unit: string, place: { position(): Position }, fix?: string): never {
  const problem = `${subject} more than ${limit.toLocaleString("en-US")} ${unit}, which is the limit of parseStream().`;
  return fail("TOO_LARGE", fix ? `${problem} ${fix}` : problem, place.position());
}
