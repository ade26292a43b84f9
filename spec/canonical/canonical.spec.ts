import { cdata, comment, doc, doctype, el, fragment, lazy, namespace, pi, serialize, tag, text, unsafeRaw } from "xmlw";
import { canonicalize } from "xmlw/canonical";
import { parse } from "xmlw/parse";
import { a, b, expectError, inOwnProcess, outcome } from "../support/helpers";
import { listMessages } from "../support/messages";

const flat = (node, options = {}) => canonicalize(node, { indent: false, ...options });

describe("where libxml2 cannot judge", () => {
  test("a namespace URI is escaped like any attribute value, and may be non-ASCII", () => {
    expect(flat(namespace('urn:é?a&b<"\t').el("r"))).toBe('<r xmlns="urn:é?a&amp;b&lt;&quot;&#x9;"></r>');
  });

  test("attributes are sorted by the code points of their URIs", () => {
    const element = el("r").xmlns("p", "urn:\u{10000}").xmlns("q", "urn:\uff21").attrs({ "p:a": 1, "q:b": 2, z: 3 });
    expect(flat(element)).toMatch(/ z="3" q:b="2" p:a="1">/);
  });

  test.each(["orders", "../a", "#a", "/a:b", "1a:b"])(
    "the relative URI %s fails, even outside the selection",
    (uri) => {
      const tree = el("r").child(el("a"), el("b").xmlns("unused", uri));
      expectError(() => flat(tree), "INVALID_NAMESPACE", [uri]);
      expectError(() => flat(tree, { select: "a" }), "INVALID_NAMESPACE", [uri]);
    },
  );

  test("XML 1.1 has a canonical form as long as XML 1.0 can hold it", () => {
    expect(flat(tag("t", "\x85\u2028\x7f"), { version: "1.1" })).toBe("<t>\x85\u2028\x7f</t>");
    expectError(() => flat(tag("t", "\x1b"), { version: "1.1" }), "INVALID_CHAR", ["U+001B"]);
    expectError(() => flat(el("t").attr("a", "\x01"), { version: "1.1" }), "INVALID_CHAR", ["U+0001"]);
  });
});

describe("what is written", () => {
  test("the defaults are exclusive, without comments, and indented", () => {
    const tree = doc(pi("t"), doctype("r"), el("r").xmlns("unused", a).child(comment("c"), el("e")), pi("u", "d"));
    expect(canonicalize(tree)).toBe("<?t?>\n<r>\n  \n  <e></e>\n</r>\n<?u d?>");
  });

  test("options that change the document change it, and those that change the spelling do not", () => {
    const tree = el("r").child(a.tag("t", "é\0", cdata("€")));
    const options = { invalidChars: "replace", prefixes: { p: a }, hoistNamespaces: true, algorithm: "inclusive" };
    const expected = '<r xmlns:p="urn:a"><p:t>é\ufffd€</p:t></r>';
    expect(flat(tree, options)).toBe(expected);
    expect(flat(tree, { ...options, encoding: "US-ASCII", prologue: false, finalNewline: true })).toBe(expected);
  });

  test("any node that writes a document will do", () => {
    expect(canonicalize(fragment(pi("t"), el("r")))).toBe("<?t?>\n<r></r>");
    expect(canonicalize(unsafeRaw("<!DOCTYPE r><r a='1'/>"))).toBe('<r a="1"></r>');
    expect(
      canonicalize(
        lazy(() => [el("r")]),
        { select: () => true },
      ),
    ).toBe("<r></r>");
    for (const node of [fragment(), fragment(el("a"), el("b")), fragment("x", el("a")), text("x"), comment("c")]) {
      expectError(() => canonicalize(node), "INVALID_STRUCTURE");
    }
  });

  test("ill-formed raw markup is refused with its place in the output", () => {
    expect(outcome(() => canonicalize(el("r").child(unsafeRaw("&nbsp;"))))).toMatchObject({
      code: "PARSE_ERROR",
      line: 2,
    });
  });

  test("the writer's errors pass through", () => {
    expectError(() => canonicalize(el("r").child(el("p:a"))), "UNDECLARED_PREFIX", [], "/r/p:a");
    expectError(() => canonicalize(el("r").child(lazy(async function* () {}))), "ASYNC_SOURCE");
  });

  test("options may be inherited, and map() may call it", () => {
    expect(canonicalize(el("r").child(comment("c")), Object.create({ indent: false, comments: true }))).toBe(
      "<r><!--c--></r>",
    );
    expect([el("a"), el("b")].map(canonicalize)).toEqual(["<a></a>", "<b></b>"]);
    expect(Array.from([el("a")], canonicalize)).toEqual(["<a></a>"]);
  });
});

