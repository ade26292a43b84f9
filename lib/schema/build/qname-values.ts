// How the QNames among one element's values are spelled. Receivers and patterns take them as text, so that counts.
import type { QName } from "../../core/model/name";
import { choosePrefix, prefixesOf, type UrisByPrefix } from "../../core/model/prefixes";
import { shorten } from "../../core/syntax/error";
import { qualify, splitName, XML_URI } from "../../core/syntax/names";
import { refuse, type Occurrence } from "../checks/occurrence";
import type { SchemaLiteral } from "../format";
import { keptPrefixOf, type Checker, type Written } from "../simple/checker";
import { atomsOf } from "../simple/datatype";
import { Refusal } from "../simple/refusal";
import { isQName } from "../simple/spell-value";
import type { RootNamespaces } from "./root-namespaces";

type Bindings = readonly (readonly [prefix: string, uri: string])[];

/**
 * The writer gives a `QName` whichever prefix is in scope, and never none. Where that will not do, it becomes text here,
 * and its element declares what the text means, so that it means the same wherever that element is put.
 */
export class QNameValues {
  readonly #occurrence: Occurrence;
  readonly #namespaces: RootNamespaces;
  readonly #bindings = new Map<string, string>();
  readonly #names: QName[] = [];

  constructor(occurrence: Occurrence, namespaces: RootNamespaces) {
    this.#occurrence = occurrence;
    this.#namespaces = namespaces;
  }

