// What programs may call besides xmlw: to make its input, and to turn its results into plain data.
import { DOMParser } from "@xmldom/xmldom";
import { XMLParser } from "fast-xml-parser";
import iconv from "iconv-lite";
import { inspect } from "node:util";
import { Document, parseXmlDocument } from "slimdom";
import { parseString } from "xml2js";

export const HELPERS = {
  inspect,
  range: (length) => Array.from({ length }, (_, i) => i),
  cyclic: (container) => Object.assign(container, { [Array.isArray(container) ? 0 : "a"]: container }),
  slimdom: parseXmlDocument,
  xmldom: (xml) => new DOMParser().parseFromString(xml, "text/xml"),
  fastXmlParser: (xml, options) => new XMLParser(options).parse(xml),
  xml2js,
  encode: (text, encoding) => iconv.encode(text, encoding),
  build,
  cut,
  drain,
  read,
  readData,
};

function xml2js(xml, options) {
  let object;
  parseString(xml, options, (error, result) => (object = result));
  return object;
}

function build([uri, name, attributes, children], document = new Document()) {
  const element = document.createElementNS(uri, name);
  for (const attribute of attributes) element.setAttributeNS(...attribute);
  element.append(...children.map((child) => build(child, document)));
  return element;
}

/** A string or bytes in chunks of this length. */
function cut(input, length) {
  const whole = typeof input === "string" ? input : new Uint8Array(input);
  return Array.from({ length: Math.ceil(whole.length / length) }, (_, i) => whole.slice(i * length, (i + 1) * length));
}

async function drain(stream) {
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return Buffer.concat(chunks);
}

const PROPERTIES = {
  element: ["name", "attributes", "children"],
  text: ["value"],
  cdata: ["value"],
  comment: ["value"],
  raw: ["value"],
  pi: ["target", "data"],
  doctype: ["name", "publicId", "systemId"],
  fragment: ["children"],
  document: ["children"],
  lazy: [],
};

/** Every released property of a node and of all below it, as plain data. */
function read(value) {
  if (typeof value !== "object") return value;
  const isFrozen = Object.isFrozen(value);
  if (Array.isArray(value)) return [isFrozen, ...Array.from(value, read)];
  if ("local" in value) return [isFrozen, value.uri, value.local, String(value)];
  const properties = value.kind === undefined ? ["name", "value"] : ["kind", ...PROPERTIES[value.kind]];
  return [isFrozen, ...properties.map((property) => read(value[property]))];
}

/** What `decode` or a schema's `.read()` gives. Of a node, it leaves out the declarations. */
function readData(value) {
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value)) return value.map(readData);
  if ("local" in value) return read(value);
  if (value.kind === "element") return [read(value.name), value.textContent];
  return Object.entries(value).map(readData);
}
