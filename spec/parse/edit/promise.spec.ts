import iconv from "iconv-lite";
import { cdata, comment, doc, el, fragment, lazy, tag } from "xmlw";
import { edit, parse } from "xmlw/parse";
import { a, expectError, inOwnProcess } from "../../support/helpers";
import { listMessages } from "../../support/messages";

const FILE = "<r>\n  <e/>\n  <e/>\n</r>";
const second = (fn) => (document) => document.replace((each) => each === document.findAll("e")[1], fn);
const same = (document) => document;

test("the messages of edit", () => {
  const calls = [
    () => edit(FILE),
    () => edit(FILE, parse(FILE)),
    () => edit(parse(FILE), same),
    () => edit("<r>", same),
    () => edit("<r>&nbsp;</r>", same),
    () => edit(FILE, () => {}),
    () => edit(FILE, () => null),
    () => edit(FILE, async (document) => document),
    () => edit(FILE, String),
    () => edit(FILE, ({ root }) => fragment(root)),
    () => edit(FILE, ({ root }) => [root]),
    () => edit(FILE, same, same),
    () => edit(FILE, same, {}, same),
    () => edit(FILE, same, { indent: 4 }),
    () => edit(FILE, same, { entites: {} }),
    () => edit(FILE, same, { invalidChars: "drop" }),
    () => edit(FILE, ({ root }) => root.child(lazy(async function* () {}))),
  ];
  expect(listMessages(calls)).toMatchSnapshot();
});

test("an error of the change, or of a source, passes through", () => {
  const error = new RangeError("Invalid string length");
  const throwing = () => {
    throw error;
  };
  expect(() => edit(FILE, throwing)).toThrow(error);
  expect(() => edit(FILE, ({ root }) => root.child(lazy(throwing)))).toThrow(error);
});

test("the change is not called for bad input or bad options", () => {
  const change = jest.fn(same);
  expectError(() => edit("<r>", change), "PARSE_ERROR");
  expectError(() => edit(FILE, change, { entities: [] }), "INVALID_OPTION");
  expect(change).not.toHaveBeenCalled();
});

test("a document that is returned replaces what is around the root too, and an element does not", () => {
  const file = "<?xml version='1.0'?>\n<!--c-->\n<r/>\n";
  expect(edit(file, () => el("n"))).toBe("<?xml version='1.0'?>\n<!--c-->\n<n/>\n");
  expect(edit(file, () => doc(el("n")))).toBe("<?xml version='1.0'?>\n<n/>\n");
});

test.each([
  ["a text", (e) => e.text("\0"), "INVALID_CHAR", "/r/e[2]"],
  ["a text after an element", (e) => e.child(el("x"), "\0"), "INVALID_CHAR", "/r/e[2]"],
  ["a value", (e) => e.attr("v", "\ud800"), "INVALID_CHAR", "/r/e[2]/@v"],
  ["a new element", (e) => e.child(tag("n", 1), tag("n", cdata("\0"))), "INVALID_CHAR", "/r/e[2]/n[2]"],
  ["a comment", (e) => [e, comment("\0")], "INVALID_CHAR", "/r"],
  ["a prefix", (e) => e.withName("p:e"), "UNDECLARED_PREFIX", "/r/p:e"],
  [
    "two names for one attribute",
    (e) => e.xmlns("p", a).attr("p:x", 1).attr(a.name("x"), 2),
    "DUPLICATE_ATTRIBUTE",
    "/r/e[2]/@p:x",
  ],
  ["what a source gives", (e) => e.child(lazy(() => [{}])), "INVALID_VALUE", "/r/e[2]"],
])("a fault in %s has its path", (_, fn, code, path) => {
  expectError(() => edit(FILE, second(fn)), code, [], path);
});

test("invalidChars repairs what is new", () => {
  expect(edit("<r/>", ({ root }) => root.text("a\0"), { invalidChars: "strip" })).toBe("<r>a</r>");
});

test("a file in XML 1.1 takes its characters", () => {
  const head = '<?xml version="1.1"?>\x85';
  expect(edit(`${head}<r\u2028a="1"/>`, ({ root }) => root.attr("a", 2).text("\x01\x85"))).toBe(
    `${head}<r\u2028a="2">&#x1;&#x85;</r>`,
  );
});

test("a QName in new text gets its prefix", () => {
  expect(edit("<r>]]</r>", ({ root }) => root.child(">", a.name("x")))).toBe('<r xmlns:ns1="urn:a">]]&gt;ns1:x</r>');
});

