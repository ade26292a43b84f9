// Schemas as their publishers ship them: in a WSDL, redefined, marked for versions, and with files that are elsewhere.
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { namespace } from "xmlw";
import { validate } from "xmlw/schema";
import { expectError, flat } from "../support/helpers";
import {
  compile,
  constraint,
  evaluate,
  folderWith,
  leaf,
  objections,
  OPTIONAL,
  root,
  run,
  schema,
  sequence,
  target,
  XS,
} from "../schema/support";

/** Runs the command on the first file, and gives what it printed and generated. */
function command(files, ...args) {
  const folder = folderWith(files);
  const printed = run(folder, "schema", `./${Object.keys(files)[0]}`, "--out", "./out.ts", ...args);
  const source = printed.code === 0 ? readFileSync(join(folder, "out.ts"), "utf8") : "";
  return { ...printed, source, elements: source && evaluate(source).elements };
}

const importOf = (prefix, location) =>
  `<xs:import namespace="urn:${prefix}" ${location ? `schemaLocation="${location}"` : ""}/>`;
const using = (links, ...names) =>
  schema(
    `${links}\n${root(sequence(names.map((name) => `<xs:element ref="${name}"/>`).join("")))}`,
    'xmlns:b="urn:b" xmlns:c="urn:c"',
  );
const B = schema(leaf("x"), target("b"));
const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n${entries}</catalog>`;
const REMOTE = "https://example.com/v1/b.xsd";

describe("a WSDL", () => {
  const wsdl1 = (content, uri = "urn:service") =>
    `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" targetNamespace="${uri}" ${XS} xmlns:a="urn:a" xmlns:b="urn:b">\n${content}</definitions>`;
  const inline = (prefix, content) =>
    `<xs:schema targetNamespace="urn:${prefix}" elementFormDefault="qualified">${content}</xs:schema>`;
  const message = (element) => `<message name="m"><part name="p" element="${element}"/></message>`;

  test("gives the schemas under types, with the declarations around them", () => {
    const types =
      inline("a", `<xs:element name="ask" type="b:T"/>`) +
      inline("a", leaf("tell")) +
      inline("b", `<xs:complexType name="T">${sequence(leaf("x"))}</xs:complexType>`);
    const { elements, error, source } = command({ "s.wsdl": wsdl1(`<types>${types}</types>`) });
    expect([Object.keys(elements), error]).toEqual([["ask", "tell"], ""]);
    expect(flat(elements.ask({ x: 1 }))).toBe('<a:ask xmlns:a="urn:a" xmlns:b="urn:b"><b:x>1</b:x></a:ask>');
    expect(source).toContain('from "s.wsdl".');
  });

  test("is followed through its imports, in a circle too, and its messages are roots", () => {
    const { elements, log, error } = command({
      "s.wsdl": wsdl1(
        `<import namespace="urn:types" location="https://example.com/s?wsdl=1"/>${message("b:x")}${message("b:gone")}`,
      ),
      "more/types.wsdl": wsdl1(
        `<import namespace="urn:service" location="../s.wsdl"/><types>${inline("a", importOf("b", "b.xsd") + leaf("y"))}</types>`,
        "urn:types",
      ),
      "more/b.xsd": schema(leaf("x") + leaf("inner"), target("b")),
    });
    expect(Object.keys(elements)).toEqual(["y", "x"]);
    expect(log).toBe('./s.wsdl:2: Took ./more/types.wsdl for "https://example.com/s?wsdl=1".\nWrote ./out.ts.');
    expect(error).toBe(
      'Warning: ./s.wsdl:2: No schema has the element gone in the namespace "urn:b", so it gets no function.',
    );
  });

  test("may repeat the types of another", () => {
    const text = wsdl1(`<types>${inline("a", leaf("x"))}</types>`);
    const { elements, error } = command({ "one.wsdl": text, "two.wsdl": text }, "./two.wsdl");
    expect([Object.keys(elements), error]).toEqual([
      ["x"],
      expect.stringContaining("The first file's definitions are used."),
    ]);
  });

  test("can be of version 2.0", () => {
    const wsdl2 = (content) =>
      `<description xmlns="http://www.w3.org/ns/wsdl" targetNamespace="urn:s" ${XS} xmlns:b="urn:b">${content}</description>`;
    const { elements } = command({
      "s.wsdl": wsdl2(
        '<include location="part.wsdl"/><interface name="i"><operation name="o"><input element="b:x"/><output element="#none"/></operation></interface>',
      ),
      "part.wsdl": wsdl2(`<types>${importOf("b", "b.xsd")}${inline("a", leaf("y"))}</types>`),
      "b.xsd": B,
    });
    expect(Object.keys(elements)).toEqual(["y", "x"]);
  });

  test("says why it has nothing to generate", () => {
    expect(command({ "s.wsdl": wsdl1('<message name="m"><part name="p" type="xs:int"/></message>') }).error).toContain(
      "rpc style",
    );
    expect(
      command({ "s.wsdl": wsdl1('<types><schema xmlns="http://www.w3.org/2000/10/XMLSchema"/></types>') }).error,
    ).toContain("a draft");
    expect(command({ "main.xsd": using(importOf("b", "s.wsdl")), "s.wsdl": wsdl1("") }).error).toContain(
      "is a WSDL file",
    );
  });
});

