import { GrowableArray } from "../../arrays/growable-array.ts";
import { pointShapes, type Shapes } from "../../geo/topology/shapes.ts";
import { orList, quote } from "../../validate/suggest.ts";
import type { Contents } from "../dataset.ts";
import type { ReadOptions } from "../options.ts";
import { Tally } from "../problems.ts";
import {
  type Column,
  columnNamed,
  type NumberColumn,
  requireColumn,
  rowNumber,
  type Table,
} from "../table.ts";
import { axisOfName, positionPairs } from "./position-names.ts";

/** Adds a point for each row, if the table has longitude and latitude columns. */
export function withPositions(contents: Contents, options: ReadOptions): Contents {
  const { table } = contents;
  const notes = [...contents.notes];
  const doubts: string[] = [];
  const pair = findPair(table, options, doubts);
  if (!pair) return { ...contents, positionWarning: doubts[0] };
  const text = pair.find((column) => column.type !== "number");
  if (text) {
    const doubt =
      (text.type === "text" && text.doubt) || `Column ${quote(text.name)} does not hold degrees.`;
    if (options.longitude ?? options.latitude) throw new Error(doubt);
    return { ...contents, positionWarning: doubt };
  }
  const [xs, ys] = pair as NumberColumn[];
  const shapes = pointsOf(table, xs.values, ys.values, notes);
  const reading = { ...contents.reading, longitude: xs.name, latitude: ys.name };
  return {
    ...contents,
    shapes,
    reading,
    notes,
    geometryCounts: { Point: shapes.pointFeatures.length },
  };
}

/**
 * Returns a point for each row that has both coordinates, and reports the other rows in `notes`.
 */
export function pointsOf(
  table: Table,
  xs: Float64Array,
  ys: Float64Array,
  notes: string[],
): Shapes {
  const points = new GrowableArray(new Float64Array(2 * table.rowCount));
  const rows = new GrowableArray(new Uint32Array(table.rowCount));
  const unplaced = new Tally();
  for (let row = 0; row < table.rowCount; row++) {
    if (Number.isNaN(xs[row] + ys[row])) {
      unplaced.add(() => `row ${rowNumber(table, row)}`);
      continue;
    }
    points.add(xs[row]);
    points.add(ys[row]);
    rows.add(row);
  }
  notes.push(...unplaced.notes("row", "has no position", "have no position"));
  return pointShapes(table.rowCount, points.view(), rows.view());
}

function findPair(table: Table, options: ReadOptions, doubts: string[]): Column[] | undefined {
  const pairs = positionPairs(table.columns.map(({ name }) => name));
  const [first = []] = pairs;
  if (options.longitude ?? options.latitude) {
    return [
      options.longitude ?? first[0] ?? "longitude",
      options.latitude ?? first[1] ?? "latitude",
    ].map((name) => requireColumn(table, name));
  }
  if (pairs.length > 1 && axisOfName(pairs[0][0])?.rest !== "") {
    const choices = orList(pairs.map((pair) => pair.map(quote).join(" and ")));
    doubts.push(
      `The positions could be ${choices}. Choose with the options "longitude" and "latitude".`,
    );
    return undefined;
  }
  if (pairs.length > 0) return first.map((name) => requireColumn(table, name));

  const [x, y] = [columnNamed(table, "x", "easting"), columnNamed(table, "y", "northing")];
  if (x?.type !== "number" || y?.type !== "number") return undefined;
  const exceeds = ({ values }: NumberColumn, limit: number): boolean =>
    values.some((value) => Math.abs(value) > limit);
  if (options.crs || !(exceeds(x, 360) || exceeds(y, 90))) return [x, y];
  doubts.push(
    `${quote(x.name)} and ${quote(y.name)} are not degrees. If they are projected coordinates, give the option "crs".`,
  );
  return undefined;
}
