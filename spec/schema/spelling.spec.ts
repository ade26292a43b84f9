// The prefixes of names and of QName values.
import { DOMParser } from "@xmldom/xmldom";
import { el, lazy, namespace, serialize } from "xmlw";
import { parse } from "xmlw/parse";
import { validate } from "xmlw/schema";
import { a, b, expectError, flat, none, XSI_URI } from "../support/helpers";
import { generate, leaf, objections, OPTIONAL, REPEATED, root, schema, target } from "./support";

const patterned = (name, pattern) =>
  `<xs:element name="${name}" ${OPTIONAL}><xs:simpleType><xs:restriction base="xs:QName"><xs:pattern value="${pattern}"/></xs:restriction></xs:simpleType></xs:element>`;

const FILES = {
  "main.xsd": schema(
    `<xs:import namespace="urn:b" schemaLocation="b.xsd"/>
     <xs:complexType name="Base"/>
     <xs:complexType name="More"><xs:complexContent><xs:extension base="Base"><xs:attribute name="ref" type="xs:QName"/></xs:extension></xs:complexContent></xs:complexType>
     <xs:element name="q" type="xs:QName"/>
     <xs:element name="text"><xs:complexType mixed="true"/></xs:element>
     ${root(`<xs:sequence>
       <xs:element name="ref" type="xs:QName" ${OPTIONAL} ${REPEATED}/>
       <xs:element name="local" type="xs:QName" form="qualified" fixed="t:x" ${OPTIONAL}/>
       <xs:element name="typed" type="Base" ${OPTIONAL}/>
       ${patterned("bare", "[a-z]+")}${patterned("own", "t:.*")}${patterned("odd", "odd:.*")}
       <xs:element ref="b:x" ${OPTIONAL}/>
       <xs:element name="box" ${OPTIONAL}><xs:complexType><xs:sequence><xs:any processContents="lax"/></xs:sequence></xs:complexType></xs:element>
     </xs:sequence>`)}`,
    `${target("", "urn:a")} xmlns:t="urn:a" xmlns:b="urn:b"`,
  ),
  "b.xsd": schema(leaf("x"), target("b")),
};
const { r, text } = generate(FILES).elements;

/** The text of a valid element. */
function written(element, options) {
  const xml = flat(element, options);
  expect([xml, objections(FILES, xml), validate(r, xml)]).toEqual([xml, "", []]);
  return xml;
}
const again = (xml) => written(r({ ...r.read(parse(xml)) }));

describe("a QName in the default namespace", () => {
  test("has no prefix, as a value and as a type", () => {
    expect(written(r({ ref: ["f1", a.name("f2"), "b:f3"], typed: { "@xsi:type": "More" } }))).toBe(
      `<r xmlns="urn:a" xmlns:b="urn:b" xmlns:xsi="${XSI_URI}"><ref>f1</ref><ref>f2</ref><ref>b:f3</ref><typed xsi:type="More"/></r>`,
    );
    expect(written(r({ ref: () => ["f1"] }))).toContain("<ref>f1</ref>");
  });

  test("keeps its meaning wherever its element is put, and under the writer's options", () => {
    const element = r({ ref: ["f1"] });
    expect(flat(b.el("e").xmlns("p", a).child(element.find("ref")))).toBe(
      '<e xmlns="urn:b" xmlns:p="urn:a"><ref xmlns="urn:a">f1</ref></e>',
    );
    expect(r.read(parse(written(element, { prefixes: { p: a }, hoistNamespaces: true })))).toEqual({
      ref: [a.name("f1")],
    });
  });

  test("is spelled as the schema does if it is fixed", () => {
    expect(written(r({ local: "x" }))).toBe('<r xmlns="urn:a" xmlns:t="urn:a"><local>t:x</local></r>');
  });
});

