/** @jest-environment jsdom */
const { tag, toBytes, toStream } = require("xmlw");

test("toBytes needs no TextEncoder", () => {
  expect(typeof TextEncoder).toBe("undefined");
  const bytes = toBytes(tag("t", "aé€😀"), { prologue: false });
  expect([...bytes]).toEqual([...Buffer.from("<t>aé€😀</t>")]);
});

test("toStream says what is missing", () => {
  expect(typeof ReadableStream).toBe("undefined");
  const error = { name: "XmlError", message: expect.stringMatching(/ReadableStream.*(node:stream\/web|environment)/s) };
  expect(() => toStream(tag("t"))).toThrow(expect.objectContaining(error));
});
