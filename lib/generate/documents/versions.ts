// What an XSD 1.0 processor leaves out of a schema that was written for XSD 1.1 too.
// https://www.w3.org/TR/xmlschema11-1/#cip
import { traverse, type Branch } from "../../core/model/traverse";
import { splitName, XSD_URI } from "../../core/syntax/names";
import { ANY_TYPE } from "../../schema/model/constraints";
import { isBuiltIn } from "../../schema/simple/built-in-datatypes";
import type { FileElement } from "./xml-file";
import { ASSERTIONS, FACETS } from "./xsd-grammar";

const OUR_VERSION = 1;

/** Whether its `vc:` attributes let a processor of XSD 1.0 read the element. */
export function isForOurVersion(element: FileElement): boolean {
  const areAll = (names: string, isKnown: (local: string) => boolean): boolean =>
    (names.match(/\S+/g) ?? [])
      .map(splitName)
      .every(({ prefix, local }) => element.uris.get(prefix) === XSD_URI && isKnown(local));
  const isType = (local: string): boolean => isBuiltIn(`xs:${local}`) || `xs:${local}` === ANY_TYPE;
  const isFacet = (local: string): boolean => FACETS.split("|").includes(local);
  return [...element.conditions].every(([condition, value]) => {
    switch (condition) {
      case "minVersion":
        return !(Number(value) > OUR_VERSION);
      case "maxVersion":
        return !(Number(value) <= OUR_VERSION);
      case "typeAvailable":
        return areAll(value, isType);
      case "typeUnavailable":
        return !areAll(value, isType);
      case "facetAvailable":
        return areAll(value, isFacet);
      case "facetUnavailable":
        return !areAll(value, isFacet);
      default:
        return true;
    }
  });
}

/** Takes out what is for another version, and perhaps the assertions too. Gives those. */
export function reduceToOurVersion(schema: FileElement, skipsAssertions: boolean): FileElement[] {
  const assertions: FileElement[] = [];
  function stays(child: FileElement | string): boolean {
    if (typeof child === "string") return true;
    if (!isForOurVersion(child)) return false;
    const isSkipped = skipsAssertions && child.uri === XSD_URI && ASSERTIONS.includes(child.local);
    if (isSkipped) assertions.push(child);
    return !isSkipped;
  }
  function reduce(element: FileElement): Branch<FileElement> {
    element.content = element.content.filter(stays);
    return { entries: element.children.filter((child) => !child.is(XSD_URI, "annotation")), visit: reduce };
  }
  traverse(reduce(schema));
  return assertions;
}
