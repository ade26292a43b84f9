import { el, fragment, lazy, serialize, tag, toBytes, toChunks } from "xmlw";
import { a, expectError, flat } from "../support/helpers";
import { trackedRows } from "../support/sources";

const of = (...items) => lazy(() => items);
const r = el("r");

test.each([
  ["<r/>", r.child(of(), of(null, of(), []))],
  ["<r>\n  <x/>\n  <y/>\n  <z/>\n</r>", r.child(el("x"), of(fragment(el("y"))), el("z"))],
  ["<r>\n  loose\n</r>", r.child(of(r.content("loose").children))],
  ["<r>a1<x/></r>", r.compact().child(of("a", 1, el("x")))],
  [
    "<r>ab</r>",
    r.child(
      "a",
      lazy(() => "b"),
    ),
  ],
  ['<r xmlns:ns1="urn:a">ns1:x ns1:y</r>', r.compact().child(of(), of(a.name("x"), " ", a.name("y")))],
  ['<r xmlns:p="urn:a">see p:x</r>', r.xmlns("p", a).child("see ", of(a.name("x")))],
  ["<x/>\n<y/>", of(el("x"), el("y"))],
])("writes %j", (expected, node) => {
  expect(serialize(node, { prologue: false })).toBe(expected);
});

test("the function runs while writing, afresh each time", () => {
  let runs = 0;
  const tree = r.child(lazy(() => [++runs]));
  const chunks = toChunks(tree, { prologue: false, indent: false });
  expect(runs).toBe(0);
  expect([flat(tree), ...chunks, ...chunks]).toEqual(["<r>1</r>", "<r>2</r>", "<r>3</r>"]);
});

test.each([
  ["LAZY_TEXT", ".compact()", "/r", r.child(of(el("x"), "text"))],
  ["UNDECLARED_PREFIX", ".xmlns(", "/r", r.child("see ", of(a.name("x")))],
  ["INVALID_SOURCE", "return an iterable", "/r", r.child(lazy(() => r))],
  ["INVALID_SOURCE", "async generator", "/r", r.child(lazy(async () => []))],
  ["INVALID_VALUE", "NaN", "/r", r.child(of(el("x"), NaN))],
  ["INVALID_CHAR", "U+0000", "/r/@v", r.attr("v", "\0").child(of(el("x")))],
  [
    "INVALID_CHAR",
    "U+0000",
    "/r/t[5]",
    r.child(el("t"), of(el("t"), el("u")), of([el("t"), of(el("t"), tag("t", "\0"))]), el("t")),
  ],
  ["INVALID_CHAR", "U+0000", "/r/t[3]", r.child(of(el("t"), el("t")), tag("t", "\0"))],
  [
    "INVALID_CHAR",
    "U+0000",
    "/r/t",
    r.child(of(...Array.from({ length: 2000 }, (_, i) => el(`n${i}`)), el("t"), tag("t", "\0"))),
  ],
])("refuses with %s, naming %s, at %s", (code, word, path, node) => {
  expectError(() => serialize(node), code, [word], path);
});

test("a generator that has run is refused rather than written as empty", () => {
  const once = [el("x")].values();
  const tree = r.child(lazy(() => once));
  expect(flat(tree)).toBe("<r><x/></r>");
  expectError(() => flat(tree), "INVALID_SOURCE", ["already run"]);
});

describe.each([serialize, toBytes, (node) => [...toChunks(node)]])("a writer that cannot wait (%#)", (write) => {
  test("refuses an async source", () => {
    expectError(() => write(r.child(trackedRows({ isAsync: true }).node)), "ASYNC_SOURCE", ["toStream()"], "/r");
  });

  test("closes every open source on an error", () => {
    const inner = trackedRows({ row: () => tag("bad", "\0") });
    const outer = trackedRows({ row: () => el("group").child(inner.node) });
    expectError(() => write(r.child(outer.node)), "INVALID_CHAR", [], "/r/group[1]/bad[1]");
    expect([inner.closed, outer.closed]).toEqual([true, true]);
  });

  test("passes on the error of a source, and does not close that source", () => {
    const failure = new RangeError("the database is down");
    const iterator = {
      next: jest.fn(() => {
        throw failure;
      }),
      return: jest.fn(),
    };
    expect(() => write(r.child(lazy(() => ({ [Symbol.iterator]: () => iterator }))))).toThrow(failure);
    expect(iterator.return).not.toHaveBeenCalled();
  });
});

test("chunks are made as they are pulled, and leaving early closes the source", () => {
  const rows = trackedRows();
  const [first] = toChunks(r.child(rows.node));
  expect(first).toContain(`<row>${rows.made}</row>`);
  expect(rows.closed).toBe(true);
});

test("leaving early reports a source that fails to close", () => {
  const iterator = {
    next: () => ({ value: r }),
    return() {
      throw new Error("cannot close");
    },
  };
  const chunks = toChunks(r.child(lazy(() => ({ [Symbol.iterator]: () => iterator }))))[Symbol.iterator]();
  chunks.next();
  expect(() => chunks.return()).toThrow("cannot close");
});

test.each([new Error("allocation size must be positive"), new RangeError("Invalid string length")])(
  "%s from the user's code is not taken for output that is too long",
  (failure) => {
    const throwing = () => {
      throw failure;
    };
    const generator = lazy(function* () {
      yield throwing();
    });
    const encoding = { name: "Custom", canEncode: throwing, encode: throwing };
    for (const node of [lazy(throwing), generator, of({ [Symbol.iterator]: throwing })]) {
      expect(() => serialize(node)).toThrow(failure);
    }
    for (const options of [{ invalidChars: throwing }, { references: throwing }, { encoding }]) {
      expect(() => serialize(tag("t", "é\0"), options)).toThrow(failure);
    }
  },
);

test("a generator that a source gives again is refused, since its items would be missing", () => {
  const rows = [el("b")].values();
  const tree = el("r").child(lazy(() => [el("a"), [rows]]));
  expect(flat(tree)).toBe("<r><a/><b/></r>");
  expectError(() => flat(tree), "INVALID_SOURCE", ["already run"], "/r");
});
