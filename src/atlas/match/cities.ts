import { Tally } from "../../io/problems.ts";
import type { Column } from "../../io/table.ts";
import { valueAt } from "../../io/table.ts";
import { quote } from "../../validate/suggest.ts";
import type { Place } from "../feature-set.ts";
import { foldName } from "../places/fold-name.ts";
import type { GazetteerEntry } from "../places/gazetteer.ts";
import { loadPlaces, placesNamed } from "../places/gazetteer.ts";
import { findPlace } from "../places/look-up.ts";
import type { Match } from "./match.ts";
import { distinctNames, withoutFootnote } from "./match.ts";
import type { CountryOf } from "./provinces.ts";

/** A match of cities lists them itself. Its features are indexes into that list. */
export interface CityMatch extends Match {
  cities: GazetteerEntry[];
}

const MAX_NAMES = 20_000;

/**
 * Reads a column as cities. Each is looked for in its row's country and province, if the table has
 * those. Of several with one name, the largest is taken.
 */
export async function matchCityColumn(
  column: Column,
  countries: Place[],
  countryOf?: CountryOf,
  provinces?: Column,
): Promise<CityMatch> {
  const { names, codes } = distinctNames(column, MAX_NAMES);
  const queries = names.map((name) => withoutFootnote(name).replace(/\s*\((.+)\)$/, ", $1"));
  const forms = queries.map((query) => [query, query.replace(/ city(?=$|,)/i, "")]);
  await loadPlaces(forms.flat());
  const candidates = forms.map((each) =>
    (
      each
        .map((form) => placesNamed(form, countries).filter(({ kind }) => kind === "city"))
        .find(({ length }) => length > 0) ?? []
    ).sort((a, b) => Number(b.population) - Number(a.population)),
  );

  const cities = new Map<GazetteerEntry, number>();
  const found = new Set<number>();
  const ambiguous = new Map<number, GazetteerEntry>();
  const features = codes.map((code, row) => {
    if (code < 0 || code >= names.length) return -1;
    const country = countryOf?.(row);
    const province = provinces && foldName(String(valueAt(provinces, row) ?? ""));
    const inCountry = (candidates[code] ?? []).filter(
      (city) => !country || city.country === country,
    );
    const inProvince = inCountry.filter(({ within = [] }) =>
      within.some((each) => foldName(each) === province),
    );
    // The atlas may know a province by another name, so only a state of the US rules a city out.
    const [city, rival] =
      inProvince.length > 0
        ? inProvince
        : inCountry.filter((each) => !province || each.country !== "USA");
    if (!city) return -1;
    found.add(code);
    if (rival) ambiguous.set(code, city);
    return cities.get(city) ?? cities.set(city, cities.size).size - 1;
  });

  const doubts = new Tally();
  for (const [code, { within: [province] = [], country = "" }] of ambiguous)
    doubts.add(
      () =>
        `${quote(names[code])} (${(countryOf && province) || countries[findPlace(countries, country) ?? -1]?.name})`,
    );
  return {
    column,
    features,
    cities: [...cities.keys()],
    share: found.size / (names.length || 1),
    notes: doubts
      .notes(
        "name",
        "fits several cities, and the largest is taken",
        "fit several cities, and the largest of each is taken",
      )
      .map((note) => `${note} A column of countries or of states would settle it.`),
  };
}
