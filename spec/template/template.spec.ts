import { deepStrictEqual } from "node:assert";
import { cdata, comment, el, equals, fragment, lazy, pi, serialize, tag, text, toChunks } from "xmlw";
import { parse } from "xmlw/parse";
import { xml } from "xmlw/template";
import { a, expectError, flat, inOwnProcess, outcome } from "../support/helpers";
import { listMessages } from "../support/messages";

test.each([
  [xml`<a/>`, el("a")],
  [xml`<a></a>`, el("a")],
  [
    xml`<a x="${1}" y='${null}' z="/${"p"}/${undefined}${2}" on="${false}"/>`,
    el("a").attrs({ x: 1, z: "/p/2", on: false }),
  ],
  [xml`<a>Hi ${"you"}, &lt;${0}${false}${""}&#x41;</a>`, el("a").child("Hi ", "you", ", <", 0, "A")],
  [xml`<a>${[el("b"), "c"]}${a.name("q")}</a>`, el("a").child(el("b"), "c", a.name("q"))],
  [xml`<a><![CDATA[${"]]>"}]]><![CDATA[x]${"]>"}]]></a>`, el("a").child(cdata("]]>"), cdata("x]]>"))],
  [xml`<a><!-- c --><?p d?></a>`, el("a").child(comment(" c "), pi("p", "d"))],
  [xml`<p:a xmlns:p="${"urn:a"}" q:x="1"/>`, el("p:a").attr("xmlns:p", "urn:a").attr("q:x", 1)],
  [xml`<a>\ue000&#xE001;${"x"}</a>`, el("a").child("\ue000\ue001", "x")],
  [
    xml`<a xmlns:p="${"urn:x"}" xmlns:r="${"urn:y"}" p:k="1" r:k="2"/>`,
    el("a").attrs({ "xmlns:p": "urn:x", "xmlns:r": "urn:y", "p:k": 1, "r:k": 2 }),
  ],
  [xml`<a>xmlwHole0z ${"v"}</a>`, el("a").child("xmlwHole0z ", "v")],
  [xml`<a>xmlwHole0${"v"}</a>`, el("a").child("xmlwHole0", "v")],
  [xml`<a>xmlw${null}Hole1z${"v"}</a>`, el("a").child("xmlw", "Hole1z", "v")],
  [xml`<a><xmlwList0z/>${[xml`<b/>`, xml`<c/>`]}</a>`, el("a").child(el("xmlwList0z"), el("b"), el("c"))],
  [xml`<a>${1}${2}${3}${4}${5}${6}${null}${8}${[xml`<b/>`]}</a>`, el("a").child(1, 2, 3, 4, 5, 6, 8, el("b"))],
])("%j is what the builders make", (template, built) => {
  expect(equals(template, built)).toBe(true);
  expect(Object.isFrozen(template)).toBe(true);
  const write = (node) => flat(el("r").xmlns("q", a).child(node));
  expect(write(template)).toBe(write(built));
});

test.each([
  [xml`\n <a>\n  <b/>\n  ${"x"}\n </a>\n`, "<a><b/>\nx</a>"],
  [xml`<a>\n  <![CDATA[${"x"}]]>\n</a>`, "<a><![CDATA[x]]></a>"],
  [xml`<a>\n</a>`, "<a/>"],
  [xml`<a>\n  <b/> <c/>\n</a>`, "<a>\n  <b/> <c/>\n</a>"],
  [xml`<a>${1}&#10;${2}</a>`, "<a>1\n2</a>"],
  [xml`<a xml:space="${"preserve"}">\n</a>`, '<a xml:space="preserve">\n</a>'],
])("indentation goes where it is the only literal text: %j", (template, expected) => {
  expect(flat(template)).toBe(expected);
});

const WORDS = "<p>\n  <b>two</b>\n  <i>words</i>\n </p>";

/** The template in whose literal each `$` is a hole. */
function filled(literal, ...values) {
  const strings = literal.split("$");
  return xml(Object.assign(strings, { raw: strings }), ...values);
}

test.each([
  `<li>See:\n ${WORDS}\n</li>`,
  `<li>\n ${WORDS}\n above</li>`,
  `<li>\n <div>\n${WORDS}\n</div>.</li>`,
  `<li><![CDATA[See:]]>${WORDS}</li>`,
  `<li>${WORDS}<![CDATA[]]></li>`,
  `<li xml:space="preserve"><div xml:space="default">\n${WORDS}\n</div></li>`,
  "<li>two<b>\n</b>words</li>",
  "<r>\n <a/> <!-- why -->\n <b>\n  <c/>\n </b>\n</r>",
])("no indentation goes below an element that keeps its own: %j", (literal) => {
  expect(String(filled(literal))).toBe(literal);
  const list = `<ul>\n\t${literal}\n\t<li>\n<p/>\n</li>\n</ul>`;
  expect(String(filled(list))).toBe(`<ul>\n  ${literal}\n  <li>\n    <p/>\n  </li>\n</ul>`);
  expect(String(filled(list))).toBe(String(parse(list, { whitespace: "layout" })));
});

