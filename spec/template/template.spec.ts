import { cdata, comment, el, equals, lazy, pi, serialize, tag } from "xmlw";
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
  [xml`<a>xmlwHole0x ${"v"}</a>`, el("a").child("xmlwHole0x ", "v")],
])("%j is what the builders make", (template, built) => {
  expect(equals(template, built)).toBe(true);
  expect(Object.isFrozen(template)).toBe(true);
  const write = (node) => flat(el("r").xmlns("q", a).child(node));
  expect(write(template)).toBe(write(built));
});

test.each([
  [xml`\n <a>\n  <b/>\n  ${"x"}\n </a>\n`, "<a><b/>x</a>"],
  [xml`<a>\n  <![CDATA[${"x"}]]>\n</a>`, "<a><![CDATA[x]]></a>"],
  [xml`<a>\n</a>`, "<a/>"],
  [xml`<a>\n  <b/> <c/>\n</a>`, "<a>\n  <b/> <c/>\n</a>"],
  [xml`<a>\n  text<b>\n</b>\n</a>`, "<a>\n  text<b/>\n</a>"],
  [xml`<a>${1}&#10;${2}</a>`, "<a>1\n2</a>"],
  [
    xml`<a xml:space="preserve">\n<b>\n</b><c xml:space="default">\n</c></a>`,
    '<a xml:space="preserve">\n<b>\n</b><c xml:space="default"/></a>',
  ],
  [xml`<a xml:space="${"preserve"}">\n</a>`, '<a xml:space="preserve">\n</a>'],
])("indentation goes where it is the only literal text: %j", (template, expected) => {
  expect(flat(template)).toBe(expected);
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
