// The attributes of two namespaces that schemas use without shipping a file for them.
import { XML_URI } from "../../core/syntax/names";
import { XSD_URI } from "../../schema/model/schema-names";
import { SchemaDocument } from "./schema-document";
import { readXmlFile } from "./xml-file";

export const XLINK_URI = "http://www.w3.org/1999/xlink";

export function xmlSchema(): SchemaDocument {
  return new SchemaDocument(readXmlFile("xml.xsd (built in)", XML_XSD));
}

export function xlinkSchema(): SchemaDocument {
  return new SchemaDocument(readXmlFile("xlink.xsd (built in)", XLINK_XSD));
}

const XML_XSD = `
<schema xmlns="${XSD_URI}" targetNamespace="${XML_URI}">
  <attribute name="lang">
    <simpleType>
      <union memberTypes="language">
        <simpleType><restriction base="string"><enumeration value=""/></restriction></simpleType>
      </union>
    </simpleType>
  </attribute>
  <attribute name="space">
    <simpleType>
      <restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction>
    </simpleType>
  </attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/>
    <attribute ref="xml:lang"/>
    <attribute ref="xml:space"/>
    <attribute ref="xml:id"/>
  </attributeGroup>
</schema>`;

/** By the name of each attribute: its base type, and the values that it can have. https://www.w3.org/TR/xlink11/ */
const XLINK_ATTRIBUTES = {
  type: "token simple extended title resource locator arc",
  href: "anyURI",
  role: "anyURI",
  arcrole: "anyURI",
  title: "string",
  show: "token new replace embed other none",
  actuate: "token onLoad onRequest other none",
  label: "NCName",
  from: "NCName",
  to: "NCName",
};

/** For each type of link, its other attributes. A `!` marks those that are required. */
const XLINK_GROUPS = {
  simple: "href role arcrole title show actuate",
  extended: "role title",
  title: "",
  resource: "role title label",
  locator: "href! role title label",
  arc: "arcrole title show actuate from to",
};

function xlinkAttribute([name, definition]: [string, string]): string {
  const [base = "", ...values] = definition.split(" ");
  const facets = values.map((value) => `<enumeration value="${value}"/>`).join("");
  const type = name === "title" ? "titleAttrType" : `${name}Type`;
  return `<attribute name="${name}" type="xlink:${type}"/>
    <simpleType name="${type}"><restriction base="${base}">${facets}</restriction></simpleType>`;
}

function xlinkGroup([type, names]: [string, string]): string {
  const use = (isRequired: boolean): string => `use="${isRequired ? "required" : "optional"}"`;
  const others = names
    .split(" ")
    .filter(Boolean)
    .map((name) => `<attribute ref="xlink:${name.replace("!", "")}" ${use(name.endsWith("!"))}/>`);
  return `<attributeGroup name="${type}Attrs">
    <attribute ref="xlink:type" fixed="${type}" ${use(type !== "simple")}/>${others.join("")}
  </attributeGroup>`;
}

const XLINK_XSD = `
<schema xmlns="${XSD_URI}" xmlns:xlink="${XLINK_URI}" targetNamespace="${XLINK_URI}">
  ${Object.entries(XLINK_ATTRIBUTES).map(xlinkAttribute).join("")}
  ${Object.entries(XLINK_GROUPS).map(xlinkGroup).join("")}
</schema>`;
