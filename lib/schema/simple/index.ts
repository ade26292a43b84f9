export { baseOfBuiltIn, BUILT_IN_NAMES, isBuiltIn } from "./built-ins";
export { type Checker, type Written } from "./checker";
export type { Facets, Literal, Lookup, Pattern, Restriction, SimpleType } from "./description";
export { Refusal } from "./refusal";
export type { Scope } from "./scope";
export { SimpleTypes } from "./simple-types";
