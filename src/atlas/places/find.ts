import type { LonLat } from "../../geo/sphere/vector.ts";
import type { FeatureSet } from "../feature-set.ts";
import type { GazetteerEntry } from "./gazetteer.ts";
import { hullOfEntry, placesNamed, rowsNear } from "./gazetteer.ts";
import { findPlace, noSuchPlace } from "./look-up.ts";

/** A name means a feature of one of a scene's maps, or else an entry of the gazetteer. */
export type Found =
  { map: FeatureSet; feature: number; entry?: undefined } | { entry: GazetteerEntry };

/** These are where a name is looked up. */
export interface Directory {
  /** The scene's own countries come first. */
  maps: FeatureSet[];
  /** These are the built-in countries, even if the scene has its own. */
  countries: FeatureSet;
}

function findFeature(maps: FeatureSet[], name: string): Found | undefined {
  // "ML-1" is a province's code, whatever it spells without its hyphen.
  const isCode = /^[A-Z]{2}-[A-Z\d]{1,3}$/.test(name);
  for (const map of maps) {
    const feature = isCode && !map.own ? undefined : findPlace(map.places, name);
    if (feature !== undefined) return { map, feature };
  }
  return undefined;
}

/** Returns the names that only the gazetteer can know. `loadPlaces` makes it ready for them. */
export function namesBeyond(maps: FeatureSet[], names: string[]): string[] {
  return names.filter((name) => !findFeature(maps, name));
}

/**
 * Looks a name up, or throws. A country wins a tie. Among the gazetteer's entries, the first that
 * `isPreferred` accepts wins.
 */
export function find(
  { maps, countries }: Directory,
  name: string,
  isPreferred?: (entry: GazetteerEntry, likeliest: GazetteerEntry) => boolean,
): Found {
  const feature = findFeature(maps, name);
  if (feature) return feature;
  const entries = placesNamed(name, countries.places);
  if (entries.length > 0)
    return { entry: entries.find((each) => isPreferred?.(each, entries[0])) ?? entries[0] };
  const others = rowsNear(name)
    .sort(([, a], [, b]) => b.weight - a.weight)
    .slice(0, MAX_SUGGESTED_PLACES);
  throw noSuchPlace(
    name,
    maps.flatMap(({ places }) => places),
    others.map(([, entry]) => entry),
  );
}

/** Only this many of the weightiest places are suggested, since some village is like every word. */
const MAX_SUGGESTED_PLACES = 60;

export function hullOfFound(found: Found): LonLat[] {
  return found.entry ? hullOfEntry(found.entry) : found.map.hullOf(found.feature);
}
