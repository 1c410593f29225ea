import { valueAt } from "../../io/table.ts";
import { filterText } from "../../io/tables/row-filter.ts";
import { quote } from "../../validate/suggest.ts";
import { loadCountries } from "../countries.ts";
import type { GazetteerEntry } from "../places/gazetteer.ts";
import { loadPlaces, placesNamed } from "../places/gazetteer.ts";
import { findPlace } from "../places/look-up.ts";
import type { Identified } from "./identify.ts";
import type { Match } from "./match.ts";

/** Returns the places of a table, with the rows of some names moved to the places that a user has chosen. */
export async function withAssigned(
  places: Identified,
  assigned: Record<string, string>,
): Promise<Identified> {
  const { match } = places;
  const features = match.features.slice();
  const cities = places.kind === "city" ? [...places.match.cities] : [];
  const notes = match.notes.filter(
    (note) => !Object.keys(assigned).some((name) => note.startsWith(JSON.stringify(name))),
  );
  const groups = match.groups && new Map(match.groups);
  for (const [name, target] of Object.entries(assigned)) {
    const found = await lookUp(places, target);
    if (found === undefined)
      throw new Error(
        `${quote(name)} is assigned to ${quote(target)}, but there is no such ${places.kind === "feature" ? "place on the map" : places.kind}.`,
      );
    const feature = typeof found === "number" ? found : cities.push(found) - 1;
    const rows = [...features.keys()].filter(
      (row) => nameOfRow(match, row) === name || filterText(valueAt(match.column, row)) === name,
    );
    if (rows.length === 0)
      notes.push(`${quote(name)} is assigned to a place, but no row has that name.`);
    for (const row of rows) {
      features[row] = feature;
      groups?.delete(row);
    }
  }
  return places.kind === "city"
    ? { ...places, match: { ...places.match, features, notes, cities } }
    : { ...places, match: { ...match, features, notes, groups } };
}

/** Returns what a row calls its place. */
export function nameOfRow({ column, names = column }: Match, row: number): string {
  return filterText(valueAt(names, row) ?? valueAt(column, row));
}

async function lookUp(
  places: Identified,
  target: string,
): Promise<number | GazetteerEntry | undefined> {
  if (places.kind === "country" || places.kind === "feature")
    return findPlace(places.map.places, target);
  await loadPlaces([target]);
  const entry = placesNamed(target, (await loadCountries()).places).find(
    ({ kind }) => kind === places.kind,
  );
  return places.kind === "city" ? entry : entry?.feature;
}
