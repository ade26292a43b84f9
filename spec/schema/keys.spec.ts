import { el, fragment, lazy, namespace, serialize, toChunks, toStream, unsafeRaw } from "xmlw";
import { parse } from "xmlw/parse";
import { nil, validate } from "xmlw/schema";
import { expectError, flat, inOwnProcess, outcome, readAll, XSI_URI } from "../support/helpers";
import { constraint, generate, leaf, objections, OPTIONAL, REPEATED, schema, target } from "./support";

const MANY = `${OPTIONAL} ${REPEATED}`;
const holder = (name, content, constraints = "", attributes = "") =>
  `<xs:element name="${name}" ${attributes}><xs:complexType>${content}</xs:complexType>${constraints}</xs:element>`;
const record = (name, attributes) => holder(name, attributes, "", MANY);
const messages = (root, xml) => validate(root, xml).map(({ message }) => message);

const SHOP = schema(
  holder(
    "shop",
    `<xs:sequence>
       ${record("offer", '<xs:attribute name="of" type="xs:int"/>')}
       ${record("item", '<xs:attribute name="sku" type="xs:int"/><xs:attribute name="id" type="xs:ID"/>')}
       ${record("order", '<xs:attribute name="of" type="xs:int"/><xs:attribute name="see" type="xs:IDREFS"/>')}
       ${leaf("note", MANY)}
     </xs:sequence><xs:attribute name="logo" type="xs:ENTITY"/>`,
    constraint("key", 'name="sku"', "item", "@sku") +
      constraint("keyref", 'name="of" refer="sku"', "offer | order", "@of"),
  ),
);
const { shop } = generate(SHOP).elements;
const items = (...skus) => skus.map((sku) => ({ "@sku": sku }));

