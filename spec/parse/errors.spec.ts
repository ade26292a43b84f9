import { XmlError } from "xmlw";
import { detectOptions, parse, parseFragment } from "xmlw/parse";
import { expectError, inOwnProcess, outcome } from "../support/helpers";
import { chain, ILL_FORMED, subset } from "./ill-formed";
import { POM } from "./samples";

const FRAGMENTS = ["a]]>b", "<a>", "</a>", "a & b", "<!DOCTYPE a><a/>"];

test("ill-formed input is a PARSE_ERROR that names the mistake and its place", () => {
  const errors = [
    ...ILL_FORMED.map((input) => outcome(() => parse(input))),
    ...FRAGMENTS.map((input) => outcome(() => parseFragment(input))),
  ];
  for (const error of errors) {
    expect(error).toMatchObject({ code: "PARSE_ERROR", line: expect.any(Number), column: expect.any(Number) });
  }
  expect(errors.map(({ message }) => message).join("\n")).toMatchSnapshot();
});

test("a wrong argument leads to the right one", () => {
  const inputs = [
    null,
    Promise.resolve(),
    new Blob([]),
    new ReadableStream(),
    new URL("file:///a"),
    { nodeType: 9 },
    parse("<a/>"),
  ];
  const calls = [
    ...inputs.map((input) => () => parse(input)),
    () => parse("<a/>", { whitespace: "drop" }),
    () => parse("<a/>", { encoding: "latin1" }),
    () => detectOptions("<a/>", {}),
  ];
  expect(calls.map((call) => outcome(call).message).join("\n")).toMatchSnapshot();
});

test.each([
  ["<a>\r\n\r\n 😀&</a>", 3, 3],
  ["<a>\r\r&</a>", 3, 1],
  ["\ufeff<a>&</a>", 1, 4],
  ['<!DOCTYPE a [\n<!ENTITY e "1\n2">\n]>\n<a>&e;<b></a>', 5, 10],
])("lines and columns count characters from 1 in %j", (xml, line, column) => {
  expect(outcome(() => parse(xml))).toMatchObject({ line, column });
});

test.each([
  ['<a \u{F0000}="1"/>', 4],
  ['<a b\u{F0000}="1"/>', 5],
  ['<a b="1"\u{F0000}/>', 9],
  ["<a\u{F0000}/>", 3],
])("a character beyond U+FFFF is named whole in %j", (xml, column) => {
  expect(outcome(() => parse(xml))).toMatchObject({ column, message: expect.stringContaining("(U+F0000)") });
});

test("the text near a fault is not cut in the middle of a character", () => {
  const { message } = outcome(() => parse(`<a>${"😀".repeat(40)} &${"😀".repeat(40)}</a>`));
  expect(message).toMatch(/Near: (?:😀)+ &(?:😀)+ \(at/u);
});

test.each(["<a><!x></a>", "<a><!></a>", "<a><!-x>", "<a><![x]>", "<a><![cdata", "<a><!x></a> and more"])(
  "%j is told what can follow <!, however soon the input ends",
  (xml) => {
    for (const read of [parse, parseFragment]) {
      expect(outcome(() => read(xml))).toMatchObject({
        column: 4,
        message: expect.stringContaining('"<!" must start'),
      });
    }
  },
);

test.each(["<a><!", "<a><!-", "<a><![CDA", "<!DOC"])("%j may be cut off", (xml) => {
  expectError(() => parse(xml), "PARSE_ERROR", ["cut off"]);
});

test("a file that is cut off anywhere gives no partial tree", () => {
  const whole = POM.replace("<project", '<!DOCTYPE project [<!ENTITY e "x">]><project').trimEnd();
  for (let length = 0; length < whole.length; length++) {
    const error = outcome(() => parse(whole.slice(0, length)));
    expect(error).toBeInstanceOf(XmlError);
    expect(error.code).toBe("PARSE_ERROR");
  }
});

describe("the limit on expansion", () => {
  const million = `<!ENTITY k "${"x".repeat(1000)}"><!ENTITY m "${"&k;".repeat(1000)}">`;

  test("is ten million characters", () => {
    expect(parse(subset(million, `<a>${"&m;".repeat(9)}</a>`)).textContent).toHaveLength(9_000_000);
    expectError(() => parse(subset(million, `<a>${"&m;".repeat(11)}</a>`)), "PARSE_ERROR", ["&m;", "10,000,000"]);
  });

  test("grows with the document", () => {
    const root = `<a>${"&m;".repeat(11)}<!--${" ".repeat(3_000_000)}--></a>`;
    expect(parse(subset(million, root)).textContent).toHaveLength(11_000_000);
  });

  test("holds in a heap of 64 MB", () => {
    const tenfold = (declare, refer) =>
      chain(12, (i) => `<!ENTITY ${declare}${i + 1} "${`${refer}${i};`.repeat(10)}">`);
    const nested = `<!ENTITY e0 "lol">${tenfold("e", "&e")}`;
    const inputs = [
      subset(nested, "<a>&e12;</a>"),
      subset(nested, '<a b="&e12;"/>'),
      subset(`${nested}<!ATTLIST a b CDATA "&e12;">`),
      subset(`<!ENTITY % p0 "">${tenfold("% p", "&#37;p")}%p12;`),
      subset(`<!ENTITY e "${"x".repeat(20_000)}">`, `<a>${"&e;".repeat(20_000)}</a>`),
      subset(`<!ATTLIST b ${chain(2000, (i) => ` attribute${i} CDATA ""`)}>`, `<a>${"<b/>".repeat(20_000)}</a>`),
    ];
    const script = `
      import { parse } from "xmlw/parse";
      const messageOf = (xml) => { try { parse(xml); } catch (error) { return error.message; } };
      console.log(JSON.stringify(${JSON.stringify(inputs)}.map(messageOf)));`;
    const limit = expect.stringContaining("more than 10,000,000 characters");
    expect(inOwnProcess(["--max-old-space-size=64"], script)).toEqual(inputs.map(() => limit));
  });
});
