import { deepStrictEqual, notDeepStrictEqual } from "node:assert";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import * as xmlw from "xmlw";
import { cdata, comment, doc, doctype, el, equals, fragment, lazy, namespace, pi, tag, text, unsafeRaw } from "xmlw";
import { a, b, expectError, flat, none } from "../support/helpers";

test.each([
  [
    "xmlw",
    "XmlError cdata comment createElement doc doctype el equals fragment lazy namespace pi serialize tag text toBytes toChunks toStream unsafeRaw",
  ],
  ["xmlw/canonical", "canonicalize"],
  ["xmlw/template", "xml"],
  ["xmlw/convert", "fromDom fromObject"],
  ["xmlw/formats", "base64 date dateTime decimal hex time"],
  ["xmlw/jsx-runtime", "Fragment jsx jsxs"],
  ["xmlw/jsx-dev-runtime", "Fragment jsxDEV"],
  ["xmlw/matchers", "default toEqualXml"],
  ["xmlw/parse", "detectOptions edit parse parseFragment parseStream"],
  ["xmlw/snapshot", "default serialize test"],
])("%s exports exactly its public names", (entry, names) => {
  expect(Object.keys(jest.requireActual(entry)).sort().join(" ")).toBe(names);
});

test.each([
  [el("n").attr("u", undefined).attr("on", false).child(0), '<n on="false">0</n>'],
  [tag("n", 1e21), "<n>1000000000000000000000</n>"],
  [tag("n", 1e-7), "<n>0.0000001</n>"],
  [
    tag("n", -0, " ", -1.5e-7, " ", -1.25e22, " ", 2n ** 64n),
    "<n>0 -0.00000015 -12500000000000000000000 18446744073709551616</n>",
  ],
  [tag("d", new Date(0)), "<d>1970-01-01T00:00:00.000Z</d>"],
  [tag("d", runInNewContext("new Date(1)")), "<d>1970-01-01T00:00:00.001Z</d>"],
  [tag("t", null, false, undefined, cdata("c"), true), "<t>false<![CDATA[c]]>true</t>"],
  [tag("t", ""), "<t/>"],
  [el("r").child(el("party").child(tag("name", null).unlessEmpty()).unlessEmpty()), "<r/>"],
  [el("r").child(tag("n", 0).unlessEmpty()), "<r><n>0</n></r>"],
  [el("r").child(null, undefined, false, "", [], text(), fragment()).text("", null).content(""), "<r/>"],
  [el("r").child([1, [new Set([2, [3]])]], [4].values(), fragment(5).child(6)), "<r>123456</r>"],
  [el("r").text(false).text(1, "+", 2), "<r>false1+2</r>"],
  [el("r").child(1).attrs({ x: 1, y: 2, z: 3 }).attr("x", 4).attr("y", null), '<r x="4" z="3">1</r>'],
  [el("r").attr("x", 1).attrs({ x: undefined }).attrs({}), "<r/>"],
  [el("r").attr("x", "").attr(none.name("x"), 2), '<r x="2"/>'],
  [el("r").attrs(JSON.parse('{"__proto__":1,"constructor":2}')), '<r __proto__="1" constructor="2"/>'],
  [el("r").pipe((r) => r.attr("x", 1)), '<r x="1"/>'],
  [fragment(["x", "y"].map(el)), "<x/><y/>"],
  [el("Größe").child(el("文書"), el("\u{10000}")), "<Größe><文書/><\u{10000}/></Größe>"],
  [fragment(comment(""), pi("p"), pi("xml-model", "a? >"), unsafeRaw("<b>&")), "<!----><?p?><?xml-model a? >?><b>&"],
  [doc(comment("c"), [doctype("r"), null], fragment(el("r"), pi("p"))), "<!--c--><!DOCTYPE r><r/><?p?>"],
  [doctype("r", { systemId: 'a"b' }), `<!DOCTYPE r SYSTEM 'a"b'>`],
  [doctype("p:r", { publicId: "-//A//B", systemId: "" }), '<!DOCTYPE p:r PUBLIC "-//A//B" "">'],
])("builds %j", (node, xml) => {
  expect(flat(node)).toBe(xml);
});

