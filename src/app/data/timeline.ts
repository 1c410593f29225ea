import { keysOfColumn, takeRows } from "../../io/columns.ts";
import { needsSql } from "../../io/source.ts";
import type { NumberColumn } from "../../io/table.ts";
import { valueAt } from "../../io/table.ts";
import { filterText } from "../../io/tables/row-filter.ts";
import { splitRows } from "../../marks/channels/series.ts";
import { findTimeColumn } from "../../marks/channels/time-column.ts";
import { extentOf, sortedSample } from "../../scales/domain.ts";
import { formatValue } from "../../scales/format.ts";
import type { ScaleName, ScaleOptions } from "../../scales/options.ts";
import { defined } from "../../scene/spec/settings.ts";
import { seriesOf } from "./series-menu.tsx";
import type { Subject } from "./subject.ts";
import { groupsOfRows, isComputed, shownChannel, wideColumnsOf } from "./subject.ts";

/** A timeline lists the times that a table can show, and edits the scene to show one. */
export interface Timeline {
  labels: string[];
  /** Returns the index of the time that is shown, or −1. */
  indexOf(subject: Subject): number;
  /** Tests whether the scale spans every time, so that they can be compared, and not only the one shown. */
  sharesScale(subject: Subject): boolean;
  show(subject: Subject, index: number, sharesScale: boolean): Promise<boolean>;
}

const MAX_TIMES = 2000;
const MAX_DATED_ROWS = 500_000;

export function timelineOf(subject: Subject): Timeline | undefined {
  const wide = wideColumnsOf(subject);
  const timeline = wide.length > 0 ? wideTimeline(subject, wide) : longTimeline(subject);
  return timeline && timeline.labels.length > 1 && timeline.labels.length <= MAX_TIMES
    ? timeline
    : undefined;
}

/** In wide form each time is a column. */
function wideTimeline(subject: Subject, columns: NumberColumn[]): Timeline {
  const { channel = "" } = shownChannel(subject) ?? {};
  const rows = groupsOfRows(subject.data, subject.places).flat();
  const filled = columns.filter(({ values }) => rows.some((row) => !Number.isNaN(values[row])));
  const labels = filled.map(({ name }) => name);
  const scale = (channel === subject.color ? "color" : channel) as ScaleName;
  const domainOf = ({ type, domain, n = 5 }: ScaleOptions): ScaleOptions["domain"] => {
    if (domain || type === "categorical") return domain;
    const all = filled.map((column) => takeRows(column, rows));
    // These few values have the same quantiles as all of them.
    const sorted = type === "quantile" && sortedSample(all);
    if (sorted)
      return Array.from(
        { length: n + 1 },
        (_, i) => sorted[Math.round((i * (sorted.length - 1)) / n)],
      );
    const [low, high] = extentOf(all, (value) => type !== "log" || value > 0) ?? [0, 1];
    return [scale === "color" ? low : 0, high];
  };
  return {
    labels,
    indexOf: (current) => labels.indexOf(shownChannel(current)?.column.name ?? ""),
    sharesScale: ({ page }) => page.scene[scale]?.domain !== undefined,
    show({ page, editMark }, index, sharesScale) {
      const options = page.scene[scale] ?? {};
      const domain = sharesScale || options.type === "threshold" ? domainOf(options) : undefined;
      return editMark(
        { [channel]: labels[index] },
        { [scale]: defined({ ...options, domain }) },
        "time",
      );
    },
  };
}

/** In long form each time is a filter of the mark. The last step has none. */
function longTimeline(subject: Subject): Timeline | undefined {
  const { data, places, mark } = subject;
  const shown = shownChannel(subject)?.column;
  const filter = (mark.filter ?? {}) as Record<string, unknown>;
  if (data.table.rowCount > MAX_DATED_ROWS || filter.constructor !== Object || "sql" in filter)
    return undefined;
  const groups = groupsOfRows(data, places);
  const time = findTimeColumn(
    data.table.columns.filter((column) => column !== shown && column !== places?.match.column),
    groups,
  );
  if (!time || isComputed(filter[time.column.name]) || groups.every(({ length }) => length < 2))
    return undefined;
  const { column, times } = time;
  // Events each have a moment of their own, which is nothing to step through.
  if (!places && column.type === "date") return undefined;
  const rows = groups
    .flat()
    .filter((row) => !Number.isNaN(times[row]) && (!shown || valueAt(shown, row) !== null));
  const values = splitRows(rows, keysOfColumn(column))
    .sort(([a], [b]) => times[a] - times[b])
    .map(([row]) => valueAt(column, row));
  if (values.length < 2) return undefined;
  const wanted = [
    ...values.map((value) => (typeof value === "number" ? value : filterText(value))),
    undefined,
  ];
  const canRescale = !["geo", "arc"].includes(String(mark.mark));
  return {
    labels: [...values.map(formatValue), places && !mark.reduce ? "Latest" : "All"],
    indexOf: (current) => wanted.indexOf(Object(current.mark.filter)[column.name]),
    sharesScale: (current) => current.mark.rescale === false || !canRescale,
    show(current, index, sharesScale) {
      const { entry, page, name } = current;
      const conditions = defined({ ...Object(current.mark.filter), [column.name]: wanted[index] });
      // A shared scale would span the other series too, unless the source leaves them out.
      const { usual } =
        sharesScale && shown && !mark.reduce && !needsSql(entry)
          ? seriesOf(current.data, current.places, shown.name)
          : {};
      const source = usual && {
        data: {
          ...page.scene.data,
          [name]: { ...entry, filter: { ...entry.filter, ...usual.filter } },
        },
      };
      const isFiltered = sharesScale || Object.keys(conditions).length > 0;
      const options = {
        filter: isFiltered ? conditions : undefined,
        rescale: isFiltered && canRescale ? !sharesScale : undefined,
      };
      return current.editMark(options, source, "time");
    },
  };
}
