import { GrowableArray } from "../../arrays/growable-array.ts";
import type { FeatureSet, Place } from "../../atlas/feature-set.ts";
import type { Match } from "../../atlas/match/match.ts";
import { featuresOfRow } from "../../atlas/match/match.ts";
import { nameRows } from "../../atlas/places/name-features.ts";
import { quantizeDegrees } from "../../geo/sphere/grid.ts";
import type { LonLat } from "../../geo/sphere/vector.ts";
import { checkRange } from "../../io/maps/check-range.ts";
import { withFileName } from "../../io/problems.ts";
import { valueAt } from "../../io/table.ts";
import { pointsOf } from "../../io/tables/positions.ts";
import { SchemaError } from "../../validate/schema.ts";
import { type Channel, numberColumnOf } from "../channels/encoding.ts";
import { joinRows } from "../channels/join.ts";
import type { Data, MarkContext } from "../mark.ts";
import { isPlacedByName } from "../mark.ts";

/** This says where rows are. A row may have no point, or several. */
export interface Located {
  /** These are longitudes and latitudes on the grid. */
  points: Int32Array;
  rows: Uint32Array;
  placeOf(row: number): Place;
  /** This is there if the rows were placed by their names. */
  match?: Match;
}

/**
 * Places rows at `x` and `y`. Without those it uses the data's own points and centres, or else the
 * places that the rows name.
 */
export async function locate(
  { x, y }: { x?: Channel; y?: Channel },
  data: Data,
  context: MarkContext,
): Promise<Located> {
  if (x !== undefined || y !== undefined) {
    const { placeOf } = data.map ?? (await nameRows(data.table, false));
    return { ...atColumns({ x, y }, data, context), placeOf };
  }
  if (data.map && !isPlacedByName(data)) return onMap(data.map);
  const places = await joinRows(data, context);
  if (!places)
    return { ...gather(new Int32Array(), new Int32Array()), placeOf: context.map.placeOf };
  const { match } = places;
  if (places.kind !== "city") return { ...(await atFeatures(match, places.map)), match };
  const { cities } = places.match;
  return {
    ...gather(quantizeDegrees(cities.flatMap(({ at }) => at as LonLat)), match.features),
    placeOf: (row) => ({ name: cities[match.features[row]]?.name }),
    match,
  };
}

/** Places each row at the centre of its feature. A row that names several is at the largest. */
async function atFeatures(match: Match, map: FeatureSet): Promise<Located> {
  const [{ points, rows }, { sizesRad }] = [await onMap(map), await map.centers()];
  const pointOf = new Int32Array(map.featureCount).fill(-1);
  rows.forEach((feature, point) => {
    pointOf[feature] = point;
  });
  const largestOf = (row: number): number =>
    featuresOfRow(match, row).reduce(
      (a, b) => (a >= 0 && !(sizesRad[b] > sizesRad[a]) ? a : b),
      -1,
    );
  return {
    ...gather(
      points,
      match.features.map((_, row) => pointOf[largestOf(row)] ?? -1),
    ),
    placeOf: (row) =>
      match.groups?.has(row)
        ? { name: String(valueAt(match.column, row)) }
        : map.placeOf(match.features[row]),
  };
}

/** Places rows by two columns. `axes` holds the longitude and latitude options, by their keys. */
export function atColumns(
  axes: Record<string, Channel>,
  data: Data,
  { warn, coordinates }: MarkContext,
): Pick<Located, "points" | "rows"> {
  const [xs, ys] = Object.entries(axes).map(([key, given]) => {
    if (given === undefined)
      throw new SchemaError(key, `give both ${Object.keys(axes).join(" and ")}.`);
    return numberColumnOf(key, given, data);
  });
  const notes: string[] = [];
  const shapes = pointsOf(data.table, xs.values, ys.values, notes);
  coordinates.adopt(shapes.points);
  try {
    checkRange({ ...data, crs: undefined, reading: { longitude: "x" } }, shapes);
  } catch (error) {
    throw withFileName(data.name, error);
  }
  for (const note of notes) if (!data.notes.includes(note)) warn(`${data.name}: ${note}`);
  return { points: quantizeDegrees(shapes.points), rows: shapes.pointFeatures };
}

/** Returns the centres of a map's polygons and lines, followed by its point features. */
export async function onMap(map: FeatureSet): Promise<Located> {
  const { placeOf, own } = map;
  const standalone = {
    points: quantizeDegrees(own?.shapes.points ?? []),
    rows: own?.shapes.pointFeatures ?? new Uint32Array(),
  };
  if (own?.shapes.pathFeatures.length === 0) return { ...standalone, placeOf };

  const { points, sizesRad } = await map.centers();
  const centers = gather(
    points,
    new Int32Array(sizesRad.length).map((_, i) => (Number.isNaN(sizesRad[i]) ? -1 : i)),
  );
  return {
    points: Int32Array.from([...centers.points, ...standalone.points]),
    rows: Uint32Array.from([...centers.rows, ...standalone.rows]),
    placeOf,
  };
}

/**
 * Gathers each row's point from `from`, by its index in `pointOfRow`. An index of −1 is skipped.
 */
function gather(from: Int32Array, pointOfRow: Int32Array): Pick<Located, "points" | "rows"> {
  const points = new GrowableArray(new Int32Array(2 * pointOfRow.length));
  const rows = new GrowableArray(new Uint32Array(pointOfRow.length));
  pointOfRow.forEach((point, row) => {
    if (point < 0) return;
    points.add(from[2 * point]);
    points.add(from[2 * point + 1]);
    rows.add(row);
  });
  return { points: points.view(), rows: rows.view() };
}
