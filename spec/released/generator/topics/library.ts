// Programs that build and read documents with the kept file of format 1, spec/schema/format-1/library.generated.ts.
import { between, chance, list, pick, several } from "../random";
import { someOf } from "../words";

/** For each place in the data, what the schema allows and what it refuses. */
const VALUES = {
  kind: [
    ["undefined", "undefined", '"l:public"', 'namespace("urn:library").name("public")'],
    ['"l:private"', '"r:public"'],
  ],
  codes: [
    ['[1, "attic"]', '"2  attic"', "[9n]", "[]"],
    ['["cellar"]', "[0]", '"1 10"'],
  ],
  anyAttributes: [
    ["undefined", "[]", '[[namespace("urn:extra").name("floor"), 2]]'],
    ['[["floor", 2]]', '[[namespace("urn:a").name("k"), 1]]'],
  ],
  version: [
    ["1", '"1.0"', '"01.00"', '""'],
    ["2", '"one"', "undefined"],
  ],
  rooms: [
    ["undefined", "null", '""', "1", "9n", '" 3 "', '"+04"'],
    ["0", "10", "1.5", "nil", "[1]"],
  ],
  day: [
    ['"2026-03-01"', '"2024-02-29+01:00"', "nil", '{ "#": nil }'],
    ['"2026-02-29"', '"1.3.2026"', "new Date(0)"],
  ],
  type: [['"Book"'], ["undefined", '"Item"', '"Note"', '"Other"']],
  id: [
    ['"b1"', '"é7"', '"_٣"'],
    ['"11"', '"b12"', "undefined"],
  ],
  title: [
    ['"Emma"', '" a  b "', "1984", '"<&>"', '"😀😀😀😀😀"'],
    ['" "', '"Ivanhoe"', "undefined", "{}"],
  ],
  price: [
    ["undefined", "9.99", '"0.50"', "99n", '{ "@currency": "EUR", "#": 12.5 }', '{ "#": "1" }'],
    ["0", "100", "10.25", "0.001", "NaN", '{ "@currency": "EUR" }'],
  ],
  note: [
    ['"text"', "7", "{}", '{ "#": "a & b" }', '{ "#": ["Read ", { em: "this" }, "!"] }'],
    ['{ "#": [{ em: 1 }, { em: 2 }] }', '{ "#": [{ b: 1 }] }'],
  ],
  any: [
    [
      "undefined",
      "undefined",
      'namespace("urn:extra").tag("more", 1)',
      'el("e:more").xmlns("e", "urn:extra").attr("e:k", 1).child(el("e:b"))',
      `parse('<e:more xmlns:e="urn:extra"><e:b e:k="1"/></e:more>').root.find("b")`,
      '() => [el("late").xmlns("urn:extra")]',
      '[namespace("urn:a").el("a").child(namespace("urn:b").el("b"))]',
    ],
    ['namespace("urn:library").el("more")', 'namespace("").el("more")', '"text"'],
  ],
  unknownKey: [[""], ["colour: 1", '"@colour": 1']],
};

/** Each makes the text of a document invalid, or spells it in another way. */
const EDITS = [
  ...[
    '/<version>.*<.version>/, ""',
    '"<version>", "<version>2"',
    '"<version>", "<rooms/><version>"',
    '" id=", " key="',
  ],
  ...['"<version>", "text<version>"', '"<title>", "<title><b/>"', '/ xsi:type="[^"]*"/, ""', '/ kind="[^"]*"/, ""'],
  ...['"<version>", "<!--c--><version> "', '/<title>(\\w+)/, "<title><![CDATA[$1]]>"', '/\\bl(?=[:=])/g, "lib"'],
];

/** `wrong` is the one place that gets what the schema refuses. */
function data(wrong) {
  const at = (place) => pick(VALUES[place][place === wrong ? 1 : 0]);
  const many = (items) => pick([`[${items}]`, `[${items}]`, `[${items}]`, `() => [${items}]`]);
  const shuffled = (entries) => `{ ${(chance(0.5) ? entries : entries.reverse()).filter(Boolean).join(", ")} }`;
  const book = () =>
    shuffled([`"@xsi:type": ${at("type")}`, `"@id": ${at("id")}`, `title: ${at("title")}`, `price: ${at("price")}`]);
  const item = () => (chance(0.6) ? `{ item: ${book()} }` : `{ note: ${at("note")} }`);
  return shuffled([
    ...[`"@kind": ${at("kind")}`, `"@l:kind": ${at("codes")}`, `"@any": ${at("anyAttributes")}`, at("unknownKey")],
    ...[`version: ${at("version")}`, `rooms: ${at("rooms")}`, `"#any": ${at("any")}`],
    `closed: ${many(wrong === "days" ? "nil, nil, nil" : list(0, 2, () => at("day")))}`,
    `"#": ${many(wrong === "items" ? "" : list(1, 3, item))}`,
    ...someOf({ '"@xsi:schemaLocation"': [0.15, ['"urn:library library.xsd"']] }),
  ]);
}

export function libraryProgram({ define }) {
  const built = define(`library(${data(undefined)})`);
  const text = define(`serialize(${built}, { indent: ${pick(["2", "false", between(0, 4)])} })`);
  const wrong = () => pick([...Object.keys(VALUES), "days", "items"]);
  return [
    text,
    `readData(library.read(${pick([built, `doc(${built})`, `parse(${text})`, `parse(${text}, { whitespace: "layout" }).root`])}))`,
    `canonicalize(library(library.read(parse(${text}))), { indent: false })`,
    `readData(library.read(parse(${text}.replace(${pick(EDITS)}))))`,
    ...several(1, 2, () => `serialize(library(${data(wrong())}))`),
  ];
}
