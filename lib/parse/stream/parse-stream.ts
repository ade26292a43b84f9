import type { XmlElement } from "../../core/builders/element";
import type { Name, QName } from "../../core/model/name";
import { checkOptionNames, refuseExtra } from "../../core/syntax/arguments";
import { detach } from "../../core/syntax/strings";
import { pointAtCaller } from "../../core/write/user-errors";
import { checkOptionValues, OPTION_HINTS, OPTION_NAMES, type CheckedOptions, type ParseOptions } from "../options";
import { PieceDecoder, piecesOf } from "../pieces/piece-decoder";
import { PieceScanner } from "../pieces/piece-scanner";
import { checkSource, chunksOf, SourceRun, type Chunks, type XmlSource } from "./chunks";
import { checkBacklog } from "./limits";
import { Records } from "./records";
import { checkMatch, TagMatcher } from "./tag-matcher";

/**
 * Reads the elements that match from a file of any size, one at a time and no faster than they are taken. Each is what
 * `parse` would give, and one inside another comes only as part of it. Leaving the loop closes the source.
 *
 * @param match A name such as `"item"`, a path such as `"/rss/channel/item"`, or a `QName`.
 * @example
 * for await (const item of parseStream(createReadStream("shop.xml"), "item")) console.log(item.getAttr("id"));
 */
export function parseStream(
  source: XmlSource,
  match: string | QName,
  options?: ParseOptions,
): AsyncIterable<XmlElement>;
export function parseStream(
  source: unknown,
  match: unknown,
  options: unknown = {},
  ...extra: unknown[]
): AsyncIterable<XmlElement> {
  const chunks = checkSource(source);
  checkMatch(match);
  refuseExtra(extra, options, "parseStream(source, match, options)");
  checkOptionNames(options, OPTION_NAMES, "parseStream()", OPTION_HINTS);
  const job = { chunks, match, ...checkOptionValues(options), call: new Error() };
  return { [Symbol.asyncIterator]: () => recordsOf(job) };
}

interface Job extends CheckedOptions {
  readonly chunks: Chunks;
  readonly match: string | Name;
  /** Holds the stack of the call to `parseStream`. */
  readonly call: Error;
}

/** A generator alone would close the source only on its way to the next record, and not at all before the first. */
function recordsOf(job: Job): AsyncIterableIterator<XmlElement> {
  const source = new SourceRun(job.chunks);
  const records = read(source, job);
  const iterator = {
    // By this, a writer knows that it runs only once.
    [Symbol.toStringTag]: "Record Iterator",
    [Symbol.asyncIterator]: () => iterator,
    next: () => records.next(),
    return: async () => (await Promise.all([records.return(), source.return()]))[0],
  };
  return iterator;
}

async function* read(source: SourceRun, { match, mode, entities, call }: Job): AsyncGenerator<XmlElement, void> {
  const records = new Records(new TagMatcher(match), mode);
  const scanner = new PieceScanner(records, { entities, detach, guard: checkBacklog });
  const decoder = new PieceDecoder(scanner);
  try {
    for await (const chunk of chunksOf(source)) {
      for (const piece of piecesOf(chunk)) {
        decoder.write(piece);
        for (const record of records.take()) yield record;
      }
    }
    if (!source.isClosed) decoder.close();
  } catch (error) {
    throw pointAtCaller(scanner.error ?? error, call);
  } finally {
    // Also those that came before a fault.
    yield* records.take();
  }
}
