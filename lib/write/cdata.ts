import { legalize, needsReference, reference } from "./characters";
import type { Writer } from "./writer";

/** One or more CDATA sections, with references between them where a section cannot hold a character. */
export function cdataSections(value: string, writer: Writer): string {
  // First, because stripping a character can bring `]]` and `>` together.
  const text = legalize(value, writer);
  const { settings } = writer;
  let out = "";
  let copied = 0;
  for (const { 0: char, index } of text.matchAll(settings.xml11 || settings.encoding.canEncode ? /[^ \w]/gu : /\r/g)) {
    const code = char.codePointAt(0) as number;
    if (!needsReference(code, settings)) continue;
    out += (index > copied ? section(text.slice(copied, index)) : "") + reference(code);
    copied = index + char.length;
  }
  return out && copied === text.length ? out : out + section(text.slice(copied));
}

function section(text: string): string {
  return `<![CDATA[${text.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
}
