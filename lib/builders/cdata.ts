import { Flag } from "../model/nodes";
import { cdataSections } from "../write/cdata";
import type { Writer } from "../write/writer";
import { CharacterData, joinValues, type XmlCdata } from "./text";
import type { OptionalValue } from "./values";

class Cdata extends CharacterData<"cdata"> {
  override write(writer: Writer): string {
    return cdataSections(this.resolvePrefixes(writer), writer);
  }
}

/**
 * One CDATA section, the values joined. The writer splits it wherever it has to.
 *
 * @example
 * String(cdata("<b>", 1, "</b>")); // <![CDATA[<b>1</b>]]>
 */
export function cdata(...values: OptionalValue[]): XmlCdata {
  return new Cdata("cdata", joinValues(values, "cdata()"), Flag.ExactText);
}
