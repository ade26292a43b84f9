import fc from "fast-check";
import { create } from "xmlbuilder2";
import { cdata, el, tag } from "xmlw";
import { fromObject } from "xmlw/convert";
import { legalText } from "./support/arbitraries";
import { a, expectError, flat } from "./support/helpers";
import { parseWithSaxes } from "./support/parsers";

const theirs = (object) => create(object).end({ headless: true });

test.each([
  [
    '<r id="1" a="x" b="false">t<c>0</c>u</r>',
    { r: { "@id": 1, "@": { a: "x", b: false, c: null }, "#1": "t", c: 0, "#2": "u" } },
  ],
  ["<r><i>1</i><i/><i>2</i><e/></r>", { r: { i: [1, "", null, [new Set([2])]], none: [], gone: undefined, e: {} } }],
  ["<r>a<b>c</b>d<b/></r>", { r: { "#": ["a", { b: "c" }, "d", { b: "" }] } }],
  [
    "<r><![CDATA[a]]><![CDATA[b]]><!--c--><?p d  e?><?q?><?s t?></r>",
    { r: { $: ["a", "b"], "!": "c", "!2": null, "?": ["p d  e", "q"], "?1": { s: "t" } } },
  ],
  [
    "<r>a<![CDATA[b]]><!--c--><!--4--><?p d?></r>",
    { r: { "#text": "a", "#cdata": "b", "#comment": ["c", 4], "?p": "d" } },
  ],
  [
    '<p:r xmlns:p="urn:a" t="p:x"><c><x/></c><![CDATA[y]]><q>p:z</q></p:r>',
    { "p:r": { "@xmlns:p": "urn:a", "@t": a.name("x"), c: el("x"), "#": cdata("y"), q: a.name("z") } },
  ],
  ["<r><x>1</x></r>", new Map([["r", new Map([["x", 1]])]])],
  ["<!--c--><x/><x/>", [{ "!": "c" }, { x: ["", ""] }]],
])("writes %s", (expected, object) => {
  expect(flat(fromObject(object))).toBe(expected);
});

test("one element comes back as an element, and anything else as a fragment", () => {
  expect(fromObject({ r: { x: 1 } })).toStrictEqual(el("r").child(tag("x", 1)));
  expect([{}, { x: [1, 2] }, { "!": "c" }].map((object) => fromObject(object).kind)).toEqual([
    "fragment",
    "fragment",
    "fragment",
  ]);
});

test("depth is not limited by the call stack", () => {
  const deep = Array.from({ length: 50_000 }).reduce((inner) => ({ d: inner }), "x");
  expect(flat(fromObject(deep))).toBe(`${"<d>".repeat(50_000)}x${"</d>".repeat(50_000)}`);
});

const cyclic = { child: {} };
cyclic.child.again = cyclic;
const loop = [1];
loop.push(loop);

test.each([
  ["CYCLE", "/r/child/again", { r: cyclic }],
  ["CYCLE", "/r", { r: { i: loop } }],
  ["INVALID_NAME", "/r/i[2]/unit price", { r: { i: [{}, { "unit price": 1 }] } }],
  ["INVALID_NAME", "/r/@a b", { r: { "@a b": 1 } }],
  ["INVALID_NAME", "/r@urn:a", { "r@urn:a": 1 }],
  ["INVALID_NAME", "/r", { r: { "#raw": "<b/>" } }],
  ["INVALID_NAME", "/r", { r: new Map([[1, 1]]) }],
  ["INVALID_VALUE", "/r/@v", { r: { "@v": {} } }],
  ["INVALID_VALUE", "/r", { r: { "@": "v" } }],
  ["INVALID_VALUE", "/r", { r: { "!": "--" } }],
  ["INVALID_VALUE", "/r", { r: { "!": a.name("x") } }],
  ["INVALID_VALUE", "/r", { r: { $: {} } }],
  ...[NaN, () => 1, Symbol(), Promise.resolve(), Buffer.from("a"), /x/].map((v) => [
    "INVALID_VALUE",
    "/r/v",
    { r: { v } },
  ]),
  ["INVALID_STRUCTURE", "/", { "@id": 1 }],
  ["INVALID_VALUE", undefined, "<r/>"],
])("refuses with %s at %s", (code, path, object) => {
  expectError(() => fromObject(object), code, [], path);
});

