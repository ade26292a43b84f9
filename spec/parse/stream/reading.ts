import { parseStream } from "xmlw/parse";

/** The records, and the error that ended them, if one did. */
export async function drain(iterable) {
  const records = [];
  try {
    for await (const record of iterable) records.push(record);
    return { records };
  } catch (error) {
    return { records, error };
  }
}

export const read = (source, match, options) => drain(parseStream(source, match, options));

/** A string or bytes, in chunks of these lengths in turn. */
export function* cut(input, lengths) {
  for (let start = 0, i = 0; start < input.length; i++) {
    const end = start + lengths[i % lengths.length];
    yield input.slice(start, end);
    start = end;
  }
}
