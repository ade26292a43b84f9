// Small programs that ask for enormous things. Each must be refused, and not end the process.
import { inOwnProcess } from "../support/helpers";

const PRELUDE = `
  import { xml } from "xmlw/template";
  const { comment, el, fragment, lazy, namespace, serialize, tag, unsafeRaw } = xmlw;
  const repeat = (times, value, step) => { for (let i = 0; i < times; i++) value = step(value); return value; };
  const doubled = (times, leaf) => repeat(times, leaf, (inner) => el("d").child(inner, inner));
  const wide = (times, leaf) => repeat(times, fragment(leaf), (inner) => fragment(inner, inner));
  const long = "x".repeat(10_000);`;

function run(code) {
  const script = `${PRELUDE}
    try { console.log(JSON.stringify({ result: (() => { ${code} })() })); }
    catch ({ code, message }) { console.log(JSON.stringify({ code, message })); }`;
  return inOwnProcess(["--max-old-space-size=512"], script);
}

test.each([
  ['serialize(doubled(60, el("x")), { indent: false })', "536,870,888"],
  ['serialize(doubled(60, el("x").attr(namespace("urn:a").name("v"), 1)), { indent: false })', "536,870,888"],
  ['serialize(doubled(60, namespace("urn:a").el("x")), { hoistNamespaces: true })', "536,870,888"],
  ['const text = "x".repeat(3e8); serialize(el("r").child(tag("a", text), tag("b", text)))', "536,870,888"],
  ['serialize(el("r").child(Array(6e6).fill(el("a").child(Array(25).fill(el("b"))))))', "536,870,888"],
  ['serialize(doubled(20, el("x").attr("v", long)))', "536,870,888"],
  ['serialize(doubled(20, el("x").attr(long, 1)))', "536,870,888"],
  ["serialize(doubled(20, el(long)))", "536,870,888"],
  ['serialize(doubled(20, namespace("urn:" + long).el("x")))', "536,870,888"],
  ['serialize(el("r").child([24, 23, 22].map((times) => wide(times, tag("x", long)))))', "536,870,888"],
  ['serialize(doubled(3, tag("x", "&".repeat(1.2e8))))', "536,870,888"],
  ['serialize(doubled(3, el("x").attr("v", "文".repeat(3e8))))', "536,870,888"],
  ['serialize(doubled(3, unsafeRaw("文".repeat(3e8))))', "536,870,888"],
  ['serialize(doubled(3, comment("\\n".repeat(1e8))))', "536,870,888"],
  ['serialize(doubled(3, xml`<x><![CDATA[${"\\n".repeat(1e8)}]]></x>`))', "536,870,888"],
  ["serialize(repeat(60, xml`<x/>`, (inner) => xml`<d>${[inner, inner]}</d>`), { indent: false })", "536,870,888"],
  ['serialize(doubled(60, tag("x", "\\0".repeat(1000))), { invalidChars: "strip", indent: false })', "536,870,888"],
  ['serialize(repeat(100_000, el("d"), (inner) => el("d").child(inner)))', "536,870,888"],
  ['const l = lazy(() => [el("a").child(l)]); serialize(l)', "536,870,888"],
  ['repeat(40, fragment(el("x")), (f) => fragment(f, f))', "30,000,000"],
  ["repeat(40, fragment(1, 2, 3, 4, 5, 6, 7), (f) => f.child(f))", "30,000,000"],
  ['el("r").child(repeat(40, [el("x")], (a) => [a, a]))', "300,000,000"],
  ['el("r").child(repeat(40, [], (a) => [a, a]))', "300,000,000"],
  ["const l = lazy(() => [l]); serialize(l)", "1,000,000"],
])("in a heap of 512 MB, %s is refused, naming the limit of %s", (code, limit) => {
  expect(run(code)).toEqual({ code: "TOO_LARGE", message: expect.stringContaining(limit) });
});

test("the markup of a template counts like any other, so that its tree is refused whole", () => {
  const code = `const record = xml\`<a>${"<b/>".repeat(1000)}</a>\`;
    try { serialize(doubled(19, record)); } catch ({ code, path }) { return [code, path]; }`;
  expect(run(code)).toEqual({ result: ["TOO_LARGE", "/"] });
});

test("output that is large enough to be measured first is still written whole", () => {
  const code = 'return serialize(doubled(14, tag("x", long)), { indent: false, prologue: false }).length';
  expect(run(code)).toEqual({ result: 2 ** 14 * (10_000 + "<x></x>".length) + (2 ** 14 - 1) * "<d></d>".length });
});

test("a source may yield itself, as long as it stops", () => {
  const code = `let pages = 0;
    const page = lazy(() => (++pages > 100_000 ? [] : ["x", page]));
    return serialize(page, { indent: false }).length`;
  expect(run(code)).toEqual({ result: 100_000 });
});
