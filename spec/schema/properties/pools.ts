// The simple types, names and wildcards that random schemas are made of.
import { namespace } from "xmlw";

export const OTHER = "urn:b";

const builtIn = (local, ...values) => ({ isSimple: true, builtIn: local, values });

/** Each value is a text, or a text with another form that its data can take. */
export const BUILT_INS = [
  builtIn("string", "", "a <b> & c", ["12", 12]),
  builtIn("int", ["1", 1], ["-7", -7n], "007"),
  builtIn("boolean", ["true", true], "0"),
  builtIn("date", "2026-03-01"),
  builtIn("hexBinary", ["00FF", Uint8Array.of(0, 255)]),
  builtIn("QName", ["b:name", namespace(OTHER).name("name")]),
];
const [STRING, INT] = BUILT_INS;

export const DERIVED = [
  { base: STRING, facets: '<xs:enumeration value="on"/><xs:enumeration value="off"/>', values: ["on", "off"] },
  { base: STRING, facets: '<xs:maxLength value="3"/><xs:pattern value="[A-Z]+"/>', values: ["EUR"] },
  { base: INT, facets: '<xs:maxInclusive value="9"/>', values: [["9", 9], "1"] },
  { item: INT, values: [["1 2", [1, "2"]], ["", []], "3"] },
];

export const AWKWARD_NAMES =
  "id Id a-b a.b aB class Date Array constructor __proto__ toString elements any nil Many".split(" ");

export const WILDCARDS = ["##any", "##other", "##local", "##targetNamespace", "urn:x ##local", "urn:x urn:b"];
