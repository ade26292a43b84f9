// https://www.w3.org/TR/xmlschema-1/#declare-key
import { quote } from "../../core/syntax/describe";
import type { ConstraintDescription, SchemaLiteral } from "../../schema/format";
import { parsePaths } from "../../schema/model/identity-constraints";
import { normalizeSpace } from "../../schema/simple/datatype";
import type { XsdNode } from "../documents/schema-document";
import { Problem } from "../problem";
import type { Definitions } from "./definitions";

const KINDS = ["unique", "key", "keyref"] as const;

/**
 * Gives each element its constraints. Published schemas have some that no validator could follow, since nothing else
 * depends on them. Those get a warning, and are returned.
 */
export function readIdentityConstraints(definitions: Definitions): XsdNode[] {
  const leftOut: XsdNode[] = [];
  const keys = new Map<string, ConstraintDescription>();
  const read = (node: XsdNode, kind: (typeof KINDS)[number]): ConstraintDescription[] => {
    try {
      const constraint = readConstraint(node, kind, keys, definitions);
      if (kind !== "keyref") keys.set(constraint.name, constraint);
      return [constraint];
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      definitions.remarks.warn(`${node.label} is not checked. ${error.reason}`, node);
      leftOut.push(node);
      return [];
    }
  };
  // One kind after the other, so that each keyref comes after its key.
  for (const kind of KINDS) {
    for (const element of definitions.declaredElements) {
      const nodes = element.node.children.filter((child) => child.kind === kind);
      element.constraints.push(...nodes.flatMap((node) => read(node, kind)));
    }
  }
  return leftOut;
}

function readConstraint(
  node: XsdNode,
  kind: ConstraintDescription["kind"],
  keys: ReadonlyMap<string, ConstraintDescription>,
  definitions: Definitions,
): ConstraintDescription {
  const name = definitions.keyOf(node.globalName());
  const selector = readPath(node.child("selector") ?? node.refuse("It has no selector."));
  const fields = node.children.filter((child) => child.kind === "field").map(readPath);
  if (fields.length === 0) node.refuse("It has no field.");
  if (kind !== "keyref") return { kind, name, selector, fields };
  const written = node.require("refer");
  const key = keys.get(definitions.prefixes.keyOf(node.resolve(written)) ?? "");
  if (!key) node.refuse(`There is no key ${quote(written)} for it to refer to.`);
  if (key.fields.length !== fields.length) node.refuse("It must have as many fields as its key.");
  return { kind, name, refer: key.name, selector, fields };
}

function readPath(node: XsdNode): SchemaLiteral {
  const text = normalizeSpace(node.require("xpath"), "collapse");
  const paths = parsePaths(text, node.lookup);
  if (!paths || (node.kind === "selector" && paths.some(({ attribute }) => attribute))) {
    node.refuse(`${quote(text)} is not a path that a ${node.kind} can have, or has a prefix that is not declared.`);
  }
  const tests = paths.flatMap(({ elements, attribute }) => (attribute ? [...elements, attribute] : elements));
  const xmlns = tests.flatMap(({ prefix, uri }) => (uri ? [[prefix, uri] as const] : []));
  return xmlns.length === 0 ? text : { text, xmlns: Object.fromEntries(xmlns) };
}
