import * as v from "valibot";
import { clamp, wrapDegrees } from "../../geo/sphere/vector.ts";
import { pathShapes } from "../../geo/topology/shapes.ts";
import { columnOfValues } from "../../io/columns.ts";
import { formatValue } from "../../scales/format.ts";
import { keys } from "../../validate/schema.ts";
import { columnChannel } from "../channels/options.ts";
import type { MarkContext, Plan } from "../mark.ts";
import { fieldOf } from "./regular-grid.ts";
import { keptPoints, planShapes, summaryEntries } from "./summary.ts";

export const schema = keys({
  mark: v.literal("raster"),
  /** The default is the data's only numeric column that is not a coordinate. */
  value: columnChannel,
  ...summaryEntries,
});

/**
 * Up to this cell width, a great circle stays within 500 m of the cell's parallel, and it needs far
 * fewer points.
 */
const MAX_GREAT_CIRCLE_STEP_DEG = 2;

/** Draws the cells of a regular grid. Their data column is named after the `value` column. */
export async function plan(
  options: v.InferOutput<typeof schema>,
  context: MarkContext,
): Promise<Plan> {
  const kept = await keptPoints(options, context);
  if (kept.rows.length === 0) return { layers: () => [] };
  const { field, label } = fieldOf(kept, options.value);
  const { west, south, stepLon, stepLat, columns, values } = field;
  const cells = [...values.keys()].filter((cell) => !Number.isNaN(values[cell]));
  const cornerOf = (cell: number, dx: number, dy: number): number[] => [
    west + ((cell % columns) + dx) * stepLon,
    clamp(south + (Math.floor(cell / columns) + dy) * stepLat, -90, 90),
  ];
  const rings = cells.map((cell) => [
    [
      [
        ...cornerOf(cell, -0.5, -0.5),
        ...cornerOf(cell, 0.5, -0.5),
        ...cornerOf(cell, 0.5, 0.5),
        ...cornerOf(cell, -0.5, 0.5),
      ],
    ],
  ]);
  const names = cells.map((cell) =>
    cornerOf(cell, 0, 0)
      .map((degrees) => formatValue(Number(wrapDegrees(degrees).toFixed(4))))
      .join(", "),
  );
  const derived = {
    name: kept.data.name,
    shapes: pathShapes(rings, true),
    columns: [
      columnOfValues("name", names),
      columnOfValues(
        label,
        cells.map((cell) => values[cell]),
      ),
    ],
    convention: stepLon > MAX_GREAT_CIRCLE_STEP_DEG ? ("rfc7946" as const) : ("atlas" as const),
  };
  // A hairline in the cell's colour hides the seams that antialiasing leaves between opaque cells.
  const isOpaque = (options.opacity ?? options.fillOpacity ?? options.fill) === undefined;
  return planShapes(
    derived,
    { fill: label, ...(isOpaque && { stroke: label, strokeWidth: 0.7 }), ...options },
    context,
  );
}
