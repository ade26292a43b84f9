import { Readable } from "node:stream";
import { createGunzip, gzipSync } from "node:zlib";
import { el, lazy, namespace, toStream, XmlError } from "xmlw";
import { parse, parseStream } from "xmlw/parse";
import { expectError, outcome, readAll } from "../../support/helpers";
import { cut, drain, read } from "./reading";

const XML = "<r><c>1</c><c>é</c></r>";
const bytes = () => new Uint8Array(Buffer.from(XML));
const textsOf = ({ records, error }) => [...records.map((record) => record.textContent), ...(error ? [error] : [])];
const faultWith = (code, words) => expect.objectContaining({ code, message: expect.stringContaining(words) });

/** A generator of the chunks, with what has happened to it. */
function watched(chunks) {
  const seen = { pulled: 0, isClosed: false };
  async function* source() {
    try {
      for (const chunk of chunks) {
        seen.pulled++;
        yield chunk;
      }
    } finally {
      seen.isClosed = true;
    }
  }
  return [source(), seen];
}

function endlessWebStream(cancel) {
  const start = (controller) => controller.enqueue("<r>");
  return new ReadableStream({ start, pull: (controller) => controller.enqueue("<c/>"), cancel });
}
const notIterable = (stream) => ({ getReader: () => stream.getReader() });

describe("the source", () => {
  test.each(
    Object.entries({
      "a string": () => XML,
      bytes,
      "an ArrayBuffer": () => bytes().buffer,
      "an array with empty chunks of both kinds": () => ["", Buffer.of(), "\ufeff", XML, Buffer.of(), ""],
      "a Node stream": () => Readable.from([gzipSync(XML)]).pipe(createGunzip()),
      "a web stream": () => new Response(XML).body,
      "a web stream of text": () => new Response(XML).body.pipeThrough(new TextDecoderStream()),
      "a web stream that is not iterable": () => notIterable(new Response(XML).body),
    }),
  )("can be %s", async (_, source) => expect(textsOf(await read(source(), "c"))).toEqual(["1", "é"]));

  test.each([1, 2, 3, 5])("can fill one buffer of %i bytes again and again", async (length) => {
    const buffer = Buffer.alloc(length);
    function* refilled(input) {
      for (const chunk of cut(input, [length])) yield buffer.fill(0).subarray(0, chunk.copy(buffer));
    }
    for (const encoding of ["utf8", "utf16le"]) {
      const input = Buffer.from("\ufeff<r><c>é€😀</c></r>", encoding);
      expect(textsOf(await read(refilled(input), "c"))).toEqual(["é€😀"]);
    }
  });

  test("is read no further than the record that is asked for", async () => {
    const [source, seen] = watched(["<!DOCTYPE r><r>", "<c/>", "<c>", "</c>", "</r>"].map((text) => Buffer.from(text)));
    const records = parseStream(source, "c")[Symbol.asyncIterator]();
    const pulled = [seen.pulled];
    while (!(await records.next()).done) pulled.push(seen.pulled);
    expect(pulled).toEqual([0, 2, 4]);
  });

  test("is closed on break", async () => {
    const [generator, seen] = watched(["<r><c/><c/>", "</r>"]);
    const nodeStream = Readable.from(["<r><c/>", ...Array(100).fill("<c/>")]);
    const cancel = jest.fn();
    for (const source of [generator, nodeStream, endlessWebStream(cancel), notIterable(endlessWebStream(cancel))]) {
      for await (const record of parseStream(source, "c")) if (record) break;
    }
    expect(seen).toEqual({ pulled: 1, isClosed: true });
    expect(nodeStream.destroyed).toBe(true);
    expect(cancel).toHaveBeenCalledTimes(2);
  });

  test.each(["</x>\n", 5])("is closed on the fault %j", async (fault) => {
    const [source, seen] = watched(["<r>", fault, "</r>"]);
    expect((await read(source, "c")).error).toBeInstanceOf(XmlError);
    expect(seen).toEqual({ pulled: 2, isClosed: true });
  });

  test("has its own error passed on as it is, after the records before it", async () => {
    const own = outcome(() => el("1"));
    const { stack } = own;
    function* failing(text) {
      yield text;
      throw own;
    }
    const { records, error } = await read(failing("<r><c/><c>"), "c");
    expect([records.length, error === own, error.stack]).toEqual([1, true, stack]);
    expect((await read(failing("<r></x>"), "c")).error).toEqual(faultWith("PARSE_ERROR", "</x> does not match"));
  });

  test("is read again if it can be, and refused if it would be empty", async () => {
    const again = parseStream([XML], "c");
    expect([textsOf(await drain(again)), textsOf(await drain(again))]).toEqual([
      ["1", "é"],
      ["1", "é"],
    ]);
    for (const source of [cut(XML, [3]), Readable.from([XML]), new Response(XML).body]) {
      const once = parseStream(source, "c");
      await drain(once);
      expect(textsOf(await drain(once))).toEqual([faultWith("INVALID_SOURCE", "already run")]);
    }
  });
});

