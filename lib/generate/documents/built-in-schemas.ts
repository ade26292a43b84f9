// The attributes of two namespaces that schemas use without shipping a file for them.
import { XML_URI, XSD_URI } from "../../core/syntax/names";
import { SchemaDocument } from "./schema-document";
import { readXmlFile } from "./xml-file";

export const XLINK_URI = "http://www.w3.org/1999/xlink";

export function xmlSchema(): SchemaDocument {
  return new SchemaDocument(readXmlFile("xml.xsd (built in)", XML_XSD));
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
  type: "token simple extended title resource locator arc none",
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

/** The older schemas, which METS, MODS and GML 3.1 use, take any text for these. */
const ANY_TEXT = { role: "string", arcrole: "string", label: "string", from: "string", to: "string" };

/** For each type of link, its other attributes. A `!` marks those that are required. */
const XLINK_GROUPS = {
  simple: "href role arcrole title show actuate",
  extended: "role title",
  title: "",
  resource: "role title label",
  locator: "href! role title label",
  arc: "arcrole title show actuate from to",
};

/** The W3C's schema calls a group `simpleAttrs`, and the older ones `simpleLink`. The wanted names tell which is meant. */
export function xlinkSchema(wanted: readonly string[]): SchemaDocument {
  const isOlder = wanted.some((name) => name.endsWith("Link"));
  const groups = Object.entries(XLINK_GROUPS).map(([type, names]) =>
    isOlder
      ? xlinkGroup(`${type}Link`, type, false, names)
      : xlinkGroup(`${type}Attrs`, type, type !== "simple", names),
  );
  const text = `<schema xmlns="${XSD_URI}" xmlns:xlink="${XLINK_URI}" targetNamespace="${XLINK_URI}">
    ${Object.entries({ ...XLINK_ATTRIBUTES, ...(isOlder && ANY_TEXT) })
      .map(xlinkAttribute)
      .join("")}
    ${groups.join("")}${isOlder ? xlinkGroup("emptyLink", "none", false, "") : ""}
  </schema>`;
  return new SchemaDocument(readXmlFile("xlink.xsd (built in)", text));
}

function xlinkAttribute([name, definition]: [string, string]): string {
  const [base = "", ...values] = definition.split(" ");
  const facets = values.map((value) => `<enumeration value="${value}"/>`).join("");
  const type = name === "title" ? "titleAttrType" : `${name}Type`;
  return `<attribute name="${name}" type="xlink:${type}"/>
    <simpleType name="${type}"><restriction base="${base}">${facets}</restriction></simpleType>`;
}

function xlinkGroup(name: string, type: string, needsType: boolean, others: string): string {
  const use = (isRequired: boolean): string => `use="${isRequired ? "required" : "optional"}"`;
  const references = (others.match(/\S+/g) ?? []).map(
    (other) => `<attribute ref="xlink:${other.replace("!", "")}" ${use(other.endsWith("!"))}/>`,
  );
  return `<attributeGroup name="${name}">
    <attribute ref="xlink:type" fixed="${type}" ${use(needsType)}/>${references.join("")}
  </attributeGroup>`;
}
