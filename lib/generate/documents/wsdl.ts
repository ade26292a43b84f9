// What a WSDL 1.1 or 2.0 file says about schemas.
import { splitName, XSD_URI } from "../../core/syntax/names";
import type { ExpandedName } from "../../schema/model/schema-names";
import type { FileElement } from "./xml-file";

const WSDL_1 = "http://schemas.xmlsoap.org/wsdl/";
const WSDL_2 = "http://www.w3.org/ns/wsdl";

/** An element that a message is made of, and the part of the WSDL that names it. */
export interface MessageElement {
  readonly name: ExpandedName;
  readonly from: FileElement;
}

export interface Wsdl {
  readonly schemas: readonly FileElement[];
  /** Each `xs:import` that stands among those. */
  readonly schemaImports: readonly FileElement[];
  /** Of other WSDL files, and sometimes of schemas. */
  readonly imports: readonly FileElement[];
  readonly messageElements: readonly MessageElement[];
}

export function isWsdl(root: FileElement): boolean {
  return root.is(WSDL_1, "definitions") || root.is(WSDL_2, "description");
}

export function readWsdl(root: FileElement): Wsdl {
  const below = (parents: readonly FileElement[], ...names: string[]): FileElement[] =>
    parents.flatMap(({ children }) => children).filter((child) => names.some((name) => child.is(root.uri, name)));
  const types = below([root], "types").flatMap(({ children }) => children);
  const interfaces = below([root], "interface");
  const parts = [
    ...below(below([root], "message"), "part"),
    ...below(interfaces, "fault"),
    ...below(below(interfaces, "operation"), "input", "output"),
  ];
  const old = types.find(({ uri, local }) => local === "schema" && uri !== XSD_URI && uri.endsWith("/XMLSchema"));
  old?.refuse(`This is in the namespace of a draft of XML Schema. Change that to ${XSD_URI}.`);
  return {
    schemas: types.filter((child) => child.is(XSD_URI, "schema")),
    schemaImports: types.filter((child) => child.is(XSD_URI, "import")),
    imports: below([root], "import", "include"),
    messageElements: parts.flatMap(messageElementOf),
  };
}

/** WSDL 2.0 also has `#any`, `#none` and `#other` there. */
function messageElementOf(from: FileElement): MessageElement[] {
  const written = from.get("element");
  if (written === undefined || written.startsWith("#")) return [];
  const { prefix, local } = splitName(written);
  return [{ name: { uri: from.uris.get(prefix) ?? "", local }, from }];
}
