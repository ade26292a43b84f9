import { bracketed, propertyName, spaced, typeAlias, unionOf } from "./typescript-syntax";

/** An object type: plain properties, and unions of which one branch must hold too. */
export class ObjectType {
  readonly properties: string[] = [];
  readonly choices: string[] = [];
  /** How many object types it comes to. */
  variants = 1;

  add(key: string, isRequired: boolean, types: readonly string[], comment = ""): void {
    const inherited = !isRequired && key in Object.prototype ? [`xsd.Inherited<"${key}">`] : [];
    const type = unionOf([...types, ...inherited]);
    this.properties.push(`${comment}${spaced(`${propertyName(key)}${isRequired ? "" : "?"}:`, type)};`);
  }

  /** Declares it under a name, as the data of an element for which these bare values can stand too. */
  declare(name: string, bare: readonly string[] = []): string {
    if (bare.length === 0 && this.choices.length === 0 && this.properties.length > 0) {
      return `export interface ${name} extends xsd.Located ${bracketed("{", this.properties, "}")}`;
    }
    const whole = ["xsd.Located", ...this.#parts].join(" & ");
    return typeAlias(name, bare.length > 0 ? [...bare, `(${whole})`] : [whole]);
  }

  toString(): string {
    return this.#parts.join(" & ") || "xsd.Empty";
  }

  /** The parts of an intersection. */
  get #parts(): string[] {
    const [first = "", second] = this.properties;
    if (first === "") return this.choices;
    const isShort = second === undefined && !first.includes("\n");
    return [isShort ? `{ ${first.slice(0, -1)} }` : bracketed("{", this.properties, "}"), ...this.choices];
  }
}
