export { nil } from "./data";
export { loadSchema } from "./load";
export { validate, type Fault } from "./validate";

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
export type { BuildOptions, Root, Schema } from "./load";
