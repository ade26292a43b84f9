import fc from "fast-check";
import iconv from "iconv-lite";
import { decodeInput } from "../../../lib/parse/input";
import { fileEncodingOf } from "../../../lib/parse/edit/encoding/file-encoding";
import { legacyDecoder } from "../../../lib/parse/legacy-encodings";
import { expectError } from "../../support/helpers";

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const hexOf = (bytes) => Buffer.from(bytes).toString("hex");
const declaration = (label) => `<?xml version="1.0" encoding="${label}"?>\n`;
const encodingOf = (input) => fileEncodingOf(input, decodeInput(input));
const allowed = (input, chars) =>
  [...chars].filter((char) => encodingOf(input).canEncode(char.codePointAt(0))).join("");

/** A file whose body is ASCII, with other bytes in hex between braces. */
function file(label, body = "") {
  const latin1 = body.replace(/\{(\w+)\}/g, (_, hex) => Buffer.from(hex, "hex").toString("latin1"));
  return Buffer.from(declaration(label) + latin1, "latin1");
}

function withTextDecoder(replacement, run) {
  const original = globalThis.TextDecoder;
  globalThis.TextDecoder = replacement;
  try {
    run();
  } finally {
    globalThis.TextDecoder = original;
  }
}

describe("Unicode", () => {
  const forms = ["utf8", "utf16le", "utf16be"].flatMap((form) => [true, false].map((addBOM) => [form, addBOM]));

  test.each(forms)("%s keeps its form, with the mark: %s", (form, addBOM) => {
    const encoding = encodingOf(iconv.encode("<a/>", form, { addBOM }));
    expect(encoding.canEncode).toBeUndefined();
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), (content) => {
        const text = `<a>${content}</a>`;
        expect(encoding.encode(text)).toStrictEqual(new Uint8Array(iconv.encode(text, form, { addBOM })));
      }),
    );
  });

  test("UTF-16 gains a mark if nothing else would show what it is", () => {
    const bytes = encodingOf(iconv.encode("<!----> <a/>", "utf16be")).encode(" <a/>");
    expect(decodeInput(bytes)).toMatchObject({ text: " <a/>", hasMark: true });
  });
});

describe("a string", () => {
  test.each(["", "\ufeff"])("gives a string that starts with %j", (mark) => {
    expect(encodingOf(`${mark}${declaration("Shift_JIS")}<a/>`).encode("<b/>")).toBe(`${mark}<b/>`);
  });

  test.each(["UTF-8", "utf-16", "UTF-32", "ISO-10646-UCS-2", "unicode"])("in %s may have anything", (label) => {
    expect(encodingOf(declaration(label))).toMatchObject({ name: label, canEncode: undefined });
  });

  test("may have what it has, even if its encoding lacks that", () => {
    expect(allowed(`${declaration("Shift_JIS")}<a>é😀</a>`, "aéè😀日")).toBe("aé😀日");
    expect(allowed(`${declaration("x-unknown")}<a>é</a>`, "aéè日")).toBe("aé");
  });

  test("without TextDecoder, follows only a built-in encoding", () => {
    withTextDecoder(undefined, () => {
      expect(allowed(`${declaration("Shift_JIS")}<a>日</a>`, "a日本")).toBe("a日");
      expect(allowed(`${declaration("latin1")}<a/>`, "aé€")).toBe("aé");
    });
  });
});

