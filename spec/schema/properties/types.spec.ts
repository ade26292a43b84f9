// The files generated for random schemas pass the strictest checks, and their types fit what is read and decoded.
import { decode } from "xmlw/schema";
import { parse } from "xmlw/parse";
import { outcome } from "../../support/helpers";
import { compile, generate, schema as schemaOf, sourceOf } from "../support";
import { InstanceMaker, toXml } from "./instances";
import { withJudge } from "./judge";
import { mutatedTree } from "./mutations";
import { forSeeds } from "./random";
import { randomSchema } from "./schemas";
import { filesOf } from "./xsd";

function usageOf(name, read, decoded) {
  return [
    'import * as xmlw from "xmlw";',
    'import * as xsd from "xmlw/schema";',
    `import { elements } from "./${name}";`,
    'elements.Root(elements.Root.read(xmlw.el("Root")));',
    'elements.Root(xsd.decode(elements.Root, ""));',
    ...read.map((data) => `elements.Root(${sourceOf(data)});`),
    ...decoded.map((data) => `(${sourceOf(data)}) satisfies xsd.Decoded<typeof elements.Root>;`),
    "// @ts-expect-error",
    `elements.Root({ ...elements.Root.read(xmlw.el("Root")), unknown: 1 });`,
    "// @ts-expect-error",
    `xsd.decode(elements.Root, "").unknown;`,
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
      const { Root } = elements;
      const trees = random.several(3, 3, () => new InstanceMaker(schema, random).make().node);
      const valid = trees.map((tree) => toXml(tree)).filter((xml) => !complaintAbout(xml));
      const changed = [...trees, ...trees].map((tree) => toXml(mutatedTree(tree, random)));
      const skipped = changed.map((xml) => outcome(() => decode(Root, xml, { unknown: "skip" })));
      const decoded = [...valid.map((xml) => decode(Root, xml)), ...skipped.filter((data) => !(data instanceof Error))];
      const read = valid.map((xml) => Root.read(parse(xml)));
      sources[`${name}.ts`] = source;
      sources[`${name}-usage.ts`] = usageOf(name, read, decoded);
    });
  });
  const { messagesOf } = compile(sources);
  expect(Object.keys(sources).length).toBeGreaterThan(10);
  for (const [name, source] of Object.entries(sources)) {
    const context = source + (sources[name.replace("-usage", "")] ?? "");
    expect({ context, messages: messagesOf(name) }).toEqual({ context, messages: [] });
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
