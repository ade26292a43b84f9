import fc from "fast-check";
import { namespace, serialize, unsafeRaw } from "xmlw";
import { canonicalize } from "xmlw/canonical";
import { toEqualXml } from "xmlw/matchers";
import { detectOptions, parse, parseFragment } from "xmlw/parse";
import { xml } from "xmlw/template";
import { readXmlFile } from "../../lib/generate/documents/xml-file";
import { PieceScanner } from "../../lib/parse/pieces/piece-scanner";
import { scan } from "../../lib/parse/scanner";
import { expectError, inOwnProcess, outcome } from "../support/helpers";
import { canonical, verdictOfLibxml2 } from "./libxml2";

const subset = (declarations, root) => `<!DOCTYPE r [${declarations}]>\n${root}`;
const withEntity = (text, root = "<r>&e;</r>") => subset(`<!ENTITY e "${text}">`, root);
const chain = (length, link) => Array.from({ length }, (_, i) => link(i)).join("");

describe("an entity with markup", () => {
  test.each([
    ["an element", "<b k='1'>x</b>"],
    ["text around elements", "1<b/>2<b/>3"],
    ["a tag that a character reference opens", "&#60;b/>"],
    ["a character that is escaped twice", "<b>&#38;#60;&amp;</b>"],
    ["CDATA with what looks like a reference", "<![CDATA[&nothing;<]]>"],
    ["a comment and a PI", "<!--&nothing;--><?p d?>"],
    ["a name that a character reference spells", "<&#x309a;/>"],
    ["whitespace in a value", "<b k='&#10;&#9;&#13;'/>"],
    ["characters beyond U+FFFF", "<𐀀 k='😀'>😀</𐀀>"],
  ])("can hold %s, as in libxml2", (_, text) => {
    const input = `<?xml version="1.0"?>${withEntity(text, "<r>a&e;b&e;&e;</r>")}`;
    expect(canonicalize(parse(input), { comments: true })).toBe(canonical(input));
  });

  test("gives the tree of its content typed in place", () => {
    const pieces = fc.constantFrom("t", "\n  ", "&amp;", "<b/>", "<p:b k='1'>x</p:b>", "<!--c-->", "<![CDATA[x]]>");
    const content = fc.array(pieces, { maxLength: 3 }).map((parts) => parts.join(""));
    const property = fc.property(
      content,
      content,
      content,
      fc.constantFrom("keep", "layout"),
      (a, b, c, whitespace) => {
        const root = (inside) => `<r xmlns:p="urn:p">${a}${inside}<s>${inside}${a}</s>${inside}${inside}</r>`;
        const input = subset(`<!ENTITY inner "${c}"><!ENTITY outer "${b}&inner;${b}">`, root("&outer;"));
        expect(parse(input, { whitespace }).root).toEqual(parse(root(b + c + b), { whitespace }).root);
      },
    );
    fc.assert(property);
  });

  test("takes its namespaces from the place of each reference", () => {
    const tree = parse(withEntity("<p:b/>", '<r xmlns:p="urn:1">&e;<s xmlns:p="urn:2">&e;</s>&e;</r>'));
    expect(["urn:1", "urn:2"].map((uri) => tree.findAll(namespace(uri).name("b")).length)).toEqual([2, 1]);
  });

  test("gets the defaults of attributes", () => {
    const input = subset(`<!ATTLIST b k CDATA "1" t ID #IMPLIED><!ENTITY e "<b t=' x '/>">`, "<r>&e;</r>");
    expect(canonicalize(parse(input))).toBe(canonical(input));
  });

  // libxml2 normalizes the line ends of a replacement text again, which XML does not ask for.
  test("keeps the characters that references put in it", () => {
    expect(parse(withEntity("<b k='&#13;&#10;'/>")).find("b").getAttr("k")).toBe("  ");
    expect(parse(withEntity("&#13;&#10;<b&#13;>\r\n<![CDATA[]&#13;]]></b>&#13;")).textContent).toBe("\r\n\n]\r\r");
    const { root } = parse(`<?xml version="1.1"?>${withEntity("<b k='&#x85;'>&#1;&#x2028;\x85</b>")}`);
    expect([root.textContent, root.find("b").getAttr("k")]).toEqual(["\x01\u2028\n", "\x85"]);
  });

  test.each([
    ["<b>", "<r>&e;</b></r>"],
    ["</b><b>", "<r><b>&e;</b></r>"],
    ["<b", "<r>&e;/></r>"],
    ["<!--", "<r>&e;--></r>"],
    ["<b/>&#38;", "<r>&e;amp;</r>"],
    ["<b/>]]>", "<r>&e;</r>"],
    ["<b k='1' k='2'/>", "<r>&e;</r>"],
    ["<b k='&e;'/>", "<r>&e;</r>"],
    ["<b>&e;</b>", "<r>&e;</r>"],
    ["<b>&missing;</b>", "<r>&e;</r>"],
    ["<?xml version='1.0'?>", "<r>&e;</r>"],
    ["<b/>", '<r k="&e;"/>'],
    ["<r/>", "&e;"],
    ["<!--c-->", "<r/>&e;"],
  ])("of %j is refused at the reference in %j, and by libxml2", (text, root) => {
    const input = withEntity(text, root);
    const place = { line: 2, column: root.indexOf("&e;") + 1 };
    expect(outcome(() => parse(input))).toMatchObject({ code: "PARSE_ERROR", ...place });
    expect(verdictOfLibxml2(input, () => true)).toHaveProperty("complaint");
  });

  test("is named in a fault, also when another refers to it", () => {
    const input = subset('<!ENTITY inner "<b k=1/>"><!ENTITY outer "x&inner;">', "<r>&outer;</r>");
    expectError(() => parse(input), "PARSE_ERROR", ["In the entity &inner;", "quotes", "line 2, column 4"]);
  });

  test.each(["<b/>", ""])("can be 40 deep and no more, with %j at each step", (step) => {
    const nested = (depth) =>
      subset(
        `${chain(depth - 1, (i) => `<!ENTITY e${i + 1} "${step}&e${i};">`)}<!ENTITY e0 "<c/>">`,
        `<r>&e${depth - 1};</r>`,
      );
    expect(parse(nested(40)).findAll("c")).toHaveLength(1);
    for (const depth of [41, 20_000]) expectError(() => parse(nested(depth)), "PARSE_ERROR", ["inside 40 others"]);
  });

  test("cannot fill a heap of 128 MB from a few lines", () => {
    const tenfold = chain(9, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`);
    const texts = ["<b/>", "<b/>x".repeat(200), `<b${chain(100, (i) => ` k${i}=''`)}/>`];
    const inputs = texts.map((text) => subset(`<!ENTITY e0 "${text}">${tenfold}`, "<r>&e9;</r>"));
    const script = `
      import { parse } from "xmlw/parse";
      const messageOf = (xml) => { try { parse(xml); } catch (error) { return error.message; } };
      console.log(JSON.stringify(${JSON.stringify(inputs)}.map(messageOf)));`;
    const limit = expect.stringContaining("more than 10,000,000 characters");
    expect(inOwnProcess(["--max-old-space-size=128"], script)).toEqual(inputs.map(() => limit));
  });
});

describe("the events of an entity with markup", () => {
  const prolog = subset('<!ENTITY t "T"><!ENTITY inner "<b>2</b>"><!ENTITY outer "1&inner;&t;">', "<r>");
  const rest = "a&t;\r\n&outer;&inner;&amp;z</r>";
  function eventsOf(run) {
    const events = [];
    const kinds = ["startTag", "endTag", "text", "enterEntity", "leaveEntity"];
    const record =
      (kind) =>
      (first, cursor = first) =>
        events.push([kind, cursor.written, ...(kind === "text" ? [first] : [])]);
    run(Object.fromEntries(kinds.map((kind) => [kind, record(kind)])));
    return events;
  }
  const whole = () => eventsOf((handler) => scan(prolog + rest, handler));

  test("have the cursor on the outermost reference", () => {
    const element = (at) => [
      ["startTag", at],
      ["text", at, "2"],
      ["endTag", at],
    ];
    expect(whole()).toEqual([
      ["startTag", "<r>"],
      ["text", "a&t;\r\n", "aT\n"],
      ["enterEntity", "&outer;"],
      ["text", "&outer;", "1"],
      ...element("&outer;"),
      ["text", "&outer;", "T"],
      ["leaveEntity", "&outer;"],
      ["enterEntity", "&inner;"],
      ...element("&inner;"),
      ["leaveEntity", "&inner;"],
      ["text", "&amp;z", "&z"],
      ["endTag", "</r>"],
    ]);
  });

  test.each([1, 2, 3, 7])("are the same in pieces of %i", (length) => {
    const pieces = rest.match(new RegExp(`[^]{1,${length}}`, "g"));
    const scanPieces = (handler) => {
      const scanner = new PieceScanner(handler);
      for (const piece of [prolog, ...pieces]) scanner.write(piece);
      scanner.close();
    };
    expect(eventsOf(scanPieces)).toEqual(whole());
  });

  test("cut a long text with many line ends in the right place", () => {
    const long = "x\r\n".repeat(5000);
    const { children } = parse(withEntity("<b/>", `<r>${long}&e;${long}</r>`)).root;
    expect(children.map((child) => child.value?.length)).toEqual([10_000, undefined, 10_000]);
  });

  test("do not count as the spelling of the file", () => {
    const input = withEntity("<b/><b k='1'/>'", "<r>\n\t&e;\n\t<b />\n</r>");
    expect(detectOptions(input)).toMatchObject({
      emptyTag: "spaced",
      quote: '"',
      escapeQuotes: "attributes",
      indent: "\t",
    });
  });

  test("reach the matcher and the reader of schemas", () => {
    const input = withEntity("1<b>2</b>3", "<r>0&e;4</r>");
    expect(toEqualXml.call({}, input, input.replace("&e;", "1<b>2</b>3")).pass).toBe(true);
    const { children, textContent } = readXmlFile("a.xsd", input);
    expect([children.map(({ local, line }) => [local, line]), textContent]).toEqual([[["b", 2]], "01234"]);
  });

  test.each(["c", (element) => element.name === "c"])("let canonicalize select one of its elements by %p", (select) => {
    const tree = parse(withEntity("<b/><d><c>x</c></d><b/>", "<r/>")).replace("r", (r) => r.child(unsafeRaw("&e;")));
    expect(canonicalize(tree, { select })).toBe("<c>x</c>");
  });
});

describe("a reference to an entity that does not exist", () => {
  const parameter = `<!ENTITY % p "<!ENTITY e '(&none;&amp;)'>">%p;`;

  test("is kept as it is where a parameter entity makes it well-formed", () => {
    const input = subset(parameter, "<r>a&none;b&e;</r>");
    expect(String(parse(input).root)).toBe("<r>a&none;b(&none;&amp;)</r>");
    expect(parse(input, { entities: { none: "-" } }).textContent).toBe("a-b(-&)");
    expectError(() => canonicalize(parse(input)), "PARSE_ERROR", ["&none;"]);
  });

  test.each([
    subset(parameter, '<r k="&none;"/>'),
    `<?xml version="1.0" standalone="yes"?>${subset(parameter, "<r>&none;</r>")}`,
    `<!DOCTYPE r SYSTEM "r.dtd" [${parameter}]><r>&none;</r>`,
    subset(`${parameter}<!ENTITY % far SYSTEM "far.ent">%far;`, "<r>&none;</r>"),
  ])("is refused in %j", (input) => {
    expectError(() => parse(input), "PARSE_ERROR", ["&none;", "not declared"]);
  });
});

describe("the option entities", () => {
  const entities = { nbsp: "\u00a0", e: "given", odd: "<b>&nbsp;\t\r\n", nothing: "" };
  const XHTML = '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "xhtml1-strict.dtd">';

  test("works with a doctype, without one, and in a fragment", () => {
    const p = '<p k="&nbsp;">a&nbsp;b&nothing;</p>';
    const trees = [parse(XHTML + p, { entities }), parse(p, { entities }), parseFragment(p, { entities })];
    expect(trees.map((tree) => String(tree.find("p")))).toEqual(Array(3).fill('<p k="\u00a0">a\u00a0b</p>'));
  });

  test("gives plain text, whose whitespace becomes spaces in an attribute", () => {
    const { root } = parse('<r k="&odd;">&odd;</r>', { entities });
    expect([root.textContent, root.getAttr("k")]).toEqual([entities.odd, "<b>&nbsp;   "]);
  });

  test("works inside entities and defaults", () => {
    const declarations = `<!ENTITY t "(&odd;)"><!ENTITY m "<b k='&e;'>&t;</b>"><!ATTLIST b xmlns CDATA "urn:&e;">`;
    const b = parse(subset(declarations, "<r>&m;</r>"), { entities }).find(namespace("urn:given").name("b"));
    expect([b.getAttr("k"), b.textContent]).toEqual(["given", `(${entities.odd})`]);
  });

  test.each([
    ['<!ENTITY e "own">', "own"],
    ['<!ENTITY e SYSTEM "e.xml">', "given"],
    ['%unread;<!ENTITY e "late">', "given"],
  ])("with %s, gives %j", (declaration, text) => {
    expect(parse(subset(declaration, "<r>&e;</r>"), { entities }).textContent).toBe(text);
  });

  test("gives way to a declaration that comes after a default has used it", () => {
    const input = subset('<!ENTITY t "&e;"><!ATTLIST r d CDATA "&t;"><!ENTITY e "own">', '<r k="&t;"/>');
    expect(parse(input, { entities }).root.getAttr("k")).toBe("own");
  });

  test.each([
    subset('<!ENTITY e SYSTEM "e.png" NDATA png>', "<r>&e;</r>"),
    subset('<!ENTITY e SYSTEM "e.xml">', '<r k="&e;"/>'),
  ])("does not allow the reference that XML forbids in %j", (input) => {
    expect(outcome(() => parse(input, { entities })).message).toMatch(/external file.*in its place\. Near/);
  });

  test("counts toward the limit", () => {
    const options = { entities: { m: "x".repeat(1e6) } };
    expectError(() => parseFragment("&m;".repeat(11), options), "PARSE_ERROR", ["&m;", "10,000,000"]);
  });

  test("may repeat what XML defines, and have any name", () => {
    const table = JSON.parse('{ "amp": "&", "lt": "<", "__proto__": "p" }');
    expect(parseFragment("&amp;&lt;&__proto__;", { entities: table }).textContent).toBe("&<p");
    expectError(() => parseFragment("&constructor;", { entities: table }), "PARSE_ERROR", ["not declared"]);
  });

  test.each([
    [null, "must be an object"],
    [["a"], "an array"],
    [new Map(), "Object.fromEntries"],
    [{ "&nbsp;": " " }, "not the name"],
    [{ a: 160 }, "not 160"],
    [{ a: "\0" }, "U+0000"],
    [{ a: "\ud83d" }, "U+D83D"],
    [{ lt: "&#60;" }, "XML defines it"],
  ])("cannot be %p", (option, words) => {
    expectError(() => parse("<r/>", { entities: option }), "INVALID_OPTION", ["option entities", words]);
  });

  test("is gone through once, and yet a later change counts", () => {
    const unused = jest.fn(() => "x");
    const table = Object.defineProperty({ a: "1" }, "unused", { get: unused, enumerable: true });
    const read = (text) => parseFragment(text, { entities: table }).textContent;
    expect(read("&a;")).toBe("1");
    Object.assign(table, { a: "2", b: "3", c: 4 });
    expect(read("&a;&b;")).toBe("23");
    expectError(() => read("&c;"), "INVALID_OPTION", ["not 4"]);
    expect(unused).toHaveBeenCalledTimes(1);
  });

  test("is named by a refusal only where it can be passed", () => {
    const p = "<p>&nbsp;</p>";
    const namesIt = (call) => /not declared.*option entities/.test(outcome(call).message);
    expect([() => parse(p), () => parseFragment(p)].map(namesIt)).toEqual([true, true]);
    const others = [
      () => xml`<p>&nbsp;</p>`,
      () => canonicalize(unsafeRaw(p)),
      () => toEqualXml.call({}, p, p),
      () => readXmlFile("a.xsd", p),
    ];
    for (const call of others) expect(call).toThrow(/not declared.*&#160;\. Near/);
  });

  test.each([
    '<!DOCTYPE r SYSTEM "r.dtd" [<!ATTLIST r a CDATA "&e;">]><r/>',
    '<!DOCTYPE r SYSTEM "r.dtd" [<!ENTITY e SYSTEM "e.ent">]><r>&e;</r>',
    '<!DOCTYPE r [<!ENTITY % p SYSTEM "p.ent">%p;]><r>&e;</r>',
    '<!DOCTYPE r [<!ENTITY e SYSTEM "e.ent">]><r>&e;</r>',
    "<r>&e;</r>",
  ])("is not needed by detectOptions for %j", (input) => {
    expect(detectOptions(input)).toEqual(detectOptions(input.replace("&e;", "text")));
  });

  test.each([XHTML, '<!DOCTYPE p SYSTEM "p.dtd" [%unread;<!ENTITY e "late">]>'])(
    "is not needed by detectOptions after %j",
    (doctype) => {
      const input = `${doctype}<p k='&nbsp;'>\r\n\t<b>&e;</b>\r\n</p>`;
      const saved = serialize(parse(input, { entities }), detectOptions(input));
      expect(saved).toBe(`${doctype}<p k='\u00a0'>\r\n\t<b>given</b>\r\n</p>`);
    },
  );
});
