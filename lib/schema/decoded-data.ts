// The types in which generated files say what `decode` gives.
import type { XmlElement } from "../core/builders/element";
import type { QName } from "../core/model/name";
import type { Bare, Inherited, KeysOf, Located, Nil } from "./data";

/** One of the branches, on which the keys of all the others can be read too. */
export type DecodedOneOf<Branch, Keys extends PropertyKey = KeysOf<Branch>> = Branch extends Bare
  ? Branch
  : Branch & { [Key in Exclude<Keys, keyof Branch>]?: Inherited<Key> | undefined };

/** The empty array of an element that repeats, in an optional group that is not there. */
export type None<Item> = Item[] & [];

/** An object whose element is nil: its attributes, with `nil` under `"#"` and nothing under its other keys. */
export type DecodedNil<Data> = Data extends Bare
  ? never
  : { [Key in keyof Data as Key extends `@${string}` ? Key : never]: Data[Key] } & { "#": Nil } & {
      [Key in Exclude<keyof Data, `@${string}` | "#">]?: Inherited<Key> | undefined;
    };

/** The attributes that fill an `xs:anyAttribute`. */
export type DecodedAttributes = [name: string | QName, value: string | QName][];

/** An element of `xs:anyType`, or of a built-in type that it names. */
export type DecodedAny =
  | (Located & { "@xsi:type"?: undefined; "@any"?: DecodedAttributes; "#": (string | { "#any": XmlElement })[] })
  | (Located & {
      "@xsi:type": `xs:${string}`;
      "@any"?: undefined;
      "#": string | number | bigint | boolean | Uint8Array | QName | string[];
    });
