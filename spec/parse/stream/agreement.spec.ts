// `parse` is the judge: however its input is cut, `parseStream` must give the same elements, or the same error.
import fc from "fast-check";
import iconv from "iconv-lite";
import { fragment, namespace, serialize, XmlError } from "xmlw";
import { parse } from "xmlw/parse";
import { urisInScope } from "../../../lib/core/model/scope";
import { outcome } from "../../support/helpers";
import { ILL_FORMED } from "../ill-formed";
import {
  damaged,
  joined,
  JUNK,
  noise,
  pick,
  sentence,
  withMarkupInEntities,
  withoutDoctype,
  withSubset,
} from "../random-documents";
import { crlf, POM } from "../samples";
import { cut, read } from "./reading";

/** With what equality does not see: the namespaces in scope. */
const inFull = (element) => ({
  element,
  written: serialize(element, { invalidChars: "replace" }),
  scopes: [element, ...element.findAll(() => true)].map(({ tagName }) => urisInScope(tagName.place.scope.bindings)),
});

const factsOf = (error) => error && { name: error.name, code: error.code, message: error.message };

/** A stream cannot look at siblings, so it finds what `findAll` does if there are none. */
function findAllAlone(document, match) {
  const alone = (element) => [
    { element, line: element.withChildren() },
    ...childrenOf(element)
      .flatMap(alone)
      .map((inner) => ({ ...inner, line: element.withChildren(inner.line) })),
  ];
  const childrenOf = ({ children }) => children.filter(({ kind }) => kind === "element");
  const endsInMatch = ({ line }) => fragment(line).findAll(match).at(-1)?.children.length === 0;
  return alone(document.root)
    .filter(endsInMatch)
    .map(({ element }) => element);
}

function outermost(document, match) {
  const all = findAllAlone(document, match);
  const inner = new Set(all.flatMap((element) => element.findAll(() => true)));
  return all.filter((element) => !inner.has(element));
}

async function expectAgreement(input, lengths, match, options = undefined) {
  const expected = outcome(() => parse(input, options));
  const { records, error } = await read(cut(input, lengths), match, options);
  expect(factsOf(error)).toEqual(expected instanceof XmlError ? factsOf(expected) : undefined);
  if (!error) expect(records.map(inFull)).toEqual(outermost(expected, match).map(inFull));
  // What comes before a fault does not depend on the cuts either.
  else expect(records).toEqual((await read(input, match, options)).records);
}

/** `parse` looks for bad bytes, then for lone surrogates, and only then scans. A stream reports the first that it meets. */
function isEarlierFault(error, errorOfParse) {
  if (!error || !(errorOfParse instanceof XmlError)) return false;
  const stageOf = ({ message }) => [/^The byte/, /half of a surrogate/, /^/].findIndex((each) => each.test(message));
  const distance = error.line - errorOfParse.line || error.column - errorOfParse.column;
  return distance <= 0 && stageOf(error) > stageOf(errorOfParse);
}

const lengths = fc
  .tuple(pick(1, 1, 2, 3, 7, 50), fc.array(fc.oneof(fc.nat(4), fc.nat(200)), { maxLength: 6 }))
  .map(([first, rest]) => [first, ...rest]);
const matches = pick("r", "/r", "c", "a", "p:a", "r/a", "/r/c", "d/c", "a/b", namespace("urn:q").name("b"));
const check = (...parts) => fc.assert(fc.asyncProperty(...parts));

describe.each(Object.entries({ withSubset, withMarkupInEntities, withoutDoctype }))("%s", (_, documents) => {
  const inputs = (texts) => fc.oneof(texts, texts.map(Buffer.from));

  test("whole", () => check(inputs(documents), lengths, matches, expectAgreement));

  test("damaged", () =>
    check(inputs(damaged(documents, [...JUNK, ":", "\r", "😀"])), lengths, matches, expectAgreement));

  test("cut off", () => {
    const starts = fc.tuple(documents, fc.nat()).map(([text, at]) => text.slice(0, at % text.length));
    return check(inputs(starts), lengths, matches, expectAgreement);
  });
});

test.each([1, 2, 3, 7, 64, Infinity])("every kind of mistake gets its message, in chunks of %d", async (length) => {
  for (const input of ILL_FORMED) await expectAgreement(input, [length], "a");
});

test("a file is never taken for whole if it is cut off anywhere", async () => {
  const bytes = Buffer.from(crlf(POM.replace("<project", '<!DOCTYPE project [<!ENTITY e "x">]><project').trimEnd()));
  for (let length = 0; length <= bytes.length; length++)
    await expectAgreement(bytes.subarray(0, length), [5], "version");
});

