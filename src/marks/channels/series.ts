import { keysOfColumn } from "../../io/columns.ts";
import type { Column, Table } from "../../io/table.ts";
import { valueAt } from "../../io/table.ts";
import { filterText } from "../../io/tables/row-filter.ts";
import { formatValue } from "../../scales/format.ts";
import { orList, quote } from "../../validate/suggest.ts";
import { OTHER_SERIES_ADVICE } from "./joined.ts";

// A table in long form has a row for each place, time and series. The series may take several columns.

const SERIES_NAME =
  /series|indicator|subject|item|element|measure|variable|metric|unit|sex|gender|age|dim\d|dimension|categor|type|variant|scenario|bound|sector|product|commodity|cause|group|residence|freq/i;
/** These columns remark on a value, and never say what it is a value of. */
const REMARK_NAME = /note|comment|remark|source|flag|status|symbol|url|updated/i;
/** These columns say what a table measures, so a legend shows them. */
const SUBJECT_NAME =
  /^((indicator|series)([ _]name)?|subject descriptor|item|measure|variable|units?( of measure)?|scale)$/i;
const CODE_NAME = /code$|(^|[ _])id$/i;

/** Another column is a series only if each of its values has this many rows on average. */
const MIN_ROWS_PER_SERIES = 2;
/** A series tells apart this share of all rows, with and without a name that says so. A stray duplicate makes none. */
const MIN_SPLIT_SHARE = { named: 0.05, unnamed: 0.25 };
/** If a larger share of the rows than this is still repeated, they are different things, such as events. */
const MAX_REPEATED_SHARE = 0.1;

/**
 * Returns the fewest columns that tell apart the rows of each cell. A cell is the rows of one place
 * at one time. It returns nothing if no columns do.
 */
export function findSeriesColumns(columns: Column[], cells: number[][]): Column[] | undefined {
  const rowCount = cells.reduce((sum, { length }) => sum + length, 0);
  const surplusOf = (groups: number[][]): number =>
    groups.reduce((sum, { length }) => sum + length - 1, 0);
  let repeated = cells.filter(({ length }) => length > 1);
  if (repeated.length === 0) return [];
  const candidates = columns.filter((column) => mayBeSeries(column, cells, rowCount));
  const chosen: Column[] = [];
  while (repeated.length > 0) {
    const splits = candidates.map((column) => {
      const groups = repeated
        .flatMap((rows) => splitRows(rows, keysOfColumn(column)))
        .filter(({ length }) => length > 1);
      return { column, groups, surplus: surplusOf(groups) };
    });
    const isTelling = ({ column, surplus }: (typeof splits)[number]): boolean =>
      surplusOf(repeated) - surplus >=
      MIN_SPLIT_SHARE[isNamedAsSeries(column) ? "named" : "unnamed"] * rowCount;
    const [best] = splits
      .filter(isTelling)
      .sort((a, b) => a.surplus - b.surplus || preferenceOf(b.column) - preferenceOf(a.column));
    if (!best) break;
    chosen.push(best.column);
    repeated = best.groups;
  }
  return surplusOf(repeated) <= MAX_REPEATED_SHARE * rowCount ? chosen : undefined;
}

function mayBeSeries(column: Column, cells: number[][], rowCount: number): boolean {
  if (REMARK_NAME.test(column.name) || (column.type === "text" && column.doubt)) return false;
  if (SERIES_NAME.test(column.name))
    return column.type !== "number" || column.values.every((value) => !(value % 1));
  if (column.type === "number") return false;
  const keys = keysOfColumn(column);
  const distinct = new Set(cells.flatMap((rows) => rows.map((row) => keys[row])));
  return distinct.size * MIN_ROWS_PER_SERIES <= rowCount;
}

/** A reader would rather see a series by its name than by its code. */
function preferenceOf({ name, type }: Column): number {
  return 2 * Number(type === "text" && !CODE_NAME.test(name)) + Number(SERIES_NAME.test(name));
}

export function splitRows(rows: number[], keys: ArrayLike<number>): number[][] {
  const groups = new Map<number, number[]>();
  for (const row of rows) if (!groups.get(keys[row])?.push(row)) groups.set(keys[row], [row]);
  return [...groups.values()];
}

export function isNamedAsSeries({ name }: Column): boolean {
  return SERIES_NAME.test(name);
}

/** Returns the words that say what some rows measure. `picked` has the columns that they were chosen by. */
export function describeSeries(table: Table, rows: number[], picked: Column[]): string[] {
  const isConstant = (column: Column): boolean =>
    valueAt(column, rows[0]) !== null && splitRows(rows, keysOfColumn(column)).length === 1;
  const subjects = table.columns.filter(
    (column) => column.type === "text" && SUBJECT_NAME.test(column.name) && isConstant(column),
  );
  const isSaid = (column: Column): boolean =>
    subjects.length > 0 &&
    CODE_NAME.test(column.name) &&
    /subject|item|series|indicator/i.test(column.name);
  const shown = table.columns.filter(
    (column) =>
      subjects.includes(column) ||
      (picked.includes(column) && isConstant(column) && !isSaid(column)),
  );
  return shown.map((column) => {
    const text = formatValue(valueAt(column, rows[0]));
    return column.type === "text" ? text : `${column.name} ${text}`;
  });
}

const MAX_LISTED = 30;

/** Returns the warning that one series is shown, with the filter for each of the others. */
export function otherSeriesNote(columns: Column[], shownRow: number, rows: number[]): string {
  const filterOf = (row: number): string =>
    columns
      .map(
        (column) =>
          `filter ${JSON.stringify(`${column.name}=${filterText(valueAt(column, row))}`)}`,
      )
      .join(" ");
  const series = columns.reduce(
    (groups, column) => groups.flatMap((each) => splitRows(each, keysOfColumn(column))),
    [rows],
  );
  const others = series
    .map(([row]) => filterOf(row))
    .filter((filter) => filter !== filterOf(shownRow));
  const shown = columns
    .map((column) => JSON.stringify(formatValue(valueAt(column, shownRow))))
    .join(" and ");
  const more = others.length > MAX_LISTED ? `, and ${others.length - MAX_LISTED} more` : "";
  return `Its rows differ by ${columns.map(({ name }) => quote(name)).join(" and ")}, and only ${shown} is shown. ${OTHER_SERIES_ADVICE} ${orList(others.slice(0, MAX_LISTED))}${more}.`;
}