describe("a key", () => {
  test("that is repeated names both places, and is compared by value", () => {
    expect(outcome(() => shop({ item: items(7, 8, "+07") }))).toMatchObject({
      code: "INVALID_DATA",
      path: "/shop/item[3]",
      message: '/shop/item[3] has the same @sku as /shop/item[1], "+07", which the key "sku" allows only once.',
    });
  });

  test("must be there, and be what a keyref refers to, before or after it", () => {
    expectError(() => shop({ item: [{}] }), "INVALID_DATA", ['needs @sku, for the key "sku"'], "/shop/item[1]");
    expect(flat(shop({ offer: [{ "@of": 1 }], item: items(1), order: [{ "@of": 1 }, {}] }))).toContain("<offer");
    expectError(
      () => shop({ item: items(1), order: [{ "@of": 2 }] }),
      "INVALID_DATA",
      ['refers to "2"'],
      "/shop/order[1]",
    );
  });

  test("is checked by .read()", () => {
    expectError(
      () => shop.read(parse('<shop><item sku="1"/><item sku="1"/></shop>')),
      "INVALID_DATA",
      [],
      "/shop/item[2]",
    );
  });

  const field = (declaration, kind = "key", xpath = "f") =>
    generate(
      schema(
        holder(
          "r",
          `<xs:sequence>${holder("e", declaration, "", `${MANY} nillable="true"`)}</xs:sequence>`,
          constraint(kind, 'name="k"', "e", xpath),
        ),
      ),
    ).elements.r;
  const child = (attributes) => `<xs:sequence><xs:element name="f" ${attributes}/></xs:sequence>`;

  test("takes a default, and tells apart the values of different types", () => {
    const r = field(child('type="xs:anySimpleType" default="1"'));
    expectError(() => r({ e: [{ f: "" }, { f: "1" }] }), "INVALID_DATA", ["has the same f"]);
    const typed = (type) => ({ f: { "@xsi:type": type, "#": 1 } });
    expect(r({ e: [typed("xs:float"), typed("xs:int"), typed("xs:string")] }).children).toHaveLength(3);
    expectError(() => r({ e: [typed("xs:byte"), typed("xs:decimal")] }), "INVALID_DATA", ["has the same f"]);
  });

  test("has one node of a simple type for each field, which is not nillable", () => {
    const data = { e: [{ f: "1" }] };
    expectError(() => field(child(""))(data), "INVALID_DATA", ["must have a simple type"], "/r/e[1]/f");
    expectError(() => field(child('type="xs:int" nillable="true"'))(data), "INVALID_DATA", ["cannot be nillable"]);
    expect(
      field(child('type="xs:int" nillable="true"'), "unique")({ e: [{ f: nil }, { f: nil }] }).children,
    ).toHaveLength(2);
    const anyAttribute = field('<xs:attribute name="a"/>', "unique", "attribute::*");
    expectError(() => anyAttribute({ e: [{ "@a": 1, "#": nil }] }), "INVALID_DATA", ["more than one"], "/r/e[1]");
  });

  test("must be there also after raw markup", () => {
    const r = field(
      '<xs:sequence><xs:any processContents="lax" minOccurs="0"/></xs:sequence><xs:attribute name="k"/>',
      "key",
      "@k",
    );
    const raw = el("x").child(unsafeRaw("<p/>"));
    expectError(() => r({ e: [{ "@k": 1, "#any": raw }, {}] }), "INVALID_DATA", ["needs @k"], "/r/e[2]");
  });

  test("can be an element's own value, and hold QNames", () => {
    const { r } = generate(
      schema(
        holder(
          "r",
          `<xs:sequence><xs:element name="e" type="xs:QName" ${MANY}/></xs:sequence>`,
          constraint("unique", 'name="k"', "child::e", "."),
        ),
      ),
    ).elements;
    expect(messages(r, '<r xmlns:a="urn:a" xmlns:b="urn:a"><e>a:x</e><e>x</e><e>b:x</e></r>')).toEqual([
      '/r/e[3] has the same value as /r/e[1], "b:x", which the constraint "k" allows only once.',
    ]);
  });

  test("of an inner element can be referred to from outside, unless two of those have it", () => {
    const text = schema(
      holder(
        "r",
        `<xs:sequence>${holder("shelf", `<xs:sequence>${holder("box", `<xs:sequence>${leaf("k", MANY)}</xs:sequence>`, constraint("key", 'name="k"', "k", "."), MANY)}</xs:sequence>`, "", MANY)}${leaf("ref", MANY)}</xs:sequence>`,
        constraint("keyref", 'name="ref" refer="k"', "ref", "."),
      ),
    );
    const { r } = generate(text).elements;
    const shelves =
      "<shelf><box><k>a</k><k>b</k></box><box><k>b</k></box><box><k>b</k><k>c</k></box></shelf><shelf><box><k>d</k></box></shelf>";
    const verdicts = ["a", "b", "c", "d", "e"]
      .map((key) => `<r>${shelves}<ref>${key}</ref></r>`)
      .map((xml) => [validate(r, xml).length, objections(text, xml) === ""]);
    expect(verdicts).toEqual([
      [0, true],
      [1, false],
      [0, true],
      [0, true],
      [1, false],
    ]);
  });

  test("is checked in data that is shared", () => {
    const { tree } = generate(
      schema(
        holder(
          "tree",
          `<xs:sequence><xs:element ref="tree" ${MANY}/></xs:sequence><xs:attribute name="id" type="xs:ID"/>`,
        ),
      ),
    ).elements;
    const nested = (depth, data, width) =>
      depth === 0 ? data : nested(depth - 1, { tree: Array(width).fill(data) }, width);
    const shared = { tree: [{ "@id": "a" }] };
    expectError(() => tree(nested(15, { tree: [{ tree: [shared] }, { tree: [shared] }] }, 1)), "INVALID_DATA", [
      "has that ID already",
    ]);
    const { r } = generate(
      schema(
        holder("r", `<xs:sequence><xs:element ref="e"/></xs:sequence>`, constraint("unique", 'name="k"', "none", ".")) +
          holder("e", `<xs:sequence><xs:element ref="e" ${MANY}/></xs:sequence>`),
      ),
    ).elements;
    let data = {};
    for (let i = 0; i < 60; i++) data = { e: [data, data] };
    expectError(() => r({ e: data }), "TOO_LARGE");
  });
});

describe("an ID", () => {
  test("is unique, also one that xsi:type makes", () => {
    const item = [{ "@sku": 1, "@id": "a" }];
    expect(outcome(() => shop({ item: [...item, { "@sku": 2, "@id": " a " }] })).message).toBe(
      '/shop/item[2]/@id cannot be "a", because /shop/item[1]/@id has that ID already.',
    );
    const note = [{ "@xsi:type": "xs:ID", "#": "a" }];
    expectError(() => flat(shop({ item, note: () => note })), "INVALID_DATA", [], "/shop/note[1]");
  });

  test("that a reference needs may be in a larger document, so only validate asks for it", () => {
    const element = shop({ item: [{ "@sku": 1, "@id": "a" }], order: [{ "@see": ["a", "b"] }] });
    expect(shop.read(element).order).toEqual([{ "@see": "a b" }]);
    expect(messages(shop, element)).toEqual(['/shop/order[1]/@see refers to "b", but no element has that ID.']);
  });

  test("and the same goes for an entity", () => {
    const xml = (subset) => `<!DOCTYPE shop [${subset}]>${flat(shop({ "@logo": "logo" }))}`;
    expect(validate(shop, parse(xml('<!NOTATION png SYSTEM "png"><!ENTITY logo SYSTEM "a.png" NDATA png>')))).toEqual(
      [],
    );
    expect(messages(shop, xml('<!ENTITY logo "text">'))).toEqual([
      '/shop/@logo names "logo", but the doctype declares no such entity with NDATA.',
    ]);
  });
});

