import type { LodPyramid } from "../geo/lod/pyramid.ts";
import type { Centers } from "../geo/measure/centers.ts";
import { quantizeDegrees } from "../geo/sphere/grid.ts";
import type { LonLat } from "../geo/sphere/vector.ts";
import type { Shapes } from "../geo/topology/shapes.ts";
import type { Topology } from "../geo/topology/topology.ts";
import type { Dataset } from "../io/dataset.ts";
import { foldName } from "./places/fold-name.ts";

/** A place holds the names of one feature of a map. */
export interface Place {
  name: string;
  /** The name is only the feature's number, which no label shows. */
  isUnnamed?: boolean;
  /** This is the name in the scene's language, if that differs. */
  label?: string;
  /** This is the ISO 3166-1 alpha-3 code of a country, or the ISO 3166-2 code of a province. */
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
  /** Only the built-in countries have this. */
  countries?: {
    records: CountryRecord[];
    /** A territory has no land of its own de facto, and Somaliland has none by ISO 3166. */
    hasLand(feature: number): boolean;
    /** Returns the outlines with some territories cut out of the countries that hold them. */
    pyramidWith(territories: number[]): LodPyramid;
  };
}

/** The atlas describes each country and each province by such a record. */
export interface AreaRecord extends Place {
  hull: LonLat[];
  center: LonLat;
  sizeRad: number;
}

export interface CountryRecord extends AreaRecord {
  continent: string;
  /** This is the hull of a large part that lies away from the rest, as Alaska does. */
  exclave?: LonLat[];
  region: string;
  /** ISO 3166 counts this land as a part of that feature, as it does Somaliland. */
  partOf?: number;
  /** ISO 3166 lists this territory apart from that feature, as it does French Guiana. */
  territoryOf?: number;
}

export interface ProvinceRecord extends AreaRecord {
  /** This is the country's code, or its name if it has none. */
  country: string;
  /** This is the feature of the larger division that the province is in. */
  parent?: number;
}

/** Wraps records of the atlas. `labels` has their names in another language. */
export function featureSetOfRecords(
  records: AreaRecord[],
  labels: string[],
  pyramid: LodPyramid,
): FeatureSet {
  const places = records.map((record, feature): Place => {
    const label = labels[feature];
    return label
      ? { ...record, label, aliases: [...(record.aliases ?? []), foldName(label)] }
      : record;
  });
  return {
    featureCount: records.length,
    places,
    pyramid,
    placeOf: (feature) => places[feature],
    hullOf: (feature) => records[feature].hull,
    centers: async () => ({
      points: quantizeDegrees(records.flatMap(({ center }) => center)),
      sizesRad: Float32Array.from(records, ({ sizeRad }) => sizeRad),
    }),
  };
}
