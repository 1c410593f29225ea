import type { LonLat } from "../geo/vector.ts";

/** What a feature of a map is called. */
export interface Place {
  name: string;
  /** ISO 3166-1 alpha-3, where there is one. */
  code?: string;
  /** Other names and codes, folded. */
  aliases?: string[];
}

/** An entry of the generated `countries.json`. */
export interface CountryRecord extends Place {
  hull: LonLat[];
}
