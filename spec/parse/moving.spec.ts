// An element means what it meant, wherever it is put.
import fc from "fast-check";
import { parseXmlDocument } from "slimdom";
import { doc, el, equals, lazy, namespace, serialize, toBytes } from "xmlw";
import { fromDom } from "xmlw/convert";
import { edit, parse, parseStream } from "xmlw/parse";
import { xml } from "xmlw/template";
import { allOptions, prefixOptions, qname, uri } from "../support/arbitraries";
import { a, b, flat, inOwnProcess, none, XSI_URI } from "../support/helpers";
import { withLibxml2 } from "./libxml2";
import { pick } from "./random-documents";

const XSI = `xmlns:xsi="${XSI_URI}"`;

describe("any element of any document", () => {
  const PREFIXES = ["p", "q", "ns1", "w"];
  const prefix = pick(...PREFIXES);
  const name = fc.tuple(pick("", "", "p:", "q:", "ns1:"), pick("x", "y")).map((parts) => parts.join(""));
  const anyUri = pick("urn:a", "urn:b", "urn:c");
  const use = fc.oneof(
    prefix.map((each) => `${each}:T`),
    fc.tuple(prefix, prefix).map(([one, other]) => `/${one}:a[1-${other}:b]`),
    pick("plain", "http://p/"),
  );
  const declarations = fc.dictionary(pick("xmlns", "xmlns", ...PREFIXES.map((each) => `xmlns:${each}`)), anyUri, {
    maxKeys: 2,
  });
  const attributes = fc.record(
    {
      "xsi:type": fc.oneof(
        pick("T", " T "),
        prefix.map((each) => `${each}:T`),
      ),
      Ignorable: fc.array(prefix, { minLength: 1, maxLength: 2 }).map((words) => words.join(" ")),
      ref: use,
      "w:k": use,
    },
    { requiredKeys: [] },
  );
  const { shape } = fc.letrec((tie) => ({
    shape: fc.record({
      name,
      attributes: fc
        .tuple(fc.oneof(declarations, pick({}, { xmlns: "" })), fc.oneof(attributes, pick({})))
        .map(([one, other]) => ({ ...one, ...other })),
      content: fc.oneof(
        { maxDepth: 3 },
        use,
        prefix.map((each) => `${each}<![CDATA[:T]]>`),
        fc.array(tie("shape"), { minLength: 1, maxLength: 3 }),
        fc.array(tie("shape"), { minLength: 1, maxLength: 3 }),
      ),
    }),
  }));
  const attributeList = fc
    .tuple(name, fc.oneof(declarations, attributes, pick({ cur: "EUR" }, { cur: "USD" })))
    .map(([element, defaults]) =>
      Object.entries(defaults).map(([key, value]) => `<!ATTLIST ${element} ${key} CDATA "${value}">`),
    );

  /** Spelled as the writer would, with a number in each element's `id`. */
  const documentFrom = (firstId) =>
    fc
      .tuple(
        fc.array(attributeList, { maxLength: 4 }),
        fc.array(anyUri, { minLength: 4, maxLength: 4 }),
        declarations,
        shape,
        shape,
      )
      .map(([lists, uris, own, ...children]) => {
        let id = firstId;
        const spell = ({ name, attributes, content }) => {
          const written = Object.entries({ ...attributes, id: id++ }).map(([key, value]) => ` ${key}="${value}"`);
          return `<${name}${written.join("")}>${Array.isArray(content) ? content.map(spell).join("") : content}</${name}>`;
        };
        const all = Object.fromEntries(PREFIXES.map((each, i) => [`xmlns:${each}`, uris[i]]));
        const attributes = { ...all, ...own, "xmlns:xsi": XSI_URI, [`xmlns:unused${firstId}`]: "urn:unused" };
        const subset = lists.flat().join("");
        return (subset && `<!DOCTYPE r [${subset}]>`) + spell({ name: "r", attributes, content: children });
      });
  const [source, other] = [documentFrom(0), documentFrom(1000)];

  /** By `id`: the name, the attributes, and the namespace of each prefix that a value uses. */
  const meaningsIn = (input) =>
    withLibxml2(input, (document) => {
      const meaningOf = (element) => {
        const text = element
          .find("text()")
          .map((node) => node.content)
          .join("");
        const values = Object.fromEntries(
          element.attrs.map((each) => [`{${each.namespaceUri}}${each.name}`, each.value]),
        );
        const used = [
          ...[text, ...Object.values(values)].flatMap((value) => value.match(/\w+(?=:[abT])/g) ?? []),
          ...(values["{}Ignorable"]?.split(" ") ?? []),
          ...(values[`{${XSI_URI}}type`]?.trim() === "T" ? [""] : []),
        ];
        const uris = Object.fromEntries(
          used.map((each) => [each, element.eval(`string(namespace::*[name()="${each}"])`)]),
        );
        return [element.attr("id").value, { name: `{${element.namespaceUri}}${element.name}`, text, values, uris }];
      };
      return Object.fromEntries(document.find("//*[@id]").map(meaningOf));
    });

  const nth = (items, index) => items[index % items.length];
  const below = (parent) => parent.findAll(() => true);
  const withId = (id) => (element) => element.getAttr("id") === id;

  function expectKept(moved, input, output) {
    const [before, after] = [meaningsIn(input), meaningsIn(output)];
    const ids = [moved, ...below(moved)].map((element) => element.getAttr("id"));
    // Another doctype may add defaults of its own, which XML has no way to turn down.
    const compare = output.includes("<!DOCTYPE") ? "toMatchObject" : "toEqual";
    expect(ids.map((id) => after[id]))[compare](ids.map((id) => before[id]));
  }

  /** Each gives a function that puts children somewhere in a tree. */
  const built = fc
    .array(
      fc.record({
        name: fc.oneof(pick("x", none.name("x")), qname),
        prefixes: fc.dictionary(prefix, uri, { maxKeys: 2 }),
        attribute: fc.option(qname),
        isLazy: fc.boolean(),
      }),
      { maxLength: 3 },
    )
    .map(
      (levels) => (moved) =>
        levels.reduce((child, { name, prefixes, attribute, isLazy }) => {
          const parent = Object.entries(prefixes).reduce((each, pair) => each.xmlns(...pair), el(name));
          return (attribute ? parent.attr(attribute, 1) : parent).child(isLazy ? lazy(() => [child]) : child);
        }, moved),
    );
  const into = (document, index, moved) =>
    document.replace(withId(nth(below(document), index).getAttr("id")), (each) => each.child(moved));
  const parsed = fc.tuple(other, fc.nat()).map(
    ([text, index]) =>
      (moved) =>
        into(parse(text), index, moved),
  );

  const TAKEN_BY = {
    find: async (input, index) => nth(below(parse(input).root), index),
    fromDom: async (input, index) => nth(below(fromDom(parseXmlDocument(input)).root), index),
    async parseStream(input, index) {
      const records = [];
      for await (const record of parseStream(input, nth(below(parse(input).root), index).name)) records.push(record);
      return nth(records, index);
    },
  };

  test.each(Object.entries(TAKEN_BY))("taken by %s, means the same in any tree under any options", async (_, take) => {
    // libxml2 does not know XML 1.1.
    const options = allOptions.map((given) => ({ ...given, version: "1.0", prologue: true }));
    await fc.assert(
      fc.asyncProperty(source, fc.nat(), fc.oneof(built, parsed), options, async (input, index, place, given) => {
        const moved = await take(input, index);
        const tree = place(moved);
        expectKept(moved, input, Buffer.from(toBytes(tree, { ...given, encoding: "UTF-8" })));
        expect(serialize(tree, given)).not.toContain("unused0");
      }),
    );
  });

  test("means the same under a new name", () => {
    const newName = fc.oneof(qname, pick("w:new"));
    fc.assert(
      fc.property(source, fc.nat(), newName, built, prefixOptions, (input, index, name, place, options) => {
        const moved = nth(below(parse(input).root), index).withName(name);
        const output = serialize(el("top").xmlns("w", "urn:top").child(place(moved)), options);
        const id = moved.getAttr("id");
        expect({ ...meaningsIn(output)[id], name }).toEqual({ ...meaningsIn(input)[id], name });
      }),
    );
  });

  test("means the same when edit puts it in another file", () => {
    fc.assert(
      fc.property(source, fc.nat(), other, fc.nat(), (input, index, file, target) => {
        const moved = nth(below(parse(input).root), index);
        const output = edit(file, (document) => into(document, target, moved));
        expectKept(moved, input, output);
        expect(output).not.toContain("unused0");
      }),
    );
  });

  test("means the same when edit moves it in its own file, with or without the doctype", () => {
    fc.assert(
      fc.property(source, fc.nat(), fc.nat(), fc.boolean(), (input, index, target, keepsDoctype) => {
        let moved;
        const output = edit(input, (document) => {
          moved = nth(below(document.root), index);
          const changed = into(
            document.replace(
              (each) => each === moved,
              () => undefined,
            ),
            target,
            moved,
          );
          return keepsDoctype ? changed : doc(changed.root);
        });
        expectKept(moved, input, output);
      }),
    );
  });

  test("gains no bytes while it stays in its document", () => {
    fc.assert(
      fc.property(source, prefixOptions, (input, options) => {
        expect(flat(parse(input), options)).toBe(input);
        const marked = edit(input, (document) =>
          document.replace(
            () => true,
            (each) => each.attr("seen", 1),
          ),
        );
        expect(marked.replaceAll(' seen="1"', "")).toBe(input);
      }),
    );
  });
});

