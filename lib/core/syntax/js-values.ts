// What kind of JavaScript value a user has given. Each test also holds for values from another realm (Jest has two).

/** "Date", "Promise", "Object"… */
export function typeTag(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function isObject(value: unknown): value is Readonly<Record<PropertyKey, unknown>> {
  return typeof value === "object" && value !== null;
}

export function isDate(value: unknown): value is Date {
  return typeTag(value) === "Date";
}

export function isWholeNumberUpTo(max: number, value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= max;
}

/** Fields called `nodeType` and `nodeName` may be someone's data, so this asks for a method too. */
export function isDomNode(value: unknown): boolean {
  return isObject(value) && "nodeType" in value && "cloneNode" in value;
}

/** Whether the value says that it is a node, of this copy of xmlw or of another. */
export function claimsToBeNode(value: unknown): boolean {
  return typeTag(value).startsWith("xmlw ");
}

/** The method by which `xmlw/snapshot` prints a `QName` or a `Namespace`, from any copy of xmlw. */
export const SNAPSHOT_FORM = Symbol.for("xmlw.snapshotForm");

/** Whether it is an object literal, or has no prototype. */
export function isPlain(value: object): boolean {
  const prototype = Reflect.getPrototypeOf(value);
  return prototype === null || Reflect.getPrototypeOf(prototype) === null;
}

/** Whether an object without keys of its own has another way to give data: getters or methods. */
export function mayHideData(value: object): boolean {
  let owner: object | null = value;
  // The last one is Object.prototype, of whichever realm.
  while (owner && Reflect.getPrototypeOf(owner)) {
    if (Reflect.ownKeys(owner).some((key) => key !== "constructor")) return true;
    owner = Reflect.getPrototypeOf(owner);
  }
  return false;
}

/** Whether iterating it gives names with their values, as pairs. */
export function isKeyed(collection: Iterable<unknown>): boolean {
  return (
    !Array.isArray(collection) && /^(Map|URLSearchParams|Headers|FormData)$|\.(Ordered)?Map$/.test(typeTag(collection))
  );
}

/** Any iterable object but bytes. */
export function isCollection(value: unknown): value is Iterable<unknown> {
  return isObject(value) && typeof value[Symbol.iterator] === "function" && !ArrayBuffer.isView(value);
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return isObject(value) && typeof value[Symbol.asyncIterator] === "function";
}
