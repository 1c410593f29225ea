import { type Column, columnNamed, rowNumber, type Table, valueAt } from "../../io/table.ts";
import { loadCountries } from "../countries.ts";
import type { Place } from "../feature-set.ts";
import { matchCountries } from "../match/countries.ts";
import { foldName } from "./fold-name.ts";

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
  /** Returns the same place as `placeOf`, with all the other names and codes of the row. */
  searchablePlaceOf(row: number): Place;
}

/** Names a table's rows. Rows that are countries also get those countries' codes and aliases. */
export async function nameRows(
  table: Table,
  mayBeCountries: boolean,
  countryColumn?: string,
): Promise<Namer> {
  const columnsNamed = (names: string[]): Column[] =>
    names.flatMap((name) => columnNamed(table, name) ?? []);
  const texts = table.columns.filter(
    ({ type, name }) => type === "text" && !/^(fill|stroke|marker-|style|icon|desc)/.test(name),
  );
  const names = [...columnsNamed(NAME_COLUMNS), ...texts.filter(({ name }) => /name/i.test(name))];
  const codes = columnsNamed(CODE_COLUMNS);
  const identifying = [...new Set([...names, ...codes, ...texts.filter(isMostlyDistinct)])];

  const { places: countries } = await loadCountries();
  const shouldMatch = mayBeCountries && table.rowCount <= MAX_COUNTRIES;
  // A column such as `country` on a map of provinces says where a feature is, and not what it is.
  const candidates = countryColumn
    ? table
    : { ...table, columns: identifying.filter(isMostlyDistinct) };
  const match = shouldMatch
    ? await matchCountries(candidates, countries, countryColumn, [])
    : undefined;

  const textsOf = (columns: Column[], row: number): string[] =>
    columns.map((column) => String(valueAt(column, row) ?? "")).filter(Boolean);
  const placeOf = (row: number): Place => {
    const country: Place | undefined = match && countries[match.features[row]];
    const name = textsOf(names, row)[0] ?? country?.name ?? textsOf(identifying, row)[0];
    if (name !== undefined) return { name, code: country?.code };
    return {
      name: `${table.rowNumbers ? "Row" : "Feature"} ${rowNumber(table, row)}`,
      isUnnamed: true,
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
