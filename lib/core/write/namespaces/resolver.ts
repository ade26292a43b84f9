import { Ensured, plainValue, type AttributeEntry, type AttributeValue } from "../../model/attribute-list";
import { toArray, type List } from "../../model/list";
import { Name, type Spelling } from "../../model/name";
import type { AttributeDefaults, ElementData, Item, RawData } from "../../model/nodes";
import { choosePrefix, NO_URIS, preferredPrefixes, type UrisByPrefix } from "../../model/prefixes";
import { Scope, type Binding } from "../../model/scope";
import { quote } from "../../syntax/describe";
import type { Refuser } from "../context";
import { ScopeComparison } from "./scope-comparison";
import {
  checkDeclared,
  declarationName,
  spellAttributes,
  suppliedDeclarations,
  unspelledTag,
  type SpelledAttribute,
  type SpelledTag,
  type UnspelledTag,
} from "./tags";

const NONE: readonly never[] = [];

/**
 * Spells start tags one after the other, and keeps track of what they put in scope. For each, it first makes the
 * bindings and declares what the names and values lack. Unless a subclass steers it, this defines what a tree means.
 */
export class Resolver {
  readonly scope = new Scope();
  #comparison: ScopeComparison | undefined;
  // Of the tag in hand.
  #depth = 0;
  #added: SpelledAttribute[] = [];
  #supplied: Set<Binding> | undefined;

  constructor(
    protected readonly context: Refuser,
    /** What the doctype of the output supplies. */
    readonly defaults?: AttributeDefaults,
    protected readonly sortsAttributes = false,
    /** The prefixes to try first for a new declaration. */
    protected readonly wanted = NO_URIS,
  ) {}

  /** `firstItems` are the children at hand, which under a lazy child are not the element's own. */
  enter(element: ElementData, depth: number, firstItems: readonly Item[] = NONE): SpelledTag {
    return this.#spellIfPlain(element) ?? this.spell(unspelledTag(element, firstItems, this.sortsAttributes), depth);
  }

  /**
   * Most tags declare nothing and need nothing declared. For those, this is the name that `enter` would give, and
   * unless an attribute has a value that is no string, they need not be entered.
   */
  plainNameOf(element: ElementData): Spelling | undefined {
    const { tagName, attributeNames, traits } = element;
    if (traits.hasQNameText || !attributeNames.arePlain) return undefined;
    const prefix = this.isAtHome(element) ? tagName.prefix : this.#prefixIfValuesFit(element);
    const name = prefix === undefined ? undefined : tagName.spelledWith(prefix);
    return name && this.defaults?.has(name.written) ? undefined : name;
  }

  leave(depth: number): void {
    this.scope.leave(depth);
  }

  /** The namespace of the name of the element that was entered last; `undefined` if its prefix is not declared. */
  uriOf({ uri, prefix }: Name): string | undefined {
    return uri ?? this.scope.uriOf(prefix);
  }

  /** Refuses raw markup whose names would mean something else here than they do without the options. */
  checkRaw?(raw: RawData): void;

  /** Whether an element's name may make its URI the default namespace. Unset, any may. */
  protected allowsDefault?(uri: string): boolean;

  /** Whether it has the name that it was read with, and all that was in scope there is so here. */
  isAtHome({ tagName: { place } }: ElementData): boolean {
    return place?.uri !== undefined && place.scope !== undefined && this.#parsed.hasAllOf(place.scope);
  }

  /** What the prefixes in an element's values are to mean. It is asked once the tag's own bindings are made. */
  protected urisForValues(element: ElementData): UrisByPrefix {
    const { uri, prefix, place } = element.tagName;
    if (!place?.scope || this.isAtHome(element)) return NO_URIS;
    const uris = place.scope.usedBy(element);
    // A name that cannot have a prefix decides the default namespace itself.
    return uri || prefix || !uris.has("") ? uris : new Map([...uris].filter(([each]) => each !== ""));
  }

