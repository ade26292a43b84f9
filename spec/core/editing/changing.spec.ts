import { comment, doc, el, equals, fragment, lazy, tag, toStream } from "xmlw";
import { parse } from "xmlw/parse";
import { a, b, expectError, flat, readAll } from "../../support/helpers";

describe("replace", () => {
  const list = el("list").child(tag("i", 1), el("other"), tag("i", 2));

  test.each([
    [(i) => i.attr("n", i.textContent), '<list><i n="1">1</i><other/><i n="2">2</i></list>'],
    [() => undefined, "<list><other/></list>"],
    [(i) => i.children, "<list>1<other/>2</list>"],
    [(i) => [comment("c"), i], "<list><!--c--><i>1</i><other/><!--c--><i>2</i></list>"],
    [(i) => fragment(el("i"), i.textContent === "2" && 0), "<list><i/><other/><i/>0</list>"],
  ])("takes what .child() takes (%#)", (fn, expected) => expect(flat(list.replace("i", fn))).toBe(expected));

  test("goes from the inside out, and does not search what it put in", () => {
    const seen = [];
    const result = parse("<r><a>1<a>2</a></a></r>").replace("a", (element) => {
      seen.push(String(element));
      return el("a").compact().child(element.withName("b"));
    });
    expect(seen).toEqual(["<a>2</a>", "<a>1<a><b>2</b></a></a>"]);
    expect(String(result)).toBe("<r><a><b>1<a><b>2</b></a></b></a></r>");
  });

  test("gives the receiver when nothing matches, and never changes it", () => {
    for (const node of [list, fragment(list), doc(list)]) {
      const before = String(node);
      expect(node.replace("missing", () => undefined)).toBe(node);
      expect(node.replace("i", () => undefined).kind).toBe(node.kind);
      expect(String(node)).toBe(before);
    }
  });

  test("keeps the layout of the elements that it rebuilds", () => {
    const tree = el("r").child(
      el("compact").compact().child(el("keep"), el("x")),
      el("long").emptyTag("long").child(el("x")),
      el("note").content("Loose text").child(el("x")),
    );
    expect(String(tree.replace("x", () => undefined))).toBe(
      "<r>\n  <compact><keep/></compact>\n  <long></long>\n  <note>\n    Loose text\n  </note>\n</r>",
    );
  });

  test("keeps a document a document", () => {
    expect(String(doc(list).replace("list", () => el("new")))).toBe("<new/>");
    expectError(() => doc(list).replace("list", () => undefined), "INVALID_STRUCTURE");
    expectError(() => doc(list).replace("list", (root) => [root, root]), "INVALID_STRUCTURE");
  });

  test("refuses a replacement that is not a function, or a result that is not a child", () => {
    expectError(() => list.replace("i", el("x")), "INVALID_VALUE");
    expectError(() => list.replace("i", () => ({})), "INVALID_VALUE");
  });
});

test("withChildren keeps the name, the attributes and the layout", () => {
  const element = a.el("e").attr("x", 1).compact().emptyTag("long").child("old");
  expect(String(element.withChildren(el("b"), [el("c")], null))).toBe('<e xmlns="urn:a" x="1"><b/><c/></e>');
  expect(String(element.withChildren())).toBe('<e xmlns="urn:a" x="1"></e>');
  expect(String(el("e").child("exact").withChildren(el("b")))).toBe("<e>\n  <b/>\n</e>");
  expect(String(fragment("old").withChildren("new"))).toBe("new");
  expect(String(doc(el("old")).withChildren(comment("c"), el("new")))).toBe("<!--c-->\n<new/>");
  expectError(() => doc(el("old")).withChildren("text"), "INVALID_STRUCTURE");
});

test("withName keeps all but the name", () => {
  const element = el("e").attr("x", 1).compact().child(el("b"));
  expect(String(element.withName("f"))).toBe('<f x="1"><b/></f>');
  expect(element.withName(a.name("f")).name).toEqual(a.name("f"));
  expectError(() => element.withName("not a name"), "INVALID_NAME");
});

