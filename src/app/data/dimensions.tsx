import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Identified } from "../../atlas/match/identify.ts";
import { keysOfColumn, takeRows } from "../../io/columns.ts";
import { needsSql } from "../../io/source.ts";
import type { NumberColumn } from "../../io/table.ts";
import { findColumn, valueAt } from "../../io/table.ts";
import { filterText } from "../../io/tables/row-filter.ts";
import { chooseRows, dimensionsOf } from "../../marks/channels/choose-rows.ts";
import { identifyRows } from "../../marks/channels/join.ts";
import { splitRows } from "../../marks/channels/series.ts";
import { findTimeColumn } from "../../marks/channels/time-column.ts";
import type { Data } from "../../marks/mark.ts";
import { extentOf } from "../../scales/domain.ts";
import { formatValue } from "../../scales/format.ts";
import type { ScaleName, ScaleOptions } from "../../scales/options.ts";
import { columnsOfTimes, quantitiesOf } from "../../scene/edit/guess-column.ts";
import { createLoader } from "../../scene/load/loader.ts";
import { defined } from "../../scene/spec/settings.ts";
import { showError } from "../state/messages.ts";
import type { MenuOption } from "../ui/fields.tsx";
import { Menu } from "../ui/fields.tsx";
import { Slider } from "../ui/slider.tsx";
import type { SubjectProps } from "./channel-fields.tsx";
import type { Subject } from "./subject.ts";
import { isComputed, shownChannel } from "./subject.ts";

// A table may hold many years and many series. These controls choose the one of each that is drawn.

const MAX_STEPS = 1000;

/** Lists the rows of each place. Rows that have positions of their own are all one group. */
function groupsOfRows({ table }: Data, places: Identified | undefined): number[][] {
  const rows = Array.from({ length: table.rowCount }, (_, row) => row);
  return places
    ? splitRows(
        rows.filter((row) => places.match.features[row] >= 0),
        places.match.features,
      )
    : [rows];
}

interface Series {
  label: string;
  filter: Record<string, string>;
}

/** Lists the series of a table, and says which is drawn when none is asked for. */
function seriesOf(
  data: Data,
  places: Identified | undefined,
  columnName: string,
): { all: Series[]; usual?: Series } {
  const column = findColumn(data.table, columnName);
  if (!places || !column) return { all: [] };
  const groups = groupsOfRows(data, places);
  const { seriesColumns = [] } = dimensionsOf(data, groups, [column], places.match.column);
  if (seriesColumns.length === 0) return { all: [] };
  const seriesAt = (row: number): Series => ({
    label: seriesColumns.map((each) => formatValue(valueAt(each, row))).join(" · "),
    filter: Object.fromEntries(
      seriesColumns.map((each) => [each.name, filterText(valueAt(each, row))]),
    ),
  });
  const split = seriesColumns.reduce(
    (parts, each) => parts.flatMap((rows) => splitRows(rows, keysOfColumn(each))),
    [groups.flat()],
  );
  const [drawn] = chooseRows(data, groups, [column], places.match.column).groups.flat();
  return { all: split.slice(0, MAX_STEPS).map(([row]) => seriesAt(row)), usual: seriesAt(drawn) };
}

/** A source's filter has dropped the other series, so they are listed from the file without it. */
async function loadSeries(
  { page, name, entry }: Subject,
  columnName: string,
): Promise<ReturnType<typeof seriesOf>> {
  const { filter: _, ...unfiltered } = entry;
  const loader = createLoader({}, { previous: page.drawing, hasSameData: true, onWarning() {} });
  const data = await loader.load({}, unfiltered, name);
  return seriesOf(data, (await identifyRows(data, page.drawing.maps[0])).places, columnName);
}

export function SeriesMenu({ subject }: SubjectProps): JSX.Element | null {
  const { page, name, entry, places, mark } = subject;
  const columnName = shownChannel(subject)?.column.name;
  const [{ all, usual }, setSeries] = useState<ReturnType<typeof seriesOf>>({ all: [] });
  const isWide = !!columnName && wideColumnsOf(subject).length > 0;
  const reading = JSON.stringify({
    ...entry,
    file: undefined,
    values: undefined,
    filter: undefined,
    assign: undefined,
  });
  // The file is read again only when one of these has changed.
  useEffect(() => {
    let isCurrent = true;
    if (places && columnName && !needsSql(entry))
      page.viewer.loop.during(
        loadSeries(subject, columnName).then((series) => isCurrent && setSeries(series), showError),
      );
    return () => {
      isCurrent = false;
    };
  }, [entry.file, entry.values, reading, isWide || columnName]);
  if (all.length < 2 || !columnName || mark.reduce) return null;

  const matches =
    (wanted: object = {}) =>
    ({ filter }: Series) =>
      Object.entries(filter).every(
        ([key, value]) => String((wanted as Record<string, unknown>)[key]) === value,
      );
  const chosen = all.findIndex(matches({ ...usual?.filter, ...entry.filter }));
  const choose = (index: string): Promise<boolean> =>
    subject.editSource({ filter: { ...entry.filter, ...all[Number(index)].filter } });
  return (
    <Menu
      id={`${name}-series`}
      label="Series"
      options={all.map(({ label }, i): MenuOption => [String(i), label])}
      value={String(chosen)}
      onChange={choose}
    />
  );
}

