// Where in a document a check is, and the errors that say so.
import { fail, shorten, XmlError } from "../../core/syntax/error";
import type { ElementDeclaration, Model } from "../model/model";
import type { ExpandedName, SchemaName } from "../model/schema-names";

/** What all the elements of one document share. */
export interface SchemaRoot {
  readonly model: Model;
  readonly declaration: ElementDeclaration;
  /** The namespace that the schema writes without a prefix, or `""`. */
  readonly defaultUri: string;
}

/** One element of a document, on its way to or from data. Its path is spelled out only when something is wrong. */
export interface Occurrence {
  readonly root: SchemaRoot;
  readonly parent: Occurrence | undefined;
  readonly declaration: ElementDeclaration;
  /** Its name as it is written, if it has no declaration of its own. */
  readonly label?: string | undefined;
  /** Among the siblings of its name, from 1; or 0 if it cannot have any. */
  readonly position: number;
}

/** The name of an element or an attribute with its namespace, and as a message shows it. */
export interface ResolvedName extends ExpandedName {
  readonly label: string;
}

export function isDeclared({ label }: Occurrence): boolean {
  return label === undefined;
}

/** An element's name with the schema's prefix. */
export function labelOf(name: SchemaName, { defaultUri }: SchemaRoot): string {
  return name.uri === defaultUri ? name.local : name.prefixed;
}

/** `/Invoice/cac:InvoiceLine[3]`, and then the step to a child or an attribute, if there is one. */
export function pathOf(occurrence: Occurrence, step?: string): string {
  const steps = step === undefined ? [] : [`/${step}`];
  for (let at: Occurrence | undefined = occurrence; at; at = at.parent) {
    const label = at.label ?? labelOf(at.declaration.name, at.root);
    steps.push(at.position > 0 ? `/${label}[${at.position}]` : `/${label}`);
  }
  return steps.reverse().join("");
}

/** @param problem The rest of a sentence whose subject is the element. */
export function refuse(occurrence: Occurrence, problem: string): never {
  return refuseAt(pathOf(occurrence), problem);
}

/** Refuses a child or an attribute of the element. */
export function refuseBelow(occurrence: Occurrence, step: string | undefined, problem: string): never {
  return refuseAt(pathOf(occurrence, step), problem);
}

function refuseAt(path: string, problem: string): never {
  return fail("INVALID_DATA", `${shorten(path)} ${problem}`, path);
}

/** An element of a document that is being checked. Keys hold on to these, so they are small. */
export interface Spot extends Occurrence {
  readonly parent: Spot | undefined;
  /** Where its start tag is, if the document is text. */
  readonly offset: number;
}

/** Is told of a fault, and of where to point: the offset of a tag or a text, and perhaps an attribute in that tag. */
export type FaultListener = (fault: XmlError, offset: number, attribute?: string) => void;

/** Hands faults to a listener, which throws the first or collects them all. */
export class Faults {
  count = 0;
  readonly #listener: FaultListener;
  readonly #limit: number;

  constructor(listener: FaultListener, limit = Infinity) {
    this.#listener = listener;
    this.#limit = limit;
  }

  get isFull(): boolean {
    return this.count >= this.#limit;
  }

  /** A fault of the element, or of the attribute that is written this way. */
  report(spot: Spot, attribute: string | undefined, problem: string): void {
    if (this.isFull) return;
    this.attempt(() => refuseBelow(spot, attribute && `@${attribute}`, problem), spot.offset, attribute);
  }

  /** Runs one of the checks that the builders share, which throw. Gives its result if it has one. */
  attempt<Result>(check: () => Result, offset: number, attribute?: string): Result | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof XmlError) || error.code !== "INVALID_DATA") throw error;
      if (!this.isFull) this.#listener(error, offset, attribute);
      this.count++;
      return undefined;
    }
  }
}
