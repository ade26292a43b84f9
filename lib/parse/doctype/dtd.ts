import { quote } from "../../core/syntax/describe";
import type { ScannedDoctype } from "../events";
import { AttributeLists } from "./attribute-lists";
import { skipComment, skipElement, skipNotation, skipPi, skipTokenizedType } from "./dtd-grammar";
import type { DtdTokens } from "./dtd-tokens";
import { MAX_NESTING, type Entities, type Entity } from "./entities";

/** Reads a doctype, which saxes only skips, and keeps what its internal subset declares. */
export class Dtd {
  readonly #entities: Entities;
  readonly attributeLists: AttributeLists;
  readonly #isStandalone: boolean;
  readonly #parameterEntities = new Map<string, Entity>();
  readonly #openParameters: string[] = [];
  /** What follows an entity that was not read must be ignored. https://www.w3.org/TR/xml/#proc-types */
  #unreadParameter: string | undefined;
  #hasReadParameter = false;
  /** Whether there are declarations that count only because of `standalone="yes"`. */
  #needsStandalone = false;

  constructor(entities: Entities, isStandalone: boolean) {
    this.#entities = entities;
    this.#isStandalone = isStandalone;
    this.attributeLists = new AttributeLists(entities);
  }

  /** https://www.w3.org/TR/xml/#NT-doctypedecl */
  read(tokens: DtdTokens): ScannedDoctype {
    tokens.expect("<!DOCTYPE");
    tokens.expectSpace();
    const name = tokens.qualifiedName();
    tokens.skipSpace();
    const ids = tokens.externalId();
    tokens.skipSpace();
    const internalSubset = tokens.skip("[") ? this.#readSubset(tokens) : undefined;
    tokens.skipSpace();
    tokens.expect(">");
    // Where declarations were not read, the entity may well have a text. https://www.w3.org/TR/xml/#wf-entdeclared
    const isAllRead = !ids && !this.#unreadParameter;
    this.#entities.allowsDangling = isAllRead && this.#hasReadParameter && !this.#isStandalone;
    return {
      name,
      publicId: ids?.publicId,
      systemId: ids?.systemId,
      internalSubset,
      xml11Reference: this.#entities.xml11Reference,
      // The writer must not count on what holds only under a prologue that it may not write.
      defaults: this.#needsStandalone ? undefined : this.attributeLists.defaults,
    };
  }

  #readSubset(tokens: DtdTokens): string {
    const start = tokens.offset;
    for (tokens.skipSpace(); !tokens.skip("]"); tokens.skipSpace()) this.#readMarkup(tokens);
    return tokens.slice(start, tokens.offset - "]".length);
  }

  #readMarkup(tokens: DtdTokens): void {
    if (tokens.skip("<!--")) skipComment(tokens);
    else if (tokens.skip("<?")) skipPi(tokens);
    else if (tokens.skip("%")) this.#includeParameter(tokens);
    else this.#readDeclaration(tokens);
  }

  #readDeclaration(tokens: DtdTokens): void {
    const keyword = ["<!ENTITY", "<!ATTLIST", "<!ELEMENT", "<!NOTATION"].find((each) => tokens.skip(each));
    if (!keyword) tokens.expected('a declaration, such as <!ENTITY ...>, or the closing "]>"');
    tokens.expectSpace();
    if (keyword === "<!ENTITY") this.#readEntity(tokens);
    else if (keyword === "<!ATTLIST") this.#readAttributeList(tokens);
    else if (keyword === "<!ELEMENT") skipElement(tokens);
    else skipNotation(tokens);
    tokens.skipSpace();
    tokens.expect(">");
  }

  /** https://www.w3.org/TR/xml/#NT-EntityDecl */
  #readEntity(tokens: DtdTokens): void {
    const isParameter = tokens.skip("%");
    if (isParameter) tokens.expectSpace();
    const name = tokens.nameWithoutColon();
    tokens.expectSpace();
    let entity = tokens.seesQuote() ? this.#readEntityValue(tokens) : readExternalEntity(tokens, isParameter);
    if (this.#unreadParameter) {
      entity = {
        unusable: `is declared after %${this.#unreadParameter};, which is never fetched and could override it`,
        allowedIn: "anywhere",
      };
    }
    if (!isParameter) this.#entities.declare(name, entity);
    else if (!this.#parameterEntities.has(name)) this.#parameterEntities.set(name, entity);
  }

  /** https://www.w3.org/TR/xml/#intern-replacement */
  #readEntityValue(tokens: DtdTokens): Entity {
    const value = tokens.quoted();
    if (value.includes("%")) tokens.refuse('The value of an entity cannot have a "%" in it here. Write &#37;.');
    return { text: this.#entities.replaceCharacters(value, (name) => `&${name};`, tokens.refuse) };
  }

  /** https://www.w3.org/TR/xml/#NT-AttlistDecl */
  #readAttributeList(tokens: DtdTokens): void {
    const element = tokens.qualifiedName();
    while (tokens.skipSpace() && !tokens.sees(">")) {
      const name = tokens.qualifiedName();
      tokens.expectSpace();
      const isTokenized = !tokens.skip("CDATA");
      if (isTokenized) skipTokenizedType(tokens);
      tokens.expectSpace();
      const defaultValue = this.#readDefault(tokens);
      if (!this.#unreadParameter) this.attributeLists.declare(element, name, isTokenized, defaultValue);
    }
  }

  #readDefault(tokens: DtdTokens): string | undefined {
    if (tokens.skipAny("#REQUIRED", "#IMPLIED")) return undefined;
    if (tokens.skip("#FIXED")) tokens.expectSpace();
    const value = tokens.quoted();
    if (value.includes("<")) tokens.refuse('The default of an attribute cannot have a "<" in it. Write &lt;.');
    if (this.#unreadParameter) return this.#entities.replaceCharacters(value, () => "", tokens.refuse);
    return this.#entities.replaceReferences(value, true, tokens.refuse);
  }

  #includeParameter(tokens: DtdTokens): void {
    const name = tokens.nameWithoutColon();
    tokens.expect(";");
    const entity = this.#parameterEntities.get(name);
    const subject = `The entity %${name};`;
    if (!entity && this.#isStandalone) tokens.refuse(`${subject} is not declared.`);
    if (!entity || "unusable" in entity) {
      if (this.#isStandalone) this.#needsStandalone = true;
      else this.#unreadParameter ??= name;
      return;
    }
    const open = this.#openParameters;
    if (open.includes(name)) tokens.refuse(`${subject} refers to itself, so it has no end.`);
    if (open.length === MAX_NESTING) tokens.refuse(`${subject} is inside ${MAX_NESTING} others, which is the limit.`);
    this.#entities.spend(entity.text.length, `%${name};`, tokens.refuse);

    this.#hasReadParameter = true;
    const inner = tokens.within(entity.text);
    open.push(name);
    for (inner.skipSpace(); !inner.isAtEnd(); inner.skipSpace()) this.#readMarkup(inner);
    open.pop();
  }
}

function readExternalEntity(tokens: DtdTokens, isParameter: boolean): Entity {
  const ids = tokens.externalId() ?? tokens.expected("a value in quotes, SYSTEM or PUBLIC");
  const isUnparsed = !isParameter && tokens.skipSpace() && tokens.skip("NDATA");
  if (isUnparsed) {
    tokens.expectSpace();
    tokens.nameWithoutColon();
  }
  return {
    unusable: `is the external file ${quote(ids.systemId ?? "")}, and nothing is ever fetched`,
    allowedIn: isUnparsed ? "nowhere" : "content",
  };
}
