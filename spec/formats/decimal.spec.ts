import Big from "big.js";
import Decimal from "decimal.js";
import fc from "fast-check";
import { decimal } from "xmlw/formats";
import { isValidAs } from "./xsd";

// Nines and fives make the carries and the ties.
const digitRun = fc.string({ unit: fc.constantFrom(..."00123455678999"), maxLength: 8 });
const numeral = fc
  .tuple(fc.constantFrom("", "-"), digitRun, digitRun, fc.option(fc.integer({ min: -12, max: 12 }), { freq: 2 }))
  .filter(([, whole, fraction]) => whole + fraction !== "")
  .map(([sign, whole, fraction, power]) => `${sign}${whole}.${fraction}${power === null ? "" : `e${power}`}`);
const value = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.bigInt(),
  numeral,
  numeral.map(Number),
  numeral.map((text) => new Decimal(text)),
  numeral.map((text) => new Big(text)),
);

test("rounds as decimal.js does", () => {
  fc.assert(
    fc.property(value, fc.nat(12), (given, digits) => {
      const rounded = new Decimal(String(given)).toDecimalPlaces(digits, Decimal.ROUND_HALF_UP);
      expect(decimal(given, digits)).toBe(rounded.toFixed(digits));
    }),
  );
});

test("without digits, keeps the exact value", () => {
  fc.assert(
    fc.property(value, (given) => {
      expect(decimal(given)).toMatch(/^-?(0|[1-9]\d*)(\.\d+)?$/);
      expect(new Decimal(decimal(given)).equals(String(given))).toBe(true);
    }),
  );
});

test("libxml2 takes it as an xs:decimal", () => {
  fc.assert(
    fc.property(value, fc.option(fc.nat(12), { nil: undefined }), (given, digits) => {
      expect(isValidAs("decimal", decimal(given, digits))).toBe(true);
    }),
  );
  expect(isValidAs("decimal", String(1e21))).toBe(false);
});

test.each([
  [1.005, 2, "1.01"],
  [-1.005, 2, "-1.01"],
  [3 * 21.09, 2, "63.27"],
  [0.5, 0, "1"],
  [99.995, 2, "100.00"],
  [-0.004, 2, "0.00"],
  [-0, undefined, "0"],
  [1e21, 1, "1000000000000000000000.0"],
  [1e-7, undefined, "0.0000001"],
  ["+007.50", undefined, "7.50"],
  ["1.5E3", undefined, "1500"],
  ["12345678901234567890.125", 2, "12345678901234567890.13"],
])("decimal(%p, %p) is %s", (given, digits, expected) => {
  expect(decimal(given, digits)).toBe(expected);
});

test("map() passes an index, which is not taken for the digits", () => {
  expect([1.25, 2.25, 3].map(decimal)).toEqual(["1.25", "2.25", "3"]);
});