describe("select", () => {
  const body = a.el("Body").attr(b.name("Id"), "b1").child(tag("n", 1));
  const envelope = a.el("Envelope").xmlns("s", a).xmlns("u", b).attr("xml:lang", "de").child(a.el("Header"), body);

  test.each([
    ["a local name", "Body"],
    ["the prefix that is written", "s:Body"],
    ["a path from the root", "Envelope/Body"],
    ["a QName", a.name("Body")],
    ["identity", (element) => element === body],
    ["the QName that the element was given", (element) => element.name === body.name],
    ["an attribute's QName", (element) => element.getAttr(b.name("Id")) === "b1"],
    ["children without the writer's indentation", (element) => element.children[0]?.name === "n"],
  ])("by %s", (_, select) => {
    const expected = '<s:Body xmlns:s="urn:a" xmlns:u="urn:b" u:Id="b1">\n    <n>1</n>\n  </s:Body>';
    expect(canonicalize(envelope, { select })).toBe(expected);
  });

  test("only the inclusive form inherits declarations and xml: attributes", () => {
    expect(flat(envelope, { select: "n" })).toBe("<n>1</n>");
    expect(flat(envelope, { select: "n", inclusivePrefixes: ["u"] })).toBe('<n xmlns:u="urn:b">1</n>');
    expect(flat(envelope, { select: "n", algorithm: "inclusive" })).toBe(
      '<n xmlns:s="urn:a" xmlns:u="urn:b" xml:lang="de">1</n>',
    );
  });

  test("the root is taken without what stands around it", () => {
    const root = el("r");
    for (const select of ["r", namespace("").name("r"), (element) => element === root]) {
      expect(flat(root, { select })).toBe("<r></r>");
      expect(flat(doc(pi("t"), root, comment("c")), { select, comments: true })).toBe("<r></r>");
    }
  });

  test("a QName finds a string name by its namespace", () => {
    expect(flat(a.el("r").child(el("x"), b.el("x")), { select: a.name("x") })).toBe('<x xmlns="urn:a"></x>');
  });

  test.each([undefined, "last", (element) => element.name === "last"])("a lazy source runs once (%#)", (select) => {
    const produce = jest.fn(() => [el("first")]);
    expect(flat(el("r").child(lazy(produce), el("last")), { select })).toContain("<last></last>");
    expect(produce).toHaveBeenCalledTimes(1);
  });

  test.each([false, true, 20])(
    "a lazy source runs once if the search fails, with wrapAttributes %s",
    (wrapAttributes) => {
      const produce = jest.fn(() => [el("a").child(unsafeRaw("&nbsp;"))]);
      const tree = el("r").attrs({ x: 1, y: 2 }).child(lazy(produce));
      expectError(() => canonicalize(tree, { wrapAttributes, select: () => true }), "PARSE_ERROR", ["&nbsp;"]);
      expect(produce).toHaveBeenCalledTimes(1);
    },
  );

  test("a second match counts wherever it is", () => {
    const twin = el("x").attr("ID", 1);
    for (const second of [twin, lazy(() => [twin]), unsafeRaw('<x ID="1"/>')]) {
      for (const select of ["x", (element) => element.getAttr("ID") === "1"]) {
        expectError(() => flat(el("r").child(twin, second), { select }), "INVALID_OPTION", ["2 elements"]);
      }
    }
  });

  test.each([{ indent: false }, {}, { wrapAttributes: true }, { wrapAttributes: 20 }])(
    "the place of ill-formed markup is that in what serialize writes, with %j",
    (options) => {
      const tree = el("r")
        .attr("x", 1)
        .child(el("a").attrs({ y: 2, z: "😀" }).child(el("b"), unsafeRaw("\0")));
      const { line, column } = outcome(() => parse(serialize(tree, options)));
      for (const select of [undefined, "b", (element) => element.name === "b"]) {
        expect(outcome(() => canonicalize(tree, { ...options, select }))).toMatchObject({
          code: "PARSE_ERROR",
          line,
          column,
        });
      }
    },
  );

  test("a function sees each element once, in document order, and raw markup as it is parsed", () => {
    const [inner, last] = [a.el("inner"), tag("last", "\u{10000}")];
    const tree = el("r").child(
      unsafeRaw("<raw>"),
      inner,
      unsafeRaw("</raw>"),
      lazy(() => [inner]),
      last,
    );
    const seen = [];
    expect(flat(tree, { select: (element) => seen.push(element) === 5 })).toBe("<last>\u{10000}</last>");
    expect(seen.map((element) => [tree, inner, last].indexOf(element))).toEqual([0, -1, 1, -1, 2]);
    expect(String(seen[1])).toBe('<raw><inner xmlns="urn:a"/></raw>');
  });

  test("an error of the function passes through", () => {
    const error = new Error("mine");
    const select = () => {
      throw error;
    };
    expect(() => flat(envelope, { select })).toThrow(error);
  });
});

