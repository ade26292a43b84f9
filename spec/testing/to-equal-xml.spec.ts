import fc from "fast-check";
import { stripVTControlCharacters } from "node:util";
import {
  cdata,
  comment,
  doc,
  doctype,
  el,
  fragment,
  lazy,
  namespace,
  pi,
  serialize,
  tag,
  text,
  toBytes,
  unsafeRaw,
} from "xmlw";
import matchers from "xmlw/matchers";
import { parse } from "xmlw/parse";
import { xml } from "xmlw/template";
import { legalTree, treesOf } from "../support/arbitraries";
import { a, expectError, flat, outcome, XSI_URI } from "../support/helpers";
import { parseWithSaxes } from "../support/parsers";

expect.extend(matchers);

function messageOf(assertion) {
  try {
    assertion();
  } catch (error) {
    return stripVTControlCharacters(error.message);
  }
}

function failureOf(assertion) {
  const message = messageOf(assertion);
  if (message === undefined) throw new Error("The assertion passed");
  return message;
}

const b = namespace("urn:b");
const ANY = { order: "any" };
const headline = (received, ...rest) => failureOf(() => expect(received).toEqualXml(...rest)).split("\n")[0];
const typed = (declaration, type) => `<a xmlns:i="${XSI_URI}" ${declaration} i:type="${type}"/>`;

test.each([
  ["prefixes", '<p:a xmlns:p="urn:a" p:x="1"/>', '<a xmlns="urn:a" xmlns:q="urn:a" q:x="1"/>'],
  ["declarations", '<a xmlns:p="urn:p" xmlns:u="urn:u"><p:b/></a>', '<a><b xmlns="urn:p"/></a>'],
  ["the prefix in xsi:type", typed('xmlns:s="urn:t"', "s:T"), typed('xmlns:t="urn:t"', "t:T")],
  ["an undeclared prefix in xsi:type", typed('xmlns:s="urn:t"', "xs:T"), typed("", "xs:T")],
  ["attribute order", el("a").attrs({ x: 1, y: 2 }), "<a y='2' x='1'></a>"],
  ["CDATA", tag("a", "x", cdata("<"), cdata(""), "y"), "<a>x&#60;y</a>"],
  ["the prologue", toBytes(tag("a", "é"), { encoding: "ISO-8859-1" }), '\n  <?xml version="1.0"?>\n<a>é</a>'],
  ["layout", "<a><b/><!--c--></a>", " <a>\r\n\t<b/>\n\n<!--c-->\n</a> "],
  ["layout between roots", fragment(el("a"), el("b")), "\n<a/>\n<b/>\n"],
  ["a document around the root", doc(a.el("r")), a.el("r")],
  [
    "how nodes were made",
    el("a").child(
      lazy(() => [el("b")]),
      unsafeRaw("<c/>"),
    ),
    parse("<a><b/><c/></a>"),
  ],
  [
    "entities and defaults",
    '<!DOCTYPE a [<!ENTITY e "x"><!ATTLIST a b CDATA "1">]><a>&e;</a>',
    '<!DOCTYPE a><a b="1">x</a>',
  ],
  ["defaults in a parsed document", parse('<!DOCTYPE a [<!ATTLIST a b CDATA "1">]><a/>'), '<!DOCTYPE a><a b="1"/>'],
  ["a namespace by default", '<!DOCTYPE a [<!ATTLIST a xmlns CDATA "urn:a">]><a/>', doc(doctype("a"), a.el("a"))],
  [
    "raw tags around a node",
    a.el("r").child(unsafeRaw("<b>"), "x", unsafeRaw("</b>")),
    a.el("r").child(a.tag("b", "x")),
  ],
  [
    "a raw doctype",
    doc(unsafeRaw('<!DOCTYPE a [<!ENTITY e "x">]>'), el("a").child(unsafeRaw("&e;"))),
    "<!DOCTYPE a><a>x</a>",
  ],
  ["a template", xml`<a x="${1}">${"y"}</a>`, tag("a", "y").attr("x", 1)],
  [
    "line ends where there are no references",
    el("a").child(comment("\r"), pi("p", "x\r\n")),
    "<a><!--\n--><?p x\n?></a>",
  ],
  ["indentation as CDATA", "<a><![CDATA[\n]]><b/></a>", "<a><b/></a>"],
  ["the writer's own whitespace", el("a").content("x"), "<a>\n  x\n</a>"],
  ["that whitespace under an undeclared prefix", el("p:a").content("x"), "<p:a>\n  x\n</p:a>"],
  ["a text node", text("a < b"), "a &lt; b"],
  ["text around elements", "Go <b>now</b>!", fragment("Go ", tag("b", "now"), "!")],
  ["an empty fragment", fragment(), ""],
  [
    "declarations that an inner element lacks",
    el("s:Body").attr("w:id", 1).child(a.el("op")),
    '<s:Body w:id="1"><op xmlns="urn:a"/></s:Body>',
  ],
])("no difference: %s", (_, received, expected) => {
  expect(received).toEqualXml(expected);
  expect(failureOf(() => expect(received).not.toEqualXml(expected))).toContain("means the same");
});

