import { checkDeclaration } from "../core/builders/attributes";
import { assemble } from "../core/builders/el";
import type { XmlElement } from "../core/builders/element";
import { anchoredName, toName, type NameRole } from "../core/builders/given-names";
import { namespace } from "../core/builders/namespace";
import { asQName, withScope, type Name } from "../core/model/name";
import { ParsedScope } from "../core/model/parsed-scope";
import { NO_URIS, type UrisByPrefix } from "../core/model/prefixes";
import type { Binding, Scope } from "../core/model/scope";
import { quote } from "../core/syntax/describe";
import { fail } from "../core/syntax/error";
import { domAttributesOf, domNameOf, type AnyNode, type DomAttribute, type DomName } from "./dom-nodes";

/**
 * The names and declarations of one element's copy. A parsed DOM declares all it uses, but one built by hand may
 * declare nothing, or use one prefix for two namespaces.
 */
export class DomTag {
  /** The prefixes that the element declares, uses or inherits from outside the copy. */
  readonly #uris: Map<string, string>;
  readonly #scope: Scope;
  readonly #name: Name;
  /** Those whose prefix is taken for another namespace, and which get one from the writer. */
  readonly #renamed = new Set<DomName>();
  readonly #missingDeclarations: readonly (readonly [string, string])[];
  readonly #attributes = new Map<string, readonly [Name, string]>();

