// What a generated file says of each type and key, for an editor to show.
import { quote } from "../../core/syntax/describe";
import { textOfLiteral, type SimpleType } from "../../schema/format";
import type { AttributeComponent, TypeComponent, ValueConstraint } from "../components/component-model";
import type { DataLeaf } from "./data-keys";
import type { Reach } from "./reach";
import { docComment } from "./typescript-syntax";

export function commentOnType(type: TypeComponent, { owners }: Reach): string {
  const documentation = type.node?.documentation ?? owners.get(type)?.element.node.documentation;
  if (type.kind === "complex") return docComment(documentation);
  return docComment(documentation, describeFacets(type.definition), describeValues(type));
}

export function commentOnFamily({ key = "a union" }: TypeComponent): string {
  return docComment(`An element of ${key}, or of a derived type that it names.`);
}

export function commentOnText(type: SimpleType): string {
  return docComment(describeFacets(type));
}

export function commentOnAttribute(
  { documentation, type, valueConstraint }: AttributeComponent,
  note?: string,
): string {
  return docComment(documentation, describeFacets(type), defaultNote(valueConstraint), note);
}

export function commentOnLeaf(leaf: DataLeaf): string {
  return docComment(
    leaf.documentation,
    leaf.kind === "element" ? defaultNote(leaf.element.valueConstraint) : undefined,
  );
}

function defaultNote({ default: value }: ValueConstraint): string | undefined {
  return value === undefined ? undefined : `The schema's default is ${quote(textOfLiteral(value))}.`;
}

/** The limits of a restriction, for documentation: `maxLength 35, pattern [A-Z]+`. Its type shows an enumeration. */
export function describeFacets(type: SimpleType): string | undefined {
  if (typeof type === "string" || !("base" in type)) return undefined;
  const limits = Object.entries(type).filter(([name]) => /^(?:min|max|length)|Digits$/.test(name));
  const parts = limits.map(([name, value]) => `${name} ${String(value)}`);
  if (type.patterns) parts.push(`pattern ${type.patterns.map(({ xsd }) => xsd).join(" or ")}`);
  return parts.length === 0 ? undefined : parts.join(", ");
}

/** What the schema says of each value of an enumeration, as a list. */
function describeValues({ node }: TypeComponent): string {
  const facets = node?.child("restriction")?.children ?? [];
  const documented = facets.filter(({ kind, documentation }) => kind === "enumeration" && documentation);
  return documented
    .map((facet) => `- ${quote(facet.require("value"))}: ${facet.documentation?.replace(/\n+/g, " ")}`)
    .join("\n");
}
