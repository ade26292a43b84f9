import { isChar, isRestrictedChar } from "../syntax/chars";
import { describe } from "../syntax/describe";
import { checkEncodable, legalize } from "./characters";
import type { Settings } from "./options";
import type { Writer } from "./writer";

/** Text for a place that has no escapes. `fits` is the rule of that place, which a replacement may break. */
export function literal(value: string, writer: Writer, place: string, fits: (text: string) => boolean): string {
  const text = legalize(value, writer, undefined, standsForItself);
  if (text !== value && !fits(text)) {
    writer.refuse(
      "INVALID_CHAR",
      `invalidChars made the ${place} ${describe(text)}, which is not legal: use "replace"`,
    );
  }
  return checkEncodable(text, writer);
}

function standsForItself(code: number, { xml11 }: Settings): boolean {
  return isChar(code) && !(xml11 && isRestrictedChar(code));
}
