export { loadSchema } from "./load";
export { nil } from "./nil";

export type {
  Absent,
  AnyAttributes,
  AnyContent,
  AnyElements,
  AsRead,
  Empty,
  Inherited,
  Located,
  Many,
  Nillable,
  OneOf,
  Typed,
} from "./data";
export type { Root, Schema } from "./load";
export type { Nil } from "./nil";
