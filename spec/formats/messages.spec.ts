import { Decimal } from "decimal.js";
import { DateTime } from "luxon";
import { base64, date, dateTime, decimal, hex, time } from "xmlw/formats";
import { listMessages } from "../support/messages";

const now = new Date(0);
const transferred = new Uint8Array(1);
structuredClone(transferred.buffer, { transfer: [transferred.buffer] });

test("the messages of xmlw/formats", () => {
  const calls = [
    () => date(now),
    () => [now].map(date),
    () => dateTime(now, { offset: false }),
    () => date(now, "Berlin"),
    () => date(now, "America/New York"),
    () => date(now, "BST"),
    () => date(now, "CEST"),
    () => date(now, ""),
    () => date(now, "local"),
    () => date(now, "+2"),
    () => date(now, "+14:01"),
    () => date(now, "UTC", { offset: true }),
    () => date("2026-03-01", "UTC"),
    () => date(1772319600000, "UTC"),
    () => date(null, "UTC"),
    () => date({}, "UTC"),
    () => date(DateTime.utc(), "UTC"),
    () => date({ epochMilliseconds: 0 }, "UTC"),
    () => date(new Date("soon"), "UTC"),
    () => date(new Date("0001-01-01T00:00:00Z"), "-01:00"),
    () => time(new Date(8.64e15), "+01:00"),
    () => time(now, "UTC", 3),
    () => time(now, "UTC", { fractionDigit: 3 }),
    () => time(now, "UTC", { fractionDigits: 10 }),
    () => time(now, "UTC", { offset: "+02:00" }),
    () => time(now, "UTC", {}, true),
    () => dateTime(now, "UTC", {}, true),
    () => decimal("1,5"),
    () => decimal(" 1.5"),
    () => decimal("$1.50"),
    () => decimal("."),
    () => decimal(""),
    () => decimal(NaN),
    () => decimal(new Decimal(1).div(0)),
    () => decimal(undefined, 2),
    () => decimal({ cents: 5 }),
    () => decimal("1e999999999"),
    () => decimal(1, -1),
    () => decimal(1, "2"),
    () => decimal(1, 2, "half-even"),
    () => base64("hi"),
    () => base64([104, 105]),
    () => base64(new Blob([])),
    () => base64(Promise.resolve()),
    () => base64(transferred),
    () => base64(new Uint8Array(1), "url"),
    () => base64(new ArrayBuffer(2 ** 29)),
    () => hex(255),
    () => hex(new Uint8Array(1), "lower"),
  ];
  expect(listMessages(calls)).toMatchSnapshot();
});
