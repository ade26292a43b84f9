import { el } from "xmlw";
import { leaf, OPTIONAL, REPEATED, root, schema, sequence } from "../support";

const [a, b, c, d] = ["a", "b", "c", "d"].map((name) => leaf(name));
const choice = (content, counts = "") => `<xs:choice ${counts}>${content}</xs:choice>`;
const items = (keys) => ({ "#": Array.from(keys, (key) => ({ [key]: "" })) });
const xmlOf = (keys) => `<r>${Array.from(keys, (key) => `<${key}/>`).join("")}</r>`;
const inOrder = (...orders) => orders.map((keys) => [items(keys), xmlOf(keys)]);

export const groups = {
  "a name in two branches, where keys still decide the order": {
    schema: schema(
      root(`<xs:sequence>${leaf("unit")}<xs:choice>
              <xs:sequence>${leaf("low")}${leaf("high", OPTIONAL)}</xs:sequence>
              <xs:sequence>${leaf("high")}${leaf("note", `${OPTIONAL} ${REPEATED}`)}</xs:sequence>
            </xs:choice></xs:sequence>`),
    ),
    valid: [
      [{ unit: "", low: 1, high: 2 }, "<r><unit/><low>1</low><high>2</high></r>"],
      [{ unit: "", low: 1 }, "<r><unit/><low>1</low></r>"],
      [{ unit: "", high: 2, note: ["x"] }, "<r><unit/><high>2</high><note>x</note></r>"],
      [{ unit: "", "#": [{ low: 1 }, { high: 2 }] }, "<r><unit/><low>1</low><high>2</high></r>"],
    ],
    untyped: [
      { unit: "" },
      { unit: "", note: ["x"] },
      { unit: "", low: 1, note: ["x"] },
      { unit: "", low: 1, "#": [{ high: 2 }] },
    ],
  },
  "a name in several branches of choices within choices": {
    schema: schema(
      root(`<xs:choice>
              <xs:sequence>${a}<xs:choice>${b}${c}</xs:choice></xs:sequence>
              <xs:sequence>${b}${leaf("c", OPTIONAL)}</xs:sequence>
              <xs:sequence>${d}${c}</xs:sequence>
            </xs:choice>`),
    ),
    valid: [
      [{ a: "", c: "" }, "<r><a/><c/></r>"],
      [{ b: "", c: "" }, "<r><b/><c/></r>"],
      [{ b: "" }, "<r><b/></r>"],
    ],
    untyped: [{ c: "" }, { a: "", b: "", c: "" }, { b: "", c: "", d: "" }],
  },
  "names in two branches that disagree on their order": {
    schema: schema(
      root(
        `<xs:choice><xs:sequence>${leaf("a")}${leaf("b")}</xs:sequence><xs:sequence>${leaf("b")}${leaf("a")}</xs:sequence></xs:choice>`,
      ),
    ),
    valid: [[{ "#": [{ b: 1 }, { a: 2 }] }, "<r><b>1</b><a>2</a></r>"]],
    untyped: [{ a: 1, b: 2 }],
  },
  "a sequence": {
    schema: schema(root(sequence(leaf("name") + leaf("note", OPTIONAL) + leaf("tag", 'minOccurs="2" maxOccurs="3"')))),
    valid: [
      [{ name: " x ", tag: ["1", 2] }, "<r><name> x </name><tag>1</tag><tag>2</tag></r>"],
      [{ name: "", note: null, tag: ["", "", ""] }, "<r><name/><tag/><tag/><tag/></r>"],
    ],
    untyped: [
      { tag: ["1", "2"] },
      { name: null, tag: ["1", "2"] },
      { name: "x", tag: ["1", "2"], nmae: "y" },
      { name: "x", tag: ["1", "2"], "@note": "y" },
      { name: "x", tag: ["1", "2"], somethingElse: undefined },
      { name: "x", tag: ["1", "2"], "@xmlns": "urn:a" },
      { name: "x", tag: "1" },
      { name: "x", tag: ["1", null] },
      { name: ["x", "y"], tag: ["1", "2"] },
      { name: el("name"), tag: ["1", "2"] },
      "text",
      [],
      undefined,
    ],
    invalid: [
      { name: "x", tag: [] },
      { name: "x", tag: ["1"] },
      { name: "x", tag: ["1", "2", "3", "4"] },
      { name: "x", tag: new Set(["1", "2"]) },
      { name: () => ["x"], tag: ["1", "2"] },
      { name: "\0", tag: ["1", "2"] },
      Promise.resolve({}),
      new Map(),
    ],
    documents: [
      xmlOf(["tag", "tag"]),
      xmlOf(["name", "tag"]),
      xmlOf(["name", "name", "tag", "tag"]),
      xmlOf(["name", "tag", "tag", "tag", "tag"]),
      xmlOf(["name", "other"]),
      '<r><name xmlns="urn:a"/></r>',
      "<r>text<name/><tag/><tag/></r>",
      "<r><name><b/></name><tag/><tag/></r>",
      '<r id="1"><name/><tag/><tag/></r>',
      "<other/>",
      '<r xmlns="urn:a"/>',
    ],
  },
  "an optional sequence": {
    schema: schema(
      root(sequence(sequence(a + b, OPTIONAL) + sequence(leaf("c", 'minOccurs="2" maxOccurs="2"'), OPTIONAL))),
    ),
    valid: [
      [{}, "<r/>"],
      [{ a: "", b: "", c: ["", ""] }, xmlOf("abcc")],
    ],
    untyped: [{ a: "" }, { b: "" }],
    invalid: [{ c: [""] }],
  },
  "a choice": {
    schema: schema(root(choice(a + sequence(b + choice(c + leaf("d", REPEATED)))))),
    valid: [
      [{ a: "", b: undefined }, xmlOf("a")],
      [{ b: "", d: ["", ""] }, xmlOf("bdd")],
    ],
    untyped: [{}, { a: "", b: "", c: "" }, { b: "" }, { c: "" }, { b: "", c: "", d: [""] }],
    documents: ["<r/>", xmlOf("ab")],
  },
  "choices with empty branches": {
    schema: schema(root(sequence(choice(a + sequence("")) + choice(b + leaf("c", OPTIONAL)) + choice("", OPTIONAL)))),
    valid: [
      [{}, "<r/>"],
      [{ a: "", c: "" }, xmlOf("ac")],
    ],
    untyped: [{ b: "", c: "" }],
  },
  "particles that cannot occur": {
    schema: schema(root(sequence(leaf("a", 'minOccurs="0" maxOccurs="0"') + b))),
    valid: [[{ b: "" }, xmlOf("b")]],
    untyped: [{ a: "", b: "" }],
  },
  "an all": {
    schema: schema(root(`<xs:all ${OPTIONAL}>${a}${b}${leaf("c", OPTIONAL)}</xs:all>`)),
    valid: [
      [{}, "<r/>"],
      [{ c: "", b: "", a: "" }, xmlOf("abc")],
    ],
    untyped: [{ c: "" }],
    documents: [xmlOf("ca"), xmlOf("aab")],
  },
  "a repeated choice between keyed elements": {
    schema: schema(root(sequence(a + choice(b + c, 'maxOccurs="3"') + leaf("d", OPTIONAL)))),
    valid: [[{ a: "", ...items("cbc"), d: "" }, xmlOf("acbcd")]],
    untyped: [
      { a: "" },
      { a: "", b: "" },
      { a: "", "#": [{ b: "", c: "" }] },
      { a: "", "#": [{}] },
      { a: "", "#": [{ bb: "" }] },
      { a: "", "#": ["text"] },
      { a: "", "#": [null] },
      { a: "", "#": [[{ b: "" }]] },
      { a: "", "#": [el("b")] },
      { a: "", "#": { b: "" } },
      { a: "", ...items("bd") },
    ],
    invalid: [{ a: "", ...items("bbbb") }, items("b")],
  },
  "a repeated sequence": {
    schema: schema(root(sequence(a + leaf("b", OPTIONAL) + c, 'minOccurs="2" maxOccurs="99999"'))),
    valid: inOrder("acabc", "abcabcac"),
    invalid: ["ac", "aca", "acc", "abbcac"].map(items),
  },
  "counts within counts": {
    schema: schema(root(sequence(leaf("a", 'minOccurs="2" maxOccurs="3"'), 'minOccurs="2" maxOccurs="2"'))),
    valid: inOrder("aaaa", "aaaaa", "aaaaaa"),
    invalid: ["aaa", "aaaaaaa"].map(items),
  },
  "a name used twice": {
    schema: schema(root(sequence(d + choice(sequence(a + leaf("b", OPTIONAL)) + b)))),
    valid: [
      [{ d: "", ...items("ab") }, xmlOf("dab")],
      [{ d: "", ...items("b") }, xmlOf("db")],
    ],
    invalid: [{ d: "", ...items("ba") }],
  },
  "named groups, one of which holds itself through an element": {
    schema: schema(`
      <xs:group name="pair">${sequence(a + `<xs:element name="more" ${OPTIONAL}><xs:complexType><xs:group ref="pair"/></xs:complexType></xs:element>`)}</xs:group>
      <xs:group name="either">${choice(b + c)}</xs:group>
      ${root(sequence(`<xs:group ref="pair"/><xs:group ref="either" ${OPTIONAL} ${REPEATED}/>`))}`),
    valid: [
      [
        { a: "", more: { a: "", more: { a: "" } }, ...items("cb") },
        "<r><a/><more><a/><more><a/></more></more><c/><b/></r>",
      ],
    ],
    untyped: [{ a: "", more: { a: "", more: {} } }],
  },
  "mixed content": {
    schema: schema(root(choice(b + leaf("i"), `${OPTIONAL} ${REPEATED}`), 'mixed="true"')),
    valid: [
      [{ "#": ["Go ", { b: "now" }, " ", { i: 2 }, 5] }, "<r>Go <b>now</b> <i>2</i>5</r>"],
      [items("bi"), xmlOf("bi")],
      [{ "#": "only" }, "<r>only</r>"],
      ["bare", "<r>bare</r>"],
    ],
    untyped: [{ b: "" }, ["text"], { "#text": "x" }],
    invalid: [{ "#": ["\0"] }, { "#": [NaN] }],
  },
  "a mixed all": {
    schema: schema(root(`<xs:all>${a}${b}</xs:all>`, 'mixed="true"')),
    valid: [[{ "#": [{ b: "" }, "and", { a: "" }] }, "<r><b/>and<a/></r>"]],
    untyped: ["text"],
    invalid: ["b", "bb"].map(items),
  },
  "empty content": {
    schema: schema(root(sequence(""))),
    valid: [[{}, "<r/>"]],
    untyped: ["", { "#": "x" }],
    documents: ["<r> </r>", xmlOf("a")],
  },
  "more choices than TypeScript can multiply out": {
    schema: schema(
      root(sequence(Array.from({ length: 20 }, (_, i) => choice(leaf(`a${i}`) + leaf(`b${i}`), OPTIONAL)).join(""))),
    ),
    valid: [[{ a0: "", b19: "" }, xmlOf(["a0", "b19"])]],
    untyped: [{ a0: "", b0: "" }],
    invalid: [{ a19: "", b19: "" }],
  },
};
