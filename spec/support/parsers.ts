// Two independent judges. Both give { name, attributes, children }, with names as {uri}local,
// and with text and CDATA joined.
import { SaxesParser } from "saxes";

export const expanded = (uri, local) => (uri ? `{${uri}}${local}` : local);

function addText(children, text) {
  if (typeof children.at(-1) === "string") children[children.length - 1] += text;
  else if (text) children.push(text);
}

export function parseWithSaxes(xml) {
  const stack = [{ children: [], scope: {} }];
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", (tag) => {
    const plain = Object.values(tag.attributes).filter(({ name }) => !/^xmlns(:|$)/.test(name));
    const element = {
      name: expanded(tag.uri, tag.local),
      attributes: Object.fromEntries(plain.map(({ uri, local, value }) => [expanded(uri, local), value])),
      children: [],
    };
    // Not enumerable, so that comparisons go by expanded name.
    Object.defineProperties(element, {
      written: { value: tag.name },
      scope: { value: { ...stack.at(-1).scope, ...tag.ns } },
    });
    stack.at(-1).children.push(element);
    stack.push(element);
  });
  parser.on("closetag", () => stack.pop());
  for (const event of ["text", "cdata"]) parser.on(event, (text) => addText(stack.at(-1).children, text));
  parser.on("comment", (comment) => stack.at(-1).children.push({ comment }));
  parser.on("processinginstruction", ({ target, body }) => stack.at(-1).children.push({ target, body }));
  parser.write(xml).close();
  return stack[0].children.find((child) => child.name);
}

/** Takes bytes, or a string that declares UTF-8. Leaves out comments and PIs. */
export function parseWithLibxml2(input) {
  const { XmlDocument, XmlElement, XmlText, XmlCData } = globalThis.libxml2;
  const document = XmlDocument.fromBuffer(Buffer.from(input));
  // The binding takes a leading U+FEFF in any string for a byte-order mark.
  const contentOf = (node) => node.eval("concat('-', .)").slice(1);
  const read = (element) => {
    const children = [];
    for (const node of element.find("node()")) {
      if (node instanceof XmlElement) children.push(read(node));
      else if (node instanceof XmlText || node instanceof XmlCData) addText(children, contentOf(node));
    }
    const attributes = element.attrs.map((each) => [expanded(each.namespaceUri, each.name), contentOf(each)]);
    return { name: expanded(element.namespaceUri, element.name), attributes: Object.fromEntries(attributes), children };
  };
  try {
    return read(document.root);
  } finally {
    document.dispose();
  }
}

/** The root as saxes reads it, once libxml2 has agreed. It does not know XML 1.1. */
export function parse(xml) {
  const root = parseWithSaxes(xml);
  if (!xml.startsWith('<?xml version="1.1"')) {
    const relabelled = xml.replace(/^(<\?xml version="1.0" encoding=)"[^"]+"/, '$1"UTF-8"');
    expect(parseWithLibxml2(relabelled)).toEqual(withoutMarkup(root));
  }
  return root;
}

function withoutMarkup({ name, attributes, children }) {
  const kept = [];
  for (const child of children) {
    if (typeof child === "string") addText(kept, child);
    else if (child.name) kept.push(withoutMarkup(child));
  }
  return { name, attributes, children: kept };
}
