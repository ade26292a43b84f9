// Each construct of XSD has a small schema in constructs/, with these lists:
//   valid    [data, xml]: compiles, gives that XML, which libxml2 accepts, and is read back to data that gives it again
//   untyped  data that neither compiles nor builds
//   invalid  data that does not build, for a reason that types cannot say
//   documents  XML that neither libxml2 nor .read() accepts
import { serialize } from "xmlw";
import { parse } from "xmlw/parse";
import { nil } from "xmlw/schema";
import { flat, outcome } from "../support/helpers";
import { attributes } from "./constructs/attributes";
import { derivation } from "./constructs/derivation";
import { groups } from "./constructs/groups";
import { names } from "./constructs/names";
import { values } from "./constructs/values";
import { wildcards } from "./constructs/wildcards";
import { compile, generate, objections } from "./support";

const constructs = Object.entries({ ...groups, ...attributes, ...values, ...derivation, ...wildcards, ...names }).map(
  ([title, construct], index) => {
    const { source, elements } = generate(construct.schema);
    return { valid: [], untyped: [], invalid: [], documents: [], ...construct, title, index, source, r: elements.r };
  },
);

const isRecord = (value) => value?.constructor === Object;

function reversed(data) {
  if (Array.isArray(data)) return data.map(reversed);
  if (!isRecord(data)) return data;
  return Object.fromEntries(
    Object.entries(data)
      .map(([key, value]) => [key, reversed(value)])
      .reverse(),
  );
}

function sourceOf(data) {
  if (data === nil) return "xsd.nil";
  if (Array.isArray(data)) return `[${data.map(sourceOf).join(", ")}]`;
  if (isRecord(data))
    return `{ ${Object.entries(data).map(([key, value]) => `[${JSON.stringify(key)}]: ${sourceOf(value)}`)} }`;
  if (data instanceof Date) return "new Date()";
  if (data instanceof Uint8Array) return "new Uint8Array()";
  if (data?.kind) return `xmlw.${data.kind === "element" ? "el" : data.kind}("node")`;
  if (data?.local) return 'xmlw.namespace("urn:a").name("name")';
  return typeof data === "bigint" ? `${data}n` : String(JSON.stringify(data));
}

const programFor = (index, calls) => `
  import * as xmlw from "xmlw";
  import * as xsd from "xmlw/schema";
  import { elements } from "./schema${index}";
  void [xmlw, xsd, elements];
  ${calls.join("\n")}`;

const { messagesOf } = compile(
  Object.fromEntries(
    constructs.flatMap(({ index, source, valid, untyped }) => [
      [`schema${index}.ts`, source],
      [
        `valid${index}.ts`,
        programFor(index, [
          'elements.r(elements.r.read(xmlw.el("r")));',
          ...valid.map(([data]) => `elements.r(${sourceOf(data)});`),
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

  test("the rest is refused", () => {
    for (const data of [...untyped, ...invalid])
      expect([data, outcome(() => r(data)).code]).toEqual([data, "INVALID_DATA"]);
    for (const xml of documents) {
      expect([xml, objections(schema, xml)]).not.toEqual([xml, ""]);
      expect([xml, outcome(() => r.read(parse(xml))).code]).toEqual([xml, "INVALID_DATA"]);
    }
  });

  test("the types agree", () => {
    expect(["schema", "valid", "untyped"].flatMap((name) => messagesOf(`${name}${index}.ts`))).toEqual([]);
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