test("parsed elements that are renamed alike share their name, and each keeps its namespace", () => {
  const [first, second, other] = parse('<r xmlns="urn:a"><e/><e/><e xmlns="urn:b"/></r>').findAll("e");
  expect(first.withName("f").tagName).toBe(second.withName("f").tagName);
  const renamed = [first.withName("f"), second.withName("g"), other.withName("g")];
  expect(renamed.map(String)).toEqual(['<f xmlns="urn:a"/>', '<g xmlns="urn:a"/>', '<g xmlns="urn:b"/>']);
});

describe("on a parsed element", () => {
  const { root } = parse('<r xmlns="urn:a" xmlns:p="urn:b" p:x="1" y="2"><v/></r>');

  test("an attribute is set in place or removed, by the name it was written with or by its QName", () => {
    const rest = '<r xmlns="urn:a" xmlns:p="urn:b"';
    expect(String(root.attr("p:x", 3))).toBe(`${rest} p:x="3" y="2"><v/></r>`);
    expect(String(root.attr(b.name("x"), 3))).toBe(`${rest} p:x="3" y="2"><v/></r>`);
    expect(String(root.attr("p:x", null).attr("y", null))).toBe(`${rest}><v/></r>`);
  });

  test("an attribute that was set again still keeps its namespace when the element moves", () => {
    const inner = parse('<r xmlns:p="urn:b"><e p:x="1"/></r>').find("e");
    expect(String(inner.attr("p:x", 2))).toBe('<e xmlns:p="urn:b" p:x="2"/>');
  });

  test("a new child with a string name joins the namespaces of the file", () => {
    expect(String(root.withChildren(el("n"), el("p:n"), a.el("q"), b.el("q")))).toContain("><n/><p:n/><q/><p:q/></r>");
  });
});

test("every method works on a tree 200,000 deep", () => {
  let tree = tag("leaf", "x");
  for (let i = 0; i < 200_000; i++) tree = el("d").child(tree);
  const document = doc(tree.xmlns(a));

  expect(document.find("d/d/leaf").textContent).toBe("x");
  expect(document.findAll(a.name("d")).length).toBe(200_000);
  expect(document.replace("leaf", (leaf) => leaf.withChildren("y")).textContent).toBe("y");
  expect(
    document.root
      .withName("top")
      .replace("d", (d) => d.children)
      .children.map(String),
  ).toEqual(["<leaf>x</leaf>"]);
});

describe("replace applies to what a source gives", () => {
  const user = (id) => a.el("user").attr("id", id).child(a.tag("password", "secret"));
  const holding = (source) =>
    el("r")
      .xmlns("p", a)
      .child(el("users").child(lazy(source)));
  const masked = '<r xmlns:p="urn:a"><users><p:user id="1"/><p:user id="2"/></users></r>';

  test.each([
    "password",
    "p:password",
    "/r/users/user/password",
    a.name("password"),
    (e) => e.textContent === "secret" && !e.getAttr("id"),
  ])("by %p, at each write and no sooner", (match) => {
    const source = jest.fn(() => [user(1), lazy(() => [[user(2)]])]);
    const tree = holding(source).replace(match, () => undefined);
    expect(source).not.toHaveBeenCalled();
    expect([flat(tree), flat(tree)]).toEqual([masked, masked]);
  });

  test("also if it is async, or stands in a fragment", async () => {
    const source = async function* () {
      yield* [user(1), user(2)];
    };
    const stream = toStream(
      doc(holding(source)).replace("password", () => undefined),
      { prologue: false, indent: false },
    );
    expect(String(await readAll(stream))).toBe(masked);
    expect(flat(fragment(lazy(() => [el("a")])).replace("/a", () => el("b")))).toBe("<b/>");
  });

  test("in the order of the calls, however many, but not to a source that the function returns", () => {
    let tree = el("r").child(lazy(() => [tag("n", 0)]));
    for (let i = 0; i < 20_000; i++) tree = tree.replace("n", (n) => n.withChildren(Number(n.textContent) + 1));
    expect(flat(tree)).toBe("<r><n>20000</n></r>");
    expect(
      flat(
        el("r")
          .child(el("n"))
          .replace("n", (n) => lazy(() => [n, n])),
      ),
    ).toBe("<r><n/><n/></r>");
  });

  test("so the tree no longer equals the one that it was made from", () => {
    const tree = holding(() => [user(1)]);
    expect(
      equals(
        tree,
        tree.replace("password", () => undefined),
      ),
    ).toBe(false);
  });
});
