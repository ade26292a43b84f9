import { leaf, OPTIONAL, root, schema, sequence, target } from "../support";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const AWKWARD_KEYS = ["__proto__", "constructor", "toString", "class", "first-name", "größe"];
const AWKWARD_TYPES = [
  "Date",
  "Uint8Array",
  "Object",
  "Array",
  "Record",
  "string",
  "class",
  "xsd",
  "xmlw",
  "__proto__",
  "a-b",
  "aB",
];

export const names = {
  "unqualified local elements": {
    schema: schema(
      leaf("global") + root(sequence(leaf("plain") + leaf("own", 'form="qualified"') + '<xs:element ref="global"/>')),
      'targetNamespace="urn:a" xmlns="urn:a"',
    ),
    valid: [[{ plain: "", own: "", global: "" }, '<tns:r xmlns:tns="urn:a"><plain/><tns:own/><tns:global/></tns:r>']],
    documents: ['<r xmlns="urn:a"><plain/><own/><global/></r>'],
  },
  "one local name in three namespaces, and two files that import each other": {
    schema: {
      "main.xsd": schema(
        `<xs:import namespace="urn:b" schemaLocation="b.xsd"/>
         <xs:complexType name="Thing"/>
         ${root(
           sequence(`${leaf("id", OPTIONAL)}${leaf("id", `${OPTIONAL} form="unqualified"`)}<xs:element ref="b:id" ${OPTIONAL}/>
                     <xs:element name="thing" type="tns:Thing" ${OPTIONAL}/>`) +
             '<xs:attribute name="at"/><xs:attribute ref="b:at"/>',
         )}`,
        `${target("tns", "urn:a")} xmlns:b="urn:b"`,
      ),
      "b.xsd": schema(
        `<xs:import namespace="urn:a" schemaLocation="main.xsd"/>${leaf("id")}<xs:attribute name="at"/>
         <xs:complexType name="Thing"><xs:complexContent><xs:extension base="a:Thing"/></xs:complexContent></xs:complexType>`,
        `${target("tns", "urn:b")} xmlns:a="urn:a"`,
      ),
    },
    valid: [
      [{ id: 2 }, '<tns:r xmlns:tns="urn:a"><id>2</id></tns:r>'],
      [
        { "tns:id": 1, "b:id": 3, "@at": 4, "@b:at": 5 },
        '<tns:r xmlns:tns="urn:a" xmlns:b="urn:b" at="4" b:at="5"><tns:id>1</tns:id><b:id>3</b:id></tns:r>',
      ],
      [
        { thing: { "@xsi:type": "b:Thing" } },
        `<tns:r xmlns:tns="urn:a" xmlns:b="urn:b" ${XSI}><tns:thing xsi:type="b:Thing"/></tns:r>`,
      ],
    ],
    untyped: [{ thing: { "@xsi:type": "Thing" } }, { "a:id": 1 }],
  },
  "a file without a namespace, included in two": {
    schema: {
      "main.xsd": schema(
        `<xs:include schemaLocation="common.xsd"/><xs:import namespace="urn:b" schemaLocation="b.xsd"/>
         ${root(sequence('<xs:element name="here" type="a:Box"/><xs:element name="there" type="b:Box"/>'))}`,
        `${target("a")} xmlns:b="urn:b"`,
      ),
      "b.xsd": schema('<xs:include schemaLocation="common.xsd"/>', target("b")),
      "common.xsd": schema(
        `${leaf("item")}<xs:complexType name="Box">${sequence('<xs:element ref="item"/>' + leaf("local"))}</xs:complexType>`,
      ),
    },
    valid: [
      [
        { here: { item: "", local: "" }, there: { item: "", local: "" } },
        '<a:r xmlns:a="urn:a" xmlns:b="urn:b"><a:here><a:item/><local/></a:here><a:there><b:item/><local/></a:there></a:r>',
      ],
    ],
  },
  "keys that JavaScript objects already have": {
    schema: schema(
      root(
        sequence(
          AWKWARD_KEYS.map((name) => leaf(name, OPTIONAL)).join("") +
            `<xs:choice ${OPTIONAL}>${leaf("valueOf")}${leaf("length")}</xs:choice>`,
        ),
      ),
      target("__proto__"),
    ),
    valid: [
      [{}, '<__proto__:r xmlns:__proto__="urn:__proto__"/>'],
      [
        Object.fromEntries([
          ["__proto__", "p"],
          ["toString", "t"],
          ["größe", "g"],
          ["length", "l"],
        ]),
        '<_:r xmlns:_="urn:_"><_:_>p</_:_><_:toString>t</_:toString><_:größe>g</_:größe><_:length>l</_:length></_:r>'.replaceAll(
          "_",
          "__proto__",
        ),
      ],
    ],
    invalid: [{ hasOwnProperty: "" }],
  },
  "types and roots named like keywords and globals": {
    schema: schema(
      [...AWKWARD_TYPES, "schema", "elements", "exports", "require", "undefined", "default"]
        .map(
          (name) =>
            `<xs:complexType name="${name}"><xs:attribute name="at" type="xs:dateTime"/><xs:attribute name="hex" type="xs:hexBinary"/><xs:attribute name="q" type="xs:QName"/></xs:complexType><xs:element name="${name}" type="${name}"/>`,
        )
        .join("") + root(sequence(AWKWARD_TYPES.map((name) => `<xs:element ref="${name}" ${OPTIONAL}/>`).join(""))),
    ),
    valid: [
      [
        { Date: { "@at": new Date(0), "@hex": Uint8Array.of(1) }, "a-b": {} },
        '<r><Date at="1970-01-01T00:00:00.000Z" hex="01"/><a-b/></r>',
      ],
    ],
  },
};
