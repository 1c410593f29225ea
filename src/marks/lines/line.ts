import * as v from "valibot";
import { gridLonLat } from "../../geo/sphere/grid.ts";
import { pathShapes, type Shapes } from "../../geo/topology/shapes.ts";
import { takeRows } from "../../io/columns.ts";
import { sourceSchema } from "../../io/source.ts";
import { type Column, valueAt } from "../../io/table.ts";
import { formatValue } from "../../scales/format.ts";
import { keys } from "../../validate/schema.ts";
import { describeRows } from "../channels/describe.ts";
import { columnOf, takeEncoding, usesOf } from "../channels/encoding.ts";
import {
  columnChannel,
  dashSchema,
  positionEntries,
  rowEntries,
  strokeEntries,
} from "../channels/options.ts";
import { paintOf } from "../channels/paint.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { type AtPoints, atPoints } from "../points/at-points.ts";

export const schema = keys({
  mark: v.literal("line"),
  data: sourceSchema,
  ...positionEntries,
  /** Each value of this channel gets its own line. The default is the stroke channel. */
  z: columnChannel,
  ...strokeEntries,
  strokeDasharray: dashSchema,
  ...rowEntries,
});

/** Joins the rows' points in order with great circles. Each line is styled by its first row. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const placed = await atPoints(options, context, true);
  const { data } = placed;
  const z = options.z === undefined ? placed.encoding.stroke : columnOf("z", options.z, data);
  const { shapes, firstRows } = linesOf(placed, z);
  const encoding = takeEncoding(placed.encoding, firstRows);
  const names = z && takeRows(z, firstRows);
  const features = describeRows({
    data,
    encoding,
    title: options.title,
    placeOf: (line) => ({ name: names ? formatValue(valueAt(names, line)) : "Line" }),
    rowOf: (line) => firstRows[line],
  });
  const pyramid = await context.pyramidOf(shapes, "d3");
  const defaults = { stroke: context.theme.accent, strokeWidthPx: 1.5 };
  return {
    uses: usesOf(encoding),
    layers: (scales) => [
      { kind: "shape", pyramid, ...paintOf({ options, encoding, scales }, defaults), features },
    ],
  };
}

/**
 * Groups the points into lines. As in Plot, a row with no position leaves a gap, but a row that is
 * filtered out does not.
 */
function linesOf(
  { points, rows, isKept, data }: AtPoints,
  z: Column | undefined,
): { shapes: Shapes; firstRows: number[] } {
  const pointOf = new Int32Array(data.table.rowCount).fill(-1);
  rows.forEach((row, point) => {
    pointOf[row] = point;
  });
  const lines = new Map<unknown, number>();
  const firstRows: number[] = [];
  const lineOf = new Uint32Array(pointOf.length).map((_, row) => {
    const key = z && valueAt(z, row)?.valueOf();
    if (!lines.has(key)) lines.set(key, firstRows.push(row) - 1);
    return lines.get(key) as number;
  });

  const paths = firstRows.map((): number[][] => [[]]);
  pointOf.forEach((point, row) => {
    const segments = paths[lineOf[row]];
    if (isKept?.[row] === 0) return;
    if (point < 0) segments.push([]);
    else segments[segments.length - 1].push(...gridLonLat(points, point));
  });
  return {
    shapes: pathShapes(
      paths.map((segments) => [segments]),
      false,
    ),
    firstRows,
  };
}
