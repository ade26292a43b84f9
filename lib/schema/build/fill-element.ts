// One element's own data: its type, its attributes and its simple content.
import { toName } from "../../core/builders/given-names";
import { namespace } from "../../core/builders/namespace";
import { asQName, Name } from "../../core/model/name";
import { describe, quote } from "../../core/syntax/describe";
import { isObject } from "../../core/syntax/js-values";
import { bindingFault, isQualifiedName, splitName, XSI_URI } from "../../core/syntax/names";
import { checkNeedsNoText, impliedValue } from "../checks/implied-value";
import { refuse, refuseBelow } from "../checks/occurrence";
import { wrongNamespace } from "../checks/start-tag";
import { declaredType, namedType } from "../checks/xsi-type";
import { nil } from "../data";
import type { Wildcard } from "../format";
import { isLeftOut, type Slots } from "../model/branches";
import { allows } from "../model/constraints";
import {
  ANY_ATTRIBUTE_SLOT,
  CONTENT_SLOT,
  type AttributeUse,
  type SimpleContent,
  type TypeDefinition,
} from "../model/model";
import { ANY_ATTRIBUTE_KEY, CONTENT_KEY, FIXED_PREFIXES, SchemaName, TYPE_KEY } from "../model/schema-names";
import { characterRefusal } from "../simple/checker";
import { Refusal } from "../simple/refusal";
import { addKeyed } from "./keyed-content";
import { freeText, type OpenElement } from "./open-element";
import { addMixed } from "./ordered-content";
import { sortIntoSlots } from "./slots";

const XSI_TYPE = /* @__PURE__ */ new SchemaName("xsi:type", FIXED_PREFIXES);
const XSI_NIL = /* @__PURE__ */ new SchemaName("xsi:nil", FIXED_PREFIXES);

/** Checks one element's own data, and gives it its attributes, its text and its children. */
export function fill(open: OpenElement): void {
  const type = chooseType(open);
  const slots = sortIntoSlots(open, type);
  const content = slots[CONTENT_SLOT];
  if (content === nil) addNil(open, type, slots);
  addAttributes(open, type, slots);
  if (content === nil) return;
  open.isCompact = type.text !== undefined || type.isMixed;
  if (type.isMixed) addMixed(open, type, slots);
  else if (type.text) addSimpleContent(open, type, type.text, content);
  else addElementsOnly(open, type, slots);
}

function addElementsOnly(open: OpenElement, type: TypeDefinition, slots: Slots): void {
  if (type.content) addKeyed(open, type, type.content, slots);
  if (open.declaration.implied !== undefined) checkNeedsNoText(open, open.children.length === 0);
}

function chooseType(open: OpenElement): TypeDefinition {
  const given = isObject(open.data) ? open.data[TYPE_KEY] : undefined;
  if (given === undefined || given === null) return declaredType(open);
  const { type, qname } = namedType(open, given);
  open.addAttribute(XSI_TYPE.qname, asQName(qname));
  return type;
}

function addNil(open: OpenElement, type: TypeDefinition, slots: Slots): void {
  const { isNillable, fixed } = open.declaration;
  if (!isNillable) refuse(open, "cannot be nil, because the schema does not make it nillable.");
  if (fixed !== undefined) refuse(open, "cannot be nil, because the schema fixes its value.");
  for (const leaf of type.leaves.values()) {
    if (!isLeftOut(leaf, slots[leaf.slot])) refuse(open, `is nil, so it cannot also have "${leaf.key}".`);
  }
  open.addAttribute(XSI_NIL.qname, "true");
}

function addSimpleContent(open: OpenElement, type: TypeDefinition, text: SimpleContent, content: unknown): void {
  const { declaration } = open;
  const { implied, fixed } = declaration;
  const value = content ?? "";
  if (implied !== undefined && (value === "" || fixed !== undefined)) {
    if (type !== declaration.type) impliedValue(open, text.checker, implied);
    if (value === "") return;
  }
  const checker = declaration.checkerFor(text);
  const written = open.check(checker, value);
  if (written instanceof Refusal) {
    refuse(open, content === undefined ? `needs a value under "${CONTENT_KEY}".` : written.message);
  }
  // Any equal value is valid, but libxml2 compares an element with its fixed value as text.
  if (fixed === undefined || checker.checksPrefixes) open.addText(written);
  else open.addText((checker.hasQNames ? open.qnames.spellLiteral(fixed) : undefined) ?? checker.fixed ?? written);
}

