import { areAdjacent } from "../../geo/measure/body.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { quote } from "../../validate/suggest.ts";
import type { FeatureSet, Place } from "../feature-set.ts";
import { foldName } from "./fold-name.ts";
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

/** Returns the features that a name has found. On a user's map, many can have one name or one parent. */
export function featuresNamed(
  { own, places }: FeatureSet,
  feature: number,
  name: string,
): number[] {
  const key = foldName(name);
  const isNamed = (place: Place): boolean =>
    foldName(place.name) === key || !!place.aliases?.includes(key);
  if (!own) return [feature];
  const isOwnName = foldName(places[feature].name) === key;
  return [...places.keys()].filter(
    (each) =>
      each === feature || (isOwnName ? foldName(places[each].name) === key : isNamed(places[each])),
  );
}

/** Returns the outermost points of some places. An exclave counts if it adjoins another of them, as Alaska does Canada. */
export function hullOfNames(directory: Directory, names: string[]): LonLat[] {
  const places = names.map((name) => {
    const found = find(directory, name);
    if (found.entry) return { hull: hullOfEntry(found.entry) };
    const { map, feature } = found;
    const hull = featuresNamed(map, feature, name).flatMap(map.hullOf);
    if (hull.length === 0) throw new Error(`${quote(name)} has no geometry to go to.`);
    return { hull, exclave: map.countries?.records[feature].exclave };
  });
  return places.flatMap(({ hull, exclave = [] }) =>
    places.some((other) => other.hull !== hull && areAdjacent(exclave, other.hull))
      ? [...hull, ...exclave]
      : hull,
  );
}

export function hullOfFound(found: Found): LonLat[] {
  return found.entry ? hullOfEntry(found.entry) : found.map.hullOf(found.feature);
}
