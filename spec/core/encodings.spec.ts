import { transformSync } from "esbuild";
import iconv from "iconv-lite";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cdata, el, fragment, serialize, tag, text, toBytes, toChunks, toStream } from "xmlw";
import { parse } from "xmlw/parse";
import { ENCODINGS, SINGLE_BYTE } from "../support/arbitraries";
import { expectError, flat, readAll, ROOT } from "../support/helpers";
import { parseWithSaxes } from "../support/parsers";

const hexOf = (bytes) => Buffer.from(bytes).toString("hex");
const body = (node, options) => Buffer.from(toBytes(node, options)).toString("latin1").split("\n")[1];

test("a character is one byte where the encoding has it, and a reference elsewhere", () => {
  expect(body(tag("t", "é€"), { encoding: "ISO-8859-1" })).toBe("<t>\xe9&#x20AC;</t>");
  expect(body(tag("t", "é€"), { encoding: "windows-1252" })).toBe("<t>\xe9\x80</t>");
});

test.each(SINGLE_BYTE)("%s agrees with iconv-lite on every byte, and has no other character", (encoding) => {
  const chars = Array.from({ length: 128 }, (_, i) => [
    iconv.decode(Buffer.of(0x80 + i), encoding),
    String.fromCharCode(0x80 + i),
  ]);
  const byteOf = new Map(chars.filter(([char]) => char !== "\ufffd"));
  const all = Array.from({ length: 0xfffe - 0x7f }, (_, i) => String.fromCharCode(0x7f + i)).filter(
    (char) => !/\p{Cs}/u.test(char),
  );
  byteOf.set("\x7f", "\x7f");
  const expected = all.map((char) => byteOf.get(char) ?? `&#x${char.charCodeAt(0).toString(16).toUpperCase()};`);
  expect(
    body(tag("t", all.join(" ")), { encoding })
      .slice(3, -4)
      .split(" "),
  ).toEqual(expected);
});

test.each(ENCODINGS)("%s decodes to the text that went in", (encoding) => {
  const value = "Aé€ŁЖ文😀\x80\r]]>";
  const root = parseWithSaxes(
    iconv.decode(Buffer.from(toBytes(tag("t", value, cdata(value)).attr("v", value), { encoding })), encoding),
  );
  expect(root).toEqual({ name: "t", attributes: { v: value }, children: [value + value] });
});

test.each([
  ["utf-8", "utf-8"],
  ["UTF8", "UTF-8"],
  ["utf16", "UTF-16"],
  ["utf_16le", "UTF-16LE"],
  ["UTF16BE", "UTF-16BE"],
  ["ascii", "US-ASCII"],
  ["Latin1", "ISO-8859-1"],
  ["iso_8859-1", "ISO-8859-1"],
  ["l2", "ISO-8859-2"],
  ["latin-9", "ISO-8859-15"],
  ["iso8859-15", "ISO-8859-15"],
  ["cp1250", "windows-1250"],
  ["win1251", "windows-1251"],
  ["Windows-1252", "Windows-1252"],
])("%s is labelled %s", (encoding, label) => {
  expect(serialize(el("r"), { encoding })).toContain(`encoding="${label}"`);
  expect(toBytes(tag("r", "é€Ж"), { encoding })).toEqual(toBytes(tag("r", "é€Ж"), { encoding: label }));
  expect(parseWithSaxes(iconv.decode(Buffer.from(toBytes(tag("r", "é€Ж"), { encoding })), label)).children).toEqual([
    "é€Ж",
  ]);
});

describe("a string", () => {
  const city = tag("t", "Köln", cdata("ü")).attr("v", "é");
  const custom = { name: "ISO-8859-9", canEncode: (code) => code < 256, encode: (s) => iconv.encode(s, "ISO-8859-9") };

  test.each(["ISO-8859-1", "windows-1252", "Shift_JIS", custom])(
    "labelled %p is right however it is saved",
    (encoding) => {
      const xml = serialize(city, { encoding });
      expect(xml).toContain('<t v="&#xE9;">K&#xF6;ln&#xFC;</t>');
      expect([...toChunks(city, { encoding })].join("")).toBe(xml);
      for (const saved of [Buffer.from(xml), iconv.encode(xml, encoding.name ?? encoding)]) {
        expect(parse(saved).textContent).toBe("Kölnü");
      }
    },
  );

  test.each(["UTF-8", "utf-16", "UTF-32"])("labelled %s keeps its characters", (encoding) => {
    expect(flat(city, { encoding })).toBe('<t v="é">Köln<![CDATA[ü]]></t>');
  });

  test.each(["ISO-8859-1", custom])("leaves the bytes of %p as they are", (encoding) => {
    expect(Buffer.from(toBytes(city, { encoding })).toString("latin1")).toContain('<t v="é">Köln<![CDATA[ü]]></t>');
  });
});

