import type { Centers } from "../geo/centers.ts";
import type { Detail } from "../geo/detail.ts";
import type { Shapes } from "../geo/shapes.ts";
import type { Topology } from "../geo/topology.ts";
import type { LonLat } from "../geo/vector.ts";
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
export interface WorldMap {
  featureCount: number;
  placeOf(feature: number): Place;
  /** By feature, for looking up. For a user's map they are made when first asked for. */
  readonly places: Place[];
  detail: Detail;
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