describe("xs:redefine", () => {
  const redefine = (location, content) => `<xs:redefine schemaLocation="${location}">${content}</xs:redefine>`;
  const extended = (name) =>
    `<xs:complexType name="T"><xs:complexContent><xs:extension base="T">${sequence(leaf(name))}</xs:extension></xs:complexContent></xs:complexType>`;
  const BASE = schema(`
    <xs:simpleType name="S"><xs:restriction base="xs:int"><xs:minInclusive value="1"/></xs:restriction></xs:simpleType>
    <xs:group name="G">${sequence(leaf("g"))}</xs:group>
    <xs:attributeGroup name="A"><xs:attribute name="s" type="S"/></xs:attributeGroup>
    <xs:complexType name="T">${sequence(`<xs:group ref="G"/><xs:element name="t" type="T" ${OPTIONAL}/>`)}<xs:attributeGroup ref="A"/></xs:complexType>`);

  test("changes each kind of definition everywhere, building on the original, through several files", () => {
    const files = {
      "main.xsd": schema(
        `${redefine("middle.xsd", extended("outer"))}<xs:element name="r" type="T"/>`,
        target("", "urn:a"),
      ),
      "middle.xsd": schema(
        redefine(
          "base.xsd",
          `${extended("middle")}
           <xs:simpleType name="S"><xs:restriction base="S"><xs:maxInclusive value="5"/></xs:restriction></xs:simpleType>
           <xs:group name="G">${sequence(`<xs:group ref="G"/>${leaf("h", OPTIONAL)}`)}</xs:group>
           <xs:attributeGroup name="A"><xs:attributeGroup ref="A"/><xs:attribute name="more"/></xs:attributeGroup>`,
        ),
      ),
      "base.xsd": BASE,
    };
    const { elements, source } = command(files);
    const data = { g: "", middle: "", outer: "" };
    const xml = flat(elements.r({ ...data, "@s": 5, "@more": 1, h: "", t: data }));
    expect(xml).toBe(
      '<tns:r xmlns:tns="urn:a" s="5" more="1"><g/><h/><t><g/><middle/><tns:outer/></t><middle/><tns:outer/></tns:r>',
    );
    expect(objections(files, xml)).toBe("");
    for (const s of [0, 6]) expectError(() => elements.r({ ...data, "@s": s }), "INVALID_DATA", [], "/tns:r/@s");
    expect(compile({ "out.ts": source }).messagesOf("out.ts")).toEqual([]);
  });

  test("ends in a circle, and refuses two that go against each other", () => {
    const circle = command({
      "main.xsd": schema(`${redefine("base.xsd", extended("more"))}<xs:element name="r" type="T"/>`),
      "base.xsd": BASE.replace("\n", redefine("main.xsd", "")),
    });
    expect(flat(circle.elements.r({ g: "", more: "" }))).toBe("<r><g/><more/></r>");
    const rivals = {
      "a.xsd": schema(redefine("base.xsd", extended("a"))),
      "b.xsd": schema(redefine("base.xsd", extended("b"))),
    };
    expect(command({ ...rivals, "base.xsd": BASE }, "./b.xsd").error).toContain("already redefined at ./a.xsd:2");
  });
});

