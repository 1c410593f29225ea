import * as v from "valibot";
import { gridLonLat } from "../geo/grid.ts";
import { groupBy } from "../geo/group-by.ts";
import { pointShapes, type Shapes } from "../geo/shapes.ts";
import { keys } from "../input/schema.ts";
import { takeRows } from "../io/columns.ts";
import { sourceSchema } from "../io/source.ts";
import { type Column, valueAt } from "../io/table.ts";
import { formatValue } from "../scales/format.ts";
import { type AtPoints, atPoints } from "./at-points.ts";
import { describeRows } from "./describe.ts";
import { columnOf, takeEncoding, usesOf } from "./encoding.ts";
import type { MarkContext, Plan } from "./mark.ts";
import {
  columnChannel,
  dashSchema,
  positionEntries,
  rowEntries,
  strokeEntries,
} from "./options.ts";
import { paintOf } from "./paint.ts";

export const schema = keys({
  mark: v.literal("line"),
  data: sourceSchema,
  ...positionEntries,
  /** One line for each of its values. Without it, for each of the stroke's. */
  z: columnChannel,
  ...strokeEntries,
  strokeDasharray: dashSchema,
  ...rowEntries,
});

/** Great circles through the rows' points, in order. Each line looks as its first row says. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const placed = await atPoints(options, context);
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
  const detail = await context.detailOf(shapes, "d3");
  const defaults = { stroke: context.theme.accent, strokeWidthPx: 1.5 };
  return {
    uses: usesOf(encoding),
    layers: (scales) => [
      { kind: "shape", detail, ...paintOf({ options, encoding, scales }, defaults), features },
    ],
  };
}

/** As in Plot, a row with no position leaves a gap, and one that is filtered out does not. */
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

  const coordinates: number[] = [];
  const pathStarts: number[] = [];
  const pathFeatures: number[] = [];
  let open = -1;
  for (const row of groupBy(new Uint32Array(lineOf.keys()), (each) => lineOf[each], lines.size)) {
    if (isKept?.[row] === 0) continue;
    if (pointOf[row] < 0) {
      open = -1;
      continue;
    }
    if (open !== lineOf[row]) {
      open = lineOf[row];
      pathStarts.push(coordinates.length / 2);
      pathFeatures.push(open);
    }
    coordinates.push(...gridLonLat(points, pointOf[row]));
  }
  const shapes = {
    ...pointShapes(lines.size, new Float64Array(), new Uint32Array()),
    coordinates: new Float64Array(coordinates),
    pathStarts: new Uint32Array([...pathStarts, coordinates.length / 2]),
    pathFeatures: new Uint32Array(pathFeatures),
    pathPolygons: new Int32Array(pathFeatures.length).fill(-1),
  };
  return { shapes, firstRows };
}
