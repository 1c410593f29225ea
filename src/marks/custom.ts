import * as v from "valibot";
import type { LonLat } from "../geo/sphere/vector.ts";
import type { Source } from "../io/source.ts";
import type { Layer } from "../layers/layer.ts";
import { createScales } from "../scales/scales.ts";
import { atPath, check, oneOf, SchemaError } from "../validate/schema.ts";
import { quote } from "../validate/suggest.ts";
import * as geo from "./base/geo.ts";
import { datumOf } from "./channels/encoding.ts";
import type { MarkContext, MarkModule, Plan } from "./mark.ts";
import * as dot from "./points/dot.ts";
import * as text from "./points/text.ts";

/** A custom mark is a function that a program supplies. Both renderers draw what it returns. */
export type CustomMark = (context: {
  /** Returns the rows of a source, which may be given by its name in the scene. */
  rows(source: Source): Promise<Record<string, unknown>[]>;
}) => CustomLayer[] | Promise<CustomLayer[]>;

type StyleOf<Schema extends v.GenericSchema> = Omit<
  v.InferOutput<Schema>,
  "mark" | "data" | "x" | "y" | "filter"
>;

/**
 * Each style option is one value for all items, or a list with one for each. No scale is applied.
 */
export type CustomLayer =
  | ({ kind: "fills"; polygons: LonLat[][][] } & StyleOf<typeof geo.schema>)
  | ({ kind: "lines"; lines: LonLat[][] } & StyleOf<typeof geo.schema>)
  | ({ kind: "symbols"; points: LonLat[] } & StyleOf<typeof dot.schema>)
  | ({ kind: "text"; points: LonLat[] } & StyleOf<typeof text.schema>);

const KINDS = {
  fills: { mark: "geo", module: geo, key: "polygons", type: "Polygon" },
  lines: { mark: "geo", module: geo, key: "lines", type: "LineString" },
  symbols: { mark: "dot", module: dot, key: "points", type: "Point" },
  text: { mark: "text", module: text, key: "points", type: "Point" },
};

const IDENTITY = { type: "identity" } as const;

export const schema = v.custom<CustomMark>(() => true);

export async function plan(mark: CustomMark, context: MarkContext): Promise<Plan> {
  const given = await mark({
    async rows(source) {
      const data = await context.load(source);
      return Array.from({ length: data.table.rowCount }, (_, row) => datumOf(data, row));
    },
  });
  if (!Array.isArray(given))
    throw new SchemaError(
      "",
      `expected the function to return a list of layers, not ${quote(given)}.`,
    );
  const layers: Layer[] = [];
  for (const [i, layer] of given.entries())
    layers.push(...(await atPath(`layers[${i}]`, () => layersOf(layer, context))));
  return { layers: () => layers };
}

/** Compiles a custom layer as a built-in mark with inline data and identity scales. */
async function layersOf(layer: CustomLayer, context: MarkContext): Promise<Layer[]> {
  const kind = check(
    oneOf("kind of layer", Object.keys(KINDS) as CustomLayer["kind"][]),
    layer?.kind,
    "kind",
  );
  const { mark, key, type } = KINDS[kind];
  const module = KINDS[kind].module as MarkModule;
  const { kind: _, [key]: geometries, ...style } = layer as Record<string, unknown>;
  if (!Array.isArray(geometries))
    throw new SchemaError(key, `expected a list, not ${quote(geometries)}.`);
  const values = {
    type: "FeatureCollection",
    features: geometries.map((coordinates) => ({ type, coordinates })),
  };
  const options = check(module.schema, { ...style, mark, data: { values, name: key } }, "");
  const { uses = [], layers } = await module.plan(options, context);
  const scales = await createScales(
    uses,
    { color: IDENTITY, r: IDENTITY, opacity: IDENTITY, symbol: IDENTITY },
    context.theme,
  );
  return layers(scales) as Layer[];
}
