import { el, type XmlElement } from "../builders/element";
import { namespace } from "../builders/namespace";
import { qualify } from "../model/name";
import { describe } from "../syntax/describe";
import { fail } from "../syntax/error";

/** What DOM elements and attributes share. */
interface DomNamed {
  readonly nodeName: string;
  readonly localName?: string | null;
  readonly namespaceURI?: string | null;
}

interface DomAttribute extends DomNamed {
  readonly value: string;
}

export interface DomElement extends DomNamed {
  readonly nodeType: number;
  readonly attributes?: ArrayLike<DomAttribute>;
  readonly parentNode?: DomElement | null;
}

/** URIs by prefix; the default namespace is under `""`. */
export type Bindings = Map<string, string | undefined>;

/** What the ancestors of an element declare or use. */
export function inheritedBindings(element: DomElement): Bindings {
  const ancestors = new Set<DomElement>();
  for (let node = element.parentNode; node?.nodeType === 1 && !ancestors.has(node); node = node.parentNode) {
    ancestors.add(node);
  }
  const bindings: Bindings = new Map();
  for (const ancestor of [...ancestors].reverse()) {
    const attributes = Array.from(ancestor.attributes ?? []);
    for (const named of [ancestor, ...attributes]) {
      const prefix = prefixOf(named);
      if (named === ancestor || (prefix && prefix !== "xmlns")) bindings.set(prefix, named.namespaceURI ?? "");
    }
    for (const [prefix, uri] of declarationsIn(attributes)) bindings.set(prefix, uri);
  }
  return new Map([...bindings].filter(([prefix, uri]) => uri && prefix !== "xml"));
}

/**
 * The element without its children, and the prefixes it binds. A parsed DOM declares all it uses, but
 * one built by hand may declare nothing, or use one prefix for two namespaces.
 */
export function convertTag(
  node: DomElement,
  inScope: Bindings,
  inherited: Bindings,
  steps: string[],
): [XmlElement, Bindings] {
  const attributes = Array.from(node.attributes ?? []);
  const declared = declarationsIn(attributes);
  const bound: Bindings = new Map(declared);

  /** Whether the name can be written with the prefix it has. */
  const keepsPrefix = (named: DomNamed): boolean => {
    const prefix = prefixOf(named);
    const uri = named.namespaceURI ?? "";
    // A name made without a namespace, as by setAttribute("xlink:href"), is written as typed.
    if (!uri && (named !== node || typedName(named).includes(":"))) return true;
    if (!prefix && named !== node) return false;
    if (!bound.has(prefix)) bound.set(prefix, uri);
    return bound.get(prefix) === uri;
  };
  const qname = (named: DomNamed) => namespace(named.namespaceURI ?? "").name(localOf(named));

  const isTyped = keepsPrefix(node);
  if (!isTyped && !node.namespaceURI) {
    const problem = `<${node.nodeName}> has no namespace but declares ${describe(bound.get(""))} as the default`;
    fail("INVALID_NAMESPACE", `${problem}: make it with createElementNS()`);
  }
  // Pinning the default keeps the writer from changing it under the children.
  if (!isTyped && !bound.has("")) bound.set("", inScope.get("") ?? inherited.get("") ?? "");
  const renamed = attributes.map((each) => ({
    source: each,
    name: isDeclaration(each) || keepsPrefix(each) ? typedName(each) : qname(each),
  }));
  for (const [prefix, uri] of inherited) if (!bound.has(prefix)) bound.set(prefix, uri);

  let tag = el(isTyped ? typedName(node) : qname(node));
  for (const [prefix, uri = ""] of bound) {
    const isNeeded = inScope.get(prefix) !== uri || (!isTyped && !prefix);
    if (isNeeded && !declared.has(prefix) && prefix !== "xml") tag = tag.xmlns(prefix, uri);
  }
  const seen = new Set<string>();
  for (const { source, name } of renamed) {
    const identity = String(name);
    steps.push(`@${source.nodeName}`);
    if (seen.has(identity)) fail("DUPLICATE_ATTRIBUTE", `${identity} is set twice: remove one`);
    seen.add(identity);
    tag = tag.attr(name, source.value);
    steps.pop();
  }
  return [tag, bound];
}

function declarationsIn(attributes: readonly DomAttribute[]): Bindings {
  return new Map(
    attributes.filter(isDeclaration).map(({ nodeName, value }) => [nodeName.slice("xmlns:".length), value]),
  );
}

function isDeclaration({ nodeName }: DomAttribute): boolean {
  return nodeName === "xmlns" || nodeName.startsWith("xmlns:");
}

/** An HTML document reports `nodeName` in capitals, and `localName` as it is. */
export function typedName(named: DomNamed): string {
  return qualify(prefixOf(named), localOf(named));
}

function localOf({ localName, nodeName }: DomNamed): string {
  return localName ?? nodeName;
}

function prefixOf(named: DomNamed): string {
  return named.nodeName.slice(0, -localOf(named).length - 1);
}
