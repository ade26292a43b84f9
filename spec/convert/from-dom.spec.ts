import * as xmldom from "@xmldom/xmldom";
import fc from "fast-check";
import * as slimdom from "slimdom";
import { el, serialize } from "xmlw";
import { fromDom } from "xmlw/convert";
import { legalTree, local, prefix, prefixOptions, uri } from "../support/arbitraries";
import { a, b, expectError, flat } from "../support/helpers";
import { expanded, parse } from "../support/parsers";

describe.each([
  ["slimdom", (xml) => slimdom.parseXmlDocument(xml)],
  [
    "@xmldom/xmldom",
    (xml) =>
      new xmldom.DOMParser({ normalizeLineEndings: (source) => source, onError() {} }).parseFromString(
        xml,
        "application/xml",
      ),
  ],
])("%s", (_, parseDom) => {
  const empty = () => parseDom("<r/>");

  test("a document keeps every kind of node, and its prefixes", () => {
    const body =
      '<!DOCTYPE p:r PUBLIC "-//A" "r.dtd"><!--c--><p:r xmlns:p="urn:a" p:v="&lt;" xml:lang="en"><?pi d?>a &amp; b<![CDATA[<]]><c xmlns="urn:b"><g xmlns=""/></c></p:r>';
    expect(flat(fromDom(parseDom(`<?xml version="1.0"?>\n${body}\n`)))).toBe(body);
  });

  test("what xmlw writes comes back as the same document", () => {
    fc.assert(
      fc.property(legalTree, (build) => {
        const xml = flat(build());
        expect(parse(flat(fromDom(parseDom(xml))))).toEqual(parse(xml));
      }),
    );
  });

  test("a subtree keeps what it inherits, even a prefix that only a value uses", () => {
    const root = parseDom(
      '<r xmlns="urn:d" xmlns:xs="urn:old"><m xmlns:xs="urn:xs"><c type="xs:int"><g/></c></m></r>',
    ).documentElement;
    const subtree = fromDom(root.firstChild.firstChild);
    expect(flat(subtree)).toBe('<c xmlns="urn:d" xmlns:xs="urn:xs" type="xs:int"><g/></c>');
    expect(flat(el("o").xmlns("xs", "urn:xs").xmlns("urn:d").child(subtree))).toBe(
      '<o xmlns:xs="urn:xs" xmlns="urn:d"><c type="xs:int"><g/></c></o>',
    );
  });

  test("elements without a namespace do not pick one up", () => {
    const [plain, prefixed] = ["<c><g/></c>", '<p:c xmlns:p="urn:p"><g/></p:c>'].map((xml) =>
      fromDom(parseDom(xml).documentElement),
    );
    expect(flat(a.el("r").child(plain, prefixed))).toBe(
      '<r xmlns="urn:a"><c xmlns=""><g/></c><p:c xmlns:p="urn:p"><g xmlns=""/></p:c></r>',
    );
  });

  test("children that are moved out of a copy keep their namespaces and prefixes", () => {
    const source = '<r xmlns="urn:a" xmlns:p="urn:p"><y p:v="1"/><p:z/><n xmlns=""><m/></n></r>';
    const copy = fromDom(parseDom(source).documentElement);
    const moved = [...copy.children.slice(0, 2), ...copy.children[2].children];
    expect(flat(copy)).toBe(source);
    expect(moved.map(({ name }) => name)).toEqual(["y", "p:z", "m"]);
    for (const parent of [el("o"), b.el("o"), b.el("o").xmlns("p", "urn:other")]) {
      const { children } = parse(flat(parent.child(moved)));
      expect(children.map(({ name, written }) => [name, written])).toEqual([
        ["{urn:a}y", "y"],
        ["{urn:p}z", "p:z"],
        ["m", "m"],
      ]);
      expect(children[0].attributes).toEqual({ "{urn:p}v": "1" });
    }
  });

  test("so does any element of any document, whatever prefixes the writer is given", () => {
    const elementsIn = (node) => [node, ...node.children.filter((child) => child.name).flatMap(elementsIn)];
    const parent = b.el("o").xmlns("p", "urn:other").xmlns("ns1", "urn:other");
    fc.assert(
      fc.property(legalTree, prefixOptions, (build, settings) => {
        const xml = flat(build());
        const copies = elementsIn(fromDom(parseDom(xml).documentElement));
        const moved = parse(flat(parent.child(copies), settings)).children;
        const original = elementsIn(parse(xml));
        expect(moved).toEqual(original);
        expect(moved.map(({ written }) => written)).toEqual(original.map(({ written }) => written));
      }),
    );
  });

  test("what inherits xml:space is not indented, wherever it goes", () => {
    const { documentElement } = parseDom(
      '<r xml:space="preserve"><m><p><b/><i/></p></m><d xml:space="default"><p><b/></p></d></r>',
    );
    const laidOut = (node) => fromDom(node, { whitespace: "layout" });
    const [preserved, reset] = Array.from(documentElement.getElementsByTagName("p"), laidOut);
    expect([preserved, laidOut(documentElement).children[0].children[0], reset].map(String)).toEqual([
      "<p><b/><i/></p>",
      "<p><b/><i/></p>",
      "<p>\n  <b/>\n</p>",
    ]);
  });

  describe("whitespace", () => {
    const source =
      '<r>\n<a><b/></a>\n\t<!--c--><p><b/> <i/></p><t>\n</t><s xml:space="preserve"><u>\n<v/></u></s>\n</r>';
    const write = (xml, whitespace) => String(fromDom(parseDom(xml), { whitespace }));

    test.each([source, "<r><a/></r>", "<p><b>un</b><i>able</i></p>"])("is by default as it was in %j", (xml) => {
      expect(write(xml)).toBe(xml);
    });

    test('is neither added nor dropped under "keep"', () => {
      fc.assert(
        fc.property(legalTree, (build) => {
          const xml = flat(build());
          expect(parse(write(xml, "keep"))).toEqual(parse(xml));
        }),
      );
    });

    test('is made afresh under "layout", where it is only indentation', () => {
      expect(write(source, "layout").split("\n")).toEqual([
        "<r>",
        "  <a>",
        "    <b/>",
        "  </a>",
        "  <!--c-->",
        "  <p><b/> <i/></p>",
        "  <t>",
        "</t>",
        '  <s xml:space="preserve"><u>',
        "<v/></u></s>",
        "</r>",
      ]);
      const inherits = parseDom(source).getElementsByTagName("u")[0];
      expect(String(fromDom(inherits, { whitespace: "layout" }))).toBe("<u>\n<v/></u>");
    });

    const words = "<p>\n  <b>two</b>\n  <i>words</i>\n </p>";

    test.each([
      `<li>See:\n ${words}\n</li>`,
      `<li>\n <div>\n${words}\n</div>.</li>`,
      `<li>${words}<![CDATA[above]]></li>`,
      `<li xml:space="preserve"><div xml:space="default">\n${words}\n</div></li>`,
      "<r>\n <a/> <!-- why -->\n <b>\n  <c/>\n </b>\n</r>",
    ])('stays under "layout" below an element that keeps its own: %j', (kept) => {
      expect(write(kept, "layout")).toBe(kept);
      const list = parseDom(`<ul>\n\t${kept}\n\t<li>\n<p/>\n</li>\n</ul>`).documentElement;
      expect(String(fromDom(list, { whitespace: "layout" }))).toBe(`<ul>\n  ${kept}\n  <li>\n    <p/>\n  </li>\n</ul>`);
    });

    test('stays under "layout" in a fragment that has text', () => {
      const document = parseDom(words);
      const holder = document.createDocumentFragment();
      holder.appendChild(document.documentElement);
      holder.appendChild(document.createTextNode("above"));
      expect(String(fromDom(holder, { whitespace: "layout" }))).toBe(`${words}above`);
    });

    test('is added between the elements of a fragment only under "layout"', () => {
      const document = empty();
      const holder = document.createDocumentFragment();
      for (const name of ["x", "y"]) holder.appendChild(document.createElement(name));
      const written = [undefined, "layout", "keep"].map((whitespace) => String(fromDom(holder, { whitespace })));
      expect(written).toEqual(["<x/><y/>", "<x/>\n<y/>", "<x/><y/>"]);
    });

    test("is judged by whole texts, however the DOM splits them, in a fragment too", () => {
      const document = empty();
      const holder = document.createDocumentFragment();
      for (const data of ["\n", "  ", ""]) holder.appendChild(document.createTextNode(data));
      holder.appendChild(document.createElement("x"));
      expect(flat(fromDom(holder, { whitespace: "layout" }))).toBe("<x/>");
    });
  });

  test("a DOM built by hand keeps its expanded names, whatever it does with prefixes", () => {
    const name = fc.oneof(
      fc.tuple(uri, prefix, local),
      fc.tuple(fc.oneof(uri, fc.constant(null)), fc.constant(""), local),
    );
    const level = fc.record({
      name,
      attributes: fc.uniqueArray(name, { maxLength: 3, selector: ([u, , l]) => expanded(u, l) }),
      declaration: fc.option(fc.tuple(prefix, uri)),
    });
    const qualified = ([u, p, l]) => [u, p ? `${p}:${l}` : l];
    fc.assert(
      fc.property(fc.array(level, { minLength: 1, maxLength: 4 }), (levels) => {
        const document = empty();
        let [node, expected] = [];
        for (const { name, attributes, declaration } of levels) {
          const parent = document.createElementNS(...qualified(name));
          if (declaration)
            parent.setAttributeNS("http://www.w3.org/2000/xmlns/", `xmlns:${declaration[0]}`, declaration[1]);
          for (const attribute of attributes) parent.setAttributeNS(...qualified(attribute), "v");
          if (node) parent.appendChild(node);
          node = parent;
          expected = {
            name: expanded(name[0], name[2]),
            attributes: Object.fromEntries(attributes.map(([u, , l]) => [expanded(u, l), "v"])),
            children: expected ? [expected] : [],
          };
        }
        expect(parse(flat(a.el("r").xmlns("p", a).child(fromDom(node)))).children).toEqual([expected]);
      }),
    );
  });

  test("names set without a namespace are written as typed", () => {
    const root = empty().documentElement;
    root.setAttribute("xmlns:p", "urn:a");
    root.setAttribute("p:v", "1");
    expect(flat(fromDom(root))).toBe('<r xmlns:p="urn:a" p:v="1"/>');
    root.setAttribute("xmlns", "urn:b");
    expectError(() => fromDom(root), "INVALID_NAMESPACE", ["createElementNS"], "/r");
  });

  test("fragments and single nodes", () => {
    const document = empty();
    const holder = document.createDocumentFragment();
    holder.appendChild(document.createTextNode("<"));
    holder.appendChild(document.createElement("x"));
    expect([holder, document.createComment("c")].map((node) => flat(fromDom(node)))).toEqual(["&lt;<x/>", "<!--c-->"]);
  });

  test("a path counts only elements as namesakes", () => {
    const document = parseDom("<!DOCTYPE r><r><?c?><c/></r>");
    document.documentElement.lastChild.appendChild(document.createComment("--"));
    expectError(() => fromDom(document), "INVALID_VALUE", ["--"], "/r/c");
  });

  test("everything is checked", () => {
    const document = parseDom("<r><c/><c/></r>");
    const second = document.documentElement.lastChild;
    second.setAttribute("v", "\0");
    expectError(() => serialize(fromDom(document)), "INVALID_CHAR", [], "/r/c[2]/@v");
    second.appendChild(document.createComment("--"));
    expectError(() => fromDom(document), "INVALID_VALUE", ["--"], "/r/c[2]");
    expectError(() => fromDom(document.createAttribute("v")), "INVALID_VALUE", ["ownerElement"]);
  });
});

