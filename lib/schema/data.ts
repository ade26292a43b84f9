// The types that generated files are written in.
import type { XmlElement } from "../core/builders/element";
import type { Value } from "../core/builders/values";
import type { QName } from "../core/model/name";

/** What leaves an optional element or attribute out. */
export type Absent = null | undefined;

/** An array, or a function that gives the items while the document is being written. */
export type Many<Item> = readonly Item[] | (() => Iterable<Item> | AsyncIterable<Item>);

/** What fills an `xs:any`. */
export type AnyElements = XmlElement | Many<XmlElement>;

/** What fills an `xs:anyAttribute`: names with their values. */
export type AnyAttributes = readonly (readonly [name: string | QName, value: Value | Absent])[];

/** The hints that any element may carry on where its schema is. */
export interface Located {
  /** Namespace URIs and the locations of their schemas, in turn. */
  "@xsi:schemaLocation"?: string | Absent;
  /** The location of the schema for names in no namespace. */
  "@xsi:noNamespaceSchemaLocation"?: string | Absent;
}

/** The data of an element of `xs:anyType`, or of a built-in type that it names. */
export type AnyContent =
  | Value
  | (Located & { "@xsi:type": `xs:${string}`; "#"?: Bare | Absent })
  | (Located & {
      "@xsi:type"?: "xs:anyType" | Absent;
      "@any"?: AnyAttributes | Absent;
      "#"?: Value | Many<Value | XmlElement | { "#any": XmlElement }> | Absent;
      "#any"?: AnyElements | Absent;
    });

/** A branch of a choice that has no keys. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- OneOf gives it keys to refuse
export type Empty = {};

/** TypeScript finds `toString` and its like on every object, so an optional key of such a name must allow that. */
// eslint-disable-next-line @typescript-eslint/no-wrapper-object-types -- it is the type that holds those members
export type Inherited<Key> = Key extends keyof Object ? Object[Key] : never;

/** Data that has no keys of its own. */
export type Bare = Value | Uint8Array | readonly unknown[];

/** The keys of all the branches. */
export type KeysOf<Branch> = Branch extends Bare ? never : keyof Branch & string;

/** Exactly one of the branches: each refuses the keys that only the others have. */
export type OneOf<Branch, Keys extends PropertyKey = KeysOf<Branch>> = Branch extends Bare
  ? Branch
  : Branch & { [Key in Exclude<Keys, keyof Branch>]?: Absent | Inherited<Key> };

/** Marks a form of data that only the functions take. */
declare const notRead: unique symbol;
declare const inLargeFamily: unique symbol;

/** An ordered array, or the keys that say the same. `.read()` gives the array. */
export type OrderedOrKeyed<Ordered, Keyed> =
  | (Ordered & { [Key in KeysOf<Keyed>]?: Absent | Inherited<Key> })
  | (Keyed & { "#"?: Absent; readonly [notRead]?: never });

/** The data of a derived type, which has to say which one it is. */
export type Typed<Name extends string, Data> = Data extends Bare ? never : { "@xsi:type": Name } & Data;

/** Marks the data of each of a great many derived types. */
export interface InLargeFamily {
  readonly [inLargeFamily]?: never;
}

/**
 * Stands first among those. What `.read()` gives has their mark and so matches this at once, where the compiler would
 * try each against all the others, and give up. Data without the mark is checked as usual.
 */
export interface LargeFamily extends InLargeFamily {
  readonly [notRead]?: never;
}

type AttributesOf<Data> = Data extends Bare
  ? Empty
  : { [Key in keyof Data as Key extends `@${string}` ? Key : never]: Data[Key] };

type Nilled<Attributes> = Attributes extends unknown
  ? (Attributes & { "#": Nil }) | (Empty extends Attributes ? Nil : never)
  : never;

/** The data of a nillable element: as usual, or `nil`, or its attributes with `nil` under `"#"`. */
export type Nillable<Data> = Data | Nilled<AttributesOf<Data>>;

/** Data as `.read()` gives it: values are strings or `QName`s, and what repeats is an array. */
export type AsRead<Data> = Data extends string | QName | XmlElement | Nil | Absent
  ? Data
  : Data extends number | bigint | boolean | Date | Uint8Array | ((...args: never) => unknown)
    ? never
    : typeof notRead extends keyof Data
      ? never
      : Data extends readonly []
        ? never
        : Data extends AnyAttributes[number]
          ? [name: string | QName, value: string | QName]
          : Data extends readonly (infer Item)[]
            ? AsRead<Item>[]
            : { [Key in keyof Data]: Key extends "#any" ? ElementsAsRead<Data[Key]> : AsRead<Data[Key]> };

type ElementsAsRead<Elements> = AnyElements extends Elements ? XmlElement[] : AsRead<Elements>;

/**
 * The data of a nillable element that has no value. It is written as `xsi:nil="true"`.
 * Beside attributes, it goes under `"#"`.
 */
export const nil: unique symbol = Symbol.for("xmlw.nil");

/** The type of `nil`. */
export type Nil = typeof nil;
