import type { FeatureSet } from "../atlas/feature-set.ts";
import { matchCountries } from "../atlas/places/match-countries.ts";
import { withFileName } from "../io/problems.ts";
import { nameOfEntry } from "../io/source.ts";
import { type Column, rowAt, rowNumber, type Value, valueAt } from "../io/table.ts";
import type { Data } from "../marks/mark.ts";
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
  return column.type === "text"
    ? column.codes.filter((code) => code < 0).length
    : column.values.filter(Number.isNaN).length;
}

async function countriesOf(
  { table, name, countryColumn }: Data,
  map: FeatureSet,
  notes: string[],
): Promise<Countries | undefined> {
  const match = await matchCountries(table, map.places, countryColumn, notes).catch((error) => {
    throw withFileName(name, error);
  });
  if (!match) return undefined;
  const { column, features } = match;
  const matchedRows = features.filter((feature) => feature >= 0).length;
  const countries: Countries = {
    column: column.name,
    matchedRows,
    unmatchedRows: table.rowCount - matchedRows,
    matched: [],
    unmatched: [],
  };
  const seen = new Set<Value>();
  features.forEach((feature, row) => {
    const value = valueAt(column, row);
    if (seen.has(value)) return;
    seen.add(value);
    const place = feature < 0 ? undefined : map.placeOf(feature);
    if (place) countries.matched.push({ value, name: place.name, code: place.code });
    else countries.unmatched.push({ value, row: rowNumber(table, row) });
  });
  return countries;
}
