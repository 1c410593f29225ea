import type { FeatureSet } from "../../atlas/feature-set.ts";
import type { Match } from "../../atlas/places/match-countries.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import type { Table } from "../../io/table.ts";

/**
 * Matches are cached, so that a change of colours or of a filter does not match the names again.
 */
export const matchCache = new WeakMap<Table, { map: FeatureSet; match: Match }>();

/** Returns the outermost points of the places that a table's rows have been joined to, if any. */
export function joinedHull(table: Table): LonLat[] {
  const joined = matchCache.get(table);
  return [...new Set(joined?.match.features)].flatMap((feature) =>
    joined && feature >= 0 ? joined.map.hullOf(feature) : [],
  );
}