  /** @param hoisted Declarations for this tag to make, whether it needs them or not. */
  protected spell(tag: UnspelledTag, depth: number, hoisted?: UrisByPrefix): SpelledTag {
    const { element, name, attributes, namesInText } = tag;
    this.context.guard?.willRead(attributes.length);
    this.#depth = depth;
    this.#added = [];
    this.#supplied = undefined;
    if (this.defaults && name.uri === undefined) this.#bindSupplied(name.key);
    let written = attributes.filter((attribute) => this.#bindIfDeclaration(attribute, name));
    hoisted?.forEach((uri, prefix) => this.#declare(prefix, uri));
    this.#provideForAnchor(name);
    for (const attribute of written) this.#provideForAnchor(attribute.name);
    const valueUris = this.urisForValues(element);
    if (valueUris.size > 0) for (const [prefix, uri] of valueUris) this.#provideForValue(prefix, uri);

    const prefix = name.uri === undefined ? name.prefix : this.#provideForElement(name, name.uri, valueUris);
    const spelling = name.spelledWith(prefix);
    for (const attribute of written) {
      this.#providePrefix(attribute.name);
      if (attribute.value instanceof Name) this.#providePrefix(attribute.value);
    }
    for (const value of namesInText) this.#providePrefix(value);

    // Last, because a string name may use a prefix that a QName has only just declared.
    checkDeclared(name, this.scope, this.context);
    const defaults = this.defaults?.get(spelling.written);
    if (defaults) {
      written = written.filter((attribute) => !isSupplied(attribute, defaults));
      if (name.uri !== undefined) this.#overrideSupplied(spelling.written, written);
    }
    return {
      name: spelling,
      declarations: this.#added,
      attributes: spellAttributes(written, this.scope, this.context),
    };
  }

  /** Made at the first parsed name, since most trees have none. */
  get #parsed(): ScopeComparison {
    return (this.#comparison ??= new ScopeComparison(this.scope));
  }

  #spellIfPlain(element: ElementData): SpelledTag | undefined {
    const name = this.plainNameOf(element);
    if (!name) return undefined;
    const { attributeNames, attributeValues } = element;
    const attributes = attributeValues === undefined ? NONE : plainAttributes(attributeNames.array, attributeValues);
    return attributes && { name, declarations: NONE, attributes };
  }

  #prefixIfValuesFit(element: ElementData): string | undefined {
    const prefix = this.#prefixInScope(element.tagName);
    const read = element.tagName.place?.scope;
    return prefix === undefined || !read || this.#parsed.valuesFit(element, read) ? prefix : undefined;
  }

