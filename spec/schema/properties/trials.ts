// What the tests on random schemas and their instances share.
import { inspect } from "node:util";
import { parseWithSaxes } from "../../support/parsers";
import { generate } from "../support";
import { InstanceMaker } from "./instances";
import { withJudge } from "./judge";
import { forSeeds } from "./random";
import { randomSchema } from "./schemas";
import { filesOf } from "./xsd";

/** Runs a check on a few instances of each schema, and expects that each thing it counts has happened. */
export function forInstances(outcomes, check) {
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
export function unlessInvalid(action) {
  try {
    return action();
  } catch (error) {
    if (error.code !== "INVALID_DATA") throw error;
    expect(error.message).toMatch(/^\/\S*[Rr]oot/);
  }
}

/** A document without its layout and its choice of prefixes. */
export function meaningOf(xml) {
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