describe("with lazy sources", () => {
  test("what is there is checked at once, and the rest at each write", async () => {
    expectError(() => shop({ offer: () => [], item: items(1, 1) }), "INVALID_DATA", [], "/shop/item[2]");
    let skus = [1, 2];
    async function* item() {
      yield* items(...skus);
    }
    const element = shop({ offer: [{ "@of": 2 }], item, order: () => [{ "@of": 1 }] });
    expect(String(await readAll(toStream(element)))).toContain("<order");
    skus = [1, 1];
    await expect(readAll(toStream(element))).rejects.toMatchObject({ code: "INVALID_DATA", path: "/shop/item[2]" });
    skus = [1];
    await expect(readAll(toStream(element))).rejects.toMatchObject({ code: "INVALID_DATA", path: "/shop/offer[1]" });
  });

  test("two writes at once keep their keys apart", () => {
    let run = 0;
    const many = (first) => Array.from({ length: 3000 }, (_, i) => first + i);
    const element = shop({ item: () => items(...many(run++ * 10_000)), order: () => [{ "@of": 1 }] });
    const [first, second] = [toChunks(element), toChunks(element)].map((chunks) => chunks[Symbol.iterator]());
    for (const chunks of [first, second]) chunks.next();
    expectError(() => [...second], "INVALID_DATA", [], "/shop/order[1]");
    expect([...first].join("")).toContain('<order of="1"/>');
  });

  test("one write may hold the element twice, with more attributes, or in another root's wildcard", () => {
    const [valid, invalid] = [1, 2].map((sku) => shop({ item: () => items(sku), order: () => [{ "@of": 1 }] }));
    const xml = '<shop><item sku="1"/><order of="1"/></shop>';
    expect(flat(fragment(valid, valid))).toBe(xml + xml);
    const { box } = generate(schema('<xs:element name="box"/>', target("b"))).elements;
    const boxed = [undefined, { prefixes: { p: "urn:b" } }].map((options) => box({ "#any": invalid }, options));
    for (const node of [invalid.xmlns("p", "urn:p"), ...boxed, box({ "#any": boxed })]) {
      expectError(() => flat(node), "INVALID_DATA", ['refers to "1"']);
    }
  });

  test("a tree that was changed afterwards is not held to the keys that it had", () => {
    const element = shop({ item: items(1), order: () => [{ "@of": 2 }] });
    const changed = element.replace("item", (item) => item.attr("sku", 2));
    expect([flat(changed), validate(shop, changed)]).toEqual(['<shop><item sku="2"/><order of="2"/></shop>', []]);
  });

  test("memory does not grow with records that have no key", () => {
    const { source } = generate(SHOP);
    const description = /loadSchema\((\{[^]*?\n\})\);/.exec(source)[1];
    const script = `
      import { loadSchema } from "xmlw/schema";
      const shop = loadSchema(${description}).root("shop");
      function* order() { for (let i = 0; i < 400_000; i++) yield { "@of": 1 }; }
      let length = 0;
      for (const chunk of xmlw.toChunks(shop({ item: [{ "@sku": 1 }], order }))) length += chunk.length;
      console.log(length);`;
    expect(inOwnProcess(["--max-old-space-size=24"], script)).toBeGreaterThan(400_000 * '<order of="1"/>'.length);
  });
});