const DIFFERENT = [
  ["<a/>", "<b/>"],
  ["<a><b>1</b><b>2</b><c/></a>", "<a><b>1</b><b>3</b><c/></a>"],
  ["<a> x</a>", "<a>x</a>"],
  ["<a>\n</a>", "<a/>"],
  ["<p><b/> <i/></p>", "<p><b/><i/></p>"],
  ['<a xml:space="preserve"><b>\n<c/></b></a>', '<a xml:space="preserve"><b><c/></b></a>'],
  ["<a><b/></a>", "<a><b/><c/></a>"],
  ["<a><b/><c/></a>", "<a><b/></a>"],
  ['<a x="1"/>', '<a x="2"/>'],
  ['<a x=""/>', "<a/>"],
  ["<a/>", '<a x="1"/>'],
  ['<a xmlns="urn:a" xmlns:p="urn:a" p:x="1"/>', '<a xmlns="urn:a" x="1"/>'],
  [a.el("r"), "<r/>"],
  ['<p:a xmlns:p="urn:1"/>', '<p:a xmlns:p="urn:2"/>'],
  ['<p:a xmlns:p="urn:1"/>', "<p:a/>"],
  [el("p:a"), "<q:a/>"],
  [typed('xmlns:t="urn:1"', "t:T"), typed('xmlns:t="urn:2"', "t:T")],
  [el("a").child(comment("x")), "<a><!--y--></a>"],
  ["<?p x?><a/>", "<a/>"],
  [doc(doctype("a", { systemId: "1" }), el("a")), '<!DOCTYPE a SYSTEM "2"><a/>'],
];

test("a failure gives the path of the first difference, and a diff", () => {
  const messages = DIFFERENT.map(([received, expected]) => failureOf(() => expect(received).toEqualXml(expected)));
  expect(messages.map((message) => message.replace("\n- Expected\n+ Received\n\n", "")).join("\n\n")).toMatchSnapshot();
});

test.each(DIFFERENT)("a difference holds both ways (%#)", (one, other) => {
  expect(one).not.toEqualXml(other);
  expect(other).not.toEqualXml(one);
});

test("the diff shows only what counts", () => {
  const received = '<p:a xmlns:p="urn:a" y="2" x="1"><p:b><![CDATA[1]]></p:b><p:c>2</p:c></p:a>';
  const message = failureOf(() => expect(received).toEqualXml('<a xmlns="urn:a" x="1" y="2"><b>1</b><c>3</c></a>'));
  expect(message).toContain("at /p:a/p:c:");
  expect(message.match(/^[-+] +<.*/gm)).toEqual(["-   <c>3</c>", "+   <c>2</c>"]);
});

test("what is not XML throws, even under .not", () => {
  const calls = [
    ...[undefined, [el("a")], Promise.resolve(), "<a>", '\n<?xml version="1.0"?><a/>', tag("a", "\0")].map(
      (received) => () => expect(received).not.toEqualXml("<a/>"),
    ),
    () => expect({ [Symbol.toStringTag]: "xmlw element" }).not.toEqualXml("<a/>"),
    () => expect("<a/>").not.toEqualXml("<a>&</a>"),
    () => expect('{"error":1}').not.toEqualXml("<a/>"),
    () => expect(el("a")).not.toEqualXml("a.xml"),
  ];
  expect(calls.map((call) => outcome(call).message).join("\n")).toMatchSnapshot();
  expectError(calls[3], "PARSE_ERROR");
});

