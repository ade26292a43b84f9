// Which namespaces one call of a root function uses, and the prefixes with which its root declares them.
import type { XmlElement } from "../../core/builders/element";
import { choosePrefix, prefixesOf, type UrisByPrefix, type PrefixLookup } from "../../core/model/prefixes";
import { traverse, type Branch, type Next } from "../../core/model/traverse";
import { XML_URI, XSI_URI } from "../../core/syntax/names";
import type { SchemaRoot } from "../checks/occurrence";
import { elementsByDepth } from "../checks/outer-declarations";
import { leavesIn, type ContentParticle, type Leaf, type TypeDefinition } from "../model/model";
import { withDefaultsDeclared, withNameDeclared, withPrefixesDeclared } from "./wildcard-elements";

interface UsedUris {
  /** Those of elements. */
  readonly elements: Set<string>;
  /** Those of attributes and of values, which need a prefix even if they are the default. */
  readonly prefixed: Set<string>;
}

export class RootNamespaces {
  /** The root's default namespace, or `""`. */
  readonly defaultUri: string;
  /** The prefixes that the root declares if they are used, in that order. */
  readonly uris: UrisByPrefix;
  /** What a prefix means in a string. The option changes only how a name is spelled, so the schema's come first. */
  readonly lookup: PrefixLookup;
  readonly #root: SchemaRoot;
  readonly #wantedUris: ReadonlySet<string>;
  readonly #used: UsedUris = { elements: new Set(), prefixed: new Set() };
  #declared: ReadonlySet<string> = new Set();

  constructor(root: SchemaRoot, wanted: UrisByPrefix | undefined) {
    const { model, declaration, defaultUri } = root;
    this.#root = root;
    this.#wantedUris = new Set(wanted?.values());
    const chosenDefault = wanted?.get("") ?? (this.#wantedUris.has(defaultUri) ? "" : defaultUri);
    this.defaultUri = declaration.name.uri === "" ? "" : chosenDefault;
    this.uris = wanted ? withWanted(model.uris, wanted) : model.uris;
    this.lookup = (prefix) => (prefix === "" ? defaultUri : (model.uris.get(prefix) ?? wanted?.get(prefix)));
  }

  use(uri: string): void {
    this.#used.elements.add(uri);
  }

  needPrefix(uri: string): void {
    this.#used.prefixed.add(uri);
  }

  /**
   * Takes in an element that fills a wildcard. Its string names mean what they do under a root with the schema's
   * prefixes, so it declares whatever this root may lack of those.
   */
  adopt(given: XmlElement): XmlElement {
    const { model, defaultUri } = this.#root;
    const named = withNameDeclared(given, this.lookup);
    if (this.#wantedUris.size === 0) {
      if (model.isFormat1 || defaultUri === "") return named;
      // No value needs a prefix for the default namespace, so the root may have none.
      return withPrefixesDeclared(named, (prefix) => (model.uris.get(prefix) === defaultUri ? defaultUri : undefined));
    }
    for (const { tagName, attributeNames } of elementsByDepth(named)) {
      if (tagName.uri && this.#wantedUris.has(tagName.uri)) this.use(tagName.uri);
      for (const { uri } of attributeNames.array) if (uri && this.#wantedUris.has(uri)) this.needPrefix(uri);
    }
    return withDefaultsDeclared(withPrefixesDeclared(named, this.lookup), defaultUri);
  }

  /** The root is finished before a source runs, so it declares the namespaces that the source's items could use. */
  useAllIn(particle: ContentParticle): void {
    const uris = reachableUris.get(particle) ?? findUris(particle);
    reachableUris.set(particle, uris);
    for (const uri of uris.elements) this.use(uri);
    for (const uri of uris.prefixed) this.needPrefix(uri);
  }

  /** Uses `.xmlns()`, so that a document around the root that has these declarations does not get them twice. */
  declareOn(root: XmlElement, defaultUri = this.defaultUri): XmlElement {
    const { elements, prefixed } = this.#used;
    const isUsed = (uri: string): boolean => prefixed.has(uri) || (elements.has(uri) && uri !== defaultUri);
    const declared = [...this.uris].filter(([, uri]) => isUsed(uri) && uri !== XML_URI);
    this.#declared = new Set([XML_URI, ...declared.map(([, uri]) => uri)]);
    let element = defaultUri ? root.xmlns(defaultUri) : root;
    for (const [prefix, uri] of declared) element = element.xmlns(prefix, uri);
    return element;
  }

  /** Whether the finished root has a prefix for the namespace. */
  hasDeclared(uri: string): boolean {
    return this.#declared.has(uri);
  }
}

/** The wanted prefixes, and the schema's for the other namespaces, unless those are taken. */
function withWanted(schemaUris: UrisByPrefix, wanted: UrisByPrefix): UrisByPrefix {
  const uris = new Map([...wanted].filter(([prefix]) => prefix !== ""));
  for (const [prefix, uri] of schemaUris) {
    if (prefixesOf(uri, uris).length > 0) continue;
    const isFree = (each: string): boolean => !uris.has(each) && (each === prefix || !schemaUris.has(each));
    uris.set(choosePrefix([prefix], isFree), uri);
  }
  return uris;
}

const reachableUris = new WeakMap<ContentParticle, UsedUris>();

function findUris(particle: ContentParticle): UsedUris {
  const uris: UsedUris = { elements: new Set(), prefixed: new Set() };
  const types = new Set<TypeDefinition>();
  const branchOf = (content: ContentParticle): Branch<Leaf> => ({ entries: leavesIn(content), visit });

  function visit(leaf: Leaf): Next {
    if (leaf.kind === "any") return undefined;
    const { name, type } = leaf.declaration;
    uris.elements.add(name.uri);
    if (types.has(type)) return undefined;
    types.add(type);
    for (const { uri } of type.attributes.map((use) => use.name)) if (uri !== XSI_URI) uris.prefixed.add(uri);
    return type.content && branchOf(type.content);
  }

  traverse(branchOf(particle));
  return uris;
}
