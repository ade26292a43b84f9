import type { XmlCdata, XmlText } from "../../builders/text";
import { refuse, refuseBelow } from "../place";
import { Refusal, type Checker, type Written } from "../simple";
import type { Visit } from "./element";

/** A value as written, with its `QName`s resolved. The `step` is that of an attribute. */
export function readValue(visit: Visit, checker: Checker, value: unknown, step?: string): Written {
  const written = checker.check(value, visit.scope.resolve);
  if (!(written instanceof Refusal)) return written;
  return step ? refuseBelow(visit, step, written.message) : refuse(visit, written.message);
}

export function textOf(nodes: readonly (XmlText | XmlCdata)[]): string {
  return nodes.map(({ value }) => value).join("");
}

export function readText(nodes: readonly (XmlText | XmlCdata)[]): string {
  return textOf(nodes);
}

export function isBlank(text: string): boolean {
  return /^[ \t\r\n]*$/.test(text);
}