describe("reading", () => {
  test("an element", () => {
    const child = el("c");
    const element = a
      .el("r")
      .xmlns("p", b)
      .attr("n", 1)
      .attr(b.name("q"), a.name("v"))
      .child("<", child)
      .content("x", a.name("v"));
    expect([element.kind, element.name.uri, element.name.local, child.name]).toEqual(["element", "urn:a", "r", "c"]);
    expect(element.attributes).toEqual([
      { name: "xmlns:p", value: "urn:b" },
      { name: "n", value: "1" },
      { name: b.name("q"), value: a.name("v") },
    ]);
    expect(element.children.map(({ kind, value }) => [kind, value])).toEqual([
      ["text", "<"],
      ["element", undefined],
      ["text", "x{urn:a}v"],
    ]);
    expect(element.children[1]).toBe(child);
    expect(element.children).toBe(element.children);
  });

  test("the other nodes", () => {
    const document = doc(doctype("r", { systemId: "s" }), comment("c"), pi("t", "d"), unsafeRaw("x"), el("r"));
    expect(document.children).toMatchObject([
      { kind: "doctype", name: "r", publicId: undefined, systemId: "s" },
      { kind: "comment", value: "c" },
      { kind: "pi", target: "t", data: "d" },
      { kind: "raw", value: "x" },
      { kind: "element" },
    ]);
    expect([document, fragment(), cdata(), lazy(() => [])].map(({ kind }) => kind)).toEqual([
      "document",
      "fragment",
      "cdata",
      "lazy",
    ]);
    expect(fragment("x", cdata("y")).children.map(({ value }) => value)).toEqual(["x", "y"]);
  });

  test("children that are moved keep their layout", () => {
    const source = el("r").content("loose", cdata("c")).child(el("c"));
    expect(el("r").child(source.children)).toEqual(source);
  });
});

describe("nodes are values", () => {
  const produce = () => [];
  const distinct = () => [
    el("r"),
    el("s"),
    a.el("r"),
    b.el("r"),
    none.el("r"),
    el("r").compact(),
    el("r").emptyTag("long"),
    el("r").attr("x", 1),
    el("r").attr("x", 2),
    el("r").attr("y", 1),
    el("r").attr("x", a.name("v")),
    el("r").attr("x", b.name("v")),
    el("r").attr("x", "{urn:a}v"),
    el("r").xmlns("p", a),
    el("r").xmlns("p", b),
    el("r").attr("xmlns:p", "urn:a"),
    el("r").child("x"),
    el("r").child("y"),
    el("r").child("x", "y"),
    el("r").child("xy"),
    el("r").content("x"),
    el("r").child(cdata("x")),
    el("r").child(el("x")),
    text("x"),
    text(a.name("v")),
    text(b.name("v")),
    text("{urn:a}v"),
    cdata("x"),
    comment("x"),
    comment("y"),
    unsafeRaw("x"),
    pi("x"),
    pi("x", "y"),
    doctype("x"),
    doctype("x", { systemId: "s" }),
    fragment(el("r")),
    doc(el("r")),
    lazy(produce),
    lazy(distinct),
  ];

  test("equals, toEqual and deepStrictEqual tell the same trees apart", () => {
    for (const [i, left] of distinct().entries()) {
      for (const [j, right] of distinct().entries()) {
        expect([i, j, equals(left, right)]).toEqual([i, j, i === j]);
        (i === j ? expect(left) : expect(left).not).toEqual(right);
        (i === j ? deepStrictEqual : notDeepStrictEqual)(left, right);
      }
    }
  });

  test("how a tree was built does not show", () => {
    expect(el("r").child(el("x")).child("y")).toStrictEqual(el("r").child([el("x")], text("y")));
    expect(tag("r", "x", 1)).toStrictEqual(el("r").text("x1").compact());
    expect(el("r").attr("xml:space", "preserve").attr("xml:space", null)).toStrictEqual(el("r"));
  });

  test("every kind of node is frozen, and so are names and namespaces", () => {
    for (const value of [...distinct(), a, a.name("x")]) expect(Object.isFrozen(value)).toBe(true);
  });

  test("changing an argument afterwards changes nothing, and arguments are not frozen", () => {
    const [list, record, date] = [[el("x"), el("y")], { n: 1 }, new Date(0)];
    const element = el("r").attrs(record).child(list).child(date);
    list.pop();
    record.n = 2;
    date.setTime(1);
    expect(flat(element)).toBe('<r n="1"><x/><y/>1970-01-01T00:00:00.000Z</r>');
  });

  test("namespaces are interned", () => {
    expect(namespace(["urn", "a"].join(":"))).toBe(a);
    expect(xmlw.namespace("urn:A")).not.toBe(a);
  });
});