test("that holds around holes too, and for xml:space from a hole", () => {
  expect(String(xml`<p>two<b>\n${"words"}\n</b></p>`)).toBe("<p>two<b>\nwords\n</b></p>");
  expect(String(filled(`<li xml:space="$">${WORDS}</li>`, "preserve"))).toBe(`<li xml:space="preserve">${WORDS}</li>`);
});

describe("where a hole brings text", () => {
  test.each([
    ["a string", () => "7"],
    ["a number", () => 7],
    ["a text node", () => text(7)],
    ["a fragment", () => fragment(7)],
    ["a list", () => [null, ["7"]]],
    ["an iterator", () => ["7"].values()],
  ])("as %s, the whitespace between tags stays", (_, make) => {
    expect(String(filled(`<li>$\n ${WORDS}\n</li>`, make()))).toBe(`<li>7\n${WORDS}</li>`);
    expect(String(filled(`<li>\n ${WORDS}\n $\n</li>`, make()))).toBe(`<li>${WORDS}\n7</li>`);
    expect(String(filled(`<li><![CDATA[$]]>${WORDS}$</li>`, 1, make()))).toBe(`<li><![CDATA[1]]>${WORDS}7</li>`);
  });

  test.each([
    [xml`<loc>\n  ${"url"}\n</loc>`, "<loc>url</loc>"],
    [xml`<a>\n  ${1}\n  ${2}\n</a>`, "<a>1\n2</a>"],
    [xml`<name>${"Ada"}\n  ${"Byron"}</name>`, "<name>Ada\nByron</name>"],
    [xml`<p>${"Hi"}\n  <b>you</b></p>`, "<p>Hi\n<b>you</b></p>"],
    [xml`<p>${"Hi"} \n\t\n  ${tag("b", "you")}</p>`, "<p>Hi\n\n<b>you</b></p>"],
    [xml`<a>${1}\n  ${null}\n  <!--c-->\n  <![CDATA[${2}]]>\n</a>`, "<a>1\n<!--c--><![CDATA[2]]></a>"],
    [xml`<a>\n  ${1}\n  ${""}\n</a>`, "<a>1</a>"],
    [xml`<a>${1}${2}<!--c-->${3}\n</a>`, "<a>12<!--c-->3</a>"],
    [xml`<a>${1}<loc>\n  ${"url"}\n</loc><loc>\n  ${null}\n</loc></a>`, "<a>1<loc>url</loc><loc/></a>"],
    [xml`<a>\n${1}\n<b>two</b>\n<i>words</i>\n</a>`, "<a>1\n<b>two</b>\n<i>words</i></a>"],
    [xml`<a>${1}<p>\n${tag("b", 2)}\n${[tag("i", 3)]}\n</p></a>`, "<a>1<p>\n<b>2</b>\n<i>3</i>\n</p></a>"],
    [xml`<a>\n<b/>\n${null}\n${1}\n${[]}\n<b/>\n</a>`, "<a><b/>\n1\n<b/></a>"],
    [xml`<a>\n<!--c-->\n<?p?>\n${1}\n<!--c-->\n<!--d-->\n</a>`, "<a><!--c--><?p?>1<!--c--><!--d--></a>"],
    [xml`<a>\n<b/>\n${comment("c")}\n${1}\n</a>`, "<a><b/>\n<!--c-->1</a>"],
    [xml`<a>${1}<b>\n<!--c-->\n${2}\n</b></a>`, "<a>1<b><!--c-->2</b></a>"],
    [xml`<a>${1}<b/>\n<!--c-->\n<b/></a>`, "<a>1<b/>\n<!--c-->\n<b/></a>"],
    [xml`<a>\n<![CDATA[]]>\n</a>`, "<a><![CDATA[]]></a>"],
  ])("a line break parts it from a sibling, and nothing from the ends: %j", (template, expected) => {
    expect(String(template)).toBe(expected);
  });
});

test.each([
  [[null, undefined, false, "", [], [""], text(), fragment()], ""],
  [[el("x"), [el("x")], [el("x")].values(), fragment(el("x")), lazy(() => [el("x")])], "  <x/>\n"],
])("holes that bring no text leave the layout to the writer: %#", (values, line) => {
  for (const value of values) {
    expect(String(filled(`<li>$\n\t${WORDS}\n</li>`, value))).toBe(
      `<li>\n${line}  <p>\n    <b>two</b>\n    <i>words</i>\n  </p>\n</li>`,
    );
  }
});

