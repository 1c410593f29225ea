import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Identified } from "../../atlas/match/identify.ts";
import { keysOfColumn, takeRows } from "../../io/columns.ts";
import { needsSql } from "../../io/source.ts";
import { findColumn, valueAt } from "../../io/table.ts";
import { filterText } from "../../io/tables/row-filter.ts";
import { chooseRows, dimensionsOf } from "../../marks/channels/choose-rows.ts";
import { identifyRows } from "../../marks/channels/join.ts";
import { splitRows } from "../../marks/channels/series.ts";
import type { Data } from "../../marks/mark.ts";
import { formatValue } from "../../scales/format.ts";
import { suggestScale } from "../../scales/suggest-scale.ts";
import { createLoader } from "../../scene/load/loader.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import { defined } from "../../scene/spec/settings.ts";
import { showError } from "../state/messages.ts";
import type { MenuOption } from "../ui/fields.tsx";
import { Menu } from "../ui/fields.tsx";
import type { Subject, SubjectProps } from "./subject.ts";
import { groupsOfRows, shownChannel, wideColumnsOf } from "./subject.ts";

const MAX_SERIES = 2000;

interface Series {
  label: string;
  /** A source keeps only this series with this filter. */
  filter: Record<string, string>;
  /** Returns a colour scale that suits the series' values. */
  guessScale(): Scene["color"];
}

interface SeriesList {
  all: Series[];
  /** This is drawn when none is asked for. */
  usual?: Series;
}

export function seriesOf(
  data: Data,
  places: Identified | undefined,
  columnName: string,
): SeriesList {
  const column = findColumn(data.table, columnName);
  if (!places || !column) return { all: [] };
  const { match } = places;
  const groups = groupsOfRows(data, places);
  const { seriesColumns = [] } = dimensionsOf(data, groups, [column], match.column);
  if (seriesColumns.length === 0) return { all: [] };
  const drawnOf = (rows: number[]): number[] =>
    chooseRows(data, splitRows(rows, match.features), [column], match.column).groups.flat();
  const seriesOfRows = (rows: number[]): Series => ({
    label: seriesColumns.map((each) => formatValue(valueAt(each, rows[0]))).join(" · "),
    filter: Object.fromEntries(
      seriesColumns.map((each) => [each.name, filterText(valueAt(each, rows[0]))]),
    ),
    guessScale: () =>
      column.type === "number" ? suggestScale(takeRows(column, drawnOf(rows))) : undefined,
  });
  const split = seriesColumns.reduce(
    (parts, each) => parts.flatMap((rows) => splitRows(rows, keysOfColumn(each))),
    [groups.flat()],
  );
  return {
    all: split.slice(0, MAX_SERIES).map(seriesOfRows),
    usual: seriesOfRows(drawnOf(groups.flat())),
  };
}

/** A source's filter has dropped the other series, so they are listed from the file without it. */
async function loadSeries({ page, name, entry }: Subject, columnName: string): Promise<SeriesList> {
  const { filter: _, ...unfiltered } = entry;
  const loader = createLoader({}, { previous: page.drawing, hasSameData: true, onWarning() {} });
  const data = await loader.load({}, unfiltered, name);
  return seriesOf(data, (await identifyRows(data, page.drawing.maps[0])).places, columnName);
}

/** Lets the user choose which of a table's series is drawn. */
export function SeriesMenu({ subject }: SubjectProps): JSX.Element | null {
  const { page, name, entry, places, mark, color } = subject;
  const shown = shownChannel(subject);
  const columnName = shown?.column.name;
  const [{ all, usual }, setSeries] = useState<SeriesList>({ all: [] });
  const reading = JSON.stringify({
    ...entry,
    file: undefined,
    values: undefined,
    filter: undefined,
    assign: undefined,
  });
  useEffect(() => {
    let isCurrent = true;
    if (places && columnName && !needsSql(entry))
      page.viewer.loop.during(
        loadSeries(subject, columnName).then((series) => isCurrent && setSeries(series), showError),
      );
    return () => {
      isCurrent = false;
    };
    // The file is read again only when one of these has changed. Every year of a wide table has the same series.
  }, [entry.file, entry.values, reading, wideColumnsOf(subject).length > 0 || columnName]);
  if (all.length < 2 || !shown || mark.reduce) return null;

  const wanted: Record<string, unknown> = { ...usual?.filter, ...entry.filter };
  const chosen = all.findIndex(({ filter }) =>
    Object.entries(filter).every(([key, value]) => String(wanted[key]) === value),
  );
  const choose = (index: string): Promise<boolean> => {
    const series = all[Number(index)];
    // Another series has other values and units, so only the scheme stays.
    const scale =
      shown.channel === color
        ? { color: defined({ scheme: page.scene.color?.scheme, ...series.guessScale() }) }
        : { [shown.channel]: undefined };
    return subject.editSource({ filter: { ...entry.filter, ...series.filter } }, scale);
  };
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
