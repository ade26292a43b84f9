// Compares documents through slimdom, so that xmlw's own parser is not the judge.
import { readFileSync } from "node:fs";
import { parseXmlDocument } from "slimdom";

const XMLNS = "http://www.w3.org/2000/xmlns/";
const XSD = "http://www.w3.org/2001/XMLSchema";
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

/** The names in each `xs:all` of these schema files. */
export function unorderedSets(files) {
  const groups = files.flatMap((file) => rootOf(file).getElementsByTagNameNS(XSD, "all"));
  const nameOf = (element) => (element.getAttribute("name") ?? element.getAttribute("ref"))?.replace(/.*:/, "");
  return groups.map(({ children }) => new Set(children.map(nameOf)));
}

/** The facts of two elements are the same, in the same spelling. */
export function isSameText(left, right) {
  const agree = (fact, other) =>
    fact.what === other.what && fact.readings.some((each) => other.readings.includes(each));
  return left.length === right.length && left.every((fact, i) => agree(fact, right[i]));
}

/** The second has each value of the first in some spelling, and may have gained defaults. */
export function hasSameValues(left, right) {
  const isAttribute = ({ what }) => what.startsWith("@");
  const kept = right.filter((fact) => !isAttribute(fact) || left.some(({ what }) => what === fact.what));
  const asValues = (facts) => facts.map(({ what, readings }) => ({ what, readings: readings.map(valueOf) }));
  return isSameText(asValues(left), asValues(kept));
}

function valueOf(text) {
  const words = text.trim().split(/\s+/);
  const numbers = words.map((word) => ({ true: 1, false: 0, "": NaN })[word] ?? Number(word));
  if (!numbers.some(Number.isNaN)) return numbers.join(" ");
  // Base64 may be broken into lines anywhere, and hexadecimal digits have two cases.
  return words.join("").replace(/^[\da-f]+$/, (digits) => digits.toUpperCase());
}

/** Prefixes, comments, layout, and the order of attributes and within an `xs:all` do not count. */
export function firstDifference(expected, actual, unordered, agree, path = "") {
  const here = `${path}/${expected.nodeName}`;
  const [left, right] = [expected, actual].map(factsOf);
  if (!agree(left, right)) {
    return `${here} differs:\n  ${JSON.stringify(left)}\n  ${JSON.stringify(right)}`;
  }
  const isUnordered = unordered.some((names) => expected.children.every(({ localName }) => names.has(localName)));
  const [before, after] = [expected, actual].map(({ children }) =>
    isUnordered ? children.toSorted((a, b) => a.localName.localeCompare(b.localName)) : children,
  );
  return before.map((child, i) => firstDifference(child, after[i], unordered, agree, here)).find(Boolean);
}

/** An element's name, its attributes, and its text before, between and after its children. */
function factsOf(element) {
  const asQName = (value) => {
    const [local, prefix = null] = value.trim().split(":").reverse();
    return `{${element.lookupNamespaceURI(prefix)}}${local}`;
  };
  // Without the schema, a value may or may not be a QName.
  const readingsOf = (value) => {
    const prefix = value.match(/^\s*([\w.-]+):[\w.-]+\s*$/)?.[1];
    return prefix && element.lookupNamespaceURI(prefix) ? [value, asQName(value)] : [value];
  };
  const attributes = element.attributes
    .filter(({ namespaceURI }) => namespaceURI !== XMLNS)
    .map(({ namespaceURI, localName, value }) => ({
      what: `@{${namespaceURI}}${localName}`,
      readings: namespaceURI === XSI && localName === "type" ? [asQName(value)] : readingsOf(value),
    }));
  const texts = [""];
  for (const node of element.childNodes) {
    if (node.nodeType === 1) texts.push("");
    else if (node.nodeType === 3 || node.nodeType === 4) texts[texts.length - 1] += node.data;
  }
  const isLayout = texts.every((text) => text.trim() === "") && (texts.length > 1 || texts[0].includes("\n"));
  return [
    { what: "name", readings: [`{${element.namespaceURI}}${element.localName}`] },
    ...attributes.sort((a, b) => a.what.localeCompare(b.what)),
    ...texts.map((text) => ({ what: "text", readings: isLayout ? [""] : readingsOf(text) })),
  ];
}
