import type { Column, Table } from "../../io/table.ts";
import { loadCountries } from "../countries.ts";
import type { Place, ProvinceRecord } from "../feature-set.ts";
import { foldName } from "./fold-name.ts";
import type { Match } from "./match-countries.ts";
import { distinctValues, matchCountries } from "./match-countries.ts";

/** Of a column's distinct values, this share must be provinces. */
const MIN_MATCH_SHARE = 0.5;

const indexes = new WeakMap<Place[], Map<string, number[]>>();

/** Lists the provinces under each name, ISO 3166-2 code and short code. Their own names come first. */
function indexOf(provinces: ProvinceRecord[]): Map<string, number[]> {
  const index = indexes.get(provinces) ?? new Map<string, number[]>();
  if (index.size > 0) return index;
  const kinds: ((province: ProvinceRecord) => string[])[] = [
    ({ name }) => [foldName(name)],
    ({ code }) => (code ? [code.toLowerCase(), foldName(code.slice(3))] : []),
    ({ aliases = [] }) => aliases,
  ];
  for (const keysOf of kinds)
    provinces.forEach((province, feature) => {
      for (const key of keysOf(province)) index.set(key, [...new Set(index.get(key)).add(feature)]);
    });
  indexes.set(provinces, index);
  return index;
}

/**
 * Finds the column that names provinces. Many names are shared, so each is read in the country of its
 * row, if the table has a column of countries, or else in the country that most of the column is in.
 */
export async function matchProvinces(
  table: Table,
  places: Place[],
  countryColumn?: string,
): Promise<Match | undefined> {
  const provinces = places as ProvinceRecord[];
  const { places: countries } = await loadCountries();
  const named =
    countryColumn ?? table.columns.find(({ name }) => /^country|^nation$/i.test(name))?.name;
  const inCountries =
    named === undefined ? undefined : await matchCountries(table, countries, named, []);
  const countryOf = (row: number): string | undefined => {
    const country = countries[inCountries?.features[row] ?? -1];
    return country && (country.code ?? country.name);
  };
  const matches = table.columns
    .filter((column) => column.type === "text" && column !== inCountries?.column)
    .map((column) => matchColumn(column, provinces, countryOf));
  return matches
    .filter(({ share }) => share >= MIN_MATCH_SHARE)
    .sort((a, b) => b.share - a.share)[0];
}

function matchColumn(
  column: Column,
  provinces: ProvinceRecord[],
  countryOf: (row: number) => string | undefined,
): Match {
  const index = indexOf(provinces);
  const { names, codes } = distinctValues(column, 4 * provinces.length);
  const candidates = names.map(
    (name) => index.get(name.trim().toLowerCase()) ?? index.get(foldName(name)) ?? [],
  );
  // A country's larger divisions and their parts are voted for apart, since some share a name.
  const tierOf = (feature: number): string =>
    `${provinces[feature].country} ${provinces[feature].parent === undefined}`;
  const votes = new Map<string, number>();
  for (const tier of candidates.flatMap((features) => [...new Set(features.map(tierOf))]))
    votes.set(tier, (votes.get(tier) ?? 0) + 1);
  const votesFor = (feature: number): number => votes.get(tierOf(feature)) ?? 0;
  const mostVotes = Math.max(0, ...votes.values());
  const ranked = candidates.map((features, i) => {
    // A short code means something only among others of its country.
    const isShortCode = foldName(names[i]).length <= 3 && !names[i].includes("-");
    return features
      .filter(
        (feature) => !isShortCode || countryOf(0) !== undefined || votesFor(feature) === mostVotes,
      )
      .sort((a, b) => votesFor(b) - votesFor(a));
  });
  const features = codes.map((code, row) => {
    const country = countryOf(row);
    return (
      ranked[code]?.find((feature) => !country || provinces[feature].country === country) ?? -1
    );
  });
  return {
    column,
    features,
    share: ranked.filter(({ length }) => length > 0).length / (names.length || 1),
  };
}
