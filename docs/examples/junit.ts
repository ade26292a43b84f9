// A JUnit report whose logs have ANSI colour codes. XML 1.0 cannot hold the ESC in them.
import { cdata, el, serialize, tag } from "xmlw";

interface Result {
  name: string;
  seconds: number;
  skipped?: boolean;
  failure?: { message: string; stack: string };
  log?: string;
}

const results: Result[] = [
  { name: "adds an item", seconds: 0.012, log: "\x1b[32m✓\x1b[0m cart has 1 item" },
  {
    name: 'rounds "0.1 + 0.2"',
    seconds: 0.004,
    failure: {
      message: "expected \x1b[32m0.3\x1b[0m\nreceived \x1b[31m0.30000000000000004\x1b[0m",
      stack: "AssertionError: totals[ids[0]]>0.3\n    at <anonymous> (cart.spec.ts:18:5)",
    },
  },
  { name: "applies a coupon", seconds: 0, skipped: true },
];

const testcase = ({ name, seconds, skipped, failure, log }: Result) =>
  el("testcase")
    .attrs({ classname: "cart", name, time: seconds })
    .child(
      skipped && el("skipped"),
      failure && tag("failure", cdata(failure.stack)).attr("message", failure.message),
      tag("system-out", log).unlessEmpty(),
    );

const suite = el("testsuite")
  .attrs({
    name: "cart",
    tests: results.length,
    failures: results.filter(({ failure }) => failure).length,
    skipped: results.filter(({ skipped }) => skipped).length,
  })
  .child(results.map(testcase));

// Unicode has a picture for each control character, so ESC stays visible as ␛.
const controlPicture = (code: number) => (code < 0x20 ? String.fromCodePoint(0x2400 + code) : "\ufffd");

export const report = serialize(el("testsuites").child(suite), { invalidChars: controlPicture });