test.each([
  ["none", "", '<t:ref xmlns="">f1</t:ref>', 'ref="f2"'],
  ["a foreign one", 'xmlns="urn:mine"', '<t:ref xmlns="urn:mine">f1</t:ref>', 'ref="f2"'],
  ["another of the schema's", 'xmlns="urn:b"', '<t:ref xmlns="urn:b">f1</t:ref>', 'ref="f2"'],
])(
  "a QName that is read without a prefix gains none, where the default namespace is %s",
  (_, declaration, ...parts) => {
    const xml = again(
      `<p:r xmlns:p="urn:a" ${declaration} xmlns:i="${XSI_URI}"><p:ref>f1</p:ref><p:typed i:type="p:More" ref="f2"/></p:r>`,
    );
    for (const part of parts) expect(xml).toContain(part);
  },
);

describe("a pattern on a QName", () => {
  test("is checked against what is written", () => {
    expect(written(r({ bare: a.name("x"), own: a.name("y") }))).toBe(
      '<r xmlns="urn:a" xmlns:t="urn:a"><bare>x</bare><own>t:y</own></r>',
    );
    expect(written(r({ bare: b.name("x"), own: "t:y" }))).toContain('<t:bare xmlns="urn:b">x</t:bare><own>t:y</own>');
    expect(written(r({ own: a.name("y") }, { prefixes: { p: a } }))).toContain(
      '<own xmlns:t="urn:a">t:y</own>'.replaceAll("own", "t:own"),
    );
    for (const data of [
      { bare: "t:x" },
      { own: "y" },
      { own: b.name("y") },
      { own: none.name("y") },
      { odd: a.name("y") },
    ]) {
      expectError(() => r(data), "INVALID_DATA", ["(pattern)"]);
    }
  });

  test("is checked against what is read, and that spelling is kept", () => {
    expect(again('<r xmlns="urn:a" xmlns:odd="urn:c"><bare>x</bare><odd>odd:y</odd></r>')).toBe(
      '<r xmlns="urn:a"><bare>x</bare><odd xmlns:odd="urn:c">odd:y</odd></r>',
    );
    expectError(() => r.read(parse('<r xmlns="urn:a" xmlns:p="urn:a"><own>p:y</own></r>')), "INVALID_DATA", [
      "(pattern)",
    ]);
  });
});

test("an element inside a parsed document is read with what was in scope there", () => {
  const found = (xml) => parse(xml).find("r");
  const prefixed = found('<e xmlns:p="urn:b"><r xmlns="urn:a"><ref>p:x</ref></r></e>');
  expect(r.read(prefixed).ref[0]).toBe(b.name("x"));
  expect(validate(r, prefixed)).toEqual([]);
  expect(r.read(found('<e xmlns="urn:b" xmlns:p="urn:a"><p:r><p:ref>x</p:ref></p:r></e>'))).toEqual({
    ref: [b.name("x")],
  });
});

test.each([
  ["t:q", 'xmlns="urn:d"', 'xmlns="urn:d"'],
  ["t:q", "", 'xmlns=""'],
  ["t:undeclared", 'xmlns="urn:d"', 'xmlns="urn:d"'],
])("a QName in %s, which fills a wildcard, stays in the default namespace of %j", (name, declaration, kept) => {
  expect(again(`<t:r xmlns:t="urn:a" ${declaration}><t:box><${name}>cat</${name}></t:box></t:r>`)).toContain(
    `${kept}>cat<`,
  );
});

test("a QName that a source gives as text needs a declaration that is there already", () => {
  for (const name of [a.name("x"), b.name("x"), none.name("x")]) {
    expectError(() => flat(text({ "#": () => [name] })), "INVALID_DATA", ["as an array"], "/text");
  }
  expect(flat(text({ "#": () => [a.name("x"), none.name("y")] }, { prefixes: { p: a } }))).toBe(
    '<p:text xmlns:p="urn:a">p:xy</p:text>',
  );
});

