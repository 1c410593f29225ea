import { nearest, orList, quote } from "../../validate/suggest.ts";
import type { Place } from "../feature-set.ts";
import { foldName } from "./fold-name.ts";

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

/** The error for a name that is not found, which suggests the nearest. */
export function noSuchPlace(places: Place[], name: string): Error {
  const guesses = nearestPlaces(places, name, 3).map((guess) => places[guess].name);
  const advice =
    guesses.length > 0 ? `Did you mean ${orList(guesses)}?` : "Use a name or ISO code.";
  return new Error(`There is no country called ${quote(name)}. ${advice}`);
}

/** Features for someone who is still typing: exact matches, then beginnings, parts and slips. */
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
  // Every short word is near some code.
  const names = [...index.keys()].filter((key) => key.length > 3);
  const features = nearest(foldName(name), names, 4 * count).map((key) => index.get(key) as number);
  return [...new Set(features)].slice(0, count);
}
