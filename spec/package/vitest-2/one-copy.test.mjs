import { el as imported } from "dependency";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { el } from "xmlw";
import serializer from "xmlw/snapshot";

test("a dependency has the test's own xmlw", () => {
  expect(imported).toBe(el);
  expect(createRequire(`${process.cwd()}/`)("dependency").el).toBe(el);
});

test("the default export is the serializer", () => {
  expect(serializer.serialize(el("a"))).toBe("<a/>");
});
