import Big from "big.js";
import fc from "fast-check";
import { DateTime } from "luxon";
import { namespace } from "xmlw";
import { literalOf } from "../../../lib/generate/components/facets";
import { baseOfBuiltIn, BUILT_IN_NAMES, isBuiltIn } from "../../../lib/schema/simple/built-in-datatypes";
import { writtenFor } from "../../../lib/schema/simple/checker";
import { Refusal } from "../../../lib/schema/simple/refusal";
import { SimpleTypes } from "../../../lib/schema/simple/checker";
import { accepts, checkerOf, newTypes, restricted, lookup } from "./support";

const p = namespace("urn:p");
const q = namespace("urn:q");
const write = (tree, value) => checkerOf(tree).check(value, lookup);

describe("JavaScript values", () => {
  test.each([
    ["xs:string", " a  b ", " a  b "],
    ["xs:token", " a  b ", " a  b "],
    ["xs:string", 1e21, "1000000000000000000000"],
    ["xs:string", false, "false"],
    ["xs:decimal", "+01.50", "+01.50"],
    ["xs:decimal", 1e-7, "0.0000001"],
    ["xs:decimal", 0.1 + 0.2, "0.30000000000000004"],
    ["xs:unsignedLong", 2n ** 64n - 1n, "18446744073709551615"],
    ["xs:int", " 5\n", "5"],
    ["xs:date", " 2026-03-01 ", "2026-03-01"],
    ["xs:double", 1e300, "1e+300"],
    ["xs:double", -Infinity, "-INF"],
    ["xs:float", Infinity, "INF"],
    ["xs:float", NaN, "NaN"],
    ["xs:boolean", true, "true"],
    ["xs:boolean", 0, "0"],
    [restricted("xs:boolean", { pattern: "0|1" }), true, "1"],
    ["xs:gYear", 2026, "2026"],
    ["xs:dateTime", new Date(Date.UTC(2026, 2, 1)), "2026-03-01T00:00:00.000Z"],
    ["xs:dateTime", new Date(Date.UTC(12026, 2, 1)), "12026-03-01T00:00:00.000Z"],
    ["xs:hexBinary", Uint8Array.of(0, 255), "00FF"],
    ["xs:base64Binary", Buffer.from("hi"), "aGk="],
    ["xs:NMTOKENS", ["a", 1], "a 1"],
    [{ list: "xs:int" }, [], ""],
    [{ union: ["xs:date", "xs:dateTime"] }, new Date(0), "1970-01-01T00:00:00.000Z"],
    [{ union: ["xs:int", "xs:double"] }, 1e21, "1e+21"],
    [{ union: ["xs:boolean", { list: "xs:int" }] }, [1, 2], "1 2"],
  ])("%j writes %p as %j", (type, value, text) => {
    expect(write(type, value)).toBe(text);
  });

  test.each([
    ["xs:int", 1.5],
    ["xs:int", true],
    ["xs:decimal", NaN],
    ["xs:string", null],
    ["xs:string", new Date(0)],
    ["xs:string", "\u0000"],
    ["xs:string", "\ud800"],
    ["xs:string", "\uffff"],
    ["xs:string", p.name("a")],
    ["xs:date", new Date(0)],
    ["xs:dateTime", new Date("0000-06-01T00:00:00Z")],
    ["xs:hexBinary", [1]],
    ["xs:NMTOKENS", ["a b"]],
    ["xs:NMTOKENS", new Array(1)],
    [{ list: "xs:string" }, ["a", ""]],
  ])("%j refuses %p", (type, value) => {
    expect(accepts(type, value)).toBe(false);
  });

  test("reading leaves a text as it is written", () => {
    const read = (type, text) => writtenFor(text, checkerOf(type).parse(text, lookup));
    expect(read("xs:decimal", " 1.50 ")).toBe(" 1.50 ");
    expect(read("xs:QName", "p:a")).toBe(p.name("a"));
    expect(checkerOf("xs:decimal").parse("x", lookup)).toBeInstanceOf(Refusal);
  });

  test("no type chokes on a long text", () => {
    const size = 100_000;
    const texts = ["1", "a", "\u{10000}", "a-", " ", "/"].flatMap((unit) => [
      unit.repeat(size),
      `${unit.repeat(size)}##`,
    ]);
    for (const type of BUILT_IN_NAMES) {
      for (const text of texts) {
        const written = write(type, text);
        if (written instanceof Refusal) expect(written.message.length).toBeLessThan(1000);
      }
    }
  });
});

