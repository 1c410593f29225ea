import { nearest, orList, quote } from "../input/suggest.ts";
import { foldName } from "./fold-name.ts";
import type { Place } from "./world-map.ts";

const indexes = new WeakMap<Place[], Map<string, number>>();

/** Each folded name and code, with its feature. Own names win over codes, and codes over aliases. */
function indexOf(places: Place[]): Map<string, number> {
  const known = indexes.get(places);
  if (known) return known;
  const index = new Map<string, number>();
  const enter = (keysOf: (place: Place) => string[]): void => {
    places.forEach((place, feature) => {
      for (const key of keysOf(place)) if (key && !index.has(key)) index.set(key, feature);
    });
  };
  enter(({ name }) => [foldName(name)]);
  enter(({ code }) => (code ? [foldName(code)] : []));
  enter(({ aliases }) => aliases ?? []);
  indexes.set(places, index);
  return index;
}

/** The feature with this name, code or alias, in any case and with or without accents. */
export function findPlace(places: Place[], name: string): number | undefined {
  return indexOf(places).get(foldName(name));
}

/** The same, with an error that suggests the nearest names. */
export function requirePlace(places: Place[], name: string): number {
  const feature = findPlace(places, name);
  if (feature !== undefined) return feature;
  const guesses = nearestPlaces(places, name, 3).map((guess) => places[guess].name);
  const advice =
    guesses.length > 0 ? `Did you mean ${orList(guesses)}?` : "Use a name or ISO code.";
  throw new Error(`There is no country called ${quote(name)}. ${advice}`);
}

/** Features for someone who is still typing: the exact match, then beginnings, parts and slips. */
export function searchPlaces(places: Place[], query: string, count: number): number[] {
  const wanted = foldName(query);
  if (!wanted) return [];
  const entries = [...indexOf(places)];
  const tests = [
    (key: string) => key === wanted,
    (key: string) => key.startsWith(wanted),
    (key: string) => wanted.length > 2 && key.includes(wanted),
  ];
  const found = tests.flatMap((test) => entries.filter(([key]) => test(key)));
  if (found.length === 0) return nearestPlaces(places, query, count);
  return [...new Set(found.map(([, feature]) => feature))].slice(0, count);
}

function nearestPlaces(places: Place[], name: string, count: number): number[] {
  const index = indexOf(places);
  // Every short word is near some code.
  const names = [...index.keys()].filter((key) => key.length > 3);
  const features = nearest(foldName(name), names, 4 * count).map((key) => index.get(key) as number);
  return [...new Set(features)].slice(0, count);
}
