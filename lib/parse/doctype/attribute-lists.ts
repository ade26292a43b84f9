import type { AttributeDefaults } from "../../core/model/nodes";
import { replaceEach } from "../../core/syntax/strings";
import type { WrittenAttribute } from "../start-tag-reader";
import type { Entities, Refuse } from "./entities";

/** The `<!ATTLIST>` declarations, which even a reader that does not validate must apply. */
export class AttributeLists {
  readonly #entities: Entities;
  /** For each declared attribute of each element, whether its type is another than CDATA. */
  readonly #types = new Map<string, Map<string, boolean>>();
  #defaults: Map<string, Map<string, string>> | undefined;

  constructor(entities: Entities) {
    this.#entities = entities;
  }

  get defaults(): AttributeDefaults | undefined {
    return this.#defaults;
  }

  /** The first declaration of an attribute is the one that counts. */
  declare(element: string, name: string, isTokenized: boolean, defaultValue: string | undefined): void {
    const types = this.#types.get(element) ?? new Map<string, boolean>();
    if (types.has(name)) return;
    this.#types.set(element, types.set(name, isTokenized));
    if (defaultValue === undefined) return;
    this.#defaults ??= new Map();
    const defaults = this.#defaults.get(element) ?? new Map<string, string>();
    this.#defaults.set(element, defaults.set(name, isTokenized ? collapseSpaces(defaultValue) : defaultValue));
  }

  /** Whether the attribute has a type that collapses the spaces in its value. */
  isTokenized(element: string, name: string): boolean {
    return this.#types.get(element)?.get(name) ?? false;
  }

  /** https://www.w3.org/TR/xml/#sec-attr-defaults */
  apply(element: string, written: readonly WrittenAttribute[], refuse: Refuse): readonly WrittenAttribute[] {
    const types = this.#types.get(element);
    if (!types) return written;
    const attributes = written.map(({ name, value }): WrittenAttribute => {
      return { name, value: types.get(name) ? collapseSpaces(value) : value };
    });
    const present = new Set(written.map(({ name }) => name));
    for (const [name, value] of this.#defaults?.get(element) ?? []) {
      if (present.has(name)) continue;
      this.#entities.spend(name.length + value.length, `the default ${name}`, refuse);
      attributes.push({ name, value, isDefault: true });
    }
    return attributes;
  }
}

function collapseSpaces(value: string): string {
  return replaceEach(value, / {2,}/g, () => " ").replace(/^ | $/g, "");
}
