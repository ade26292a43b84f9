import { Name, type QName } from "../model/name";
import { reject } from "../syntax/describe";
import { isNCName, XMLNS_URI } from "../syntax/names";
import { emptyElement, fillTag, type XmlElement } from "./element";
import { remember, type Memo } from "./memo";
import { badName, misusedXmlns } from "./names";
import type { XmlCdata } from "./text";
import { rejectExtra, type OptionalValue } from "./values";

/** A namespace URI that makes names and elements. It holds no prefix: the writer picks one. */
export class Namespace {
  /** The URI; `""` is "no namespace". */
  readonly uri: string;
  readonly #elements: Memo<XmlElement> = new Map();

  /** @internal */
  constructor(uri: string) {
    this.uri = uri;
    Object.freeze(this);
  }

  /**
   * A name in this namespace, for an element, an attribute or a value.
   *
   * @example
   * String(el("r").attr(namespace("urn:a").name("id"), 1)); // <r xmlns:ns1="urn:a" ns1:id="1"/>
   */
  name(local: string): QName {
    return this.#element(local).name as QName;
  }

  /**
   * An empty element in this namespace.
   *
   * @example
   * String(namespace("urn:a").el("r")); // <r xmlns="urn:a"/>
   */
  el(local: string): XmlElement;
  el(local: unknown, ...extra: unknown[]): XmlElement {
    rejectExtra(extra, "el()");
    return this.#element(local);
  }

  /**
   * A compact element in this namespace that holds values or `cdata()`.
   *
   * @example
   * String(namespace("urn:a").tag("id", 7)); // <id xmlns="urn:a">7</id>
   */
  tag(local: string, ...values: (OptionalValue | XmlCdata)[]): XmlElement {
    return fillTag(this.#element(local), values);
  }

  #element(local: unknown): XmlElement {
    const known = this.#elements.get(local);
    if (known) return known;
    if (!isNCName(local)) badName(local, "A local name");
    if (this.uri === XMLNS_URI) misusedXmlns(XMLNS_URI);
    return remember(this.#elements, local, emptyElement(new Name(this.uri, "", local)));
  }
}

const interned = new Map<string, WeakRef<Namespace>>();

const collected = /* @__PURE__ */ new FinalizationRegistry<string>((uri) => {
  // The URI may have been interned again since.
  if (!interned.get(uri)?.deref()) interned.delete(uri);
});

/**
 * The one `Namespace` for a URI. `namespace("")` is "no namespace".
 *
 * @example
 * namespace("urn:a") === namespace("urn:a"); // true
 */
export function namespace(uri: string): Namespace;
export function namespace(uri: unknown, ...extra: unknown[]): Namespace {
  rejectExtra(extra, "namespace()");
  if (typeof uri !== "string") reject("INVALID_NAMESPACE", uri, "namespace()", "a URI");
  let found = interned.get(uri)?.deref();
  if (!found) {
    found = new Namespace(uri);
    interned.set(uri, new WeakRef(found));
    collected.register(found, uri);
  }
  return found;
}
