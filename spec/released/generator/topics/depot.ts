// Programs that build, check and decode with the kept file of format 2, spec/schema/format-2/depot.generated.ts.
import { chance, pick, several } from "../random";

const FOREIGN = [
  "undefined",
  "extra({ weight: 1.5 })",
  'namespace("urn:a").tag("more", "d:Small")',
  `parse('<a xmlns:e="urn:e" xmlns:t="urn:t"><e:more><e:b k="t:v"/></e:more></a>').find("more")`,
];

function data() {
  const range = pick(["{ low: 1 }", '{ low: "01", high: 2n }', "{ high: 3 }", '{ "#": [{ low: 1 }, { high: 2 }] }']);
  const bins = pick(['[{ "@id": "a", "@next": "a" }, { "@aisle": 2 }]', "[{}]", '() => [{ "@aisle": 1 }]']);
  const kind = pick(["undefined", '"d:Small"', 'namespace("urn:a").name("k")']);
  const pairs = pick(["undefined", '[["d:floor", 2]]']);
  return `{ "@kind": ${kind}, "@any": ${pairs}, range: ${range}, bin: ${bins},
    pick: { "@aisle": 1, count: 4 }, "#any": ${pick(FOREIGN)} }`;
}

/** Each makes the text of a document invalid, or spells it in another way. */
const EDITS = [
  ...['"<count>4", "<count>four"', '"<count>4", "<count> +4 "', '"<pick", "<new/><pick"', '"<pick", "<pick new=\'1\'"'],
  ...['"<pick", "<bin/><pick"', '/pick aisle="1"/, "pick aisle=\'7\'"', '/next="a"/, "next=\'b\'"', '"</range>", ""'],
];

export function depotProgram({ define }) {
  const options = pick(["{}", "{}", '{ prefixes: { x: "urn:depot" } }']);
  const built = define(`depot(${data()}, ${options})`);
  const text = define(`serialize(${built})`);
  const input = () => (chance(0.3) ? pick([text, built, `parse(${text})`]) : `${text}.replace(${pick(EDITS)})`);
  return [
    text,
    `serialize(depot(${pick([`decode(depot, ${text})`, `depot.read(parse(${text}))`])}))`,
    ...several(2, 2, () => `validate(depot, ${input()}).map(({ path, line, column }) => [path, line, column])`),
    `readData(decode(depot, ${input()}, { unknown: "${pick(["skip", "throw"])}" }))`,
  ];
}
