import type { FeatureSet, Place } from "../feature-set.ts";
import type { Directory, Found } from "./find.ts";
import { foldName } from "./fold-name.ts";
import type { GazetteerEntry } from "./gazetteer.ts";
import { loadPlaces, placesNamed, rowsStartingWith } from "./gazetteer.ts";
import { findPlace, searchPlaces } from "./look-up.ts";

export interface SearchHit {
  found: Found;
  name: string;
  /** This says what the place is and where, such as "City · Texas, United States of America". */
  detail: string;
  /** This text names the same place again in a scene. */
  query: string;
}

/** The gazetteer is searched from this many letters on. */
const MIN_PREFIX_LENGTH = 2;

/** Searches the scene's maps as the user types. This needs no download. */
export function searchMaps(maps: FeatureSet[], query: string, count: number): SearchHit[] {
  return searchPlaces(
    maps.map(({ places }) => places),
    query,
    count,
  ).map(({ list, feature }) => {
    const map = maps[list];
    const { name, label = name, code = "" } = map.places[feature];
    const record = map.countries?.records[feature];
    const isCountry = record && (record.territoryOf ?? record.partOf) === undefined;
    const detail = record ? `${isCountry ? "Country" : "Territory"} · ${record.continent}` : code;
    return { found: { map, feature }, name: label, detail, query: name };
  });
}

/**
 * Searches the maps and the gazetteer. Whole names come first, and then names that start with the
 * query. Among each, countries come first, and then the weightiest places.
 */
export async function searchEverywhere(
  { maps, countries }: Directory,
  query: string,
  count: number,
): Promise<SearchHit[]> {
  const onMaps = searchMaps(maps, query, count);
  const wanted = foldName(query);
  if (wanted.length < MIN_PREFIX_LENGTH) return onMaps;
  const [rows] = await Promise.all([rowsStartingWith(query), loadPlaces([query])]);
  const [, ...qualifiers] = query.split(",").map(foldName);
  const hitOf = (entry: GazetteerEntry): SearchHit => hitOfEntry(entry, countries.places);
  const started = rows
    .map(([, entry]) => entry)
    .sort((a, b) => b.weight - a.weight)
    .map(hitOf)
    .filter(({ detail }) => qualifiers.every((qualifier) => foldName(detail).includes(qualifier)));
  const mapHitsWhere = (test: (key: string) => boolean): SearchHit[] =>
    onMaps.filter((hit) => keysOfHit(hit).some(test));
  // A village whose name is the start of a country's must not come before the country.
  const exact = placesNamed(query, countries.places);
  const hits = [
    ...mapHitsWhere((key) => key === wanted),
    ...exact.filter(({ weight }) => weight >= MIN_LEADING_WEIGHT).map(hitOf),
    ...mapHitsWhere((key) => key.startsWith(wanted)),
    ...exact.map(hitOf),
    ...started,
    ...(exact.length + started.length > 0 ? mapHitsWhere((key) => key.includes(wanted)) : onMaps),
  ];
  const keyOf = ({ name, detail, found }: SearchHit): string =>
    `${name} ${detail} ${found.entry ? "" : found.feature}`;
  return hits
    .filter(
      (hit, i) => i < 50 * count && hits.findIndex((other) => keyOf(other) === keyOf(hit)) === i,
    )
    .slice(0, count);
}

const MIN_LEADING_WEIGHT = 1e6;

/** Returns the folded names and codes that a hit is known by. */
export function keysOfHit({ found }: SearchHit): string[] {
  const { name, code = "", aliases = [] }: Place = found.entry ?? found.map.places[found.feature];
  return [foldName(name), foldName(code), ...aliases];
}

function hitOfEntry(entry: GazetteerEntry, countries: Place[]): SearchHit {
  const { kind, name, code, within: [province] = [] } = entry;
  const country = entry.country && countries[findPlace(countries, entry.country) ?? -1];
  const where = [
    province === name ? undefined : province,
    country && (country.label ?? country.name),
  ]
    .filter(Boolean)
    .join(", ");
  const detail = kind[0].toUpperCase() + kind.slice(1) + (where && ` · ${where}`);
  return {
    found: { entry },
    name,
    detail,
    query: code ?? [name, province, entry.country].filter(Boolean).join(", "),
  };
}
