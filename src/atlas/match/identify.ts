import { keysOfColumn } from "../../io/columns.ts";
import type { Column, Table } from "../../io/table.ts";
import { requireColumn, valueAt } from "../../io/table.ts";
import { loadCountries } from "../countries.ts";
import type { FeatureSet, Place, ProvinceRecord } from "../feature-set.ts";
import { loadProvinces } from "../provinces.ts";
import type { CityMatch } from "./cities.ts";
import { matchCityColumn } from "./cities.ts";
import { matchContinents, matchCountries } from "./countries.ts";
import type { Match, PlaceColumns } from "./match.ts";
import { distinctNames, shareOf } from "./match.ts";
import { matchOwnMap } from "./own-map.ts";
import type { CountryOf } from "./provinces.ts";
import { isShortCode, matchProvinceColumn } from "./provinces.ts";

/** This says what kind of place a table's rows are, and which. */
export type Identified =
  | { kind: "country" | "province" | "feature"; match: Match; map: FeatureSet }
  | { kind: "city"; match: CityMatch };

export type PlaceKind = Identified["kind"];

const HEADERS = {
  province:
    /^(us.?)?(states?|st|provinces?|prefecture|canton|oblast|department|bundesland|estado|provincia|région|region|territory|admin.?1|subdivision|postal|usps|abbr\w*|iso.?3166.?2)(?![a-z])|^state.?(name|code|abbr|fp)|fips/i,
  city: /^(city|cities|town|municipality|metro\w*|urban a\w+|ville|stadt|ciudad|cidade|città|stad)(?![a-z])|^city.?name$/i,
};

/** This share of a column's values must be provinces or cities, with and without a name that says so. */
const MIN_SHARE = { named: 0.5, unnamed: 0.75 };
const MIN_NAMES = { words: 2, codes: 4 };
/** A column of countries that is this good is not compared with the provinces and the cities. */
const SURE_SHARE = 0.9;
/** The values of only this many columns are tried, if no column's name gives a hint. */
const MAX_UNNAMED_COLUMNS = 3;

/**
 * Finds the places of a table's rows. With `only`, they are of that kind, unless the same column is
 * clearly of another. If there are none, the reason may be added to `doubts`.
 */
export async function identifyPlaces(
  table: Table,
  map: FeatureSet,
  columns: PlaceColumns,
  doubts: string[],
  only?: "country" | "province",
): Promise<Identified | undefined> {
  if (map.own && only !== "province" && columns.city === undefined) {
    const match = await matchOwnMap(table, map, columns.country ?? columns.province, doubts);
    if (match || only) return match && { kind: "feature", match, map };
  }
  const builtIn = map.own ? await loadCountries() : map;
  const countries = await matchCountries(table, builtIn.places, columns.country, doubts);
  const continents = matchContinents(table, builtIn.countries?.records ?? []);
  if (
    continents &&
    !map.own &&
    !only?.startsWith("p") &&
    (!countries || countries.column === continents.column)
  )
    return { kind: "country", match: continents, map };

  const finer = await identifyFiner({ table, countries, places: builtIn.places, columns, only });
  if (finer && (!map.own || only || finer.kind === "city")) return finer;
  return countries && !map.own && only !== "province"
    ? { kind: "country", match: countries, map }
    : undefined;
}

interface Evidence {
  table: Table;
  countries?: Match;
  places: Place[];
  columns: PlaceColumns;
  only?: "country" | "province";
}