test("an object used twice is no cycle, and the error of a getter passes through", () => {
  const shared = { x: 1 };
  expect(flat(fromObject({ r: { i: [shared, shared] } }))).toBe("<r><i><x>1</x></i><i><x>1</x></i></r>");
  expect(() =>
    fromObject({
      get r() {
        throw new RangeError("mine");
      },
    }),
  ).toThrow(RangeError);
});

describe("against xmlbuilder2", () => {
  test("objects in its notation parse to the same document", () => {
    // Without what it gets wrong; the next test has those.
    const string = legalText.map((value) => value.replace(/&(?=[#\w])|]]>/g, "_").replace(/]$/, "]_"));
    const value = fc.oneof(string, fc.integer(), fc.boolean());
    const word = fc.stringMatching(/^[a-z]{1,3}( [a-z<&]{1,3})?$/).filter((text) => !text.startsWith("xml"));
    const oneOrMore = (item) => fc.oneof(item, fc.array(item, { maxLength: 3 }));
    const { content } = fc.letrec((tie) => ({
      element: fc.oneof({ maxDepth: 3 }, value, fc.constant(null), tie("content"), tie("content")),
      content: fc
        .array(
          fc.oneof(
            fc.tuple(fc.constantFrom("x", "y", "p:z"), oneOrMore(tie("element"))),
            fc.tuple(fc.constantFrom("x", "y", "p:z"), oneOrMore(tie("element"))),
            fc.tuple(fc.constantFrom("@a", "@b", "@p:c"), value),
            fc.tuple(fc.constant("@"), fc.dictionary(fc.constantFrom("d", "e"), string)),
            fc.tuple(fc.constantFrom("#", "#1", "#text"), oneOrMore(fc.oneof(value, fc.record({ x: value })))),
            fc.tuple(fc.constantFrom("$", "$1"), oneOrMore(string.map((text) => text.replaceAll("\r", "_")))),
            fc.tuple(fc.constantFrom("!", "!1", "?", "?1"), oneOrMore(word)),
          ),
          { maxLength: 5 },
        )
        .map(Object.fromEntries),
    }));
    fc.assert(
      fc.property(content, (inside) => {
        const object = { r: { "@xmlns:p": "urn:a", ...inside } };
        expect(parseWithSaxes(flat(fromObject(object)))).toEqual(parseWithSaxes(theirs(object)));
      }),
    );
  });

  test.each([
    [{ r: "&amp; &nbsp;" }, "<r>&amp; &nbsp;</r>", "<r>&amp;amp; &amp;nbsp;</r>"],
    [{ r: { $: "]]>" } }, "throws", "<r><![CDATA[]]]]><![CDATA[>]]></r>"],
    [{ r: { $: "a\rb" } }, "<r><![CDATA[a\rb]]></r>", "<r><![CDATA[a]]>&#xD;<![CDATA[b]]></r>"],
    [{ r: new Date(0) }, "<r/>", "<r>1970-01-01T00:00:00.000Z</r>"],
    [{ r: 1e21 }, "<r>1e+21</r>", "<r>1000000000000000000000</r>"],
    [{ r: { "#comment": "c" } }, "<r>c</r>", "<r><!--c--></r>"],
    [{ r: { "?p": "d" } }, "<r><?d?></r>", "<r><?p d?></r>"],
    [{ r: "\x1b" }, "<r>\x1b</r>", "throws"],
    [{ r: { "@v": {} } }, '<r v="[object Object]"/>', "throws"],
    [{ r: NaN }, "<r>NaN</r>", "throws"],
    [{ r: () => "x" }, "<r>x</r>", "throws"],
  ])("the docs are right about where we differ: %p", (object, fromThem, fromUs) => {
    const attempt = (write) => {
      try {
        return write();
      } catch {
        return "throws";
      }
    };
    expect([attempt(() => theirs(object)), attempt(() => flat(fromObject(object)))]).toEqual([fromThem, fromUs]);
  });
});
