import type * as v from "valibot";
import type { FeatureSet } from "../atlas/feature-set.ts";
import type { PlaceColumns } from "../atlas/match/match.ts";
import type { Language } from "../atlas/settings.ts";
import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { RingConvention } from "../geo/topology/clean.ts";
import type { Convention, Shapes } from "../geo/topology/shapes.ts";
import type { Dataset } from "../io/dataset.ts";
import type { Source } from "../io/source.ts";
import type { Column } from "../io/table.ts";
import type { Furniture } from "../layers/furniture.ts";
import type { Layer } from "../layers/layer.ts";
import type { Legend } from "../scales/legend.ts";
import type { Scales, ScaleUse } from "../scales/scales.ts";
import type { Theme } from "../scales/themes.ts";
import type { CoordinateSystem } from "../view/projection/coordinates.ts";
import type { SqlChannel } from "./channels/options.ts";

/** The module of each mark exports these members. */
export interface MarkModule<Schema extends v.GenericSchema = v.GenericSchema> {
  schema: Schema;
  /** The mark evaluates the SQL of these channels itself. */
  ownChannels?: string[];
  plan(options: v.InferOutput<Schema>, context: MarkContext): Plan | Promise<Plan>;
}

/**
 * A plan lists the columns that a mark puts on scales. It receives the scales to make its layers
 * once every mark has been planned.
 */
export interface Plan {
  uses?: ScaleUse[];
  layers(scales: Scales): Layer[] | LayersByStep | Promise<Layer[]>;
  /** This explains colours that no scale has given. */
  legend?: Legend;
  /** A mark with this is drawn once in a corner of the picture, and not on the map. */
  furniture?: Furniture;
  /** An export credits this source of data. */
  credit?: string;
}

/** Returns a mark's layers at a scale step. Those of the first step must have all of its geometry. */
export type LayersByStep = (step: number) => Layer[];

/** Built-in geography adapts to what else its scene draws. */
export interface Surroundings {
  hasBasemap: boolean;
  /** The basemap names its lakes, rivers and provinces. */
  hasNames: boolean;
  hasRelief: boolean;
  /** The borders mark draws the outlines of the countries. */
  hasBorders: boolean;
  /** Some mark draws the coasts and the national borders. */
  hasOutlines: boolean;
  hasProvinces: boolean;
  /** A table colours the provinces, so the countries round them must not look like values. */
  hasProvinceData: boolean;
  hasData: boolean;
  /** The countries or the provinces have colours that nothing may hide. */
  hasFilledAreas: boolean;
  /** The countries mark highlights these places. */
  highlight: string[];
}

/** The context is what a mark may ask of its scene. */
export interface MarkContext {
  theme: Theme;
  /** These are the scene's countries. */
  map: FeatureSet;
  /** These are the built-in countries, even if the scene has a map of its own. */
  countries: FeatureSet;
  language?: Language;
  surroundings: Surroundings;
  coordinates: CoordinateSystem;
  /** Loads a source, which may be given by its name in the scene. */
  load(source: Source): Promise<Data>;
  /** Builds the levels of detail for shapes that the mark has made. */
  pyramidOf(shapes: Shapes, convention: Convention): Promise<LodPyramid>;
  /** Builds data for the geo mark from shapes that the mark has made, with a row for each shape. */
  derive(
    name: string,
    shapes: Shapes,
    columns: Column[],
    convention: RingConvention,
  ): Promise<Data>;
  /** Computes a DuckDB aggregate for each of `count` groups. Rows in group −1 are left out. */
  summarize(
    data: Data,
    groups: Float64Array,
    count: number,
    aggregate: SqlChannel,
  ): Promise<Column>;
  warn(message: string): void;
}

/** This is a source that has been loaded. */
export interface Data extends Dataset {
  /** The data has features if it has geometry or positions. */
  map?: FeatureSet;
  /** This is the path or the URL that the data was read from. */
  location?: string;
  /** The source names these columns of places. */
  placeColumns?: PlaceColumns;
  /** The source says which places these names stand for. */
  assigned?: Record<string, string>;
  /** The facet that this data is drawn in has picked its rows by this column. */
  facetedBy?: string;
  /** This mask says which rows are drawn. A facet or a query may leave rows out. */
  isKept?: Uint8Array;
}

/** Tests whether data is placed by the names in its rows, and not by geometry of its own. */
export function isPlacedByName({ shapes, placeColumns = {} }: Data): boolean {
  return !shapes || Object.values(placeColumns).some((name) => name !== undefined);
}
