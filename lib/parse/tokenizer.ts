// saxes, made to read entities, and in little memory. It relies on its private fields, which is why the version is pinned.
import { SaxesParser, type SaxesOptions, type SaxesTag } from "saxes";
import { CARRIAGE_RETURN, LINE_FEED } from "../core/syntax/chars";
import { flatten } from "../core/syntax/strings";

interface Saxes extends Pick<SaxesParser, "on" | "write" | "close" | "fail" | "position"> {
  parseEntity(name: string): string;
  closeTag(): void;
}

const MAX_JOINS = 4096;
const END_OF_CHUNK = -1;
const STATE_IN_QUOTED_VALUE = 40;

/**
 * saxes gathers a text or a value in its field `text`, with one `+` for each line end or reference. The engine keeps
 * every part of such a string, at many times the size of its characters, until something flattens it.
 */
export class Tokenizer extends (SaxesParser as unknown as new (options: SaxesOptions) => Saxes) {
  // Left to `on()`, these would turn the object into a dictionary in V8, and reading would take three times as long.
  protected attributeHandler = undefined;
  protected openTagHandler = undefined;
  protected closeTagHandler = undefined;
  protected textHandler = undefined;
  protected cdataHandler = undefined;
  protected commentHandler = undefined;
  protected piHandler = undefined;
  protected errorHandler = undefined;
  /** Gets what stands between `&` and `;`, and gives its text, or leaves it to saxes. */
  referenceHandler: ((body: string) => string | undefined) | undefined = undefined;

  // Not `#private`, because the constructor of saxes sets them.
  declare private recent: string;
  declare private joins: number;
  declare private reference: string;
  declare private chunk: string;
  declare private i: number;
  declare private prevI: number;
  declare private state: number;
  declare private name: string;
  declare private tags: readonly SaxesTag[];
  declare private getCode: () => number;
  #setAside = "";

  get isInAttribute(): boolean {
    return this.state === STATE_IN_QUOTED_VALUE;
  }

  /** For the replacement text of an entity, whose characters have been checked, and whose line ends are meant. */
  readVerbatim(): void {
    this.getCode = this.#nextVerbatim;
  }

  #nextVerbatim(): number {
    const code = this.chunk.codePointAt(this.i) ?? END_OF_CHUNK;
    this.prevI = this.i;
    this.i += code > 0xffff ? 2 : 1;
    // In a value, saxes expects no carriage return, and makes a space of a line feed.
    return code === CARRIAGE_RETURN && this.isInAttribute ? LINE_FEED : code;
  }

  override parseEntity(body: string): string {
    return this.referenceHandler?.(body) ?? super.parseEntity(body);
  }

  /** saxes would report the end of the open element first, and only then check the name. */
  override closeTag(): void {
    const open = this.tags.at(-1);
    if (open && this.name !== "" && this.name !== open.name) this.fail("unexpected close tag.");
    super.closeTag();
  }

  /** The text that has gathered since the last markup, which saxes then does not report. */
  takeText(): string {
    const text = this.whole(this.text);
    this.text = "";
    return text;
  }

  /** All of the text or value of which saxes has just reported the end. */
  whole(reported: string): string {
    if (this.joins === 0) return reported;
    const whole = this.#setAside + flatten(reported);
    this.#setAside = "";
    return whole;
  }

  get text(): string {
    return this.recent;
  }

  set text(text: string) {
    this.recent = text;
    this.joins = text === "" ? 0 : this.joins + 1;
    if (this.joins < MAX_JOINS) return;
    // One character stays, because saxes asks whether it has any text yet.
    this.#setAside += text.slice(0, -1);
    this.recent = text.slice(-1);
    this.joins = 1;
  }

  get entity(): string {
    return this.reference;
  }

  /** After a bare `&`, saxes would gather all the lines and pieces up to the next `;`. */
  set entity(name: string) {
    if (/[\s<>&]/.test(name)) this.fail("disallowed character in entity name.");
    this.reference = name;
  }
}
