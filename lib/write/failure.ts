import type { Writer } from "./writer";

export function refuseTooLong(writer: Writer): void {
  writer.refuse("TOO_LARGE", "Too long for a string: use toStream()");
}

/** Ends a walk that failed: closes its sources, and throws the error or the `XmlError` that it stands for. */
export function abort(writer: Writer, error: unknown): never {
  writer.sources?.closeAll();
  // What V8 and SpiderMonkey say of a string that is too long.
  if (error instanceof Error && /^(Invalid string length|allocation size)/.test(error.message)) refuseTooLong(writer);
  throw error;
}
