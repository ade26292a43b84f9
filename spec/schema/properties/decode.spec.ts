// `decode` on random schemas, with libxml2 as the judge. types.spec.ts shows that what it gives fits its type.
import { serialize } from "xmlw";
import { decode, validate } from "xmlw/schema";
import { outcome } from "../../support/helpers";
import { toXml, XSI } from "./instances";
import { mutatedTree } from "./mutations";
import { forInstances, meaningOf, unlessInvalid } from "./trials";

const SKIP = { unknown: "skip" };
const RESPELLED = { "007": ["7"], 0: ["false"] };
const isSameValue = (before, after) => before === after || (RESPELLED[before]?.includes(after) ?? false);

/** Where the rebuilt element lacks or alters something. It may have gained defaults, and lost an `xsi:type`. */
function lossesIn(before, after, path = "") {
  if (typeof before === "string") return isSameValue(before, after) ? [] : [`${path}: ${before} became ${after}`];
  const here = `${path}/${before.name}`;
  const hasDefault = before.children.length === 0 && after.children.every((child) => typeof child === "string");
  if (before.name !== after.name || (!hasDefault && before.children.length !== after.children.length)) return [here];
  const rebuilt = Object.fromEntries(after.attributes);
  const kept = before.attributes.filter(([name]) => name !== `{${XSI}}type` || name in rebuilt);
  return [
    ...kept.flatMap(([name, text]) => lossesIn(text, rebuilt[name], `${here}/@${name}`)),
    ...before.children.flatMap((child, i) => lossesIn(child, after.children[i], here)),
  ];
}

test("what is decoded builds a valid document with the same values", () => {
  forInstances(["valid"], ({ node, Root, complaintAbout, trying, count }) => {
    const original = trying(toXml(node));
    if (complaintAbout(original)) return;
    const data = decode(Root, original);
    const rebuilt = serialize(Root(data));
    expect(complaintAbout(rebuilt)).toBeUndefined();
    expect(lossesIn(meaningOf(original), meaningOf(rebuilt))).toEqual([]);
    expect(decode(Root, original, SKIP)).toEqual(data);
    count("valid");
  });
});

test("a changed document throws the first fault that validate finds, if there is one", () => {
  forInstances(["invalid", "valid"], ({ node, Root, random, trying, count }) => {
    for (let i = 0; i < 8; i++) {
      const xml = trying(toXml(mutatedTree(node, random)));
      const [fault] = validate(Root, xml);
      const result = outcome(() => decode(Root, xml));
      if (fault) expect(result).toMatchObject({ ...fault, message: expect.stringContaining(fault.message) });
      else expect(result).not.toBeInstanceOf(Error);
      count(fault ? "invalid" : "valid");
    }
  });
});

describe('with unknown: "skip"', () => {
  test("whatever is returned builds a valid document", () => {
    forInstances(["refused", "repaired"], ({ node, Root, complaintAbout, random, trying, count }) => {
      for (let i = 0; i < 8; i++) {
        const xml = trying(toXml(mutatedTree(mutatedTree(node, random), random)));
        const data = unlessInvalid(() => decode(Root, xml, SKIP));
        if (data === undefined) count("refused");
        if (data === undefined || holdsDeclaredNode(data)) continue;
        expect(complaintAbout(serialize(Root(data)))).toBeUndefined();
        if (complaintAbout(xml)) count("repaired");
      }
    });
  });

  test("new elements and attributes change nothing, and neither does the order of keyed elements", () => {
    forInstances(["extended", "shuffled"], ({ node, files, Root, complaintAbout, random, trying, count }) => {
      // A wildcard or an element without a type would take what is new.
      const takesAnything = /<xs:any|<xs:element (?![^>]*(?:type|ref)=)[^>]*\/>/.test(Object.values(files).join());
      if (takesAnything || complaintAbout(toXml(node))) return;
      const data = decode(Root, toXml(node));
      const isKeyed = !Array.isArray(data["#"]);
      const newer = extended(isKeyed ? withNamesShuffled(node, random) : node, random);
      expect(decode(Root, trying(toXml(newer)), SKIP)).toEqual(data);
      count(isKeyed ? "shuffled" : "extended");
    });
  });
});

/** A node is given whole, so the builders may refuse what is in it. Those named "wild" have no declaration. */
function holdsDeclaredNode(data) {
  if (data?.kind === "element") return !String(data.name).endsWith("wild") || data.children.length > 0;
  return typeof data === "object" && Object.values(data).some(holdsDeclaredNode);
}

/** Children of one name keep their order. */
function withNamesShuffled(node, random) {
  const nameOf = ({ uri, local }) => `${uri} ${local}`;
  const queue = [...node.children];
  const next = (like) => queue.splice(queue.map(nameOf).indexOf(nameOf(like)), 1)[0];
  return { ...node, children: random.shuffled(node.children).map(next) };
}

function extended(node, random) {
  if (typeof node === "string") return node;
  const name = { uri: random.pick(["", "urn:a", "urn:x"]), local: "newer" };
  const children = node.children.map((child) => extended(child, random));
  const added = { ...name, attributes: [], children: ["text", node] };
  if (random.chance(40)) children.splice(random.below(children.length + 1), 0, added);
  return {
    ...node,
    attributes: [...node.attributes, ...(random.chance(40) ? [{ ...name, text: "1" }] : [])],
    children,
  };
}