describe("new characters", () => {
  test.each([
    ["US-ASCII", "a~", "é"],
    ["ibm819", "é", "€"],
    ["ISO-8859-7", "αΩ€", "é"],
    ["Shift_JIS", "日本語ｱ", "①～〜髙é\\~\ue000"],
    ["windows-31j", "日①～髙\\~", "é\ue000"],
    ["EUC-JP", "日本語ｱ\\~", "①～é"],
    ["ISO-2022-JP", "日本語¥\\~", "①～ｱ"],
    ["EUC-KR", "한국어", "똠"],
    ["windows-949", "한똠", "😀"],
    ["GB2312", "中文", "國€"],
    ["GBK", "中國", "€😀"],
    ["GB18030", "中國€한😀", "\ue000"],
    ["Big5", "中國十", "国€"],
  ])("%s takes %s, and not %s", (label, taken, others) => {
    expect(allowed(file(label), taken + others)).toBe(taken);
    expect(allowed(declaration(label), taken + others)).toBe(taken);
  });

  test("a disputed one is taken if the file has it", () => {
    expect(allowed(file("Shift_JIS", "{8740}{8160}~"), "①②～~\\")).toBe("①～~");
  });

  test("one that is not taken is never dropped", () => {
    expectError(() => encodingOf(file("Shift_JIS")).encode("é"), "UNENCODABLE_CHAR", ["Shift_JIS", "é"]);
  });

  const LABELS = [
    ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15].map((part) => `ISO-8859-${part}`),
    ...[874, 949, "31j", ...range(1250, 1258)].map((page) => `windows-${page}`),
    ...["IBM866", "KOI8-R", "KOI8-U", "KOI8-RU", "macintosh", "TIS-620"],
    ...["Shift_JIS", "EUC-JP", "EUC-KR", "GB2312", "GBK", "GB18030", "Big5", "Big5-HKSCS"],
  ];
  const CODE_POINTS = [...range(0x20, 0xd7ff), ...range(0xe000, 0x100ff), 0x2a6d6, 0x10ffff];

  function allThatIsTaken(label) {
    const { canEncode, encode } = encodingOf(file(label));
    const chars = CODE_POINTS.filter(canEncode).map((codePoint) => String.fromCodePoint(codePoint));
    const text = declaration(label) + chars.join("");
    expect(chars.length).toBeGreaterThan(170);
    return { text, bytes: Buffer.from(encode(text)) };
  }

  test.each(LABELS)("iconv-lite and xmlw read all that %s takes", (label) => {
    const { text, bytes } = allThatIsTaken(label);
    expect(iconv.decode(bytes, label)).toBe(text);
    expect(decodeInput(bytes).text).toBe(text);
  });

  test("TextDecoder reads all that ISO-2022-JP takes", () => {
    const { text, bytes } = allThatIsTaken("ISO-2022-JP");
    expect(new TextDecoder("ISO-2022-JP").decode(bytes)).toBe(text);
  });
});