test("an iterator is read once, and after those of the elements inside", () => {
  const rest = [el("x"), el("y")].values();
  const first = (function* () {
    yield rest.next().value;
  })();
  expect(flat(xml`<a>\n<head>${first}</head>\n${rest}\n</a>`)).toBe("<a><head><x/></head><y/></a>");
});

test("the result has every method of an element", () => {
  const item = xml`<item id="${7}"><n>${1}</n></item>`;
  expect([item.name, item.getAttr("id"), item.textContent]).toEqual(["item", "7", "1"]);
  expect(item.find("n")).toBe(item.children[0]);
  expect(
    flat(
      item
        .attr("id", 8)
        .child(tag("m", 2))
        .replace("n", () => undefined),
    ),
  ).toBe('<item id="8"><m>2</m></item>');
});

test("toEqual takes one literal for the same wherever it is typed, however it is indented there", () => {
  const here = xml`<a x="${1}"><b>${2}</b>${xml`<c>${3}</c>`}</a>`;
  const there = xml`
    <a x='${1}'>
      <b>${2}</b>
      ${xml`<c>${3}</c>`}
    </a>`;
  expect(xml`<a x="${1}"/>`).toStrictEqual(xml`<a x="${1}"/>`);
  expect(here).toEqual(there);
  deepStrictEqual(here, there);
  expect(xml`<a><b>${1}</b><c/></a>`).not.toEqual(xml`<a><b/><c>${1}</c></a>`);
});

test("a part that JSON lets through leaves no markup behind for the writer", () => {
  const part = fragment(xml`<p:a>${1}</p:a>`);
  expect(JSON.stringify(part)).toBe('"<p:a>1</p:a>"');
  expectError(() => serialize(part), "UNDECLARED_PREFIX");
});

