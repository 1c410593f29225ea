import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { Centers } from "../geo/measure/centers.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import type { Shapes } from "../geo/topology/shapes.ts";
import type { Topology } from "../geo/topology/topology.ts";
import type { Dataset } from "../io/dataset.ts";

/** A place holds the names of one feature of a map. */
export interface Place {
  name: string;
  /** This is the ISO 3166-1 alpha-3 code, if there is one. */
  code?: string;
  /** These are other names and codes, normalized by `foldName`. */
  aliases?: string[];
}

/** A feature set holds named features: the built-in countries, or those of a user's file. */
export interface FeatureSet {
  featureCount: number;
  placeOf(feature: number): Place;
  /** Searches use this list, which is indexed by feature. A user's map builds it on first use. */
  readonly places: Place[];
  pyramid: LodPyramid;
  /** A user's map was made from this data. */
  own?: { dataset: Dataset; shapes: Shapes; topology: Topology };
  /** Returns the outermost points of the part of a feature that people mean by its name. */
  hullOf(feature: number): LonLat[];
  centers(): Promise<Centers>;
}

/** This is an entry of the generated `countries.json`. */
export interface CountryRecord extends Place {
  hull: LonLat[];
  center: LonLat;
  sizeRad: number;
}