  /** @param outside For the top of the copy, its ancestors. */
  constructor(name: DomName, attributes: readonly DomAttribute[], scope: Scope, outside: readonly AnyNode[]) {
    const declared = declarationsIn(attributes);
    const inherited = urisInheritedFrom(outside);
    this.#uris = new Map(declared);
    this.#scope = scope;

    // linkedom and HTML parsers take "p:a" for a local name, which can only be written as it is.
    const isRenamed = !this.#claimElementPrefix(name) && !name.local.includes(":");
    if (isRenamed) {
      if (name.uri === "") refuseDefault(name, declared);
      this.#renamed.add(name);
      // Pinning the default keeps the writer from changing it under the children.
      this.#claim("", this.#uriInCopy("") ?? inherited.get("") ?? "");
    }
    for (const attribute of attributes) if (!this.#claimAttributePrefix(attribute)) this.#renamed.add(attribute.name);
    for (const [prefix, uri] of inherited) this.#claim(prefix, uri);

    this.#name = this.#copyName(name, "An element name");
    this.#missingDeclarations = [...this.#uris].filter(([prefix, uri]) => {
      const isNeeded = this.#uriInCopy(prefix) !== uri || (isRenamed && prefix === "");
      return isNeeded && !declared.has(prefix) && prefix !== "xml";
    });
  }

  addAttribute({ name: given, value, declares }: DomAttribute): void {
    const isRenamed = this.#renamed.has(given);
    const isPlain = declares !== undefined || (!given.written.includes(":") && !isRenamed);
    const name = isPlain ? toName(given.written, "An attribute name") : this.#copyName(given, "An attribute name");
    const identity = isRenamed ? String(name) : given.written;
    if (this.#attributes.has(identity)) {
      fail("DUPLICATE_ATTRIBUTE", `The DOM element has two attributes named ${quote(identity)}. Remove one of them.`);
    }
    // A declaration is checked now, while the path still shows the attribute.
    if (name.declares !== undefined) checkDeclaration(name, value);
    this.#attributes.set(identity, [name, value]);
  }

  /** Puts its prefixes in scope for the children. */
  bind(depth: number): void {
    for (const [prefix, uri] of this.#uris) if (this.#uriInCopy(prefix) !== uri) this.#scope.bind(prefix, uri, depth);
  }

  /** While its prefixes are in scope, which is what its values are read by. */
  build(children: unknown[]): XmlElement {
    const name = nameWithin(this.#scope.bindings, this.#name);
    if (this.#missingDeclarations.length === 0) {
      const namesAndValues: unknown[] = [];
      for (const [name, value] of this.#attributes.values()) namesAndValues.push(name, value);
      return assemble(name, namesAndValues, children, COMPACT);
    }
    // Only `.xmlns()` makes a declaration that is left out wherever it is redundant.
    let element = assemble(name, [], children, COMPACT);
    for (const [prefix, uri] of this.#missingDeclarations) element = element.xmlns(prefix, uri);
    for (const [name, value] of this.#attributes.values()) element = element.attr(asQName(name), value);
    return element;
  }

  /** Unlike the scope, this has no default namespace until the copy binds one, since it may be placed under any. */
  #uriInCopy(prefix: string): string | undefined {
    const binding = this.#scope.bindingOf(prefix);
    return binding && binding.depth >= 0 ? binding.uri : undefined;
  }

  #claimElementPrefix({ uri, prefix, written }: DomName): boolean {
    // A name made without a namespace, as by createElement("p:a"), is written as it is.
    return (uri === "" && written.includes(":")) || this.#claim(prefix, uri);
  }

  #claimAttributePrefix({ name: { uri, prefix }, declares }: DomAttribute): boolean {
    if (declares !== undefined || uri === "") return true;
    return prefix !== "" && this.#claim(prefix, uri);
  }

  /** Binds the prefix if it is free, and says whether it now means the URI. */
  #claim(prefix: string, uri: string): boolean {
    if (!this.#uris.has(prefix)) this.#uris.set(prefix, uri);
    return this.#uris.get(prefix) === uri;
  }

  #copyName(name: DomName, role: NameRole): Name {
    if (this.#renamed.has(name)) return toName(namespace(name.uri).name(name.local), role);
    const typed = toName(name.written, role);
    const uri = this.#uris.get(typed.prefix) ?? this.#uriInCopy(typed.prefix);
    // A prefix that the DOM binds nowhere takes its meaning from where the copy is placed.
    return uri === undefined || typed.prefix === "xml" ? typed : anchoredName(name.written, uri);
  }
}

// Only a compact element is sure to get no whitespace from the writer, wherever it is moved.
const COMPACT = { compact: true };
const known = new WeakMap<Binding, { readonly scope: ParsedScope; readonly names: WeakMap<Name, Name> }>();

/** Elements with the same bindings share their scope, and those of one kind their name. */
function nameWithin(bindings: Binding, name: Name): Name {
  const within = known.get(bindings) ?? { scope: new ParsedScope(bindings), names: new WeakMap<Name, Name>() };
  const shared = within.names.get(name) ?? withScope(name, within.scope);
  known.set(bindings, within);
  within.names.set(name, shared);
  return shared;
}

function declarationsIn(attributes: readonly DomAttribute[]): UrisByPrefix {
  let uris: Map<string, string> | undefined;
  for (const { declares, value } of attributes) if (declares !== undefined) (uris ??= new Map()).set(declares, value);
  return uris ?? NO_URIS;
}

/** What these elements, outermost first, declare or use. */
function urisInheritedFrom(ancestors: readonly AnyNode[]): UrisByPrefix {
  if (ancestors.length === 0) return NO_URIS;
  const uris = new Map<string, string>();
  for (const ancestor of ancestors) {
    const attributes = domAttributesOf(ancestor);
    const prefixed = attributes.filter(({ name, declares }) => name.prefix !== "" && declares === undefined);
    for (const { prefix, uri } of [domNameOf(ancestor), ...prefixed.map(({ name }) => name)]) uris.set(prefix, uri);
    for (const [prefix, uri] of declarationsIn(attributes)) uris.set(prefix, uri);
  }
  return new Map([...uris].filter(([prefix, uri]) => uri !== "" && prefix !== "xml"));
}

function refuseDefault({ written }: DomName, declared: UrisByPrefix): never {
  return fail(
    "INVALID_NAMESPACE",
    `<${written}> is in no namespace, but its xmlns attribute would put it in ${quote(declared.get("") ?? "")}. ` +
      "Make it with createElementNS().",
  );
}
