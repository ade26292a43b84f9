/** The data of an element, while it is being read. */
export type Data = Record<string, unknown>;

/** An element may be named `__proto__`, and assigning to that key would set the prototype. */
export function setKey(data: Data, key: string, value: unknown): void {
  Object.defineProperty(data, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Adds an item to the array under a key, and gives that array. */
export function append(data: Data, key: string, item: unknown): unknown[] {
  if (!Object.hasOwn(data, key)) setKey(data, key, []);
  const items = data[key] as unknown[];
  items.push(item);
  return items;
}