describe("in the file's encoding", () => {
  const file = (label, content) => `<?xml version="1.0" encoding="${label}"?><r>${content}</r>`;

  test.each([
    ["ISO-8859-1", "é€", "é&#x20AC;", "&#xE9;&#x20AC;"],
    ["Shift_JIS", "日本é", "日本&#xE9;", "&#x65E5;&#x672C;&#xE9;"],
  ])("%s has a character as itself only in bytes", (label, added, written, inString) => {
    const add = ({ root }) => root.text(added);
    expect(edit(file(label, ""), add)).toBe(file(label, inString));
    expect(Buffer.from(edit(iconv.encode(file(label, ""), label), add))).toEqual(
      iconv.encode(file(label, written), label),
    );
  });

  test.each([el("Ж"), el("n").attr("Ж", 1), comment("Ж")])("what has no references is refused", (node) => {
    expectError(() => edit(file("ISO-8859-1", ""), ({ root }) => root.child(node)), "UNENCODABLE_CHAR", ["ISO-8859-1"]);
  });
});

describe("a reference to an entity", () => {
  const DOCTYPE = "<!DOCTYPE r [<!ENTITY e \" <b  x='1'/> <c/>\"><!ENTITY twin \" <b x='1'/> <c/>\">]>\n";
  const BODY = "<r>\n  &e;\n  <a/>\n  &twin;\n</r>";
  const edited = (change) => edit(DOCTYPE + BODY, change).replace(DOCTYPE, "");

  test("stays while what it brings is unchanged", () => {
    expect(edited(() => parse(DOCTYPE + BODY))).toBe(BODY);
    expect(edited((document) => document.replace("a", () => undefined))).toBe(BODY.replace("  <a/>\n", ""));
    expect(edited(({ root }) => root.xmlns("p", a).child(el("n")))).toBe(
      '<r xmlns:p="urn:a">\n  &e;\n  <a/>\n  &twin;\n  <n/>\n</r>',
    );
  });

  test("gives way to what it brings once that is changed", () => {
    const change = (document) =>
      document.replace(
        (each) => each === document.find("b"),
        (b) => b.attr("x", 2),
      );
    expect(edited(change)).toBe('<r>\n  <b x="2"/> <c/>\n  <a/>\n  &twin;\n</r>');
  });

  test("does not stand for the same names in another namespace", () => {
    const change = (document) => document.replace("c", () => a.el("c"));
    expect(parse(edit(DOCTYPE + BODY, change)).findAll(a.name("c"))).toHaveLength(2);
  });

  test("stays if the option gave its text", () => {
    const file = '<!DOCTYPE p SYSTEM "p.dtd"><p t="&nbsp;">a&nbsp;b</p>';
    const change = ({ root }) => root.attr("n", root.textContent.length).child(el("br"));
    expect(edit(file, change, { entities: { nbsp: "\u00a0" } })).toBe(
      file.replace('">a&nbsp;b', '" n="3">a&nbsp;b<br/>'),
    );
  });
});

describe("size", () => {
  test("a change at a depth of 50,000 needs no stack", () => {
    const nested = (text) => `${"<a >".repeat(50_000)}<b>${text}</b>${"</a >".repeat(50_000)}`;
    expect(edit(nested(1), (document) => document.replace("b", (b) => b.withChildren(2))) === nested(2)).toBe(true);
  });

  test("runaway results are refused in a small heap", () => {
    const script = `
      import { edit } from "xmlw/parse";
      const { el, lazy } = xmlw;
      const repeated = (times, fn, first) => Array.from({ length: times }).reduce(fn, first);
      const changes = [
        ({ root }) => repeated(60, (each) => el("d").compact().child(each, each), root),
        ({ root }) => root.child(repeated(200_000, (each) => el("d").child(each), el("d"))),
        ({ root }) => root.child(lazy(function* () { for (;;) yield el("x"); })),
        ({ root }) => root.child(lazy(function* again() { yield lazy(again); })),
        ({ root }) => root.text("x").child(lazy(function* again() { yield el("x").child(lazy(again)); })),
      ];
      console.log(JSON.stringify(changes.map((change) => { try { edit(${JSON.stringify(FILE)}, change); } catch ({ code }) { return code; } })));`;
    expect(inOwnProcess(["--max-old-space-size=512"], script)).toEqual(Array(5).fill("TOO_LARGE"));
  });
});
