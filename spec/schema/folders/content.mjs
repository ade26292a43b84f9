// Compares documents through slimdom, so that xmlw's own parser is not the judge.
import { readFileSync } from "node:fs";
import { parseXmlDocument } from "slimdom";

const XMLNS = "http://www.w3.org/2000/xmlns/";
const XSI = "http://www.w3.org/2001/XMLSchema-instance";

export function rootOf(file) {
  const bytes = readFileSync(file);
  const mark = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  const declared = bytes.toString("latin1", 0, 200).match(/<\?xml[^>]*encoding=["']([\w-]+)/)?.[1];
  return parseXmlDocument(new TextDecoder(mark ?? declared).decode(bytes)).documentElement;
}

/** Whether the schema file has this element at its top level. */
export function declares(file, { namespaceURI, localName }) {
  const schema = rootOf(file);
  const isIt = (child) => child.localName === "element" && child.getAttribute("name") === localName;
  return schema.getAttribute("targetNamespace") === namespaceURI && schema.children.some(isIt);
}

/** Prefixes, comments, attribute order and whitespace that only lays elements out do not count. */
export function firstDifference(expected, actual, path = "") {
  const here = `${path}/${expected.nodeName}`;
  const [left, right] = [expected, actual].map((element) => JSON.stringify(outline(element)));
  if (left !== right) return `${here} differs:\n  ${left}\n  ${right}`;
  for (const [i, child] of expected.children.entries()) {
    const difference = firstDifference(child, actual.children[i], here);
    if (difference) return difference;
  }
  return undefined;
}

function outline(element) {
  const expand = (value) => {
    const [, prefix, local] = value.match(/^\s*([\w.-]+):([\w.-]+)\s*$/) ?? [];
    const uri = prefix && element.lookupNamespaceURI(prefix);
    return uri ? `{${uri}}${local}` : value;
  };
  const valueOf = ({ namespaceURI, localName, value }) => {
    const isDefaultType = namespaceURI === XSI && localName === "type" && !value.includes(":");
    return isDefaultType && element.lookupNamespaceURI(null)
      ? `{${element.lookupNamespaceURI(null)}}${value}`
      : expand(value);
  };
  const attributes = element.attributes
    .filter(({ namespaceURI }) => namespaceURI !== XMLNS)
    .map((attribute) => `{${attribute.namespaceURI}}${attribute.localName}=${valueOf(attribute)}`);
  const texts = [""];
  for (const node of element.childNodes) {
    if (node.nodeType === 1) texts.push("");
    else if (node.nodeType === 3 || node.nodeType === 4) texts[texts.length - 1] += node.data;
  }
  const isLayout = texts.every((text) => text.trim() === "") && (texts.length > 1 || texts[0].includes("\n"));
  const name = `{${element.namespaceURI}}${element.localName}`;
  return [name, attributes.sort(), texts.map((text) => (isLayout ? "" : expand(text)))];
}
