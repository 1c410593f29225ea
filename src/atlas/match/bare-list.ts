import { columnOfValues } from "../../io/columns.ts";
import type { Dataset } from "../../io/dataset.ts";
import { NO_ROWS_NOTE } from "../../io/dataset.ts";
import { rowNumber, valueAt } from "../../io/table.ts";
import { loadCountries } from "../countries.ts";
import { matchCityColumn } from "./cities.ts";
import { matchCountryColumn } from "./country-column.ts";

/**
 * A bare list of places has no header, so its first name is read as one, or all of them if they are
 * on one line. This returns the table with those names as rows.
 */
export async function withListedHeader(dataset: Dataset): Promise<Dataset> {
  const { table, reading, shapes } = dataset;
  const [first] = table.columns;
  const isList = table.rowCount === 0 || (table.columns.length === 1 && first?.type === "text");
  if (!isList || !first || shapes || reading.skip === undefined) return dataset;

  const names = table.columns.map(({ name }) => name);
  const { places } = await loadCountries();
  // A heading such as "id" or "geo" is a country's code too.
  const words = columnOfValues(
    "",
    names.map((name) => (/^[a-z]{2,3}$|^ID$/.test(name) ? "?" : name)),
  );
  let { share } = await matchCountryColumn(words, places, false);
  if (share < 0.5 && names.length > 2) share = (await matchCityColumn(words, places)).share;
  if (share <= 0.5) return dataset;

  const rows = Array.from({ length: table.rowCount }, (_, row) => row);
  const line = Number(reading.skip) + 1;
  return {
    ...dataset,
    table: {
      rowCount: names.length + rows.length,
      columns: [columnOfValues("name", [...names, ...rows.map((row) => valueAt(first, row))])],
      rowNumbers: Uint32Array.from([
        ...names.map(() => line),
        ...rows.map((row) => rowNumber(table, row)),
      ]),
    },
    notes: dataset.notes.filter((note) => note !== NO_ROWS_NOTE),
  };
}
