import fc from "fast-check";
import { isDeepStrictEqual } from "node:util";
import { cdata, el, equals, fragment, serialize, tag } from "xmlw";
import { legalText, legalTree, local, prefix, qname, treesOf, uri } from "../../support/arbitraries";
import { flat } from "../../support/helpers";

const call = (method, ...args) => fc.tuple(...args).map((values) => [method, values]);
const calls = fc.oneof(
  call("attr", fc.oneof(local, qname), fc.option(legalText)),
  call("attrs", fc.dictionary(local, fc.option(legalText))),
  call(
    "child",
    fc.array(
      legalTree.map((build) => build()),
      { maxLength: 2 },
    ),
  ),
  call("child", fc.array(legalText, { maxLength: 40, size: "max" })),
  call("text", legalText),
  call(
    "content",
    legalText,
    legalText.map((value) => cdata(value)),
  ),
  call("xmlns", prefix, uri),
  call("compact"),
  call("emptyTag", fc.constantFrom("long", "spaced")),
);

function expectDeeplyFrozen(value) {
  if (typeof value !== "object" || value === null) return;
  if (!Object.isFrozen(value)) throw new Error(`Not frozen: ${JSON.stringify(value)}`);
  for (const key of Reflect.ownKeys(value)) expectDeeplyFrozen(value[key]);
}

test("no method changes its receiver, whichever version it is called on", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(), calls), { maxLength: 8 }), (steps) => {
      const versions = [{ element: el("r"), xml: "<r/>" }];
      for (const [pick, [method, args]] of steps) {
        const element = versions[pick % versions.length].element[method](...args);
        versions.push({ element, xml: String(element) });
      }
      for (const { element, xml } of versions) {
        expect(String(element)).toBe(xml);
        [element, element.attributes, element.children].forEach(expectDeeplyFrozen);
      }
    }),
  );
});

test("equals agrees with output and with deep equality", () => {
  const tiny = treesOf(fc.constantFrom("", "a"), { markup: fc.constant("m"), names: fc.constant("x") });
  const change = fc.array(calls, { maxLength: 1 });
  const seen = new Set();
  fc.assert(
    fc.property(tiny, change, (build, changes) => {
      const left = build();
      const right = changes.reduce((element, [method, args]) => element[method](...args), build());
      const sameOutput = serialize(left, { sortAttributes: true }) === serialize(right, { sortAttributes: true });
      seen.add(equals(left, right));
      expect(equals(right, left)).toBe(equals(left, right));
      expect(isDeepStrictEqual(left, right)).toBe(equals(left, right));
      if (equals(left, right)) expect(sameOutput).toBe(true);
    }),
  );
  expect(seen.size).toBe(2);
});

test("attribute order changes neither equals nor sorted output", () => {
  const attributes = fc.uniqueArray(fc.tuple(fc.oneof(local, qname), fc.oneof(legalText, qname)), {
    selector: ([name]) => String(name),
  });
  const build = (entries) => entries.reduce((element, [name, value]) => element.attr(name, value), el("r"));
  fc.assert(
    fc.property(attributes, (entries) => {
      const [left, right] = [build(entries), build([...entries].reverse())];
      expect(equals(left, right)).toBe(true);
      expect(flat(left, { sortAttributes: true })).toBe(flat(right, { sortAttributes: true }));
    }),
  );
});

test("children are the same however the calls split them", () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.nat(3), fc.nat(70), fc.constant(1024)), { maxLength: 6 }), (lengths) => {
      let next = 0;
      const batches = lengths.map((length) => Array.from({ length }, () => `${next++},`));
      const stepwise = batches.reduce((element, batch) => element.child(batch), el("r"));
      expect(isDeepStrictEqual(stepwise, el("r").child(batches))).toBe(true);
      expect(stepwise.children.map(({ value }) => value)).toEqual(batches.flat());
      expect(flat(stepwise.emptyTag("long"))).toBe(`<r>${batches.flat().join("")}</r>`);
    }),
  );
});

test("what is skipped leaves no trace in a list of any length, and the lists that were given stay as they were", () => {
  const entry = fc.constantFrom(el("x"), "t", null, undefined, false, "");
  const list = fc.oneof(
    fc.array(entry, { maxLength: 40 }),
    entry.map((each) => Array(1030).fill(each)),
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(entry, list), { maxLength: 4 }), (children) => {
      const given = children.flat();
      const expected = given.filter(Boolean).reduce((parent, child) => parent.child(child), el("r"));
      expect(isDeepStrictEqual(el("r").child(...children), expected)).toBe(true);
      expect(children.flat()).toEqual(given);
      expect(children.filter(Array.isArray).some(Object.isFrozen)).toBe(false);
    }),
  );
});

test("attributes behave as an ordered map, in long lists and old versions too", () => {
  const name = fc.nat(60).map((n) => `a${n}`);
  const record = fc.dictionary(name, fc.option(fc.nat(), { freq: 20 }), { maxKeys: 20, size: "max" });
  const step = fc.tuple(
    fc.nat(2),
    fc.oneof(
      record,
      name.map((key) => ({ [key]: 0 })),
    ),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 20, size: "max" }), (steps) => {
      const versions = [[el("r"), new Map()]];
      for (const [back, changes] of steps) {
        const [element, before] = versions.at(-1 - back) ?? versions[0];
        const model = new Map(before);
        for (const [key, value] of Object.entries(changes)) {
          if (value === null) model.delete(key);
          else model.set(key, String(value));
        }
        const changed = element.attrs(changes);
        expect(changed.attributes.map((attribute) => [attribute.name, attribute.value])).toEqual([...model]);
        expect(isDeepStrictEqual(changed, el("r").attrs(Object.fromEntries(model)))).toBe(true);
        versions.push([changed, model]);
      }
    }),
  );
});

test("a finite number is a plain decimal that reads back exactly", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (number) => {
      const [{ value }] = tag("n", number).children;
      expect(value).toMatch(/^-?(0|[1-9]\d*)(\.\d*[1-9])?$/);
      expect(Number(value)).toBe(number + 0);
    }),
  );
});

test("fragments splice into the same list as their children would", () => {
  const length = fc.oneof(fc.nat(70), fc.constantFrom(32, 64, 1024, 1056));
  fc.assert(
    fc.property(fc.array(length, { maxLength: 4 }), (lengths) => {
      const batches = lengths.map((count, batch) => Array.from({ length: count }, (_, i) => `${batch}.${i}`));
      const spliced = el("r").child(batches.map((batch) => fragment(batch)));
      expect(isDeepStrictEqual(spliced, el("r").child(batches.flat()))).toBe(true);
    }),
  );
});
