import type { FeatureSet, Place } from "../atlas/feature-set.ts";
import { keysOfColumn } from "../io/columns.ts";
import { nameOfEntry } from "../io/source.ts";
import { type Column, rowAt, rowNumber, type Value, valueAt } from "../io/table.ts";
import { identifyRows } from "../marks/channels/join.ts";
import type { Data } from "../marks/mark.ts";
import { isPlacedByName } from "../marks/mark.ts";
import { createLoader } from "../scene/load/loader.ts";
import { sortFiles } from "../scene/load/open-files.ts";
import type { Arguments } from "./arguments.ts";
import type { Countries, Report } from "./report.ts";
import { printReport } from "./report.ts";
import { UsageError } from "./usage-error.ts";

const PREVIEW_ROWS = 10;

export async function inspect({ files, map, flags }: Arguments): Promise<string> {
  if (files.length !== 1) throw new UsageError("inspect takes one file: terrella inspect FILE.");
  const notes: string[] = [];
  const loader = createLoader({}, { onWarning: (message) => notes.push(message) });
  const [entry] = (await sortFiles(files)).entries;
  if (!entry)
    throw new Error(
      `${nameOfEntry(files[0], "data")}: it is a scene. Inspect the files that it names.`,
    );
  const data = await loader.load({}, entry, "data");
  const { name, format, table, shapes, objects, geometryCounts: types = {} } = data;
  const { encoding, ...reading } = data.reading;
  const ownNotes = notes.map((note) => note.slice(`${name}: `.length));
  if (data.positionWarning && !ownNotes.includes(data.positionWarning))
    ownNotes.push(data.positionWarning);
  const report: Report = {
    file: name,
    format,
    encoding: encoding as string | undefined,
    reading,
    objects,
    rowCount: table.rowCount,
    columns: table.columns.map((column) => ({
      name: column.name,
      type: column.type,
      missing: missingCount(column),
    })),
    rows: Array.from({ length: Math.min(PREVIEW_ROWS, table.rowCount) }, (_, row) =>
      rowAt(table, row),
    ),
    geometry: shapes && { types, vertices: (shapes.coordinates.length + shapes.points.length) / 2 },
    countries: await countriesOf(data, await loader.loadMap({ map }), ownNotes),
    notes: ownNotes,
  };
  return flags.json ? `${JSON.stringify(report, null, 2)}\n` : printReport(report);
}

function missingCount(column: Column): number {
  const keys = keysOfColumn(column);
  let count = 0;
  for (let row = 0; row < keys.length; row++)
    if (column.type === "text" ? keys[row] < 0 : Number.isNaN(keys[row])) count++;
  return count;
}

async function countriesOf(
  data: Data,
  map: FeatureSet,
  notes: string[],
): Promise<Countries | undefined> {
  const { table } = data;
  const { places, doubts } = await identifyRows(
    data,
    map,
    isPlacedByName(data) ? undefined : "country",
  );
  notes.push(...doubts);
  if (!places || (data.shapes && (places.kind === "province" || places.kind === "city")))
    return undefined;
  notes.push(...places.match.notes);
  const { column, features, isAggregate } = places.match;
  const placeOf = (feature: number): Place =>
    places.kind === "city" ? places.match.cities[feature] : places.map.placeOf(feature);
  const matchedRows = features.filter((feature) => feature >= 0).length;
  const countries: Countries = {
    ...(places.kind !== "country" && { kind: places.kind }),
    column: column.name,
    matchedRows,
    unmatchedRows: table.rowCount - matchedRows,
    matched: [],
    unmatched: [],
  };
  const seen = new Set<Value>();
  const aggregates: Value[] = [];
  features.forEach((feature, row) => {
    const value = valueAt(column, row);
    if (seen.has(value)) return;
    seen.add(value);
    const place = feature < 0 ? undefined : placeOf(feature);
    if (place) countries.matched.push({ value, name: place.name, code: place.code });
    else countries.unmatched.push({ value, row: rowNumber(table, row) });
    if (isAggregate?.[row]) aggregates.push(value);
  });
  countries.unmatched.sort(
    (a, b) => Number(aggregates.includes(a.value)) - Number(aggregates.includes(b.value)),
  );
  return aggregates.length > 0 ? { ...countries, aggregates } : countries;
}
