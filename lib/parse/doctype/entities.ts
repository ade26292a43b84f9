import { isChar, isRestrictedChar } from "../../core/syntax/chars";
import { quote } from "../../core/syntax/describe";
import { fail } from "../../core/syntax/error";
import { isNCName } from "../../core/syntax/names";
import { replaceEach } from "../../core/syntax/strings";
import type { SuppliedEntities } from "../events";

/** Throws a `PARSE_ERROR` at the place that is being read. */
export type Refuse = (message: string) => never;

/** Its replacement text, or why it has none that can be used. */
export type Entity = { readonly text: string } | UnusableEntity;

interface UnusableEntity {
  readonly unusable: string;
  /** Where XML allows a reference to it, so that the caller can supply its text. */
  readonly allowedIn: "anywhere" | "content" | "nowhere";
}

export const PREDEFINED = new Map([
  ["amp", "&"],
  ["lt", "<"],
  ["gt", ">"],
  ["quot", '"'],
  ["apos", "'"],
]);

export const BARE_AMPERSAND = 'An "&" must start a reference, such as &lt;. For the character itself, write &amp;.';
export const MAX_NESTING = 40;
const MIN_ALLOWANCE = 10_000_000;
const ALLOWANCE_PER_CHARACTER = 5;
/** A node costs far more than its characters. At this weight, a large document can add as many as it could hold. */
const WEIGHT_OF_MARKUP = ALLOWANCE_PER_CHARACTER * "<a/>".length;
const REFERENCE = /&(?:[^&;]*;)?/g;

/** The general entities of one document, and the limit on what its internal subset may add to it. */
export class Entities {
  /** The first reference that was replaced, of those to characters that only XML 1.1 has. */
  xml11Reference: string | undefined;
  /** Whether the doctype makes it no fault to refer to an entity that is known not to exist. */
  allowsDangling = false;
  /** Is told of all that is added within the limit. */
  onSpend: ((length: number) => void) | undefined;
  readonly #declared = new Map<string, Entity>();
  readonly #expandedInText = new Map<string, string>();
  readonly #expandedInAttribute = new Map<string, string>();
  readonly #holdsMarkup = new Map<string, boolean>();
  readonly #open: string[] = [];
  readonly #xml11: boolean;
  readonly #supplied: SuppliedEntities | undefined;
  #documentLength: number;
  #spent = 0;
  #expandedLength = 0;

  constructor(documentLength: number, xml11: boolean, supplied?: SuppliedEntities) {
    this.#documentLength = documentLength;
    this.#xml11 = xml11;
    this.#supplied = supplied;
  }

  /** The name of the innermost entity that is being read. */
  get current(): string | undefined {
    return this.#open.at(-1);
  }