test.each([
  ["JSON", '{"error":1}', el("a")],
  ["JSON as bytes", Buffer.from('{"error":1}'), "<a/>"],
  ["JSON that quotes XML", '{"error":"<b/>"}', "<a/>"],
  ["JSON against other JSON", '{"error":1}', '{"error":2}'],
  ["JSON against several elements", "[]", fragment(el("a"), el("b"))],
  ["nothing", "", "<a/>"],
  ["whitespace", "\n", "<a/>"],
  ["text after the root", "<a/>oops", "<a/>"],
  ["an expected value that is empty", el("a"), ""],
])("text that is no XML throws: %s", (_, received, expected) => {
  expectError(() => expect(received).not.toEqualXml(expected), "PARSE_ERROR");
  expectError(() => expect(received).toEqualXml(expected), "PARSE_ERROR");
});

test.each([
  [text("a"), "b"],
  ["b", text("a")],
  ["", cdata("a")],
  [fragment(el("a")), ""],
  [el("b"), "Go <b/>"],
  ["Stop <b/>", "Go <b/>"],
  ["Stop", fragment("Go ", el("b"))],
  ["<a/><b/>", "<a/>"],
])("where a fragment is meant, it just differs (%#)", (received, expected) => {
  expect(received).not.toEqualXml(expected);
});

test("indentation counts below an element that keeps its own whitespace", () => {
  const spaced = "<li>See:\n <p>\n  <b>two</b>\n  <i>words</i>\n </p>\n</li>";
  const joined = "<li>See:\n <p><b>two</b><i>words</i></p>\n</li>";
  for (const form of [String, parse]) expect(form(spaced)).not.toEqualXml(form(joined));
  expect("See: <p>\n<b/>\n<i/>\n</p>").not.toEqualXml("See: <p><b/><i/></p>");
  const preserving = (content) => `<!DOCTYPE a [<!ATTLIST a xml:space CDATA "preserve">]><a>${content}</a>`;
  expect(preserving("\n<b/>")).not.toEqualXml(preserving("<b/>"));
});

test("it takes a template for what the builders make, which toEqual does not", () => {
  const [fromTemplate, built] = [xml`<a>${"x"}</a>`, tag("a", "x")];
  expect(fromTemplate).not.toEqual(built);
  expect(fromTemplate).toEqualXml(built);
});

test("it and toEqual both see the namespace that a parsed name inherits", () => {
  const found = (declaration, xml) => parse(`<r ${declaration}>${xml}</r>`).root.children[0];
  const [one, other] = ["urn:1", "urn:2"].map((uri) => found(`xmlns="${uri}"`, "<a/>"));
  expect(one).toEqual(found('xmlns="urn:1" xmlns:unused="urn:u"', "<a/>"));
  expect(found("", '<a xml:lang="en"/>')).toEqual(el("a").attr("xml:lang", "en").compact());
  expect(found('xmlns:p="urn:1"', '<a p:x="1"/>')).not.toEqual(found('xmlns:p="urn:2"', '<a p:x="1"/>'));
  expect(one).not.toEqual(found("", "<a/>"));
  expect(one).not.toEqual(other);
  expect(one).not.toEqualXml(other);
});

test("an undeclared prefix leaves paths as they are", () => {
  const body = (value) => el("s:Body").child(el("s:row"), tag("s:row", value));
  expect(headline(body("x"), body("y"))).toContain("at /s:Body/s:row[2]:");
  expect(outcome(() => expect(body("\0")).toEqualXml("<a/>")).path).toBe("/s:Body/s:row[2]");
});

test("a document must declare its prefixes, since nothing stands around it", () => {
  expectError(() => expect(doc(el("p:a"))).toEqualXml("<p:a/>"), "UNDECLARED_PREFIX");
});

