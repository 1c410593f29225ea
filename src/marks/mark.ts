import type * as v from "valibot";
import type { FeatureSet } from "../atlas/feature-set.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { RingConvention } from "../geo/topology/clean.ts";
import type { Convention, Shapes } from "../geo/topology/shapes.ts";
import type { Dataset } from "../io/dataset.ts";
import type { Source } from "../io/source.ts";
import type { Column } from "../io/table.ts";
import type { Layer } from "../layers/layer.ts";
import type { Scales, ScaleUse } from "../scales/scales.ts";
import type { Theme } from "../scales/themes.ts";
import type { CoordinateSystem } from "../view/projection/coordinates.ts";
import type { SqlChannel } from "./channels/options.ts";

/** What each file of a mark exports. */
export interface MarkModule<Schema extends v.GenericSchema = v.GenericSchema> {
  schema: Schema;
  /** The channels whose SQL it works out itself. */
  ownChannels?: string[];
  plan(options: v.InferOutput<Schema>, context: MarkContext): Plan | Promise<Plan>;
}

/** A mark says what it puts on the scales, and is given them once every mark has. */
export interface Plan {
  uses?: ScaleUse[];
  layers(scales: Scales): Layer[] | Promise<Layer[]>;
}

/** What a mark may ask of its scene. */
export interface MarkContext {
  theme: Theme;
  /** The scene's countries. */
  map: FeatureSet;
  coordinates: CoordinateSystem;
  /** Takes a source, or the name of one of the scene's. */
  load(source: Source): Promise<Data>;
  /** Levels of detail for shapes that the mark has made. */
  pyramidOf(shapes: Shapes, convention: Convention): Promise<LodPyramid>;
  /** Data, for the geo mark to draw, from shapes that the mark has made and a row for each. */
  derive(
    name: string,
    shapes: Shapes,
    columns: Column[],
    convention: RingConvention,
  ): Promise<Data>;
  /** One of DuckDB's aggregates for each of `count` groups. A row in group −1 is in none. */
  summarize(
    data: Data,
    groups: Float64Array,
    count: number,
    aggregate: SqlChannel,
  ): Promise<Column>;
  warn(message: string): void;
}

/** A source, loaded. */
export interface Data extends Dataset {
  /** Its features, if it has geometry or positions. */
  map?: FeatureSet;
  /** The column of countries, if the source names one. */
  countryColumn?: string;
  /** For each row, whether it is to be drawn. A facet or a query may have left it out. */
  isKept?: Uint8Array;
}