test.each(["Shift_JIS", "ISO-8859-9", "latin5", "constructor"])("%s is only a label", (encoding) => {
  expect(flat(tag("t", "😀"), { encoding })).toBe("<t>&#x1F600;</t>");
  for (const write of [toBytes, toStream])
    expectError(() => write(el("r"), { encoding }), "INVALID_OPTION", [encoding, "canEncode"]);
});

test.each([
  [{}, "3c3f"],
  [{ bom: true }, "efbbbf3c"],
  [{ encoding: "UTF-16" }, "fffe3c00"],
  [{ encoding: "UTF-16", bom: true, prologue: false }, "fffe3c007200"],
  [{ encoding: "UTF-16LE" }, "3c003f00"],
  [{ encoding: "UTF-16BE" }, "003c003f"],
  [{ encoding: "US-ASCII", prologue: false }, "3c72"],
])("with %j the bytes start with %s", (options, start) => {
  const bytes = toBytes(el("r"), options);
  expect(bytes).toBeInstanceOf(Uint8Array);
  expect(hexOf(bytes).slice(0, start.length)).toBe(start);
});

test("a string has no byte-order mark, and leading U+FEFF is not lost to one", async () => {
  expect(flat(el("r"), { bom: true })).toBe("<r/>");
  expect(new TextDecoder().decode(toBytes(text("\ufeffx")))).toBe("\ufeffx");
  expect(hexOf(await readAll(toStream(fragment(), { bom: true })))).toBe("efbbbf");
});

test.each([
  [{ encoding: "ISO-8859-1", prologue: false }, "prologue"],
  [{ encoding: "UTF-16LE", prologue: false }, "prologue"],
  [{ encoding: "UTF-16BE", bom: true }, "bom"],
])("bytes that a parser would misread are refused: %j", (options, word) => {
  expectError(() => toBytes(el("r"), options), "INVALID_OPTION", [word]);
});

describe("a custom encoding", () => {
  const custom = {
    name: "x-custom",
    canEncode: (code) => code < 0x7e,
    encode: (chunk) => Buffer.from(chunk, "latin1"),
  };

  test("decides what becomes a reference", () => {
    expect(body(tag("t", "a~é"), { encoding: custom })).toBe("<t>a&#x7E;&#xE9;</t>");
  });

  test("must be able to write markup, and must return bytes", async () => {
    expectError(
      () => toBytes(el("r"), { encoding: { ...custom, canEncode: (code) => code !== 0x3c } }),
      "INVALID_OPTION",
      ['"<"'],
    );
    const encoding = { ...custom, encode: (chunk) => chunk };
    expectError(() => toBytes(el("r"), { encoding }), "INVALID_OPTION", ["Uint8Array"]);
    await expect(readAll(toStream(el("r"), { encoding }))).rejects.toThrow("Uint8Array");
  });
});

describe("the recipe of docs/streams.md", () => {
  const page = readFileSync(join(ROOT, "docs/streams.md"), "utf8");
  const code = page.slice(page.indexOf("const known"), page.indexOf("const bytes = toBytes"));
  const encoding = new Function("iconv", `${transformSync(code, { loader: "ts" }).code}; return windows31J;`)(iconv);

  // Both xmllint and Java read these bytes right under this label, and neither does under Shift_JIS.
  test("labels the bytes that only Windows has as Windows-31J, and writes what that lacks as references", () => {
    const bytes = toBytes(tag("t", "①～\\~〜¥\x80"), { encoding });
    expect(Buffer.from(bytes).toString("latin1")).toBe(
      '<?xml version="1.0" encoding="Windows-31J"?>\n<t>\x87\x40\x81\x60\\~&#x301C;&#xA5;&#x80;</t>',
    );
  });

  test("writes every character so that it is read back", () => {
    const all = Array.from({ length: 0xfffe - 0x20 }, (_, i) => String.fromCharCode(0x20 + i)).filter(
      (char) => !/\p{Cs}/u.test(char),
    );
    const read = parse(toBytes(tag("t", all.join("")), { encoding })).textContent;
    expect(all.find((char, i) => read[i] !== char)).toBeUndefined();
  });
});

describe("where the environment hides them, as Jest's jsdom does", () => {
  const without = (name, work) => {
    const hidden = globalThis[name];
    globalThis[name] = undefined;
    try {
      return work();
    } finally {
      globalThis[name] = hidden;
    }
  };
  const node = tag("t", "a%41 é€😀");

  test("toBytes needs no TextEncoder", () => {
    expect(Buffer.from(without("TextEncoder", () => toBytes(node)))).toEqual(Buffer.from(serialize(node)));
  });

  test("toStream names the fix for a missing ReadableStream", () => {
    expectError(() => without("ReadableStream", () => toStream(node)), "INVALID_OPTION", ["@jest-environment node"]);
  });
});
