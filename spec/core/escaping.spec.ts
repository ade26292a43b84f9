import { cdata, comment, doctype, el, fragment, pi, serialize, tag, unsafeRaw } from "xmlw";
import { a, expectError, flat } from "../support/helpers";

const strip = { invalidChars: "strip" };
const ascii = { encoding: "US-ASCII" };

test.each([
  ["<t>salt &amp; pepper; &amp;nbsp; &amp;amp;</t>", tag("t", "salt & pepper; &nbsp; &amp;"), {}],
  ['<t v="a&#x9;b&#xA;c&#xD;"/>', el("t").attr("v", "a\tb\nc\r"), {}],
  ['<t v="&lt;&gt;&amp;&quot;&apos;">&lt;&gt;"\'\t\n</t>', tag("t", "<>\"'\t\n").attr("v", "<>&\"'"), {}],
  ["<t>a&#xD;b</t>", tag("t", "a\rb"), {}],
  ["<t>\x7f\x85\u2028😀</t>", tag("t", "\x7f\x85\u2028😀"), {}],
  ["<t><![CDATA[a]]]]><![CDATA[>b]]></t>", tag("t", cdata("a]", "]>b")), {}],
  ["<t><![CDATA[a]]>&#xD;<![CDATA[b]]></t>", tag("t", cdata("a\rb")), {}],
  ["<t>&#xD;<![CDATA[<![CDATA[]]>&#xD;&#xD;<![CDATA[]]></t>", tag("t", cdata("\r<![CDATA[\r\r"), cdata()), {}],
  ["<t>x</t>", tag("t", "x\x1b\ud83d\uffff"), strip],
  ["<![CDATA[]]]]><![CDATA[>]]>", cdata("]]\0>"), strip],
  ["<!--ab--><?p ab?>", fragment(comment("a\0b"), pi("p", "a\0b")), strip],
  ['<t v="\ufffd">\ufffd&amp;😀</t>', tag("t", "\ude00&😀").attr("v", "\0"), { invalidChars: "replace" }],
  ["<t>&lt;27&gt;</t>", tag("t", "\x1b"), { invalidChars: (code) => `<${code}>` }],
  ["<t>&#x1F600;</t>", tag("t", "😀"), ascii],
  [
    '<t v="&#xE9;"><![CDATA[a]]>&#x1F600;&#xFFFD;</t>',
    tag("t", cdata("a😀\0")).attr("v", "é"),
    { ...ascii, invalidChars: "replace" },
  ],
  ["\0<", unsafeRaw("\0<"), strip],
])("writes %j", (expected, node, options) => {
  expect(flat(node, options)).toBe(expected);
});

test("XML 1.1 writes controls and its own line ends as references", () => {
  const value = "\x01\x7f\x85\x9f\u2028";
  const references = "&#x1;&#x7F;&#x85;&#x9F;&#x2028;";
  expect(serialize(tag("t", value, cdata(value)).attr("v", value), { version: "1.1" })).toBe(
    `<?xml version="1.1" encoding="UTF-8"?>\n<t v="${references}">${references}${references}</t>`,
  );
});

test("invalidChars is called once for each invalid character, in document order", () => {
  const seen = [];
  flat(tag("t", "&\x02\x03", cdata("\x04")).attr("v", "\x01"), { invalidChars: (code) => String(seen.push(code)) });
  expect(seen).toEqual([1, 2, 3, 4]);
});

test.each([
  ["INVALID_CHAR", ["U+001B", "/r/t[2]", "invalidChars"], el("r").child(tag("t", "ok"), tag("t", "x\x1b[3")), {}],
  ["INVALID_CHAR", ["U+D83D"], el("t").child("\ud83d", "\ude00"), {}],
  ["INVALID_CHAR", ["U+0000"], tag("t", "\0"), { version: "1.1" }],
  ["INVALID_CHAR", ["U+0080"], el("t").child(comment("\x80")), { version: "1.1" }],
  ["INVALID_CHAR", ["U+FFFE"], doctype("r", { systemId: "\ufffe" }), {}],
  ["INVALID_CHAR", ["U+0001", "invalidChars"], tag("t", "\0"), { invalidChars: () => "\x01" }],
  ["INVALID_CHAR", ["U+0000", "invalidChars"], tag("t", "\0"), { invalidChars: () => undefined }],
  ["INVALID_CHAR", ['into "--a"'], comment("-\0-a"), strip],
  ["INVALID_CHAR", ['"?>"'], pi("p", "?\0>"), strip],
  ["UNENCODABLE_CHAR", ["US-ASCII", "U+00E9", "/é"], el("é"), ascii],
  ["UNENCODABLE_CHAR", ["/r/@é"], el("r").attr("é", 1), ascii],
  ["UNENCODABLE_CHAR", ["/r/@xmlns:é"], el("r").xmlns("é", "urn:a"), ascii],
  ["UNENCODABLE_CHAR", ["U+1F600"], comment("😀"), ascii],
  ["UNENCODABLE_CHAR", ["U+00E9"], pi("é"), ascii],
  ["UNENCODABLE_CHAR", ["U+00E9"], pi("p", "é"), ascii],
  ["UNENCODABLE_CHAR", ["U+00E9"], doctype("é"), ascii],
  ["UNENCODABLE_CHAR", ["U+00E9"], unsafeRaw("é"), ascii],
  ["UNENCODABLE_CHAR", ["surrogate"], unsafeRaw("\ud800"), {}],
])("refuses with %s, naming %j", (code, words, node, options) => {
  expectError(() => serialize(node, options), code, words);
});

test("the path of a fault in an attribute has the prefix that its element is written with", () => {
  const tree = a.el("r").child(el("c").attr("é", 1).child(el("g")));
  expectError(() => serialize(tree, { ...ascii, prefixes: { p: a } }), "UNENCODABLE_CHAR", [], "/p:r/p:c/@é");
});

test.each(["\x85", "\u2028"])(
  "PI data that starts with %j is refused in XML 1.1, where that is whitespace",
  (start) => {
    const node = el("r").child(pi("t", `${start}x`));
    expect(flat(node)).toBe(`<r><?t ${start}x?></r>`);
    expectError(() => serialize(node, { version: "1.1" }), "INVALID_VALUE", ["leading whitespace"], "/r");
  },
);
