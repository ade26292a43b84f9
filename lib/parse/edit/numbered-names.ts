// An element that is changed is a new object, but keeps the place of its name. So for editing, each gets a name of its
// own, whose place has a number. Plain `parse` gives all elements of a kind one name.
import { Name, type Place } from "../../core/model/name";
import type { ElementData } from "../../core/model/nodes";
import type { ParsedScope } from "../../core/model/parsed-scope";

class NumberedPlace implements Place {
  constructor(
    readonly shared: Name,
    readonly number: number,
  ) {}

  get uri(): string {
    return this.shared.anchor ?? "";
  }

  get scope(): ParsedScope | undefined {
    return this.shared.place?.scope;
  }
}

export function numbered(shared: Name, number: number): Name {
  return new Name(undefined, shared.prefix, shared.local, new NumberedPlace(shared, number));
}

export function numberOf({ place }: Name): number | undefined {
  return place instanceof NumberedPlace ? place.number : undefined;
}

/** For the writer, which keeps the spelling of each name. With one for each element, an edit takes a sixth longer. */
export function withSharedName(element: ElementData): ElementData {
  const { kind, tagName, attributeNames, attributeValues, childList, traits } = element;
  const { place, local } = tagName;
  if (!(place instanceof NumberedPlace) || place.shared.local !== local) return element;
  return { kind, tagName: place.shared, attributeNames, attributeValues, childList, traits };
}
