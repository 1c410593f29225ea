import { type Column, columnNamed, rowNumber, type Table, valueAt } from "../../io/table.ts";
import { loadCountries } from "../countries.ts";
import type { Place } from "../feature-set.ts";
import { foldName } from "./fold-name.ts";
import { matchCountries } from "./match-countries.ts";

const NAME_COLUMNS = [
  "name",
  "name_en",
  "name_long",
  "admin",
  "title",
  "label",
  "nom",
  "nombre",
  "place",
];
const CODE_COLUMNS = [
  "id",
  "code",
  "geoid",
  "iso_a3",
  "adm0_a3",
  "iso_a2",
  "fips",
  "postal",
  "abbr",
];

/** A map with more features than this is not a map of countries. */
const MAX_COUNTRIES = 5000;

export interface Namer {
  placeOf(row: number): Place;
  /** The same, with every other name and code that the row goes by. */
  searchablePlaceOf(row: number): Place;
}

/** Names a table's rows. Where they are countries, they get those countries' codes and aliases too. */
export async function nameRows(
  table: Table,
  mayBeCountries: boolean,
  countryColumn?: string,
): Promise<Namer> {
  const among = (names: string[]): Column[] =>
    names.flatMap((name) => columnNamed(table, name) ?? []);
  const texts = table.columns.filter(
    ({ type, name }) => type === "text" && !/^(fill|stroke|marker-|style|icon|desc)/.test(name),
  );
  const names = [...among(NAME_COLUMNS), ...texts.filter(({ name }) => /name/i.test(name))];
  const codes = among(CODE_COLUMNS);
  const identifying = [...new Set([...names, ...codes, ...texts.filter(isMostlyDistinct)])];

  const { places: countries } = await loadCountries();
  const isTried = mayBeCountries && table.rowCount <= MAX_COUNTRIES;
  // A column such as `country` on a map of provinces says where a feature is, and not what it is.
  const own = countryColumn ? table : { ...table, columns: identifying.filter(isMostlyDistinct) };
  const match = isTried ? await matchCountries(own, countries, countryColumn, []) : undefined;

  const textsOf = (columns: Column[], row: number): string[] =>
    columns.map((column) => String(valueAt(column, row) ?? "")).filter(Boolean);
  const placeOf = (row: number): Place => {
    const country: Place | undefined = match && countries[match.features[row]];
    const name = textsOf(names, row)[0] ?? country?.name ?? textsOf(identifying, row)[0];
    return {
      name: name ?? `${table.rowNumbers ? "Row" : "Feature"} ${rowNumber(table, row)}`,
      code: country?.code,
    };
  };
  const searchablePlaceOf = (row: number): Place => {
    const country: Place | undefined = match && countries[match.features[row]];
    const aliases = [...textsOf([...names, ...codes], row), country?.name ?? ""].map(foldName);
    return { ...placeOf(row), aliases: aliases.concat(country?.aliases ?? []) };
  };
  return { placeOf, searchablePlaceOf };
}

function isMostlyDistinct(column: Column): boolean {
  if (column.type !== "text") return true;
  let present = 0;
  for (let row = 0; row < column.codes.length; row++) if (column.codes[row] >= 0) present++;
  return column.starts.length - 1 > present / 2;
}
