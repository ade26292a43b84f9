// saxes says which rule was broken at the place where it noticed. This finds the mistake, and says what to do.
import { describeCodePoint, quote } from "../core/syntax/describe";
import { shorten } from "../core/syntax/error";
import { isNCName } from "../core/syntax/names";
import { ownCopy } from "../core/syntax/strings";
import { HYPHENS_IN_COMMENT, LATE_DECLARATION } from "./doctype/dtd-grammar";
import { badCharacterReference, BARE_AMPERSAND } from "./doctype/entities";
import type { SourceText } from "./source-text";

/** The offset of a start tag, or what a message needs of one that the source no longer holds. */
export type OpenTag = number | NotedTag;

interface NotedTag {
  readonly name: string;
  readonly line: number;
}

/** What is known when saxes complains. */
interface Scene {
  readonly source: SourceText;
  readonly isFragment: boolean;
  /** Whether the source is the replacement text of an entity. */
  readonly isEntity: boolean;
  /** Where the text or markup starts that was being read. */
  readonly start: number;
  /** The last character read. */
  readonly offset: number;
  /** Of the innermost open element. */
  readonly openTag: OpenTag | undefined;
}

type Fault = readonly [message: string, offset: number];

export const CDATA_END_IN_TEXT = 'Text cannot have "]]>" in it. Write ]]&gt;.';
export const BAD_PI_TARGET = 'A processing instruction must start with a name without a colon, then a space or "?>".';
const UNKNOWN_MARKUP = '"<!" must start <!--, <![CDATA[ or <!DOCTYPE, in capitals.';
const WHOLE_MARKUP = "Markup must start and end in the same entity.";
const NO_VALUE = 'An attribute needs a value, as in checked="checked".';
const BARE_LESS_THAN =
  'A "<" must start a tag, and a name starts with a letter or "_". For the character itself, write &lt;.';

/** The complaints that need only better words, by how they start. */
const REWORDED: readonly (readonly [string, string])[] = [
  ["attribute without value", NO_VALUE],
  ["unquoted attribute value", "The value of an attribute must be in straight quotes, \" or '."],
  ["no whitespace between", "Attributes need a space between them. If the quote is part of the value, write &quot;."],
  ["forward-slash in opening tag", 'A "/" in a start tag must be followed by ">".'],
  ["disallowed character in closing tag", 'An end tag holds only the name, and then ">".'],
  ["weird empty close tag", "An end tag must repeat the name of its element."],
  ["disallowed character in processing", BAD_PI_TARGET],
  ["processing instruction without", BAD_PI_TARGET],
  ["malformed comment", HYPHENS_IN_COMMENT],
  ['the string "]]>"', CDATA_END_IN_TEXT],
];

const UNFINISHED: readonly (readonly [opener: string, what: string, closer: string])[] = [
  ["<!--", "comment", "-->"],
  ["<![CDATA[", "CDATA section", "]]>"],
  ["<?", "processing instruction", "?>"],
  ["<", "tag", ">"],
];

export function explain(complaint: string, scene: Scene): Fault {
  const { source, start, offset } = scene;
  const is = (...beginnings: string[]): boolean => beginnings.some((each) => complaint.startsWith(each));
  const reworded = REWORDED.find(([beginning]) => is(beginning));
  const ampersand = findBareAmpersand(scene);

  if (is("text data outside")) return textOutsideRoot(scene);
  if (ampersand !== undefined) return [BARE_AMPERSAND, ampersand];
  if (reworded) return [reworded[1], offset];
  if (is("undefined entity", "malformed character entity", "disallowed character in entity"))
    return badReference(scene);
  if (is("disallowed character")) return badCharacter(complaint, scene);
  if (is("unexpected close tag", "unmatched closing tag")) return wrongEndTag(scene);
  if (is("unclosed tag", "unexpected end", "document must contain")) return earlyEnd(scene);
  if (is("duplicate attribute")) return duplicateAttribute(complaint, scene);

  const markup = source.text.indexOf("<", start);
  if (is("an XML declaration must", "the XML declaration must")) return [lateDeclaration(scene, markup), markup];
  if (is("inappropriately located doctype")) return [misplacedDoctype(scene), markup];
  if (is("documents may contain only one root")) {
    return ["A document has one root element, and this is a second. To read several, use parseFragment().", markup];
  }
  if (is("incorrect syntax")) return [UNKNOWN_MARKUP, markup];
  return [`This is not well-formed XML: ${complaint}`, offset];
}

export function forbiddenCharacter(code: number): string {
  const subject = `XML cannot hold the character ${describeCodePoint(code)}`;
  if (code === 0) return `${subject}. If the file is in UTF-16, pass its bytes, not a string.`;
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return `${subject}${isSurrogate ? ", which is half of a surrogate pair" : ""}. Remove it.`;
}

