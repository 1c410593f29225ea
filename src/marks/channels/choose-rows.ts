import { keysOfColumn } from "../../io/columns.ts";
import type { Column } from "../../io/table.ts";
import { valueAt } from "../../io/table.ts";
import { formatValue } from "../../scales/format.ts";
import type { Subtitle } from "../../scales/legend.ts";
import { quote } from "../../validate/suggest.ts";
import type { Data } from "../mark.ts";
import {
  describeSeries,
  findSeriesColumns,
  isNamedAsSeries,
  otherSeriesNote,
  splitRows,
} from "./series.ts";
import type { TimeColumn } from "./time-column.ts";
import { findTimeColumn } from "./time-column.ts";

/** This says which of its rows each place shows, so that a picture mixes no series or years in silence. */
export interface RowChoice {
  /** Each group has one row left, unless its rows differ by neither a time nor a series. */
  groups: number[][];
  /** The tooltip shows these columns too. */
  dates: Column[];
  subtitle?: Subtitle;
  warnings: string[];
}

/**
 * `groups` lists the kept rows of each place, and `shown` the columns that the mark draws. With
 * `keepsEvents`, rows that no time or series tells apart are all kept, as a mark of symbols can draw them.
 */
export function chooseRows(
  data: Data,
  groups: number[][],
  shown: Column[],
  placeColumn?: Column,
  keepsEvents = false,
): RowChoice {
  const { time, seriesColumns } = dimensionsOf(data, groups, shown, placeColumn);
  const hasValue = (row: number): boolean => shown.length === 0 || valueAt(shown[0], row) !== null;
  const warnings: string[] = [];
  let kept = groups;

  if (seriesColumns?.length) {
    const rows = groups.flat().sort((a, b) => a - b);
    const keys = seriesColumns.map(keysOfColumn);
    const isLike = (row: number) => (other: number) =>
      keys.every((each) => Object.is(each[other], each[row]));
    const last = rows[rows.length - 1];
    const model = rows.filter(isLike(last)).some(hasValue)
      ? last
      : (rows.findLast(hasValue) ?? last);
    kept = groups.map((each) => each.filter(isLike(model)));
    warnings.push(otherSeriesNote(seriesColumns, model, rows));
  }
  if (time && (seriesColumns || !keepsEvents))
    kept = kept.map((rows) => latestRows(rows, time.times, hasValue));

  const drawn = kept.flat().filter(hasValue);
  // A facet is labelled with its own time.
  const isDated =
    time &&
    !(data.facetedBy === time.column.name && splitRows(groups.flat(), time.times).length < 2);
  return {
    groups: kept,
    dates: isDated ? [time.column, ...time.subdivisions] : [],
    subtitle: subtitleOf(data, drawn, seriesColumns ?? [], isDated ? time : undefined),
    warnings,
  };
}

/** Says what a reducer has combined: the span of the times, and a warning if there are several series. */
export function describeCombined(
  data: Data,
  groups: number[][],
  shown: Column[],
  placeColumn?: Column,
): RowChoice {
  const { time, seriesColumns = [] } = dimensionsOf(data, groups, shown, placeColumn);
  const series = seriesColumns.filter(isNamedAsSeries).map(({ name }) => quote(name));
  const warning = `Its rows differ by ${series.join(" and ")}, and are all combined. The option "filter" can keep one series.`;
  return {
    groups,
    dates: [],
    subtitle: subtitleOf(data, groups.flat(), [], time),
    warnings: series.length > 0 && shown.length > 0 ? [warning] : [],
  };
}

/** Returns the column that dates the rows of some places, and those that tell their series apart. */
export function dimensionsOf(
  { table }: Data,
  groups: number[][],
  shown: Column[],
  placeColumn?: Column,
) {
  const filled = groups.filter(({ length }) => length > 0);
  const others = table.columns.filter(
    (column) => column !== placeColumn && !shown.includes(column),
  );
  const time = findTimeColumn(others, filled);
  const cells = time ? filled.flatMap((rows) => splitRows(rows, time.times)) : filled;
  const seriesColumns = findSeriesColumns(
    others.filter((column) => !time?.parts.includes(column)),
    cells,
  );
  return { time, seriesColumns };
}

/** Returns the rows of the latest time at which there is a value. */
function latestRows(
  rows: number[],
  times: Float64Array,
  hasValue: (row: number) => boolean,
): number[] {
  const candidates = rows.some(hasValue) ? rows.filter(hasValue) : rows;
  const latest = candidates.reduce(
    (time, row) => (Number.isNaN(times[row]) ? time : Math.max(time, times[row])),
    -Infinity,
  );
  return latest === -Infinity ? candidates : candidates.filter((row) => times[row] === latest);
}

function subtitleOf(
  { table, filteredBy = [] }: Data,
  rows: number[],
  seriesColumns: Column[],
  time?: TimeColumn,
): Subtitle | undefined {
  if (rows.length === 0) return undefined;
  const filtered = table.columns.filter(
    (column) => filteredBy.includes(column.name) && !time?.parts.includes(column),
  );
  const series = describeSeries(table, rows, [...seriesColumns, ...filtered]);
  const dated = time
    ? rows
        .filter((row) => !Number.isNaN(time.times[row]))
        .sort((a, b) => time.times[a] - time.times[b])
    : [];
  const times =
    time &&
    [dated[0], dated.at(-1)].flatMap((row) =>
      row === undefined
        ? []
        : { order: time.times[row], text: formatValue(valueAt(time.column, row)) },
    );
  return { series, times: times ?? [] };
}