describe("what fills a wildcard", () => {
  const [own, other] = ["urn:a", "urn:other"].map(namespace);
  const any = (process) =>
    `<xs:sequence><xs:any processContents="${process}" ${MANY}/></xs:sequence><xs:anyAttribute processContents="${process}"/>`;
  const { strict, lax, skip, anything, withId } = generate(
    schema(
      `${["strict", "lax", "skip"].map((process) => holder(process, any(process))).join("")}
       ${holder("withId", '<xs:attribute name="id" type="xs:ID"/><xs:anyAttribute processContents="lax"/>')}
       <xs:element name="anything"/><xs:element name="count" type="xs:int"/><xs:element name="idea" abstract="true"/>
       <xs:attribute name="size" type="xs:int"/><xs:attribute name="a" type="xs:ID"/><xs:attribute name="b" type="xs:ID"/>
       <xs:attribute name="kind"><xs:simpleType><xs:list itemType="xs:QName"/></xs:simpleType></xs:attribute>
       <xs:simpleType name="Small"><xs:restriction base="xs:int"><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>`,
      target("", "urn:a"),
    ),
    ["strict", "lax", "skip", "anything", "withId"],
  ).elements;
  const typed = (element, type) => element.attr(namespace(XSI_URI).name("type"), type);

  test.each([[strict], [lax], [anything]])("is checked by its declaration, at any depth (%#)", (root) => {
    expect(flat(root({ "#any": own.tag("count", 1), "@any": [[own.name("size"), 1]] }))).toContain("<count>1</count>");
    expectError(() => root({ "#any": other.el("x").child(own.tag("count", "x")) }), "INVALID_DATA", ["xs:int"]);
    expectError(() => root({ "@any": [[own.name("size"), "x"]] }), "INVALID_DATA", ["xs:int"]);
    expectError(() => root({ "#any": own.el("idea") }), "INVALID_DATA", ["is abstract"]);
    expectError(() => root({ "#any": typed(own.tag("x", 10), own.name("Small")) }), "INVALID_DATA", ["at most 9"]);
  });

  test("is not, under skip", () => {
    const element = skip({ "#any": own.tag("count", "x"), "@any": [[own.name("size"), "x"]] });
    expect(validate(skip, element)).toEqual([]);
  });

  test("needs a declaration under strict, which only validate asks of a foreign name", () => {
    expectError(() => strict({ "#any": own.el("cont") }), "INVALID_DATA", ['Did you mean "count"?'], "/strict/cont[1]");
    const element = strict({
      "#any": [other.el("x"), typed(other.el("y"), other.name("T"))],
      "@any": [[other.name("z"), 1]],
    });
    expect(validate(strict, element).map(({ path }) => path)).toEqual([
      "/strict/@ns1:z",
      "/strict/ns1:x[1]",
      "/strict/ns1:y[1]/@xsi:type",
    ]);
  });

  test("has one ID at most", () => {
    const [a, b] = ["a", "b"].map((name) => [own.name(name), name]);
    expect(validate(lax, lax({ "@any": [a] }))).toEqual([]);
    expectError(() => lax({ "@any": [a, b] }), "INVALID_DATA", ["only one"], "/lax/@tns:b");
    expectError(() => withId({ "@any": [a] }), "INVALID_DATA", ["@id is that"], "/withId/@tns:a");
  });

  test("keeps the namespace of a QName in an attribute when it is read", () => {
    const data = lax.read(parse('<lax xmlns="urn:a" xmlns:a="urn:a" xmlns:o="urn:other" a:kind="o:x"/>'));
    expect(data).toEqual({ "@any": [[own.name("kind"), [other.name("x")]]] });
    expect(lax.read(parse(flat(lax(data))))).toEqual(data);
  });

  test("is checked as it is written if it has lazy sources, also after one that is skipped", async () => {
    const count = (...texts) =>
      own
        .el("count")
        .compact()
        .child(lazy(() => texts));
    const skipped = own.el("skip").child(other.el("x").child(lazy(() => [count("x")])));
    expect(flat(lax({ "#any": [skipped, count("1", "2")] }))).toContain("<count>12</count>");
    expectError(() => flat(lax({ "#any": [skipped, count("1", "x")] })), "INVALID_DATA", ['"1x"'], "/lax/count[1]");
    const late = other.el("x").child(
      lazy(async function* () {
        yield count("x");
      }),
    );
    await expect(readAll(toStream(lax({ "#any": () => [late] })))).rejects.toMatchObject({
      path: "/lax/x[1]/count[1]",
    });
    expect(
      flat(
        lax({
          "#any": own
            .el("count")
            .compact()
            .child(lazy(() => "5")),
        }),
      ),
    ).toContain(">5<");
    expectError(() => flat(lax({ "#any": other.el("x").child(lazy(() => 5)) })), "INVALID_SOURCE", ["returned 5"]);
  });

  test("may have a value whose prefix the root gets afterwards, unless it was parsed", () => {
    const element = lax({ "#any": typed(other.tag("x", 1), "xsd:int") });
    expect(validate(lax, element.xmlns("xsd", "http://www.w3.org/2001/XMLSchema"))).toEqual([]);
    expect(validate(lax, element)).toHaveLength(1);
    expectError(() => lax.read(parse(flat(element))), "INVALID_DATA", ['"xsd" is not declared']);
  });

  test("may hold raw markup and prefixes of a larger document, which only validate sees through", () => {
    const element = lax({
      "#any": [own.el("count").child(unsafeRaw("x")), other.el("x").child(el("p:y").attr("p:z", 1))],
    });
    expect(validate(lax, element.xmlns("p", "urn:p")).map(({ path }) => path)).toEqual(["/lax/count[1]"]);
    expect(serialize(lax(lax.read(element)).xmlns("p", "urn:p"))).toContain("<p:y");
  });
});
