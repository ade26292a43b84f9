export { nil } from "./data";
export { decode, type DecodeOptions } from "./decode";
export { loadSchema } from "./load";
export { validate } from "./validate";

export type { Fault } from "./checks/text-reader";
export type {
  Absent,
  AnyAttributes,
  AnyContent,
  AnyElements,
  AsRead,
  Empty,
  Inherited,
  InLargeFamily,
  LargeFamily,
  Located,
  Many,
  Nil,
  Nillable,
  OneOf,
  OrderedOrKeyed,
  Typed,
} from "./data";
export type { BuildOptions, Decoded, Root, Schema } from "./load";
export type { DecodedAny, DecodedAttributes, DecodedNil, DecodedOneOf, None } from "./decoded-data";
