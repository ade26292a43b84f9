import { cdata, comment, doc, el, fragment, lazy, namespace, pi, tag, unsafeRaw } from "xmlw";
import { canonicalize } from "xmlw/canonical";
import { parse, parseStream } from "xmlw/parse";
import * as list from "../../../lib/core/model/list";
import { a, b, expectError, none, XSI_URI } from "../../support/helpers";

const ids = (elements) => elements.map((element) => element.getAttr("id")).join(" ");

describe.each([
  [
    "parsed",
    parse(`<r xmlns="urn:a" xmlns:p="urn:b" id="0">
      <v id="1"/>
      <d id="2"><p:v id="3"><v id="4"/></p:v><v xmlns="" id="5"/></d>
    </r>`).root,
  ],
  [
    "built with string names",
    el("r")
      .attr("id", 0)
      .xmlns(a)
      .xmlns("p", b)
      .child(
        el("v").attr("id", 1),
        el("d")
          .attr("id", 2)
          .child(el("p:v").attr("id", 3).child(el("v").attr("id", 4)), el("v").attr("xmlns", "").attr("id", 5)),
      ),
  ],
])("in a tree that was %s", (_, root) => {
  test.each([
    ["v", "1 4 5"],
    ["p:v", "3"],
    ["q:v", ""],
    ["d/v", "5"],
    ["d/p:v/v", "4"],
    ["r/v", "1"],
    ["r/r/v", ""],
    ["r", ""],
    ["/r/v", "1"],
    ["/r/d/v", "5"],
    ["/d/v", ""],
    ["/v", ""],
    ["/r", ""],
    [a.name("v"), "1 4"],
    [b.name("v"), "3"],
    [none.name("v"), "5"],
    [(element) => element.children.length > 0, "2 3"],
  ])("%s matches %j", (match, expected) => {
    expect(ids(root.findAll(match))).toBe(expected);
    expect(root.find(match)).toBe(root.findAll(match)[0]);
  });

  test("a document or a fragment finds the root too", () => {
    expect(doc(root).find("r")).toBe(root);
    expect(ids(fragment("text", root, root).findAll("r/d"))).toBe("2 2");
  });

  test("in a document or a fragment, an anchored path starts at the top level", () => {
    const nested = root.child(root);
    expect(ids(doc(nested).findAll("r/v"))).toBe("1 1");
    expect(ids(doc(nested).findAll("/r/v"))).toBe("1");
    expect(fragment(nested, root).findAll("/r")).toEqual([nested, root]);
    expect(
      ids(
        doc(nested)
          .replace("/r/d", () => undefined)
          .findAll("d"),
      ),
    ).toBe("2");
  });
});

test("a QName element is found by its local name and its namespace", () => {
  const tree = el("r").child(a.el("v").attr("id", 1), b.el("v").attr("id", 2));
  expect([ids(tree.findAll("v")), ids(tree.findAll(b.name("v")))]).toEqual(["1 2", "2"]);
});

test("a parsed element is found in its namespace after it has left its declaration behind", () => {
  const inner = parse('<r xmlns="urn:a"><d><v id="1"/></d></r>').find("d");
  expect(ids(b.el("other").xmlns(b).child(inner).findAll(a.name("v")))).toBe("1");
});

test("find stops at the first match", () => {
  const match = jest.fn(() => true);
  el("r").child(el("a"), el("b")).find(match);
  expect(match).toHaveBeenCalledTimes(1);
});

test("a search does not look inside lazy or raw markup", () => {
  const source = jest.fn(() => [tag("v", "x")]);
  const tree = el("r").child(lazy(source), unsafeRaw("<v>x</v>"));
  expect([tree.findAll("v"), tree.textContent]).toEqual([[], ""]);
  expect(tree.replace("v", () => undefined).children[1]).toBe(tree.children[1]);
  expect(source).not.toHaveBeenCalled();
});

test("textContent joins text and CDATA, and nothing else", () => {
  const tree = el("p")
    .attr("x", "no")
    .child("a", tag("b", cdata("b")), comment("no"), pi("no"))
    .content("c");
  expect([tree, fragment(tree, "d"), doc(tree)].map((node) => node.textContent)).toEqual(["abc", "abcd", "abc"]);
});

test("getAttr gives the value, or undefined", () => {
  const built = el("e").attr("n", 1).attr("empty", "").attr(a.name("q"), "2").attr("xml:lang", "en");
  const names = ["n", "empty", a.name("q"), "xml:lang", "missing", "toString", b.name("q")];
  expect(names.map((name) => built.getAttr(name))).toEqual(["1", "", "2", "en", undefined, undefined, undefined]);

  const parsed = parse('<r xmlns:p="urn:a"><e p:q="2"/></r>').find("e");
  expect([parsed.getAttr("p:q"), parsed.getAttr(a.name("q")), parsed.getAttr("q")]).toEqual(["2", "2", undefined]);
});

test("root is the one element of a document", () => {
  const root = el("r");
  expect(doc(comment("c"), root, pi("p")).root).toBe(root);
});