describe("XSD 1.1", () => {
  const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';
  const ASSERTING = root(
    '<xs:attribute name="n"><xs:simpleType><xs:restriction base="xs:int"><xs:assertion test="$value\n mod 2 = 0"/></xs:restriction></xs:simpleType></xs:attribute><xs:assert test="@n gt 1"/>',
  );

  test.each([
    ['vc:minVersion="1.1"', 'vc:maxVersion="1.1"'],
    ['vc:maxVersion="1.0"', 'vc:minVersion="1.0"'],
    ['vc:typeAvailable="xs:int xs:error"', 'vc:typeUnavailable="xs:int xs:error"'],
    ['vc:typeUnavailable="xs:anyType"', 'vc:typeAvailable="xs:anyType" vc:other="1"'],
    ['vc:facetAvailable="xs:assertion"', 'vc:facetUnavailable="xs:assertion"'],
    ['vc:facetUnavailable="xs:pattern"', 'vc:facetAvailable="xs:pattern"'],
  ])("what has %s is left out, and what has %s is read", (newer, older) => {
    const { elements } = command({
      "main.xsd": schema(`<xs:element name="r" type="xs:error" ${newer}/>${leaf("r", older)}`, VC),
    });
    expect(flat(elements.r("x"))).toBe("<r>x</r>");
  });

  test("a whole file that is marked for it is read if it can be, and gives way to one that is not", () => {
    const marked = (content) => schema(content, `${VC} vc:minVersion="1.1"`);
    const includes = ["new", "newer", "old"].map((name) => `<xs:include schemaLocation="${name}.xsd"/>`).join("");
    const { elements, error } = command({
      "main.xsd": marked(includes),
      "new.xsd": marked(`<xs:element name="r" type="xs:int"/>${leaf("extra")}`),
      "newer.xsd": marked(ASSERTING),
      "old.xsd": schema(leaf("r")),
    });
    expect([Object.keys(elements), flat(elements.r("x"))]).toEqual([["r", "extra"], "<r>x</r>"]);
    expect(error).toContain("./newer.xsd:1: This is left out, as it is marked for XSD 1.1.");
  });

  test("assertions are skipped only on request, and the file's head lists them", () => {
    const files = { "main.xsd": schema(ASSERTING, `${VC} vc:minVersion="1.1" xpathDefaultNamespace="##local"`) };
    expect(command(files).error).toContain("--skip-assertions");
    const { elements, source } = command(files, "--skip-assertions");
    expect(validate(elements.r, '<r n="1"/>')).toEqual([]);
    expect(source.split("\n").slice(1, 4)).toEqual([
      "// These rules of the schema are not checked:",
      '//   assert in "r" of "main.xsd": "@n gt 1"',
      '//   assertion in "n" of "main.xsd": "$value mod 2 = 0"',
    ]);
    const other = ASSERTING.replace("<xs:attribute", "<xs:openContent/>$&");
    expect(command({ "main.xsd": schema(other) }, "--skip-assertions").error).toContain(
      "<xs:openContent> belongs to XSD 1.1",
    );
  });
});

test("what makes no sense, and has nothing depend on it, is left out with a warning", () => {
  const { error, source, elements } = command({
    "main.xsd": schema(
      `<xs:element name="r" type="xs:int" substitutionGroup="gone">\n${[
        ...["//a", "a[1]", "p:a", "@a", "a/@1"].map((selector, i) => constraint("key", `name="k${i}"`, selector, ".")),
        constraint("unique", 'name="u"', "."),
        constraint("unique", 'name="good"', ".", "."),
        constraint("keyref", 'name="lost" refer="k0"', ".", "."),
        constraint("keyref", 'name="long" refer="good"', ".", ".", "."),
      ].join("\n")}</xs:element>`,
    ),
  });
  expect(error).toMatchSnapshot();
  expect(source).toContain('//   keyref in "r" of "main.xsd": "lost"');
  expect(flat(elements.r(1))).toBe("<r>1</r>");
});

