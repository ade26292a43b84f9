// Uses every name and type of the release. It is compiled and never run. A change to it needs a line in CHANGELOG.md.
import { cdata, comment, doc, doctype, el, equals, fragment, lazy, namespace, pi, tag, text, unsafeRaw } from "xmlw";
import { serialize, toBytes, toChunks, toStream, XmlError } from "xmlw";
import type { Attribute, Child, CustomEncoding, DoctypeIds, DocumentChild, EmptyTagStyle, Namespace } from "xmlw";
import type { OptionalValue, QName, SerializeOptions, Value, XmlCdata, XmlChildNode, XmlComment } from "xmlw";
import type { XmlDoctype, XmlDocument, XmlElement, XmlErrorCode, XmlFragment, XmlLazy, XmlNode } from "xmlw";
import type { XmlPi, XmlRaw, XmlText } from "xmlw";
import { createElement, type LazyOptions, type Match } from "xmlw";
import { canonicalize, type CanonicalOptions } from "xmlw/canonical";
import { fromDom, fromObject, type DomNode, type FromDomOptions, type FromObjectOptions } from "xmlw/convert";
import { base64, date, dateTime, decimal, hex, time } from "xmlw/formats";
import type { Bytes, DecimalValue, TimeOptions } from "xmlw/formats";
import { Fragment as DevFragment, jsxDEV, type JSX as DevJSX } from "xmlw/jsx-dev-runtime";
import { Fragment, jsx, jsxs, type JSX } from "xmlw/jsx-runtime";
import matchers, { toEqualXml, type XmlMatcherOptions, type XmlMatchers } from "xmlw/matchers";
import { detectOptions, edit, parse, parseFragment, parseStream } from "xmlw/parse";
import type { EditOptions, ParseOptions, XmlInput, XmlSource } from "xmlw/parse";
import { decode, loadSchema, nil, validate } from "xmlw/schema";
import type { Absent, AnyAttributes, AnyContent, AnyElements, AsRead, Empty, Inherited, Located } from "xmlw/schema";
import type { BuildOptions, Decoded, DecodedAny, DecodedNil, DecodeOptions, Fault, InLargeFamily } from "xmlw/schema";
import type { LargeFamily, Many, Nil, Nillable, None, OneOf, Root, Schema, Typed } from "xmlw/schema";
import serializer, { serialize as printNode, test as isNode } from "xmlw/snapshot";
import { xml } from "xmlw/template";
import { elements, library, type LibraryType } from "../schema/format-1/library.generated";
import { depot, type decoded } from "../schema/format-2/depot.generated";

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

const inputs: XmlInput[] = ["<a/>", new Uint8Array(), new ArrayBuffer(0)];
const parseOptions: ParseOptions[] = [{}, { whitespace: "keep" }, { whitespace: "layout" }, { whitespace: undefined }];
const parsedDocument: XmlDocument = parse(inputs[0], parseOptions[0]);
const parsedFragment: XmlFragment = parseFragment(inputs[0], parseOptions[0]);
inputs.map(parse) satisfies XmlDocument[];
inputs.map(parseFragment) satisfies XmlFragment[];
inputs.map(detectOptions) satisfies SerializeOptions[];
doctype("a").internalSubset satisfies string | undefined;

const matches: Match[] = ["a/b", qname, (each) => each.children.length > 0];
for (const parent of [element, parsedDocument, parsedFragment]) {
  parent.find(matches[0]) satisfies XmlElement | undefined;
  parent.findAll(matches[0]).sort() satisfies XmlElement[];
  parent.textContent satisfies string;
}
parsedDocument.root satisfies XmlElement;
[element.getAttr("a"), element.getAttr(qname)] satisfies (string | QName | undefined)[];
element.withName("b").withName(qname).withChildren("text", 1, [element], null) satisfies XmlElement;
element.replace(matches[0], (each) => [each, "text"]).replace("a", () => undefined) satisfies XmlElement;
parsedDocument.replace(qname, (each) => each.children).withChildren(doctype("a"), element) satisfies XmlDocument;
parsedFragment.replace("a", (each) => each.textContent).withChildren(element, "text") satisfies XmlFragment;

const lazyOptions: LazyOptions[] = [{}, { startTagFirst: true }, { startTagFirst: undefined }];
const aLazy: XmlLazy = lazy(() => [element], lazyOptions[0]);
[() => [element]].map(lazy) satisfies XmlLazy[];

const spellings: SerializeOptions[] = [
  { prologue: "<?xml version='1.0'?>", quote: "'", escapeQuotes: "needed", wrapAttributes: true, newlineInText: true },
  { quote: '"', escapeQuotes: "attributes", wrapAttributes: 80, references: (codePoint) => codePoint > 127 },
  { escapeQuotes: "everywhere", prefixes: { a: ns, "": "urn:b" }, hoistNamespaces: true },
  { ...detectOptions(inputs[0]), quote: undefined, references: undefined, prefixes: undefined },
];
serialize(parsedDocument, spellings[0]) satisfies string;

const readingCodes: XmlErrorCode[] = ["PARSE_ERROR", "INVALID_DATA"];
new XmlError(readingCodes[0], "message") satisfies { line?: number | undefined; column?: number | undefined };

