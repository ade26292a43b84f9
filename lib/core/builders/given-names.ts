import { anchored, Name, withScope } from "../model/name";
import { isNode } from "../model/nodes";
import { codePointOf } from "../syntax/chars";
import { describe, describeCodePoint, quote } from "../syntax/describe";
import { fail } from "../syntax/error";
import { isObject, typeTag } from "../syntax/js-values";
import { firstNonNameChar, isNCName, isQualifiedName, splitName } from "../syntax/names";
import { Memo } from "../syntax/strings";

const stringNames = new Memo<Name>();
const anchoredNames = /* @__PURE__ */ new Memo<Name>();
/** Parsed elements of one kind share a name, and so should share the one that they are given instead. */
const latestRenamings = new WeakMap<Name, Name>();

/** Checks a string name, and takes a `QName` as it is. */
export function toName(name: unknown, role: NameRole): Name {
  if (name instanceof Name) return name;
  const known = stringNames.get(name);
  if (known) return known;
  if (!isQualifiedName(name)) refuseName(name, role);
  const { prefix, local } = splitName(name);
  return stringNames.remember(name, new Name(undefined, prefix, local));
}

export function toElementName(given: unknown): Name {
  const name = toName(given, "An element name");
  if (name.prefix === "xmlns") {
    fail(
      "INVALID_NAMESPACE",
      `${quote(name.key)} cannot name an element, because the prefix xmlns is reserved. To declare a namespace, ` +
        `use .xmlns("${name.local}", uri).`,
    );
  }
  return name;
}

/** A new name for an element. A parsed one keeps its namespace if the prefix stays, and what its values mean. */
export function renamed(old: Name, given: unknown): Name {
  const { prefix, place } = old;
  const name = toElementName(given);
  if (!place) return name;
  const latest = latestRenamings.get(old);
  if (latest?.key === name.key && latest.uri === name.uri) return latest;
  const keepsNamespace = place.uri !== undefined && name.uri === undefined && name.prefix === prefix;
  const inPlace = keepsNamespace ? new Name(undefined, prefix, name.local, place) : withScope(name, place.scope);
  latestRenamings.set(old, inPlace);
  return inPlace;
}

/** A name read from a document: it keeps its prefix and its namespace wherever it is placed. */
export function anchoredName(written: string, uri: string): Name {
  // Most names have one meaning in a document, so they are found without joining a key.
  const latest = anchoredNames.get(written);
  if (latest?.anchor === uri) return latest;
  const key = `${written} ${uri}`;
  const { prefix, local } = toName(written, "An element name");
  const name = anchoredNames.get(key) ?? anchoredNames.remember(key, anchored(prefix, local, uri));
  return anchoredNames.remember(written, name);
}

export type NameRole =
  | "An element name"
  | "An attribute name"
  | "A local name"
  | "A prefix"
  | "A PI target"
  | "A doctype name"
  | "A step of a path";

const MAX_SUGGESTED_LENGTH = 100;
const ROLES_WITHOUT_COLON: readonly NameRole[] = ["A local name", "A prefix", "A PI target"];

export function refuseName(name: unknown, role: NameRole): never {
  const problem = `${role} cannot be ${name instanceof Name ? `the QName ${name.key}` : describe(name)}`;
  return fail(
    "INVALID_NAME",
    typeof name === "string" ? problem + whyNot(name, role) : `${problem}. ${instead(name, role)}`,
  );
}

function instead(given: unknown, role: NameRole): string {
  if (given instanceof Name) return "Pass a string here; a QName goes straight to el(), tag() or .attr().";
  if (isNode(given)) return "Pass a string, and add nodes with .child().";
  if (isObject(given) && typeof given.uri === "string") {
    return role === "A prefix"
      ? "The prefix comes first: .xmlns(prefix, namespace)."
      : 'For a name in a namespace, use namespace.name("local") or namespace.el("local").';
  }
  if (typeTag(given) === "Object" && role === "An attribute name")
    return "To set several at once, use .attrs({ ... }).";
  if (typeTag(given) === "Object" && role === "An element name") {
    return 'Pass a string, or turn an object into elements with fromObject() from "xmlw/convert".';
  }
  return "It must be a string.";
}

function whyNot(name: string, role: NameRole): string {
  if (name === "") return ", because a name needs at least one character.";
  if (/^<[^]*>$/.test(name))
    return '. Give the bare name, without the brackets; to read XML, use parse() from "xmlw/parse".';
  if (name.startsWith("@") && role === "An attribute name") return `. Leave off the @: ${quote(name.slice(1))}.`;
  if (/^[a-z]+:\/\/|^urn:.*:/.test(name) && role === "A prefix")
    return ". The prefix comes first: .xmlns(prefix, uri).";

  const wrong = firstNonNameChar(name.replaceAll(":", ""));
  if (wrong !== undefined) return `, because a name cannot contain ${describeChar(wrong)}.${suggestion(name)}`;
  if (name.includes(":") && ROLES_WITHOUT_COLON.includes(role)) return whyNoColon(name, role);
  const parts = name.split(":");
  if (parts.length > 2 || parts.includes(""))
    return ', because a name can have only one colon, after its prefix, as in "dc:title".';
  const [first = ""] = parts.find((part): boolean => !isNCName(part)) ?? "";
  const which = parts.length > 1 ? "neither a prefix nor the part after it can" : "a name cannot";
  return `, because ${which} start with ${describeChar(first)}. Start with a letter or "_".`;
}

function whyNoColon(name: string, role: NameRole): string {
  if (role !== "A local name" || !isQualifiedName(name)) return ", because it cannot contain a colon.";
  const { prefix, local } = splitName(name);
  return (
    `, because the namespace gives it its prefix. Leave the prefix off, as in ${quote(local)}, and choose it with ` +
    `.xmlns(${quote(prefix)}, namespace).`
  );
}

function suggestion(name: string): string {
  const repaired =
    name.length > MAX_SUGGESTED_LENGTH
      ? ""
      : Array.from(name.trim(), (char) => (char === ":" || firstNonNameChar(char) === undefined ? char : "-")).join("");
  return isNCName(repaired) && !repaired.endsWith("-")
    ? ` Try ${quote(repaired)}.`
    : ' Use letters, digits, "-", "." and "_".';
}

function describeChar(char: string): string {
  if (char === " ") return "a space";
  return /[!-~]/.test(char) ? quote(char) : describeCodePoint(codePointOf(char));
}
