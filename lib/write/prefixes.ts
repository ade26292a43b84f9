import { qualify, type Name } from "../model/name";
import { escape } from "./escape";
import { prefixInScope } from "./scope";
import type { Writer } from "./writer";

/** Declares what an element's name lacks, and returns its prefix. */
export function declareForElement(name: Name, pinsDefault: boolean, writer: Writer): string {
  if (name.uri === undefined || pinsDefault) {
    if (name.uri === "") qnameValue(name, writer);
    return prefixFor(name, writer);
  }
  writer.scope.bind("", name.uri);
  return addDeclaration("", name.uri, writer);
}

/** The prefix of an attribute or a value, declared on the current element if none is in scope. */
export function prefixFor(name: Name, writer: Writer, attribute?: string): string {
  const { uri, prefix } = name;
  const { scope } = writer;
  if (uri) return scope.byUri[uri]?.prefix ?? addDeclaration(scope.bindNewPrefix(uri), uri, writer);
  if (prefix && !prefixInScope(name, scope)) refuseUndeclared(name, writer, attribute);
  return prefix;
}

/** A `QName` used as a value, once its start tag has had the chance to declare a prefix. */
export function qnameValue(name: Name, writer: Writer, attribute?: string): string {
  const { uri, local, key } = name;
  const prefix = uri && writer.scope.byUri[uri]?.prefix;
  if (prefix) return qualify(prefix, local);
  if (uri) refuseUndeclared(name, writer);
  else if (writer.scope.byPrefix[""].uri) {
    writer.refuse("UNWRITABLE_NAME", `${key} must have no namespace: use .xmlns("")`, attribute);
  }
  return key;
}

function addDeclaration(prefix: string, uri: string, writer: Writer): string {
  const name = prefix ? `xmlns:${prefix}` : "xmlns";
  writer.declarations += ` ${name}="${escape(uri, writer, name)}"`;
  return prefix;
}

function refuseUndeclared({ key }: Name, writer: Writer, attribute?: string): void {
  writer.refuse("UNDECLARED_PREFIX", `No prefix is declared for ${key}: use .xmlns(prefix, ns)`, attribute);
}
