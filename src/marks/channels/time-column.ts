import type { Column } from "../../io/table.ts";
import { entryOf, valueAt } from "../../io/table.ts";
import { MONTHS } from "../../io/tables/dates.ts";

/** This is the column that dates a table's rows. */
export interface TimeColumn {
  column: Column;
  /** A later row has a greater number, and a row without a time has NaN. */
  times: Float64Array;
  /** These columns give the month or the day within the year. */
  subdivisions: Column[];
  /** These are all the columns that hold times. */
  parts: Column[];
}

/** Of two columns that date the rows equally well, the one whose name comes first here is used. */
const TIME_NAMES = [
  /^(year|yr|jahr|ann[eé]e|a[nñ]o|anno|jaar|time.?(dim|period)?|period|date|datum|fecha|day|week|month|quarter)$/i,
  /(?<![a-z])(year|yr|time|period|date)|(year|date)$/i,
];
const SUBDIVISION_NAME = /^(quarter|month|week|day)$/i;

/** These are periods such as 1999-2001, 2019/20, 2020-Q1, 2020M03, YR2020 and Mar 2020. */
const PERIOD =
  /^(?:([a-z]{3})[a-z]*\.? |(?:q([1-4]) ?)|yr|fy ?)?([12]\d{3})(?:\s?[-–/_ ]?\s?[qmwsh]?(\d{1,4}))?(?: \[yr\d{4}\])?$/i;

function timeOfText(text: string): number {
  const [, month, quarter, year, part] = PERIOD.exec(text) ?? [];
  const within = month ? MONTHS.indexOf(month.toLowerCase()) + 1 : Number(quarter ?? part ?? 0);
  return Number(year) + within / 10_000;
}

/** Returns a column's times, if it holds dates, years or periods. */
export function timesOf(column: Column): Float64Array | undefined {
  if (column.type === "date") return column.values;
  if (!TIME_NAMES.some((name) => name.test(column.name)) || column.type === "boolean")
    return undefined;
  if (column.type !== "text") {
    // A column such as "years of schooling" holds no years.
    const isTime =
      TIME_NAMES[0].test(column.name) ||
      column.values.every((value) => !(value < 1000 || value % 0.5));
    return isTime ? column.values : undefined;
  }
  const times = Array.from({ length: column.starts.length - 1 }, (_, code) =>
    timeOfText(entryOf(column, code)),
  );
  return times.length > 0 && !times.some(Number.isNaN)
    ? Float64Array.from(column.codes, (code) => times[code] ?? NaN)
    : undefined;
}

/**
 * Finds the column that dates the rows of places. If each place has one row, only a column that is
 * plainly named for a time counts, since another could be a year of founding.
 */
export function findTimeColumn(columns: Column[], groups: number[][]): TimeColumn | undefined {
  const subdivisions = columns.filter(
    ({ name, type }) => SUBDIVISION_NAME.test(name) && type !== "date" && !isPeriods(name, columns),
  );
  const dated = columns.flatMap((column) => {
    const times = timesOf(column);
    if (!times) return [];
    const rank = TIME_NAMES.findIndex((name) => name.test(column.name));
    const count = groups.reduce(
      (sum, rows) => sum + new Set(rows.map((row) => times[row])).size,
      0,
    );
    return rank === 0 || count > groups.length
      ? [{ column, times, count, rank: rank < 0 ? TIME_NAMES.length : rank }]
      : [];
  });
  const whole = dated.filter(({ column }) => !subdivisions.includes(column));
  // A stamp of when a row was last changed differs from row to row too, so a year comes before it.
  const isYear = ({ column, count }: (typeof dated)[number]): number =>
    Number(column.type !== "date" && count > groups.length);
  const [best] = (whole.length > 0 ? whole : dated).sort(
    (a, b) => isYear(b) - isYear(a) || b.count - a.count || a.rank - b.rank,
  );
  if (!best) return undefined;
  const finer = best.column.type === "number" && whole.length > 0 ? subdivisions : [];
  const times = finer.reduce(withSubdivision, best.times);
  return {
    column: best.column,
    times,
    subdivisions: finer,
    parts: [...dated.map(({ column }) => column), ...finer],
  };
}

/** Tests whether a column such as "Month" holds whole periods such as 2020-03, and not only the month. */
function isPeriods(name: string, columns: Column[]): boolean {
  return columns.some(
    (column) => column.name === name && column.type === "text" && timesOf(column),
  );
}

function withSubdivision(times: Float64Array, column: Column): Float64Array {
  return times.map((time, row) => {
    const text = String(valueAt(column, row) ?? "").toLowerCase();
    return 100 * time + (MONTHS.indexOf(text.slice(0, 3)) + 1 || Number(text.replace(/\D/g, "")));
  });
}
