import type { Field } from "../../geo/generate/contours.ts";
import { wrapDegrees } from "../../geo/sphere/vector.ts";
import { listColumns } from "../../io/table.ts";
import { SchemaError } from "../../validate/schema.ts";
import { type Channel, numberColumnOf } from "../channels/encoding.ts";
import type { KeptPoints } from "./summary.ts";

const MAX_CELLS = 4_000_000;

/** Builds a field from rows that are the nodes of a regular grid. A node without a row is NaN. */
export function fieldOf(
  { data, rows, positionOf }: KeptPoints,
  value: Channel,
): { field: Field; label: string } {
  const valueColumns = data.table.columns.filter(
    ({ name, type }) =>
      type === "number" && name !== data.reading.longitude && name !== data.reading.latitude,
  );
  const given = value ?? (valueColumns.length === 1 ? valueColumns[0].name : undefined);
  if (given === undefined)
    throw new SchemaError(
      "value",
      `say which column of ${data.name} to show. ${listColumns(data.table)}`,
    );
  const column = numberColumnOf("value", given, data);

  const positions = Array.from(rows, (_, point) => positionOf(point));
  const lons = axisOf(
    positions.map(([lon]) => lon),
    true,
    data.name,
  );
  const lats = axisOf(
    positions.map(([, lat]) => lat),
    false,
    data.name,
  );
  if (lons.count * lats.count > MAX_CELLS)
    throw new Error(
      `${data.name}: its grid is over the limit of ${MAX_CELLS.toLocaleString("en")} cells.`,
    );
  const values = new Float64Array(lons.count * lats.count).fill(NaN);
  positions.forEach(([lon, lat], point) => {
    values[lats.indexOf(lat) * lons.count + lons.indexOf(lon)] = column.values[rows[point]];
  });
  const field = {
    west: lons.first,
    south: lats.first,
    stepLon: lons.step,
    stepLat: lats.step,
    columns: lons.count,
    rows: lats.count,
    values,
  };
  return { field, label: column.name || "value" };
}

/** A coordinate may miss its node by this fraction of a step, because files round coordinates. */
const TOLERANCE_STEPS = 0.05;

function axisOf(degrees: number[], isLongitude: boolean, name: string) {
  const sorted = [...new Set(degrees)].sort((a, b) => a - b);
  const gaps = sorted.slice(1).map((each, i) => each - sorted[i]);
  const [minGap, maxGap] = [
    gaps.reduce((a, b) => Math.min(a, b), Infinity),
    gaps.reduce((a, b) => Math.max(a, b), 0),
  ];
  // A grid across the antimeridian starts after its widest gap.
  const crossesAntimeridian =
    isLongitude &&
    maxGap > 360 - (sorted[sorted.length - 1] - sorted[0]) + minGap / 2 &&
    maxGap > 1.5 * minGap;
  const first = crossesAntimeridian ? sorted[gaps.indexOf(maxGap) + 1] : sorted[0];
  const offsetOf = (each: number): number => each - first + (each < first ? 360 : 0);
  const span = sorted.reduce((max, each) => Math.max(max, offsetOf(each)), 0);
  const count = Math.round(span / minGap) + 1;
  const step = span / (count - 1);
  const indexOf = (each: number): number => Math.round(offsetOf(each) / step);
  if (
    !(count > 1 && count < 20 * sorted.length) ||
    sorted.some((each) => Math.abs(offsetOf(each) / step - indexOf(each)) > TOLERANCE_STEPS)
  )
    throw new Error(
      `${name}: its ${isLongitude ? "longitudes" : "latitudes"} are not those of a regular grid. For scattered points use hexbin, density or voronoi.`,
    );
  return { first: wrapDegrees(first), step, count, indexOf };
}

/**
 * Pads a field that circles the globe: each side gets a copy of the column at the opposite end. Any
 * other field is returned unchanged.
 */
export function wrapped(field: Field): Field {
  const { west, stepLon, columns, rows, values } = field;
  if (Math.abs(columns * stepLon - 360) > stepLon / 2) return field;
  const padded = new Float64Array((columns + 2) * rows).map(
    (_, i) =>
      values[
        Math.floor(i / (columns + 2)) * columns + (((i % (columns + 2)) + columns - 1) % columns)
      ],
  );
  return { ...field, west: west - stepLon, columns: columns + 2, values: padded };
}
