// Each program runs in a small heap of its own, where needing much more than its input and output ends the process.
import { inOwnProcess } from "../support/helpers";

const PRELUDE = `
  import { canonicalize } from "xmlw/canonical";
  import { detectOptions, parse, parseFragment } from "xmlw/parse";
  import { xml } from "xmlw/template";
  const { el, lazy, namespace, serialize, tag, toBytes } = xmlw;
  const print = (value) => console.log(JSON.stringify(value));
  const heapUsed = () => (gc(), gc(), process.memoryUsage().heapUsed);`;

const inHeapOf = (megabytes, code) =>
  inOwnProcess([`--max-old-space-size=${megabytes}`, "--max-semi-space-size=1", "--expose-gc"], PRELUDE + code);

test("2 MB of line ends or references are parsed in a heap of 16 MB, wherever they stand", () => {
  const cases = [
    ["<a>", "x\r\n", "</a>"],
    ["<a>", "x\r", "</a>"],
    ["<a>", "&lt;", "</a>"],
    ["<a>", `<b>${"x\r\n".repeat(500)}</b>`, "</a>"],
    ['<?xml version="1.1"?><a>', "x\x85", "</a>"],
    ['<a b="', "x\r\n", '"/>'],
    ['<a b="', "x\t", '"/>'],
    ["<a><!--", "-x\r\n", "--></a>"],
    ["<a><![CDATA[", "]x\r\n", "]]></a>"],
    ["<a><?p ", "?x\r\n", "?></a>"],
    ["<!--", "x\r\n", "--><a/>"],
    ["<a/>", " \r\n", ""],
    ["<!DOCTYPE a [<!--", "x\r\n", "-->]><a/>"],
    ['<!DOCTYPE a [<!ENTITY e "', "&#9;", '">]><a b="&e;"/>'],
    ['<!DOCTYPE a [<!ATTLIST a b NMTOKENS #IMPLIED>]><a b="', "x  ", '"/>'],
  ];
  const code = `
    const filled = ([open, unit, close]) => open + unit.repeat(2e6 / unit.length) + close;
    const roots = ${JSON.stringify(cases)}.map((each) => parse(filled(each)).root.name);
    try { parse(filled(["<a>&", "x\\r\\n", "</a>"])); } catch ({ column }) { print({ roots, column }); }`;
  expect(inHeapOf(16, code)).toEqual({ roots: cases.map(() => "a"), column: 4 });
});

test("detectOptions reads bytes that are twice the heap", () => {
  const code = `
    const row = "\\r\\n\\t<row id='1'>" + "text ".repeat(100) + "é €</row>";
    const rows = Buffer.alloc(Buffer.byteLength(row) * 64_000, row);
    print(detectOptions(Buffer.concat([Buffer.from("<r>"), rows, Buffer.from("</r>")])));`;
  expect(inHeapOf(16, code)).toMatchObject({ indent: "\t", newline: "\r\n", quote: "'" });
});

test("3 MB of records are canonicalized in a heap of 32 MB, however they are selected", () => {
  const code = `
    const row = el("row").attrs({ id: 1, kind: "a&b" }).child(tag("name", "x < y"), tag("price", 2));
    const rows = Array(40_000).fill(row);
    const trees = [el("r").child(rows), el("r").child(lazy(() => rows)), el("r").child(rows, lazy(() => []))];
    const selects = [undefined, "r", namespace("").name("r"), (element) => element.name === "r"];
    const lengths = trees.flatMap((tree) => selects.map((select) => canonicalize(tree, { select, indent: false }).length));
    print([...new Set(lengths)]);`;
  const row = '<row id="1" kind="a&amp;b"><name>x &lt; y</name><price>2</price></row>';
  expect(inHeapOf(32, code)).toEqual([40_000 * row.length + "<r></r>".length]);
});

test("no cache keeps a source alive", () => {
  const code = `
    const sourceOf = (name) =>
      \`<?xml version="1.0" encoding="windows-1252" ?><p\${name}:e\${name} xmlns:p\${name}="urn:\${name}" xmlns="urn:d\${name}"
        a\${name}="value of \${name}" p\${name}:b\${name}="1">\\n\${"\\t".repeat(20)}<c\${name}/><?t\${name}?><!--\${" ".repeat(1e6)}--></p\${name}:e\${name}>\`;
    const uses = {
      parse: (source) => parse(source, { whitespace: "layout" }),
      bytes: (source) => parseFragment(Buffer.from(source)),
      write: (source) => toBytes(parse(source), detectOptions(source)),
      rebind: (source) => parse(source).root.xmlns("urn:other"),
      move: (source) => String(parse(source).root.children[1].attr("k", "a:b")),
      respell: (source) => serialize(parse(source).root, { hoistNamespaces: true }),
      find: (source, { root } = parse(source)) => root.find(namespace(root.getAttr("xmlns")).name(root.children[1].name)),
      rebuild: (source, { root } = parse(source)) => String(el(root.children[1].name).attr(root.attributes[2].name, 1)),
      canonicalize: (source, { root } = parse(source)) => canonicalize(root, { select: root.name }),
      template: (source, { root } = parse(source)) =>
        serialize(xml\`<r a="\${root.attributes[2].value}">\${root.children[1].name}</r>\`, detectOptions(source)),
      options: (source) => kept.push(detectOptions(source)),
    };
    const kept = [];
    let count = 0;
    const leaks = Object.keys(uses).filter((key) => {
      const before = heapUsed();
      [1, 1, 20, 20, 300, 300].forEach((length) => void uses[key](sourceOf("n".repeat(length) + count++)));
      // The engine holds the last text that a regular expression ran on.
      return /x/.test("x") && heapUsed() - before > 900_000;
    });
    print(leaks);`;
  expect(inHeapOf(64, code)).toEqual([]);
});
