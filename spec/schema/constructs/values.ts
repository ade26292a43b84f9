import { namespace } from "xmlw";
import { nil } from "xmlw/schema";
import { leaf, OPTIONAL, REPEATED, root, schema, target } from "../support";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const optional = (name, type, attributes = "") =>
  `<xs:element name="${name}" type="${type}" ${OPTIONAL} ${attributes}/>`;
const all = (...elements) => root(`<xs:sequence>${elements.join("")}</xs:sequence>`);

export const values = {
  "JavaScript values": {
    schema: schema(`
      <xs:simpleType name="Size"><xs:restriction base="xs:token">
        <xs:enumeration value="S"/><xs:enumeration value="M"/>
      </xs:restriction></xs:simpleType>
      <xs:simpleType name="Numbers"><xs:list itemType="xs:int"/></xs:simpleType>
      <xs:simpleType name="Either"><xs:union memberTypes="Size xs:boolean"/></xs:simpleType>
      ${all(
        optional("day", "xs:date"),
        optional("moment", "xs:dateTime"),
        optional("bytes", "xs:hexBinary"),
        optional("size", "Size"),
        optional("list", "Numbers"),
        optional("lists", "Numbers", REPEATED),
        optional("either", "Either"),
      )}`),
    valid: [
      [
        { moment: new Date(0), bytes: Uint8Array.of(255) },
        "<r><moment>1970-01-01T00:00:00.000Z</moment><bytes>FF</bytes></r>",
      ],
      [
        { size: "S", list: [], lists: [[1, 2n], "3 4"] },
        "<r><size>S</size><list/><lists>1 2</lists><lists>3 4</lists></r>",
      ],
      [{ either: false }, "<r><either>false</either></r>"],
    ],
    untyped: [{ day: new Date(0) }, { size: "L" }],
    invalid: [{ day: "2026-02-30" }, { list: [1, "x"] }],
  },
  "a root of a simple type": {
    schema: schema('<xs:element name="r" type="xs:int"/>'),
    valid: [
      [5, "<r>5</r>"],
      [{ "@xsi:noNamespaceSchemaLocation": "r.xsd", "#": 5 }, `<r ${XSI} xsi:noNamespaceSchemaLocation="r.xsd">5</r>`],
    ],
    untyped: [null, {}],
  },
  "fixed and default elements": {
    schema: schema(
      all(
        optional("fixed", "xs:decimal", 'fixed="1.0"'),
        optional("usual", "xs:int", 'default="3"'),
        `<xs:element name="words" fixed="a b" ${OPTIONAL}><xs:complexType mixed="true"/></xs:element>`,
      ),
    ),
    valid: [
      [{}, "<r/>"],
      [
        { fixed: 1, usual: 4, words: { "#": ["a", " b"] } },
        "<r><fixed>1.0</fixed><usual>4</usual><words>a b</words></r>",
      ],
      [{ fixed: "", usual: "", words: "" }, "<r><fixed/><usual/><words/></r>"],
    ],
    untyped: [{ fixed: 2 }],
    invalid: [{ usual: " " }, { words: "a" }, { words: { "#": () => ["a b"] } }],
    documents: ["<r><fixed>2</fixed></r>"],
  },
  "nillable elements": {
    schema: schema(
      all(
        optional("plain", "xs:int"),
        optional("number", "xs:int", `nillable="true" ${REPEATED}`),
        optional("fixed", "xs:int", 'nillable="true" fixed="1"'),
        `<xs:element name="person" nillable="true" ${OPTIONAL}><xs:complexType>
           <xs:sequence>${leaf("name")}</xs:sequence><xs:attribute name="id" use="required"/>
         </xs:complexType></xs:element>`,
      ),
    ),
    valid: [
      [{ number: [1, nil] }, `<r ${XSI}><number>1</number><number xsi:nil="true"/></r>`],
      [{ person: { "@id": "7", "#": nil } }, `<r ${XSI}><person xsi:nil="true" id="7"/></r>`],
    ],
    untyped: [{ plain: nil }, { fixed: nil }, { person: nil }, { number: [{ "@xsi:nil": true }] }],
    invalid: [{ person: { "@id": "7", "#": nil, name: "x" } }],
    documents: [
      `<r ${XSI}><number xsi:nil="true">1</number></r>`,
      `<r ${XSI}><plain xsi:nil="false">1</plain></r>`,
      `<r ${XSI}><number xsi:nil="yes"/></r>`,
    ],
  },
  "QNames as values": {
    schema: schema(
      `<xs:simpleType name="Names"><xs:list itemType="xs:QName"/></xs:simpleType>
       ${root(`<xs:sequence>${optional("code", "xs:QName")}${optional("codes", "Names")}</xs:sequence>
               <xs:attribute name="one" type="xs:QName"/><xs:attribute name="all" type="Names"/>`)}`,
      `${target("", "urn:a")} xmlns:a="urn:a"`,
    ),
    valid: [
      [{ code: "a:x" }, '<r xmlns="urn:a"><code>x</code></r>'],
      [{ code: "x", "@one": "y", "@all": "x a:y" }, '<r xmlns="urn:a" one="y" all="x y"><code>x</code></r>'],
      [{ code: namespace("urn:b").name("x") }, '<r xmlns="urn:a"><code xmlns:ns1="urn:b">ns1:x</code></r>'],
      [{ code: namespace("").name("x") }, '<r xmlns="urn:a" xmlns:a="urn:a"><a:code xmlns="">x</a:code></r>'],
      [{ "@one": namespace("").name("x") }, '<a:r xmlns:a="urn:a" one="x"/>'],
      [{ "@all": [namespace("").name("x")] }, '<a:r xmlns:a="urn:a" all="x"/>'],
      [{ codes: ["a:x", namespace("urn:a").name("y")] }, '<r xmlns="urn:a"><codes>x y</codes></r>'],
      [{ "@all": ["a:x", namespace("urn:b").name("y")] }, '<r xmlns="urn:a" all="x q1:y" xmlns:q1="urn:b"/>'],
    ],
    invalid: [{ code: "b:x" }],
    documents: ['<r xmlns="urn:a"><code>a:x</code></r>'],
  },
};
