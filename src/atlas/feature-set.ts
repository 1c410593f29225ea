import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { Centers } from "../geo/measure/centers.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import type { Shapes } from "../geo/topology/shapes.ts";
import type { Topology } from "../geo/topology/topology.ts";
import type { Dataset } from "../io/dataset.ts";

/** What a feature of a map is called. */
export interface Place {
  name: string;
  /** ISO 3166-1 alpha-3, where there is one. */
  code?: string;
  /** Other names and codes, folded. */
  aliases?: string[];
}

/** Named features: the built-in countries, or those of a user's file. */
export interface FeatureSet {
  featureCount: number;
  placeOf(feature: number): Place;
  /** By feature, for looking up. For a user's map they are made when first asked for. */
  readonly places: Place[];
  pyramid: LodPyramid;
  /** What a user's map was made from. */
  own?: { dataset: Dataset; shapes: Shapes; topology: Topology };
  /** The outermost points of the part of a feature that people mean by its name. */
  hullOf(feature: number): LonLat[];
  centers(): Promise<Centers>;
}

/** An entry of the generated `countries.json`. */
export interface CountryRecord extends Place {
  hull: LonLat[];
  center: LonLat;
  sizeRad: number;
}
