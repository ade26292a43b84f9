import type { DoctypeData, LeafData, PiData, TextData } from "../model/nodes";
import type { Scope } from "../model/scope";
import {
  codePointOf,
  isChar,
  isCommentText,
  isPiData,
  isRestrictedChar,
  isSystemLiteral,
  isXml11LineEnd,
} from "../syntax/chars";
import { describeCodePoint, quote } from "../syntax/describe";
import { checkEncodable, legalize, needsManyReferences, needsReference, reference } from "./characters";
import type { Context } from "./context";
import type { Escaper } from "./escape";
import type { Resolver } from "./namespaces/resolver";
import { spellQName } from "./namespaces/tags";
import type { Settings } from "./settings";

/** The markup of any node that has no children. */
export function printLeaf(leaf: LeafData, text: Escaper, namespaces: Resolver, context: Context): string {
  const { scope } = namespaces;
  switch (leaf.kind) {
    case "text":
      return text.escape(withPrefixes(leaf, scope, context));
    case "cdata":
      return printCdata(withPrefixes(leaf, scope, context), context);
    case "comment":
      return printComment(leaf.value, context);
    case "pi":
      return printPi(leaf, context);
    case "doctype":
      return printDoctype(leaf, context);
    case "raw":
      namespaces.checkRaw?.(leaf);
      return printRaw(leaf.value, context);
  }
}

function withPrefixes({ value, parts }: TextData, scope: Scope, context: Context): string {
  return parts?.map((part) => (typeof part === "string" ? part : spellQName(part, scope, context))).join("") ?? value;
}

/** One or more CDATA sections, with references between them where a section cannot hold a character. */
export function printCdata(value: string, context: Context): string {
  // First, because stripping a character can bring `]]` and `>` together.
  const text = legalize(value, context);
  const { settings } = context;
  const suspects = needsManyReferences(settings) ? /[^ \w]/gu : /\r/g;
  let markup = "";
  let copied = 0;
  for (const { 0: char, index } of text.matchAll(suspects)) {
    if (!needsReference(codePointOf(char), settings)) continue;
    if (index > copied) markup += section(text.slice(copied, index), context);
    markup += reference(codePointOf(char));
    copied = index + char.length;
  }
  const endsWithReference = copied > 0 && copied === text.length;
  return endsWithReference ? markup : markup + section(text.slice(copied), context);
}

function section(text: string, context: Context): string {
  return `<![CDATA[${withNewlines(text, context).replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
}

// Comments, PIs, doctypes and raw markup: the places where XML has no escapes.

function printComment(value: string, context: Context): string {
  return `<!--${withNewlines(literal(value, context, "comment", isCommentText), context)}-->`;
}

function printPi({ target, data }: PiData, context: Context): string {
  const text = literal(data, context, "PI data", isPiData);
  if (context.settings.xml11 && isXml11LineEnd(text.charCodeAt(0))) {
    context.refuse(
      "INVALID_VALUE",
      `The data of <?${target}?> starts with ${describeCodePoint(text.charCodeAt(0))}. XML 1.1 reads that as a line ` +
        "end, and a parser drops leading whitespace. Remove it.",
    );
  }
  const separator = text === "" ? "" : " ";
  return `<?${checkEncodable(target, context)}${separator}${withNewlines(text, context)}?>`;
}

function printDoctype(doctype: DoctypeData, context: Context): string {
  const { name, publicId, systemId, internalSubset, xml11Reference } = doctype;
  if (xml11Reference !== undefined && !context.settings.xml11) {
    context.refuse(
      "INVALID_CHAR",
      `The internal subset of the doctype has ${xml11Reference}, a character that XML 1.0 cannot hold. Write with ` +
        'version: "1.1", or leave the doctype out.',
    );
  }
  let markup = `<!DOCTYPE ${name}`;
  if (systemId !== undefined) {
    const system = literal(systemId, context, "systemId", isSystemLiteral);
    markup += publicId === undefined ? " SYSTEM" : ` PUBLIC "${publicId}"`;
    markup += system.includes('"') ? ` '${system}'` : ` "${system}"`;
  }
  if (internalSubset !== undefined) {
    // There is no telling what a repair would do to declarations.
    const subset = literal(internalSubset, context, "internal subset", () => false);
    markup += ` [${withNewlines(subset, context)}]`;
  }
  return checkEncodable(`${markup}>`, context);
}

/** It is not checked as XML, but it must reach the bytes unchanged. */
function printRaw(value: string, context: Context): string {
  context.guard?.willRead(value.length);
  if (/\p{Cs}/u.test(value)) {
    context.refuse(
      "UNENCODABLE_CHAR",
      `The raw markup ${quote(value)} has half of a character (a lone surrogate), which no encoding can hold. Remove it.`,
    );
  }
  return checkEncodable(value, context);
}

/** `fits` is the rule of the place, which a repair may break. */
function literal(value: string, context: Context, place: string, fits: (text: string) => boolean): string {
  const text = legalize(value, context, undefined, standsForItself);
  if (text !== value && !fits(text)) {
    context.refuse(
      "INVALID_CHAR",
      `The option invalidChars turned the ${place} ${quote(value)} into ${quote(text)}, which XML does not allow ` +
        'there. Remove the invalid characters yourself, or try invalidChars: "replace".',
    );
  }
  return checkEncodable(text, context);
}

function standsForItself(code: number, { xml11 }: Settings): boolean {
  return isChar(code) && !(xml11 && isRestrictedChar(code));
}

/** A CRLF that is there already is one line end to a parser, and must stay one. */
function withNewlines(text: string, { settings }: Context): string {
  return settings.textNewline === "\n" ? text : text.replace(/\r?\n/g, settings.textNewline);
}
