import { Scope } from "../core/model/scope";
import { quote } from "../core/syntax/describe";
import { bindingFault, isQualifiedName, prefixDeclaredBy, splitName, XMLNS_URI } from "../core/syntax/names";
import type { ScannedAttribute, ScannedName, ScanOptions, StartTag } from "./events";

/** An attribute before its name is resolved. */
export interface WrittenAttribute {
  readonly name: string;
  readonly value: string;
  readonly isDefault?: boolean;
}

/** Gets the name within the start tag that is at fault. */
type RefuseName = (message: string, name: string) => never;
type SplitName = Omit<ScannedName, "uri">;

/** Every name in a namespace can cost a copy of its URI, so a long one would let a small file fill the heap. */
const MAX_URI_LENGTH = 2048;
const NO_ATTRIBUTES: readonly ScannedAttribute[] = [];

/**
 * Namespaces in XML, for a reader. saxes has this too, but it searches every open element for each name,
 * trims URIs, and takes `a:1` for a name.
 */
export class StartTagReader {
  readonly scope = new Scope();
  readonly #options: ScanOptions;
  readonly #refuse: RefuseName;
  readonly #names = new Map<string, SplitName>();
  #depth = 0;

  constructor(options: ScanOptions, refuse: RefuseName) {
    this.#options = options;
    this.#refuse = refuse;
  }

  enter(written: string, attributes: readonly WrittenAttribute[], selfClosing: boolean): StartTag {
    for (const { name, value } of attributes) {
      const declared = prefixDeclaredBy(name);
      if (declared !== undefined) this.#declare(this.#split(name), declared, value);
    }
    this.#depth++;
    const element = this.#split(written);
    const { name, prefix, local } = element;
    if (prefix === "xmlns") {
      this.#refuse(`<${name}> cannot be an element, because the prefix "xmlns" is only for declarations.`, name);
    }
    return { name, prefix, local, uri: this.#uriOf(element), attributes: this.#resolveAll(attributes), selfClosing };
  }

  leave(): void {
    this.scope.leave(--this.#depth);
  }

  forgetNames(): void {
    this.#names.clear();
  }

  #declare({ name }: SplitName, declared: string, uri: string): void {
    if (declared && !uri) {
      this.#refuse(`${name} is empty, but xmlw and XML 1.0 cannot undeclare a prefix. Give a URI, or remove it.`, name);
    }
    if (uri.length > MAX_URI_LENGTH) {
      this.#refuse(`The URI in ${name} is longer than the limit of 2,048 characters.`, name);
    }
    const fault = bindingFault(declared, uri);
    if (fault) this.#refuse(`${name} cannot be ${quote(uri)}. ${fault}`, name);
    this.scope.bind(declared, uri, this.#depth);
  }

  #resolveAll(attributes: readonly WrittenAttribute[]): readonly ScannedAttribute[] {
    if (attributes.length === 0) return NO_ATTRIBUTES;
    let prefixed = 0;
    const resolved = attributes.map(({ name: written, value, isDefault = false }) => {
      const split = this.#split(written);
      const { name, prefix, local } = split;
      if (prefix) prefixed++;
      return { name, prefix, local, uri: this.#attributeUriOf(split), value, isDefault };
    });
    if (prefixed > 1 && !this.#options.hasPlaceholders) this.#checkUnique(resolved);
    return resolved;
  }

  /** Two prefixes can stand for one namespace. https://www.w3.org/TR/xml-names/#uniqAttrs */
  #checkUnique(attributes: readonly ScannedAttribute[]): void {
    // Not by one key of both, which would cost the length of the URI for each attribute.
    const byUri = new Map<string, Map<string, string>>();
    for (const { name, prefix, local, uri } of attributes) {
      if (!prefix || !uri) continue;
      const byLocal = byUri.get(uri) ?? new Map<string, string>();
      const twin = byLocal.get(local);
      if (twin) this.#refuse(`${twin} and ${name} are one attribute, as both are in ${quote(uri)}. Remove one.`, name);
      byUri.set(uri, byLocal.set(local, name));
    }
  }

  #attributeUriOf(attribute: SplitName): string {
    if (prefixDeclaredBy(attribute.name) !== undefined) return XMLNS_URI;
    return attribute.prefix ? this.#uriOf(attribute) : "";
  }

  #uriOf({ name, prefix }: SplitName): string {
    const uri = this.scope.uriOf(prefix);
    if (uri === undefined && !this.#options.allowUnboundPrefixes) {
      const fix = `Add xmlns:${prefix}="..." to this element or one around it.`;
      this.#refuse(`Nothing declares the prefix of ${quote(name)}. ${fix}`, name);
    }
    return uri ?? "";
  }

  #split(name: string): SplitName {
    const known = this.#names.get(name);
    if (known) return known;
    if (!isQualifiedName(name)) {
      this.#refuse(
        `${quote(name)} is not a name. It can have one colon, and each part starts with a letter or "_".`,
        name,
      );
    }
    const { prefix, local } = splitName(name);
    const split = { name, prefix, local };
    this.#names.set(name, split);
    return split;
  }
}
