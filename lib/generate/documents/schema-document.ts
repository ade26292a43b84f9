import type { PrefixLookup } from "../../core/model/prefixes";
import { oneOf, quote } from "../../core/syntax/describe";
import { isNCName, isQualifiedName, splitName, XSD_URI } from "../../core/syntax/names";
import type { Wildcard } from "../../schema/format";
import type { ExpandedName } from "../../schema/model/schema-names";
import { resolvePrefix } from "../../schema/simple/datatype";
import type { FilePosition } from "../problem";
import type { FileElement } from "./xml-file";

/** An `xs:schema` element, as read for one target namespace. */
export class SchemaDocument implements FilePosition {
  readonly path: string;
  readonly root: XsdNode;
  readonly targetNamespace: string;
  /** It has no namespace of its own, and has taken that of the document that includes it. */
  readonly isChameleon: boolean;

  constructor(element: FileElement, includingNamespace = "") {
    this.path = element.path;
    this.root = new XsdNode(element, this, undefined);
    const ownNamespace = this.root.get("targetNamespace") ?? "";
    this.isChameleon = ownNamespace === "" && includingNamespace !== "";
    this.targetNamespace = this.isChameleon ? includingNamespace : ownNamespace;
  }
}

/** An element of a schema document, which reads its attributes as XML Schema means them. */
export class XsdNode implements FilePosition {
  readonly kind: string;
  readonly label: string;
  readonly path: string;
  readonly line: number;
  #children: readonly XsdNode[] | undefined;

  constructor(
    readonly element: FileElement,
    readonly document: SchemaDocument,
    readonly parent: XsdNode | undefined,
  ) {
    this.kind = element.local;
    this.label = element.label;
    this.path = element.path;
    this.line = element.line;
  }

  /** The text of its `xs:documentation`, without the indentation. */
  get documentation(): string | undefined {
    const texts = childrenNamed(this.element, "annotation")
      .flatMap((annotation) => childrenNamed(annotation, "documentation"))
      .map((documentation) => tidy((definitionIn(documentation) ?? documentation).textContent));
    return texts.filter(Boolean).join("\n\n") || undefined;
  }

  /** Resolves the prefixes in values. */
  get lookup(): PrefixLookup {
    return (prefix) => this.element.uris.get(prefix);
  }

  /** All but annotations. */
  get children(): readonly XsdNode[] {
    this.#children ??= this.element.children
      .filter(({ local }) => local !== "annotation")
      .map((child) => new XsdNode(child, this.document, this));
    return this.#children;
  }

  child(...kinds: string[]): XsdNode | undefined {
    return this.children.find(({ kind }) => kinds.includes(kind));
  }

  /** An attribute without the whitespace around it. */
  get(name: string): string | undefined {
    return this.element.get(name);
  }

  require(name: string): string {
    return this.element.require(name).trim();
  }

  words(name: string): string[] | undefined {
    return this.get(name)?.split(/\s+/).filter(Boolean);
  }

  choose<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.get(name);
    if (value === undefined) return undefined;
    const choice = choices.find((each) => each === value);
    return choice ?? this.refuse(`${name} must be ${oneOf(choices)}, not ${quote(value)}.`);
  }

  flag(name: string): boolean | undefined {
    const value = this.choose(name, ["true", "false", "1", "0"]);
    return value === undefined ? undefined : value === "true" || value === "1";
  }

  /** Those of `methods` that `block` or `final` lists, or else the document's default for it. */
  methods<Method extends string>(name: "block" | "final", methods: readonly Method[]): Method[] {
    const own = this.words(name);
    const wrong = own?.find((word) => word !== "#all" && !methods.some((method) => method === word));
    if (wrong !== undefined) this.refuse(`${name} takes ${oneOf(["#all", ...methods])}, not ${quote(wrong)}.`);
    const listed = own ?? this.document.root.words(`${name}Default`) ?? [];
    return methods.filter((method) => listed.includes(method) || listed.includes("#all"));
  }

  /** What an `xs:any` or `xs:anyAttribute` allows. https://www.w3.org/TR/xmlschema-1/#declare-openness */
  wildcard(): Wildcard {
    const process = this.choose("processContents", ["strict", "lax", "skip"]) ?? "strict";
    return process === "skip" ? this.#namespaceConstraint() : { ...this.#namespaceConstraint(), process };
  }

  #namespaceConstraint(): Wildcard {
    const target = this.document.targetNamespace;
    const namespace = this.get("namespace") ?? "##any";
    if (namespace === "##any") return { not: [] };
    if (namespace === "##other") return { not: target === "" ? [""] : [target, ""] };
    const uris = (this.words("namespace") ?? []).map((word) => {
      if (word === "##targetNamespace") return target;
      if (word === "##local") return "";
      if (!word.startsWith("##")) return word;
      return this.refuse(`A list of namespaces takes URIs, ##targetNamespace and ##local, not ${quote(word)}.`);
    });
    return { only: [...new Set(uris)] };
  }

  /** The name that a top-level definition gives. */
  globalName(): ExpandedName {
    const local = this.require("name");
    if (!isNCName(local)) this.refuse(`${quote(local)} cannot be a name. It must be an XML name without a prefix.`);
    return { uri: this.document.targetNamespace, local };
  }

  /** The name of a local element or attribute, which is in the target namespace only if its form is qualified. */
  localName(): ExpandedName {
    const forms = ["qualified", "unqualified"];
    const form = this.choose("form", forms) ?? this.document.root.choose(`${this.kind}FormDefault`, forms);
    const name = this.globalName();
    return form === "qualified" ? name : { uri: "", local: name.local };
  }

  /** The name that a reference written on this element stands for. */
  resolve(written: string): ExpandedName {
    if (!isQualifiedName(written)) this.refuse(`${quote(written)} is not a name.`);
    const { prefix, local } = splitName(written);
    const uri = resolvePrefix(prefix, this.lookup) ?? "";
    if (uri !== "") return { uri, local };
    if (prefix !== "") this.refuse(`The prefix of ${quote(written)} is not declared. Add xmlns:${prefix}.`);
    return { uri: this.document.isChameleon ? this.document.targetNamespace : "", local };
  }

  /** Refuses what would say one thing twice, such as `type` beside a nested type. */
  refuseBeside(attribute: string, others: readonly string[]): void {
    if (this.get(attribute) === undefined) return;
    const other = others.find((name) => this.get(name) !== undefined);
    if (other) this.refuse(`${this.label} cannot have both ${attribute} and ${other}.`);
    const child = this.child(...others);
    if (child) this.refuse(`${this.label} cannot have both ${attribute} and ${child.label}.`);
  }

  refuse(message: string): never {
    return this.element.refuse(message);
  }
}

function childrenNamed(element: FileElement, local: string): FileElement[] {
  return element.children.filter((child) => child.is(XSD_URI, local));
}

/** UBL and its relatives document with a record of a dozen fields, of which this is the one for people. */
function definitionIn(documentation: FileElement): FileElement | undefined {
  const fields = documentation.children.flatMap((child) => [child, ...child.children]);
  return fields.find(({ local }) => local === "Definition");
}

function tidy(text: string): string {
  const lines = text.split(/[\n\r\u2028\u2029]/).map((line) => line.trim());
  return lines
    .filter((line, i) => line !== "" || lines[i - 1])
    .join("\n")
    .trim();
}