describe("a QName value", () => {
  describe.each([
    ["in text", (name) => tag("c", name), (value) => `>${value}</c>`],
    ["in CDATA", (name) => tag("c", cdata(name)), (value) => `>${value}</c>`],
    ["in an attribute", (name) => el("c").attr("v", name), (value) => ` v="${value}"/>`],
    ["in a path", (name) => tag("c", "/", name, "/", name, "."), (value) => `>/${value}/${value}.</c>`],
    ["between letters", (name) => tag("c", "x", name, "y"), (value) => `>x${value}y</c>`],
    ["in indented content", (name) => el("c").content(name), (value) => `>\n  ${value}\n</c>`],
    [
      "from a source",
      (name) =>
        el("c")
          .child(lazy(() => [text(name)]))
          .compact(),
      (value) => `>${value}</c>`,
    ],
    ["beside raw markup", (name) => tag("c", name).child(unsafeRaw("<d/>")), (value) => `>${value}<d/></c>`],
  ])("%s", (_, holding, rest) => {
    const node = holding(a.name("X"));

    test("tells two nodes apart by its namespace", () => {
      expect(node).not.toEqualXml(holding(b.name("X")));
      expect(node).not.toEqualXml(holding(a.name("Y")));
      expect(node).toEqualXml(holding(a.name("X")).xmlns("p", a));
    });

    test("is compared with text by its namespace", () => {
      expect(node).toEqualXml(`<c xmlns:p="urn:a"${rest("p:X")}`);
      expect(`<c xmlns:p="urn:a"${rest("p:X")}`).toEqualXml(node, ANY);
      expect(parse(`<c xmlns:p="urn:a"${rest("p:X")}`)).not.toEqualXml(holding(b.name("X")));
      expect(node).not.toEqualXml(`<c xmlns:ns1="urn:b"${rest("ns1:X")}`);
      for (const value of ["ns1:X", "X", "{urn:a}X"]) expect(node).not.toEqualXml(`<c${rest(value)}`);
    });
  });

  test("may be in the default namespace, or in none", () => {
    expect(a.tag("c", a.name("X"), " ", a.name("Y"))).toEqualXml('<c xmlns="urn:a">X Y</c>');
    expect(a.tag("c", "X is ", b.name("X"))).toEqualXml('<p:c xmlns:p="urn:a" xmlns:q="urn:b">X is q:X</p:c>');
    const inNone = a.tag("c", namespace("").name("X")).xmlns("p", a);
    expect(inNone).toEqualXml('<q:c xmlns:q="urn:a">X</q:c>');
    expect(inNone).not.toEqualXml('<c xmlns="urn:a">X</c>');
  });

  test.each([text, cdata, fragment])("may stand outside all elements (%#)", (holding) => {
    expect(tag("c", a.name("X")).children[0]).toEqualXml(holding(a.name("X")));
    expect(holding(a.name("X"))).not.toEqualXml(holding(b.name("X")));
  });

  test("leaves the prefixes in other values as they are typed", () => {
    const node = el("r").child(tag("c", a.name("X")), tag("d", "p:X"));
    expect(node).toEqualXml('<r xmlns:p="urn:a"><c>p:X</c><d>p:X</d></r>');
    expect(node).not.toEqualXml('<r xmlns:q="urn:a"><c>q:X</c><d>q:X</d></r>');
  });

  test("shows its namespace in a failure", () => {
    expect(headline(tag("c", a.name("X")), '<c xmlns:p="urn:b">p:X</c>')).toBe(
      'The XML differs at /c: expected the text "{urn:b}X", but received the text "{urn:a}X".',
    );
  });
});

describe("a lazy source", () => {
  test("that drains a queue is not asked again", () => {
    const queue = [el("b")];
    expect(headline(el("a").child(lazy(() => queue.splice(0))), "<a/>")).toContain("at /a/b:");
  });

  test.each([
    ["passes", "<a><b><c>x</c></b></a>", undefined],
    ["passes once indented", "<a>\n  <b>\n    <c>\n      x\n    </c>\n  </b>\n</a>", undefined],
    ["fails with a diff", "<a>\n</a>", expect.stringContaining("<c>x</c>")],
  ])("runs once when a comparison %s", (_, expected, message) => {
    const inner = jest.fn(() => [el("c").content("x")]);
    const outer = jest.fn(() => [el("b").child(lazy(inner))]);
    expect(messageOf(() => expect(el("a").child(lazy(outer))).toEqualXml(expected))).toEqual(message);
    expect([outer.mock.calls.length, inner.mock.calls.length]).toEqual([1, 1]);
  });

  test("runs once beside raw markup and an undeclared prefix", () => {
    const produce = jest.fn(() => [unsafeRaw("<b/>")]);
    expect("<p:a><b/><p:c/></p:a>").toEqualXml(el("p:a").child(lazy(produce), el("p:c")));
    expect(produce).toHaveBeenCalledTimes(1);
  });

  test.each([[[]], [[el("b")]]])("with startTagFirst equals its own output (%#)", (items) => {
    const node = el("a").child(lazy(() => items, { startTagFirst: true }));
    expect(node).toEqualXml(serialize(node));
    expect(node).toEqualXml(el("a").child(items));
  });

  test("is closed after a fault, which has its path", () => {
    const close = jest.fn();
    const rows = lazy(function* () {
      try {
        yield* [el("b"), tag("b", "\0")];
      } finally {
        close();
      }
    });
    expect(outcome(() => expect(el("a").child(rows)).toEqualXml("<a/>")).path).toBe("/a/b[2]");
    expect(close).toHaveBeenCalledTimes(1);
  });

  test("must be sync, and have an end", () => {
    const compare = (produce) => () => expect(el("a").child(lazy(produce))).not.toEqualXml("<b/>");
    expectError(
      compare(async function* () {}),
      "ASYNC_SOURCE",
    );
    expectError(
      compare(() => ({ [Symbol.iterator]: () => ({ next: () => ({ value: null }) }) })),
      "TOO_LARGE",
    );
  });
});

