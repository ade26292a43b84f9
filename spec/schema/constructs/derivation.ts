import { nil } from "xmlw/schema";
import { leaf, OPTIONAL, REPEATED, root, schema, sequence, target } from "../support";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const derived = (name, method, base, content = "", attributes = "") =>
  `<xs:complexType name="${name}" ${attributes}><xs:complexContent>
     <xs:${method} base="${base}">${content}</xs:${method}>
   </xs:complexContent></xs:complexType>`;

const SHAPES = `
  <xs:complexType name="Shape" abstract="true">${sequence(leaf("label", OPTIONAL))}<xs:attribute name="id"/></xs:complexType>
  ${derived("Circle", "extension", "s:Shape", sequence(leaf("radius")))}
  ${derived("Ring", "extension", "s:Circle", '<xs:attribute name="hole" use="required"/>')}
  ${derived("Dot", "restriction", "s:Circle", sequence(leaf("radius")) + '<xs:attribute name="id" use="prohibited"/>')}`;
const typed = (name, attributes, content) =>
  `<s:r xmlns:s="urn:s" ${XSI}><s:${name} ${attributes}>${content}</s:${name}></s:r>`;

export const derivation = {
  "a default, under a type that holds no text": {
    schema: schema(
      `<xs:complexType name="T"><xs:sequence><xs:element name="x" type="xs:int" minOccurs="0"/></xs:sequence></xs:complexType>
       <xs:element name="r" default="text"/>`,
    ),
    valid: [[{ "@xsi:type": "T", x: 1 }, `<r ${XSI} xsi:type="T"><x>1</x></r>`]],
    // libxml2 takes this one, against clause 5.1.1 of cvc-elt.
    invalid: [{ "@xsi:type": "T" }],
  },
  "xsi:type": {
    schema: schema(
      SHAPES +
        root(`<xs:choice>
          <xs:element name="shape" type="s:Shape"/>
          <xs:element name="circle" type="s:Circle"/>
          <xs:element name="small" type="s:Circle" block="extension"/>
        </xs:choice>`),
      target("s"),
    ),
    valid: [
      [{ circle: { radius: 1 } }, '<s:r xmlns:s="urn:s"><s:circle><s:radius>1</s:radius></s:circle></s:r>'],
      [{ circle: { "@xsi:type": "Circle", radius: "" } }, typed("circle", 'xsi:type="s:Circle"', "<s:radius/>")],
      [
        { shape: { "@xsi:type": "Ring", "@hole": 1, "@id": 2, radius: "", label: "" } },
        typed("shape", 'xsi:type="s:Ring" id="2" hole="1"', "<s:label/><s:radius/>"),
      ],
      [{ small: { "@xsi:type": "Dot", radius: "" } }, typed("small", 'xsi:type="s:Dot"', "<s:radius/>")],
    ],
    untyped: [
      { shape: {} },
      { shape: { "@xsi:type": "Shape" } },
      { shape: { "@xsi:type": "Circel", radius: 1 } },
      { shape: { "@xsi:type": 5 } },
      { shape: { "@xsi:type": "Circle" } },
      { shape: { "@xsi:type": "Dot", radius: 1, "@id": 1 } },
      { shape: { "@xsi:type": "Dot", radius: 1, label: "x" } },
      { circle: { radius: 1, "@hole": 1 } },
      { small: { "@xsi:type": "Ring", radius: 1, "@hole": 1 } },
    ],
    documents: [
      typed("shape", 'xsi:type="Circle"', "<s:radius/>"),
      typed("shape", 'xsi:type="x:Circle"', "<s:radius/>"),
    ],
  },
  "blockDefault, and an abstract type that nothing derives from": {
    schema: schema(
      `${SHAPES}<xs:complexType name="Idea" abstract="true"/>
       ${root('<xs:choice><xs:element name="circle" type="s:Circle"/><xs:element name="idea" type="s:Idea"/></xs:choice>')}`,
      `${target("s")} blockDefault="#all"`,
    ),
    valid: [[{ circle: { radius: "" } }, '<s:r xmlns:s="urn:s"><s:circle><s:radius/></s:circle></s:r>']],
    untyped: [{ circle: { "@xsi:type": "Dot", radius: 1 } }, { idea: {} }],
  },
  "xsi:type on simple types": {
    schema: schema(`
      <xs:simpleType name="Code"><xs:restriction base="xs:string"><xs:maxLength value="3"/></xs:restriction></xs:simpleType>
      <xs:simpleType name="Letter"><xs:restriction base="Code"><xs:maxLength value="1"/></xs:restriction></xs:simpleType>
      <xs:simpleType name="Either"><xs:union memberTypes="xs:int Code"/></xs:simpleType>
      <xs:complexType name="Listed"><xs:simpleContent><xs:extension base="Code">
        <xs:attribute name="list"/>
      </xs:extension></xs:simpleContent></xs:complexType>
      ${root('<xs:choice><xs:element name="code" type="Code" default="abc"/><xs:element name="either" type="Either"/></xs:choice>')}`),
    valid: [
      [{ code: "abc" }, "<r><code>abc</code></r>"],
      [
        { code: { "@xsi:type": "Listed", "@list": "l", "#": "a" } },
        `<r ${XSI}><code xsi:type="Listed" list="l">a</code></r>`,
      ],
      [{ either: { "@xsi:type": "Letter", "#": "a" } }, `<r ${XSI}><either xsi:type="Letter">a</either></r>`],
    ],
    untyped: [{ code: { "@xsi:type": "Either", "#": "a" } }],
    invalid: ["ab", ""].map((text) => ({ code: { "@xsi:type": "Letter", "#": text } })),
  },
  "xsi:type against a fixed value, or round the facets of a union": {
    schema: schema(`
      <xs:simpleType name="Either"><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>
      <xs:simpleType name="One"><xs:restriction base="Either"><xs:enumeration value="1"/></xs:restriction></xs:simpleType>
      ${root(`<xs:choice>
        <xs:element name="one" type="One"/><xs:element name="big" type="xs:int" fixed="300"/><xs:element name="any" fixed="x"/>
      </xs:choice>`)}
      <xs:complexType name="Empty"/>`),
    valid: [[{ big: "" }, "<r><big/></r>"]],
    invalid: [
      { one: { "@xsi:type": "xs:int", "#": 2 } },
      { big: { "@xsi:type": "xs:byte", "#": 1 } },
      { any: { "@xsi:type": "Empty" } },
    ],
  },
  "derived types that hold their own base": {
    schema: schema(`
      <xs:complexType name="Term"/>
      ${derived("Not", "extension", "Term", '<xs:choice><xs:element name="of" type="Term" nillable="true"/><xs:element ref="r"/></xs:choice>')}
      <xs:element name="r" type="Term" nillable="true"/>`),
    valid: [
      [
        { "@xsi:type": "Not", r: { "@xsi:type": "Not", of: nil } },
        `<r ${XSI} xsi:type="Not"><r xsi:type="Not"><of xsi:nil="true"/></r></r>`,
      ],
    ],
    untyped: [{ "@xsi:type": "Not", of: { "@xsi:type": "Not" } }],
  },
  "a substitution group too large for exclusive types": {
    schema: schema(`
      ${leaf("fact")}${Array.from({ length: 150 }, (_, i) => `<xs:element name="f${i}" substitutionGroup="fact"/>`).join("")}
      ${root(sequence('<xs:element ref="fact"/>'))}`),
    valid: [[{ f149: 1 }, "<r><f149>1</f149></r>"]],
    untyped: [{}],
    invalid: [{ f1: 1, f2: 2 }],
  },
  "an extension of mixed content that only adds an attribute": {
    schema: schema(`
      <xs:complexType name="Text" mixed="true">${sequence(leaf("b", OPTIONAL))}</xs:complexType>
      ${derived("Note", "extension", "Text", '<xs:attribute name="by"/>')}
      <xs:element name="r" type="Note"/>`),
    valid: [[{ "@by": "x", "#": ["a", { b: "" }] }, '<r by="x">a<b/></r>']],
  },
  "substitution groups": {
    schema: schema(`
      <xs:complexType name="Base"><xs:attribute name="id"/></xs:complexType>
      ${derived("More", "extension", "Base", '<xs:attribute name="more"/>')}
      <xs:element name="vehicle" type="Base" abstract="true"/>
      <xs:element name="car" substitutionGroup="vehicle"/>
      <xs:element name="van" type="More" substitutionGroup="car"/>
      <xs:element name="plain" type="Base" block="extension"/>
      <xs:element name="same" substitutionGroup="plain"/>
      <xs:element name="fancy" type="More" substitutionGroup="plain"/>
      <xs:element name="alone" type="xs:string" block="substitution"/>
      <xs:element name="intruder" substitutionGroup="alone"/>
      <xs:element name="hook" abstract="true"/>
      ${root(
        sequence(`<xs:element ref="plain" ${OPTIONAL}/><xs:element ref="alone" ${OPTIONAL}/>
                  <xs:element ref="hook" ${OPTIONAL} ${REPEATED}/><xs:element ref="vehicle" ${OPTIONAL} ${REPEATED}/>`),
      )}`),
    valid: [
      [
        { same: {}, alone: "", "#": [{ van: { "@more": 1 } }, { car: {} }] },
        '<r><same/><alone/><van more="1"/><car/></r>',
      ],
    ],
    untyped: [{ plain: {}, same: {} }, { fancy: {} }, { intruder: "" }, { hook: [""] }, { "#": [{ vehicle: {} }] }],
    documents: ["<r><vehicle/></r>", "<r><fancy/></r>"],
  },
  "an optional sequence that needs a substitution group without members": {
    schema: schema(
      `<xs:element name="hook" abstract="true"/>${root(`<xs:sequence ${OPTIONAL}>${leaf("a")}<xs:element ref="hook"/></xs:sequence>`)}`,
    ),
    valid: [[{}, "<r/>"]],
    untyped: [{ a: "" }],
  },
  "a required substitution group without members": {
    schema: schema(`<xs:element name="hook" abstract="true"/>${root(sequence('<xs:element ref="hook"/>'))}`),
    invalid: [{}],
  },
};