describe("in every encoding", () => {
  const inIconv = (label, sample, codec = label, mark = "") => [
    label,
    sample,
    (text) => iconv.encode(mark + text, codec, { addBOM: false }),
  ];
  const inIso2022Jp = (text) =>
    Buffer.from(text.replaceAll("日本", "\x1b$BF|K\\\x1b(B").replaceAll("¥", "\x1b(J\\\x1b(B"));
  const ESCAPES = ["\x1b", "\x1b$B", "\x1b(B", "\x1b(I", "\x1b$", "F", "F|", "\n", "\x0e"];

  describe.each([
    ...["", "\ufeff"].flatMap((mark) => [
      inIconv("UTF-8", "é€😀\ufeff", "utf8", mark),
      inIconv("UTF-16", "é㸾😀\ufeff", "utf16le", mark),
      inIconv("UTF-16", "é㸾😀\ufeff", "utf16be", mark),
    ]),
    inIconv("US-ASCII", "e"),
    inIconv("ISO-8859-1", "é\x85"),
    inIconv("windows-1252", "é€"),
    inIconv("ISO-8859-7", "αβ"),
    inIconv("KOI8-R", "жя"),
    inIconv("Shift_JIS", "表ｱ日ゾ"),
    inIconv("EUC-JP", "日ｱ丂"),
    inIconv("EUC-KR", "한똠"),
    inIconv("windows-949", "한똠"),
    inIconv("Big5", "許功"),
    inIconv("GBK", "你丂"),
    inIconv("GB18030", "你😀\x80"),
    ["ISO-2022-JP", "日本¥", inIso2022Jp],
  ])("%s (%#)", (label, sample, encode) => {
    const text = joined(pick(sample, "x", "\r\n", "\r", "&#233;", "&e;", ">"), 6);
    const start = sentence(
      `<?xml version="`,
      pick("1.0", "1.1"),
      `" encoding="${label}"?>\r\n<!DOCTYPE r [<!ENTITY e "${sample}">]><r>`,
      joined(sentence('<c a="', text, '">', text, "<!--", text, "--></c>", text), 3),
    );

    test("a document", () => check(start, lengths, (each, cuts) => expectAgreement(encode(`${each}</r>`), cuts, "c")));

    test("any bytes in it", () => {
      const bytes = label === "ISO-2022-JP" ? fc.oneof(noise, joined(pick(...ESCAPES), 3).map(Buffer.from)) : noise;
      return check(start, bytes, pick("", "</r>"), lengths, async (each, odd, end, cuts) => {
        const input = Buffer.concat([encode(each), odd, encode(end).subarray(encode("").length)]);
        const [{ error }, expected] = [await read(input, "c"), outcome(() => parse(input))];
        fc.pre(!isEarlierFault(error, expected));
        await expectAgreement(input, cuts, "c");
      });
    });
  });

  test.each(["\x1b", "\x1b$", "\x1b$BF"])("ISO-2022-JP that ends with %j is cut off", (end) =>
    expectAgreement(Buffer.from(`<?xml version="1.0" encoding="ISO-2022-JP"?><r/>${end}`), [1], "r"),
  );

  test("and as strings, with any surrogates and marks", () => {
    const text = joined(pick("😀", "\ud83d", "\ude00", "\ufeff", "x", "\r\n", "<c/>"), 4);
    const documents = sentence(pick("", "\ufeff"), "<!--", text, "--><r><c>", text, "</c></r>", pick("", "\ud83d"));
    return check(documents, lengths, matches, expectAgreement);
  });
});

test("under layout, whatever stands around a record and before it counts", () => {
  const { element } = fc.letrec((tie) => ({
    element: fc
      .tuple(
        pick("a", "b", "c", "d"),
        pick("", "", "", ' xml:space="preserve"', ' xml:space="default"'),
        pick("", "", "", "", "text", " ", " <!---->", "<![CDATA[]]>", " &line;", "&space;"),
        joined(sentence(pick("", "\n "), fc.oneof({ maxDepth: 3 }, pick("<?p?>", "<c/>"), tie("element"))), 3),
      )
      .map(([name, space, first, rest]) => `<${name}${space}>${first}${rest}\n</${name}>`),
  }));
  const subset = '<!ATTLIST d xml:space CDATA "preserve"><!ENTITY line "\n<?p?>"><!ENTITY space " <?p?>">';
  const documents = sentence(`<!DOCTYPE r [${subset}]><r>`, element, "</r>");
  return check(documents, lengths, matches, (...args) => expectAgreement(...args, { whitespace: "layout" }));
});

describe("far into a file", () => {
  const rows = "\r\n  <c>😀</c>".repeat(3000);
  const long = "x-]?😀\r\n".repeat(5000);

  test.each([
    `<r>\n<list>${rows}</r>`,
    `<r>\n<${"n".repeat(300)}\n>${rows}`,
    `<r>${rows.replaceAll("\r\n", "")}<c a=1/>${rows}</r>`,
    `<r>${rows}${" ".repeat(100)}<?XML a>b?></r>`,
    `<r>${rows}& ${long}</r>`,
    `<r>${rows}<!--${long}`,
    `<r>${rows}</r>${" ".repeat(5000)}text`,
    `<?xml version="1.0"><r>${rows}</r>`,
    `<!--${long}--><?p ${long}?><!DOCTYPE r [<!ENTITY e "<c>'${long}</c>">]><r>&e;</r>`,
    `<r><c a="${long}">${long}<!--${long}--><![CDATA[${long}]]><?p ${long}?></c></r>`,
    `<r${" ".repeat(20_000)}><c/></r>`,
  ])("the result is the same (%#)", async (xml) => {
    for (const length of [1, 1000, Infinity]) await expectAgreement(xml, [length], "c");
    await expectAgreement(Buffer.from(xml), [1000], "c");
  });
});
