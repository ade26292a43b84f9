import fc from "fast-check";
import { runInNewContext } from "node:vm";
import { create } from "xmlbuilder2";
import { cdata, doc, el, tag } from "xmlw";
import { fromObject } from "xmlw/convert";
import { legalText } from "../support/arbitraries";
import { a, expectError, flat, inOwnProcess } from "../support/helpers";
import { parseWithSaxes } from "../support/parsers";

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
  ["INVALID_NAMESPACE", "/r/@xmlns:p", { r: { "@xmlns:p": "" } }],
  ["INVALID_NAMESPACE", "/r/xmlns:a", { r: { "xmlns:a": 1 } }],
  ["INVALID_STRUCTURE", "/r/a", { r: { a: doc(el("b")) } }],
  ["INVALID_STRUCTURE", "/", { "@id": 1 }],
  ["INVALID_VALUE", undefined, new String("<r/>")],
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

test("an attribute that is set again is replaced in place, or removed", () => {
  const object = { r: { "@a": 1, "@b": 1, "@c": 1, "@": { a: 2, b: null }, "#": [{ "@b": 3 }] } };
  expect(flat(fromObject(object))).toBe('<r a="2" c="1" b="3"/>');
});

test("a boxed value is its value, wherever it stands", () => {
  const [text, number, truth, big] = ["xy", 1.5, false, 7n].map(Object);
  const object = { r: { "@v": text, a: [text, number, truth, big], "#": text, $: text, "!": text, "?": text } };
  expect(flat(fromObject(object))).toBe(
    '<r v="xy"><a>xy</a><a>1.5</a><a>false</a><a>7</a>xy<![CDATA[xy]]><!--xy--><?xy?></r>',
  );
  expect(fromObject({ a: text })).toStrictEqual(tag("a", "xy"));
});

test("a Temporal value, even a polyfill's with public fields, gets advice that leads to an XSD value", () => {
  const zoned = { [Symbol.toStringTag]: "Temporal.ZonedDateTime", year: 2026, toString: () => "" };
  for (const r of [zoned, { "@at": zoned }, { "!": zoned }]) {
    expectError(() => fromObject({ r }), "INVALID_VALUE", ['timeZoneName: "never"']);
  }
});

describe("an instance", () => {
  class Money {
    #cents;
    constructor(cents) {
      this.#cents = cents;
    }
    format() {
      return String(this.#cents / 100);
    }
  }
  class Price extends Money {}
  class Total {
    get amount() {
      return 5;
    }
  }
  class Keyed {
    [Symbol("amount")] = 5;
  }

  test.each([new Money(5), new Price(5), new Total(), new Keyed()])("that hides its data is refused: %p", (value) => {
    const { name } = value.constructor;
    expectError(() => fromObject({ r: { a: value } }), "INVALID_VALUE", [name], "/r/a");
    expectError(() => fromObject({ r: { "@": value } }), "INVALID_VALUE", [name], "/r");
    expectError(() => fromObject(value), "INVALID_VALUE", [name]);
  });

  test("that only inherits its data is refused", () => {
    expectError(() => fromObject({ a: Object.create(new Total()) }), "INVALID_VALUE", ["public fields"], "/a");
    expectError(() => fromObject({ a: Object.create({ x: 1 }) }), "INVALID_VALUE", ["public fields"], "/a");
  });

  test("is read by its public fields, and is empty if it can have no others", () => {
    class Address {}
    const a = [Object.assign(new Total(), { x: 1 }), new Address(), Object.create(null), runInNewContext("({})")];
    expect(flat(fromObject({ a }))).toBe("<a><x>1</x></a><a/><a/><a/>");
  });

  test("is not judged by the source of its class", () => {
    class Style {
      constructor(isDark) {
        if (isDark) this.fill = "#000";
      }
    }
    const styles = [new Style(false), new Style(true)];
    expect(flat(fromObject({ a: styles }))).toBe("<a/><a><fill>#000</fill></a>");
    expect(styles.map((style) => flat(el("a").attrs(style)))).toEqual(["<a/>", '<a fill="#000"/>']);
  });
});

describe("iterators are closed as nested for...of loops would close them", () => {
  function loggedList(log, name, items, { failsIn } = {}) {
    const rest = items.values();
    const step = (method, result) => {
      if (failsIn === method) throw new RangeError(`${name}.${method}`);
      return result;
    };
    const iterator = {
      next: () => step("next", rest.next()),
      return: () => step("return", { done: Boolean(log.push(name)) }),
    };
    return { [Symbol.iterator]: () => iterator };
  }

  test("innermost first, and the first error is the one that counts", () => {
    const closed = [];
    const inner = loggedList(closed, "inner", [1, NaN], { failsIn: "return" });
    const object = { done: loggedList(closed, "done", [1]), r: loggedList(closed, "outer", [{ a: inner }, 2]) };
    expectError(() => fromObject(object), "INVALID_VALUE", ["NaN"], "/r[1]/a[2]");
    expect(closed).toEqual(["inner", "outer"]);
  });

  test("but not the one that threw", () => {
    const closed = [];
    const inner = loggedList(closed, "inner", [1], { failsIn: "next" });
    expect(() => fromObject({ r: loggedList(closed, "outer", [{ "!": inner }]) })).toThrow("inner.next");
    expect(closed).toEqual(["outer"]);
  });

  test("and each item is read before the next is asked for", () => {
    function* rows(row = { n: 0 }) {
      while (++row.n < 3) yield row;
    }
    expect(flat(fromObject({ row: rows() }))).toBe("<row><n>1</n></row><row><n>2</n></row>");
  });
});

describe("a large input", () => {
  test("that doubles 40 times is refused before it fills a small heap", () => {
    const script = `
      import { fromObject } from "xmlw/convert";
      const doublings = [(o) => ({ a: o, b: o }), (o) => [o, o], (o) => new Map([["a", new Set([o, [o]])]])];
      console.log(JSON.stringify(doublings.map((double) => {
        try {
          fromObject({ r: Array.from({ length: 40 }).reduce(double, {}) });
        } catch ({ code, message }) {
          return [code, message];
        }
      })));`;
    const refusal = ["TOO_LARGE", expect.stringContaining("250,000,000")];
    expect(inOwnProcess(["--max-old-space-size=512"], script)).toEqual([refusal, refusal, refusal]);
  });

  const padding = Array(1100).fill(Array(1000).fill(null));

  test("is measured without running a getter or using up a generator", () => {
    const getter = jest.fn(() => 1);
    const last = Object.defineProperty({ b: [2, 3].values() }, "a", { get: getter, enumerable: true });
    expect(flat(fromObject({ padding, last }))).toBe("<last><b>2</b><b>3</b><a>1</a></last>");
    expect(getter).toHaveBeenCalledTimes(1);
  });

  test("has its cycle reported as one", () => {
    expectError(() => fromObject({ padding, cyclic }), "CYCLE", [], "/cyclic/child/again");
  });
});

test("it can be a callback, but takes no second object", () => {
  const objects = [{ a: 1 }, { b: 2 }];
  const expected = [tag("a", 1), tag("b", 2)];
  expect([objects.map(fromObject), Array.from(objects, fromObject)]).toEqual([expected, expected]);
  expectError(() => fromObject(...objects), "INVALID_OPTION", ['"b"']);
  expectError(() => fromObject({ a: 1 }, {}, { b: 2 }), "INVALID_VALUE");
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
