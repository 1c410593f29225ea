import type { Detail } from "../geo/detail.ts";
import type { LonLat } from "../geo/vector.ts";

/** What a feature of a map is called. */
export interface Place {
  name: string;
  /** ISO 3166-1 alpha-3, where there is one. */
  code?: string;
  /** Other names and codes, folded. */
  aliases?: string[];
}

/** The countries of a scene: the built-in ones, or the features of a user's map. */
export interface WorldMap {
  /** By feature. */
  places: Place[];
  detail: Detail;
  /** The outermost points of the part of a feature that people mean by its name. */
  hullOf(feature: number): LonLat[];
}

/** An entry of the generated `countries.json`. */
export interface CountryRecord extends Place {
  hull: LonLat[];
}
