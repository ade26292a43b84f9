// A start tag before and after it is spelled. Spelling declares nothing: by then, all that the tag needs is in scope.
import { attributesOf, plainValue, type AttributeEntry } from "../../model/attribute-list";
import { onceForLongLists, toArray, type List } from "../../model/list";
import { expandedName, Name, type Spelling } from "../../model/name";
import { isText, type AttributeDefaults, type ElementData, type Item } from "../../model/nodes";
import type { Scope } from "../../model/scope";
import { quote } from "../../syntax/describe";
import { prefixDeclaredBy, qualify } from "../../syntax/names";
import { Memo } from "../../syntax/strings";
import type { Refuser } from "../context";

/** All the names that a start tag must provide for. */
export interface UnspelledTag {
  readonly element: ElementData;
  readonly name: Name;
  readonly attributes: readonly AttributeEntry[];
  /** The `QName`s in the element's own text. */
  readonly namesInText: readonly Name[];
}

export interface SpelledAttribute {
  readonly name: Spelling;
  /** Not yet escaped. */
  readonly value: string;
}

/** A start tag that only remains to be printed. */
export interface SpelledTag {
  readonly name: Spelling;
  /** Those that the writer adds. */
  readonly declarations: readonly SpelledAttribute[];
  /** The element's own attributes and declarations, in call order. */
  readonly attributes: readonly SpelledAttribute[];
}

/** `firstItems` are the children at hand, which under a lazy child are not the element's own. */
export function unspelledTag(element: ElementData, firstItems: readonly Item[], isSorted: boolean): UnspelledTag {
  const attributes = attributesOf(element);
  // Before prefixes are chosen, so that call order cannot show in the choice.
  if (isSorted) attributes.sort((a, b) => (a.name.key < b.name.key ? -1 : 1));
  const namesInText = element.traits.hasQNameText ? [...namesIn(firstItems), ...namesIn(element.childList)] : [];
  return { element, name: element.tagName, attributes, namesInText };
}

const namesIn = onceForLongLists((items: List<Item>): readonly Name[] => {
  const texts = toArray(items).filter(isText);
  return texts.flatMap(({ parts = [] }) => parts.filter((part) => part instanceof Name));
});

/** The prefixes and URIs that the doctype declares on elements of this name. */
export function suppliedDeclarations(defaults: AttributeDefaults | undefined, element: string): [string, string][] {
  const declarations: [string, string][] = [];
  defaults?.get(element)?.forEach((uri, name) => {
    const prefix = prefixDeclaredBy(name);
    if (prefix !== undefined) declarations.push([prefix, uri]);
  });
  return declarations;
}

const declarationNames = new Memo<Name>();

/** The name of the attribute that declares a prefix. */
export function declarationName(prefix: string): Name {
  const known = declarationNames.get(prefix);
  if (known) return known;
  const name = prefix === "" ? new Name(undefined, "", "xmlns") : new Name(undefined, "xmlns", prefix);
  return declarationNames.remember(prefix, name);
}

/** Refuses a string name whose prefix the user has not declared. */
export function checkDeclared({ prefix, key }: Name, scope: Scope, context: Refuser, attribute?: string): void {
  const binding = scope.bindingOf(prefix);
  if (binding && !binding.isMadeUp) return;
  const problem = binding
    ? "is one that the writer made up, and may change with the rest of the document"
    : "is not declared";
  context.refuse(
    "UNDECLARED_PREFIX",
    `The prefix of ${quote(key)} ${problem}. Add .xmlns("${prefix}", uri) to this element or one around it.`,
    attribute,
  );
}

export function spellAttributes(
  attributes: readonly AttributeEntry[],
  scope: Scope,
  context: Refuser,
): SpelledAttribute[] {
  // Only prefixes can make two names that differed when they were set mean the same.
  let prefixedNames: Set<string> | undefined;
  return attributes.map(({ name, value }) => {
    const spelling = name.spelledWith((name.uri ? scope.prefixOf(name.uri) : undefined) ?? name.prefix);
    const { prefix, written } = spelling;
    if (prefix !== "" && name.declares === undefined) {
      checkDeclared(name, scope, context, written);
      if (attributes.length > 1) {
        const expanded = expandedName(scope.uriOf(prefix) ?? prefix, name.local);
        if (prefixedNames?.has(expanded)) refuseDuplicate(expanded, context, written);
        (prefixedNames ??= new Set()).add(expanded);
      }
    }
    const plain = plainValue(value);
    return { name: spelling, value: typeof plain === "string" ? plain : spellQName(plain, scope, context, written) };
  });
}

function refuseDuplicate(expanded: string, context: Refuser, attribute: string): void {
  context.refuse(
    "DUPLICATE_ATTRIBUTE",
    `Two attributes of this element both mean ${expanded}, and XML allows it only once. Remove one, or set both by ` +
      "the same name, so that the second replaces the first.",
    attribute,
  );
}

/** A `QName` that is used as a value, once the start tag has had its chance to declare a prefix. */
export function spellQName(name: Name, scope: Scope, context: Refuser, attribute?: string): string {
  const { uri, local, key } = name;
  if (uri) {
    const prefix = scope.prefixOf(uri);
    if (prefix !== undefined) return qualify(prefix, local);
    context.refuse(
      "UNDECLARED_PREFIX",
      `The value ${key} needs a prefix, but none is in scope and there is no unwritten start tag to declare one. ` +
        `Add .xmlns(prefix, ${quote(uri)}) to an element around it.`,
    );
  } else if (scope.defaultUri !== "") {
    context.refuse(
      "UNWRITABLE_NAME",
      `The value ${quote(local)} is a name in no namespace, but a parser would put it in the default namespace, ` +
        `${quote(scope.defaultUri)}. Give the element that holds it a prefix, and add .xmlns("") to it.`,
      attribute,
    );
  }
  return key;
}
