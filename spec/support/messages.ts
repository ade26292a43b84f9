import { XmlError } from "xmlw";
import { outcome } from "./helpers";

expect.addSnapshotSerializer({ test: (value) => typeof value === "string", serialize: (value) => value });

/** The source of each call and the error that it must throw, as one text for a snapshot. */
export function listMessages(calls) {
  const entries = calls.map((call) => {
    const error = outcome(call);
    expect(error).toBeInstanceOf(XmlError);
    return `${sourceOf(call)}\n  ${error.code}: ${error.message}`;
  });
  return entries.join("\n\n");
}

/** Without what compiling to CommonJS adds: `(0, xmlw_1.el)` reads `el`. */
function sourceOf(call) {
  return String(call)
    .replace("() => ", "")
    .replace(/\(0, \w+_\d\.(\w+)\)/g, "$1")
    .replace(/\b\w+_\d\./g, "");
}
