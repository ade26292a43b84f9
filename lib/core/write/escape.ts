/* eslint-disable no-control-regex -- finding control characters is the job */
import { LINE_FEED, TAB } from "../syntax/chars";
import { codeUnitAt, TextBuffer } from "../syntax/strings";
import { isWritable, legalize, needsManyReferences, needsReference, reference } from "./characters";
import type { Context } from "./context";
import type { Settings } from "./settings";

/** Up to this length, looking up each character is quicker than starting a regular expression. */
const SHORT_TEXT = 8;

/** The characters that need a closer look, so that most strings cost one scan. */
class Suspects {
  /** 1 for each ASCII code that the pattern passes over. */
  readonly #harmless: Uint8Array;

  constructor(readonly pattern: RegExp) {
    this.#harmless = Uint8Array.from({ length: 0x80 }, (_, code) =>
      Number(String.fromCharCode(code).search(pattern) === -1),
    );
  }

  /** If there is one, the pattern's `lastIndex` is just after the first. */
  areIn(text: string): boolean {
    const { length } = text;
    let start = 0;
    if (length <= SHORT_TEXT) {
      while (start < length && this.#harmless[codeUnitAt(text, start)] === 1) start++;
      if (start === length) return false;
    }
    this.pattern.lastIndex = start;
    return this.pattern.test(text);
  }
}

const IN_TEXT = new Suspects(/[\0-\x08\v-\x1f&<>\ud800-\udfff\ufffe\uffff]/g);
const IN_ATTRIBUTE = new Suspects(/[\0-\x1f"&'<>\ud800-\udfff\ufffe\uffff]/g);
const NOT_IN_EVERY_ENCODING = new Suspects(/[^ \w]/g);
const ANYTHING = new Suspects(/[^]/g);

const QUOTATION_MARK = 0x22;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;

/** Escapes either character data or attribute values, as the settings ask. */
export class Escaper {
  readonly #context: Context;
  readonly #suspects: Suspects;
  readonly #isAttribute: boolean;

  constructor(context: Context, place: "text" | "attribute") {
    this.#context = context;
    this.#isAttribute = place === "attribute";
    this.#suspects = suspectsFor(context.settings, this.#isAttribute);
  }

  /** `attribute` is the name whose value this is, for the path of an error. */
  escape(text: string, attribute?: string): string {
    return this.escapeIfLegal(text) ?? this.escape(legalize(text, this.#context, attribute));
  }

  /** `undefined` if the text has a character that XML cannot hold. */
  escapeIfLegal(text: string): string | undefined {
    this.#context.guard?.willRead(text.length);
    return this.#suspects.areIn(text) ? this.#escapeFromMatch(text) : text;
  }

  /** Apart from its caller, so that the engine inlines the test for clean text. */
  #escapeFromMatch(text: string): string | undefined {
    const suspects = this.#suspects.pattern;
    const escaped = new TextBuffer();
    let copied = 0;
    do {
      const at = suspects.lastIndex - 1;
      const code = text.codePointAt(at) ?? 0;
      const next = at + (code > 0xffff ? 2 : 1);
      if (!isWritable(code, this.#context.settings)) return undefined;
      const replacement = this.#replacementFor(code);
      if (replacement !== undefined) {
        escaped.add(text.slice(copied, at));
        escaped.add(replacement);
        copied = next;
      }
      suspects.lastIndex = next;
    } while (suspects.test(text));
    return escaped.toString() + text.slice(copied);
  }

  #replacementFor(code: number): string | undefined {
    const { settings } = this.#context;
    if (settings.references?.(code)) return reference(code);
    switch (code) {
      case AMPERSAND:
        return "&amp;";
      case LESS_THAN:
        return "&lt;";
      case GREATER_THAN:
        return "&gt;";
      case QUOTATION_MARK:
        return this.#escapesQuote('"') ? "&quot;" : undefined;
      case APOSTROPHE:
        return this.#escapesQuote("'") ? "&apos;" : undefined;
      // In an attribute, a parser would turn these two into spaces.
      case TAB:
        return this.#isAttribute ? reference(code) : undefined;
      case LINE_FEED:
        return this.#isAttribute ? reference(code) : settings.textNewline;
      default:
        return needsReference(code, settings) ? reference(code) : undefined;
    }
  }

  #escapesQuote(char: string): boolean {
    const { escapeQuotes, quote } = this.#context.settings;
    if (escapeQuotes === "everywhere") return true;
    return this.#isAttribute && (escapeQuotes === "attributes" || char === quote);
  }
}

function suspectsFor(settings: Settings, isAttribute: boolean): Suspects {
  if (settings.references) return ANYTHING;
  if (needsManyReferences(settings)) return NOT_IN_EVERY_ENCODING;
  const changesQuotesOrLines = isAttribute || settings.escapeQuotes === "everywhere" || settings.textNewline !== "\n";
  return changesQuotesOrLines ? IN_ATTRIBUTE : IN_TEXT;
}
