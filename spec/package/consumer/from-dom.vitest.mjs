// fromDom with the DOMs that are too heavy to be development dependencies of xmlw itself.
import { Window } from "happy-dom";
import { JSDOM } from "jsdom";
import * as linkedom from "linkedom";
import { describe, expect, test } from "vitest";
import { namespace, serialize } from "xmlw";
import { fromDom } from "xmlw/convert";

const XHTML = "http://www.w3.org/1999/xhtml";

const parserOf =
  ({ DOMParser }) =>
  (source, type = "application/xml") =>
    new DOMParser().parseFromString(source, type);
const parsers = {
  jsdom: parserOf(new JSDOM().window),
  "happy-dom": parserOf(new Window()),
  linkedom: parserOf(linkedom),
};
const copy = (node) => serialize(fromDom(node), { prologue: false, indent: false });

describe.each(["jsdom", "happy-dom"])("%s", (name) => {
  const parse = parsers[name];

  test("a document keeps its doctype, attributes, prefixes and PIs", () => {
    const source =
      '<!DOCTYPE p:r PUBLIC "-//A" "r.dtd"><p:r xmlns:p="urn:a" p:v="&lt;" xml:lang="en"><?pi d?><!--c--><c xmlns="urn:b" a="1"><g xmlns="">a &amp; b</g></c></p:r>';
    expect(copy(parse(`<?xml version="1.0"?>\n${source}`))).toBe(source);
  });

  test("a subtree inherits declarations and xml:space", () => {
    const { documentElement } = parse('<r xmlns:p="urn:p" xml:space="preserve"><c p:v="1"><g/></c></r>');
    expect(String(fromDom(documentElement.firstChild))).toBe('<c xmlns:p="urn:p" p:v="1"><g/></c>');
  });

  test("a moved child keeps its namespaces and prefixes", () => {
    const { children } = fromDom(parse('<r xmlns="urn:a" xmlns:p="urn:p"><y p:v="1"/></r>').documentElement);
    expect(String(namespace("urn:b").el("o").compact().child(children))).toBe(
      '<o xmlns="urn:b"><y xmlns="urn:a" xmlns:p="urn:p" p:v="1"/></o>',
    );
  });

  test("a failed parse is refused", () => {
    expect(() => fromDom(parse("<r><a></r>"))).toThrow("ill-formed XML");
  });

  test("a prefix in an HTML document is not put in capitals", () => {
    expect(copy(parse("<p></p>", "text/html").createElementNS(XHTML, "h:p"))).toBe(`<h:p xmlns:h="${XHTML}"/>`);
  });
});

test.each(Object.keys(parsers))("%s: HTML becomes XHTML", (name) => {
  const source = '<p id="a"><br><template><b></b></template></p>';
  const document = parsers[name](`<!doctype html><html><body>${source}</body></html>`, "text/html");
  expect(copy(document.querySelector("p"))).toBe(`<p xmlns="${XHTML}" id="a"><br/><template><b/></template></p>`);
  expect(copy(document.doctype)).toBe("<!DOCTYPE html>");
});

describe("the docs are right about what a DOM does not tell", () => {
  const withSubset = '<!DOCTYPE r [<!ENTITY e "x">]><r>&e;</r>';

  test("jsdom expands an internal subset and keeps none", () => {
    expect(copy(parsers.jsdom(withSubset))).toBe("<!DOCTYPE r><r>x</r>");
  });

  test.each([withSubset, "<r><![CDATA[<]]></r>"])("happy-dom cannot parse %s", (source) => {
    expect(() => fromDom(parsers["happy-dom"](source))).toThrow("ill-formed XML");
  });

  test.each([
    ['<!DOCTYPE r SYSTEM "r.dtd"><r a="1"><?pi d?></r>', `<!DOCTYPE r SYSTEM "r.dtd"><r xmlns="${XHTML}" a="1"/>`],
    ['<r xmlns="urn:a"/>', `<ns1:r xmlns:ns1="${XHTML}" xmlns="urn:a"/>`],
    ['<p:r xmlns:p="urn:p" xmlns="urn:a"/>', '<p:r xmlns:p="urn:p" xmlns="urn:a"/>'],
  ])("linkedom drops PIs, and takes names without a prefix for XHTML: %s", (source, expected) => {
    expect(copy(parsers.linkedom(source, "text/xml"))).toBe(expected);
  });
});
