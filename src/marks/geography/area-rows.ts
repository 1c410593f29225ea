import type { FeatureSet, Place } from "../../atlas/feature-set.ts";
import type { Match } from "../../atlas/match/match.ts";
import { loadProvinces } from "../../atlas/provinces.ts";
import { columnOfValues, keysOfColumn, takeRows } from "../../io/columns.ts";
import { Tally } from "../../io/problems.ts";
import type { Column } from "../../io/table.ts";
import type { Features } from "../../layers/layer.ts";
import type { ScaleUse } from "../../scales/scales.ts";
import { SchemaError } from "../../validate/schema.ts";
import { chooseRows, describeCombined } from "../channels/choose-rows.ts";
import { describeRows } from "../channels/describe.ts";
import {
  type Encoding,
  emptyColumnNotes,
  encode,
  mapEncoding,
  takeEncoding,
  usesOf,
} from "../channels/encoding.ts";
import { keptRows } from "../channels/filter.ts";
import { joinRows, rowsByFeature } from "../channels/join.ts";
import { splitRows } from "../channels/series.ts";
import type { Data, MarkContext } from "../mark.ts";
import type { AreaOptions } from "./area-options.ts";
import { counts, reduced } from "./reduce.ts";

export interface AreaRows {
  /** These columns are indexed by feature. */
  encoding: Encoding;
  uses: ScaleUse[];
  features: Features;
  /** This is absent if every feature is expected to have a row. */
  hasRow?(feature: number): boolean;
  /** This land only shares the row of the country that it is a part of. */
  isShared(feature: number): boolean;
}

/** Returns the channels of the countries or the provinces, from its table or from the map's own table. */
export async function areaRows(
  options: AreaOptions,
  context: MarkContext,
  kind: "country" | "province" = "country",
): Promise<AreaRows> {
  const { map: sceneMap, warn } = context;
  const map = kind === "province" ? await loadProvinces(context.language) : sceneMap;
  const { reduce } = options;
  const data = options.data === undefined ? dataOfMap(map) : await context.load(options.data);
  const byRow = encode(options, data);
  const isKept = keptRows(options.filter, data);
  const match =
    options.data === undefined ? matchOfMap(map) : (await joinRows(data, context, kind))?.match;
  const shown = [...new Set([byRow.fill ?? [], Object.values(byRow)].flat())];
  const own = rowsByFeature(match, map.featureCount, isKept);
  // Rows are chosen only for a value. A bare list of places shows them all.
  const isChosen = options.data !== undefined && (shown.length > 0 || reduce);
  const choice = isChosen
    ? (reduce ? describeCombined : chooseRows)(data, own, shown, match?.column)
    : undefined;
  const groups = options.data === undefined ? own : withSharedLand(choice?.groups ?? own, own, map);
  const lastRows = groups.map((rows) => rows.at(-1) ?? -1);

  let encoding = takeEncoding(byRow, lastRows);
  if (reduce) {
    encoding = mapEncoding(byRow, (column) => reduced(column, groups, reduce));
    if (options.fill === undefined && reduce !== "count")
      throw new SchemaError("reduce", `give a fill to take the ${reduce} of.`);
    if (options.fill === undefined) encoding.fill = counts(groups);
  }
  // As in Plot, a filter does not change the scales. Rows that match no place are ignored.
  const domains =
    options.filter !== undefined && !options.rescale && !reduce && match
      ? takeEncoding(
          byRow,
          match.features.map((feature, row) => (feature < 0 ? -1 : row)),
        )
      : takeEncoding(
          encoding,
          [...groups.keys()].filter((feature) => own[feature].length > 0),
        );
  const warnings = [
    ...(choice?.warnings ?? []),
    ...(choice && !reduce ? repeatedNotes(choice.groups, shown, map) : []),
    ...emptyColumnNotes(data.table, shown, own.flat()),
  ];
  for (const warning of warnings) warn(`${data.name}: ${warning}`);

  const dates = choice?.dates.map((column) => takeRows(column, lastRows));
  const rowOf = (feature: number): number => lastRows[feature];
  return {
    encoding,
    uses: usesOf(domains, { subtitle: choice?.subtitle }),
    features: {
      ...describeRows({ data, encoding, dates, title: options.title, placeOf: map.placeOf, rowOf }),
      hullOf: map.hullOf,
    },
    isShared: (feature) => own[feature].length === 0 && rowOf(feature) >= 0,
    hasRow: options.data !== undefined || isKept ? (feature) => rowOf(feature) >= 0 : undefined,
  };
}

/** Land that ISO 3166 counts as a part of a country shares that country's rows, unless it has its own. */
function withSharedLand(
  groups: number[][],
  own: number[][],
  { countries }: FeatureSet,
): number[][] {
  return groups.map((rows, feature) => {
    const partOf = countries?.hasLand(feature) ? countries.records[feature].partOf : undefined;
    return partOf === undefined || own[feature].length > 0 ? rows : groups[partOf];
  });
}

function repeatedNotes(groups: number[][], shown: Column[], map: FeatureSet): string[] {
  const repeated = new Tally();
  groups.forEach((rows, feature) => {
    const differ =
      rows.length > 1 && shown.some((column) => splitRows(rows, keysOfColumn(column)).length > 1);
    if (differ) repeated.add(() => map.placeOf(feature).name);
  });
  return repeated
    .notes(
      "place",
      "has several rows, of which the last is shown",
      "have several rows, of which the last is shown",
    )
    .map((note) => `${note} The option "reduce" can combine them.`);
}

/** Each of a map's own rows is its own feature. */
function matchOfMap({ featureCount }: FeatureSet): Match {
  const features = new Int32Array(featureCount).map((_, i) => i);
  return { column: columnOfValues("", []), features, share: 1, notes: [] };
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
