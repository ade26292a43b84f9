// Identity constraints, with their paths compiled. https://www.w3.org/TR/xmlschema-1/#coss-identity-constraint
import type { PrefixLookup } from "../../core/model/prefixes";
import { quote } from "../../core/syntax/describe";
import { fail } from "../../core/syntax/error";
import { isQualifiedName, splitName } from "../../core/syntax/names";
import { textOfLiteral, type ConstraintDescription, type SchemaLiteral } from "../format";
import { lookupOfLiteral, resolvePrefix } from "../simple/datatype";
import type { ExpandedName } from "./schema-names";

export interface IdentityConstraint extends Omit<ConstraintDescription, "selector" | "fields"> {
  readonly selector: Expression;
  readonly fields: readonly Expression[];
}

/** The few forms of XPath that XML Schema takes. */
export interface Expression {
  /** For messages. */
  readonly text: string;
  /** Those between the `|`. */
  readonly paths: readonly Path[];
}

export interface Path {
  /** It starts with `.//`. */
  readonly isAtAnyDepth: boolean;
  readonly elements: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

/** What is unset matches anything. */
export interface NameTest {
  readonly prefix: string;
  readonly uri: string | undefined;
  readonly local: string | undefined;
}

export function passes(name: ExpandedName, { uri = name.uri, local = name.local }: NameTest): boolean {
  return name.local === local && name.uri === uri;
}

export function compileConstraint(description: ConstraintDescription): IdentityConstraint {
  return { ...description, selector: compile(description.selector), fields: description.fields.map(compile) };
}

function compile(literal: SchemaLiteral): Expression {
  const text = textOfLiteral(literal);
  const paths = parsePaths(text, lookupOfLiteral(literal));
  if (paths) return { text, paths };
  return fail("INVALID_VALUE", `The generated file has the path ${quote(text)}, which is not one. Generate it again.`);
}

/** Gives nothing for what is outside the subset, or has a prefix that is not declared. */
export function parsePaths(text: string, lookup: PrefixLookup): Path[] | undefined {
  const paths = text.split("|").map((path) => parsePath(path, lookup));
  return paths.every((path) => path !== undefined) ? paths : undefined;
}

const ANY_DEPTH = /^\s*\.\s*\/\//;
const ATTRIBUTE_AXIS = /^(?:@|attribute\s*::)\s*/;
const CHILD_AXIS = /^child\s*::\s*/;

function parsePath(text: string, lookup: PrefixLookup): Path | undefined {
  const steps = text
    .replace(ANY_DEPTH, "")
    .split("/")
    .map((step) => step.trim());
  const attributeStep = ATTRIBUTE_AXIS.test(steps.at(-1) ?? "") ? steps.pop() : undefined;
  const attribute = attributeStep ? parseNameTest(attributeStep.replace(ATTRIBUTE_AXIS, ""), lookup) : undefined;
  if (attributeStep && !attribute) return undefined;
  const elements = steps
    .filter((step) => step !== ".")
    .map((step) => parseNameTest(step.replace(CHILD_AXIS, ""), lookup));
  if (!elements.every((test) => test !== undefined)) return undefined;
  return { isAtAnyDepth: ANY_DEPTH.test(text), elements, attribute };
}

/** As in XPath 1.0, a name without a prefix is in no namespace, whatever the default is. */
function parseNameTest(text: string, lookup: PrefixLookup): NameTest | undefined {
  if (text === "*") return { prefix: "", uri: undefined, local: undefined };
  if (!isQualifiedName(text.replace(/:\*$/, ":any"))) return undefined;
  const { prefix, local } = splitName(text);
  const uri = prefix === "" ? "" : resolvePrefix(prefix, lookup);
  return uri === undefined ? undefined : { prefix, uri, local: local === "*" ? undefined : local };
}
