import { root, schema, target } from "../support";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const attributes = {
  "attributes that are required, fixed or defaulted": {
    schema: schema(
      root(`
        <xs:attribute name="id" type="xs:int" use="required"/>
        <xs:attribute name="version" type="xs:decimal" fixed="1.0" use="required"/>
        <xs:attribute name="kind" fixed="k"/>
        <xs:attribute name="size" type="xs:int" default="3"/>`),
    ),
    valid: [
      [{ "@id": 1, "@size": null }, '<r id="1" version="1.0"/>'],
      [{ "@id": "01", "@version": 1, "@kind": "k" }, '<r id="01" version="1" kind="k"/>'],
      [
        { "@id": 1, "@xsi:noNamespaceSchemaLocation": "r.xsd" },
        `<r ${XSI} xsi:noNamespaceSchemaLocation="r.xsd" id="1" version="1.0"/>`,
      ],
    ],
    untyped: [{}, { "@id": 1, "@version": "2" }, { id: 1 }, { "@id": 1, "@kind": "K" }],
    invalid: [{ "@id": 1.5 }, { "@id": 1, "@size": "" }],
    documents: ['<r id="1"/>', '<r id="x" version="1"/>', '<r id="1" version="1" sise="1"/>'],
  },
  "attribute groups within attribute groups": {
    schema: schema(`
      <xs:attributeGroup name="core"><xs:attribute name="id" use="required"/></xs:attributeGroup>
      <xs:attributeGroup name="look"><xs:attributeGroup ref="core"/><xs:attribute name="color"/></xs:attributeGroup>
      ${root('<xs:attributeGroup ref="look"/>')}`),
    valid: [[{ "@color": "red", "@id": "a" }, '<r id="a" color="red"/>']],
    untyped: [{ "@color": "red" }],
  },
  "qualified and global attributes under a default namespace": {
    schema: schema(
      `<xs:attribute name="global" type="xs:int" fixed="1"/>
       ${root('<xs:attribute name="plain"/><xs:attribute name="own" form="qualified"/><xs:attribute ref="global"/>')}`,
      `${target("", "urn:a")} xmlns:a="urn:a"`,
    ),
    valid: [
      [{ "@plain": "p" }, '<r xmlns="urn:a" plain="p"/>'],
      [{ "@own": "o", "@global": 1 }, '<r xmlns="urn:a" xmlns:a="urn:a" a:own="o" a:global="1"/>'],
    ],
    untyped: [{ "@a:own": "o" }, { "@global": 2 }],
    documents: ['<r xmlns="urn:a" own="o"/>'],
  },
  "simple content": {
    schema: schema(`
      <xs:complexType name="Length"><xs:simpleContent><xs:extension base="xs:decimal">
        <xs:attribute name="unit"/>
      </xs:extension></xs:simpleContent></xs:complexType>
      <xs:complexType name="Short"><xs:simpleContent><xs:restriction base="Length">
        <xs:maxInclusive value="9"/><xs:attribute name="unit" use="required"/>
      </xs:restriction></xs:simpleContent></xs:complexType>
      ${root('<xs:choice><xs:element name="any" type="Length" block="#all"/><xs:element name="short" type="Short"/></xs:choice>')}`),
    valid: [
      [{ any: 50 }, "<r><any>50</any></r>"],
      [{ any: { "@unit": "m", "#": "5.0" } }, '<r><any unit="m">5.0</any></r>'],
      [{ short: { "@unit": "m", "#": 9 } }, '<r><short unit="m">9</short></r>'],
    ],
    untyped: [{ short: 5 }, { any: { "@unit": "m" } }],
    invalid: [{ short: { "@unit": "m", "#": 10 } }],
  },
};
