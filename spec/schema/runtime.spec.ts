import { Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import { cdata, comment, doc, el, lazy, namespace, serialize, tag, toStream, unsafeRaw } from "xmlw";
import { parse } from "xmlw/parse";
import * as runtime from "xmlw/schema";
import { expectError, flat, outcome, readAll, XSI_URI } from "../support/helpers";
import { generate, leaf, OPTIONAL, REPEATED, root, schema, sequence, target } from "./support";

const { order, tree, text, box, pair, wrap, any, fixed, refs } = generate({
  "main.xsd": schema(
    `<xs:import namespace="urn:b" schemaLocation="b.xsd"/>
     <xs:element name="order"><xs:complexType><xs:sequence>
       <xs:element name="line" maxOccurs="3"><xs:complexType><xs:sequence>
         <xs:element ref="b:id"/><xs:element name="price" type="xs:decimal" ${OPTIONAL}/>
       </xs:sequence></xs:complexType></xs:element>
       <xs:element name="code" type="xs:QName" ${OPTIONAL}/>
     </xs:sequence></xs:complexType></xs:element>
     <xs:element name="tree"><xs:complexType><xs:sequence>
       <xs:element ref="tree" ${OPTIONAL} ${REPEATED}/>
     </xs:sequence></xs:complexType></xs:element>
     <xs:element name="text"><xs:complexType mixed="true"><xs:sequence ${REPEATED}>
       ${leaf("b")}${leaf("i", OPTIONAL)}
     </xs:sequence></xs:complexType></xs:element>
     <xs:element name="box"><xs:complexType><xs:sequence>
       <xs:any ${REPEATED} processContents="skip"/>
     </xs:sequence></xs:complexType></xs:element>
     <xs:element name="pair"><xs:complexType><xs:sequence ${OPTIONAL}>
       ${leaf("many", REPEATED)}${leaf("last", OPTIONAL)}
     </xs:sequence></xs:complexType></xs:element>
     <xs:element name="wrap"><xs:complexType><xs:choice>
       <xs:element ref="wrap"/>
       <xs:element name="outer"><xs:complexType><xs:sequence>
         <xs:element name="inner"><xs:complexType><xs:sequence>
           <xs:element ref="tree"/>
         </xs:sequence></xs:complexType></xs:element>
       </xs:sequence></xs:complexType></xs:element>
     </xs:choice></xs:complexType></xs:element>
     <xs:element name="any"/>
     <xs:element name="fixed" fixed="yes"/>
     <xs:element name="refs"><xs:complexType>
       <xs:attribute name="to"><xs:simpleType><xs:list itemType="xs:QName"/></xs:simpleType></xs:attribute>
     </xs:complexType></xs:element>`,
    `${target("", "urn:a")} xmlns:b="urn:b"`,
  ),
  "b.xsd": schema(leaf("id"), target("b")),
}).elements;

const [a, b] = ["urn:a", "urn:b"].map(namespace);
const LINES = [{ id: "1", price: "2.50" }, { id: "2" }];

test("xmlw/schema exports exactly its public names", () => {
  expect(Object.keys(runtime).sort()).toEqual(["decode", "loadSchema", "nil", "validate"]);
});

describe("the element", () => {
  test("is an ordinary one, which keeps its meaning inside another document", () => {
    const element = order({ line: [{ id: 1 }] });
    expect(element.find("id").textContent).toBe("1");
    expect(flat(b.el("envelope").xmlns("b", b).xmlns("urn:c").child(element))).toBe(
      '<b:envelope xmlns:b="urn:b" xmlns="urn:c"><order xmlns="urn:a"><line><b:id>1</b:id></line></order></b:envelope>',
    );
  });

  test("keeps its text exact under indentation", () => {
    expect(String(box({ "#any": [text({ "#": [{ b: " 1 " }, { i: "" }] }), pair({ many: ["\n"] })] }))).toBe(
      '<box xmlns="urn:a">\n  <text><b> 1 </b><i/></text>\n  <pair>\n    <many>\n</many>\n  </pair>\n</box>',
    );
  });

  test("declares the prefixes of a list of QNames", () => {
    const [c, d] = ["urn:c", "urn:d"].map(namespace);
    expect(flat(refs({ "@to": [c.name("w"), b.name("x"), d.name("y"), c.name("z")] }))).toBe(
      '<refs xmlns="urn:a" to="q1:w b:x q3:y q1:z" xmlns:q1="urn:c" xmlns:b="urn:b" xmlns:q3="urn:d"/>',
    );
  });

  test("does not change when the data does, nor the data when it is built", () => {
    const data = { line: structuredClone(LINES) };
    const element = order(data);
    expect(data).toEqual({ line: LINES });
    data.line.pop();
    expect(flat(element)).toBe(flat(order({ line: LINES })));
  });
});

describe("data", () => {
  test("may be a class with getters, have no prototype, or come from another realm", () => {
    class Line {
      id = "1";
      get price() {
        return 2.5;
      }
    }
    const plain = { id: "1", price: "2.5" };
    const lines = [
      new Line(),
      Object.assign(Object.create(null), plain),
      runInNewContext(`(${JSON.stringify(plain)})`),
    ];
    expect(flat(order({ line: lines }))).toBe(flat(order({ line: [plain, plain, plain] })));
  });

  test("of a simple type may be an instance that has keys, but any other instance is a value", () => {
    class Price {
      "#" = 2;
    }
    class Money {
      cents = 200;
    }
    expect(order({ line: [{ id: "", price: new Price() }] }).textContent).toBe("2");
    expectError(() => order({ line: [{ id: "", price: new Money() }] }), "INVALID_DATA", ["cannot be a Money object"]);
  });

  test("of xs:anyType cannot be an instance that shows no keys", () => {
    class Secret {
      #value = 1;
      static peek = (secret) => secret.#value;
    }
    const secret = new Secret();
    expectError(() => any(secret), "INVALID_DATA", ["a Secret object"], "/any");
    expectError(() => text(secret), "INVALID_DATA", ["a Secret object"], "/text");
  });

  test("cannot be a whole number that may have been rounded", () => {
    const rounded = Number(1234567890123456789n);
    for (const line of [{ id: rounded }, { id: 1, price: rounded }]) {
      expectError(() => order({ line: [line] }), "INVALID_DATA", ["bigint"]);
    }
    expectError(() => any(-rounded), "INVALID_DATA", ["bigint"]);
    const exact = [1e21, 123456789012345e4, Number.MAX_SAFE_INTEGER].map((price) => ({ id: "", price }));
    expect(order({ line: exact }).children.map(({ textContent }) => textContent)).toEqual([
      "1000000000000000000000",
      "1234567890123450000",
      "9007199254740991",
    ]);
  });

  test.each([[function* () {}], [async function* () {}]])("cannot be what a %p has returned", (generator) => {
    expectError(() => order({ line: generator() }), "INVALID_DATA", ["Pass a function"], "/order/line");
    expectError(() => text({ "#": generator() }), "INVALID_DATA", ["Pass a function"], "/text");
    expectError(() => box({ "#any": generator() }), "INVALID_DATA", ["Pass a function"], "/box/#any");
  });

  test("may be 20,000 deep, both ways", () => {
    let data = {};
    for (let i = 0; i < 20_000; i++) data = { tree: [data] };
    const xml = flat(tree(data));
    expect(xml.split("<tree").length).toBe(20_002);
    expect(flat(tree(tree.read(parse(xml))))).toBe(xml);
  });

  test("may use an object twice, but not inside itself", () => {
    const shared = { tree: [{}] };
    expect(flat(tree({ tree: [shared, shared] }))).toBe(
      '<tree xmlns="urn:a"><tree><tree/></tree><tree><tree/></tree></tree>',
    );
    shared.tree.push(shared);
    expectError(
      () => tree({ tree: [shared] }),
      "INVALID_DATA",
      ["same object as /tree/tree[1],"],
      "/tree/tree[1]/tree[2]",
    );
  });

  test("may be one object for an element and for its child, at any depth", () => {
    class Flat {
      get inner() {
        return this;
      }
      get tree() {
        return {};
      }
    }
    let data = { outer: new Flat() };
    for (let i = 0; i < 20; i++) data = { wrap: data };
    expect(flat(wrap(data))).toContain("<wrap><outer><inner><tree/></inner></outer></wrap>");
  });

  test.each([2, 10, 300])("that grows %i times at every level is refused when it is written", (width) => {
    let data = {};
    for (let i = 0; i < 60; i++) data = { tree: Array(width).fill(data) };
    expectError(() => serialize(tree(data)), "TOO_LARGE");
  });

  test("that is large and used twice is written twice", () => {
    const large = () => ({ tree: Array.from({ length: 2000 }, () => ({})) });
    const shared = large();
    expect(flat(tree({ tree: [shared, shared] }))).toBe(flat(tree({ tree: [large(), large()] })));
  });

  test("that is used twice is read twice, however large it is", () => {
    let count = 0;
    const counter = {
      get tree() {
        return Array(2000 + count++).fill({});
      },
    };
    expect(tree({ tree: [counter, counter] }).children.map(({ children }) => children.length)).toEqual([2000, 2001]);
  });

  test("that is used twice has its own path each time, however large it is", () => {
    const iterator = [{}].values();
    const shared = { tree: [{ tree: () => iterator }, ...Array(2000).fill({})] };
    expectError(() => flat(tree({ tree: [shared, shared] })), "INVALID_SOURCE", [], "/tree/tree[2]/tree[1]/tree");
  });

  test("may inherit its keys from an object that has no prototype", () => {
    const defaults = Object.assign(Object.create(null), LINES[0]);
    expect(flat(order({ line: [Object.create(defaults)] }))).toBe(flat(order({ line: [LINES[0]] })));
  });

  test("of a wildcard is the root of a parsed document, not the document", () => {
    expectError(() => box({ "#any": parse("<a/>") }), "INVALID_DATA", ["Give its root."], "/box/#any");
  });

  test('of a fixed element has no "#any", not even with the fixed text', () => {
    expectError(() => fixed({ "#": "no", "#any": ["yes"] }), "INVALID_DATA", ["fixes its value"], "/fixed");
  });

  test.each([
    [[["xmlns", "urn:p"]], "done for you"],
    [[["xmlns:p", ""]], "cannot be declared"],
    [[["xmlns:p", 1]], "must be a URI"],
    [[["xmlns:p", "\0"]], "U+0000"],
    [
      [
        ["xmlns:p", "urn:p"],
        ["xmlns:p", "urn:q"],
      ],
      "another namespace",
    ],
  ])("cannot make the declarations %j", (pairs, words) => {
    expectError(() => any({ "@any": pairs }), "INVALID_DATA", [words]);
  });

  test("of a wildcard's attribute keeps the declarations that its value uses", () => {
    const built = any({
      "@any": [
        ["of", "t:Car[3]"],
        ["xmlns:t", "urn:t"],
      ],
    });
    expect(flat(built)).toMatch(/ of="t:Car\[3\]" xmlns:t="urn:t"/);
    const found = parse(flat(el("r").xmlns("t", "urn:t").xmlns("u", "urn:u").child(built))).root.children[0];
    for (const data of [any.read(found), runtime.decode(any, found)]) {
      expect(data["@any"]).toEqual([
        ["of", "t:Car[3]"],
        ["xmlns:t", "urn:t"],
      ]);
    }
  });

  test("that is wrong throws with the caller near the top of the stack", () => {
    const { stack } = outcome(() => order({ line: [{}] }));
    expect(stack.split("\n").slice(0, 4).join()).toContain("runtime.spec.ts");
  });

  test("is the only argument beside the options, though a list may be mapped", () => {
    expectError(() => tree({}, { tree: [] }), "INVALID_OPTION", ['tree() has no option "tree"']);
    expectError(() => tree({}, {}, {}), "INVALID_VALUE", ["tree(data, options)"]);
    expectError(() => tree.read(a.el("tree"), {}), "INVALID_VALUE", ["tree.read(node)"]);
    expect([{}, {}].map(tree).map(tree.read)).toEqual([{}, {}]);
  });
});

describe("a function in place of an array", () => {
  test("writes the same, runs for each write and no sooner", async () => {
    const source = jest.fn(() => LINES.values());
    const element = order({ line: source });
    expect(source).not.toHaveBeenCalled();
    const expected = serialize(order({ line: LINES }));
    expect([serialize(element), serialize(element)]).toEqual([expected, expected]);
    expect(String(await readAll(toStream(order({ line: () => Readable.from(LINES) }))))).toBe(expected);
  });

  test("serves ordered arrays and wildcards too", () => {
    const items = ["a", { b: 1 }, { i: 2 }];
    expect(serialize(text({ "#": () => items }))).toBe(serialize(text({ "#": items })));
    expect(flat(box({ "#any": () => [b.el("x")] }))).toBe('<box xmlns="urn:a"><x xmlns="urn:b"/></box>');
    expectError(() => flat(text({ "#": () => [{ b: 1 }, { i: 1 }, { i: 1 }] })), "INVALID_DATA", [], "/text/i[2]");
    expectError(() => flat(text({ "#": () => ["a"] })), "INVALID_DATA", ["is required"], "/text/b");
  });

  test("is checked item by item, and closed at a fault", async () => {
    let isClosed = false;
    async function* lines() {
      try {
        yield* [...LINES, { price: 1 }, ...LINES];
      } finally {
        isClosed = true;
      }
    }
    await expect(readAll(toStream(order({ line: lines })))).rejects.toMatchObject({
      code: "INVALID_DATA",
      message: "/order/line[3]/b:id is required.",
    });
    expect(isClosed).toBe(true);
  });

  test("is counted", () => {
    function* endless() {
      for (;;) yield { id: 1 };
    }
    expectError(() => flat(order({ line: endless })), "INVALID_DATA", ["at most 3 times"], "/order/line[4]");
    expectError(() => flat(order({ line: () => [] })), "INVALID_DATA", ["is required"], "/order/line");
    expect(flat(pair({ many: () => [] }))).toBe('<pair xmlns="urn:a"/>');
    expectError(() => flat(pair({ many: () => [], last: "" })), "INVALID_DATA", [], "/pair/many");
  });

  test("must give a new iterable each time", async () => {
    const iterator = ["x"].values();
    const element = pair({ many: () => iterator });
    flat(element);
    expectError(() => flat(element), "INVALID_SOURCE", ["already run"], "/pair/many");

    const stream = Readable.from(["x"]);
    const streamed = pair({ many: () => stream });
    await readAll(toStream(streamed));
    await expect(readAll(toStream(streamed))).rejects.toMatchObject({ code: "INVALID_SOURCE" });
    expectError(() => flat(pair({ many: async () => [] })), "INVALID_DATA", ["async generator"]);
    expectError(() => flat(pair({ many: () => "ab" })), "INVALID_DATA", ["Return an iterable"]);
  });
});

describe(".read()", () => {
  const DATA = { line: [{ id: " 1 ", price: " 02.50 " }], code: b.name("x") };

  test.each(
    Object.entries({
      "a parsed document": parse(
        '<!--c--><p:order xmlns:p="urn:a">\n<p:line xmlns="urn:b"><id> <![CDATA[1]]> </id><?pi?><p:price> 02<!---->.50 </p:price></p:line>' +
          '<p:code xmlns:p2="urn:b">p2:x</p:code></p:order>',
      ),
      QNames: a
        .el("order")
        .child(a.el("line").child(b.tag("id", " 1 "), a.tag("price", " 02.50 ")), a.tag("code", b.name("x"))),
      "string names": doc(
        el("order")
          .attr("xmlns", "urn:a")
          .xmlns("q", b)
          .child(
            comment("c"),
            el("line").child(tag("q:id", " ", cdata(1), " "), tag("price", " 02.50 ")),
            tag("code", "q:x"),
          ),
      ),
      "string names under a QName": a
        .el("order")
        .child(el("line").child(b.tag("id", " 1 "), tag("price", " 02.50 ")), tag("code", b.name("x"))),
    }),
  )("gives the values as written, from %s", (_, node) => {
    expect(order.read(node)).toEqual(DATA);
  });

  test("takes an element out of a larger document", () => {
    const envelope = parse('<e xmlns:p="urn:a"><p:pair><p:many>1</p:many></p:pair></e>');
    expect(pair.read(envelope.find("pair"))).toEqual({ many: ["1"] });
  });

  test("gives the nodes of a wildcard the prefixes that their values use", () => {
    const document = parse(
      `<box xmlns="urn:a" xmlns:t="urn:t" xmlns:u="urn:u" xmlns:i="${XSI_URI}"><u:x><u:y ref="t:a"/></u:x><u:z i:type="T"/></box>`,
    );
    const [x, z] = box.read(document)["#any"].map((node) => flat(node));
    expect(x).toBe('<u:x xmlns:u="urn:u" xmlns:t="urn:t"><u:y ref="t:a"/></u:x>');
    expect(z).toContain('xmlns="urn:a"');
  });

  test("declares those prefixes in the order of their depth", () => {
    const document = parse(
      '<box xmlns="urn:a" xmlns:t="urn:t" xmlns:u="urn:u"><x><y><z>t:a</z></y><y>u:a</y></x></box>',
    );
    expect(flat(box.read(document)["#any"][0])).toContain('xmlns:u="urn:u" xmlns:t="urn:t"');
  });

  test("looks once into a node of a wildcard that is shared at many depths", () => {
    const nested = [tag("x", "t:a")];
    for (let i = 0; i < 20_000; i++) nested.push(el("x").child(nested[i]));
    const [top] = box.read(a.el("box").xmlns("t", "urn:t").child(b.el("top").child(nested)))["#any"];
    expect(top.attributes).toEqual([{ name: "xmlns:t", value: "urn:t" }]);
  });

  test("keeps a QName in mixed content", () => {
    const data = { "#": ["see ", b.name("x"), { b: "" }] };
    expect(flat(text(data))).toBe('<text xmlns="urn:a" xmlns:b="urn:b">see b:x<b/></text>');
    expect(text.read(text(data))).toEqual(data);
  });

  test("says what it cannot read", () => {
    const nodes = [
      "<pair/>",
      undefined,
      a.el("pair").child(lazy(() => [])),
      a.el("pair").child(unsafeRaw("<many/>")),
      el("p:pair"),
      a.el("pair").child(el("p:many")),
      a.el("pair").attr("p:id", 1),
    ];
    expect(nodes.map((node) => outcome(() => pair.read(node)).message)).toMatchSnapshot();
  });
});

test("xsi:type can name what is derived from a built-in type, though only that reaches it", () => {
  const restriction = (name, max) =>
    `<xs:simpleType name="${name}"><xs:restriction base="xs:int"><xs:maxInclusive value="${max}"/></xs:restriction></xs:simpleType>`;
  const { r } = generate({
    "main.xsd": schema(
      `<xs:import namespace="urn:b" schemaLocation="b.xsd"/>${restriction("Small", 9)}${restriction("Twin", 1)}
       ${root('<xs:sequence><xs:element name="n" type="xs:int"/></xs:sequence><xs:attribute name="a" type="b:Twin"/>')}`,
      'xmlns:b="urn:b"',
    ),
    "b.xsd": schema(restriction("Twin", 2), target("b")),
  }).elements;
  const xml = (type, value) => `<r xmlns:xsi="${XSI_URI}"><n xsi:type="${type}">${value}</n></r>`;
  for (const valid of [xml("Small", 3), xml("Twin", 1)]) expect(flat(r(r.read(parse(valid))))).toBe(valid);
  expectError(() => r.read(parse(xml("Small", 10))), "INVALID_DATA", ["at most 9"]);
});

test("a description in another format is refused", () => {
  expectError(() => runtime.loadSchema({ format: 3 }), "INVALID_VALUE", ["format 3", "formats up to 2", "Update xmlw"]);
  expectError(() => runtime.loadSchema("order.xsd"), "INVALID_VALUE", ["npx xmlw schema"]);
});

test("a description that was edited by hand is refused", () => {
  const roots = [{ element: "a", type: "Gone" }];
  const loaded = runtime.loadSchema({ format: 1, namespaces: {}, roots, complexTypes: {}, simpleTypes: {} });
  expectError(() => loaded.root("b"), "INVALID_VALUE", ['no root "b"']);
  expectError(() => loaded.root("a")({}), "INVALID_VALUE", ["lacks the type Gone"]);
});

test("a list of QNames gets no prefix that the schema has for another namespace", () => {
  const attributes = [{ name: "to", type: { list: "xs:QName" } }];
  const namespaces = { q1: "urn:one", q1_: "urn:two" };
  const roots = [{ element: "r", type: "R" }];
  const loaded = runtime.loadSchema({
    format: 1,
    namespaces,
    roots,
    complexTypes: { R: { attributes } },
    simpleTypes: {},
  });
  expect(flat(loaded.root("r")({ "@to": [b.name("x")] }))).toBe('<r to="q1__:x" xmlns:q1__="urn:b"/>');
});

test("null for a required element points to nil, where the schema takes that", () => {
  const problemWith = (attributes) =>
    outcome(() => generate(schema(root(sequence(leaf("a", attributes))))).elements.r({ a: null })).message;
  expect(problemWith('nillable="true"')).toBe("/r/a is required. If it has no value, pass nil from xmlw/schema.");
  expect(problemWith('nillable="true" fixed="x"')).toBe("/r/a is required.");
  expect(problemWith("")).toBe("/r/a is required.");
});
