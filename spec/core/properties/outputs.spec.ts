import fc from "fast-check";
import iconv from "iconv-lite";
import { cdata, el, lazy, serialize, tag, toBytes, toChunks, toStream, XmlError } from "xmlw";
import { anyTree, ENCODINGS, legalText, legalTree, allOptions, treesOf } from "../../support/arbitraries";
import { outcome, readAll } from "../../support/helpers";
import { parse, parseWithLibxml2, parseWithSaxes } from "../../support/parsers";

async function expectAgreement(node, settings) {
  const xml = outcome(() => serialize(node, settings));
  const chunks = outcome(() => [...toChunks(node, settings)]);
  const bytes = outcome(() => toBytes(node, settings));
  const streamed = await readAll(toStream(node, settings)).catch((error) => error);
  if (xml instanceof XmlError) return expect([chunks, bytes, streamed]).toEqual([xml, xml, xml]);
  expect(chunks.join("")).toBe(xml);
  for (const chunk of chunks) expect(chunk).not.toMatch(/\p{Cs}/u);
  const { encoding = "UTF-8" } = settings;
  const decoded = iconv.decode(Buffer.from(bytes), encoding);
  if (encoding.startsWith("UTF")) {
    expect(decoded).toBe(xml);
  } else {
    // Only a name keeps it from being ASCII.
    const ascii = outcome(() => serialize(node, { ...settings, encoding: "US-ASCII" }));
    if (typeof ascii === "string") expect(xml).toBe(ascii.replace("US-ASCII", encoding));
    expect(parseWithSaxes(decoded)).toEqual(parseWithSaxes(xml));
  }
  expect(streamed.equals(bytes)).toBe(true);
}

test("string, chunks, bytes and stream agree on any tree, and on its faults", async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(legalTree, anyTree), allOptions, async (build, settings) => {
      const tree = outcome(build);
      fc.pre(!(tree instanceof XmlError));
      await expectAgreement(tree, settings);
    }),
  );
});

test("they agree wherever a chunk ends", async () => {
  const tail = ["😀", "]]", ">", cdata("]]>😀\r"), "😀😀", cdata("]]"), cdata(">")];
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 16_250, max: 16_390 }),
      legalTree,
      allOptions,
      async (padding, build, settings) => {
        const tree = el("r").child("x".repeat(padding), tail, build());
        expect([...toChunks(tree, settings)].length).toBeGreaterThan(padding > 16_380 ? 1 : 0);
        await expectAgreement(tree, settings);
      },
    ),
  );
});

describe("lazy children write the same as eager ones", () => {
  // Layout cannot look ahead, and a prefix can be declared only for a QName in the first item.
  const isExact = (node) => node.kind === "text" || node.kind === "cdata";
  const wrapWith = (source, indent) => (nodes) => {
    if (indent !== false && nodes.some(isExact)) return nodes;
    return nodes.some((node) => node.kind === "text" && node.value.startsWith("{"))
      ? nodes
      : [source([]), source([nodes[0], source(nodes.slice(1))]), source([])];
  };

  // What a lazy source brings is not hoisted.
  const unhoisted = allOptions.map((settings) => ({ ...settings, hoistNamespaces: false }));

  test("from a generator", () => {
    const source = (nodes) =>
      lazy(function* () {
        yield* nodes;
      });
    fc.assert(
      fc.property(legalTree, unhoisted, (build, settings) => {
        expect(serialize(build(wrapWith(source, settings.indent)), settings)).toBe(serialize(build(), settings));
      }),
    );
  });

  test("from an async generator", async () => {
    const source = (nodes) =>
      lazy(async function* () {
        yield* nodes;
      });
    await fc.assert(
      fc.asyncProperty(legalTree, unhoisted, async (build, settings) => {
        const streamed = await readAll(toStream(build(wrapWith(source, settings.indent)), settings));
        expect(streamed.equals(toBytes(build(), settings))).toBe(true);
      }),
    );
  });
});

test("with hoistNamespaces, a parser reads lazy children as it reads eager ones", () => {
  const lastIsLazy = (nodes) => [nodes.slice(0, -1), lazy(() => nodes.slice(-1))];
  fc.assert(
    fc.property(treesOf(legalText, { value: legalText }), allOptions, (build, settings) => {
      const hoisted = { ...settings, hoistNamespaces: true, indent: false };
      expect(parse(serialize(build(lastIsLazy), hoisted))).toEqual(parse(serialize(build(), hoisted)));
    }),
  );
});

test("libxml2 reads the bytes back to the text that went in", () => {
  fc.assert(
    fc.property(legalText, fc.constantFrom(...ENCODINGS), (value, encoding) => {
      const root = parseWithLibxml2(toBytes(tag("t", value, cdata(value)).attr("v", value), { encoding }));
      expect([root.attributes.v, root.children.join("")]).toEqual([value, value + value]);
    }),
  );
});
