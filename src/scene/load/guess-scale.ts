import type { Identified } from "../../atlas/match/identify.ts";
import { takeRows } from "../../io/columns.ts";
import { findColumn } from "../../io/table.ts";
import { chooseRows } from "../../marks/channels/choose-rows.ts";
import { splitRows } from "../../marks/channels/series.ts";
import { REDUCERS } from "../../marks/geography/area-options.ts";
import { reduced } from "../../marks/geography/reduce.ts";
import type { Data } from "../../marks/mark.ts";
import { suggestScale } from "../../scales/suggest-scale.ts";
import type { ChannelOverrides } from "../edit/add-data.ts";
import type { Scene } from "../spec/schema.ts";

/** Returns a colour scale that shows the spread of the values that will be drawn. */
export function guessScale(
  data: Data,
  places: Identified | undefined,
  { fill, reduce }: ChannelOverrides,
): Scene["color"] {
  const column = fill === undefined ? undefined : findColumn(data.table, fill);
  if (column?.type !== "number") return undefined;
  if (!places) return suggestScale(column);
  const { match } = places;
  const groups = splitRows(
    [...match.features.keys()].filter((row) => match.features[row] >= 0),
    match.features,
  );
  if (reduce)
    return REDUCERS.includes(reduce) ? suggestScale(reduced(column, groups, reduce)) : undefined;
  return suggestScale(
    takeRows(
      column,
      chooseRows(data, groups, [column], match.column).groups.map((rows) => rows.at(-1) ?? -1),
    ),
  );
}
