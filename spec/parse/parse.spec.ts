import { runInNewContext } from "node:vm";
import { cdata, comment, el, equals, namespace, pi, serialize, tag } from "xmlw";
import { detectOptions, parse, parseFragment } from "xmlw/parse";
import { urisInScope } from "../../lib/core/model/scope";
import { expectError, flat } from "../support/helpers";
import { parseWithSaxes } from "../support/parsers";

describe("what is kept", () => {
  test.each([
    '<a z="1" xmlns:p="urn:p" p:y="2" a="3" xmlns="urn:d"/>',
    '<p:a xmlns:p="urn:p" xmlns:unused="urn:u"><p:b xmlns:p="urn:p"/></p:a>',
    '<a xmlns="urn:d"><b xmlns=""><c/></b></a>',
    '<a xmlns="urn:d" xmlns:p="urn:d" xmlns:q="urn:d"><b/><p:b q:x="1"/><q:b p:x="1"/></a>',
    '<a xmlns=" urn:spaces "/>',
    '<a __proto__="1" constructor="2" xml:lang="en"><toString/></a>',
    "<a><b></b><c/></a>",
    "<a>x<![CDATA[<]]><![CDATA[]]>y<!----><?p?><?q r ?></a>",
    "<a>\n\t<b> </b>\n\n</a>",
    "<!--before-->\n<?p?>\n<a/>\n<!--after-->",
    '<!DOCTYPE a PUBLIC "-//x//EN" "a.dtd">\n<a/>',
    "<!DOCTYPE a [\n  <!ENTITY e 'x'>\n  <!-- it's ]> -->\n]>\n<a/>",
  ])("%j", (xml) => expect(String(parse(xml))).toBe(xml));

  test("but not the spelling of references, nor the space in tags", () => {
    expect(String(parse("<a  b = '&#65;&#x9;\n' >&#x3c;&apos;>\r\n&#13;<c /></a >"))).toBe(
      `<a b="A&#x9; ">&lt;'&gt;\n&#xD;<c/></a>`,
    );
  });

  test("an inner element gains no whitespace when it is written alone or moved", () => {
    const inner = parse("<r><a><b/><c/></a></r>").find("a");
    expect(String(el("p").child(inner))).toBe("<p>\n  <a><b/><c/></a>\n</p>");
  });

  test("the nodes are those that the builders make", () => {
    const built = tag("a", "x", cdata("y")).attr("b", 1).child(comment("c"), pi("p", "d"));
    expect(equals(parse('<a b="1">x<![CDATA[y]]><!--c--><?p d?></a>').root, built)).toBe(true);
  });

  test("XML 1.1 has its own line ends and characters, and any other 1.x is 1.0", () => {
    expect(parse('<?xml version="1.1"?><a>&#1;\x85</a>').textContent).toBe("\x01\n");
    expect(parse('<?xml version="1.2"?><a>\x85</a>').textContent).toBe("\x85");
  });
});

describe("names", () => {
  const document = parse('<r xmlns="urn:d" xmlns:p="urn:p"><a p:x="1"><p:b/></a><c xmlns=""><d/></c></r>');

  test("are the strings as written", () => {
    expect(document.findAll(() => true).map(({ name }) => name)).toEqual(["r", "a", "p:b", "c", "d"]);
  });

  test("keep their namespace and prefix under a parent that binds them otherwise", () => {
    const parent = namespace("urn:other").el("o").xmlns("p", "urn:else");
    const [a, d] = parseWithSaxes(flat(parent.child(document.find("a"), document.find("d")))).children;
    expect(a).toEqual({ name: "{urn:d}a", attributes: { "{urn:p}x": "1" }, children: [expect.anything()] });
    expect([a.written, a.children[0].written, a.children[0].name, d.name]).toEqual(["a", "p:b", "{urn:p}b", "d"]);
  });
});

