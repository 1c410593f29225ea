// Whatever a program could write for version 0.1.0, it can still write.
import type * as Now from "terrella";
import type * as Released from "./released.js";

type Opaque =
  | string
  | number
  | boolean
  | null
  | undefined
  | Date
  | URL
  | Blob
  | ArrayBuffer
  | ArrayBufferView
  | AbortSignal
  | ((...args: never[]) => unknown);

/** Of a union, this keeps the objects that have a key by its name and not by an index signature. */
type WithKey<Type, Key> = Type extends Opaque | readonly unknown[]
  ? never
  : string extends keyof Type
    ? never
    : Key extends keyof Type
      ? Type
      : never;

type ValueAt<Type, Key> = Type extends unknown ? Type[Key & keyof Type] : never;
type ItemOf<Type> = Type extends readonly (infer Item)[] ? Item : never;

/** Of a union of marks or layers, this keeps the one of the same name. */
type Counterpart<Old, New> = Old extends { mark: infer Name }
  ? Named<New, "mark", Name>
  : Old extends { kind: infer Name }
    ? Named<New, "kind", Name>
    : New;
type Named<Type, Key extends string, Name> =
  Type extends Record<Key, infer Names> ? (Name extends Names ? Type : never) : never;

/** The paths of the keys that `Old` has and `New` lacks, at any depth. */
type LostKeys<Old, New, Path extends string = ""> = Old extends Opaque
  ? never
  : Old extends readonly (infer Item)[]
    ? LostKeys<Item, ItemOf<New>, `${Path}[]`>
    : string extends keyof Old
      ? never
      : {
          [Key in keyof Old & string]-?: [WithKey<Counterpart<Old, New>, Key>] extends [never]
            ? `${Path}.${Key}`
            : LostKeys<
                Old[Key],
                ValueAt<WithKey<Counterpart<Old, New>, Key>, Key>,
                `${Path}.${Key}`
              >;
        }[keyof Old & string];

/** An old value must be assignable. That holds even if an optional key is gone, so keys are compared too. */
type Accepts<New, Old extends New> = LostKeys<Old, New>;
type None<Lost extends never> = Lost;

export type Checks = [
  None<Accepts<Now.Scene, Released.Scene>>,
  None<Accepts<Now.Mark, Released.Mark>>,
  None<Accepts<Now.CustomMark, Released.CustomMark>>,
  None<Accepts<Now.CustomLayer, Released.CustomLayer>>,
  None<Accepts<Now.Source, Released.Source>>,
  None<Accepts<Now.Params, Released.Params>>,
  None<Accepts<Now.View, Released.View>>,
  None<Accepts<Now.ViewOptions, Released.ViewOptions>>,
  None<Accepts<Now.LonLat, Released.Pair>>,
  None<Accepts<Now.Point, Released.Pair>>,
  None<Accepts<Now.Picked, Released.Picked>>,
  None<Accepts<Now.Connector, Released.Connector>>,
  None<Accepts<Now.LoadOptions, Released.LoadOptions>>,
  None<Accepts<Now.GlobeOptions, Released.GlobeOptions>>,
  None<Accepts<Now.ExportOptions, Released.ExportOptions>>,
];

export const withParameters: Now.Scene = {
  params: { lon: 10, zoom: 2, size: 3, type: "log", columns: 2 },
  view: { center: ["$lon", 0], zoom: "$zoom" },
  marks: [{ mark: "graticule", step: "$size" }],
  color: { type: "$type" },
  facet: { by: "year", columns: "$columns" },
};

// A type that had decayed to `any` would pass all of the above.
// @ts-expect-error: There is no such theme.
export const badScene: Now.Scene = { theme: "neon" };
// @ts-expect-error: A dot needs data.
export const badMark: Now.Mark = { mark: "dot" };
// @ts-expect-error: A zoom is a number.
export const badView: Now.ViewOptions = { zoom: "big" };
