// Finds the top-level definition that a reference names, and has it read when it is first needed.
import { nearestWord, quote } from "../../core/syntax/describe";
import { splitName, XSD_URI } from "../../core/syntax/names";
import type { ExpandedName } from "../../schema/model/schema-names";
import { BUILT_IN_NAMES } from "../../schema/simple/built-in-datatypes";
import { SimpleTypes } from "../../schema/simple/checker";
import { namespaceWords } from "../../schema/wording";
import type { XsdNode } from "../documents/schema-document";
import { needsVersion11, TYPES_OF_1_1 } from "../documents/xsd-grammar";
import { showPosition, type Remarks } from "../problem";
import {
  builtInType,
  type AttributeComponent,
  type AttributeUses,
  type ElementComponent,
  type ParticleComponent,
  type SimpleTypeComponent,
  type TypeComponent,
} from "./component-model";
import type { SchemaPrefixes } from "./schema-prefixes";

type Read<Component> = (node: XsdNode, definitions: Definitions, key: string) => Component;

/** How each kind of definition is read. They are passed in, since each of them looks up definitions in turn. */
interface ReadFunctions {
  readonly type: Read<TypeComponent>;
  readonly element: Read<ElementComponent>;
  readonly attribute: Read<AttributeComponent>;
  readonly group: Read<ParticleComponent>;
  readonly attributeGroup: Read<AttributeUses>;
}

/** What is known of a schema while its components are being read. */
export class Definitions {
  readonly types: SymbolSpace<TypeComponent>;
  readonly elements: SymbolSpace<ElementComponent>;
  readonly attributes: SymbolSpace<AttributeComponent>;
  readonly groups: SymbolSpace<ParticleComponent>;
  readonly attributeGroups: SymbolSpace<AttributeUses>;
  /** The same five, by the kind of node that adds to them. */
  readonly spaces: ReadonlyMap<string, AnySymbolSpace>;
  /** Every element so far, global or local, with a head before its members. Their types are read last. */
  readonly declaredElements: ElementComponent[] = [];
  readonly simpleTypes = new SimpleTypes((key) => {
    const type = this.types.finished(key);
    return type?.kind === "simple" ? type.definition : undefined;
  });
  #depth = 0;

  constructor(
    readonly prefixes: SchemaPrefixes,
    readonly remarks: Remarks,
    read: ReadFunctions,
  ) {
    this.types = new SymbolSpace("type", this, read.type);
    this.elements = new SymbolSpace("element", this, read.element);
    this.attributes = new SymbolSpace("attribute", this, read.attribute);
    this.groups = new SymbolSpace("group", this, read.group);
    this.attributeGroups = new SymbolSpace("attribute group", this, read.attributeGroup);
    this.spaces = new Map<string, AnySymbolSpace>([
      ["simpleType", this.types],
      ["complexType", this.types],
      ["element", this.elements],
      ["attribute", this.attributes],
      ["group", this.groups],
      ["attributeGroup", this.attributeGroups],
    ]);
  }

  /** The key of a name that one of the documents declares. */
  keyOf(name: ExpandedName): string {
    return this.prefixes.keyOf(name) ?? name.local;
  }

  findType(written: string, from: XsdNode): TypeComponent {
    const key = this.prefixes.keyOf(from.resolve(written));
    return (key === undefined ? undefined : builtInType(key)) ?? this.types.find(written, from);
  }

  findSimpleType(written: string, from: XsdNode): SimpleTypeComponent {
    const type = this.findType(written, from);
    if (type.kind !== "simple") from.refuse(`${written} is a complex type, and a simple one is needed here.`);
    return type;
  }

  /** Every recursion of the reading goes through here, so that no schema can overflow the stack. */
  nested<Result>(node: XsdNode, read: () => Result): Result {
    checkDepth(++this.#depth, node);
    const result = read();
    this.#depth--;
    return result;
  }
}

type AnySymbolSpace = Pick<SymbolSpace<unknown>, "noun" | "nodes" | "originals">;

/** The top-level definitions of one kind. https://www.w3.org/TR/xmlschema-1/#concepts-nameSymbolSpaces */
class SymbolSpace<Component> {
  readonly nodes = new Map<string, XsdNode>();
  /** For each definition inside an `xs:redefine`, the one whose place it has taken. */
  readonly originals = new Map<XsdNode, XsdNode>();
  readonly #definitions: Definitions;
  readonly #read: Read<Component>;
  readonly #components = new Map<XsdNode, Component>();
  readonly #unfinished = new Map<XsdNode, string>();

  constructor(
    readonly noun: string,
    definitions: Definitions,
    read: Read<Component>,
  ) {
    this.#definitions = definitions;
    this.#read = read;
  }

