// Each program runs in a heap of its own, and makes its input as it is read.
import { inOwnProcess } from "../../support/helpers";

const PRELUDE = `
  import { parseStream } from "xmlw/parse";
  const { el, lazy, namespace, tag, toStream } = xmlw;
  const print = (value) => console.log(JSON.stringify(value));
  const heapUsed = () => (gc(), gc(), process.memoryUsage().heapUsed);
  function* fileOf(start, row, count = Infinity, end = "</r>") {
    yield Buffer.from(start);
    for (let i = 0; i < count; ) {
      let text = "";
      while (text.length < 65_536 && i < count) text += row(i++);
      yield Buffer.from(text);
    }
    yield Buffer.from(end);
  }
  async function countOf(records) {
    let count = 0;
    for await (const record of records) count++;
    return count;
  }`;

const inHeapOf = (megabytes, code) =>
  inOwnProcess([`--max-old-space-size=${megabytes}`, "--max-semi-space-size=1", "--expose-gc"], PRELUDE + code);

test("40 MB of records become another document in a heap of 16 MB, for a slow consumer", () => {
  const code = `
    let [made, lead, taken] = [0, 0, 0];
    const source = fileOf("<r>", (i) => (made++, \`<c id="\${i}"><t>\${"text ".repeat(200)}</t></c>\`), 40_000);
    async function* rows() {
      for await (const c of parseStream(source, "c")) yield tag("row", c.textContent);
    }
    for await (const chunk of toStream(el("rows").child(lazy(rows)))) {
      taken += Buffer.from(chunk).toString().split("</row>").length - 1;
      lead = Math.max(lead, made - taken);
      if (taken % 50 === 0) await new Promise((resolve) => setTimeout(resolve, 5));
    }
    print({ taken, isInStep: lead < 200 });`;
  expect(inHeapOf(16, code)).toEqual({ taken: 40_000, isInStep: true });
});

test("one chunk that is twice the heap is not decoded at once", () => {
  const code = `
    const row = "<c>" + "é".repeat(500) + "</c>";
    const bytes = Buffer.concat([...fileOf("<r>", () => row, 64_000)]);
    print(await countOf(parseStream(bytes, "c")));`;
  expect(inHeapOf(16, code)).toBe(64_000);
});

test("a record and its values keep none of the chunks that they came from", () => {
  const code = `
    const row = (i, long = "-long-enough-to-share-" + i) =>
      \`<w xmlns:outer\${long}="urn:outer\${long}"><p\${long}:c xmlns:p\${long}="urn:\${long}" a\${long}="v\${long}">
        t\${long}<e\${long}/>&amp;\${long}<![CDATA[\${long}]]><!--\${long}--><?t\${long} \${long}?>&d\${long};
      </p\${long}:c></w><!--\${" ".repeat(65_536)}-->\`;
    const start = '<!DOCTYPE r [<!ENTITY % p ""> %p;]><r>';
    const kept = [];
    const before = heapUsed();
    for await (const record of parseStream(fileOf(start, row, 400), "c")) kept.push(record);
    print({ bytesEach: (heapUsed() - before) / kept.length, count: kept.length });`;
  const { bytesEach, count } = inHeapOf(64, code);
  expect(count).toBe(400);
  expect(bytesEach).toBeLessThan(10_000);
});

test("nothing gathers in a heap of 16 MB, however much of the file is new", () => {
  const code = `
    const long = "n".repeat(200);
    const filler = \`<!--\${" ".repeat(65_536)}-->\`;
    const files = [
      fileOf("<r>", (i) => \`<c><e\${long}\${i} a\${long}\${i}=""/></c>\`, 50_000),
      fileOf("<r>", (i) => \`<c xmlns:p\${i}="urn:\${long}\${i}" p\${i}:a=""/>\`, 50_000),
      fileOf("<r>", (i) => \`<p\${i}:e\${long} xmlns:p\${i}="urn:\${long}\${i}">\${long}<?p?></p\${i}:e\${long}>\`, 50_000),
      fileOf("<r>", (i) => \`<element-that-stays-open a="\${long}">\${filler}\`, 400, "</element-that-stays-open>".repeat(400) + "</r>"),
      fileOf("<r>" + "<e>".repeat(400), (i) => \`<\${"n".repeat(65_536 + i)}/></e>\`, 400),
    ];
    const counts = [];
    for (const file of files) counts.push(await countOf(parseStream(file, "c", { whitespace: "layout" })));
    print(counts);`;
  expect(inHeapOf(16, code)).toEqual([50_000, 50_000, 0, 0, 0]);
});

test("the expansions of entities do not gather", () => {
  const code = `
    const entities = Array.from({ length: 600 }, (_, i) => \`<!ENTITY e\${i} "\${"&k;".repeat(100)}">\`).join("");
    const start = \`<!DOCTYPE r [<!ENTITY k "\${"x".repeat(1000)}">\${entities}]><r>\`;
    print(await countOf(parseStream(fileOf(start, (i) => \`<c>&e\${i};</c>\${" ".repeat(30_000)}\`, 600), "c")));`;
  expect(inHeapOf(32, code)).toBe(600);
});

test("whatever never ends is refused, in a heap of 512 MB", () => {
  const code = `
    const afterLongStart = (text) => (i) => (i < 100 ? \`<c>\${"x".repeat(65_536)}</c>\` : text);
    const endless = [
      ["<r><c>", () => "<a/>"],
      ["<r><c>", () => "<!---->"],
      ["<r><c>", () => \`<a>\${"x".repeat(1000)}</a>\`],
      ["<r>", () => "<a>"],
      ["<r>", () => \`<a b="\${"x".repeat(1000)}">\`],
      ["<r>", () => "text € "],
      ["<r>\\n<!--", () => "<a>-</a>"],
      ["<r><", () => "name"],
      ["<r>&", () => "name"],
      ["<r ", () => 'a="" '],
      ["<r/>", () => "    "],
      ["<!DOCTYPE r [", () => '<!ENTITY e "x">'],
      ["<?xml ", () => " "],
      [\`<!DOCTYPE r [<!ENTITY e "\${"x".repeat(100_000)}">]><r>\`, afterLongStart("&e;")],
      [\`<!DOCTYPE r [<!ENTITY e "\${"<c/>".repeat(10_000)}">]><r>\`, afterLongStart("&e;")],
      ["{", () => '"a": 1, '],
    ];
    const refusals = [];
    for (const [start, row] of endless) {
      refusals.push(await countOf(parseStream(fileOf(start, row), "c")).catch(({ code, message }) => code + ": " + message));
    }
    print(refusals.join("\\n"));`;
  expect(inOwnProcess(["--max-old-space-size=512"], PRELUDE + code)).toMatchSnapshot();
});

test("a record may be as large as the limits say", () => {
  const code = `
    const sized = (nodes, length) => ["<r><c>", "<a/>".repeat(nodes - 2), "x".repeat(length - nodes), "</c></r>"];
    const outcomeOf = (size) => countOf(parseStream(sized(...size), "c")).catch(({ code }) => code);
    const outcomes = [];
    for (const size of [[500_000, 20e6], [500_001, 1e6], [2, 20e6 + 1]]) outcomes.push(await outcomeOf(size));
    print(outcomes);`;
  expect(inHeapOf(256, code)).toEqual([1, "TOO_LARGE", "TOO_LARGE"]);
});