const XSI_ATTRIBUTES = ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"];
const DECLARES = "declares a namespace, which is done for you. Leave it out.";

function addAttributes(open: OpenElement, type: TypeDefinition, slots: Slots): void {
  for (const attribute of type.attributes) {
    const value = slots[attribute.slot];
    if (value !== undefined || attribute.isRequired) addDeclared(open, attribute, value);
  }
  const pairs = slots[ANY_ATTRIBUTE_SLOT];
  if (pairs !== undefined && type.anyAttribute) addPairs(open, type, type.anyAttribute, pairs);
}

function addDeclared(open: OpenElement, { name, checker }: AttributeUse, value: unknown): void {
  const given = value ?? checker.fixed;
  if (given === undefined) refuseBelow(open, `@${name.prefixed}`, "is required.");
  const written = open.check(checker, given);
  if (written instanceof Refusal) refuseBelow(open, `@${name.prefixed}`, written.message);
  open.addAttribute(name.qname, written);
}

function addPairs(open: OpenElement, type: TypeDefinition, wildcard: Wildcard, pairs: unknown): void {
  if (!Array.isArray(pairs)) refusePairs(open, `must be an array of [name, value] pairs, not ${describe(pairs)}.`);
  const seen = new Set<string>();
  for (const pair of pairs as unknown[]) {
    if (!Array.isArray(pair) || pair.length !== 2) {
      refusePairs(open, `holds ${describe(pair)} where a pair is needed. Write [["name", "value"]].`);
    }
    const [given, value] = pair as unknown[];
    if (isQualifiedName(given) && given.startsWith("xmlns:")) {
      addDeclaration(open, splitName(given).local, value);
      continue;
    }
    const name = resolveName(open, given);
    const step = `@${String(given)}`;
    const problem = seen.has(name.key) ? "is given twice." : problemWith(name, type, wildcard);
    if (problem) refuseBelow(open, step, problem);
    if (value === undefined || value === null) continue;
    seen.add(name.key);
    // The rest of what a declaration asks is checked in the finished tree.
    const use = wildcard.process && open.root.model.globals.attribute({ uri: name.uri ?? "", local: name.local });
    const written = use?.checker.hasQNames ? open.check(use.checker, value) : freeText(open, value);
    if (written instanceof Refusal) refuseBelow(open, step, written.message);
    open.addAttribute(name, written);
    if (wildcard.process) open.needsTreeCheck = true;
  }
}

/** For a prefix that the value of another pair uses. */
function addDeclaration(open: OpenElement, prefix: string, uri: unknown): void {
  const refuse = (problem: string): never => refuseBelow(open, `@xmlns:${prefix}`, problem);
  const text = typeof uri === "string" ? uri : refuse(`must be a URI as a string, not ${describe(uri)}.`);
  const refusal = characterRefusal(text);
  if (refusal) refuse(refusal.message);
  const fault = bindingFault(prefix, text);
  if (fault) refuse(`cannot be declared. ${fault}`);
  if (!open.qnames.bind([[prefix, text]])) refuse("is needed for another namespace on this element.");
}

/** A string is in no namespace, or has one of the schema's prefixes. */
function resolveName(open: OpenElement, given: unknown): Name {
  if (given instanceof Name) return given;
  if (!isQualifiedName(given)) refusePairs(open, `holds ${describe(given)}, which is not the name of an attribute.`);
  const { prefix, local } = splitName(given);
  const uri = prefix === "" ? "" : open.root.namespaces.lookup(prefix);
  if (uri === undefined) {
    const fix = `Write namespace(uri).name(${quote(local)}).`;
    refusePairs(open, `holds the name ${quote(given)}, whose prefix is not one of the schema's. ${fix}`);
  }
  return toName(namespace(uri).name(local), "An attribute name");
}

function problemWith({ uri = "", local }: Name, type: TypeDefinition, wildcard: Wildcard): string | undefined {
  const declared = type.attributes.find(({ name }) => name.is({ uri, local }));
  if (declared) return `is an attribute that the schema names, so it goes under ${quote(declared.key)}.`;
  if (uri === XSI_URI && XSI_ATTRIBUTES.includes(local)) return 'cannot fill a wildcard. Use "@xsi:type" or nil.';
  if (uri === "" && local === "xmlns") return DECLARES;
  return allows(wildcard, uri) ? undefined : wrongNamespace(uri, wildcard);
}

function refusePairs(open: OpenElement, problem: string): never {
  return refuseBelow(open, ANY_ATTRIBUTE_KEY, problem);
}
