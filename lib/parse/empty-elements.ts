import { emptyElement } from "../core/builders/el";
import type { XmlElement } from "../core/builders/element";
import { anchoredName } from "../core/builders/given-names";
import { Memo } from "../core/syntax/strings";
import type { ScannedName } from "./events";

/** Elements that have only a name and its namespace, which is all that a match by name depends on. They are shared. */
export class EmptyElements {
  readonly #byName = new Memo<XmlElement>();

  named({ name, uri }: ScannedName): XmlElement {
    const known = this.#byName.get(name);
    return known?.tagName.anchor === uri ? known : this.#byName.remember(name, emptyElement(anchoredName(name, uri)));
  }
}