describe("the file's own bytes", () => {
  test("come back in a new array, whatever has become of the input", () => {
    const input = new Uint8Array(file("Shift_JIS", "{8790}"));
    const [expected, { text }, { encode }] = [input.slice(), decodeInput(input), encodingOf(input.buffer)];
    input.fill(0);
    encode(text).fill(0);
    expect(encode(text)).toStrictEqual(expected);
  });

  test.each([
    ["a new character has the file's code", "Shift_JIS", "{8790}", "a≒≒", "a{87908790}"],
    ["moved lines", "Shift_JIS", "a{81e0}\nb{8790}\n", "b≒\na≒\n", "b{8790}\na{81e0}\n"],
    ["the twin of a changed line", "Shift_JIS", "{81e0}\n{8790}\n", "x\n≒\n", "x\n{8790}\n"],
    ["the twin of a removed line", "Shift_JIS", "a\n{81e0}\nb\n{8790}\n", "a\nb\n≒\n", "a\nb\n{8790}\n"],
    ["a twin between changes", "Shift_JIS", "{81e0}\n{8790}\n{81e0}\n", "x\n≒\ny\n", "x\n{8790}\ny\n"],
    ["the rest of a line", "Shift_JIS", "<a>{81e0}</a><b>{8790}</b>", "<a>x</a><b>≒</b>", "<a>x</a><b>{8790}</b>"],
    ["three bytes", "EUC-JP", "{8fb0a1}", "a丂", "a{8fb0a1}"],
    ["an end in ASCII", "ISO-2022-JP", "a", "日", "{1b2442467c1b2842}"],
    ["an escape at the end", "ISO-2022-JP", "a\nb{1b284a}", "x\nb", "x\nb{1b284a}"],
    ["a line that counts on an escape", "ISO-2022-JP", "{1b284a}a\r\n\\", "~\r\n¥", "~{1b284a}\r\n\\"],
    ["a line that lost its escape", "ISO-2022-JP", "{1b284a}a\nb\n\\\n", "b\n¥\n", "b\n{1b284a}\\\n"],
  ])("%s", (_, label, before, text, after) => {
    expect(hexOf(encodingOf(file(label, before)).encode(declaration(label) + text))).toBe(hexOf(file(label, after)));
  });

  test("an enormous line", () => {
    const line = "<a>{81e0}</a><b>{8790}</b>".repeat(50_000);
    const input = file("Shift_JIS", line);
    const bytes = encodingOf(input).encode(`${decodeInput(input).text}<c/>`);
    expect(file("Shift_JIS", `${line}<c/>`).equals(bytes)).toBe(true);
  });

  test("a code for two characters, which a browser's Big5 has", () => {
    class WithHkscs {
      encoding = "big5";
      decode = (bytes) => iconv.decode(Buffer.from(bytes), "Big5-HKSCS");
    }
    withTextDecoder(WithHkscs, () => {
      const input = file("cn-big5", "{8862}");
      expect(allowed(input, "Ê\u0304")).toBe("");
      expect(hexOf(encodingOf(input).encode("aÊ\u0304b"))).toBe("61886262");
    });
  });

  const ESCAPED = ["1b2442467c", "1b2440467c", "1b24422262", "1b24422d70", "1b284931", "1b284a5c", "1b28427e"];

  // Each has codes that read the same, or that are not taken as new characters.
  describe.each([
    ["windows-1252", ["80", "e9"]],
    ["macintosh", ["bd", "db", "f0"]],
    ["Shift_JIS", ["81e0", "8790", "ed40", "fa5c", "815c", "b1", "f040"]],
    ["EUC-JP", ["a2e2", "adf0", "8fb0a1", "8eb1", "a1c1", "8fa2b7"]],
    ["EUC-KR", ["b0a1", "8c63", "a2e8"]],
    ["Big5", ["a2cc", "a451", "a2a4", "f9f9"]],
    ["GBK", ["80", "a2e3", "a1a1", "a3a0", "8140"]],
    ["GB18030", ["80", "a2e3", "81308130", "9439fc36", "a6d9", "84318236"]],
    ["ISO-2022-JP", [...ESCAPED, "1b284261", "1b284a61", "1b284861", "3021"]],
  ])("in %s", (label, codes) => {
    const bytesOfLine = (parts, end) => Buffer.from(parts.join("") + end, "hex");
    const line = fc
      .tuple(fc.array(fc.constantFrom(...codes, "61", "3c", "5c"), { maxLength: 4 }), fc.constantFrom("0a", "0d0a"))
      .map(([parts, end]) => bytesOfLine(parts, end))
      .filter((bytes) => legacyDecoder(label).decode(bytes).badByte === undefined);
    const files = fc.array(line, { minLength: 1 }).map((lines) => Buffer.concat([file(label), ...lines]));
    const linesOf = (text) => text.split(/(?<=\n)/);
    const linesOfBytes = (bytes) => linesOf(Buffer.from(bytes).toString("latin1"));

    test("a changed line leaves the others as they were", () => {
      fc.assert(
        fc.property(files, fc.nat(), (input, seed) => {
          const lines = linesOf(decodeInput(input).text);
          const index = 1 + (seed % (lines.length - 1));
          const text = lines.with(index, `x${lines[index]}`).join("");
          const bytes = encodingOf(input).encode(text);
          expect(decodeInput(bytes).text).toBe(text);
          expect(linesOfBytes(bytes).with(index, "")).toEqual(linesOfBytes(input).with(index, ""));
        }),
      );
    });

    test("any mix of old and new text is read back", () => {
      fc.assert(
        fc.property(files, fc.array(fc.nat()), (input, picks) => {
          const old = decodeInput(input).text.slice(declaration(label).length);
          const pieces = [...linesOf(old), ...old, ...allowed(input, "\r\n<\\~¥é日한😀")];
          const text = declaration(label) + picks.map((pick) => pieces[pick % pieces.length]).join("");
          expect(decodeInput(encodingOf(input).encode(text)).text).toBe(text);
        }),
      );
    });
  });
});
