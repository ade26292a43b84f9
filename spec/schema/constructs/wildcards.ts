import { comment, el, namespace, tag } from "xmlw";
import { leaf, OPTIONAL, REPEATED, root, schema, target } from "../support";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const [a, b, c] = ["urn:a", "urn:b", "urn:c"].map(namespace);
const any = (namespaces, counts = "") => `<xs:any namespace="${namespaces}" processContents="skip" ${counts}/>`;
const anyAttribute = (namespaces) => `<xs:anyAttribute namespace="${namespaces}" processContents="skip"/>`;

export const wildcards = {
  "elements of other namespaces": {
    schema: schema(
      root(`<xs:sequence>${leaf("own")}${any("##other", 'maxOccurs="2"')}</xs:sequence>`),
      target("", "urn:a"),
    ),
    valid: [
      [{ own: "", "#any": b.tag("x", 1) }, '<r xmlns="urn:a"><own/><x xmlns="urn:b">1</x></r>'],
      [
        { own: "", "#any": [el("p:x").xmlns("p", b), el("y").xmlns(c)] },
        '<r xmlns="urn:a"><own/><p:x xmlns:p="urn:b"/><y xmlns="urn:c"/></r>',
      ],
    ],
    untyped: [
      { own: "" },
      { own: "", "#any": "<x/>" },
      { own: "", "#any": [comment("x")] },
      { own: "", "#any": [{ x: 1 }] },
    ],
    invalid: [a.el("x"), el("x"), namespace("").el("x"), el("p:x"), [b.el("x"), b.el("x"), b.el("x")]].map((nodes) => ({
      own: "",
      "#any": nodes,
    })),
    documents: ['<r xmlns="urn:a"><own/><x/></r>'],
  },
  "wildcards in an ordered array": {
    schema: schema(
      root(`<xs:choice ${REPEATED}>${leaf("own")}${any("urn:b")}${any("##local")}</xs:choice>`),
      target("a"),
    ),
    valid: [
      [
        { "#": [{ "#any": b.el("x") }, { own: "" }, el("y")] },
        '<a:r xmlns:a="urn:a"><x xmlns="urn:b"/><a:own/><y/></a:r>',
      ],
    ],
    invalid: [{ "#": [c.el("x")] }, { "#": [el("a:own")] }],
  },
  "attributes of other namespaces": {
    schema: schema(root(`<xs:attribute name="id"/><xs:attribute name="any"/>${anyAttribute("##any")}`), target("a")),
    valid: [
      [
        {
          "@:any": 0,
          "@any": [
            ["x", 1],
            ["xml:lang", "en"],
            ["a:y", true],
            [b.name("z"), ""],
            ["gone", null],
          ],
        },
        '<a:r xmlns:ns1="urn:b" xmlns:a="urn:a" any="0" x="1" xml:lang="en" a:y="true" ns1:z=""/>',
      ],
    ],
    untyped: [{ "@x": 1 }, { "@any": { x: 1 } }, { "@any": ["x", 1] }, { "@any": [["x", {}]] }],
    invalid: [
      [["id", 1]],
      [
        ["x", 1],
        ["x", 2],
      ],
      [["p:x", 1]],
      [["a b", 1]],
      [["xmlns", "urn:b"]],
      [["xsi:nil", true]],
    ].map((pairs) => ({ "@any": pairs })),
  },
  "attribute wildcards that are united and intersected": {
    schema: schema(
      `<xs:attributeGroup name="others">${anyAttribute("##other")}</xs:attributeGroup>
       <xs:complexType name="Base"><xs:attributeGroup ref="a:others"/>${anyAttribute("urn:b ##targetNamespace ##local")}</xs:complexType>
       <xs:complexType name="Closed"><xs:complexContent><xs:restriction base="a:Base"/></xs:complexContent></xs:complexType>
       ${root(`<xs:complexContent><xs:extension base="a:Base">
                 <xs:sequence><xs:element name="closed" type="a:Closed" ${OPTIONAL}/></xs:sequence>${anyAttribute("urn:c")}
               </xs:extension></xs:complexContent>`)}`,
      target("a"),
    ),
    valid: [
      [
        {
          "@any": [
            [b.name("x"), 1],
            [c.name("x"), 2],
          ],
        },
        '<a:r xmlns:ns1="urn:b" xmlns:ns2="urn:c" xmlns:a="urn:a" ns1:x="1" ns2:x="2"/>',
      ],
    ],
    untyped: [{ closed: { "@any": [[b.name("x"), 1]] } }],
    invalid: [{ "@any": [["x", 1]] }, { "@any": [[a.name("x"), 1]] }],
    documents: ['<r xmlns="urn:a" x="1"/>'],
  },
  "attribute wildcards that exclude": {
    schema: schema(
      `<xs:attributeGroup name="all">${anyAttribute("##any")}</xs:attributeGroup>
       <xs:complexType name="Base"><xs:attributeGroup ref="a:all"/>${anyAttribute("##other")}</xs:complexType>
       ${root(`<xs:complexContent><xs:extension base="a:Base">${anyAttribute("##targetNamespace")}</xs:extension></xs:complexContent>`)}`,
      target("a"),
    ),
    valid: [
      [
        {
          "@any": [
            [a.name("x"), 1],
            [b.name("x"), 2],
          ],
        },
        '<a:r xmlns:ns1="urn:b" xmlns:a="urn:a" a:x="1" ns1:x="2"/>',
      ],
    ],
    invalid: [{ "@any": [["x", 1]] }],
    documents: ['<r xmlns="urn:a" x="1"/>'],
  },
  anyType: {
    schema: schema(
      `<xs:element name="r"/><xs:complexType name="Point"><xs:attribute name="x" use="required"/></xs:complexType>`,
    ),
    valid: [
      [5, "<r>5</r>"],
      [{}, "<r/>"],
      [{ "@any": [["x", 1]], "#any": [tag("b", 1), el("i")] }, '<r x="1"><b>1</b><i/></r>'],
      [{ "#": "a", "#any": el("b") }, "<r>a<b/></r>"],
      [{ "#": [{ "#any": el("b") }, "a"] }, "<r><b/>a</r>"],
      [
        { "@xsi:type": "xs:int", "#": 5 },
        `<r xmlns:xs="http://www.w3.org/2001/XMLSchema" ${XSI} xsi:type="xs:int">5</r>`,
      ],
      [{ "@xsi:type": "Point", "@x": 1 }, `<r ${XSI} xsi:type="Point" x="1"/>`],
    ],
    untyped: [{ b: 1 }, { "@xsi:type": "Point" }],
    invalid: [
      { "@xsi:type": "xs:int", "#": "x" },
      { "#": [el("b")], "#any": el("i") },
    ],
  },
};