/** After an `&`, saxes reads on to the next `;` or to the end, however far that is. */
function findBareAmpersand({ source, start, offset }: Scene): number | undefined {
  const read = source.text.slice(start, offset + 1);
  if (/^\s*<[!?]/.test(read)) return undefined;
  for (const { 1: body, index } of read.matchAll(/&(?:([^\s&;<>"']+);)?/g)) {
    const isReference = body?.startsWith("#") || isNCName(body);
    const isBeyondTheFault = body === undefined && index === read.length - 1 && offset < source.text.length - 1;
    if (!isReference && !isBeyondTheFault) return start + index;
  }
  return undefined;
}

function badReference({ source, offset }: Scene): Fault {
  const start = source.text.lastIndexOf("&", offset);
  const reference = source.text.slice(start, offset + 1);
  return [reference.startsWith("&#") ? badCharacterReference(reference) : BARE_AMPERSAND, start];
}

function badCharacter(complaint: string, { source: { text }, offset }: Scene): Fault {
  const code = text.codePointAt(offset) ?? 0;
  if (complaint === "disallowed character.") {
    const inValue =
      'An attribute value cannot have a "<" in it. Write &lt;, or add the closing quote if it is missing.';
    return [text[offset] === "<" ? inValue : forbiddenCharacter(code), offset];
  }
  // Without a full stop, it is about the first character.
  if (complaint.endsWith("tag name")) return [BARE_LESS_THAN, text.lastIndexOf("<", offset - 1)];
  if (text.startsWith("/>", offset)) return [NO_VALUE, offset];
  const char = quote(String.fromCodePoint(code));
  const shown = code < 0x7f ? char : `${char} (${describeCodePoint(code)})`;
  return [`${shown} cannot stand here in a tag, which looks like <name attribute="value">.`, offset];
}

function duplicateAttribute(complaint: string, { source, start }: Scene): Fault {
  const name = complaint.slice("duplicate attribute: ".length, -1);
  return [`This tag has the attribute ${quote(name)} twice. Remove one.`, source.text.indexOf("<", start)];
}

function wrongEndTag(scene: Scene): Fault {
  const { source, offset, openTag, isEntity } = scene;
  const start = source.text.lastIndexOf("<", offset);
  const found = `</${nameAt(source, start + "</".length)}>`;
  const fix = isEntity ? WHOLE_MARKUP : "Remove it, or add one.";
  if (openTag === undefined) return [`${found} has no start tag. ${fix}`, start];
  return [
    `${found} does not match the start tag ${describeOpenTag(scene, openTag)}, which must be closed first.`,
    start,
  ];
}

function earlyEnd(scene: Scene): Fault {
  const { source, start, openTag, isEntity } = scene;
  const { text } = source;
  const markup = text.indexOf("<", start);
  const unfinished = markup < 0 ? undefined : UNFINISHED.find(([opener]) => text.startsWith(opener, markup));
  if (markup >= 0 && isUnknownMarkup(text.slice(markup))) return [UNKNOWN_MARKUP, markup];
  const [subject, hint] = isEntity ? ["Its text", WHOLE_MARKUP] : ["The input", "Is the input cut off?"];
  if (unfinished) return [`This ${unfinished[1]} is never closed with "${unfinished[2]}". ${hint}`, markup];
  if (openTag !== undefined) {
    return [`${subject} ends before ${describeOpenTag(scene, openTag)} is closed. ${hint}`, text.length];
  }
  return [
    `The input ${text.trim() ? "has no element" : "is empty"}, but a document needs a root element.`,
    text.length,
  ];
}

/** After "<!", saxes reads seven characters before it complains, and the input may end first. */
function isUnknownMarkup(rest: string): boolean {
  const fits = (opener: string): boolean => opener.startsWith(rest.slice(0, opener.length));
  return rest.startsWith("<!") && !["<!--", "<![CDATA[", "<!DOCTYPE"].some(fits);
}

function textOutsideRoot({ source: { text }, start }: Scene): Fault {
  const offset = start + text.slice(start).search(/[^ \t\r\n]/);
  if (start > 0 || text[offset] === "<") {
    return ["A document cannot have text outside its root element. Remove it, or use parseFragment().", offset];
  }
  return [`The input does not start with "<", as XML must. ${guessAtInput(text.slice(offset))}`, offset];
}

function guessAtInput(text: string): string {
  if (/^[{[]/.test(text)) return "It looks like JSON.";
  if (text.includes("<\0")) return "It is UTF-16 that was decoded as something else. Pass the bytes instead.";
  if (text.startsWith("&lt;")) return "It looks like XML that was escaped once too often.";
  if (text.startsWith("\xef\xbb\xbf")) return "It is UTF-8 that was decoded as Latin-1. Pass the bytes instead.";
  if (/^[^<\n]+\.\w+$/.test(text)) return "If this names a file, read the file and pass what is in it.";
  return "Remove what comes before the first tag, or use parseFragment().";
}

function lateDeclaration({ source: { text }, openTag }: Scene, offset: number): string {
  const followsBlank = openTag === undefined && offset > 0 && text.slice(0, offset).trim() === "";
  if (!followsBlank) return LATE_DECLARATION;
  return "There are blank lines or spaces before <?xml ...?>, which must be the very first thing. Remove that whitespace.";
}

function misplacedDoctype({ isFragment }: Scene): string {
  if (isFragment) return "A fragment cannot have a doctype. To read a whole document, use parse().";
  return "A document can have one doctype, before its root element.";
}

function describeOpenTag({ source, isEntity }: Scene, tag: OpenTag): string {
  const { name, line } = noteTag(source, tag);
  return isEntity ? `<${name}>` : `<${name}> of line ${line}`;
}

export function noteTag(source: SourceText, tag: OpenTag): NotedTag {
  if (typeof tag !== "number") return tag;
  return { name: ownCopy(nameAt(source, tag + "<".length)), line: source.positionAt(tag).line };
}

function nameAt({ text }: SourceText, offset: number): string {
  const rest = text.slice(offset);
  return shorten(rest.slice(0, rest.search(/[\s/>]/)));
}