  /** Gives the value back. Its spelling waits until all the element's values are known. */
  note<Value extends Exclude<Written, string>>(value: Value): Value {
    const items: readonly unknown[] = Array.isArray(value) ? value : [value];
    for (const name of items.filter(isQName)) {
      if (name.uri === "" && !this.bind([["", ""]])) {
        refuse(this.#occurrence, `cannot hold ${name.local} in no namespace, since another value needs a default one.`);
      }
      this.#names.push(name);
    }
    return value;
  }

  /** The text for a value whose type has a pattern: the first spelling that matches. */
  spellNow(checker: Checker, value: unknown): string | Refusal {
    const items: readonly unknown[] = Array.isArray(value) ? value : [value];
    const names = items.filter(isQName);
    let firstRefusal: Refusal | undefined;
    for (const prefixOf of this.#waysToSpell()) {
      const given = new Map(names.map((name) => [prefixOf(name), name.uri]));
      if (names.some((name) => given.get(prefixOf(name)) !== name.uri)) continue;
      const texts = items.map((item) => (isQName(item) ? qualify(prefixOf(item), item.local) : item));
      const lookup = (prefix: string): string | undefined => given.get(prefix) ?? this.#namespaces.lookup(prefix);
      const spelled = checker.spell(items === value ? texts : texts[0], lookup);
      if (spelled instanceof Refusal) {
        firstRefusal ??= spelled;
        continue;
      }
      const used = atomsOf(spelled.value).flatMap(({ text, uri }): Bindings => {
        return uri === undefined ? [] : [[splitName(text).prefix, uri]];
      });
      if (this.bind(used)) return spelled.text;
    }
    return firstRefusal ?? new Refusal(value, () => "its element needs that prefix for another namespace.");
  }

  /** The text of a fixed value as the schema spells it, if the element can declare that. */
  spellLiteral(literal: SchemaLiteral): string | undefined {
    if (typeof literal === "string" || this.#occurrence.root.model.isFormat1) return undefined;
    return this.bind(Object.entries(literal.xmlns)) ? literal.text : undefined;
  }

  /** For one that a source gives as text, when nothing more can be declared. */
  checkLate(name: QName): QName {
    const { defaultUri } = this.#namespaces;
    const isDeclared = name.uri
      ? this.#namespaces.hasDeclared(name.uri) || this.#names.some(({ uri }) => uri === name.uri && !this.#isBare(uri))
      : (this.#bindings.get("") ?? defaultUri) === "";
    if (isDeclared) return name;
    const problem = `cannot get the QName ${shorten(String(name))} from a function, because its start tag is made first`;
    return refuse(this.#occurrence, `${problem}, without a declaration for it. Give its content as an array.`);
  }

  /** Spells what was noted, in place. Gives the declarations that the element needs. */
  spellAll(attributes: unknown[], children: unknown[]): UrisByPrefix {
    // Only one namespace can be the default. One that was read without a prefix may be a link, and matters more.
    const unprefixed = this.#names.filter((name) => this.#wantsNoPrefix(name));
    const bare = unprefixed.find((name) => keptPrefixOf(name) === "") ?? unprefixed[0];
    if (bare) this.bind([["", bare.uri]]);
    // The attributes are names and values in turn.
    for (let i = 1; i < attributes.length; i += 2) attributes[i] = this.#spell(attributes[i]);
    for (const [i, child] of children.entries()) if (isQName(child)) children[i] = this.#spell(child);

    const defaultUri = this.#bindings.get("");
    if (defaultUri === undefined) return this.#bindings;
    const { declaration, root } = this.#occurrence;
    if (declaration.name.uri !== defaultUri && !root.model.isFormat1) this.#namespaces.needPrefix(declaration.name.uri);
    return new Map([...[...this.#bindings].filter(([prefix]) => prefix !== ""), ["", defaultUri]]);
  }

  #wantsNoPrefix(name: QName): boolean {
    if (this.#occurrence.root.model.isFormat1) return false;
    return name.uri === this.#namespaces.defaultUri || keptPrefixOf(name) === "";
  }

  #isBare(uri: string): boolean {
    return uri !== "" && this.#bindings.get("") === uri;
  }

  #spell(value: unknown): unknown {
    if (Array.isArray(value)) return this.#spellList(value as readonly (string | QName)[]);
    if (!isQName(value) || value.uri === "") return value;
    if (this.#isBare(value.uri)) return value.local;
    this.#namespaces.needPrefix(value.uri);
    return value;
  }

  /** The writer picks a prefix for an attribute that is one `QName`, but not for a list of them. */
  #spellList(items: readonly (string | QName)[]): string {
    const spell = (item: string | QName): string => {
      if (typeof item === "string") return item;
      if (item.uri === "" || this.#isBare(item.uri)) return item.local;
      const prefix = this.#prefixFor(item.uri);
      this.#bindings.set(prefix, item.uri);
      return qualify(prefix, item.local);
    };
    return items.map(spell).join(" ");
  }

  /** The root's prefix for the URI, or else one such as `q1`, with as many `_` as keep it apart from the root's. */
  #prefixFor(uri: string): string {
    const { uris } = this.#namespaces;
    const own = [...this.#bindings].filter(([prefix]) => prefix !== "");
    const numbered = Array.from({ length: uris.size }, (_, i) => `q${own.length + 1}${"_".repeat(i)}`);
    const isFree = (prefix: string): boolean => (this.#bindings.get(prefix) ?? uris.get(prefix) ?? uri) === uri;
    return choosePrefix([...prefixesOf(uri, new Map(own)), ...prefixesOf(uri, uris), ...numbered], isFree);
  }

  /** In the order of preference. */
  #waysToSpell(): ((name: QName) => string)[] {
    const madeUp = new Map<string, string>();
    const prefixed = ({ uri }: QName): string => {
      if (uri === "") return "";
      const prefix = madeUp.get(uri) ?? prefixesOf(uri, this.#namespaces.uris)[0] ?? `ns${madeUp.size + 1}`;
      madeUp.set(uri, prefix);
      return prefix;
    };
    return [
      (name) => keptPrefixOf(name) ?? (this.#wantsNoPrefix(name) ? "" : prefixed(name)),
      prefixed,
      (name) => prefixesOf(name.uri, this.#occurrence.root.model.uris)[0] ?? prefixed(name),
      (name) => (name.uri === XML_URI ? "xml" : ""),
    ];
  }

  /** Has the element declare all of these, unless one goes against what it needs already. */
  bind(bindings: Bindings): boolean {
    const isInNoNamespace = this.#occurrence.declaration.name.uri === "";
    const isPossible = ([prefix, uri]: Bindings[number]): boolean =>
      (this.#bindings.get(prefix) ?? uri) === uri && !(isInNoNamespace && prefix === "" && uri !== "");
    if (!bindings.every(isPossible)) return false;
    for (const [prefix, uri] of bindings) {
      if (uri !== XML_URI) this.#bindings.set(prefix, uri);
      if (prefix !== "" && this.#namespaces.uris.get(prefix) === uri) this.#namespaces.needPrefix(uri);
    }
    return true;
  }
}