  /** All of them, in the order of their documents. */
  readAll(): Map<string, Component> {
    return new Map(Array.from(this.nodes, ([key, node]) => [key, this.#get(key, node, node)]));
  }

  /** One that has been read already. */
  finished(key: string): Component | undefined {
    const node = this.nodes.get(key);
    return node && this.#components.get(node);
  }

  /** The one that `from` refers to by this name. */
  find(written: string, from: XsdNode): Component {
    const key = this.#definitions.prefixes.keyOf(from.resolve(written));
    const node = key === undefined ? undefined : this.nodes.get(key);
    if (key === undefined || !node) from.refuse(whyMissing(written, from, this, this.#definitions));
    return this.#get(key, this.#originalFor(key, from) ?? node, from);
  }

  /** The same, with only a warning if there is none. https://www.w3.org/TR/xmlschema-1/#conformance-missing */
  findIfAny(written: string, from: XsdNode, consequence: string): Component | undefined {
    if (this.nodes.has(this.#definitions.prefixes.keyOf(from.resolve(written)) ?? "")) return this.find(written, from);
    this.#definitions.remarks.warn(`${consequence} ${whyMissing(written, from, this, this.#definitions)}`, from);
    return undefined;
  }

  /** A redefinition builds on the original by its own name. https://www.w3.org/TR/xmlschema-1/#src-redefine */
  #originalFor(key: string, from: XsdNode): XsdNode | undefined {
    const isBase = from.kind === "restriction" || from.kind === "extension";
    if (this.originals.size === 0 || !(isBase || from.kind === "group" || from.kind === "attributeGroup"))
      return undefined;
    let owner = from.parent;
    while (owner && !this.originals.has(owner) && !(isBase && owner.kind.endsWith("Type"))) owner = owner.parent;
    const original = owner && this.originals.get(owner);
    return original && this.#definitions.keyOf(original.globalName()) === key ? original : undefined;
  }

  #get(key: string, node: XsdNode, from: XsdNode): Component {
    const known = this.#components.get(node);
    if (known) return known;
    if (this.#unfinished.has(node)) {
      const circle = [...this.#unfinished.values(), key].slice([...this.#unfinished.keys()].indexOf(node));
      from.refuse(`The ${this.noun} ${key} is defined in terms of itself: ${circle.join(" > ")}.`);
    }
    this.#unfinished.set(node, key);
    const component = this.#definitions.nested(from, () => this.#read(node, this.#definitions, key));
    this.#unfinished.delete(node);
    this.#components.set(node, component);
    return component;
  }
}

function whyMissing(written: string, from: XsdNode, space: AnySymbolSpace, definitions: Definitions): string {
  const { uri, local } = from.resolve(written);
  const isType = space === definitions.types;
  if (isType && uri === XSD_URI && TYPES_OF_1_1.includes(local)) return needsVersion11(`The type ${written}`);
  const where = uri === "" ? "without a namespace" : `in ${namespaceWords(uri)}`;
  const missing = `There is no ${space.noun} ${quote(local)} ${where}.`;
  const key = definitions.keyOf({ uri, local });
  const builtIns = isType ? BUILT_IN_NAMES.map((name) => ({ uri: XSD_URI, local: splitName(name).local })) : [];
  const names = [...Array.from(space.nodes.values(), (node) => node.globalName()), ...builtIns];
  const namesake = names.find((name) => name.local === local);
  if (namesake) return `${missing} There is one in ${namespaceWords(namesake.uri)}, so check the prefix.`;
  const neighbours = names.filter((name) => name.uri === uri).map((name) => name.local);
  const nearest = nearestWord(local, neighbours);
  return missing + hintAtOtherKind(key, from, definitions) + (nearest ? ` Did you mean ${quote(nearest)}?` : "");
}

/** `ref` and `type` are easily mixed up. */
function hintAtOtherKind(key: string, from: XsdNode, { spaces }: Definitions): string {
  for (const { noun, nodes } of spaces.values()) {
    const node = nodes.get(key);
    if (node && node !== from) return ` That is the name of the ${noun} at ${showPosition(node)}.`;
  }
  return "";
}

const MAX_DEPTH = 256;
const MAX_PARTS = { groups: 50_000, unions: 5_000_000 };

/** Elements may nest to any depth. This is for groups within groups, and types derived from derived types. */
export function checkDepth(depth: number, node: XsdNode): number {
  if (depth > MAX_DEPTH) node.refuse(`Definitions are nested more than ${MAX_DEPTH} deep here, which is the limit.`);
  return depth;
}

interface Extent {
  readonly depth: number;
  readonly size: number;
}

/** The depth and size of a whole with these parts. If each part uses the next one twice, its size is enormous. */
export function checkExtent(parts: readonly Extent[], node: XsdNode, plural: keyof typeof MAX_PARTS): Extent {
  const depth = checkDepth(1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0), node);
  const size = parts.reduce((sum, part) => sum + part.size, 1);
  if (size > MAX_PARTS[plural]) {
    node.refuse(`With its ${plural} spelled out, this has more than ${MAX_PARTS[plural]} parts, which is the limit.`);
  }
  return { depth, size };
}
