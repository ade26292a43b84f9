import type { Writer } from "./writer";

export const TOO_LONG = "The output is too long for one string: use toStream() or toChunks()";

/** Closes the open sources, innermost first, and returns what that threw. */
export function closeSources(writer: Writer): unknown[] {
  const errors: unknown[] = [];
  for (const close of writer.closers.splice(0).reverse()) {
    try {
      close();
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}

/** Throws the error again, unless it is the engine's own complaint about a long string. */
export function rethrow(error: unknown, writer: Writer): never {
  // V8, SpiderMonkey and JavaScriptCore each have their own words for it.
  if (
    error instanceof Error &&
    /^(Invalid string length|allocation size overflow|Out of memory)$/.test(error.message)
  ) {
    writer.refuse("TOO_LARGE", TOO_LONG);
  }
  throw error;
}
