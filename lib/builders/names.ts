import { Name } from "../model/name";
import { reject } from "../syntax/describe";
import { isQualifiedName, XML_URI, XMLNS_URI } from "../syntax/names";
import { remember, type Memo } from "./memo";

const stringNames: Memo<Name> = new Map();

export function toName(name: unknown, place: string): Name {
  const known = stringNames.get(name);
  if (known) return known;
  if (name instanceof Name) return name;
  if (!isQualifiedName(name)) badName(name, place);
  const [local, prefix = ""] = name.split(":").reverse();
  return remember(stringNames, name, new Name(undefined, prefix, local as string));
}

export function badName(name: unknown, place: string): never {
  return reject("INVALID_NAME", name, place, 'a letter or "_", then letters, digits, "-", "." or "_"');
}

/** https://www.w3.org/TR/xml-names/#xmlReserved */
export function checkDeclaration(prefix: string, uri: unknown): asserts uri is string {
  const isMisused = prefix === "xmlns" || uri === XMLNS_URI || (prefix === "xml") !== (uri === XML_URI);
  if (typeof uri !== "string" || (prefix && !uri) || isMisused) {
    reject("INVALID_NAMESPACE", uri, `The prefix "${prefix}"`, isMisused ? "one that is not reserved" : "a URI");
  }
}

export function misusedXmlns(name: string): never {
  return reject("INVALID_NAMESPACE", name, "A name", ".xmlns(prefix, ns)");
}

/** A name read from a document: it keeps its prefix and its namespace wherever it is placed. */
export function anchoredName(written: string, uri: string): Name {
  return toName(written, `A name in "${uri}"`);
}