const canonicalOptions: CanonicalOptions[] = [
  { ...spellings[0], algorithm: "inclusive", comments: true, select: matches[0] },
  { algorithm: "exclusive", inclusivePrefixes: ["a", "#default"] as const, select: (each) => each === element },
];
[
  canonicalize(parsedDocument),
  canonicalize(parsedFragment, canonicalOptions[0]),
  ...[element].map(canonicalize),
] satisfies string[];

xml`<a b="${true}" c="${qname}">${1n}${new Date()}${null}${[element, aLazy]}${fragment()}</a>` satisfies XmlElement;

const Keyed = (props: { id: number }) => <item {...props} key="k" />;
[createElement("a"), createElement("a", null, "text", element), createElement(Keyed, { id: 1 })] satisfies XmlElement[];
doc(createElement(Fragment, null, element)) satisfies XmlDocument;

const domOptions: FromDomOptions[] = [{}, { whitespace: "keep" }, { whitespace: "layout" }];
const objectOptions: FromObjectOptions[] = [{}, { notation: "fast-xml-parser" }, { notation: "xml2js" }];
fromDom(dom, domOptions[0]) satisfies XmlDocument;
fromDom(dom.documentElement, domOptions[0]) satisfies XmlElement;
fromDom({ nodeType: 8, nodeName: "#comment" }, domOptions[0]) satisfies XmlChildNode | XmlFragment;
fromObject([{ a: [] }], objectOptions[0]) satisfies XmlElement | XmlFragment;

const now = new Date();
const timeOptions: TimeOptions[] = [{}, { offset: false, fractionDigits: 3 }];
const decimals: DecimalValue[] = [1, 1n, "1.5", { toExponential: () => "1.5e0" }];
const bytes: Bytes[] = [new Uint8Array(), new DataView(new ArrayBuffer(0)), new ArrayBuffer(0)];
[date(now, "UTC"), time(now, "UTC"), time(now, "UTC", timeOptions[0])] satisfies string[];
[dateTime(now, "UTC"), dateTime(now, "+01:00", timeOptions[0])] satisfies string[];
[decimal(decimals[0], 2), ...decimals.map(decimal), ...bytes.map(base64), ...bytes.map(hex)] satisfies string[];

declare const expectations: [XmlMatchers, jest.Matchers<void>, Chai.Assertion];
for (const expectation of expectations)
  [element, parsedDocument, ...inputs].forEach((each) => expectation.toEqualXml(each));
declare const awaited: XmlMatchers<Promise<void>>;
awaited.toEqualXml("<a/>") satisfies Promise<void>;
[toEqualXml, matchers.toEqualXml] satisfies ((...args: never) => { pass: boolean; message: () => string })[];

interface Data extends Located {
  "@any"?: AnyAttributes | Absent;
  "#any"?: AnyElements | Absent;
  free?: AnyContent;
  toString?: string | Inherited<"toString">;
  days: Many<Nillable<string | Date>>;
  shape: OneOf<Typed<"Circle", { r: number | string }> | { side: number | string } | Empty>;
}
const schema: Schema = loadSchema({ format: 1, namespaces: {}, roots: [], complexTypes: {}, simpleTypes: {} });
const root: Root<Data> = schema.root<Data>("a");
const none: Nil = nil;
root({
  days: [none, now, { "#": nil }],
  shape: { "@xsi:type": "Circle", r: 1 },
  "@any": [[qname, 1]],
}) satisfies XmlElement;
root({ days: () => ["a"], shape: {}, "#any": [element], free: { "#": 1 }, "@xsi:schemaLocation": "a b" });
const asRead: AsRead<Data> = root.read(parsedDocument);
asRead["#any"] satisfies XmlElement[] | Absent;

const data: LibraryType = { version: 1, "#": [{ item: { "@xsi:type": "Book", "@id": "b1", title: "Emma" } }] };
[library(data), elements.library(library.read(element)), ...[data].map(library)] satisfies XmlElement[];

const buildOptions: BuildOptions[] = [{}, { prefixes: { d: "urn:depot", "": ns } }];
const decodeOptions: DecodeOptions[] = [{}, { unknown: "skip" }, { unknown: "throw" }];
const reply: Decoded<typeof depot> = decode(depot, inputs[0], decodeOptions[0]) satisfies decoded.DepotType;
depot(reply, buildOptions[0]) satisfies XmlElement;
const faults: Fault[] = [element, aDocument, ...inputs].flatMap((input) => validate(depot, input));
faults satisfies { path: string; message: string; line?: number; column?: number }[];
declare const decodedParts: [DecodedAny, DecodedNil<{ "@id": number; a: string }>, None<string>, LargeFamily];
decodedParts satisfies [unknown, { "@id": number; "#": Nil }, string[], InLargeFamily];

const editOptions: EditOptions[] = [{}, { entities: { a: "b" }, invalidChars: "strip" }];
edit("<a/>", (file) => file.root, editOptions[0]) satisfies string;
edit(new Uint8Array(), (file: XmlDocument) => file) satisfies Uint8Array<ArrayBuffer>;
const sources: XmlSource[] = [...inputs, inputs, toStream(element)];
[
  parseStream(sources[0], "a/b"),
  parseStream(sources[0], qname, { entities: {} }),
] satisfies AsyncIterable<XmlElement>[];

const matcherOptions: XmlMatcherOptions[] = [{ order: "any", comments: false }, { order: "same" }];
expectations[0].toEqualXml(element, matcherOptions[0]);