test.each([undefined, 5, "", "a//b", "//a", "/", "a/", "a[1]", "*", "@id", /a/])("%p is not a match", (match) => {
  const code = typeof match === "string" ? "INVALID_NAME" : "INVALID_VALUE";
  expectError(() => el("r").find(match), code);
  expectError(() => el("r").findAll(match), code);
  expectError(() => el("r").replace(match, (element) => element), code);
});

describe("where siblings share a local name", () => {
  const feed = (channel) => `<rss xmlns:atom="urn:atom" xmlns:media="urn:media"><channel>${channel}</channel></rss>`;
  const rss = parse(
    feed(`<atom:link id="1"/><link id="2"/>
      <item><media:title id="3"/><title id="4"/></item>
      <item><media:title id="5"/><atom:title id="6"/></item>
      <media:group><title id="7"/><atom:title id="8"/><media:title id="9"/></media:group>`),
  );

  test.each([
    ["/rss/channel/link", "2"],
    ["link", "2"],
    ["atom:link", "1"],
    ["item/title", "4 5 6"],
    ["group/title", "7 9"],
  ])("%s means those without a prefix or with the parent's, if there are any", (match, expected) => {
    expect(ids(rss.findAll(match))).toBe(expected);
    expect(ids(rss.replace(match, (each) => each.attr("hit", 1)).findAll((each) => each.getAttr("hit")))).toBe(
      expected,
    );
  });

  test("that holds for each step of a path, and for select", () => {
    const document = parse(feed('<media:item><n id="1"/></media:item><item><n id="2"/></item>'));
    expect(ids(document.findAll("item/n"))).toBe("2");
    expect(canonicalize(document, { select: "item/n" })).toBe('<n id="2"></n>');
  });

  test("parseStream gives both", async () => {
    const records = [];
    for await (const record of parseStream(String(rss), "/rss/channel/link")) records.push(record);
    expect(ids(records)).toBe("1 2");
  });
});

describe("across the two kinds of name", () => {
  const ofQNames = a
    .el("doc")
    .xmlns("w", a)
    .child(a.el("p").attr(a.name("val"), 1));
  const ofStrings = el("w:doc").xmlns("w", a).child(el("w:p").attr("w:val", 1));

  test.each([ofQNames, ofStrings])("find goes by what would be written", (tree) => {
    expect(["w:p", "/w:doc/w:p", a.name("p")].map((match) => tree.find(match))).toEqual(
      Array(3).fill(tree.children[0]),
    );
    expect(tree.find("v:p")).toBeUndefined();
  });

  test("getAttr throws where only an ancestor could tell, and says which kind to pass", () => {
    expectError(() => ofQNames.find("p").getAttr("w:val"), "UNDECLARED_PREFIX", ['namespace("urn:a").name("val")']);
    expectError(() => ofStrings.find("p").getAttr(a.name("val")), "UNDECLARED_PREFIX", ['pass "w:val"']);
  });

  test("getAttr answers where the element alone can tell", () => {
    const [qnamed, typed] = [ofQNames, ofStrings].map((tree) => tree.find("p"));
    const parsed = parse('<r xmlns:w="urn:a" xmlns:v="urn:b"><p/></r>').find("p");
    const xsi = namespace(XSI_URI);
    const found = [
      qnamed.xmlns("w", a).getAttr("w:val"),
      typed.xmlns("w", a).getAttr(a.name("val")),
      parsed.attr(a.name("val"), 1).getAttr("w:val"),
      parsed.attr("w:val", 1).getAttr(a.name("val")),
      el("p").attr(xsi.name("nil"), 1).getAttr("xsi:nil"),
    ];
    expect(found).toEqual(Array(5).fill("1"));
    const absent = [
      ...["w:other", "val", "xml:val", b.name("val")].map((name) => qnamed.getAttr(name)),
      ...["v:val", a.name("other"), none.name("val")].map((name) => typed.getAttr(name)),
      qnamed.xmlns("w", b).getAttr("w:val"),
      parsed.attr(a.name("val"), 1).getAttr("v:val"),
    ];
    expect(absent).toEqual(Array(9).fill(undefined));
  });
});

test.each([
  ["a name", "<a/>", "a"],
  ["a name with another prefix than the parent's", "<p:a/>", "a"],
  ["a QName", "<p:a/>p:x ", b.name("a")],
])("finding the first of many children by %s reads few of the others", (_, child, match) => {
  const parent = parse(`<top xmlns:p="urn:b"><r>${child.repeat(5000)}</r></top>`).find("r");
  const first = parent.find(match);
  const kind = jest.spyOn(Object.getPrototypeOf(Object.getPrototypeOf(first)), "kind", "get");
  const copies = jest.spyOn(list, "toArray");
  const again = parent.find(match);
  const counts = [kind.mock.calls.length, copies.mock.results.flatMap(({ value }) => value).length];
  jest.restoreAllMocks();
  expect(again).toBe(parent.children[0]);
  expect(Math.max(...counts)).toBeLessThan(200);
});