/** A step is one position of the slider, and the edit that shows it. */
interface Step {
  label: string;
  isShown(subject: Subject): boolean;
  show(subject: Subject): Promise<boolean>;
}

/** Returns the columns of years or days, if the mark draws one of them. */
function wideColumnsOf(subject: Subject): NumberColumn[] {
  const columns = columnsOfTimes(quantitiesOf(subject.data));
  return columns.some((column) => column === shownChannel(subject)?.column) ? columns : [];
}

/** In wide form each step draws another column. A smooth scale then spans them all, so that the years compare. */
function wideSteps(subject: Subject, columns: NumberColumn[]): Step[] {
  const { channel = "" } = shownChannel(subject) ?? {};
  const rows = groupsOfRows(subject.data, subject.places).flat();
  const filled = columns.filter(({ values }) => rows.some((row) => !Number.isNaN(values[row])));
  const scale = (channel === subject.color ? "color" : channel) as ScaleName;
  const withDomain = (options: ScaleOptions = {}): ScaleOptions => {
    if (
      options.domain ||
      ["quantile", "threshold", "categorical", "diverging"].includes(options.type ?? "")
    )
      return options;
    const [low, high] = extentOf(
      filled.map((column) => takeRows(column, rows)),
      (value) => options.type !== "log" || value > 0,
    ) ?? [0, 1];
    return { ...options, domain: [scale === "color" ? low : 0, high] };
  };
  return filled.map(({ name }) => ({
    label: name,
    isShown: ({ mark }) => mark[channel] === name,
    show: ({ page, editMark }) =>
      editMark({ [channel]: name }, { [scale]: withDomain(page.scene[scale]) }, "time"),
  }));
}

/** In long form each step filters the mark, whose scale still spans every year. The last step has no filter. */
function longSteps(subject: Subject): Step[] {
  const { data, places, mark } = subject;
  const shown = shownChannel(subject)?.column;
  if (
    data.table.rowCount > MAX_DATED_ROWS ||
    (mark.filter !== undefined && mark.filter?.constructor !== Object)
  )
    return [];
  const groups = groupsOfRows(data, places);
  const time = findTimeColumn(
    data.table.columns.filter((column) => column !== shown && column !== places?.match.column),
    groups,
  );
  const filter = (mark.filter ?? {}) as Record<string, unknown>;
  if (
    !time ||
    "sql" in filter ||
    isComputed(filter[time.column.name]) ||
    groups.every(({ length }) => length < 2)
  )
    return [];
  const { column, times } = time;
  const rows = groups
    .flat()
    .filter((row) => !Number.isNaN(times[row]) && (!shown || valueAt(shown, row) !== null));
  const firsts = splitRows(rows, keysOfColumn(column))
    .map(([row]) => row)
    .sort((a, b) => times[a] - times[b]);
  if (firsts.length < 2 || firsts.length > MAX_STEPS || (!places && column.type === "date"))
    return [];

  const stepOf = (label: string, value?: string | number): Step => ({
    label,
    isShown: (current) => Object(current.mark.filter)[column.name] === value,
    async show(current) {
      const others = defined({ ...Object(current.mark.filter), [column.name]: value });
      // The scale would span the other series too, unless the source leaves them out.
      const { usual } =
        shown && value !== undefined && !mark.reduce && !needsSql(current.entry)
          ? seriesOf(current.data, current.places, shown.name)
          : {};
      const source = usual && {
        data: {
          ...current.page.scene.data,
          [current.name]: {
            ...current.entry,
            filter: { ...current.entry.filter, ...usual.filter },
          },
        },
      };
      return current.editMark(
        { filter: Object.keys(others).length > 0 ? others : undefined },
        source,
        "time",
      );
    },
  });
  const steps = firsts
    .map((row) => valueAt(column, row))
    .map((value) =>
      stepOf(formatValue(value), typeof value === "number" ? value : filterText(value)),
    );
  return [...steps, stepOf(places && !mark.reduce ? "Latest" : "All")];
}

const MAX_DATED_ROWS = 500_000;

export function TimeSlider({ subject }: SubjectProps): JSX.Element | null {
  const wide = wideColumnsOf(subject);
  const shown = shownChannel(subject);
  // Every edit makes a new subject, and the steps depend on only this much of it.
  const steps = useMemo(
    () => (wide.length > 0 ? wideSteps(subject, wide) : longSteps(subject)),
    [subject.data, subject.mark.reduce, shown?.channel, wide.length > 0 || shown?.column],
  );
  const at = steps.findIndex((step) => step.isShown(subject));
  if (steps.length < 2 || at < 0) return null;
  return (
    <Slider
      id={`${subject.name}-time`}
      label={/^\d{4}\b(?![-/])/.test(steps[0].label) ? "Year" : "Time"}
      max={steps.length - 1}
      value={at}
      format={(index) => steps[index]?.label ?? ""}
      onChange={(index) => steps[index].show(subject)}
      canPlay
    />
  );
}
