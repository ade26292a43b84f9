// How the walk writes the packed elements of templates. They bring the code for it, which the core then need not hold.
import type { ElementData, PackedData } from "../model/nodes";
import type { Scope } from "../model/scope";
import type { Context } from "./context";
import type { Escaper } from "./escape";

/** What a packed element needs of the walk. */
export interface Surroundings {
  readonly context: Context;
  readonly scope: Scope;
  readonly text: Escaper;
  readonly values: Escaper;
  /** What an element would be written as in this scope, after this line break and indentation. */
  printAside(element: ElementData, line: string): string;
}

export interface SelfPrinting extends PackedData {
  /** `line` is what goes before the element. `undefined` if it must be written the ordinary way. */
  appendTo(out: string, line: string, surroundings: Surroundings): string | undefined;
}