describe("the options", () => {
  test('order: "any" compares siblings as a multiset, at any depth', () => {
    const received = "<r><a><x/><y/></a><b/><a><y/>t</a><!--c--></r><s/>";
    expect(received).toEqualXml("<s/><r><!--c--><a>t<y/></a><a><y/><x/></a><b/></r>", ANY);
    expect(received).not.toEqualXml("<s/><r><!--c--><a>t<y/></a><a><y/><x/></a><b/></r>", { order: "same" });
    expect("<r><a/><a/><b/></r>").not.toEqualXml("<r><a/><b/><b/></r>", ANY);
    expect("<r><a><x/></a><b/></r>").not.toEqualXml("<r><a/><b><x/></b></r>", ANY);
  });

  test('order: "any" agrees with sorting both sides', () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.tuple(
        fc.constantFrom("a", "b"),
        fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie("tree"), { maxLength: 3 })),
      ),
    }));
    const markup = ([name, children], arrange) =>
      `<${name}>${arrange(children.map((child) => markup(child, arrange))).join("")}</${name}>`;
    const [kept, reversed, sorted] = [(list) => list, (list) => list.reverse(), (list) => list.sort()];
    fc.assert(
      fc.property(tree, tree, (one, other) => {
        expect(markup(one, kept)).toEqualXml(markup(one, reversed), ANY);
        const message = messageOf(() => expect(markup(one, kept)).toEqualXml(markup(other, kept), ANY));
        const isEqual = markup(one, sorted) === markup(other, sorted);
        expect(message).toEqual(isEqual ? undefined : expect.stringContaining("The XML differs at /"));
      }),
    );
  });

  test('order: "any" reports against the most similar sibling', () => {
    const item = (id, size) => `<item id="${id}"><name>n${id}</name><size>${size}</size></item>`;
    const messages = [
      [`<r>${item(1, 1)}${item(2, 9)}${item(3, 9)}</r>`, `<r>${item(3, 3)}${item(2, 2)}${item(1, 1)}</r>`],
      ["<r><b/><a/><b/></r>", "<r><a/><b/></r>"],
      ["<r><b/><a/></r>", "<r><a/><c/><b/></r>"],
      ["<r><b/>x</r>", "<r><c/>y</r>"],
    ].map(([received, expected]) => failureOf(() => expect(received).toEqualXml(expected, ANY)));
    expect(messages.join("\n\n")).toMatchSnapshot();
  });

  test('order: "any" takes many siblings', () => {
    const rows = Array.from({ length: 10_000 }, (_, id) => `<row id="${id}"/>`);
    const [forwards, backwards] = [rows, [...rows].reverse()].map((list) => `<r>${list.join("")}</r>`);
    expect(headline(forwards, backwards.replace('"7"', '"x"'), ANY)).toContain('/r/row[8]/@id: expected "x"');
  });

  test("comments: false leaves out comments, and joins the texts around them", () => {
    const options = { comments: false };
    expect("<!--c--><a>x<!--c-->y</a>").toEqualXml(tag("a", "xy"), options);
    expect("<r>\n <a/> <!-- why -->\n <b/>\n</r>").toEqualXml(el("r").child(el("a"), el("b"), comment("c")), options);
    expect("<r><b/>x<!--c-->y<a/></r>").toEqualXml("<r><a/><b/>xy</r>", { ...options, ...ANY });
    expect("<a>x<?p?>y</a>").not.toEqualXml("<a>xy</a>", options);
    expect("<a>x<!--c-->y</a>").not.toEqualXml("<a>xy</a>", { comments: undefined });
  });

  test.each([
    [{ order: "none" }, '"same" or "any"'],
    [{ comments: "no" }, "true or false"],
    [{ comment: false }, 'Did you mean "comments"?'],
    ["any", "must be an object"],
    [null, "must be an object"],
  ])("%j is refused", (options, advice) => {
    const call = () => expect("<a/>").not.toEqualXml("<b/>", options);
    expectError(call, "INVALID_OPTION");
    expect(call).toThrow(advice);
  });

  test("are the last argument", () => {
    expectError(() => expect("<a/>").toEqualXml("<a/>", ANY, { comments: false }), "INVALID_VALUE");
  });
});

