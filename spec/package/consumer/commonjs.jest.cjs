const { el, tag } = require("xmlw");

const list = (last) => el("list").child(tag("item", 1), tag("item", last));

test("an inline snapshot is indented XML", () => {
  expect(list(2)).toMatchInlineSnapshot(`
    <list>
      <item>1</item>
      <item>2</item>
    </list>
  `);
});

test("toEqual tells trees apart", () => {
  expect(list(2)).toEqual(list("2"));
  expect(() => expect(list(2)).toEqual(list(3))).toThrow();
});