test("toEqual tells templates apart by their literals and values", () => {
  const item = (id) => xml`<item id="${id}"/>`;
  expect(item(1)).toEqual(item("1"));
  expect(() => expect(item(1)).toEqual(item(2))).toThrow(/<item id=\\?"1/);
  expect(item(1)).not.toEqual(xml`<item no="${1}"/>`);
});

test("one place in the source is right at every depth, in every scope and under all options", () => {
  const row = (value) => xml`<p:row q:x="${value}" p:x="2"><v>${value}</v></p:row>`;
  const built = (value) => el("p:row").attrs({ "q:x": value, "p:x": 2 }).child(el("v").child(value));
  const tree = (make, q) =>
    Array.from({ length: 40 })
      .reduce((inner) => el("d").child(make("é"), inner), undefined)
      .xmlns("p", a)
      .xmlns("q", q);
  for (const options of [{}, { indent: 4 }, { encoding: "ascii" }, { quote: "'" }, { wrapAttributes: true }, {}]) {
    for (const q of ["urn:q", "urn:a"]) {
      const [actual, expected] = [row, built].map((make) => outcome(() => serialize(tree(make, q), options)));
      expect(actual).toEqual(expected);
    }
  }
});

describe("a template with lists and optional parts", () => {
  const label = (text) => xml`<label>${text}</label>`;
  const product = ({ status, note, labels }) => xml`
    <product status="${status}">
      <note>${note}</note>
      ${status && xml`<since>1</since>`}
      <labels>${labels.map((text) => text && label(text))}</labels>
    </product>`;
  const isPacked = (element) => "plan" in element;

  test.each([
    [{ note: "", labels: [] }, "<product>\n  <note/>\n  <labels/>\n</product>"],
    [
      { status: "new", note: "n", labels: ["a", null, "<"] },
      '<product status="new">\n  <note>n</note>\n  <since>1</since>\n  <labels>\n' +
        "    <label>a</label>\n    <label>&lt;</label>\n  </labels>\n</product>",
    ],
  ])("stays packed: %j", (data, expected) => {
    expect([isPacked(product(data)), String(product(data))]).toEqual([true, expected]);
  });

  test("holds the very elements that it was given, in a frozen list of its own", () => {
    const [first, second] = [label("a"), label("b")];
    const list = [first, null, second];
    const labels = xml`<labels>${list}</labels>`;
    expect([list, Object.isFrozen(list)]).toEqual([[first, null, second], false]);
    list.length = 0;
    expect(labels.children[1]).toBe(second);
    expect(Object.values(labels).every(Object.isFrozen)).toBe(true);
  });

  test("names the place of a bad character in a list", () => {
    const bad = product({ labels: ["a", "\0", "c"] });
    expectError(() => serialize(xml`<all>${[bad, bad]}</all>`), "INVALID_CHAR", [], "/all/product[1]/labels/label[2]");
  });

  test("lets a prefix that it declares decide what the names in a list mean", () => {
    const both = xml`<x p:a="1" q:a="2"/>`;
    const around = (inner) => el("r").xmlns("p", "urn:p").xmlns("q", "urn:q").child(both, inner);
    expectError(
      () => flat(around(xml`<y xmlns:q="urn:p">${[both, both]}</y>`)),
      "DUPLICATE_ATTRIBUTE",
      [],
      "/r/y/x[1]/@q:a",
    );
  });

  test("may nest to any depth", () => {
    const deep = Array.from({ length: 50_000 }).reduce((inner) => xml`<d>${inner}</d>`, "x");
    expect(flat(deep)).toBe(`${"<d>".repeat(50_000)}x${"</d>".repeat(50_000)}`);
  });

  test("comes in chunks of the usual size", () => {
    const group = xml`<group>${Array(100).fill(label("x".repeat(1000)))}</group>`;
    const lengths = [...toChunks(xml`<all>${[group, group]}</all>`)].map((chunk) => chunk.length);
    expect(Math.max(...lengths)).toBeLessThan(20_000);
  });

  test("is right in more variants than are kept", () => {
    const literal = `<r ${Array.from("abcdefghij", (name) => `${name}="$"`).join(" ")}/>`.split("$");
    const packed = new Set();
    for (let bits = 0; bits < 1024; bits++) {
      const entries = Array.from("abcdefghij", (name, i) => [name, (bits >> i) & 1 ? i : null]);
      const element = xml(Object.assign(literal, { raw: [] }), ...entries.map(([, value]) => value));
      expect(String(element)).toBe(String(el("r").attrs(Object.fromEntries(entries))));
      packed.add(isPacked(element));
    }
    expect(packed.size).toBe(2);
  });
});

test("logging a template, which lets faults through, does not hide them from a later write", () => {
  const element = xml`<r><p:x>${1}</p:x></r>`;
  expect(element.toJSON()).toContain("<p:x>1</p:x>");
  expectError(() => String(element), "UNDECLARED_PREFIX", [], "/r/p:x");
});

test("a bad character in a hole has its path, also from a lazy source", () => {
  const rows = lazy(() => ["ok", "\0"].map((value) => xml`<row><v a="${value}"/></row>`));
  expectError(() => serialize(xml`<rows>${rows}</rows>`), "INVALID_CHAR", [], "/rows/row[2]/v/@a");
});

test("a bad literal has its line and column, in which a hole counts as one character", () => {
  const call = () => xml`
    <a>
      <b id="${1}"><c ${2}/></b>
    </a>`;
  expect(outcome(call)).toMatchObject({ code: "PARSE_ERROR", line: 3, column: 20 });
});

test("messages", () => {
  expect(
    listMessages([
      () => xml("<a/>"),
      () => xml``,
      () => xml`<a/><b/>`,
      () => xml`<a/>${1}`,
      () => xml`text<a/>`,
      () => xml`<!-- c --><a/>`,
      () => xml`<?xml version="1.0"?><a/>`,
      () => xml`<a>${1}</b>`,
      () => xml`<a>R&D</a>`,
      () => xml`<a>${1} < ${2}</a>`,
      () => xml`<a>C:\users</a>`,
      () => xml`<${"a"}/>`,
      () => xml`<a></${"a"}>`,
      () => xml`<a id=${1}/>`,
      () => xml`<a ${{ id: 1 }}/>`,
      () => xml`<a><!-- ${1} --></a>`,
      () => xml`<a><?p ${1}?></a>`,
      () => xml`<!DOCTYPE ${"a"}><a/>`,
      () => xml`<a>&${"amp"};</a>`,
      () => xml`<a type="x ${a.name("T")}"/>`,
      () => xml`<a id="x ${{}}"/>`,
      () => xml`<a>${true}</a>`,
    ]),
  ).toMatchSnapshot();
});

test("caches are bounded", () => {
  const script = `import { xml } from "xmlw/template";
    const heap = () => { gc(); return process.memoryUsage().heapUsed; };
    const before = heap();
    for (let i = 0; i < 20_000; i++) {
      const literal = Object.assign(["<a n='" + i + "'>", "</a>"], { raw: [] });
      xmlw.serialize(xmlw.el("r").xmlns("p", "urn:" + i).child(xml(literal, i), xml\`<p:a>\${i}</p:a>\`));
    }
    console.log(heap() - before);`;
  expect(inOwnProcess(["--expose-gc"], script)).toBeLessThan(3e6);
});
