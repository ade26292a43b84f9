import type { XmlDocument } from "../core/builders/document";
import type { XmlElement } from "../core/builders/element";
import { TWO_COPIES } from "../core/model/nodes";
import type { UrisByPrefix } from "../core/model/prefixes";
import { checkOptionNames, ownArguments, refuseExtra } from "../core/syntax/arguments";
import { describe } from "../core/syntax/describe";
import { fail } from "../core/syntax/error";
import { isObject } from "../core/syntax/js-values";
import { checkOptions, checkPrefixes, type SerializeOptions } from "../core/write/options";
import { pointAtCaller } from "../core/write/user-errors";
import { buildRoot } from "./build/build-root";
import type { SchemaRoot } from "./checks/occurrence";
import type { AsRead } from "./data";
import { FORMAT, type SchemaDescription } from "./format";
import { ElementDeclaration, Model } from "./model/model";
import { readRoot } from "./read/read-root";

/** How a generated function spells its element. */
export interface BuildOptions {
  /** The prefixes for the root to declare in place of the schema's, for the namespaces in use. `""` is the default. */
  readonly prefixes?: SerializeOptions["prefixes"];
}

declare const decodesTo: unique symbol;

/** The function that `xmlw schema` generates for a root element. */
export interface Root<Data, DecodedData = unknown> {
  // One signature, because with overloads the compiler compares the data twice.
  /**
   * The element for this data, in the schema's order and namespaces. Throws `INVALID_DATA` unless it is valid.
   *
   * @param options May also be the index or key that `list.map(Order)` passes, which is ignored.
   */
  (data: Data, options?: BuildOptions | number | string): XmlElement;
  /** The data of a valid document or element, with its values as they are written. */
  readonly read: (node: XmlDocument | XmlElement) => AsRead<Data>;
  /** Only tells the compiler what `decode` gives. */
  readonly [decodesTo]?: () => DecodedData;
}

/** What `decode` gives for a generated function, as in `Decoded<typeof Order>`. */
export type Decoded<Generated> = Generated extends { readonly [decodesTo]?: () => infer Data } ? Data : never;

/** A loaded schema. */
export interface Schema {
  /** The function for one of the description's roots. */
  root<Data, DecodedData = unknown>(name: string): Root<Data, DecodedData>;
}

/** Called by the files that `xmlw schema` generates, with the description that they hold. */
export function loadSchema(description: SchemaDescription): Schema;
export function loadSchema(description: SchemaDescription, ...extra: unknown[]): Schema {
  refuseExtra(extra, description, "loadSchema(description)");
  checkFormat(description);
  const model = new Model(description);
  return {
    root<Data, DecodedData>(name: string, ...extra: unknown[]) {
      refuseExtra(extra, name, ".root(name)");
      return rootFunction(model, name) as Root<Data, DecodedData>;
    },
  };
}

function checkFormat(description: unknown): void {
  const format = isObject(description) ? description.format : undefined;
  if (format === 1 || format === FORMAT) return;
  fail(
    "INVALID_VALUE",
    typeof format === "number"
      ? `This file was generated in format ${format}, and the installed xmlw reads formats up to ${FORMAT}. ` +
          'Update xmlw, or generate the file again with the installed "xmlw schema".'
      : `loadSchema() takes the description that "xmlw schema" generates, not ${describe(description)}. ` +
          'Run "npx xmlw schema FILE.xsd --out FILE.ts", and import that file.',
  );
}

const schemaRoots = new WeakMap<object, SchemaRoot>();

/** @internal What stands behind a generated function. */
export function schemaRootOf(given: unknown, call: string): SchemaRoot {
  const root = typeof given === "function" ? schemaRoots.get(given) : undefined;
  if (root) return root;
  const fix =
    typeof given === "function" && "read" in given
      ? TWO_COPIES
      : 'Import one from the file that "xmlw schema" generates, and pass it without calling it.';
  return fail("INVALID_VALUE", `${call} takes the function for a root first, not ${describe(given)}. ${fix}`);
}

function rootFunction(model: Model, name: string): { (data: unknown): XmlElement; read(node: unknown): unknown } {
  const description = model.description.roots.find(({ element }) => element === name);
  if (!description) fail("INVALID_VALUE", `The schema has no root ${describe(name)}. Generate the file again.`);
  const declaration = new ElementDeclaration(description, model);
  const { local, uri } = declaration.name;
  const root = { model, declaration, defaultUri: description.unprefixed ? uri : "" };
  const build = (data: unknown, ...rest: unknown[]): XmlElement => {
    const prefixes = wantedPrefixes(local, ownArguments(data, rest));
    return forCaller(() => buildRoot(root, data, prefixes));
  };
  const read = (node: unknown, ...extra: unknown[]): unknown => {
    refuseExtra(extra, node, `${local}.read(node)`);
    return forCaller(() => readRoot(root, node));
  };
  schemaRoots.set(build, root);
  return Object.freeze(Object.assign(build, { read }));
}

function wantedPrefixes(name: string, [options, ...extra]: readonly unknown[]): UrisByPrefix | undefined {
  refuseExtra(extra, options, `${name}(data, options)`, "Put all the data in one object.");
  if (options === undefined) return undefined;
  checkOptionNames(options, ["prefixes"], `${name}()`);
  checkOptions(options, `${name}()`);
  const { prefixes } = options as BuildOptions;
  return prefixes && checkPrefixes(prefixes);
}

/** A fault is found many calls down, and its stack should still show the user's line. */
function forCaller<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw pointAtCaller(error, new Error());
  }
}
