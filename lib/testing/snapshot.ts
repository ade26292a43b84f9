import { claimsToBeNode, isObject, SNAPSHOT_FORM } from "../core/syntax/js-values";

/** What Jest and Vitest ask of a snapshot serializer. */
interface SnapshotSerializer {
  /** Whether the value is a node, a `QName` or a `Namespace`. */
  test(value: unknown): boolean;
  /** A node as XML, a `QName` as `{uri}local`, and a `Namespace` as `{uri}`. */
  serialize(node: unknown, config?: unknown, indentation?: string): string;
}

interface HasSnapshotForm {
  [SNAPSHOT_FORM](): string;
}

/** Asks the prototype, since a proxy or a mock may claim to have every property. */
function hasSnapshotForm(value: unknown): value is HasSnapshotForm {
  return isObject(value) && Object.hasOwn(Reflect.getPrototypeOf(value) ?? {}, SNAPSHOT_FORM);
}

/** Whether the value is a node, a `QName` or a `Namespace`, from this copy of the package or any other. */
export function test(value: unknown): boolean {
  return claimsToBeNode(value) || hasSnapshotForm(value);
}

/**
 * A node as XML, whose lines move in with the rest inside an array or object.
 * A `QName` is `{uri}local`, and a `Namespace` is `{uri}`.
 */
export function serialize(node: unknown, _config?: unknown, indentation = ""): string {
  if (hasSnapshotForm(node)) return node[SNAPSHOT_FORM]();
  return (node as { toJSON(): string }).toJSON().replaceAll("\n", `\n${indentation}`);
}

/**
 * Prints nodes as XML in Jest and Vitest snapshots.
 *
 * @example
 * // jest.config.js or, under `test`, vitest.config.js
 * snapshotSerializers: ["xmlw/snapshot"]
 */
const serializer: SnapshotSerializer = { test, serialize };

export default serializer;
