/**
 * The data of a nillable element that has no value. It is written as `xsi:nil="true"`.
 * Beside attributes, it goes under `"#"`.
 */
export const nil: unique symbol = Symbol.for("xmlw.nil");

/** The type of `nil`. */
export type Nil = typeof nil;
