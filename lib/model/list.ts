/**
 * A persistent list, frozen all the way down. Its shape depends only on its length, so deep
 * equality does not see how it was built: nothing, the lone item, one chunk, or a `LongList`.
 * Items are never arrays, and a lone item is never falsy.
 */
export type List<T> = undefined | T | readonly T[] | LongList<T>;

const CHUNK_LENGTH = 32;

/** The full chunks are themselves a list, so an append copies at most one chunk on each level. */
export class LongList<T> {
  constructor(
    readonly full: List<Chunk<T>>,
    /** The last chunk, which may have room left. */
    readonly items: readonly T[],
  ) {
    Object.freeze(this);
  }
}

interface Chunk<T> {
  readonly items: readonly T[];
}

/** Takes ownership of `added`, which may be frozen and kept. */
export function append<T>(list: List<T>, added: readonly T[]): List<T> {
  const isLong = list instanceof LongList;
  const items = list ? toArray(isLong ? list.items : list).concat(added) : added;
  if (!isLong && items.length <= CHUNK_LENGTH) return items.length > 1 ? Object.freeze(items) : items[0];
  const chunks: Chunk<T>[] = [];
  let start = 0;
  while (items.length - start > CHUNK_LENGTH) {
    chunks.push(Object.freeze({ items: Object.freeze(items.slice(start, (start += CHUNK_LENGTH))) }));
  }
  const full = isLong ? list.full : undefined;
  return new LongList(start > 0 ? append(full, chunks) : full, Object.freeze(items.slice(start)));
}

/** Always a copy: V8 reads a frozen array several times slower than it spreads one. */
export function toArray<T>(list: List<T>): T[] {
  if (Array.isArray(list)) return [...(list as T[])];
  if (!(list instanceof LongList)) return list ? [list as T] : [];
  const items: T[] = [];
  for (const chunk of [...toArray<Chunk<T>>(list.full), list]) items.push(...chunk.items);
  return items;
}
