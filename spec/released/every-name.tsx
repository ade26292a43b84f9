// Uses every name and type of the release. It is compiled and never run, and must stay as it is.
import { cdata, comment, doc, doctype, el, equals, fragment, lazy, namespace, pi, tag, text, unsafeRaw } from "xmlw";
import { serialize, toBytes, toChunks, toStream, XmlError } from "xmlw";
import type { Attribute, Child, CustomEncoding, DoctypeIds, DocumentChild, EmptyTagStyle, Namespace } from "xmlw";
import type { OptionalValue, QName, SerializeOptions, Value, XmlCdata, XmlChildNode, XmlComment } from "xmlw";
import type { XmlDoctype, XmlDocument, XmlElement, XmlErrorCode, XmlFragment, XmlLazy, XmlNode } from "xmlw";
import type { XmlPi, XmlRaw, XmlText } from "xmlw";
import { fromDom, fromObject, type DomNode } from "xmlw/convert";
import { Fragment as DevFragment, jsxDEV, type JSX as DevJSX } from "xmlw/jsx-dev-runtime";
import { Fragment, jsx, jsxs, type JSX } from "xmlw/jsx-runtime";
import serializer, { serialize as printNode, test as isNode } from "xmlw/snapshot";

const ns: Namespace = namespace("urn:a");
const qname: QName = ns.name("a");
[ns.uri, qname.uri, qname.local, qname.toString()] satisfies string[];

const values: Value[] = ["a", 1, 1n, true, new Date(), qname];
const optional: OptionalValue[] = [...values, null, undefined];
const styles: EmptyTagStyle[] = ["short", "spaced", "long"];
const ids: DoctypeIds[] = [{}, { publicId: undefined, systemId: undefined }, { publicId: "p", systemId: "s" }];

const aText: XmlText = text(...optional);
const aCdata: XmlCdata = cdata(...optional);
const aComment: XmlComment = comment("c");
const pis: XmlPi[] = [pi("t"), pi("t", "d")];
const aRaw: XmlRaw = unsafeRaw("<a/>");
const aDoctype: XmlDoctype = doctype("a", ids[0]);
const lazies: XmlLazy[] = [
  lazy(() => [aText]),
  lazy(() => "text"),
  lazy(async function* () {
    yield [el("a"), 1];
  }),
];
const children: Child[] = [aText, aCdata, aComment, pis, aRaw, lazies, false, null, undefined, 1, new Set(["a"])];
const aFragment: XmlFragment = fragment(...children).child(children, 1n, new Date(), qname);

interface Point {
  x: number;
  label?: string;
}
declare const point: Point;

const element: XmlElement = el("a")
  .attr("a", optional[0])
  .attr(qname, qname)
  .attrs(point)
  .child(el(qname), tag("a", ...optional, aCdata), tag(qname), ns.el("a"), ns.tag("a", 1, aCdata), aFragment)
  .text(...optional)
  .content(...optional, aCdata)
  .xmlns(ns)
  .xmlns("urn:a")
  .xmlns("p", ns)
  .xmlns("p", "urn:a")
  .compact()
  .emptyTag(styles[0]);
element.unlessEmpty() satisfies XmlElement | undefined;
element.pipe((same) => same.children.length) satisfies number;
["a"].map(el) satisfies XmlElement[];
["a"].map(comment) satisfies XmlComment[];
["urn:a"].map(namespace) satisfies Namespace[];

const parts: DocumentChild[] = [aDoctype, doctype("a"), aComment, pis, aRaw, aFragment, false, "", null, undefined];
const aDocument: XmlDocument = doc(...parts, element);