describe("what was in scope where an element stood", () => {
  const inScope = (element) => Object.fromEntries(urisInScope(element.tagName.place.scope.bindings));
  const document = parse(`<r xmlns="urn:d" xmlns:p="urn:p">
    <row xmlns:p="urn:1"><a/></row> <row xmlns:p="urn:2" xmlns=""><a/></row> <row xmlns:p="urn:1"><a/></row>
    <row xmlns:p="urn:p"><a/></row> <a/>
  </r>`);
  const [first, second, outer] = [
    { "": "urn:d", p: "urn:1" },
    { "": "", p: "urn:2" },
    { "": "urn:d", p: "urn:p" },
  ];

  test("is known to each, its own declarations included", () => {
    expect(document.findAll("row").map(inScope)).toEqual([first, second, first, outer]);
    expect(document.findAll("a").map(inScope)).toEqual([first, second, first, outer, outer]);
    expect(inScope(parse("<a/>").root)).toEqual({});
  });

  test("comes from a doctype, a fragment and a tree that is laid out too", () => {
    const xml = '<r xmlns:p="urn:p">\n<a>\n<b/></a></r>';
    const withDefault = '<!DOCTYPE r [<!ATTLIST r xmlns:p CDATA "urn:p">]><r><a/></r>';
    for (const tree of [parse(withDefault), parseFragment(xml), parse(xml, { whitespace: "layout" })]) {
      expect(inScope(tree.find("a"))).toEqual({ p: "urn:p" });
    }
  });

  test.each([
    ["given an attribute and children", (a) => a.attr("x", 1).child(el("b")).withChildren("text")],
    ["renamed", (a) => a.withName("b")],
    ["moved", (a) => el("o").xmlns("p", "urn:else").child(a).find("a")],
    [
      "rebuilt around a change",
      (a) =>
        el("o")
          .child(a.child(el("b")))
          .replace("b", () => "x")
          .find("a"),
    ],
  ])("stays when it is %s", (_, change) => expect(inScope(change(document.find("a")))).toEqual(first));

  test("stays with an element that is renamed, but does not go with its name", () => {
    const a = document.find("a");
    expect(el(a.name).tagName.place).toBeUndefined();
    for (const name of ["p:a", namespace("urn:d").name("a")]) {
      expect(inScope(a.withName(name))).toEqual(inScope(a));
      expect(a.withName(name).name).toBe(name);
    }
  });

  test("costs rows with the same declarations no names of their own", () => {
    const [one, , three, four, five] = document.findAll("a").map(({ tagName }) => tagName);
    expect(three).toBe(one);
    expect(four).toBe(five);
  });

  test("is right for each of many different rows", () => {
    const uris = Array.from({ length: 2000 }, (_, i) => `urn:${i % 700}`);
    const { root } = parse(`<r>${uris.map((uri) => `<row xmlns:p="${uri}"><a/></row>`).join("")}</r>`);
    expect(root.findAll("a").map((a) => inScope(a).p)).toEqual(uris);
  });
});

describe("parseFragment", () => {
  test.each(["", "text", "<a/><b/>", " a <b>c</b>\n<d/>&amp;<![CDATA[e]]><!--f-->"])("reads %j", (xml) => {
    expect(parseFragment(xml).kind).toBe("fragment");
    expect(String(parseFragment(xml))).toBe(xml);
  });

  test("adds no whitespace after a change either", () => {
    expect(String(parseFragment("<a/><b/>").replace("b", () => el("c")))).toBe("<a/><c/>");
  });

  test("takes the encoding of stored bytes from their declaration", () => {
    const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a><b/>', "latin1");
    expect(flat(parseFragment(bytes))).toBe("<a>é</a><b/>");
  });

  test("its names are in no namespace unless it says so", () => {
    expect(flat(namespace("urn:a").el("r").child(parseFragment("<b/>")))).toBe('<r xmlns="urn:a"><b xmlns=""/></r>');
  });
});

describe("the internal subset", () => {
  const withSubset = (subset, root) => parse(`<!DOCTYPE a [${subset}]>${root}`).root;

  test("entities are expanded, with whitespace made spaces only in attributes", () => {
    const root = withSubset('<!ENTITY e "1\r\n2&f;"><!ENTITY f "&#38;#60;"><!ENTITY e "late">', '<a b="&e;">&e;</a>');
    expect([root.getAttr("b"), root.textContent]).toEqual(["1 2<", "1\n2<"]);
  });

  test("an entity can hold a namespace, or be named like a property of Object", () => {
    const root = withSubset('<!ENTITY ns "urn:a"><!ENTITY __proto__ "x">', '<a xmlns="&ns;"><b>&__proto__;</b></a>');
    expect(root.find(namespace("urn:a").name("b")).textContent).toBe("x");
  });

  test("entities that would be refused do no harm while they are unused", () => {
    expect(String(withSubset('<!ENTITY m "<b/>"><!ENTITY x SYSTEM "x.xml"><!ENTITY r "&r;">', "<a/>"))).toBe("<a/>");
  });

  test("a default is an attribute, and a default namespace holds for the names", () => {
    const root = withSubset('<!ATTLIST a b CDATA "1" xmlns CDATA #FIXED "urn:a">', "<a/>");
    expect(root.attributes).toEqual([{ name: "b", value: "1" }]);
    expect(String(root)).toBe('<a xmlns="urn:a" b="1"/>');
  });

  test("an entity that is not read stops the attribute lists after it", () => {
    const subset = `%unknown; <!ATTLIST a xmlns CDATA "urn:&unknown;" n NOTATION (x | y) #IMPLIED>`;
    expect(String(withSubset(subset, '<a n=" x "/>'))).toBe('<a n=" x "/>');
  });

  test("a standalone document goes on declaring after an entity that is not read", () => {
    const subset = '<!ENTITY % x SYSTEM "x"> %x; <!ENTITY e "1">';
    expect(parse(`<?xml version="1.0" standalone="yes"?><!DOCTYPE a [${subset}]><a>&e;</a>`).textContent).toBe("1");
  });
});

