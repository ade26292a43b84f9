import { namespace, type XmlElement } from "xmlw";

test("a stored snapshot is indented XML", () => {
  const feed: XmlElement = namespace("urn:feed").el("feed").content("empty");
  expect(feed).toMatchSnapshot();
  expect([feed]).toMatchInlineSnapshot(`
    [
      <feed xmlns="urn:feed">
        empty
      </feed>,
    ]
  `);
});