describe("a file that is not where its location says", () => {
  const OTHER_B = B.replace("xs:string", "xs:date");
  const took = (files, location = REMOTE) => {
    const { log, error, elements } = command({ "main.xsd": using(importOf("b", location), "b:x"), ...files });
    expect([error, flat(elements.r({ x: "text" }))]).toEqual(["", '<r xmlns:b="urn:b"><b:x>text</b:x></r>']);
    return /Took (\S+) for/.exec(log)[1];
  };

  test("is found by its namespace in or below the folder, and the command says which it took", () => {
    expect(
      took({ "deep/er/any.xsd": B, "broken.xsd": "<", "page.xsd": "<html/>", "node_modules/p/b.xsd": OTHER_B }),
    ).toBe("./deep/er/any.xsd");
    expect(took({ "b.xsd": schema(leaf("x"), target("c")), "copy/one.xsd": B, "copy/two.xsd": B })).toBe(
      "./copy/one.xsd",
    );
    expect(took({ "one.xsd": schema(leaf("y"), target("b")), "two.xsd": B })).toBe("./two.xsd");
    expect(took({ "v0/b.xsd": OTHER_B, "v1/b.xsd": B })).toBe("./v1/b.xsd");
    expect(took({ "part.xsd": B, "whole.xsd": schema('<xs:include schemaLocation="part.xsd"/>', target("b")) })).toBe(
      "./whole.xsd",
    );
    expect([took({ "any.xsd": B }, ""), took({ "any.xsd": B }, "../moved.xsd")]).toEqual(["./any.xsd", "./any.xsd"]);
  });

  test("is found for an include by its name, or by what it supplies", () => {
    const includes =
      '<xs:include schemaLocation="urn:example:xsd:one.xsd:1.2"/><xs:include schemaLocation="https://example.com/2"/>';
    const { log } = command({
      "main.xsd": using(includes, "x", "y"),
      "sub/one.xsd": schema(leaf("x")),
      "two.xsd": schema(leaf("y")),
      "three.xsd": schema(leaf("z")),
    });
    expect(log.match(/Took \S+/g)).toEqual(["Took ./sub/one.xsd", "Took ./two.xsd"]);
  });

  test("is looked for once in folders that link to each other", () => {
    const folder = folderWith({ "main.xsd": using(importOf("b", REMOTE), "b:x"), "sub/any.xsd": B });
    symlinkSync(folder, join(folder, "sub/loop"), "junction");
    expect(run(folder, "schema", "./main.xsd", "--out", "./out.ts").log).toContain("Took ./sub/any.xsd");
  });

  test("is a warning if nothing uses it", () => {
    const { error, code } = command({
      "main.xsd": using(`${importOf("b", REMOTE)}\n${importOf("c")}\n<xs:include schemaLocation="gone.xsd"/>`),
    });
    expect([code, error]).toMatchSnapshot();
  });

  test("is taken though nothing uses it, unless it cannot be read", () => {
    const files = (content) => ({ "main.xsd": using(importOf("b", REMOTE)), "any.xsd": schema(content, target("b")) });
    expect(command(files(leaf("x"))).log).toContain("Took ./any.xsd");
    expect(command(files("<xs:override/>"))).toMatchObject({ code: 0, error: expect.stringContaining("is left out") });
  });

  test("is listed with all the others that are used", () => {
    const links = `${importOf("b", REMOTE)}\n${importOf("unused", "u.xsd")}\n<xs:include schemaLocation="gone.xsd"/>`;
    const { error, code } = command({
      "main.xsd": using(links, "b:x", "b:y", "c:z", "own"),
      "one.xsd": B,
      "two.xsd": OTHER_B,
    });
    expect([code, error]).toMatchSnapshot();
  });

  test("may be in a catalog that came with the schemas, which the message names", () => {
    const files = {
      "a/xsd/main.xsd": using(importOf("b", REMOTE), "b:x"),
      "b/b.xsd": B,
      "catalog.xml": catalog(`<uri name="${REMOTE}" uri="b/b.xsd"/>`),
    };
    expect(command(files).error).toMatch(/Add --catalog \.\/catalog\.xml$/);
    expect(command(files, "--catalog", "./catalog.xml").code).toBe(0);
  });

  test("is where xml:base says", () => {
    const link = importOf("b", "b.xsd").replace("/>", ' xml:base="../right/"/>');
    const { elements } = command({ "wrong/main.xsd": using(link, "b:x"), "wrong/b.xsd": OTHER_B, "right/b.xsd": B });
    expect(elements.r({ x: "text" }).textContent).toBe("text");
    const copied = using(importOf("b", "../b/b.xsd"), "b:x").replace(
      " ",
      ' xml:base="https://example.com/a/main.xsd" ',
    );
    expect(command({ "a/main.xsd": copied, "b/b.xsd": B }).code).toBe(0);
  });

  test.each([
    ['<xs:attributeGroup ref="xlink:simpleAttrs"/><xs:attribute ref="xlink:label"/>', "a b", false],
    ['<xs:attributeGroup ref="xlink:simpleLink"/><xs:attribute ref="xlink:label"/>', "a b", true],
  ])("is built in for XLink: %s", (attributes, label, takesLabel) => {
    const link = '<xs:import namespace="http://www.w3.org/1999/xlink" schemaLocation="https://example.com/xlink.xsd"/>';
    const { elements, error } = command({
      "main.xsd": schema(link + root(attributes), 'xmlns:xlink="http://www.w3.org/1999/xlink"'),
    });
    expect([error, flat(elements.r({ "@href": "#a", "@show": "new" }))]).toEqual([
      "",
      '<r xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="#a" xlink:show="new"/>',
    ]);
    expectError(() => elements.r({ "@type": "arc" }), "INVALID_DATA");
    const element = elements.r({}).attr(namespace("http://www.w3.org/1999/xlink").name("label"), label);
    expect(validate(elements.r, element).length === 0).toBe(takesLabel);
  });
});