describe("showing a node", () => {
  test("String() is its XML without a prologue, and throws as serialize does", () => {
    expect(`${doc(el("r").child(el("c")))}`).toBe("<r>\n  <c/>\n</r>");
    expect(() => String(el("p:r"))).toThrow(xmlw.XmlError);
  });

  test("console.log and snapshots show XML, even of parts that cannot be written alone", () => {
    const produce = jest.fn();
    const twice = el("c").xmlns("q", a).attr("q:x", 1).attr(a.name("x"), 2).attr("xmlns:z", "\0");
    const node = el("p:r")
      .attr("q:v", "\x1b")
      .child(lazy(produce), comment("\0"), twice, a.tag("n", none.name("v")));
    const xml = `<p:r q:v="\\u{1B}">
  <!--lazy-->
  <!--\\u{0}-->
  <c xmlns:q="urn:a" q:x="1" q:x="2" xmlns:z="\\u{0}"/>
  <n xmlns="urn:a">v</n>
</p:r>`;
    expect(inspect(node)).toBe(xml);
    expect(node.toJSON()).toBe(xml);
    expect(inspect(fragment(a.name("v"), unsafeRaw("\ud800")))).toBe("{urn:a}v\ud800");
    expect(produce).not.toHaveBeenCalled();
  });

  test("JSON holds all of it, with the items of its sources, also if it is a part with an undeclared prefix", () => {
    const body = el("p:r")
      .compact()
      .child(lazy(() => [tag("n", 1)]));
    expect(JSON.stringify({ body, list: [body] })).toBe(
      '{"body":"<p:r><n>1</n></p:r>","list":["<p:r><n>1</n></p:r>"]}',
    );
    expect(JSON.stringify(body)).toBe('"<p:r><n>1</n></p:r>"');
  });

  test.each([
    ["ASYNC_SOURCE", el("r").child(lazy(async function* () {}))],
    ["INVALID_CHAR", tag("r", "\x1b")],
    ["UNDECLARED_PREFIX", doc(el("p:r"))],
    ["UNDECLARED_PREFIX", text(a.name("v"))],
  ])("JSON throws %s rather than hold other XML", (code, body) => {
    expectError(() => JSON.stringify({ body }), code);
  });

  test("a failed toEqual shows both trees as XML", () => {
    const compare = () => expect(el("r").xmlns("p", a).child(a.tag("x", 1))).toEqual(el("r"));
    expect(compare).toThrow(/<p:x>1<\/p:x>/);
  });
});

test("a failed toEqual of trees with the same XML names the choice that differs", () => {
  const compare = () => expect(el("a").child("x")).toEqual(tag("a", "x"));
  expect(compare).toThrow(/- +"isCompact": true,.*\n.*\+ +"isCompact": false,/);
});

test("a deep clone, which has only the properties, is still a node", () => {
  const clone = (value) => {
    if (Array.isArray(value)) return value.map(clone);
    if (typeof value !== "object") return value;
    const properties = Object.entries(value).map(([key, each]) => [key, clone(each)]);
    return Object.assign(Object.create(Object.getPrototypeOf(value)), Object.fromEntries(properties));
  };
  const original = doc(
    a
      .el("r")
      .attr("x", 1)
      .child(tag("t", b.name("v"))),
  );
  const change = ({ root }) => flat(root.attr("y", 2).compact());
  expect([equals(clone(original), original), flat(clone(original))]).toEqual([true, flat(original)]);
  expect(change(clone(original))).toBe(change(original));
});

test.each([new Map([["k", "v"]]), new URLSearchParams("k=v"), new Headers({ k: "v" }), new FormData()])(
  "pairs are no children: %p",
  (pairs) => {
    const advice = [".attrs()", "fromObject()"];
    for (const call of [() => el("a").child(pairs), () => el("a").child("x", [[pairs]]), () => fragment(pairs)]) {
      expectError(call, "INVALID_VALUE", advice);
    }
    expectError(() => flat(el("a").child(lazy(() => pairs))), "INVALID_SOURCE", advice);
    expect(flat(el("a").child(pairs.values()))).toMatch(/^<a(>v<.a|.)>$/);
  },
);

test("markup with nothing in it leaves an element empty", () => {
  const empty = [tag("d", cdata(undefined)), el("d").child(cdata(""), unsafeRaw("")), el("d").content(cdata())];
  expect(empty.map((element) => element.unlessEmpty())).toEqual([undefined, undefined, undefined]);
  for (const child of [cdata(" "), comment(""), el("e")]) {
    const element = el("d").child(cdata(), child);
    expect(element.unlessEmpty()).toBe(element);
  }
});
