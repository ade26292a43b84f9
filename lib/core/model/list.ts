/**
 * A persistent list, frozen all the way down. Its shape depends only on its length, so deep equality does not see
 * how it was built: nothing, the lone item, one array, or a `LongList`. Items are never arrays or `undefined`.
 */
export type List<T> = undefined | T | readonly T[] | LongList<T>;

const CHUNK_LENGTH = 32;

/**
 * Not an object literal: V8 learns to put those straight among its old objects, where a dead one keeps its items
 * alive, and every tree would be copied twice after it was dropped.
 */
class Chunk<T> {
  constructor(readonly items: readonly T[]) {
    Object.freeze(items);
    Object.freeze(this);
  }
}

/** The full chunks are themselves a list, so an append copies at most one chunk on each level. */
class LongList<T> {
  constructor(
    readonly fullChunks: List<Chunk<T>>,
    /** Never empty, and may have room left. */
    readonly lastItems: readonly T[],
  ) {
    Object.freeze(this);
  }
}

function isArray<T>(list: List<T>): list is readonly T[] {
  return Array.isArray(list);
}

export function lengthOf<T>(list: List<T>): number {
  if (list instanceof LongList) return lengthOf(list.fullChunks) * CHUNK_LENGTH + list.lastItems.length;
  if (isArray(list)) return list.length;
  return list === undefined ? 0 : 1;
}

/** `undefined` past the end. It copies nothing, where `toArray` would. */
export function itemAt<T>(list: List<T>, index: number): T | undefined {
  if (isArray(list)) return index < list.length ? list[index] : undefined;
  if (!(list instanceof LongList)) return index === 0 ? list : undefined;
  const chunk = itemAt(list.fullChunks, Math.floor(index / CHUNK_LENGTH));
  return chunk ? chunk.items[index % CHUNK_LENGTH] : list.lastItems[index - lengthOf(list.fullChunks) * CHUNK_LENGTH];
}

/** Always a copy, and so not frozen: V8 goes through a frozen array several times slower. */
export function toArray<T>(list: List<T>): T[] {
  if (isArray(list)) return [...list];
  if (list === undefined) return [];
  if (!(list instanceof LongList)) return [list];
  const items: T[] = [];
  for (const chunk of toArray(list.fullChunks)) items.push(...chunk.items);
  items.push(...list.lastItems);
  return items;
}

/** Remembers what `compute` gives for a long list, so that asking again does not cost its length. */
export function onceForLongLists<T, Result>(compute: (list: List<T>) => Result): (list: List<T>) => Result {
  const known = new WeakMap<LongList<T>, Result>();
  return (list) => {
    if (!(list instanceof LongList)) return compute(list);
    if (!known.has(list)) known.set(list, compute(list));
    return known.get(list) as Result;
  };
}

/** For a loop that may end early: a long list is copied only as far as it is read. */
export function itemsOf<T>(list: List<T>): Iterable<T> {
  return list instanceof LongList ? itemsInChunks(list) : toArray(list);
}

function* itemsInChunks<T>({ fullChunks, lastItems }: LongList<T>): Generator<T> {
  for (const chunk of itemsOf(fullChunks)) yield* toArray(chunk.items);
  yield* lastItems;
}

/** Takes ownership of `items`, which may be frozen and kept. */
function toList<T>(items: readonly T[]): List<T> {
  if (items.length > CHUNK_LENGTH) return chunked(undefined, items);
  return items.length > 1 ? Object.freeze(items) : items[0];
}

/** Takes ownership of `added`. */
export function append<T>(list: List<T>, added: readonly T[]): List<T> {
  if (list === undefined) return toList(added);
  if (list instanceof LongList) return chunked(list.fullChunks, [...list.lastItems, ...added]);
  return toList(joined(isArray(list) ? list : [list], added));
}

/** As `append`, with no array for the item. */
export function appendOne<T>(list: List<T>, item: T): List<T> {
  if (list === undefined) return item;
  return isArray(list) || list instanceof LongList ? append(list, [item]) : Object.freeze([list, item]);
}

/** With `Array.concat` a chain of `.attr()` takes twice as long, and a spread leaves spare room in what is kept. */
function joined<T>(left: readonly T[], right: readonly T[]): T[] {
  const items = new Array<T>(left.length + right.length);
  for (let i = 0; i < items.length; i++) items[i] = (i < left.length ? left[i] : right[i - left.length]) as T;
  return items;
}

/** Shares the chunks of `right` where they fall into place, so doubling a list again and again takes no memory. */
export function concat<T>(left: List<T>, right: List<T>): List<T> {
  if (left === undefined) return right;
  if (!(right instanceof LongList)) return append(left, toArray(right));
  if (lengthOf(left) % CHUNK_LENGTH === 0) {
    const leftChunks =
      left instanceof LongList ? append(left.fullChunks, [new Chunk(left.lastItems)]) : new Chunk(toArray(left));
    return new LongList(concat(leftChunks, right.fullChunks), right.lastItems);
  }
  let result: List<T> = left;
  for (const chunk of toArray(right.fullChunks)) result = append(result, chunk.items);
  return append(result, right.lastItems);
}

function chunked<T>(earlierChunks: List<Chunk<T>>, items: readonly T[]): LongList<T> {
  const chunks: Chunk<T>[] = [];
  let start = 0;
  for (; start + CHUNK_LENGTH < items.length; start += CHUNK_LENGTH) {
    chunks.push(new Chunk(items.slice(start, start + CHUNK_LENGTH)));
  }
  const fullChunks = chunks.length > 0 ? append(earlierChunks, chunks) : earlierChunks;
  return new LongList(fullChunks, Object.freeze(items.slice(start)));
}
