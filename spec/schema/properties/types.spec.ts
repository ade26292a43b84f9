// The files generated for random schemas pass the strictest checks, and their types take the data of valid documents.
import { nil } from "xmlw/schema";
import { parse } from "xmlw/parse";
import { compile, generate, schema as schemaOf } from "../support";
import { InstanceMaker, toXml } from "./instances";
import { withJudge } from "./judge";
import { forSeeds } from "./random";
import { randomSchema } from "./schemas";
import { filesOf } from "./xsd";

function toSource(data) {
  if (data === nil) return "nil";
  if (typeof data === "string") return JSON.stringify(data);
  if (Array.isArray(data)) return `[${data.map(toSource).join(", ")}]`;
  if (data.kind === "element") return 'el("wild")';
  if (typeof data.uri === "string") return `namespace("${data.uri}").name("${data.local}")`;
  return `{ ${Object.entries(data).map(([key, value]) => `["${key}"]: ${toSource(value)}`)} }`;
}

function usageOf(name, samples) {
  return [
    'import { el, namespace } from "xmlw";',
    'import { nil } from "xmlw/schema";',
    `import { elements } from "./${name}";`,
    "export const imported = [el, namespace, nil];",
    'elements.Root(elements.Root.read(el("Root")));',
    ...samples.map((data) => `elements.Root(${toSource(data)});`),
    "// @ts-expect-error",
    `elements.Root({ ...elements.Root.read(el("Root")), unknown: 1 });`,
  ].join("\n");
}

test("generated files and valid data compile", () => {
  const sources = {};
  forSeeds(0.1, (random) => {
    const schema = randomSchema(random);
    const files = filesOf(schema);
    withJudge(files, (complaintAbout) => {
      const name = `schema${Object.keys(sources).length}`;
      const { source, elements } = generate(files);
      const documents = random.several(3, 3, () => toXml(new InstanceMaker(schema, random).make().node));
      const samples = documents.filter((xml) => !complaintAbout(xml)).map((xml) => elements.Root.read(parse(xml)));
      sources[`${name}.ts`] = source;
      sources[`${name}-usage.ts`] = usageOf(name, samples);
    });
  });
  const { messagesOf } = compile(sources);
  expect(Object.keys(sources).length).toBeGreaterThan(10);
  for (const [name, source] of Object.entries(sources)) {
    expect({ source, messages: messagesOf(name) }).toEqual({ source, messages: [] });
  }
});

test("types may have the names of the members of Object", () => {
  const { source } = generate(
    schemaOf(`
      <xs:simpleType name="valueOf">
        <xs:restriction base="xs:string"><xs:whiteSpace value="collapse"/></xs:restriction>
      </xs:simpleType>
      <xs:complexType name="constructor"><xs:attribute name="a" type="valueOf" use="required"/></xs:complexType>
      <xs:element name="r" type="constructor"/>`),
  );
  expect(compile({ "names.ts": source }).messagesOf("names.ts")).toEqual([]);
});