describe("QNames", () => {
  test("a string is resolved by the lookup", () => {
    expect(write("xs:QName", " p:a ")).toEqual(p.name("a"));
    expect(write("xs:QName", "a")).toEqual(namespace("").name("a"));
    expect(checkerOf("xs:QName").check("a", () => "urn:q")).toEqual(q.name("a"));
    expect(write("xs:QName", "xml:lang").uri).toBe("http://www.w3.org/XML/1998/namespace");
  });

  test("an enumeration goes by namespace, not by prefix", () => {
    const type = restricted("xs:NOTATION", { enumeration: ["p:a", "b"] });
    const values = ["alias:a", p.name("a"), namespace("").name("b"), "q:a", q.name("a"), "a", p.name("b")];
    expect(values.map((value) => accepts(type, value))).toEqual([true, true, true, false, false, false, false]);
    expect(checkerOf(type).check(namespace("").name("b"), () => "urn:q")).toEqual(namespace("").name("b"));
  });

  test("lists and unions keep them", () => {
    expect(write({ list: "xs:QName" }, [p.name("a"), "q:b"])).toEqual([p.name("a"), q.name("b")]);
    expect(write({ list: { union: ["xs:int", "xs:QName"] } }, "1 p:a")).toEqual(["1", p.name("a")]);
    expect(write({ union: ["xs:int", "xs:QName"] }, 1)).toBe("1");
    expect(write({ union: ["xs:string", "xs:QName"] }, p.name("a"))).toEqual(p.name("a"));
    expect(write({ list: { union: ["xs:token", "xs:QName"] } }, ["x", p.name("a")])).toEqual(["x", p.name("a")]);
  });

  test("the prefix that one is lent for checking declares nothing", () => {
    expect(accepts({ list: "xs:QName" }, [p.name("a"), "ns1:b"])).toBe(false);
    const inDefault = (prefix) => (prefix === "" ? "urn:q" : undefined);
    const none = namespace("").name("a");
    expect(checkerOf({ list: "xs:QName" }).check([none, "b"], inDefault)).toEqual([none, q.name("b")]);
  });
});

describe("fixed values", () => {
  const fixed = (base, text) => newTypes().checker({ base, fixed: literalOf(base, text, lookup, newTypes()) });

  test.each([
    ["xs:decimal", "1.0", 1, 1.01],
    ["xs:boolean", "1", true, false],
    ["xs:token", " a ", "a", "b"],
    ["xs:string", " a ", " a ", "a"],
    ["xs:hexBinary", "0a", Uint8Array.of(10), "0b"],
    ["xs:QName", "p:a", "alias:a", "q:a"],
    [{ list: "xs:int" }, "1 2", ["01", 2], [2, 1]],
  ])("%j fixed at %j takes %p and not %p", (base, text, same, other) => {
    expect(fixed(base, text).check(same, lookup)).not.toBeInstanceOf(Refusal);
    expect(fixed(base, text).check(other, lookup)).toBeInstanceOf(Refusal);
  });

  test("allow nothing when a narrower type rules them out", () => {
    const checker = newTypes().checker({ base: "xs:byte", fixed: "300" });
    expect([checker.check(300), checker.check(1)]).toEqual([expect.any(Refusal), expect.any(Refusal)]);
    expect(checker.fixed).toBeUndefined();
  });

  test("are there to be filled in", () => {
    expect(fixed("xs:decimal", " 1.0").fixed).toBe("1.0");
    expect(fixed("xs:QName", "p:a").fixed).toEqual(p.name("a"));
    expect(checkerOf("xs:int").fixed).toBeUndefined();
  });
});

