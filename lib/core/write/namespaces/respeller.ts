import type { AttributeDefaults, ElementData, Item, RawData } from "../../model/nodes";
import { NO_URIS, prefixesOf, type UrisByPrefix } from "../../model/prefixes";
import { quote } from "../../syntax/describe";
import { LENIENT, type Context } from "../context";
import { hoistedDeclarations } from "./hoist";
import { mayHaveNames, Meaning } from "./meaning";
import { Resolver } from "./resolver";
import type { SpelledTag } from "./tags";

/** Spells tags under the options `prefixes` and `hoistNamespaces`, once their meaning is settled without them. */
export class Respeller extends Resolver {
  readonly #hoists: boolean;
  readonly #meaning: Meaning;

  constructor(context: Context, defaults: AttributeDefaults | undefined) {
    const { prefixes, hoistNamespaces, sortAttributes } = context.settings;
    super(context, defaults, sortAttributes, prefixes);
    this.#hoists = hoistNamespaces;
    this.#meaning = new Meaning(context, defaults, sortAttributes);
  }

  override enter(element: ElementData, depth: number, firstItems?: readonly Item[]): SpelledTag {
    const tag = this.#meaning.settle(element, depth, firstItems);
    const hoisted =
      this.#hoists && depth === 0
        ? hoistedDeclarations(element, this.wanted, new Meaning(LENIENT, this.defaults, this.sortsAttributes))
        : undefined;
    return this.spell(tag, depth, hoisted);
  }

  /** Every tag must be entered, so that its meaning is settled. */
  override plainNameOf(): undefined {
    return undefined;
  }

  override leave(depth: number): void {
    this.#meaning.leave(depth);
    super.leave(depth);
  }

  override checkRaw(raw: RawData): void {
    const bindings = mayHaveNames(raw) ? this.#meaning.bindingsForRaw() : [];
    const lost = bindings.find(({ prefix, uri }) => this.scope.uriOf(prefix) !== uri);
    if (!lost) return;
    const declaration = lost.prefix === "" ? quote(lost.uri) : `${quote(lost.prefix)}, ${quote(lost.uri)}`;
    this.context.refuse(
      "UNWRITABLE_NAME",
      "A lazy() source gave raw markup, whose names the options prefixes and hoistNamespaces would move to another " +
        `namespace. Add .xmlns(${declaration}) to the element that holds it.`,
    );
  }

  protected override urisForValues(element: ElementData): UrisByPrefix {
    return this.#meaning.isAtHome(element) && this.isAtHome(element) ? NO_URIS : this.#meaning.urisOfValues(element);
  }

  /** Never where the writer would not have a default by itself, since a value may count on there being none. */
  protected override allowsDefault(uri: string): boolean {
    if (this.#meaning.scope.defaultUri !== uri) return false;
    return this.wanted.get("") === uri || prefixesOf(uri, this.wanted).every((prefix) => this.scope.bindingOf(prefix));
  }
}