  /** The prefix of an element's name, or of an anchored one, if it needs no declaration where it stands. */
  #prefixInScope({ uri, prefix, anchor }: Name): string | undefined {
    if (uri !== undefined) return this.scope.elementPrefixOf(uri);
    const binding = this.scope.bindingOf(prefix);
    if (!binding || binding.isMadeUp) return undefined;
    const fits = anchor === undefined || anchor === binding.uri || this.#parsed.namesFollow(binding, anchor);
    return fits ? prefix : undefined;
  }

  /** The binding of the prefix, if the tag in hand makes it. What the doctype supplies, the tag can still override. */
  #ownBindingOf(prefix: string): Binding | undefined {
    const binding = this.scope.bindingOf(prefix);
    return binding?.depth === this.#depth && !this.#supplied?.has(binding) ? binding : undefined;
  }

  #bindSupplied(element: string): void {
    for (const [prefix, uri] of suppliedDeclarations(this.defaults, element)) {
      this.scope.bind(prefix, uri, this.#depth);
      (this.#supplied ??= new Set()).add(this.scope.bindings);
    }
  }

  /** Which defaults a `QName` gets is known only once it is spelled, and by then they must not change anything. */
  #overrideSupplied(element: string, attributes: readonly AttributeEntry[]): void {
    const written = new Set([
      ...this.#added.map(({ name }) => name.written),
      ...attributes.map(({ name }) => name.key),
    ]);
    for (const [prefix, supplied] of suppliedDeclarations(this.defaults, element)) {
      const uri = this.scope.uriOf(prefix) ?? supplied;
      if (uri !== supplied && !written.has(declarationName(prefix).key)) this.#add(prefix, uri);
    }
  }

  /** Says whether the attribute is to be written: `.xmlns()` writes nothing if the binding is there already. */
  #bindIfDeclaration({ name, value }: AttributeEntry, owner: Name): boolean {
    if (name.declares === undefined) return true;
    const isNew = this.scope.bind(name.declares, String(plainValue(value)), this.#depth);
    const formerUri = name.place?.formerUri;
    if (formerUri !== undefined && owner.place?.scope) this.#parsed.moveValues(this.scope.bindings, formerUri);
    return isNew || typeof value === "string";
  }

  /** Gives the prefix of a parsed name the meaning it had, unless the user has bound it anew on this very element. */
  #provideForAnchor(name: Name): void {
    if (name.anchor === undefined || this.#prefixInScope(name) !== undefined) return;
    const own = this.#ownBindingOf(name.prefix);
    if (own) this.#parsed.moveNames(own, name.anchor);
    else this.#declare(name.prefix, name.anchor);
  }

  /** The same for a prefix in a value. */
  #provideForValue(prefix: string, uri: string): void {
    if (this.#parsed.fits(prefix, uri)) return;
    const own = this.#ownBindingOf(prefix);
    if (own) this.#parsed.moveValues(own, uri);
    else this.#declare(prefix, uri);
  }

  #provideForElement(name: Name, uri: string, valueUris: UrisByPrefix): string {
    const inScope = this.scope.elementPrefixOf(uri);
    if (inScope !== undefined) return inScope;
    const mayBeDefault = uri === "" || (!valueUris.has("") && (this.allowsDefault?.(uri) ?? true));
    if (!this.#ownBindingOf("") && mayBeDefault) return this.#declare("", uri);
    if (uri !== "") return this.#declareNewPrefix(uri);
    this.context.refuse(
      "UNWRITABLE_NAME",
      `<${name.local}> is in no namespace, but declares ${quote(this.scope.defaultUri)} as the default, which would ` +
        'move it there. Declare that with a prefix, or use .xmlns("").',
    );
    return "";
  }

  /** The default namespace does not serve for attributes and values. */
  #providePrefix({ uri }: Name): void {
    if (uri && this.scope.prefixOf(uri) === undefined) this.#declareNewPrefix(uri);
  }

  #declareNewPrefix(uri: string): string {
    const preferred = preferredPrefixes(uri, this.wanted);
    const prefix = choosePrefix(preferred, (each) => !this.scope.bindingOf(each), this.scope.firstFreeNumber);
    return this.#declare(prefix, uri, !preferred.includes(prefix));
  }

  #declare(prefix: string, uri: string, isMadeUp = false): string {
    if (this.scope.bind(prefix, uri, this.#depth, isMadeUp)) this.#add(prefix, uri);
    return prefix;
  }

  #add(prefix: string, uri: string): void {
    const name = declarationName(prefix);
    this.#added.push({ name: name.spelledWith(name.prefix), value: uri });
  }
}

/** Whether it came from a doctype, and this one gives it too. */
function isSupplied({ name, value }: AttributeEntry, defaults: ReadonlyMap<string, string>): boolean {
  return value instanceof Ensured && name.declares === undefined && defaults.get(name.key) === value.ensured;
}

/** `undefined` if a value is no string. */
function plainAttributes(names: readonly Name[], list: List<AttributeValue>): SpelledAttribute[] | undefined {
  const values = toArray(list);
  const attributes = new Array<SpelledAttribute>(names.length);
  for (let i = 0; i < names.length; i++) {
    const name = names[i];
    const value = values[i];
    if (!name || typeof value !== "string") return undefined;
    attributes[i] = { name: name.spelledWith(""), value };
  }
  return attributes;
}