test("depth is not limited by the call stack", () => {
  const xml = `${"<d>".repeat(20_000)}x${"</d>".repeat(20_000)}`;
  expect(flat(fromDom(new xmldom.DOMParser().parseFromString(xml, "application/xml")))).toBe(xml);
});

test("textContent, which costs a walk of the subtree, is not read for each element", () => {
  const textContent = jest.fn();
  const node = Object.defineProperty({ nodeType: 1, nodeName: "r" }, "textContent", { get: textContent });
  expect(flat(fromDom(node))).toBe("<r/>");
  expect(textContent).not.toHaveBeenCalled();
});

test("slimdom applies an internal subset and keeps none, so the copy has its effects", () => {
  const source = '<!DOCTYPE r [<!ENTITY e "x"><!ATTLIST r a CDATA "d">]><r>&e;</r>';
  expect(flat(fromDom(slimdom.parseXmlDocument(source)))).toBe('<!DOCTYPE r><r a="d">x</r>');
});

test("it can be a callback, but takes no second node", () => {
  const { children } = slimdom.parseXmlDocument("<r><a/><b/></r>").documentElement;
  expect([children.map(fromDom), Array.from(children, fromDom)].flat().map(String).join("")).toBe("<a/><b/><a/><b/>");
  expectError(() => fromDom(...children), "INVALID_OPTION");
  expectError(() => fromDom(children[0], undefined, children[1]), "INVALID_VALUE");
});

test("what cannot be copied is refused", () => {
  const subset = new xmldom.DOMParser().parseFromString("<!DOCTYPE r [<!ELEMENT r ANY>]><r/>", "application/xml");
  expectError(() => fromDom(subset), "INVALID_STRUCTURE", ["documentElement"]);
  const complaint = slimdom.parseXmlDocument('<parsererror xmlns="http://www.w3.org/1999/xhtml">line 1</parsererror>');
  expectError(() => fromDom(complaint), "INVALID_VALUE", ["line 1"]);
  for (const value of [null, "<r/>", {}]) expectError(() => fromDom(value), "INVALID_VALUE", ["a DOM node"]);
  const loop = { nodeType: 1, nodeName: "r", childNodes: [] };
  loop.childNodes.push((loop.parentNode = loop));
  expectError(() => fromDom(loop), "CYCLE");
});
