import { expect, test } from "vitest";
import { el, tag } from "xmlw";

test("nodes print as XML, and toEqual tells them apart", () => {
  const [one, two] = [1, 2].map((n) => el("p:r").child(tag("n", n)));
  expect(one).toMatchInlineSnapshot(`
    <p:r>
      <n>1</n>
    </p:r>
  `);
  expect(one).not.toEqual(two);
  expect(one).toEqual(el("p:r").child([tag("n", "1")]));
});
