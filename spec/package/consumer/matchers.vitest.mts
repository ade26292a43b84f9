import { expect, test } from "vitest";
import { el, tag } from "xmlw";
import matchers from "xmlw/matchers";
import { parse } from "xmlw/parse";

expect.extend(matchers);

test("toEqualXml works, with its types, in Vitest", async () => {
  expect(parse("<a>\n  <b>1</b>\n</a>")).toEqualXml(el("a").child(tag("b", 1)));
  expect(tag("a", 1)).not.toEqualXml("<a>2</a>");
  await expect(Promise.resolve("<a/>")).resolves.toEqualXml(el("a"));
  expect(() => expect(tag("a", 1)).toEqualXml("<a>2</a>")).toThrow(/differs at \/a:.*- <a>2<\/a>.*\+ <a>1<\/a>/s);
  // @ts-expect-error: a number is not XML
  expect(() => expect("<a/>").toEqualXml(1)).toThrow("must be a node");
});
