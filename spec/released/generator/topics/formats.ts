// Programs that format dates, decimals and bytes.
import { between, chance, list, pick, several, weighted } from "../random";
import { literal, someOf } from "../words";

/** Zones whose past is settled, so that a runtime with newer rules gives the same results. */
const ZONES = [
  "UTC",
  "Europe/Berlin",
  "America/New_York",
  "Asia/Tokyo",
  "Australia/Sydney",
  "+05:45",
  "-14:00",
  "+00:00",
];
const NOT_ZONES = ['"BST"', '"Nowhere/Else"', '"+14:01"', '""', "1", "undefined"];
const EDGES = [
  "2021-03-28T01:00:00Z",
  "2021-10-31T00:59:59.999Z",
  "2020-02-29T23:30:00Z",
  "1800-01-01",
  "0001-01-01",
  "+012345-01-01",
];
const TIME_OPTIONS = { offset: [0.4, ["true", "false"]], fractionDigits: [0.5, ["0", "1", "3", "3", "6", "9", "10"]] };

const DECIMALS = [
  "1.005",
  "-0.001",
  "-0",
  "1e21",
  "1.5e-7",
  "0.1 + 0.2",
  "99.995",
  "-(10n ** 20n)",
  '"1.50"',
  '"+.5"',
  '"007."',
  '"1E3"',
];
const NOT_DECIMALS = ["NaN", "Infinity", '"1,5"', '""', '"1e99999"', "null", "{}"];

const mostly = (make, wrong) => (chance(0.95) ? make() : pick(wrong));

function moment() {
  const instant = () => (chance(0.3) ? literal(pick(EDGES)) : `${between(0, 1.7e9)}${between(100, 999)}`);
  const value = mostly(() => `new Date(${instant()})`, ["new Date(NaN)", '"2020-01-01"', "0", "new Date(-7e13)"]);
  const parameters = `${value}, ${mostly(() => literal(pick(ZONES)), NOT_ZONES)}`;
  if (chance(0.3)) return `date(${parameters})`;
  return `${pick(["time", "dateTime"])}(${parameters}, { ${someOf(TIME_OPTIONS).join(", ")} })`;
}

function decimal() {
  const digits = () => `${pick(["", "-"])}${between(0, 999)}.${between(0, 9999)}${pick(["", "5"])}`;
  const value = mostly(() => pick([digits(), literal(digits()), pick(DECIMALS)]), NOT_DECIMALS);
  return chance(0.25) ? `decimal(${value})` : `decimal(${value}, ${mostly(() => between(0, 5), ["-1", "1.5", "101"])})`;
}

function bytes() {
  const array = `new Uint8Array([${list(0, 8, () => between(0, 255))}])`;
  const views = [
    array,
    `${array}.buffer`,
    `${array}.subarray(1)`,
    `new DataView(${array}.buffer)`,
    "Uint8Array.from(range(9001))",
  ];
  return `${pick(["base64", "hex"])}(${mostly(() => pick(views), ['"text"', "[1]"])})`;
}

export const formatsProgram = () => several(10, 14, () => weighted([3, moment], [3, decimal], [1, bytes]));