  /** The first declaration of a name is the one that counts. */
  declare(name: string, entity: Entity): void {
    if (this.#declared.has(name) || PREDEFINED.has(name)) return;
    this.#declared.set(name, entity);
    // The default of an attribute may have used the supplied text, which no longer holds.
    if (this.#supplied?.get(name) !== undefined) this.#expandedInAttribute.clear();
  }

  /** Whether it is declared with `NDATA`. */
  isUnparsed(name: string): boolean {
    const entity = this.#declared.get(name);
    return entity !== undefined && "allowedIn" in entity && entity.allowedIn === "nowhere";
  }

  /** For a document that arrives in pieces. The limit grows with it, but the expansions that are kept must not. */
  notePiece(length: number): void {
    this.#documentLength += length;
    if (this.#expandedLength <= MIN_ALLOWANCE) return;
    this.#expandedInText.clear();
    this.#expandedInAttribute.clear();
    this.#expandedLength = 0;
  }

  /** Counts characters that the document does not hold itself. */
  spend(length: number, cause: string, refuse: Refuse): void {
    this.#spent += length;
    const allowance = Math.max(MIN_ALLOWANCE, this.#documentLength * ALLOWANCE_PER_CHARACTER);
    if (this.#spent > allowance) {
      const limit = `${allowance.toLocaleString("en-US")} characters`;
      refuse(`With ${cause}, entities and defaults add more than ${limit} to the document, which is the limit.`);
    }
    this.onSpend?.(length);
  }

  /** Whether `&name;` stands for nothing, and is passed on as it is. */
  isDangling(name: string): boolean {
    if (!this.allowsDangling || !this.#supplied || !isNCName(name) || PREDEFINED.has(name)) return false;
    return !this.#declared.has(name) && this.#suppliedText(name, false) === undefined;
  }

  /** Whether `&name;` stands for more than text, by itself or through others. */
  holdsMarkup(name: string, refuse: Refuse): boolean {
    const known = this.#holdsMarkup.get(name);
    if (known !== undefined) return known;
    const entity = this.#declared.get(name);
    if (!entity || "unusable" in entity) return this.isDangling(name);
    const holds =
      /<|]]>/.test(entity.text) || this.#within(name, refuse, () => this.#refersToMarkup(entity.text, refuse));
    this.#holdsMarkup.set(name, holds);
    return holds;
  }

  /** Lends `read` the replacement text of an entity that holds markup. */
  include(name: string, refuse: Refuse, read: (replacementText: string) => void): void {
    const text = this.#replacementText(name, refuse);
    const markupCount = text.match(/[<=&]/g)?.length ?? 0;
    const cause = `&${name};, where each tag, attribute and reference counts ${WEIGHT_OF_MARKUP} more`;
    this.spend(text.length + markupCount * WEIGHT_OF_MARKUP, cause, refuse);
    this.#within(name, refuse, () => {
      read(text);
    });
  }

  /** The text that `&name;` stands for. In content, it is only for an entity that holds no markup. */
  expand(name: string, inAttribute: boolean, refuse: Refuse): string {
    const known = this.#knownText(name, inAttribute);
    if (known !== undefined) {
      this.spend(known.length, `&${name};`, refuse);
      return known;
    }
    const replacement = this.#replacementText(name, refuse, inAttribute);
    if (replacement.includes("<")) {
      refuse(`The entity &${name}; holds markup, which an attribute value cannot. For the character "<", write &lt;.`);
    }
    this.spend(replacement.length, `&${name};`, refuse);
    const text = this.#within(name, refuse, () => this.replaceReferences(replacement, inAttribute, refuse));
    this.#expanded(inAttribute).set(name, text);
    this.#expandedLength += text.length;
    return text;
  }

  /** https://www.w3.org/TR/xml/#AVNormalize, and the same without the spaces for text. */
  replaceReferences(text: string, inAttribute: boolean, refuse: Refuse): string {
    return this.replaceCharacters(
      inAttribute ? withPlainSpaces(text) : text,
      (name) => PREDEFINED.get(name) ?? this.expand(name, inAttribute, refuse),
      refuse,
    );
  }

  /** The same for text that has been read once. It does not count toward the limit again. */
  reread(text: string, inAttribute: boolean): string {
    const known = (name: string): string => PREDEFINED.get(name) ?? this.#knownText(name, inAttribute) ?? "";
    const refuse = (message: string): never => fail("PARSE_ERROR", message);
    return this.replaceCharacters(inAttribute ? withPlainSpaces(text) : text, known, refuse);
  }

  /** Replaces character references, and leaves the entity references to `entity`. */
  replaceCharacters(text: string, entity: (name: string) => string, refuse: Refuse): string {
    return replaceEach(text, REFERENCE, (reference) => {
      const body = bodyOf(reference);
      if (body.startsWith("#")) return this.#characterOf(reference) ?? refuse(badCharacterReference(reference));
      return isNCName(body) ? entity(body) : refuse(BARE_AMPERSAND);
    });
  }

  /** The character of `&#65;` or `&#x41;`, if the reference is well-formed and XML has that character. */
  #characterOf(reference: string): string | undefined {
    if (!/^&#(\d+|x[\da-fA-F]+);$/.test(reference)) return undefined;
    const code = Number(`0${reference.slice("&#".length, -1)}`);
    if (code <= 0x10ffff && isChar(code)) return String.fromCodePoint(code);
    if (!this.#xml11 || !isRestrictedChar(code)) return undefined;
    this.xml11Reference ??= reference;
    return String.fromCodePoint(code);
  }

  #refersToMarkup(text: string, refuse: Refuse): boolean {
    for (const [reference] of text.matchAll(REFERENCE)) {
      if (this.holdsMarkup(bodyOf(reference), refuse)) return true;
    }
    return false;
  }

  #within<Result>(name: string, refuse: Refuse, read: () => Result): Result {
    const open = this.#open;
    if (open.includes(name)) refuse(`The entity &${name}; refers to itself, so it has no end.`);
    if (open.length === MAX_NESTING)
      refuse(`The entity &${name}; is inside ${MAX_NESTING} others, which is the limit.`);
    open.push(name);
    const result = read();
    open.pop();
    return result;
  }

  #expanded(inAttribute: boolean): Map<string, string> {
    return inAttribute ? this.#expandedInAttribute : this.#expandedInText;
  }

  #knownText(name: string, inAttribute: boolean): string | undefined {
    return this.#expanded(inAttribute).get(name) ?? this.#suppliedText(name, inAttribute);
  }

  #suppliedText(name: string, inAttribute: boolean): string | undefined {
    const text = this.#canBeSupplied(name, inAttribute) ? this.#supplied?.get(name) : undefined;
    return inAttribute && text !== undefined ? withPlainSpaces(text) : text;
  }

  #canBeSupplied(name: string, inAttribute: boolean): boolean {
    const entity = this.#declared.get(name);
    if (!entity) return true;
    return (
      "unusable" in entity && (entity.allowedIn === "anywhere" || (entity.allowedIn === "content" && !inAttribute))
    );
  }

  #replacementText(name: string, refuse: Refuse, inAttribute = false): string {
    const entity = this.#declared.get(name);
    if (entity && "text" in entity) return entity.text;
    const hasOption = this.#supplied && this.#canBeSupplied(name, inAttribute);
    const option = hasOption ? ` Or give its text in the option entities: { ${quote(name)}: "..." }.` : "";
    if (!entity) return refuse(undeclaredEntity(name) + option);
    return refuse(`The entity &${name}; ${entity.unusable}. Write its content in its place.${option}`);
  }
}

function bodyOf(reference: string): string {
  return reference.slice("&".length, -";".length);
}

function withPlainSpaces(text: string): string {
  return replaceEach(text, /[\t\n\r]/g, () => " ");
}

export function badCharacterReference(reference: string): string {
  return `${quote(reference)} does not stand for a character that XML allows. A reference looks like &#233; or &#xE9;.`;
}

function undeclaredEntity(name: string): string {
  return (
    `The entity ${quote(`&${name};`)} is not declared in this document. XML has only &amp;, &lt;, &gt;, &quot; and &apos; ` +
    "built in, and an external DTD is never fetched. Write the character itself, or its number, such as &#160;."
  );
}
