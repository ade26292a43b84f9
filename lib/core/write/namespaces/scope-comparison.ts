import type { ElementData } from "../../model/nodes";
import type { ParsedScope } from "../../model/parsed-scope";
import type { Binding, Scope } from "../../model/scope";

/** Past this many, it is quicker to look at the values of an element than at all that was in scope for it. */
const MAX_BINDINGS_COMPARED = 128;

/** Compares what was in scope where parsed elements were read with what is in scope where they are written. */
export class ScopeComparison {
  readonly #scope: Scope;
  // For a prefix that the user has bound anew on a parsed element, the URI that it had. What was parsed follows it.
  #formerOfNames: WeakMap<Binding, string> | undefined;
  #formerOfValues: WeakMap<Binding, string> | undefined;
  // The latest comparison, which holds for most elements that follow.
  #read: ParsedScope | undefined;
  #written: Binding | undefined;
  #isAllInScope = false;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  moveNames(binding: Binding, formerUri: string): void {
    (this.#formerOfNames ??= new WeakMap()).set(binding, formerUri);
    this.moveValues(binding, formerUri);
  }

  moveValues(binding: Binding, formerUri: string): void {
    (this.#formerOfValues ??= new WeakMap()).set(binding, formerUri);
  }

  namesFollow(binding: Binding, uri: string): boolean {
    return this.#formerOfNames?.get(binding) === uri;
  }

  /** Whether a prefix that meant this URI in a value needs no declaration here. */
  fits(prefix: string, uri: string): boolean {
    const binding = this.#scope.bindingOf(prefix);
    return binding !== undefined && (binding.uri === uri || this.#formerOfValues?.get(binding) === uri);
  }

  /** For an element whose tag declares nothing. */
  valuesFit(element: ElementData, read: ParsedScope): boolean {
    const uris = read.usedBy(element);
    return uris.size === 0 || [...uris].every(([prefix, uri]) => this.fits(prefix, uri));
  }

  /** So it is for an element that stays in its document, whose name and values then need no look. */
  hasAllOf(read: ParsedScope): boolean {
    if (read !== this.#read || this.#scope.bindings !== this.#written) {
      this.#read = read;
      this.#written = this.#scope.bindings;
      this.#isAllInScope = this.#compare(read);
    }
    return this.#isAllInScope;
  }

  #compare(read: ParsedScope): boolean {
    let count = 0;
    for (let binding: Binding | undefined = read.bindings; binding; binding = binding.outer) {
      const { prefix, uri } = binding;
      if (++count > MAX_BINDINGS_COMPARED) return false;
      const here = this.#scope.bindingOf(prefix);
      // A nearer binding may have shadowed it.
      if ((here?.uri !== uri || here.isMadeUp) && read.uriOf(prefix) === uri) return false;
    }
    return true;
  }
}