describe("the asymmetric form", () => {
  const NO_XML = [undefined, null, 1, {}, [], "", "<a>", '{"error":1}', Buffer.of(0xff), tag("a", "\0")];

  test("passes over candidates that are no XML", () => {
    const send = jest.fn();
    for (const candidate of [...NO_XML, "<a></a>"]) send(candidate);
    expect(send).toHaveBeenCalledWith(expect.toEqualXml(el("a")));
    expect(send).not.toHaveBeenCalledWith(expect.toEqualXml(el("b")));
    expect([...NO_XML, "<a><b/><c/></a>"]).toEqual(expect.arrayContaining([expect.toEqualXml("<a><c/><b/></a>", ANY)]));
    expect({ body: "<a></a>", id: 1 }).toEqual(expect.objectContaining({ body: expect.toEqualXml("<a/>") }));
  });

  test("can be negated", () => {
    for (const body of [...NO_XML, "<b/>"]) expect({ body }).toEqual({ body: expect.not.toEqualXml("<a/>") });
    expect({ body: "<a/>" }).not.toEqual({ body: expect.not.toEqualXml("<a/>") });
  });

  test.each([undefined, "<b/>"])("still throws for a bad expected value, against %s", (candidate) => {
    const matching =
      (...args) =>
      () =>
        expect([candidate]).toEqual([expect.not.toEqualXml(...args)]);
    expectError(matching("<a>"), "PARSE_ERROR");
    expectError(matching('{"error":1}'), "PARSE_ERROR");
    expectError(matching(undefined), "INVALID_VALUE");
    expectError(matching("<a/>", { order: 1 }), "INVALID_OPTION");
  });

  test("is the only one that does not throw", async () => {
    await expect(expect(Promise.resolve(1)).resolves.not.toEqualXml("<a/>")).rejects.toThrow("must be a node");
  });
});

test("a tree equals what is written for it", () => {
  fc.assert(
    fc.property(legalTree, (build) => {
      expect(serialize(build())).toEqualXml(build());
      expect(build()).toEqualXml(flat(build(), { quote: "'", emptyTag: "long" }));
      expect(build()).toEqualXml(flat(build(), { prefixes: { x: "urn:a" }, hoistNamespaces: true }), ANY);
    }),
  );
});

test("it finds a difference wherever saxes does", () => {
  const tree = treesOf(fc.constantFrom("x", "y"));
  const edit = fc.record({
    index: fc.nat(),
    change: fc.constantFrom(
      (e) => e,
      (e) => e.compact(),
      (e) => e.attr("x", "x"),
      (e) => e.withChildren(),
      (e) => e.withName("x"),
    ),
  });
  fc.assert(
    fc.property(tree, edit, (build, { index, change }) => {
      const original = parse(flat(build()));
      const elements = original.findAll(() => true);
      const changed = original.replace((element) => element === elements[index % elements.length], change);
      const [one, other] = [original, changed].map((document) => parseWithSaxes(flat(document)));
      const passes = (assertion) => messageOf(assertion) === undefined;
      expect(passes(() => expect(changed).toEqualXml(original))).toBe(passes(() => expect(one).toEqual(other)));
    }),
  );
});

test.each([0, 4, "\t"])("elements equal their output with the indent %j", (indent) => {
  const list = el("list").child(comment("c"), el("row").child(tag("id", 1), el("empty")));
  expect(list).toEqualXml(serialize(list, { indent }));
});

test("depth is no limit", () => {
  const deep = (text) => `${"<a>".repeat(50_000)}${text}${"</a>".repeat(50_000)}`;
  expect(failureOf(() => expect(deep("x")).toEqualXml(deep("y")))).toContain('expected the text "y"');
  let node = el("a").content("x");
  for (let depth = 0; depth < 30_000; depth++) node = el("a").child(node);
  expect(node).not.toEqualXml("<a>\n</a>", ANY);
});

test("called by hand, as from another matcher, it still refuses what is no XML", () => {
  expect(() => matchers.toEqualXml.call({ utils: {} }, undefined, "<a/>")).toThrow("cannot read the received value");
});
