import type { Derivation } from "../../schema/format";
import { readAttributes } from "./attributes";
import { anyType } from "./built-ins";
import {
  referenceTo,
  type Attributes,
  type ComplexTypeDefinition,
  type Content,
  type Particle,
  type Type,
} from "./components";
import { needsVersion11 } from "./grammar";
import { checkDepth } from "./limits";
import type { XsdNode } from "./node";
import { groupOf, readParticle } from "./particles";
import type { Reader } from "./reader";
import { applyFacets, checkNotFinal, readSimpleType } from "./simple-types";

const DERIVATIONS: readonly Derivation[] = ["extension", "restriction"];
const NO_ATTRIBUTES: Attributes = { attributes: [], anyAttribute: undefined };

/** https://www.w3.org/TR/xmlschema-1/#declare-type */
export function readComplexType(node: XsdNode, reader: Reader, key?: string): ComplexTypeDefinition {
  const wrapper = node.child("simpleContent", "complexContent");
  // Without a wrapper, the type itself is a restriction of xs:anyType.
  const body = wrapper ? wrapper.children[0] : node;
  if (!body) return (wrapper ?? node).refuse(`<${wrapper?.tag.name}> needs an extension or a restriction.`);
  const base = wrapper ? reader.findType(body.require("base"), body) : anyType;
  const derivedBy = body.kind === "extension" ? "extension" : "restriction";
  checkNotFinal(base, derivedBy, body);

  const isMixed = wrapper?.flag("mixed") ?? node.flag("mixed") ?? false;
  const content =
    wrapper?.kind === "simpleContent"
      ? readSimpleContent(body, base, reader)
      : readComplexContent(body, base, isMixed, reader);
  return {
    kind: "complex",
    key,
    node,
    base,
    derivedBy,
    members: [],
    depth: checkDepth(base.depth + 1, node),
    final: node.methods("final", DERIVATIONS),
    block: node.methods("block", DERIVATIONS),
    isAbstract: node.flag("abstract") ?? false,
    ...readAttributes(body, base.kind === "complex" ? base : NO_ATTRIBUTES, derivedBy, reader),
    ...content,
  };
}

function readSimpleContent(body: XsdNode, base: Type, reader: Reader): Content {
  if (base.kind === "simple" && body.kind === "restriction") {
    body.refuse(`${base.key} is a simple type, which simple content can only extend. Restrict it in a simpleType.`);
  }
  const nested = body.child("simpleType");
  const inherited = base.kind === "simple" ? referenceTo(base) : base.text;
  const takesText = inherited !== undefined || (base.kind === "complex" && base.isMixed);
  const text = nested && takesText ? referenceTo(readSimpleType(nested, reader)) : inherited;
  if (text === undefined) {
    body.refuse(`${base.key} does not have simple content. Use complexContent to derive from it.`);
  }
  return { text: applyFacets(text, body, reader), particle: undefined, isMixed: false };
}

function readComplexContent(body: XsdNode, base: Type, isMixed: boolean, reader: Reader): Content {
  if (base.kind === "simple") body.refuse(`${base.key} is a simple type. Use simpleContent to derive from it.`);
  const particle = ownParticle(body, reader);
  const own = { text: undefined, particle, isMixed };
  if (body.kind !== "extension") return own;
  if (!particle && !isMixed) return { text: base.text, particle: base.particle, isMixed: base.isMixed };
  if (base.text !== undefined) body.refuse(`${base.key} has simple content, so an extension can only add attributes.`);
  if (!base.particle && !base.isMixed) return own;
  if (base.isMixed !== isMixed) {
    body.refuse(`${base.key} is ${base.isMixed ? "" : "not "}mixed, and a type that extends it must be the same.`);
  }
  if (!particle || !base.particle) return { ...own, particle: particle ?? base.particle };
  if (particle.kind === "all" || base.particle.kind === "all") {
    body.refuse(needsVersion11("An extension that joins an <all> to other elements"));
  }
  return { ...own, particle: groupOf("sequence", [base.particle, particle], body) };
}

function ownParticle(body: XsdNode, reader: Reader): Particle | undefined {
  const node = body.child("group", "all", "choice", "sequence");
  if (!node) return undefined;
  const particle = readParticle(node, reader);
  // A choice of nothing that has to occur is not empty content: nothing matches it.
  const isEmpty = node.kind !== "group" && node.children.length === 0 && (node.kind !== "choice" || particle.min === 0);
  return isEmpty ? undefined : particle;
}