describe("records", () => {
  const xml = '<r xmlns:p="urn:p"><c id="1"><c id="2"/></c><d><p:c id="3"/><c xmlns="urn:p" id="4"/></d></r>';

  test.each([
    ["c", "134"],
    ["p:c", "3"],
    ["/r/c", "1"],
    ["c/c", "2"],
    ["/d/c", ""],
    [namespace("urn:p").name("c"), "34"],
    [namespace("").name("c"), "1"],
  ])("that match %s are %j", async (match, ids) => {
    const { records, error } = await read(xml, match);
    expect([records.map((record) => record.getAttr("id")).join(""), error]).toEqual([ids, undefined]);
  });

  test("can be the root", async () => expect(await read(xml, "/r")).toEqual({ records: [parse(xml).root] }));

  test("take the option entities", async () => {
    expect(textsOf(await read("<r><c>&copy;</c></r>", "c", { entities: { copy: "©" } }))).toEqual(["©"]);
  });

  test("keep a reference to an entity that does not exist", async () => {
    const dangling = '<!DOCTYPE r [<!ENTITY % p ""> %p;]><r>&x;<c>&y;</c></r>';
    expect(await read(dangling, "c")).toEqual({ records: parse(dangling).findAll("c") });
  });

  test("under layout cannot know of text that follows them", async () => {
    const { records } = await read("<r><c>\n<a/>\n</c>text<c>\n<a/>\n</c></r>", "c", { whitespace: "layout" });
    expect(textsOf({ records })).toEqual(["", "\n\n"]);
  });

  test("become another document", async () => {
    const root = el("out").child(lazy(() => parseStream(xml, "d")));
    expect(String(await readAll(toStream(root, { prologue: false, indent: false })))).toBe(
      '<out><d><p:c xmlns:p="urn:p" id="3"/><c xmlns="urn:p" id="4"/></d></out>',
    );
  });
});

describe("a fault", () => {
  const start = '<!DOCTYPE r [<!ENTITY e "<c>2</c>">]><r><c>1</c>&e;';

  test.each([
    [`${start}<c>3</x>`, "</x> does not match"],
    [`${start}<c>3</r>`, "</r> does not match"],
    [`${start}<c>3`, "cut off"],
    [`${start}</r><c/>`, "one root"],
    [`${start}\ud800<c/></r>`, "surrogate"],
    [Buffer.from(`${start}\xff<c/></r>`, "latin1"), "0xFF"],
  ])("comes after the whole records before it (%#)", async (input, words) => {
    expect(textsOf(await read(input, "c"))).toEqual(["1", "2", faultWith("PARSE_ERROR", words)]);
  });

  test("wins over a bad byte or a lone surrogate that follows it", async () => {
    for (const input of ["<r></x>\ud800", Buffer.from("<r></x>\xff", "latin1")]) {
      expect((await read(input, "c")).error).toEqual(faultWith("PARSE_ERROR", "</x> does not match"));
    }
  });

  test("has the stack of the call", async () => {
    const callerOfParseStream = () => parseStream("<r>", "c");
    expect((await drain(callerOfParseStream())).error.stack).toContain("callerOfParseStream");
  });
});

describe("what is too large", () => {
  const long = "x".repeat(10_100_000);
  const entity = `<!DOCTYPE r [<!ENTITY e "${long}">]>`;

  test.each([
    ["The record <c>", 2, ["<r><c/>\n<c>", long, "<a/>", long, "</c></r>"]],
    ["The start tags", 2, ['<r a="', long, '"><c/>\n<a b="', long, '"/></r>']],
    ["The text or markup", 2, ["<r><c/>\n<!--", long, long, "--></r>"]],
    ["entities and defaults add", 2, [entity, "\n<r><c/>&e;&e;</r>"]],
    ["attributes", 2, ["<r><c/>\n<a", ' b=">"'.repeat(120_000), "/></r>"]],
    ["nested", 2, ["<r><c/>\n", "<a>".repeat(100_000)]],
  ])("is refused with its place, after the records before it: %s", async (words, line, chunks) => {
    const { records, error } = await read(chunks, "c");
    expect([records.length, error, error.line]).toEqual([1, faultWith("TOO_LARGE", words), line]);
  });

  test("is never an encoding that goes unnoticed", async () => {
    const start = Buffer.from(`<?xml version="1.0"${" ".repeat(20_000)}`);
    const { error } = await read([start, Buffer.from('encoding="latin1"?><c/>')], "c");
    expect(error).toEqual(faultWith("TOO_LARGE", "declaration"));
  });
});

test("a wrong argument fails at the call, and a wrong chunk when it comes", async () => {
  const sources = [
    null,
    Promise.resolve(),
    new Response(""),
    new Blob([]),
    new URL("file:///a"),
    { createReadStream() {} },
    function* () {},
    new Uint16Array(1),
  ];
  const calls = [
    ...sources.map((source) => () => parseStream(source, "c")),
    ...[undefined, () => true, "", "//c"].map((match) => () => parseStream(XML, match)),
    ...["layout", { whitespace: "drop" }, { encoding: "latin1" }].map(
      (options) => () => parseStream(XML, "c", options),
    ),
    () => parseStream(XML, "c", {}, "d"),
  ];
  const errors = calls.map(outcome);
  for (const chunks of [["<r>", Buffer.from("</r>")], [60], [null]]) errors.push((await read(chunks, "c")).error);
  expect(errors.map(({ code, message }) => `${code}: ${message}`).join("\n")).toMatchSnapshot();
});

test("parse names parseStream for what it cannot hold", () => {
  expectError(() => parse(Readable.from([XML])), "INVALID_VALUE", ["parseStream()"]);
  expectError(() => parse(new ArrayBuffer(2 ** 29)), "TOO_LARGE", ["parseStream()"]);
});