describe("a prefix in a value", () => {
  const within = (content, declarations = 'xmlns:t="urn:t" xmlns:u="urn:u"') =>
    parse(`<r ${declarations}>${content}</r>`).root;
  const first = (...args) => within(...args).children[0];

  test("is declared where its element goes, also under another binding of it", () => {
    const v = first('<v xsi:type="t:Car"/>', `xmlns:t="urn:t" xmlns:u="urn:u" ${XSI}`);
    expect(flat(v)).toBe(`<v ${XSI} xmlns:t="urn:t" xsi:type="t:Car"/>`);
    expect(flat(el("o").xmlns("t", b).child(v))).toBe(`<o xmlns:t="urn:b">${flat(v)}</o>`);
    expect(flat(el("o").xmlns("t", "urn:t").child(v))).toBe(`<o xmlns:t="urn:t"><v ${XSI} xsi:type="t:Car"/></o>`);
  });

  test.each([
    '<v k="$t:a"/>',
    '<v k="child::t:*"/>',
    '<v Requires="x t"/>',
    "<v>(t:1)</v>",
    "<v>t<!---->:a</v>",
    "<v>a<b/>t:a</v>",
  ])("is seen in %s", (markup) => {
    expect(flat(first(markup))).toBe(markup.replace("<v", '<v xmlns:t="urn:t"'));
  });

  test.each(["<v>t</v>", "<v>t: a</v>", '<v k="t://a" l="at:a" m="té:a"/>', "<v>t<b/>:a</v>", '<v xmlns:x="t:a"/>'])(
    "is not seen in %s",
    (markup) => {
      expect(flat(first(markup))).toBe(markup);
    },
  );

  test("is seen after a word of any length, and in a value that was set later", () => {
    expect(flat(first(`<v>${"é".repeat(2e7)}:a t:a</v>`)).slice(0, 19)).toBe('<v xmlns:t="urn:t">');
    expect(flat(first("<v>t:a</v>").withChildren("u:a"))).toBe('<v xmlns:u="urn:u">u:a</v>');
  });

  test("brings the default namespace only where a word is known to be a name", () => {
    const declarations = 'xmlns="urn:d" xmlns:xs="http://www.w3.org/2001/XMLSchema"';
    const hasDefault = (markup) => flat(first(markup, declarations)).includes('xmlns="urn:d"');
    const markups = [
      '<xs:element type="T"/>',
      '<xs:a list="#default"/>',
      '<xs:element name="T"/>',
      '<xs:a type="xs:T"/>',
    ];
    expect(markups.map(hasDefault)).toEqual([true, true, false, false]);
  });

  test("follows a declaration that the user changes, but not one that the user adds around it", () => {
    const root = within('<a><v k="t:a"/></a><b/>', 'xmlns:t="urn:t"');
    const renamed = '<r xmlns:t="urn:new"><a><v k="t:a"/></a><b/></r>';
    expect([
      flat(root.xmlns("t", "urn:new")),
      flat(root.attr("xmlns:t", "urn:new"), { hoistNamespaces: true }),
    ]).toEqual([renamed, renamed]);
    expect(edit(flat(root), (file) => file.root.xmlns("t", "urn:new"))).toBe(renamed);
    expect(flat(root.find("v").xmlns("t", "urn:new"))).toBe('<v k="t:a" xmlns:t="urn:new"/>');
    expect(flat(root.find("b").xmlns("t", "urn:new").child(root.find("v")))).toBe(
      '<b xmlns:t="urn:new"><v xmlns:t="urn:t" k="t:a"/></b>',
    );
  });

  test("is hoisted as itself, or else declared where it is used", () => {
    const [one, other] = ["urn:1", "urn:2"].map((each) => first("<v>t:a</v>", `xmlns:t="${each}"`));
    const hoisted = (...children) => flat(el("o").child(children), { hoistNamespaces: true });
    expect(hoisted(one, one)).toBe('<o xmlns:t="urn:1"><v>t:a</v><v>t:a</v></o>');
    expect(hoisted(one, other)).toBe(`<o>${flat(one)}${flat(other)}</o>`);
  });

  test("tells two elements of the same text apart, for equals and for edit", () => {
    const [one, same, other] = ['xmlns:t="urn:1"', 'xmlns:t="urn:1" xmlns:u="urn:u"', 'xmlns:t="urn:2"'].map((each) =>
      first("<v>t:a</v>", each),
    );
    expect([equals(one, same), equals(one, other)]).toEqual([true, false]);
    const file = '<r xmlns:t="urn:1"><v >t:a</v></r>';
    expect(edit(file, ({ root }) => root.withChildren(same))).toBe(file);
    expect(edit(file, ({ root }) => root.withChildren(other))).toBe(
      '<r xmlns:t="urn:1"><v xmlns:t="urn:2" >t:a</v></r>',
    );
  });

  test("keeps edit from putting back a reference to an entity that would mean something else", () => {
    const file = '<!DOCTYPE r [<!ENTITY e "<v>t:a</v>">]><r xmlns:t="urn:t"><a>&e;</a><b xmlns:t="urn:b"/></r>';
    const moved = edit(file, ({ root }) => root.withChildren(root.find("b").child(root.find("a"))));
    expect(moved).toContain('<b xmlns:t="urn:b"><a><v xmlns:t="urn:t">t:a</v></a></b>');
  });

  test("that was typed without one keeps the default namespace under the options", () => {
    const shape = a.el("shape").attr(namespace(XSI_URI).name("type"), "Circle");
    expect(flat(a.el("r").child(shape), { prefixes: { g: a } })).toBe(
      `<g:r xmlns:g="urn:a"><shape xmlns="urn:a" ${XSI} xsi:type="Circle"/></g:r>`,
    );
  });

  test("is found among thousands, side by side or nested, in any order", () => {
    const count = 3000;
    const numbers = Array.from({ length: count }, (_, i) => i);
    const declaration = (i) => ` xmlns:p${i}="urn:${i}"`;
    const wide = `<r${numbers.map(declaration).join("")}>${numbers.map((i) => `<v xmlns:own="urn:own">p${i}:a</v>`).join("")}</r>`;
    const deep =
      numbers.map((i) => `<n${declaration(i)}><v>p${i >> 1}:a p${i + 1}:a</v>`).join("") + "</n>".repeat(count);
    const declaredBy = (v) => /xmlns:p(\d+)="urn:\1"/.exec(flat(v))[1];
    expect(parse(wide).findAll("v").map(declaredBy)).toEqual(numbers.map(String));
    const leaves = parse(deep).findAll("v");
    const order = [...numbers, ...numbers.map((i) => (i * 37) % count).slice(0, 100)];
    expect(order.map((i) => flat(leaves[i]))).toEqual(
      order.map((i) => `<v${declaration(i >> 1)}>p${i >> 1}:a p${i + 1}:a</v>`),
    );
  });
});