/** The switch has no default, so it fails if a kind is added. */
function read(node: XmlNode): readonly (string | QName | XmlNode | undefined)[] {
  switch (node.kind) {
    case "element":
      node.children satisfies readonly XmlChildNode[];
      return [node.name, ...node.attributes.flatMap(({ name, value }: Attribute) => [name, value])];
    case "text":
    case "cdata":
    case "comment":
    case "raw":
      return [node.value satisfies string];
    case "pi":
      return [node.target, node.data] satisfies string[];
    case "doctype":
      return [node.name satisfies string, node.publicId, node.systemId];
    case "fragment":
      return node.children satisfies readonly XmlChildNode[];
    case "document":
      return node.children satisfies readonly (XmlElement | XmlDoctype | XmlComment | XmlPi | XmlRaw)[];
    case "lazy":
      return [node.toString(), node.toJSON()] satisfies string[];
  }
}
read(aDocument);
equals(element, aDocument) satisfies boolean;

const encoding: CustomEncoding = {
  name: "x",
  canEncode: (code) => code < 128,
  encode: (s) => new Uint8Array(s.length),
};
const options: SerializeOptions[] = [
  { indent: 2, prologue: true, version: "1.0", encoding: "UTF-8", bom: true, standalone: true, newline: "\n" },
  { indent: "\t", version: "1.1", encoding, standalone: "yes", newline: "\r\n", finalNewline: true },
  { indent: false, standalone: "no", emptyTag: styles[0], sortAttributes: true, invalidChars: "error" },
  { indent: null, invalidChars: "replace" },
  { indent: undefined, invalidChars: "strip" },
  { invalidChars: (codePoint) => codePoint.toString(16) },
];
[serialize(aDocument), serialize(aText, options[0])] satisfies string[];
toChunks(element, options[0]) satisfies Iterable<string>;
toBytes(element, options[0]) satisfies Uint8Array<ArrayBuffer>;
toStream(element, options[0]) satisfies ReadableStream<Uint8Array<ArrayBuffer>>;
void [new Response(toBytes(element)), new Response(toStream(element)), toStream(element).getReader().read()];

const codes: XmlErrorCode[] = [
  ...(["INVALID_NAME", "INVALID_VALUE", "INVALID_STRUCTURE", "INVALID_NAMESPACE", "INVALID_OPTION"] as const),
  ...(["INVALID_CHAR", "UNENCODABLE_CHAR", "UNDECLARED_PREFIX", "DUPLICATE_ATTRIBUTE", "UNWRITABLE_NAME"] as const),
  ...(["INVALID_SOURCE", "ASYNC_SOURCE", "LAZY_TEXT", "CYCLE", "TOO_LARGE"] as const),
];
const error: XmlError = new XmlError(codes[0], "message", "/a");
error satisfies Error & { name: "XmlError"; code: XmlErrorCode; path: string | undefined };

declare const dom: Document;
declare const domDoctype: DocumentType;
const domNode: DomNode = { nodeType: 8, nodeName: "#comment" };
fromDom(dom) satisfies XmlDocument;
fromDom(dom.documentElement) satisfies XmlElement;
fromDom(domDoctype) satisfies XmlDoctype;
fromDom(domNode) satisfies XmlChildNode | XmlFragment;
[domNode].map(fromDom) satisfies (XmlChildNode | XmlFragment)[];
fromObject({ a: 1 }) satisfies XmlElement | XmlFragment;
[{ a: 1 }].map(fromObject) satisfies (XmlElement | XmlFragment)[];

const Item = (props: { id: number; children?: Child }) => <item a:id={props.id}>{props.children}</item>;
const types: JSX.ElementType[] = ["a", Item, Fragment, DevFragment];
const props: JSX.IntrinsicElements[string] = { a: 1, children };
"children" satisfies keyof JSX.ElementChildrenAttribute;
[<Item id={1}>a</Item>, <>a</>, jsx(types[0], props), jsxs("a", props, "key")] satisfies JSX.Element[];
jsxDEV("a", props, undefined, false, {}, undefined) satisfies DevJSX.Element satisfies XmlElement;
Fragment({ children }) satisfies XmlFragment;

[isNode(1), serializer.test(1)] satisfies boolean[];
[printNode(element), serializer.serialize(element, {}, "  ")] satisfies string[];
