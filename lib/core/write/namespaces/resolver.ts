import { plainValue, type AttributeEntry, type AttributeValue } from "../../model/attribute-list";
import { toArray, type List } from "../../model/list";
import { Name, type Spelling } from "../../model/name";
import type { ElementData, Item, RawData } from "../../model/nodes";
import { choosePrefix, preferredPrefixes, type UrisByPrefix } from "../../model/prefixes";
import { Scope, type Binding } from "../../model/scope";
import { quote } from "../../syntax/describe";
import type { Refuser } from "../context";
import {
  checkDeclared,
  declarationName,
  spellAttributes,
  unspelledTag,
  type SpelledAttribute,
  type SpelledTag,
  type UnspelledTag,
} from "./tags";

const NO_PREFIXES: UrisByPrefix = new Map();
const NONE: readonly never[] = [];

/**
 * Spells start tags one after the other, and keeps track of what they put in scope. For each, it first makes the
 * bindings and declares what the names lack. Unless a subclass steers it, this defines what every name in a tree means.
 */
export class Resolver {
  readonly scope = new Scope();
  /** For a prefix that the user has bound anew on a parsed element, the URI that it had. Parsed names follow it. */
  #formerUris: WeakMap<Binding, string> | undefined;
  // Of the tag in hand.
  #depth = 0;
  #added: SpelledAttribute[] = [];

  constructor(
    protected readonly context: Refuser,
    protected readonly sortsAttributes = false,
    /** The prefixes to try first for a new declaration. */
    protected readonly wanted = NO_PREFIXES,
  ) {}

  /** `firstItems` are the children at hand, which under a lazy child are not the element's own. */
  enter(element: ElementData, depth: number, firstItems: readonly Item[] = NONE): SpelledTag {
    return this.#spellIfPlain(element) ?? this.spell(unspelledTag(element, firstItems, this.sortsAttributes), depth);
  }

  /**
   * Most tags declare nothing and need nothing declared. For those, this is the name that `enter` would give, and
   * unless an attribute has a `QName` as its value, they need not be entered.
   */
  plainNameOf({ tagName, attributeNames, traits }: ElementData): Spelling | undefined {
    if (traits.hasQNameText || !attributeNames.arePlain) return undefined;
    const prefix = this.#prefixInScope(tagName);
    return prefix === undefined ? undefined : tagName.spelledWith(prefix);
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

  /** @param hoisted Declarations for this tag to make, whether it needs them or not. */
  protected spell({ name, attributes, namesInText }: UnspelledTag, depth: number, hoisted?: UrisByPrefix): SpelledTag {
    this.context.guard?.willRead(attributes.length);
    this.#depth = depth;
    this.#added = [];
    const written = attributes.filter((attribute) => this.#bindIfDeclaration(attribute));
    hoisted?.forEach((uri, prefix) => this.#declare(prefix, uri));
    this.#provideForAnchor(name);
    for (const attribute of written) this.#provideForAnchor(attribute.name);

    const prefix = name.uri === undefined ? name.prefix : this.#provideForElement(name, name.uri);
    for (const attribute of written) {
      this.#providePrefix(attribute.name);
      if (attribute.value instanceof Name) this.#providePrefix(attribute.value);
    }
    for (const value of namesInText) this.#providePrefix(value);

    // Last, because a string name may use a prefix that a QName has only just declared.
    checkDeclared(name, this.scope, this.context);
    return {
      name: name.spelledWith(prefix),
      declarations: this.#added,
      attributes: spellAttributes(written, this.scope, this.context),
    };
  }

  #spellIfPlain(element: ElementData): SpelledTag | undefined {
    const name = this.plainNameOf(element);
    if (!name) return undefined;
    const { attributeNames, attributeValues } = element;
    const attributes = attributeValues === undefined ? NONE : plainAttributes(attributeNames.array, attributeValues);
    return attributes && { name, declarations: NONE, attributes };
  }

  /** The prefix of an element's name, or of an anchored one, if it needs no declaration where it stands. */
  #prefixInScope({ uri, prefix, anchor }: Name): string | undefined {
    if (uri !== undefined) return this.scope.elementPrefixOf(uri);
    const binding = this.scope.bindingOf(prefix);
    if (!binding || binding.isMadeUp) return undefined;
    const fits = anchor === undefined || anchor === binding.uri || anchor === this.#formerUris?.get(binding);
    return fits ? prefix : undefined;
  }

  /** Says whether the attribute is to be written: `.xmlns()` writes nothing if the binding is there already. */
  #bindIfDeclaration({ name, value }: AttributeEntry): boolean {
    if (name.declares === undefined) return true;
    const isNew = this.scope.bind(name.declares, String(plainValue(value)), this.#depth);
    return isNew || typeof value === "string";
  }

  /** Gives the prefix of a parsed name the meaning it had, unless the user has bound it anew on this very element. */
  #provideForAnchor(name: Name): void {
    if (name.anchor === undefined || this.#prefixInScope(name) !== undefined) return;
    const binding = this.scope.bindingOf(name.prefix);
    if (binding?.depth === this.#depth) (this.#formerUris ??= new WeakMap()).set(binding, name.anchor);
    else this.#declare(name.prefix, name.anchor);
  }

  #provideForElement(name: Name, uri: string): string {
    const inScope = this.scope.elementPrefixOf(uri);
    if (inScope !== undefined) return inScope;
    const declaresOtherDefault = this.scope.bindingOf("")?.depth === this.#depth;
    const mayBeDefault = uri === "" || (this.allowsDefault?.(uri) ?? true);
    if (!declaresOtherDefault && mayBeDefault) return this.#declare("", uri);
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
    if (this.scope.bind(prefix, uri, this.#depth, isMadeUp)) {
      const name = declarationName(prefix);
      this.#added.push({ name: name.spelledWith(name.prefix), value: uri });
    }
    return prefix;
  }
}

/** `undefined` if a value is a `QName`. */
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