/** Returns the provinces or the cities, if they fit the table better than the countries do. */
async function identifyFiner(evidence: Evidence): Promise<Identified | undefined> {
  const { table, countries, places, columns, only } = evidence;
  const [provinceColumns, cityColumns] = (["province", "city"] as const).map((kind) =>
    columnsToTry(kind, evidence),
  );
  // What seems to be a column of countries says nothing of where a place is, if it holds states' codes.
  const isParent =
    !!countries && countries.share >= SURE_SHARE && !provinceColumns.includes(countries.column);
  const countryOf: CountryOf | undefined = isParent
    ? (row) => places[countries.features[row]]?.code ?? places[countries.features[row]]?.name
    : undefined;

  const found: Identified[] = [];
  if (provinceColumns.length > 0) {
    const map = await loadProvinces();
    for (const column of provinceColumns)
      found.push({
        kind: "province",
        map,
        match: matchProvinceColumn(column, map.places as ProvinceRecord[], countryOf),
      });
  }
  for (const column of cityColumns) {
    const states = table.columns.find(
      (other) => other !== column && other.type === "text" && HEADERS.province.test(other.name),
    );
    found.push({ kind: "city", match: await matchCityColumn(column, places, countryOf, states) });
  }

  const isGiven = ({ kind }: Identified): boolean => columns[kind as "city"] !== undefined;
  const isNamed = ({ kind, match }: Identified): boolean =>
    HEADERS[kind as "city"].test(match.column.name) || only === kind;
  // A column of cities is finer than the column of states beside it.
  const scoreOf = (each: Identified): number =>
    each.match.share +
    (isGiven(each) ? 9 : 0) +
    (isNamed(each) ? (each.kind === "city" ? 1 : 0.3) : 0) +
    coverageOf(each);
  const [best] = found
    .filter(
      (each) =>
        isGiven(each) ||
        (isNamed(each) ? each.match.share >= MIN_SHARE.named : speaksForItself(each.match)),
    )
    .sort((a, b) => scoreOf(b) - scoreOf(a));
  if (!best || isParent || !countries || isGiven(best) || only === "province") return best;
  return best.match.share + (isNamed(best) ? 0.01 : 0) > countries.share ? best : undefined;
}

/** Nearly any word is some town's name, and any two letters some province's code, so a few prove nothing. */
function speaksForItself({ column, share }: Match): boolean {
  if (share < MIN_SHARE.unnamed) return false;
  const { names } = distinctNames(column, Infinity);
  return names.length >= (names.every(isShortCode) ? MIN_NAMES.codes : MIN_NAMES.words);
}

/** Many provinces are named after cities. They win a tie if the column has most of one country's. */
function coverageOf(identified: Identified): number {
  if (identified.kind !== "province") return 0.01;
  const provinces = identified.map.places as ProvinceRecord[];
  const features = new Set(identified.match.features.filter((feature) => feature >= 0));
  const { country, parent } = provinces[[...features][0]] ?? {};
  const peers = [...provinces.keys()].filter(
    (each) => provinces[each].country === country && !provinces[each].parent === !parent,
  );
  return shareOf(peers, (each) => features.has(each)) > 0.5 ? 0.1 : 0;
}

/** Returns the columns that are worth the download that matching them takes. */
function columnsToTry(
  kind: "province" | "city",
  { table, countries, columns, only }: Evidence,
): Column[] {
  const given = columns[kind];
  if (given !== undefined && (only ?? kind) === kind) return [requireColumn(table, given)];
  if (kind === "city" ? only === "province" || columns.province : columns.city && !only) return [];
  const texts = table.columns.filter(({ type }) => type === "text");
  const named = table.columns.filter(
    ({ name, type }) => HEADERS[kind].test(name) && (type === "text" || kind === "province"),
  );
  if (only === kind)
    return [...new Set([...named, ...texts])].filter(
      (column) => column !== countries?.column || columns.country === undefined,
    );
  if (!countries || countries.share < SURE_SHARE)
    return [
      ...new Set([
        ...named,
        ...(countries ? [countries.column] : []),
        ...texts.slice(0, MAX_UNNAMED_COLUMNS),
      ]),
    ];

  // Beside sure countries, a column is finer only if its name says so and it tells their rows apart.
  return named.filter((column) => {
    if (column === countries.column) return kind === "province";
    if (only || columns.country !== undefined) return false;
    return isFilled(column, table) && (kind === "city" || splitsCountries(column, countries));
  });
}

function isFilled(column: Column, { rowCount }: Table): boolean {
  let count = 0;
  for (let row = 0; row < rowCount; row++) if (valueAt(column, row) !== null) count++;
  return count >= 0.8 * rowCount;
}

function splitsCountries(column: Column, { features }: Match): boolean {
  const keys = keysOfColumn(column);
  const firstKeys = new Map<number, number>();
  return features.some((feature, row) => {
    if (!firstKeys.has(feature)) firstKeys.set(feature, keys[row]);
    return feature >= 0 && !Object.is(firstKeys.get(feature), keys[row]);
  });
}
