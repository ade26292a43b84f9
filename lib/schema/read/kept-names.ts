import type { XmlElement } from "../../core/builders/element";
import type { CheckedElement } from "../checks/checked-element";
import { holdsBareName, withOuterDeclarations } from "../checks/moved-elements";
import type { SchemaRoot } from "../checks/occurrence";
import { writtenFor, type Checker, type Written } from "../simple/checker";
import { atomsOf, type PrefixLookup, type SimpleValue } from "../simple/datatype";

/** Takes `QName` values and foreign elements out of a document so that they mean the same when they are built again. */
export class KeptNames {
  readonly #root: SchemaRoot;
  /** Whether the foreign element that is being read holds a `QName` without a prefix. */
  #needsDefault = false;

  constructor(root: SchemaRoot) {
    this.#root = root;
  }

  /** Receivers compare `QName`s as text, so one that had no prefix must not gain one. */
  written(checker: Checker, text: string, value: SimpleValue): Written {
    if (!checker.hasQNames) return text;
    const wouldGainPrefix = (prefix: string, uri: string): boolean => prefix === "" && this.#isOtherDefault(uri);
    return writtenFor(text, value, (prefix, uri) => checker.checksPrefixes || wouldGainPrefix(prefix, uri));
  }

  /** Is shown each foreign element as it ends. */
  noteForeign({ tag, value }: CheckedElement): void {
    const values = [value, ...(tag?.attributes ?? []).map((attribute) => attribute.value)];
    this.#needsDefault ||= values.some((each) => each && hasUnprefixedQName(each));
  }

  /** Where no type says whether a word is a `QName`, a default namespace that the root would not give is kept. */
  foreignNode(element: XmlElement, lookup: PrefixLookup): XmlElement {
    const keepsDefault = this.#needsDefault || (this.#isOtherDefault(lookup("") ?? "") && holdsBareName(element));
    this.#needsDefault = false;
    return withOuterDeclarations(element, lookup, keepsDefault);
  }

  #isOtherDefault(uri: string): boolean {
    const { model, defaultUri } = this.#root;
    return !model.isFormat1 && uri !== "" && uri !== defaultUri;
  }
}

function hasUnprefixedQName(value: SimpleValue): boolean {
  return atomsOf(value).some(({ uri, text }) => uri !== undefined && !text.includes(":"));
}
