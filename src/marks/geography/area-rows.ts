import { max, mean, median, min, sum } from "d3-array";
import type { FeatureSet, Place } from "../../atlas/feature-set.ts";
import { columnOfValues } from "../../io/columns.ts";
import { Tally } from "../../io/problems.ts";
import type { Column } from "../../io/table.ts";
import type { Features } from "../../layers/layer.ts";
import type { ScaleUse } from "../../scales/scales.ts";
import { SchemaError } from "../../validate/schema.ts";
import { quote } from "../../validate/suggest.ts";
import { describeRows } from "../channels/describe.ts";
import { type Encoding, encode, mapEncoding, takeEncoding, usesOf } from "../channels/encoding.ts";
import { keptRows } from "../channels/filter.ts";
import type { Matcher } from "../channels/join.ts";
import { joinRows } from "../channels/join.ts";
import type { Data, MarkContext } from "../mark.ts";
import type { AreaOptions } from "./area-options.ts";

export interface AreaRows {
  /** These columns are indexed by feature. */
  encoding: Encoding;
  uses: ScaleUse[];
  features: Features;
  /** This is absent if every feature is expected to have a row. */
  hasRow?(feature: number): boolean;
}

/** Returns the channels of the countries or the provinces, from its table or from the map's own table. */
export async function areaRows(
  options: AreaOptions,
  context: MarkContext,
  matcher?: Matcher,
): Promise<AreaRows> {
  const { map, warn } = context;
  const { reduce } = options;
  const data = options.data === undefined ? dataOfMap(map) : await context.load(options.data);
  const byRow = encode(options, data);
  const isKept = keptRows(options.filter, data);
  const featureOf =
    options.data === undefined
      ? new Int32Array(map.featureCount).map((_, i) => i)
      : await joinRows(data, context, matcher);

  const groups = Array.from({ length: map.featureCount }, (): number[] => []);
  featureOf.forEach((feature, row) => {
    if (feature >= 0 && isKept?.[row] !== 0) groups[feature].push(row);
  });
  const lastRows = groups.map((rows) => rows.at(-1) ?? -1);

  let encoding = takeEncoding(byRow, lastRows);
  // As in Plot, a filter does not change the scales. Rows that match no country are ignored.
  let domains = takeEncoding(
    byRow,
    featureOf.map((feature, row) => (feature < 0 ? -1 : row)),
  );
  if (reduce) {
    encoding = mapEncoding(byRow, (column) => reduced(column, groups, reduce));
    if (options.fill === undefined && reduce !== "count")
      throw new SchemaError("reduce", `give a fill to take the ${reduce} of.`);
    if (options.fill === undefined) encoding.fill = counts(groups);
    domains = encoding;
  } else if (Object.keys(byRow).length > 0) {
    const repeated = new Tally();
    groups.forEach((rows, feature) => {
      if (rows.length > 1) repeated.add(() => map.placeOf(feature).name);
    });
    for (const note of repeated.notes(
      "place",
      "has several rows, of which the last is shown",
      "have several rows, of which the last is shown",
    ))
      warn(`${data.name}: ${note} The option "reduce" can combine them.`);
  }

  const rowOf = (feature: number): number => lastRows[feature];
  return {
    encoding,
    uses: usesOf(domains),
    features: {
      ...describeRows({ data, encoding, title: options.title, placeOf: map.placeOf, rowOf }),
      hullOf: map.hullOf,
    },
    hasRow: options.data !== undefined || isKept ? (feature) => rowOf(feature) >= 0 : undefined,
  };
}

function dataOfMap({ own, places }: FeatureSet): Data {
  if (own) return own.dataset;
  const keys = ["name", "code", "country", "continent", "region"].filter((key) =>
    places.some((place) => key in place),
  );
  const columns = keys.map((key) =>
    columnOfValues(
      key,
      places.map((place) => place[key as keyof Place]),
    ),
  );
  return {
    name: "the atlas",
    format: "",
    reading: {},
    notes: [],
    table: { rowCount: places.length, columns },
  };
}

const REDUCE_FUNCTIONS = { sum, mean, median, min, max };

function reduced(
  column: Column,
  groups: number[][],
  reducer: NonNullable<AreaOptions["reduce"]>,
): Column {
  if (reducer === "count") return counts(groups);
  if (column.type === "text")
    throw new SchemaError(
      "reduce",
      column.doubt ?? `column ${quote(column.name)} holds text, which has no ${reducer}.`,
    );
  const values = Float64Array.from(groups, (rows) => {
    const present = rows.map((row) => column.values[row]).filter((value) => !Number.isNaN(value));
    return present.length > 0
      ? Number((REDUCE_FUNCTIONS[reducer] as (values: number[]) => number)(present))
      : NaN;
  });
  return {
    name: `${column.name} (${reducer})`.trim(),
    type: column.type === "date" ? "date" : "number",
    values,
  };
}

function counts(groups: number[][]): Column {
  return {
    name: "count",
    type: "number",
    values: Float64Array.from(groups, (rows) => rows.length || NaN),
  };
}