describe("a catalog", () => {
  const maps = (uri, name = REMOTE) => `<uri name="${name}" uri="${uri}"/>`;
  const next = (name) => `<nextCatalog catalog="${name}.xml"/>`;
  const through = (catalogs, location = REMOTE) => {
    const files = Object.fromEntries(
      Object.entries(catalogs).map(([name, entries]) => [`${name}.xml`, catalog(entries)]),
    );
    return command(
      { "xsd/main.xsd": using(importOf("b", location), "b:x"), "right.xsd": B, "wrong.xsd": "<", ...files },
      "--catalog",
      "./c.xml",
    );
  };

  test("is searched depth first, past one that is missing", () => {
    const { code, error } = through({
      c: next("gone") + next("a") + next("b"),
      a: next("c") + next("a2"),
      a2: maps("right.xsd"),
      b: maps("wrong.xsd"),
    });
    expect([code, error]).toEqual([0, "Warning: ./c.xml:2: The catalog ./gone.xml is not on disk, so it is left out."]);
  });

  test("ends its search at a delegate that finds nothing", () => {
    const delegate = '<delegateURI uriStartString="https://example.com/" catalog="d.xml"/>';
    expect(through({ c: next("a") + next("b"), a: delegate, d: "", b: maps("right.xsd") }).error).toContain(
      "is remote",
    );
    expect(through({ c: delegate + next("b"), d: maps("right.xsd"), b: maps("wrong.xsd") }).code).toBe(0);
  });

  test.each([
    ["https://example.com/a b", "https://example.com/a%20b"],
    ["https://example.com/%c3%a4", "https://example.com/ä"],
  ])("takes %s for %s", (location, name) => {
    expect(through({ c: maps("right.xsd", name) }, location).code).toBe(0);
  });

  test("names an entry whose target is no local file", () => {
    expect(through({ c: maps("https://example.org/b.xsd") }).error).toContain(
      `The catalog's <uri> at ./c.xml:2 maps "${REMOTE}" to "https://example.org/b.xsd", which is not a local file.`,
    );
  });
});
