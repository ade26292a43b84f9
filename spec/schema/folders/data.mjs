const isRecord = (value) => typeof value === "object" && Object.getPrototypeOf(value) === Object.prototype;

/** The same data with the keys of every object in a random order. */
export function shuffled(data) {
  if (Array.isArray(data)) return data.map(shuffled);
  if (!isRecord(data)) return data;
  const entries = Object.entries(data).map(([key, value]) => [key, shuffled(value), Math.random()]);
  return Object.fromEntries(entries.sort((a, b) => a[2] - b[2]));
}

/** The data as TypeScript, to see that the generated types take it. Any element stands for a node. */
export function sourceOf(data) {
  if (typeof data === "string") return JSON.stringify(data);
  if (typeof data === "number" || typeof data === "boolean") return String(data);
  if (typeof data === "bigint") return `${data}n`;
  if (data instanceof Uint8Array) return "new Uint8Array()";
  if (typeof data === "symbol") return "xsd.nil";
  if (Array.isArray(data)) return `[${data.map(sourceOf).join(", ")}]`;
  if (!isRecord(data)) return data.kind === "element" ? 'xmlw.el("node")' : 'xmlw.namespace("urn:a").name("name")';
  const properties = Object.entries(data).map(([key, value]) => `${JSON.stringify(key)}: ${sourceOf(value)}`);
  return `{\n${properties.join(",\n")}\n}`;
}