describe("the option prefixes", () => {
  const DATA = { ref: ["f1", "b:f2"], x: "" };

  test.each([
    [{}, '<r xmlns="urn:a" xmlns:b="urn:b"><ref>f1</ref><ref>b:f2</ref><b:x/></r>'],
    [
      { p: a, q: "urn:b", unused: "urn:c" },
      '<p:r xmlns:p="urn:a" xmlns:q="urn:b"><p:ref>p:f1</p:ref><p:ref>q:f2</p:ref><q:x/></p:r>',
    ],
    [{ "": b }, '<t:r xmlns="urn:b" xmlns:t="urn:a"><t:ref>t:f1</t:ref><t:ref>f2</t:ref><x/></t:r>'],
    [{ b: a }, '<b:r xmlns:b="urn:a" xmlns:ns1="urn:b"><b:ref>b:f1</b:ref><b:ref>ns1:f2</b:ref><ns1:x/></b:r>'],
  ])("%j changes the spelling and no meaning", (prefixes, xml) => {
    expect(written(r(DATA, { prefixes }))).toBe(xml);
    expect(r.read(parse(xml))).toEqual(r.read(r(DATA)));
  });

  test("serves foreign namespaces, sources and strings too", () => {
    const c = namespace("urn:c");
    const prefixes = { p: a, c, d: "urn:d", e: "urn:e" };
    const node = c.el("y").attr(namespace("urn:d").name("z"), 1);
    expect(
      written(
        r({ ref: () => ["f1"], box: { "#any": node }, typed: { "@xsi:type": "More", "@ref": "e:f" } }, { prefixes }),
      ),
    ).toBe(
      `<p:r xmlns:p="urn:a" xmlns:c="urn:c" xmlns:d="urn:d" xmlns:e="urn:e" xmlns:xsi="${XSI_URI}"><p:ref>p:f1</p:ref>` +
        '<p:typed xsi:type="p:More" ref="e:f"/><p:box><c:y d:z="1"/></p:box></p:r>',
    );
    expect(serialize(r({ box: { "#any": el("q").child("t:x").xmlns("t", a) } }, { prefixes }))).toContain(
      'xmlns="urn:a"',
    );
  });

  test.each([[{ p: a }], [{ c: "urn:c", d: "urn:d" }], [{ "": b, t: "urn:c" }]])(
    "%j moves no string name in a wildcard",
    (prefixes) => {
      const [c, d] = ["urn:c", "urn:d"].map(namespace);
      const namesIn = (xml) =>
        Array.from(
          new DOMParser().parseFromString(xml, "text/xml").getElementsByTagName("*"),
          (each) => `${each.namespaceURI} ${each.localName}`,
        );
      for (const top of [a.el("w"), c.el("w"), el("w")]) {
        const data = {
          ref: ["f1"],
          box: { "#any": top.child(el("k"), el("t:k"), d.el("v").child(lazy(() => [el("k")]))) },
        };
        expect(namesIn(flat(r(data, { prefixes })))).toEqual(namesIn(flat(r(data))));
      }
    },
  );

  test("is checked as the writer's is, and a list can still be mapped", () => {
    for (const options of [
      { prefixes: "p" },
      { prefixes: { "a:b": a } },
      { prefixes: { xml: a } },
      { indent: 2 },
      null,
    ]) {
      expectError(() => r({}, options), "INVALID_OPTION");
    }
    expect([[{}].map(r), Array.from([{}], r), [r({}, undefined)]].map(([element]) => flat(element))).toEqual(
      Array(3).fill('<r xmlns="urn:a"/>'),
    );
  });
});

test("two values that need different default namespaces on one element are refused", () => {
  const bare =
    '<xs:simpleType><xs:restriction base="xs:QName"><xs:pattern value="[a-z]"/></xs:restriction></xs:simpleType>';
  const attributes = `<xs:attribute name="p">${bare}</xs:attribute><xs:attribute name="q">${bare}</xs:attribute><xs:attribute name="r" type="xs:QName"/>`;
  const { r: two } = generate(schema(root(attributes), target("", "urn:a"))).elements;
  expectError(() => two({ "@p": "x", "@q": b.name("y") }), "INVALID_DATA", [], "/r/@q");
  expectError(() => two({ "@p": "x", "@r": none.name("y") }), "INVALID_DATA", ["needs a default"], "/r");
});
