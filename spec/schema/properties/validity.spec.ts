// Random schemas, with libxml2 as the judge both ways: what it accepts is never refused, and all else is.
import { inspect } from "node:util";
import { serialize } from "xmlw";
import { parse } from "xmlw/parse";
import { validate } from "xmlw/schema";
import { parseWithSaxes } from "../../support/parsers";
import { generate } from "../support";
import { InstanceMaker, toXml } from "./instances";
import { withJudge } from "./judge";
import { mutatedData, mutatedTree, withShuffledKeys, withSources } from "./mutations";
import { forSeeds } from "./random";
import { randomSchema } from "./schemas";
import { filesOf } from "./xsd";

/** Runs a check on a few instances of each schema, and expects that each thing it counts has happened. */
function forInstances(outcomes, check) {
  const seen = new Set();
  forSeeds(0.2, (random) => {
    const schema = randomSchema(random);
    const files = filesOf(schema);
    let context = "";
    try {
      withJudge(files, (complaintAbout) => {
        const { Root } = generate(files, ["Root"]).elements;
        const trying = (input) => {
          context = typeof input === "string" ? input : inspect(input, { depth: null, breakLength: Infinity });
          return input;
        };
        for (let i = 0; i < 4; i++) {
          const instance = new InstanceMaker(schema, random).make();
          check({ ...instance, files, Root, complaintAbout, random, trying, count: (outcome) => seen.add(outcome) });
        }
      });
    } catch (error) {
      throw new Error([error.message, ...Object.values(files), context].join("\n\n"), { cause: error });
    }
  });
  expect([...seen].sort()).toEqual(outcomes);
}

/** The result, or nothing for INVALID_DATA. Any other error is a fault. */
function unlessInvalid(action) {
  try {
    return action();
  } catch (error) {
    if (error.code !== "INVALID_DATA") throw error;
    expect(error.message).toMatch(/^\/\S*[Rr]oot/);
  }
}

/** A document without its layout and its choice of prefixes. */
function meaningOf(xml) {
  const resolved = (text, scope) => text.replace(/^(?:(\w+):)?/, (_, prefix = "") => `{${scope[prefix] ?? ""}}`);
  const isQName = (text) => /^(\w+:)?name$/.test(text);
  const visit = ({ name, attributes, children, scope }) => ({
    name,
    attributes: Object.entries(attributes)
      .map(([key, text]) => [key, key.endsWith("}type") || isQName(text) ? resolved(text, scope) : text])
      .sort(),
    children: children
      .filter((child) => child.name || child.trim() || children.length === 1)
      .map((child) => (child.name ? visit(child) : isQName(child) ? resolved(child, scope) : child)),
  });
  return visit(parseWithSaxes(xml));
}

test("valid data is written as the document that it stands for", () => {
  forInstances(["invalid", "valid"], ({ node, data, Root, complaintAbout, random, trying, count }) => {
    if (data === undefined) return;
    const write = () => serialize(Root(trying(withShuffledKeys(data, random))));
    if (complaintAbout(toXml(node))) {
      expect(unlessInvalid(write)).toBeUndefined();
      count("invalid");
      return;
    }
    const xml = write();
    expect(complaintAbout(xml)).toBeUndefined();
    expect(meaningOf(xml)).toEqual(meaningOf(toXml(node)));
    count("valid");
  });
});

test("a valid document is read, and written again from shuffled keys or lazy sources", () => {
  forInstances(["valid"], ({ node, Root, complaintAbout, random, trying, count }) => {
    const original = trying(toXml(node));
    if (complaintAbout(original)) return;
    const data = Root.read(parse(original));
    for (const xml of [serialize(Root(withShuffledKeys(data, random))), serialize(Root(withSources(data)))]) {
      expect(complaintAbout(xml)).toBeUndefined();
      expect(meaningOf(xml)).toEqual(meaningOf(original));
    }
    expect(meaningOf(serialize(Root(Root.read(Root(data)))))).toEqual(meaningOf(original));
    count("valid");
  });
});

test("a changed document is read, and has no faults, if it is still valid and only then", () => {
  forInstances(["invalid", "valid"], ({ node, files, Root, complaintAbout, random, trying, count }) => {
    // After a wildcard that repeats, libxml2 takes elements again that belong before it.
    if (/<xs:any [^>]*unbounded/.test(Object.values(files).join())) return;
    for (let i = 0; i < 8; i++) {
      const xml = trying(toXml(mutatedTree(node, random)));
      const read = () => Root.read(parse(xml));
      const complaint = complaintAbout(xml);
      // libxml2 compares an element's fixed value as text, where the specification compares values.
      if (complaint?.includes("does not match the fixed value constraint")) continue;
      expect({ complaint, isValid: validate(Root, xml).length === 0 }).toEqual({ complaint, isValid: !complaint });
      if (complaint) expect({ complaint, data: unlessInvalid(read) }).toEqual({ complaint });
      else expect(complaintAbout(serialize(Root(read())))).toBeUndefined();
      count(complaint ? "invalid" : "valid");
    }
  });
});

test("changed data gives a valid document or INVALID_DATA", () => {
  forInstances(["refused", "written"], ({ node, Root, complaintAbout, random, trying, count }) => {
    if (complaintAbout(toXml(node))) return;
    const valid = Root.read(parse(trying(toXml(node))));
    for (let i = 0; i < 8; i++) {
      const data = trying(mutatedData(valid, random));
      const xml = unlessInvalid(() => serialize(Root(random.chance(25) ? withSources(data) : data)));
      if (xml) expect(complaintAbout(xml)).toBeUndefined();
      count(xml ? "written" : "refused");
    }
  });
});
