// Each construct of XSD has a small schema in constructs/, with these lists:
//   valid    [data, xml]: compiles, gives that XML, which libxml2 accepts, and is read back to data that gives it again
//   untyped  data that neither compiles nor builds
//   invalid  data that does not build, for a reason that types cannot say
//   documents  XML that neither libxml2 nor .read() nor decode() accepts
import { serialize } from "xmlw";
import { parse } from "xmlw/parse";
import { decode } from "xmlw/schema";
import { flat, outcome } from "../support/helpers";
import { attributes } from "./constructs/attributes";
import { derivation } from "./constructs/derivation";
import { groups } from "./constructs/groups";
import { names } from "./constructs/names";
import { values } from "./constructs/values";
import { wildcards } from "./constructs/wildcards";
import { compile, generate, isRecord, objections, sourceOf } from "./support";

const constructs = Object.entries({ ...groups, ...attributes, ...values, ...derivation, ...wildcards, ...names }).map(
  ([title, construct], index) => {
    const { source, elements } = generate(construct.schema);
    return { valid: [], untyped: [], invalid: [], documents: [], ...construct, title, index, source, r: elements.r };
  },
);

function reversed(data) {
  if (Array.isArray(data)) return data.map(reversed);
  if (!isRecord(data)) return data;
  return Object.fromEntries(
    Object.entries(data)
      .map(([key, value]) => [key, reversed(value)])
      .reverse(),
  );
}

const programFor = (index, calls) => `
  import * as xmlw from "xmlw";
  import * as xsd from "xmlw/schema";
  import { elements } from "./schema${index}";
  void [xmlw, xsd, elements];
  ${calls.join("\n")}`;

const { messagesOf } = compile(
  Object.fromEntries(
    constructs.flatMap(({ index, source, r, valid, untyped }) => [
      [`schema${index}.ts`, source],
      [
        `valid${index}.ts`,
        programFor(index, [
          'elements.r(elements.r.read(xmlw.el("r")));',
          ...valid.map(([data]) => `elements.r(${sourceOf(data)});`),
        ]),
      ],
      [
        `decoded${index}.ts`,
        programFor(index, [
          'elements.r(xsd.decode(elements.r, ""));',
          ...valid.map(([, xml]) => `(${sourceOf(decode(r, xml))}) satisfies xsd.Decoded<typeof elements.r>;`),
        ]),
      ],
      [
        `untyped${index}.ts`,
        programFor(
          index,
          untyped.map((data) => `// @ts-expect-error\nelements.r(${sourceOf(data)});`),
        ),
      ],
    ]),
  ),
);

describe.each(constructs)("$title", ({ schema, index, r, valid, untyped, invalid, documents }) => {
  test("valid data is written, whatever the order of its keys, and read back", () => {
    for (const [data, xml] of valid) {
      expect(flat(r(data))).toBe(xml);
      expect(flat(r(reversed(data)))).toBe(xml);
      const indented = serialize(r(data));
      expect(objections(schema, indented)).toBe("");
      expect(flat(r(r.read(r(data))))).toBe(xml);
      expect(flat(r(r.read(parse(xml))))).toBe(xml);
      expect(objections(schema, serialize(r(r.read(parse(indented)))))).toBe("");
    }
  });

  test("a valid document decodes to data that builds one, which decodes the same", () => {
    for (const [, xml] of valid) {
      const data = decode(r, xml);
      expect(decode(r, xml, { unknown: "skip" })).toEqual(data);
      expect(objections(schema, serialize(r(data)))).toBe("");
      expect(flat(r(decode(r, flat(r(data)))))).toBe(flat(r(data)));
    }
  });

  test("the rest is refused", () => {
    for (const data of [...untyped, ...invalid])
      expect([data, outcome(() => r(data)).code]).toEqual([data, "INVALID_DATA"]);
    for (const xml of documents) {
      expect([xml, objections(schema, xml)]).not.toEqual([xml, ""]);
      expect([xml, outcome(() => r.read(parse(xml))).code]).toEqual([xml, "INVALID_DATA"]);
      expect([xml, outcome(() => decode(r, xml)).code]).toEqual([xml, "INVALID_DATA"]);
    }
  });

  test("the types agree", () => {
    expect(["schema", "valid", "decoded", "untyped"].flatMap((name) => messagesOf(`${name}${index}.ts`))).toEqual([]);
  });
});

test("the messages", () => {
  const sections = constructs.map(({ title, r, untyped, invalid, documents }) => {
    const errors = [
      ...[...untyped, ...invalid].map((data) => outcome(() => r(data))),
      ...documents.map((xml) => outcome(() => r.read(parse(xml)))),
    ];
    for (const { message, path } of errors) expect(message.startsWith(`${path} `)).toBe(true);
    return [`# ${title}`, ...errors.map(({ message }) => message)].join("\n");
  });
  expect(sections.join("\n\n")).toMatchSnapshot();
});
