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

/** A program's own mark. Both renderers draw what it returns. */
export type CustomMark = (context: {
  /** The rows of a source, or of one that the scene names. */
  rows(source: Source): Promise<Record<string, unknown>[]>;
}) => CustomLayer[] | Promise<CustomLayer[]>;

type Looks<Schema extends v.GenericSchema> = Omit<
  v.InferOutput<Schema>,
  "mark" | "data" | "x" | "y" | "filter"
>;

/** Each of its looks is one value for all, or a list with one for each. No scale is applied. */
export type CustomLayer =
  | ({ kind: "fills"; polygons: LonLat[][][] } & Looks<typeof geo.schema>)
  | ({ kind: "lines"; lines: LonLat[][] } & Looks<typeof geo.schema>)
  | ({ kind: "symbols"; points: LonLat[] } & Looks<typeof dot.schema>)
  | ({ kind: "text"; points: LonLat[] } & Looks<typeof text.schema>);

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

/** A layer is a built-in mark on data of its own, with scales that change nothing. */
async function layersOf(layer: CustomLayer, context: MarkContext): Promise<Layer[]> {
  const kind = check(
    oneOf("kind of layer", Object.keys(KINDS) as CustomLayer["kind"][]),
    layer?.kind,
    "kind",
  );
  const { mark, key, type } = KINDS[kind];
  const module = KINDS[kind].module as MarkModule;
  const { kind: _, [key]: geometries, ...looks } = layer as Record<string, unknown>;
  if (!Array.isArray(geometries))
    throw new SchemaError(key, `expected a list, not ${quote(geometries)}.`);
  const values = {
    type: "FeatureCollection",
    features: geometries.map((coordinates) => ({ type, coordinates })),
  };
  const options = check(module.schema, { ...looks, mark, data: { values, name: key } }, "");
  const { uses = [], layers } = await module.plan(options, context);
  const scales = await createScales(
    uses,
    { color: IDENTITY, r: IDENTITY, opacity: IDENTITY, symbol: IDENTITY },
    context.theme,
  );
  return layers(scales);
}
