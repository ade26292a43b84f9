import { Name } from "../model/name";
import { reject } from "../syntax/describe";
import { isQualifiedName, XML_URI, XMLNS_URI } from "../syntax/names";
import { Memo } from "./memo";

const stringNames = /* @__PURE__ */ new Memo<Name>();

export function toName(name: unknown, place: string): Name {
  return stringNames.get(name) ?? (name instanceof Name ? name : parseName(name, place));
}

function parseName(name: unknown, place: string): Name {
  if (!isQualifiedName(name)) badName(name, place);
  const [local, prefix = ""] = name.split(":").reverse();
  return stringNames.keep(name, new Name(undefined, prefix, local as string));
}

export function badName(name: unknown, place: string): never {
  return reject("INVALID_NAME", name, place, 'a letter or "_", then letters, digits, "-", "." or "_"');
}

/** https://www.w3.org/TR/xml-names/#xmlReserved */
export function checkDeclaration(prefix: string, uri: unknown): asserts uri is string {
  const isMisused = prefix === "xmlns" || uri === XMLNS_URI || (prefix === "xml") !== (uri === XML_URI);
  if (typeof uri !== "string" || (prefix && !uri) || isMisused) {
    const instead = isMisused ? "a prefix and a URI that are not reserved" : "a URI";
    reject("INVALID_NAMESPACE", uri, `The prefix "${prefix}"`, instead);
  }
}

export function misusedXmlns(name: string): never {
  return reject("INVALID_NAMESPACE", name, "A name", ".xmlns(prefix, ns)");
}