describe("a reference that only XML 1.1 allows", () => {
  const declared = (subset) => `<?xml version="1.1"?>\n<!DOCTYPE a [${subset}]>\n<a/>`;

  test.each([
    '<!ENTITY e "&#1;">',
    '<!ENTITY e "first"><!ENTITY e "&#x1F;">',
    '<!ENTITY % p "&#1;">',
    '<!ATTLIST a b CDATA "&#1;">',
    '<!ENTITY e "&#38;#1;"><!ATTLIST a b CDATA "&e;">',
    `<!ENTITY % p "<!ENTITY e '&#38;#1;'>">%p;`,
    '%unread;<!ATTLIST a b CDATA "&#1;">',
    '%unread;<!ENTITY e "&#1;">',
  ])("keeps %s from being written as XML 1.0", (subset) => {
    const xml = declared(subset);
    for (const options of [{}, { invalidChars: "strip" }]) {
      expectError(() => serialize(parse(xml), options), "INVALID_CHAR", ["internal subset", '"1.1"']);
    }
    expect(serialize(parse(xml), detectOptions(xml))).toBe(xml);
  });

  test.each([
    "<!-- &#1; -->",
    "<?p &#1;?>",
    '<!ENTITY e SYSTEM "&#1;">',
    '<!ENTITY e "&#38;#1;">',
    '<!ENTITY e "&#9;&#x7F;&#x85;">',
  ])("is not in %s", (subset) => {
    const written = serialize(parse(declared(subset)));
    expect(written).toContain(subset);
    expect(serialize(parse(written))).toBe(written);
  });
});

test.each([
  ["text", "<a>", "</a>", (root) => root.textContent, "x\n&-]?"],
  ["a value", '<a b="', '"/>', (root) => root.getAttr("b"), "x &-]?"],
  ["CDATA", "<a><![CDATA[", "]]></a>", (root) => root.textContent, "x\n&amp;-]?"],
  ["a comment", "<a><!--", "--></a>", (root) => root.children[0].value, "x\n&amp;-]?"],
  ["a PI", "<a><?p ", "?></a>", (root) => root.children[0].data, "x\n&amp;-]?"],
])("%s of many lines and references comes whole, and none of it in what follows", (_, open, close, get, line) => {
  for (const times of [1023, 1024, 1365, 1366, 2048, 5000]) {
    const { root } = parse(`<r>${open}${"x\r\n&amp;-]?".repeat(times)}${close}<z y="&lt;">&lt;</z></r>`);
    expect(get(root.children[0])).toBe(line.repeat(times));
    expect(String(root.children[1])).toBe('<z y="&lt;">&lt;</z>');
  }
});

describe("arguments", () => {
  test.each([parse, parseFragment, detectOptions])("%p refuses bytes that have been transferred", (fn) => {
    const buffer = new ArrayBuffer(8);
    const inputs = [buffer, new Uint8Array(buffer), Buffer.from(buffer, 2, 4)];
    structuredClone(buffer, { transfer: [buffer] });
    for (const input of inputs) expectError(() => fn(input), "INVALID_VALUE", ["transferred"]);
  });

  test("bytes can be a view, an ArrayBuffer, or from another realm", () => {
    const bytes = [...Buffer.from("<a>é</a>")];
    const view = Uint8Array.of(0, ...bytes, 0).subarray(1, -1);
    const foreign = runInNewContext(`new Uint8Array([${bytes}])`);
    for (const input of [view, foreign, foreign.buffer]) expect(parse(input).textContent).toBe("é");
  });

  test("each function works as a callback", () => {
    for (const fn of [parse, parseFragment, detectOptions]) {
      expect(["<a/>"].map(fn)).toEqual([fn("<a/>")]);
      expect(Array.from(["<a/>"], fn)).toEqual([fn("<a/>")]);
    }
  });

  test.each([parse, parseFragment])("%p refuses what it has no use for", (fn) => {
    expectError(() => fn(undefined), "INVALID_VALUE");
    expectError(() => fn("<a/>", {}, "more"), "INVALID_VALUE");
    expectError(() => fn("<a/>", "text/xml"), "INVALID_OPTION");
    expectError(() => fn("<a/>", { whitespace: true }), "INVALID_OPTION");
    expectError(() => fn("<a/>", { trim: true }), "INVALID_OPTION");
  });
});

test("a document 200,000 deep, with a declaration at every level, is read and written", () => {
  const starts = Array.from({ length: 200_000 }, (_, i) => `<p:a xmlns:q="urn:${i % 2}">`).join("");
  const xml = `<p:a xmlns:p="urn:p">${starts}x${"</p:a>".repeat(200_001)}`;
  expect(serialize(parse(xml), detectOptions(xml)) === xml).toBe(true);
});
