// Keys, IDs and what fills a wildcard, with libxml2 as the judge. It does not follow IDREFs, so those have examples only.
import { serialize } from "xmlw";
import { parse } from "xmlw/parse";
import { validate } from "xmlw/schema";
import { outcome } from "../../support/helpers";
import { generate } from "../support";
import { withJudge } from "./judge";
import { forSeeds } from "./random";
import { dataOf, elementOf, holdsForeignName, recordsSchema, recordsTree } from "./records";

const CAUSES = {
  duplicate: /Duplicate key-sequence/,
  dangling: /No match found/,
  lacking: /Not all fields/,
  twice: /more than one member/,
  id: /type 'xs:ID'/,
  undeclared: /No matching global/,
  value: /type 'xs:int'/,
};

/** Runs a check on documents of each schema, and expects to have met every kind of fault. */
function forDocuments(check) {
  const seen = new Set();
  forSeeds(0.4, (random) => {
    const schema = recordsSchema(random);
    const { r } = generate(schema.text, ["r"]).elements;
    withJudge({ "main.xsd": schema.text }, (complaintAbout) => {
      for (let i = 0; i < 10; i++) {
        const tree = recordsTree(schema, random);
        const xml = serialize(elementOf(tree));
        const complaint = complaintAbout(xml);
        // libxml2 counts a key twice if an element and one inside it both select it. By the specification it is one.
        if (complaint?.includes("More than one match")) continue;
        seen.add(complaint ? Object.keys(CAUSES).find((cause) => CAUSES[cause].test(complaint)) : "valid");
        // Only validate can tell that nothing declares a foreign name.
        const isLeftToValidate = schema.process === "strict" && holdsForeignName(tree);
        try {
          check({ r, tree, xml, isValid: !complaint, isLeftToValidate, complaintAbout, random });
        } catch (error) {
          throw new Error([error.message, schema.text, xml, complaint].join("\n\n"), { cause: error });
        }
      }
    });
  });
  expect([...seen]).toEqual(expect.arrayContaining(["valid", ...Object.keys(CAUSES)]));
}

test("validate is empty exactly when the judge accepts, for text, bytes and nodes", () => {
  forDocuments(({ r, tree, xml, isValid }) => {
    const faults = validate(r, xml);
    expect({ isValid: faults.length === 0, faults }).toEqual({ isValid, faults });
    expect(validate(r, Buffer.from(xml))).toEqual(faults);
    expect(validate(r, elementOf(tree))).toEqual(faults.map(({ path, message }) => ({ path, message })));
  });
});

test(".read() takes the valid documents, and refuses with a fault that validate has too", () => {
  forDocuments(({ r, xml, isValid, isLeftToValidate, complaintAbout }) => {
    const data = outcome(() => r.read(parse(xml)));
    if (isValid) expect(complaintAbout(serialize(r(data)))).toBeUndefined();
    else if (!isLeftToValidate) expect(validate(r, xml).map(({ message }) => message)).toContain(data.message);
  });
});

test.each([
  ["eager", 0],
  ["partly lazy", 40],
  ["lazy", 100],
])("%s data is written if it is valid, and only then", (_, percent) => {
  forDocuments(({ r, tree, isValid, isLeftToValidate, complaintAbout, random }) => {
    const element = outcome(() => r(dataOf(tree, () => random.chance(percent))));
    // Each write has keys of its own.
    const [first, second] = [1, 2].map(() => (element.code ? element : outcome(() => serialize(element))));
    expect(second).toEqual(first);
    if (isValid) expect(complaintAbout(first)).toBeUndefined();
    else if (first.code || !isLeftToValidate) expect(first.code).toBe("INVALID_DATA");
    else expect(validate(r, first)).not.toEqual([]);
  });
});
