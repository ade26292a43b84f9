import type { XmlElement } from "../../core/builders/element";
import type { PrefixLookup } from "../../core/model/prefixes";
import { isNCName } from "../../core/syntax/names";
import type { CheckedElement } from "../checks/checked-element";
import { elementsByDepth, withOuterDeclarations } from "../checks/outer-declarations";
import { attributesToCheck } from "../checks/tree-names";
import type { SchemaRoot } from "../checks/occurrence";
import { writtenFor, type Checker, type Written } from "../simple/checker";
import { atomsOf, type SimpleValue } from "../simple/datatype";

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

/** Whether a text or an attribute in the element could be a `QName` without a prefix. */
function holdsBareName(top: XmlElement): boolean {
  return elementsByDepth(top).some((element) => {
    const texts = element.children.filter((child) => child.kind === "text" || child.kind === "cdata");
    return [...attributesToCheck(element), ...texts].some(
      ({ value }) => typeof value === "string" && value.trim().split(/\s+/).every(isNCName),
    );
  });
}