// The cases of departures.ts, and others for which libxml2 is no judge.
describe("by the specification", () => {
  test.each([
    ["xs:NMTOKENS", " ", false],
    ["xs:ENTITIES", "a b", true],
    ["xs:ENTITY", "a:b", false],
    ["xs:double", "1e", false],
    ["xs:base64Binary", "aG-k=", false],
    ["xs:anyURI", "http://host:/", true],
    ["xs:duration", "PT1.S", false],
    ["xs:NCName", "\u{1f600}", true],
    ["xs:gYear", "1".repeat(30), true],
    [restricted("xs:double", { minInclusive: 0 }), "NaN", false],
    [restricted("xs:double", { maxInclusive: "NaN" }), "1", false],
    [restricted("xs:double", { maxInclusive: "NaN" }), "NaN", true],
    [restricted("xs:double", { enumeration: 0 }), "-0", true],
    [restricted("xs:time", { enumeration: "00:00:00" }), "24:00:00", true],
    [restricted("xs:dateTime", { enumeration: "2026-01-01T00:00:00" }), "2025-12-31T24:00:00", true],
    [restricted("xs:dateTime", { enumeration: "2026-01-01T00:00:00" }), "2026-01-01T00:00:00Z", false],
    [restricted("xs:dateTime", { enumeration: "0001-01-01T00:00:00Z" }), "-0001-12-31T23:00:00-01:00", true],
    [restricted("xs:dateTime", { minInclusive: "2026-01-01T00:00:00Z" }), "2026-01-01T14:00:00", false],
    [restricted("xs:dateTime", { minInclusive: "2026-01-01T00:00:00Z" }), "2026-01-01T14:00:00.001", true],
    [restricted("xs:dateTime", { maxInclusive: "2026-01-01T14:00:00" }), "2026-01-01T00:00:00Z", false],
    [restricted("xs:dateTime", { maxInclusive: "2026-01-01T14:00:00" }), "2025-12-31T23:59:59Z", true],
    [restricted("xs:time", { enumeration: "12:00:00Z" }), "14:00:00+02:00", true],
    [restricted("xs:gDay", { minExclusive: "---01Z" }), "---01-02:00", true],
    [restricted("xs:duration", { enumeration: "P1D" }), "PT24H", true],
    [restricted("xs:duration", { enumeration: "PT1S" }), "PT0.1S", false],
  ])("%j and %j: %s", (type, text, isValid) => {
    expect(accepts(type, text)).toBe(isValid);
  });

  // https://www.w3.org/TR/xmlschema-2/#duration-order
  test.each([
    ["P1Y", 364, 367],
    ["P1M", 27, 32],
    ["P5M", 149, 154],
  ])("%s is more than %i days and less than %i, and has no order against those between", (bound, fewer, more) => {
    const days = Array.from({ length: more - fewer + 1 }, (_, i) => fewer + i);
    const passing = (facet) => days.filter((n) => accepts(restricted("xs:duration", { [facet]: bound }), `P${n}D`));
    expect([passing("maxInclusive"), passing("minInclusive")]).toEqual([[fewer], [more]]);
  });

  const expectOrder = (type, text, bound, order) => {
    const verdicts = ["maxExclusive", "enumeration", "minExclusive"].map((facet) =>
      accepts(restricted(type, { [facet]: bound }), text),
    );
    expect(verdicts).toEqual([order < 0, order === 0, order > 0]);
  };

  test("moments with zones are ordered as Luxon orders them", () => {
    const zone = fc.integer({ min: -14, max: 14 }).map((hours) => `UTC${hours < 0 ? "" : "+"}${hours}`);
    const start = fc.integer({ min: -60e12, max: 250e12 });
    const gap = fc.oneof(fc.integer({ min: -1, max: 1 }), fc.integer({ min: -2e8, max: 2e8 }));
    const property = fc.property(start, gap, zone, zone, (instant, distance, first, second) => {
      const a = DateTime.fromMillis(instant + distance, { zone: first });
      const b = DateTime.fromMillis(instant, { zone: second });
      expectOrder("xs:dateTime", a.toISO(), b.toISO(), distance);
      const day = (moment) => moment.toISODate() + moment.toFormat("ZZ");
      expectOrder("xs:date", day(a), day(b), a.startOf("day") - b.startOf("day"));
    });
    fc.assert(property);
  });

  test("decimals are ordered as big.js orders them, beyond the digits of a double", () => {
    const tail = fc.stringMatching(/^[019]{0,3}$/);
    const head = fc.stringMatching(/^-?[019]{1,40}\.?[019]{0,40}$/);
    const property = fc.property(head, tail, tail, (shared, first, second) => {
      expectOrder("xs:decimal", shared + first, shared + second, new Big(shared + first).cmp(shared + second));
    });
    fc.assert(property);
  });
});

describe("named types", () => {
  test("are looked up once, and add to the facets of their base", () => {
    const table = { Text: { base: "xs:token", maxLength: 3 }, Code: { base: "Text", minLength: 2 } };
    const lookup = jest.fn((key) => table[key]);
    const types = new SimpleTypes(lookup);
    const isValid = (text) => !(types.checker({ list: "Code" }).check(text) instanceof Refusal);
    expect(["ab abc", "a", "abcd"].map(isValid)).toEqual([true, false, false]);
    expect(lookup.mock.calls).toEqual([["Code"], ["Text"]]);
  });

  test("the built-in types all lead to anySimpleType", () => {
    const ancestry = (name) => (name ? [name, ...ancestry(baseOfBuiltIn(name))] : []);
    expect(BUILT_IN_NAMES).toHaveLength(45);
    for (const name of BUILT_IN_NAMES) expect(ancestry(name).at(-1)).toBe("xs:anySimpleType");
    expect(ancestry("xs:int")).toEqual(["xs:int", "xs:long", "xs:integer", "xs:decimal", "xs:anySimpleType"]);
    expect(["xs:IDREFS", "xs:dateTimeStamp", "constructor"].map(isBuiltIn)).toEqual([true, false, false]);
  });
});
