import type { Field } from "../../geo/generate/contours.ts";
import { wrapDegrees } from "../../geo/sphere/vector.ts";
import { listColumns } from "../../io/table.ts";
import { SchemaError } from "../../validate/schema.ts";
import { type Channel, numberColumnOf } from "../channels/encoding.ts";
import type { KeptPoints } from "./summary.ts";

const MAX_CELLS = 4_000_000;

/** The field whose nodes some rows are. Any node without a row has no value. */
export function fieldOf(
  { data, rows, positionOf }: KeptPoints,
  value: Channel,
): { field: Field; label: string } {
  const others = data.table.columns.filter(
    ({ name, type }) =>
      type === "number" && name !== data.reading.longitude && name !== data.reading.latitude,
  );
  const given = value ?? (others.length === 1 ? others[0].name : undefined);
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

/** Files round their coordinates. */
const SLACK = 0.05;

function axisOf(degrees: number[], isLongitude: boolean, name: string) {
  const sorted = [...new Set(degrees)].sort((a, b) => a - b);
  const gaps = sorted.slice(1).map((each, i) => each - sorted[i]);
  const [least, widest] = [
    gaps.reduce((a, b) => Math.min(a, b), Infinity),
    gaps.reduce((a, b) => Math.max(a, b), 0),
  ];
  // A grid across the antimeridian starts after its widest gap.
  const isAcross =
    isLongitude &&
    widest > 360 - (sorted[sorted.length - 1] - sorted[0]) + least / 2 &&
    widest > 1.5 * least;
  const first = isAcross ? sorted[gaps.indexOf(widest) + 1] : sorted[0];
  const offsetOf = (each: number): number => each - first + (each < first ? 360 : 0);
  const span = sorted.reduce((most, each) => Math.max(most, offsetOf(each)), 0);
  const count = Math.round(span / least) + 1;
  const step = span / (count - 1);
  const indexOf = (each: number): number => Math.round(offsetOf(each) / step);
  if (
    !(count > 1 && count < 20 * sorted.length) ||
    sorted.some((each) => Math.abs(offsetOf(each) / step - indexOf(each)) > SLACK)
  )
    throw new Error(
      `${name}: its ${isLongitude ? "longitudes" : "latitudes"} are not those of a regular grid. For scattered points use hexbin, density or voronoi.`,
    );
  return { first: wrapDegrees(first), step, count, indexOf };
}

/** A field that goes round the world, with a column from its other end added on each side. */
export function wrapped(field: Field): Field {
  const { west, stepLon, columns, rows, values } = field;
  if (Math.abs(columns * stepLon - 360) > stepLon / 2) return field;
  const wider = new Float64Array((columns + 2) * rows).map(
    (_, i) =>
      values[
        Math.floor(i / (columns + 2)) * columns + (((i % (columns + 2)) + columns - 1) % columns)
      ],
  );
  return { ...field, west: west - stepLon, columns: columns + 2, values: wider };
}
