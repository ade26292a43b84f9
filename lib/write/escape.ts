/* eslint-disable no-control-regex -- finding control characters is the job */
import { isWritable, legalize, needsReference, reference } from "./characters";
import { CHUNK_SIZE, flatten } from "./strings";
import type { Writer } from "./writer";

// Each finds the characters that need a closer look, so that most strings cost one scan.
const IN_TEXT = /[\0-\x08\v-\x1f&<>\ud800-\udfff\ufffe\uffff]/g;
const IN_ATTRIBUTE = /[\0-\x1f"&'<>\ud800-\udfff\ufffe\uffff]/g;
// For XML 1.1 and narrow encodings: all but what every encoding has and nothing escapes.
const UNUSUAL = /[^ \w]/g;

/** Escapes character data, or the value of `attribute` when that is given. */
export function escape(text: string, writer: Writer, attribute?: string): string {
  const { settings } = writer;
  const suspects = settings.xml11 || settings.encoding.canEncode ? UNUSUAL : attribute ? IN_ATTRIBUTE : IN_TEXT;
  suspects.lastIndex = 0;
  return suspects.test(text) ? escapeFrom(suspects, text, writer, attribute) : text;
}

/** Apart from `escape`, so that the engine inlines the test for clean text. */
function escapeFrom(suspects: RegExp, text: string, writer: Writer, attribute?: string): string {
  let flattened = "";
  let recent = "";
  let copied = 0;
  do {
    const at = suspects.lastIndex - 1;
    const code = text.codePointAt(at) as number;
    const next = at + (code > 0xffff ? 2 : 1);
    if (!isWritable(code, writer.settings)) return escape(legalize(text, writer, attribute), writer, attribute);
    const escaped = entity(code, attribute) ?? (needsReference(code, writer.settings) && reference(code));
    if (escaped) {
      recent += text.slice(copied, at);
      recent += escaped;
      copied = next;
    }
    if (recent.length > CHUNK_SIZE) {
      flattened += flatten(recent);
      recent = "";
    }
    suspects.lastIndex = next;
  } while (suspects.test(text));
  return flattened + recent + text.slice(copied);
}

function entity(code: number, attribute: string | undefined): string | undefined {
  if (code === 0x26) return "&amp;";
  if (code === 0x3c) return "&lt;";
  if (code === 0x3e) return "&gt;";
  if (!attribute) return undefined;
  if (code === 0x22) return "&quot;";
  if (code === 0x27) return "&apos;";
  // A parser would turn a tab or a line feed into a space.
  return code < 0x20 ? reference(code) : undefined;
}