test("depth is not limited by the call stack", () => {
  const DEPTH = 15_000;
  let tree = el("leaf");
  for (let i = 0; i < DEPTH; i++) tree = el("d").xmlns("p", `urn:${i}`).attr("xml:lang", i).child(tree);
  const inclusive = (select) => flat(tree, { algorithm: "inclusive", select });
  expect(inclusive().match(/<d xmlns:p=/g)).toHaveLength(DEPTH);
  expect(inclusive("leaf")).toBe('<leaf xmlns:p="urn:0" xml:lang="0"></leaf>');
  expect(inclusive((element) => element.name === "leaf")).toBe(inclusive("leaf"));
});

test("a small document whose exclusive form would not fit in a string is refused, in a smaller heap than that", () => {
  const script = `
    import { canonicalize } from "xmlw/canonical";
    const tree = xmlw.el("r").xmlns("p", "urn:" + "x".repeat(2000)).child(Array(300_000).fill(xmlw.el("p:a")));
    try { canonicalize(tree); } catch ({ code, message }) { console.log(JSON.stringify({ code, message })); }`;
  expect(inOwnProcess(["--max-old-space-size=128"], script)).toEqual({
    code: "TOO_LARGE",
    message: expect.stringContaining("select"),
  });
});

test.each([undefined, "x", () => true])("a tree that is too long to write is refused at once (%#)", (select) => {
  let tree = el("x");
  for (let i = 0; i < 40; i++) tree = el("d").child(tree, tree);
  expectError(() => flat(tree, { select }), "TOO_LARGE");
});

test("the messages", () => {
  const r = el("r").child(el("a"), el("a"));
  const calls = [
    () => canonicalize(r, "inclusive"),
    () => canonicalize(r, { algoritm: "inclusive" }),
    () => canonicalize(r, { withComments: true }),
    () => canonicalize(r, { prettyPrint: true }),
    () => canonicalize(r, { algorithm: "http://www.w3.org/2001/10/xml-exc-c14n#" }),
    () => canonicalize(r, { comments: "yes" }),
    () => canonicalize(r, { indent: -1 }),
    () => canonicalize(r, { inclusivePrefixes: "xs xsi" }),
    () => canonicalize(r, { inclusivePrefixes: ["xs xsi"] }),
    () => canonicalize(r, { inclusivePrefixes: [""] }),
    () => canonicalize(r, { select: r }),
    () => canonicalize(r, { select: "//a" }),
    () => canonicalize(r, { select: "b" }),
    () => canonicalize(r, { select: a.name("a") }),
    () => canonicalize(r, { select: "a" }),
    () => canonicalize(r, { select: () => true }),
    () => canonicalize("<r/>"),
    () => canonicalize(r, {}, "a"),
    () => canonicalize(fragment(r, r)),
    () => canonicalize(el("r").child(unsafeRaw("<b>"))),
    () => canonicalize(namespace("orders").el("r")),
    () => canonicalize(tag("r", "\x1b"), { version: "1.1" }),
    () => canonicalize(el("r").child(unsafeRaw("<![CDATA["), el("a"), unsafeRaw("]]>")), { select: () => true }),
  ];
  expect(listMessages(calls)).toMatchSnapshot();
});

test("a signature can go into an indented document once its whitespace is fixed", () => {
  const tree = el("r").child(el("a").child(el("b")));
  const asReceived = (root) => {
    const sent = serialize(root.child(el("Signature").child(tag("SignatureValue", "x"))));
    return canonicalize(parse(sent).replace("Signature", () => undefined));
  };
  expect(asReceived(tree)).not.toBe(canonicalize(tree));
  expect(asReceived(parse(serialize(tree)).root)).toBe(canonicalize(tree));
});
