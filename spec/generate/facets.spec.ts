import { describeFacets } from "../../lib/generate/print/comments";
import { inputsOf } from "../../lib/generate/print/value-types";
import { newTypes, restricted, stored } from "../schema/simple/support";

test("a restriction is stored as plain data", () => {
  const tree = restricted("xs:token", { maxLength: " 03 ", pattern: ["\\d+", "\u00e9$"], enumeration: [" 1 ", "2"] });
  expect(stored(tree)).toEqual({
    base: "xs:token",
    maxLength: 3,
    patterns: [
      { xsd: "\\d+", js: "[\\p{Nd}]+" },
      { xsd: "\u00e9$", js: "\\u{e9}\\$" },
    ],
    enumeration: ["1", "2"],
  });
  expect(stored(restricted("xs:QName", { enumeration: ["p:a", "b"] })).enumeration).toEqual([
    { text: "p:a", xmlns: { p: "urn:p" } },
    "b",
  ]);
  expect(stored(restricted("xs:int", {}))).toBe("xs:int");
});

test("a restriction may repeat the exclusive bound of its base", () => {
  const base = restricted("xs:int", { maxExclusive: 5 });
  expect(stored(restricted(base, { maxExclusive: 5 })).maxExclusive).toBe("5");
});

test("an error tells which facet is at fault", () => {
  const faultOf = (facets) => {
    try {
      stored(restricted("xs:string", facets));
    } catch (error) {
      return error.facet;
    }
  };
  expect(faultOf({ minLength: 1, pattern: ["a", "("] })).toBe(2);
  expect(faultOf({ pattern: "a", minLength: 2, maxLength: 1 })).toBe(1);
});

const print = (type) => inputsOf(newTypes().datatype(type), (name) => name).join(" | ");

test.each([
  ["xs:string", "string | number"],
  ["xs:ID", "string"],
  ["xs:anySimpleType", "string | number | bigint | boolean"],
  ["xs:int", "string | number | bigint"],
  ["xs:boolean", "string | boolean"],
  ["xs:date", "string"],
  ["xs:dateTime", "string | Date"],
  ["xs:base64Binary", "string | Uint8Array"],
  ["xs:IDREFS", "string | readonly (string)[]"],
  [{ union: ["xs:date", "xs:dateTime"] }, "string | Date"],
  [restricted("xs:string", { enumeration: ["a", "1"] }), '"a" | "1"'],
  [
    restricted("xs:decimal", { enumeration: ["1.50", "0.10000000000000000001"] }),
    '"1.50" | 1.5 | "0.10000000000000000001"',
  ],
  [restricted("xs:int", { enumeration: "01", pattern: "\\d\\d" }), '"01"'],
  [restricted("xs:double", { enumeration: "INF" }), '"INF" | number'],
  [restricted(restricted("xs:token", { enumeration: ["a", "bc"] }), { maxLength: 1 }), '"a"'],
  [restricted({ union: ["xs:boolean", "xs:token"] }, { enumeration: ["1", "x"] }), '"1" | true | "x"'],
  [restricted("xs:QName", { enumeration: "p:a" }), "string | xmlw.QName"],
  [{ list: restricted("xs:token", { enumeration: ["a", "b"] }) }, 'string | readonly ("a" | "b")[]'],
])("%j is typed as %s", (tree, expected) => {
  expect(print(stored(tree))).toBe(expected);
});

test("a fixed value is typed as a literal", () => {
  expect(print({ base: "xs:decimal", fixed: "1.1" })).toBe('"1.1" | 1.1');
});

test("facets are summed up for documentation", () => {
  const tree = restricted("xs:decimal", { minInclusive: 0, totalDigits: 5, pattern: ["1.*", "2.*"] });
  expect(describeFacets(stored(tree))).toBe("minInclusive 0, totalDigits 5, pattern 1.* or 2.*");
  expect(describeFacets(stored(restricted("xs:int", { enumeration: 1 })))).toBeUndefined();
  expect(describeFacets("xs:int")).toBeUndefined();
});
