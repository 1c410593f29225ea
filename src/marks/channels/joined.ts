import type { FeatureSet } from "../../atlas/feature-set.ts";
import type { Identified } from "../../atlas/match/identify.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import type { Table } from "../../io/table.ts";

/** This is what came of looking for a table's places on one map. */
export interface Lookup {
  map: FeatureSet;
  only?: "country" | "province";
  places?: Identified;
  doubts: string[];
}

/** Lookups are kept, the latest first, so that a change of colours or of a filter does not match the names again. */
export const lookups = new WeakMap<Table, Lookup[]>();

/** Returns the outermost points of each place that a table's rows have been joined to. */
export function joinedHulls(table: Table): LonLat[][] {
  const places = lookups.get(table)?.[0].places;
  if (!places) return [];
  if (places.kind === "city") return places.match.cities.map(({ at }) => (at ? [at] : []));
  const { features, groups = [] } = places.match;
  const all = new Set([...features, ...[...groups.values()].flat()]);
  return [...all].filter((feature) => feature >= 0).map(places.map.hullOf);
}

/** The page has a menu of series, so it cuts the warning about them at these words. */
export const OTHER_SERIES_ADVICE = "To show another, give";
