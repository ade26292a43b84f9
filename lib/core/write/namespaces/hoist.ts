import { plainValue } from "../../model/attribute-list";
import { Name } from "../../model/name";
import { isElement, type ElementData } from "../../model/nodes";
import { choosePrefix, numberOf, preferredPrefixes, type UrisByPrefix } from "../../model/prefixes";
import { Scope } from "../../model/scope";
import { forEachItem } from "../../model/traverse";
import type { Meaning } from "./meaning";
import { suppliedDeclarations, type UnspelledTag } from "./tags";

/** The declarations that `hoistNamespaces` puts on a root. `meaning` is a new one, for the survey to use up. */
export function hoistedDeclarations(root: ElementData, wanted: UrisByPrefix, meaning: Meaning): UrisByPrefix {
  const survey = new Survey(root, meaning);
  const hoisted = new Map<string, string>();
  const defaultUri = chooseDefault(root, survey, wanted);
  if (defaultUri !== undefined) hoisted.set("", defaultUri);

  const isFree = (prefix: string, uri: string): boolean => !hoisted.has(prefix) && survey.isFreeFor(prefix, uri);
  let firstNumber = 1;
  const newPrefix = (uri: string): string => {
    const preferred = preferredPrefixes(uri, wanted);
    const suits = (prefix: string): boolean =>
      prefix !== "" && isFree(prefix, uri) && (wanted.get(prefix) ?? uri) === uri;
    const prefix = choosePrefix(preferred, suits, firstNumber);
    if (!preferred.includes(prefix)) firstNumber = numberOf(prefix) ?? firstNumber;
    return prefix;
  };

  for (const [uri, { spelledAs, isOfNames }] of survey.needs) {
    if (uri === defaultUri) continue;
    // A name that comes with a prefix keeps it. If that is not free, it is declared where it is used.
    const kept = [...spelledAs].filter((prefix) => isFree(prefix, uri));
    for (const prefix of kept.length > 0 || !isOfNames ? kept : [newPrefix(uri)]) hoisted.set(prefix, uri);
  }
  return hoisted;
}

/** The URI that the user wants as the default, or else the root's own, if it needs no second declaration. */
function chooseDefault(root: ElementData, survey: Survey, wanted: UrisByPrefix): string | undefined {
  if (survey.isDefaultTaken) return undefined;
  const rootUri = root.tagName.uri;
  const hasWantedPrefix = [...wanted.values()].some((uri) => uri === rootUri);
  return [wanted.get(""), hasWantedPrefix ? undefined : rootUri].find((uri) => {
    const need = uri === undefined ? undefined : survey.needs.get(uri);
    return need && !need.needsPrefix && need.spelledAs.size === 0 && (survey.defaultOfRoot ?? uri) === uri;
  });
}

/** What a tree needs of a namespace that it does not declare itself. */
interface Need {
  /** Whether the default namespace would not serve. */
  needsPrefix: boolean;
  /** False if only the text of values uses it, to which a new prefix is no help. */
  isOfNames: boolean;
  /** The prefixes that parsed names, string names and values have for it. */
  readonly spelledAs: Set<string>;
}

/** Looks through a tree, apart from what lazy sources will bring, for the declarations that the writer must add. */
class Survey {
  /** By URI, in document order. */
  readonly needs = new Map<string, Need>();
  /** Whether a name counts on the root having no default namespace, or on the one that it declares. */
  isDefaultTaken = false;
  /** The default namespace that a value of the root counts on, if one does. */
  defaultOfRoot: string | undefined;
  /** The URI that each prefix stands for in the tree, or `null` if it stands for several. */
  readonly #uris = new Map<string, string | null>();
  /** Only what the tree itself declares. */
  readonly #declared = new Scope();

  constructor(root: ElementData, meaning: Meaning) {
    forEachItem(root, (item, depth) => {
      if (!isElement(item)) return;
      meaning.leave(depth);
      this.#declared.leave(depth);
      const { uri, key } = item.tagName;
      for (const [prefix, supplied] of uri === undefined ? suppliedDeclarations(meaning.defaults, key) : []) {
        this.#bind(prefix, supplied, depth);
      }
      // All that its values could use is then declared, or has been noted further out.
      const isAtHome = depth > 0 && meaning.isAtHome(item);
      this.#read(meaning.settle(item, depth), depth);
      if (isAtHome) return;
      for (const [prefix, used] of meaning.urisOfValues(item)) {
        if (prefix !== "") this.#readPrefix(prefix, used, false);
        else if (depth === 0) this.defaultOfRoot = used;
      }
    });
  }

  /** Whether the prefix, bound to this URI on the root, would keep that meaning everywhere. */
  isFreeFor(prefix: string, uri: string): boolean {
    return !this.#uris.has(prefix) || this.#uris.get(prefix) === uri;
  }

  #read({ name, attributes, namesInText }: UnspelledTag, depth: number): void {
    for (const attribute of attributes) {
      const prefix = attribute.name.declares;
      if (prefix !== undefined) this.#bind(prefix, String(plainValue(attribute.value)), depth);
    }
    this.#readElementName(name, depth);
    for (const attribute of attributes) {
      if (attribute.name.uri !== "") this.#readPrefixedName(attribute.name);
      if (attribute.value instanceof Name) this.#readPrefixedName(attribute.value);
    }
    for (const value of namesInText) this.#readPrefixedName(value);
  }

  #readElementName(name: Name, depth: number): void {
    const { uri, prefix, anchor } = name;
    if (prefix !== "") this.#readPrefixedName(name);
    else if (!uri) this.#requireDefault(anchor ?? "", depth);
    else if (this.#declared.elementPrefixOf(uri) === undefined)
      this.#need(uri).needsPrefix ||= this.#hasDeclaredDefault;
  }

  /** For a name that can only be written without a prefix. */
  #requireDefault(uri: string, depth: number): void {
    if (this.#declared.defaultUri !== uri) this.#bind("", uri, depth);
    else if (!this.#hasDeclaredDefault) this.isDefaultTaken = true;
  }

  #readPrefixedName(name: Name): void {
    const { uri, prefix, anchor } = name;
    if (uri === "") {
      this.isDefaultTaken ||= !this.#hasDeclaredDefault;
    } else if (uri !== undefined) {
      if (this.#declared.prefixOf(uri) === undefined) this.#need(uri).needsPrefix = true;
    } else if (anchor !== undefined) {
      this.#readPrefix(prefix, anchor, true);
    }
  }

  /** For a prefix that cannot be changed. */
  #readPrefix(prefix: string, uri: string, isInName: boolean): void {
    if (this.#declared.uriOf(prefix) === uri) return;
    this.#noteUri(prefix, uri);
    this.#need(uri, isInName).spelledAs.add(prefix);
  }

  get #hasDeclaredDefault(): boolean {
    return this.#declared.bindingOf("")?.shadowed !== undefined;
  }

  #bind(prefix: string, uri: string, depth: number): void {
    this.#declared.bind(prefix, uri, depth);
    this.#noteUri(prefix, uri);
    if (prefix === "" && depth === 0) this.isDefaultTaken = true;
  }

  #noteUri(prefix: string, uri: string): void {
    this.#uris.set(prefix, this.isFreeFor(prefix, uri) ? uri : null);
  }

  #need(uri: string, isInName = true): Need {
    const need = this.needs.get(uri) ?? { needsPrefix: false, isOfNames: false, spelledAs: new Set() };
    need.isOfNames ||= isInName;
    this.needs.set(uri, need);
    return need;
  }
}
