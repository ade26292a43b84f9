import { buildSync } from "esbuild";
import fc from "fast-check";
import { randomBytes } from "node:crypto";
import { runInNewContext } from "node:vm";
import { base64, hex } from "xmlw/formats";
import { SOURCE_OF } from "../support/helpers";
import { isValidAs } from "./xsd";

const asBuffer = (bytes) => ["base64", "hex"].map((encoding) => Buffer.from(bytes).toString(encoding));
const asWritten = (bytes) => [base64(bytes), hex(bytes).toLowerCase()];

test("they agree with Buffer, and libxml2 takes them as their XSD types", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 100, size: "max" }), (bytes) => {
      expect(asWritten(bytes)).toEqual(asBuffer(bytes));
      expect([isValidAs("base64Binary", base64(bytes)), isValidAs("hexBinary", hex(bytes))]).toEqual([true, true]);
    }),
  );
  expect([isValidAs("base64Binary", "aGk"), isValidAs("hexBinary", "0")]).toEqual([false, false]);
});

test.each([0, 3071, 3072, 3073, 6146, 1_000_000])("they agree on %i bytes", (length) => {
  const bytes = randomBytes(length);
  expect(asWritten(bytes)).toEqual(asBuffer(bytes));
});

test("a view gives only its own bytes, and a buffer all of them", () => {
  const bytes = new Uint8Array([1, 2, 0xab, 4]);
  const given = [bytes.subarray(1, 3), new DataView(bytes.buffer, 2), bytes.buffer, new SharedArrayBuffer(1)];
  expect(given.map(hex)).toEqual(["02AB", "AB04", "0102AB04", "00"]);
});

test("they need nothing but the language: no Buffer, btoa or TextEncoder", () => {
  const entryPoints = [SOURCE_OF["xmlw/formats"]];
  const [{ text }] = buildSync({ entryPoints, bundle: true, globalName: "formats", write: false }).outputFiles;
  const formats = runInNewContext(`${text}; formats`);
  expect([formats.base64(Buffer.from("hi")), formats.hex(new Uint8Array([0, 255]))]).toEqual(["aGk=", "00FF"]);
});