describe("an attribute's default", () => {
  const DOCTYPE = '<!DOCTYPE r [<!ATTLIST price cur CDATA "EUR">]>';
  const file = `${DOCTYPE}<r><price/><price cur="EUR"/></r>`;
  const document = parse(file);
  const price = document.find("price");

  test("is read like any value, also in a record", async () => {
    const found = [price];
    for await (const record of parseStream(file, "price")) found.push(record);
    expect(found.map((each) => each.getAttr("cur"))).toEqual(["EUR", "EUR", "EUR"]);
  });

  test("is written once the element is without a doctype that gives it, and not before", () => {
    expect(flat(document)).toBe(file);
    expect([price, price.withName("cost")].map((each) => flat(each))).toEqual([
      '<price cur="EUR"/>',
      '<cost cur="EUR"/>',
    ]);
    const under = (doctype, child) =>
      flat(doc(parse(`${doctype}<r/>`).children[0], el("r").child(child))).slice(doctype.length);
    expect(under(DOCTYPE, price)).toBe("<r><price/></r>");
    expect(under(DOCTYPE, price.withName("cost"))).toBe('<r><cost cur="EUR"/></r>');
    expect(under(DOCTYPE, price.attr("cur", "EUR"))).toBe('<r><price cur="EUR"/></r>');
    expect(under(DOCTYPE.replace("EUR", "USD"), price)).toBe('<r><price cur="EUR"/></r>');
  });

  test("is written if the doctype gives it only under standalone, which the writer may leave out", () => {
    const subset = '<!ENTITY % far SYSTEM "a.ent">%far;<!ATTLIST r cur CDATA "EUR">';
    const standalone = `<?xml version="1.0" standalone="yes"?><!DOCTYPE r [${subset}]><r/>`;
    expect(parse(serialize(parse(standalone))).root.getAttr("cur")).toBe("EUR");
    expect(edit(standalone, ({ root }) => root.attr("n", 1))).toBe(standalone.replace("<r/>", '<r n="1"/>'));
  });

  test.each([{}, { hoistNamespaces: true }, { prefixes: { p: a } }])(
    "does not move a new element to another namespace under %j",
    (options) => {
      const given = parse('<!DOCTYPE a [<!ATTLIST b xmlns CDATA "urn:d">]><a/>');
      const added = (child) =>
        flat(
          given.replace("a", (root) => root.child(child)),
          options,
        ).replace(/.*]>/, "");
      expect(added(none.el("b"))).toBe('<a><b xmlns=""/></a>');
      expect(
        parse(
          flat(
            given.replace("a", (root) => root.child(el("b").child(none.el("c")))),
            options,
          ),
        ).find(none.name("c")),
      ).toBeDefined();
    },
  );

  test("counts when edit gives a file a doctype", () => {
    const [doctype] = parse('<!DOCTYPE a [<!ATTLIST b xmlns CDATA "urn:d">]><a/>').children;
    expect(edit("<a><b/></a>", ({ root }) => doc(doctype, root))).toContain('<a><b xmlns=""/></a>');
  });

  test("of xml:space keeps the writer from indenting a new element, and one of a prefix serves only under its doctype", () => {
    const [doctype] = parse(
      '<!DOCTYPE a [<!ATTLIST a xml:space CDATA "preserve" xmlns:p CDATA "urn:p">]><a/>',
    ).children;
    const root = xml`<a><p:b>${1}</p:b></a>`;
    expect(String(doc(doctype, root))).toMatch(/\n<a><p:b>1<\/p:b><\/a>$/);
    expect(() => String(root)).toThrow("not declared");
  });

  test("that a small file gives millions of times fits in a heap of 512 MB", () => {
    const code = `
      import { parse } from "xmlw/parse";
      const defaults = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((name) => name + ' CDATA ""');
      const { root } = parse("<!DOCTYPE r [<!ATTLIST a " + defaults.join(" ") + ">]><r>" + "<a/>".repeat(190_000) + "</r>");
      console.log(root.children.at(-1).attributes.length);`;
    expect(inOwnProcess(["--max-old-space-size=512"], code)).toBe(52);
  });
});
