import { nearest, orList, quote } from "../../validate/suggest.ts";
import type { Place } from "../feature-set.ts";
import { foldName } from "./fold-name.ts";

const indexes = new WeakMap<Place[], Map<string, number>>();

/**
 * Returns an index from folded names and codes to features. Names take precedence over codes, and
 * codes over aliases.
 */
function indexOf(places: Place[]): Map<string, number> {
  const cached = indexes.get(places);
  if (cached) return cached;
  const index = new Map<string, number>();
  const addKeys = (keysOf: (place: Place) => string[]): void => {
    places.forEach((place, feature) => {
      for (const key of keysOf(place)) if (key && !index.has(key)) index.set(key, feature);
    });
  };
  addKeys(({ name }) => [foldName(name)]);
  addKeys(({ code }) => (code ? [foldName(code)] : []));
  addKeys(({ aliases }) => aliases ?? []);
  indexes.set(places, index);
  return index;
}

/** Returns the feature with this name, code or alias, ignoring case and accents. */
export function findPlace(places: Place[], name: string): number | undefined {
  return indexOf(places).get(foldName(name));
}

/** Returns the error for a name that is not found. It suggests names from the first list that has any. */
export function noSuchPlace(name: string, ...lists: Place[][]): Error {
  const guesses = lists
    .map((places) => nearestPlaces(places, name, 3).map((guess) => places[guess].name))
    .find(({ length }) => length > 0);
  const advice = guesses ? `Did you mean ${orList(guesses)}?` : "Use a name or ISO code.";
  return new Error(`There is no place called ${quote(name)}. ${advice}`);
}

/**
 * Searches as the user types. Exact matches come first, then prefixes, then substrings. If there
 * are none, it returns similar spellings.
 */
export function searchPlaces(
  lists: Place[][],
  query: string,
  count: number,
): { list: number; feature: number }[] {
  const wanted = foldName(query);
  if (!wanted) return [];
  const tests = [
    (key: string) => key === wanted,
    (key: string) => key.startsWith(wanted),
    (key: string) => wanted.length > 2 && key.includes(wanted),
  ];
  const found = new Map<Place, { list: number; feature: number }>();
  const add = (list: number, feature: number): void => {
    if (found.size < count) found.set(lists[list][feature], { list, feature });
  };
  for (const test of tests) {
    lists.forEach((places, list) => {
      for (const [key, feature] of indexOf(places)) if (test(key)) add(list, feature);
    });
  }
  if (found.size > 0) return [...found.values()];
  lists.forEach((places, list) => {
    for (const feature of nearestPlaces(places, query, count)) add(list, feature);
  });
  return [...found.values()];
}

function nearestPlaces(places: Place[], name: string, count: number): number[] {
  const index = indexOf(places);
  // Codes are left out, because every short word is similar to some code.
  const names = [...index.keys()].filter((key) => key.length > 3);
  const features = nearest(foldName(name), names, 4 * count).map((key) => index.get(key) as number);
  return [...new Set(features)].slice(0, count);
}
